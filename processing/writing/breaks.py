"""The fields and the style that show what shutting each pipe would do."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...engine.assessment.breaks import BreakSurvey
from ...engine.messages import tr
from ...engine.units import Units
from .. import palette
from .outputs import Column
from .styles import Rule, apply_rules, line_symbol

# The upper ends of the style's classes, in percent of the demand, with their colours and widths.
_CLASSES = ((1, "#f2c14e", 0.6), (10, "#e69f00", 0.9), (50, "#d55e00", 1.3), (100, "#6b1500", 1.8))


def break_columns(found: BreakSurvey, units: Units, each: Callable[..., list[Any]]) -> list[Column]:
    """`each` turns values by pipe into values by feature, which takes its worst stretch."""

    def column(name: str, alias: str, unit: str, values: Any, worst: Callable[..., Any]) -> Column:
        rounded = (np.round(values, 6) + 0.0).tolist()
        return Column(name, float, f"{alias} ({unit})", each(rounded, lambda v: float(worst(v))))

    return [
        column(
            "brk_press",
            tr("Lowest pressure when it is shut"),
            units.pressure_label,
            found.pressure / units.pressure,
            np.min,
        ),
        column(
            "brk_short",
            tr("Demand affected when it is shut"),
            units.flow_label,
            found.affected / units.flow,
            np.max,
        ),
        column(
            "brk_share",
            tr("Demand affected when it is shut"),
            "%",
            100 * found.affected / (found.demand or 1.0),
            np.max,
        ),
        column(
            "brk_cut",
            tr("Demand cut off when it is shut"),
            units.flow_label,
            found.cuts_off / units.flow,
            np.max,
        ),
    ]


def by_break(layer: Any) -> None:
    """A pipe with no other route is dashed."""
    rules: list[Rule] = [
        (tr("No demand affected"), '"brk_share" = 0', line_symbol(palette.NEUTRAL, 0.35))
    ]
    for cuts, label in (
        (False, tr("{low}–{high}% of the demand affected")),
        (True, tr("{low}–{high}% of the demand affected, no other route")),
    ):
        low = 0
        for high, colour, width in _CLASSES:
            condition = f'"brk_share" > {low} AND "brk_share" <= {high} AND "brk_cut" '
            condition += "> 0" if cuts else "= 0"
            rules.append(
                (label.format(low=low, high=high), condition, line_symbol(colour, width, cuts))
            )
            low = high
    rules.append((tr("Not known"), '"brk_share" IS NULL', line_symbol(palette.CATEGORIES[4], 0.6)))
    apply_rules(layer, rules)
