"""Refuses a parameter that is unreadable or out of range, before any layer is read."""

from __future__ import annotations

import math
import os
import re

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model import capacity
from ...engine.model.magnitudes import too_long
from .. import compat
from ..call import Call

_NUMBER = re.compile(r"[-+]?((\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|inf|nan)", re.ASCII | re.IGNORECASE)


def require_parameters_in_range(call: Call) -> None:
    for definition in call.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if not call.is_set(name):
            continue
        what = f'"{definition.description()}" ({name})'
        if kind == "number":
            _require_a_number(what, call.parameters[name])
            # As a double, since QGIS turns a whole number that is too large into 0.
            least = max(definition.minimum(), -capacity.MAX_MAGNITUDE)
            most = min(definition.maximum(), capacity.MAX_MAGNITUDE)
            if definition.dataType() == compat.INTEGER:
                most = min(most, compat.LARGEST_INTEGER)
            capacity.require_within(what, _number(call, name), least, most)
        elif kind in ("string", "expression") and len(call.text(name)) > capacity.MAX_TEXT_LENGTH:
            raise InputError(f"{what}: {' '.join(too_long(capacity.MAX_TEXT_LENGTH))}")
        elif kind == "matrix":
            rows = math.ceil(len(call.get("Matrix", name)) / max(len(definition.headers()), 1))
            remedy = tr("Keep only those that decide sizes.")
            capacity.require_at_most(what, rows, capacity.MAX_LOADINGS, remedy)
        elif kind == "file":
            remedy = tr("Take one district at a time.")
            require_file_within(call.get("File", name), capacity.MAX_INP_BYTES, remedy)


def _require_a_number(what: str, value: object) -> None:
    """QGIS takes the default, or 0, in place of an optional number that it cannot read."""
    if isinstance(value, str) and not _NUMBER.fullmatch(value.strip()):
        text = tr(
            '{what}: "{value}" is not a number. Write it with a decimal point and no unit, as in '
            "25.5."
        )
        raise InputError(text.format(what=what, value=value[:40]))


def _number(call: Call, name: str) -> float:
    """QGIS gives the default in place of a NaN."""
    try:
        return float(call.parameters[name])
    except OverflowError:
        return math.inf
    except (TypeError, ValueError):
        return call.get("Double", name)


def require_file_within(path: str, most: int, remedy: str) -> None:
    """A missing file is left to its reader. A device or a pipe may have no end."""
    if os.path.isfile(path):
        what = tr("Bytes in {path}").format(path=path)
        capacity.require_at_most(what, os.path.getsize(path), most, remedy)
    elif os.path.exists(path):
        raise InputError(tr("{path} is not a file. Choose a file.").format(path=path))
