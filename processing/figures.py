"""Numbers and dates as the log and the reports show them: in the form of QGIS's locale."""

from __future__ import annotations

import math
import re

from qgis.PyQt.QtCore import QDate, QLocale

_chosen: QLocale | None = None


class Figure(str):
    """A cell that holds a number, and is set to the right."""


def use_locale(name: str) -> None:
    """In place of the application's own, unless `name` is empty."""
    global _chosen
    _chosen = QLocale(name) if name else None


def _locale() -> QLocale | None:
    """None on a system that names none, as servers often do."""
    locale = QLocale() if _chosen is None else QLocale(_chosen)
    if locale.language() == QLocale.Language.C:
        return None
    # QGIS turns grouping off by default, for the years and ids in its tables.
    locale.setNumberOptions(QLocale.NumberOption.DefaultNumberOptions)
    return locale


def restyled(number: str) -> str:
    """A number as Python writes it, with the locale's decimal mark and grouping."""
    if (locale := _locale()) is None:
        return number
    if not re.fullmatch(r"-?\d+(\.\d+)?", number):
        return number.replace(".", locale.decimalPoint())
    return locale.toString(float(number), "f", len(number.partition(".")[2]))


def figure(value: float | None, decimals: int = 2) -> Figure:
    """Without a locale it is grouped by spaces, which nobody reads as a decimal mark."""
    if value is None or not abs(value) < float("inf"):
        return Figure("–")
    rounded = float(round(value, decimals)) + 0.0
    if locale := _locale():
        return Figure(locale.toString(rounded, "f", decimals))
    return Figure(f"{rounded:,.{decimals}f}".replace(",", "\u00a0"))


def today() -> str:
    """With the whole year, which many short forms cut."""
    if (locale := _locale()) is None:
        return QDate.currentDate().toString("yyyy-MM-dd")
    form = re.sub("y+", "yyyy", locale.dateFormat(QLocale.FormatType.ShortFormat))
    return locale.toString(QDate.currentDate(), form)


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
