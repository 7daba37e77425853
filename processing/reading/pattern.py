"""A table of demand factors, with or without their hours."""

from __future__ import annotations

import math
import re
from bisect import bisect_right
from collections.abc import Sequence
from statistics import fmean

from ...engine.inp.operation import DemandPattern
from ...engine.messages import listing, tr
from ...engine.model.capacity import MAX_HOURS
from .table import Table
from .values import NumberColumn, UnreadableError, as_text

ROLES = {
    "factor": "factor demand_factor multiplier coefficient multiplicador coeficiente",
    "hour": "hour hours time start_hour hora horas hr start_time hour_of_day hour_h time_h "
    "time_hr time_hrs time_hours tiempo_h",
}
_DAY = 1440  # minutes
_USUAL_MEAN = (0.2, 3.0)  # beyond these, factors are likely to be shares, percentages or flows
_PADDING = re.compile(r'[,;|"\s\x1a]')
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::00)?")


def read_pattern(table: Table, lines: Sequence[str] = ()) -> DemandPattern | None:
    """None if an error was reported. `lines` are those of the text file, if it is one."""
    if not table.has("factor"):
        remedy = tr('Name the column of demand factors "factor".')
        table.error(None, "factor", tr("The field is missing."), remedy)
        return None
    if not table.has("hour") and _has_gaps(table, lines):
        return None
    values = table.numbers("factor")
    for row, value in enumerate(values):
        if value is None or value < 0:
            text = tr("The value is missing.") if value is None else tr("The value is below zero.")
            table.error(row, "factor", text, tr("Enter a multiple of the demand, such as 1.4."))
    factors = [value for value in values if value is not None and value >= 0]
    if len(factors) < len(values):
        return None
    if not any(factors):
        remedy = tr("Enter a multiple of the demand, such as 1.4.")
        table.error(None, "factor", tr("No factor is above zero."), remedy)
        return None
    pattern = _timed(table, factors) if table.has("hour") else _spread(table, factors)
    if pattern and not _USUAL_MEAN[0] <= (mean := fmean(pattern.factors)) <= _USUAL_MEAN[1]:
        text = tr("On average the factors multiply the demands by {mean:.3g}.").format(mean=mean)
        table.warn(None, "factor", text, tr("Check that they are not shares or percentages."))
    return pattern


def _has_gaps(table: Table, lines: Sequence[str]) -> bool:
    """Without hours, a row that is dropped would shift every other one in time."""
    title = table.field_of["factor"].partition(" (")[0]
    header = next((k for k, line in enumerate(lines) if title in _titles(line)), None)
    is_blank = table.is_blank_row
    if header is not None:
        is_blank = [not as_text(_PADDING.sub("", line)) for line in lines[header + 1 :]]
    last = max((k for k, blank in enumerate(is_blank) if not blank), default=0)
    if gaps := [str(k + 1) for k in range(last) if is_blank[k]]:
        text = tr("These rows below the header are empty: {rows}.").format(rows=listing(gaps))
        remedy = tr("Enter their factors, or delete them: the rows share a day evenly.")
        table.error(None, "factor", text, remedy)
    elif len(table) and is_blank[-1:] == [True]:
        text = tr("The empty rows at the end are left out, so {count} factors share the day.")
        table.warn(
            None, "factor", text.format(count=len(table)), tr("Fill them in, or delete them.")
        )
    return bool(gaps)


def _titles(line: str) -> list[str]:
    """Whole cells, since a heading above the table may mention the factors too."""
    return [cell.strip('" ').partition(" (")[0] for cell in re.split(r"[,;\t|]", line)]


def _spread(table: Table, factors: list[float]) -> DemandPattern | None:
    for field in table.fields.names():
        is_numeric = all((as_text(value) or "")[:1].isdigit() for value in table.column(field))
        if is_numeric and field != table.field_of["factor"] and field.lower() not in ("fid", "id"):
            text = tr("The field is not used, so the rows share a day evenly.")
            remedy = tr('If it says when each factor starts, give it in hours and name it "hour".')
            table.warn_of_field(field, text, remedy)
    if _DAY % len(factors):
        text = tr("{count} factors do not divide a day evenly.").format(count=len(factors))
        table.error(None, "hour", text, tr("Add this field, with the hour at which each starts."))
        return None
    return DemandPattern(tuple(factors), 60 * _DAY // len(factors))


def _minutes(table: Table) -> list[int] | None:
    values = [v.toString("H:mm") if hasattr(v, "msec") else v for v in table.values("hour")]
    clocks = [_CLOCK.fullmatch(as_text(value) or "") for value in values]
    column = NumberColumn([value for value, clock in zip(values, clocks) if not clock])
    minutes: list[int] = []
    for row, (value, clock) in enumerate(zip(values, clocks)):
        try:
            hour = int(clock[1]) + int(clock[2]) / 60 if clock else column.read(value)
        except UnreadableError:
            hour = None
        if hour is None or not 0 <= hour <= MAX_HOURS or round(60 * hour) in minutes[-1:]:
            remedy = tr("Enter hours from the start, such as 6.5 or 6:30, each one once.")
            table.error(row, "hour", tr("The hour cannot be used."), remedy)
            return None
        minutes.append(round(60 * hour))
    return minutes


def _timed(table: Table, factors: list[float]) -> DemandPattern | None:
    """Each factor holds from its hour to the next, and the last until the first comes round."""
    if (minutes := _minutes(table)) is None:
        return None
    if sorted(minutes) == list(range(60, _DAY + 1, 60)):
        minutes = [minute - 60 for minute in minutes]  # the hours are numbered from 1
    cycle = _DAY * max(math.ceil(max(minutes) / _DAY), 1)
    at: dict[int, float] = {}
    for row, (minute, factor) in enumerate(zip(minutes, factors)):
        if at.setdefault(minute % cycle, factor) != factor:
            text = tr("Another row gives this hour of the pattern another factor.")
            table.error(row, "hour", text, tr("Remove one of them."))
            return None
    starts, step = sorted(at), math.gcd(cycle, *at)
    steps = (at[starts[bisect_right(starts, minute) - 1]] for minute in range(0, cycle, step))
    return DemandPattern(tuple(steps), 60 * step)
