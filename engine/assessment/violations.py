"""Broken limits, with the values and bounds that an engineer reads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Ints
from ..hydraulics.state import Solution
from ..model.cases import Kind
from .criteria import Criteria
from .margins import CHECK_SLACK, FLOW_WEIGHT, Limit, Margins, setting


@dataclass(frozen=True)
class Violation:
    """A broken limit at its worst. `element` indexes the nodes or the pipes, as `limit` says."""

    limit: Limit
    element: int
    case: int
    loading: str
    value: float
    bound: float
    margin: float


class Readings:
    """Turns margins back into the values and bounds that an engineer reads."""

    def __init__(self, criteria: Criteria, picks: Ints, solution: Solution) -> None:
        self._criteria, self._picks, self._solution = criteria, picks, solution
        self._rules, self._network = criteria.rules, criteria.rules.problem.network
        self._pressure = solution.head - self._network.elevation[:, None]
        self._limits = [case.limits for case in criteria.cases]

    def advisory_margins(self) -> Margins:
        """The margins to the limits that give only notices."""
        rules, cases, margins = self._rules, self._criteria.cases, {}
        at_rest = np.array([case.kind is Kind.REST for case in cases])
        if at_rest.any():
            spare = rules.cases.base.max_pressure[:, None] - self._pressure
            margins[Limit.MAX_PRESSURE] = np.where(at_rest & ~np.isnan(spare), spare, np.inf)
        slowest = np.array([setting(limits, Limit.MIN_VELOCITY) for limits in self._limits])
        if slowest.any():
            speed = self._rules.table.velocity(self._picks, self._solution.flow[: len(self._picks)])
            share = speed / np.where(slowest > 0, slowest, 1.0)
            margins[Limit.MIN_VELOCITY] = np.where(slowest > 0, FLOW_WEIGHT * (share - 1), np.inf)
        if rules.concessions.released_tanks:
            wished = np.column_stack([rules.min_inflow(case, released=True) for case in cases])
            margins[Limit.REFILL] = self._criteria.refill_margins(self._solution.flow, wished)[
                ..., 0
            ]
        return margins

    def collect(self, margins: Margins, worst: dict[tuple[Limit, int], Violation]) -> None:
        for limit, values in margins.items():
            usable = np.where(self._solution.converged, values, np.inf)
            for element in np.flatnonzero(usable.min(axis=1) < -CHECK_SLACK).tolist():
                column = int(usable[element].argmin())
                margin, known = float(usable[element, column]), worst.get((limit, element))
                if known is None or margin < known.margin:
                    worst[limit, element] = self.at(limit, element, column, margin)

    def at(self, limit: Limit, element: int, column: int, margin: float) -> Violation:
        case = int(self._criteria.which[column])
        value, bound = self._reading(limit, element, column, margin)
        return Violation(limit, element, case, self._rules.cases.names[case], value, bound, margin)

    def _reading(
        self, limit: Limit, element: int, column: int, margin: float
    ) -> tuple[float, float]:
        if limit is Limit.SUPPLY:
            return 0.0, float(self._criteria.demand[element, column])
        if limit is Limit.REFILL:
            inflow = self._rules.tank_inflow(self._solution.flow[:, column])
            return float(inflow[self._rules.tanks == element][0]), 0.0
        if limit.is_at_node:
            pressure = float(self._pressure[element, column])
            return pressure, pressure + (margin if limit is Limit.MAX_PRESSURE else -margin)
        table, pick = self._rules.table, self._picks[element]
        if limit is Limit.PRESSURE_CLASS:
            rating = float(table.pressure_class.take(pick)[0])
            return rating - margin, rating
        if limit is Limit.TELESCOPE:
            diameter = float(table.diameter.take(pick)[0])
            return diameter, diameter + margin / 100
        flow = np.abs(self._solution.flow[element, [column]])
        value = table.velocity(pick, flow)
        if limit is Limit.MAX_GRADIENT:
            value = table.law_of(pick).loss(flow)[0] / self._network.length[element]
        return float(value[0]), setting(self._limits[column], limit)
