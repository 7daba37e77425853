"""Numbers as the log and the reports show them, with the decimal mark of QGIS's locale."""

from __future__ import annotations

import math
import re

from qgis.PyQt.QtCore import QLocale

from ..engine.units import Units


class Figure(str):
    """A cell that holds a number, and is set to the right."""


def figure(value: float | None, decimals: int = 2) -> Figure:
    """Grouped by spaces, which no locale reads as a decimal mark."""
    if value is None or not abs(value) < float("inf"):
        return Figure("–")
    text = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    return Figure(text.replace(",", "\u00a0").replace(".", QLocale().decimalPoint()))


def decimals_for(typical: float, digits: int = 3) -> int:
    """How many decimals show `digits` of a value of this size."""
    if not 0 < abs(typical) < math.inf:
        return digits - 1
    return min(max(digits - 1 - math.floor(math.log10(abs(typical))), 0), 8)


def short(value: float, digits: int = 5) -> Figure:
    """Without the zeros that would end its decimals."""
    decimals = decimals_for(value, digits)
    while decimals and round(value, decimals - 1) == round(value, decimals):
        decimals -= 1
    return figure(value, decimals)


def localised(sentence: str, units: Units) -> str:
    """The engine knows no locale. Its measures end in a unit, which sets them apart from ids."""
    labels = (units.length_label, units.pressure_label, units.flow_label)
    measure = rf"(?<![\w.])(\d+)\.(?=\d+ (?:{'|'.join(map(re.escape, labels))})\b)"
    return re.sub(measure, lambda match: match[1] + QLocale().decimalPoint(), sentence)
