"""Single values that no network has: NaN, vast numbers, endless names and curves."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from numbers import Real
from typing import Any

from ..messages import tr
from .capacity import MAX_CURVE_POINTS, MAX_MAGNITUDE, MAX_NAME_LENGTH

# Where an infinity means "no limit".
_UNLIMITED = {
    "min_pressure": -math.inf,
    "node_minimums": -math.inf,
    "fire_pressure": -math.inf,
    "max_pressure": math.inf,
    "max_velocity": math.inf,
    "fire_max_velocity": math.inf,
    "max_gradient": math.inf,
    "pressure_class": math.inf,
}


def excesses(element: Any) -> Iterator[tuple[str, str, str]]:
    """The field, the fault and the remedy of each such value. Nested elements are left out."""
    for field in fields(element):
        value = getattr(element, field.name)
        if value is None or (isinstance(value, float) and abs(value) <= MAX_MAGNITUDE):
            continue
        if fault := _excess(field.name, value):
            yield field.name, *fault


def _excess(field: str, value: Any) -> tuple[str, str] | None:
    if isinstance(value, str):
        if len(value) > MAX_NAME_LENGTH:
            return too_long(MAX_NAME_LENGTH)
    elif isinstance(value, (tuple, list, Mapping)):
        if field == "curve" and len(value) > MAX_CURVE_POINTS:
            text = tr("The curve has more than {limit} points.").format(limit=MAX_CURVE_POINTS)
            return text, tr("Keep fewer points.")
        members = value.values() if isinstance(value, Mapping) else value
        found = (_excess(field, member) for member in members if not is_dataclass(member))
        return next(filter(None, found), None)
    elif isinstance(value, Real) and value != _UNLIMITED.get(field):
        if value != value or value in (math.inf, -math.inf):
            return tr("Not a number."), tr("Enter a number.")
        if abs(value) > MAX_MAGNITUDE:  # type: ignore[operator]
            text = tr("The value is beyond the limit of {limit:g}.").format(limit=MAX_MAGNITUDE)
            return text, tr("Check the value and its unit.")
    return None


def too_long(limit: int) -> tuple[str, str]:
    return tr("The text has more than {limit} characters.").format(limit=limit), tr("Shorten it.")
