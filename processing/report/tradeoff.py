"""The report of a trade-off: what each step of money buys, and then the chosen design."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from ...engine.messages import listing, tr
from ...engine.search.reserve.rungs import Rung, best_within
from ...engine.search.reserve.runs import ReserveResult
from ...engine.units import Units
from .. import palette
from ..figures import Figure, figure
from .charts import Series, line_chart
from .design import DesignReport
from .markup import Html, page, section, table, tag
from .verdict import Verdict

USUAL_EXTRA = 0.05  # the share above the least cost that the headline quotes
_CHEAP_END = 1.5  # times the least cost, up to which the designs are plotted in detail
_FEWEST_PLOTTED = 5  # designs, or else the plots take them all


@dataclass(frozen=True)
class ChosenDesign(ReserveResult):
    """The design that goes into the layers, with all the `rungs` and its `number` among them."""

    rungs: tuple[Rung, ...] = ()
    number: int = 1


def headline_of(rung: Rung, units: Units) -> str:
    result = rung.result
    return Verdict(result.problem, result.assessment, units, result.check, result.design).headline


def summary(rungs: list[Rung]) -> str:
    first = rungs[0]
    if len(rungs) == 1:
        if not first.result.feasible:
            return tr("No design meets every limit, so only the closest one is listed.")
        return tr("No design was found that is more resilient than the cheapest.")
    rung = best_within(rungs, USUAL_EXTRA)
    rung = rungs[1] if rung is first else rung
    text = tr(
        "The cheapest design costs {cost}. For {amount} more{share}, design {number} raises the "
        "network resilience from {before} to {after}."
    ).format(
        cost=figure(first.result.cost),
        amount=figure(rung.result.cost - first.result.cost),
        share="" if rung.extra is None else f" ({figure(100 * rung.extra, 1)}%)",
        number=rung.number,
        before=figure(first.resilience, 3),
        after=figure(rung.resilience, 3),
    )
    if first.worst_break and rung.worst_break:
        more = tr("Its worst break leaves {after}% of the demand short, against {before}%.")
        before, after = (figure(100 * b.share, 0) for b in (first.worst_break, rung.worst_break))
        text += " " + more.format(before=before, after=after)
    return text


def headings(units: Units) -> tuple[str, ...]:
    return (
        tr("Design"),
        tr("Cost"),
        f"{tr('Above the cheapest')} (%)",
        tr("Network resilience"),
        f"{tr('Least pressure')} ({units.pressure_label})",
        tr("Worst break"),
        f"{tr('Least pressure in that break')} ({units.pressure_label})",
        f"{tr('Demand short in that break')} (%)",
    )


def scaled(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit


class TradeoffReport(DesignReport):
    def html(self) -> bytes:
        result = cast(ChosenDesign, self._result)
        rungs = list(result.rungs)
        chosen = tr("Design {number}, which is in the sized layers").format(number=result.number)
        return page(
            tr("Cost and resilience"),
            self._title_block(),
            tag("p", tag("strong", summary(rungs))),
            *self._plots(rungs),
            self._table(rungs, result.number),
            section(chosen, self._banner()),
            *self._body(),
        )

    def _table(self, rungs: list[Rung], chosen: int) -> Html:
        units = self._units
        rows = [
            (
                tag("strong", f"{rung.number} ◄") if rung.number == chosen else str(rung.number),
                figure(rung.result.cost),
                figure(scaled(rung.extra, 0.01), 1),
                figure(rung.resilience, 4),
                figure(scaled(rung.least_pressure, units.pressure), 1),
                *self._break_cells(rung),
            )
            for rung in rungs
        ]
        verdicts: dict[str, list[str]] = {}
        for rung in rungs:
            verdicts.setdefault(headline_of(rung, units), []).append(str(rung.number))
        names = {v: f"{tr('Design')} {listing(own, len(rungs))}" for v, own in verdicts.items()}
        if len(names) == 1:
            names = dict.fromkeys(names, tr("All designs"))
        return section(
            tr("The designs"),
            table(headings(units), rows),
            *(f"{name}: {verdict}" for verdict, name in names.items()),
            tr(
                "Resilience and least pressure are taken at the base demand. The worst break is "
                "the main, of those with another route, that leaves the least pressure when it is "
                "shut. It need not improve with the resilience: to make sure of it, set "
                "BREAK_PRESSURE."
            ),
            tr(
                'To use another design, filter the layer of all designs by "opt_design" = its '
                "number, or run again with DESIGN_NUMBER."
            ),
        )

    def _break_cells(self, rung: Rung) -> tuple[str, ...]:
        if not (worst := rung.worst_break):
            return "–", figure(None), figure(None)
        pressure = figure(worst.pressure / self._units.pressure, 1)
        return (
            self._network.pipes[worst.pipe].id,
            Figure("< 0") if worst.pressure < 0 else pressure,
            figure(100 * worst.share, 0),
        )

    def _plots(self, rungs: list[Rung]) -> list[Html]:
        if len(rungs) == 1:
            return []
        near = [rung for rung in rungs if rung.result.cost <= _CHEAP_END * rungs[0].result.cost]
        near = near if len(near) >= _FEWEST_PLOTTED else rungs
        _, cost, extra, resilience, _, _, _, short = headings(self._units)
        cost = cost if rungs[0].extra is None else f"{cost}: {extra[:1].lower()}{extra[1:]}"
        unit, label = self._units.pressure, f"{tr('Least pressure')} ({self._units.pressure_label})"

        def in_break(rung: Rung) -> float | None:
            return max(rung.worst_break.pressure, 0.0) / unit if rung.worst_break else None

        def share(rung: Rung) -> float | None:
            return 100 * rung.worst_break.share if rung.worst_break else None

        pressures = [
            _series(tr("At base demand"), near, lambda r: scaled(r.least_pressure, unit)),
            _series(tr("In the worst break, not below 0"), near, in_break, palette.ALARM),
        ]
        shares = _series("", near, share, palette.ALARM)
        has_breaks = any(rung.worst_break for rung in near)
        parts = [
            section(
                tr("What more money buys"),
                line_chart([_series("", near, lambda r: r.resilience)], cost, resilience),
                line_chart(pressures[: 1 + has_breaks], cost, label),
                line_chart([shares], cost, short),
            )
        ]
        if len(near) < len(rungs):
            whole = line_chart([_series("", rungs, lambda r: r.resilience)], cost, resilience)
            parts.append(section(tr("Up to the most resilient design"), whole))
        return parts


def _series(
    label: str,
    rungs: list[Rung],
    value: Callable[[Rung], float | None],
    colour: str = palette.CATEGORIES[0],
) -> Series:
    values = [math.nan if found is None else found for found in map(value, rungs)]
    marks = [str(rung.number) if colour != palette.ALARM else "" for rung in rungs]
    costs = [rung.result.cost if rung.extra is None else 100 * rung.extra for rung in rungs]
    return Series(label, costs, values, colour, marks=marks)
