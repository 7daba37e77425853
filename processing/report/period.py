"""A design's period for the log, the outputs and the report: energy, levels and pressures."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.assessment.assess import Assessment
from ...engine.assessment.period_record import PeriodRecord
from ...engine.existing_period import ExistingPeriod
from ...engine.messages import clock, tr
from ...engine.model.problem import Problem
from ...engine.units import Units
from .. import palette
from ..call import Call
from ..figures import figure, short
from ..parameters.form import Form
from .charts import Series, line_chart
from .markup import Html, section, table

_MOST_TANKS, _MOST_NODES = 8, 3  # that get a chart
_MOST_POINTS = 1200  # of a line: about two for each dot across


def define_energy_outputs(form: Form, is_sizing: bool) -> None:
    form.number_output("PUMPING_ENERGY", tr("Pumping energy (kWh a day)"))
    if is_sizing:
        form.number_output(
            "EXISTING_ENERGY", tr("Pumping energy of the existing pipes (kWh a day)")
        )
        form.number_output("WHOLE_LIFE_COST", tr("Whole-life cost"))


class PeriodReport:
    """Says nothing of a steady run. `cost` is that of the pipe."""

    def __init__(
        self,
        problem: Problem,
        assessment: Assessment,
        units: Units,
        cost: float,
        before: ExistingPeriod | None = None,
    ) -> None:
        self._problem, self._found, self._units = problem, assessment, units
        self._record, self._cost, self._before = assessment.period, cost, before

    @property
    def _pumping_cost(self) -> float | None:
        price, record = self._problem.energy_price, self._record
        return price.present_value(record.kwh_a_day) if price and record else None

    def outputs(self, call: Call) -> dict[str, Any]:
        pumping = self._pumping_cost
        values = {
            "PUMPING_ENERGY": self._record.kwh_a_day if self._record else None,
            "EXISTING_ENERGY": self._before.kwh_a_day if self._before else None,
            "WHOLE_LIFE_COST": None if pumping is None else self._cost + pumping,
        }
        return {name: v for name, v in values.items() if call.algorithm.outputDefinition(name)}

    def energy_lines(self) -> list[str]:
        record, before, price = self._record, self._before, self._problem.energy_price
        if record is None or not (self._problem.network.pumps or price):
            return []
        lines = [tr("Pumping energy: {kwh} kWh a day.").format(kwh=figure(record.kwh_a_day, 1))]
        if before:
            text = tr("With the existing pipes it is {kwh} kWh a day.")
            lines[0] += " " + text.format(kwh=figure(before.kwh_a_day, 1))
        if price and (pumping := self._pumping_cost) is not None:
            text = tr(
                "Whole-life cost: {total}, of which {pumping} is the present value of {years} "
                "years of pumping at {price} a kWh, discounted at {rate}% a year."
            )
            lines.append(
                text.format(
                    total=figure(self._cost + pumping),
                    pumping=figure(pumping),
                    years=short(price.years),
                    price=short(price.price),
                    rate=short(100 * price.discount_rate),
                )
            )
        return lines

    def log(self, call: Call) -> None:
        for line in self.energy_lines():
            call.log(line)

    def sections(self) -> list[Html]:
        if (record := self._record) is None:
            return []
        lines = self.energy_lines()
        energy = [section(tr("Pumping energy"), *lines)] if lines else []
        return [*energy, *self._tanks(record), *self._pressures(record)]

    def _series(self, record: PeriodRecord, node: int, scale: float) -> list[Series]:
        runs: list[tuple[Any, ...]] = [(record, tr("This design"), palette.CATEGORIES[0], "none")]
        if self._before and np.isfinite(self._before.pressure[node]).any():
            runs.insert(0, (self._before, tr("Existing pipes"), palette.NEUTRAL, "7 4"))
        series = []
        for run, label, *look in runs:
            values = run.pressure[node] / scale
            shown = _extremes(values)
            series.append(
                Series(label, (run.seconds[shown] / 3600).tolist(), values[shown].tolist(), *look)
            )
        return series

    def _tanks(self, record: PeriodRecord) -> list[Html]:
        if not len(record.tanks):
            return []
        nodes, scale, unit = (
            self._problem.network.nodes,
            self._units.length,
            self._units.length_label,
        )
        level, hours = record.pressure[record.tanks], record.seconds[-1] / 3600
        columns = (level[:, 0], level.min(axis=1), record.low_level, level[:, -1], record.end_level)
        spare = np.minimum(columns[1] - columns[2], columns[3] - columns[4])
        order = np.argsort(spare, kind="stable").tolist()
        names = (tr("First"), tr("Lowest"), tr("Lowest allowed"), tr("Final"), tr("Final needed"))
        rows = [
            (nodes[record.tanks[k]].id, *(figure(c[k] / scale) for c in columns)) for k in order
        ]
        heading = (tr("Tank"), *(f"{name} ({unit})" for name in names))
        parts = [section(tr("Tank levels over the period"), table(heading, rows))]
        for k in order[:_MOST_TANKS]:
            tank, low, end = (
                record.tanks[k],
                record.low_level[k] / scale,
                record.end_level[k] / scale,
            )
            limits = [
                Series(names[2], [0, hours], [low, low], palette.ALARM, "2 3"),
                Series(names[4], [0.96 * hours, hours], [end, end], palette.ALARM),
            ]
            series = [*self._series(record, tank, scale), *limits]
            title = tr("Level of tank {id}").format(id=nodes[tank].id)
            parts.append(_chart(title, series, f"{tr('Level')} ({unit})"))
        return parts

    def _pressures(self, record: PeriodRecord) -> list[Html]:
        network, units, parts = self._problem.network, self._units, []
        margin = np.where(network.is_source, np.nan, self._found.margin)
        judged = np.flatnonzero(np.isfinite(margin + record.lowest_pressure))
        for node in judged[np.argsort(margin[judged], kind="stable")][:_MOST_NODES].tolist():
            text = tr("Pressure at node {id}: lowest {value} {unit}, at {time}")
            title = text.format(
                id=network.nodes[node].id,
                value=figure(record.lowest_pressure[node] / units.pressure),
                unit=units.pressure_label,
                time=clock(int(record.lowest_at[node])),
            )
            label = f"{tr('Pressure')} ({units.pressure_label})"
            parts.append(_chart(title, self._series(record, node, units.pressure), label))
        return parts


def _chart(title: str, series: list[Series], label: str) -> Html:
    hours = max(series[0].x[-1], 1e-3)
    step = next((k for k in (1, 2, 3, 6, 12, 24, 48, 168) if hours / k <= 8), None)
    x_step = step if hours >= 2 else None
    return section(title, line_chart(series, tr("Time from the start (hours)"), label, x_step))


def _extremes(values: np.ndarray) -> list[int]:
    """The steps to draw. A long run keeps the lowest and the highest of each stretch."""
    stretches = np.array_split(np.arange(len(values)), min(len(values), _MOST_POINTS // 2))
    kept = {int(own[pick(values[own])]) for own in stretches for pick in (np.argmin, np.argmax)}
    return sorted(kept | {0, len(values) - 1})
