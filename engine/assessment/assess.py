"""The full verdict on one design: every case, solved from cold, by our solver or by EPANET."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.epanet import epanet_solver
from ..hydraulics.nodal import NodalSolver
from ..hydraulics.state import REPORT_TOLERANCE, WorkHook, chunks, widened
from ..model.design import Design
from ..units import FOOT
from .margins import CHECK_SLACK, FLOW_WEIGHT, Judge, Limit, Margins, Rules, setting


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


@dataclass(frozen=True)
class Assessment:
    """Heads and flows are those of the base case. A node without water has NaN.

    `margin` is the least pressure above the minimum in any case, and `governing` names that
    case. `notices` are limits that are out of the diameters' reach and do not block a design.
    """

    head: Floats
    pressure: Floats
    margin: Floats
    governing: list[str]
    flow: Floats
    velocity: Floats
    headloss: Floats
    violations: list[Violation]
    notices: list[Violation]
    unsolved: list[str]

    @property
    def feasible(self) -> bool:
        return not self.violations and not self.unsolved


@dataclass(frozen=True)
class Solution:
    """A column per case."""

    head: Floats
    flow: Floats
    is_open: Bools
    converged: Bools


Hydraulics = Callable[[Floats], Solution]


def own_hydraulics(rules: Rules, picks: Ints, solver: NodalSolver) -> Hydraulics:
    network, table = rules.problem.network, rules.table
    # EPANET's first guess. Pumps and valves can have two stable states, and this finds its one.
    start = solver.first_state(table.area.take(picks) * FOOT)

    def solve(demand: Floats) -> Solution:
        law = table.law_of(widened(picks, demand.shape[1]))
        state = solver.solve(law, demand, start, REPORT_TOLERANCE)
        nodes, links = len(network.nodes), len(network.links)
        is_open = solver.open_links(state)[:links]
        return Solution(state.head[:nodes], state.flow[:links] * is_open, is_open, state.converged)

    return solve


def assess_with_epanet(rules: Rules, picks: Ints, design: Design, on_work: WorkHook) -> Assessment:
    network = rules.problem.network
    pipes = len(network.pipes)
    twinned = [index for index, choice in enumerate(design.choices) if choice.twin_diameter]
    twins = slice(pipes, pipes + len(twinned))
    with epanet_solver(design.built(network)) as epanet:

        def solve(demand: Floats) -> Solution:
            columns = []
            for case in demand.T:
                on_work(0.0)
                one = epanet.solve(case)
                one.flow[twinned] += one.flow[twins]
                flow, is_open = np.delete(one.flow, twins), np.delete(one.is_open, twins)
                columns.append((one.head, flow, is_open, one.converged))
            return Solution(*(np.stack(part, axis=-1) for part in zip(*columns)))

        return assess(rules, picks, solve)


def solved_cases(
    rules: Rules, picks: Ints, hydraulics: Hydraulics
) -> Iterator[tuple[Judge, Solution, Margins]]:
    """All cases, a batch at a time, without waivers. Margins run by element, then case."""
    network = rules.problem.network
    everything = np.arange(len(rules.cases))
    for part in chunks(len(everything), len(network.links)):
        judge = Judge(rules, everything[part], waived=False)
        solution = hydraulics(judge.demand)
        reached: dict[bytes, Bools] = {}
        for column, is_open in enumerate(solution.is_open.T):
            if (key := is_open.tobytes()) not in reached:
                reached[key] = network.supplied(is_open)
            solution.head[~reached[key], column] = np.nan
        margins = {
            limit: np.where(np.isnan(values[..., 0]), np.inf, values[..., 0])
            for limit, values in judge.margins(solution.head, solution.flow, picks).items()
        }
        dry = np.isnan(solution.head) & (judge.demand != 0)
        margins[Limit.SUPPLY] = np.where(dry, -np.inf, np.inf)
        yield judge, solution, margins


def assess(rules: Rules, picks: Ints, hydraulics: Hydraulics) -> Assessment:
    """`picks` is one column."""
    network, cases = rules.problem.network, rules.cases
    pipes = len(network.pipes)
    margin, governing = np.full(len(network.nodes), np.inf), np.zeros(len(network.nodes), int)
    broken: dict[tuple[Limit, int], Violation] = {}
    noticed: dict[tuple[Limit, int], Violation] = {}
    unsolved: list[str] = []
    base = None
    for judge, solution, margins in solved_cases(rules, picks, hydraulics):
        base = base or solution
        unsolved += [cases.names[case] for case in judge.which[~solution.converged]]
        reader = _Readings(judge, picks, solution)
        reader.collect(margins, broken)
        reader.collect(reader.advisory_margins(), noticed)
        low = np.where(solution.converged, margins[Limit.MIN_PRESSURE], np.inf)
        tighter = low.min(axis=1) < margin - 1e-9
        margin[tighter] = low.min(axis=1)[tighter]
        governing[tighter] = judge.which[low.argmin(axis=1)[tighter]]
    if base is None:
        raise ValueError("there is always a base case")

    known = 1.0 if base.converged[0] else np.nan
    head, flow = base.head[:, 0] * known, base.flow[:, 0] * known
    limited = np.isfinite(margin)
    return Assessment(
        head=head,
        pressure=head - network.elevation,
        margin=np.where(limited, margin, np.nan),
        governing=[cases.names[case] if has else "" for case, has in zip(governing, limited)],
        flow=flow,
        velocity=rules.table.velocity(picks[:, 0], flow[:pipes]),
        headloss=np.abs(rules.table.law_of(picks[:, 0]).loss(flow[:pipes])[0]),
        violations=sorted(broken.values(), key=lambda violation: violation.margin),
        notices=[notice for key, notice in noticed.items() if key not in broken],
        unsolved=unsolved,
    )


class _Readings:
    """Turns margins back into the values and bounds that an engineer reads."""

    def __init__(self, judge: Judge, picks: Ints, solution: Solution) -> None:
        self._judge, self._picks, self._solution = judge, picks, solution
        self._rules, self._network = judge.rules, judge.rules.problem.network
        self._pressure = solution.head - self._network.elevation[:, None]
        cases = self._rules.cases
        self._limits = [cases.profiles[k].limits for k in cases.profile[judge.which]]

    def advisory_margins(self) -> Margins:
        cases, margins = self._rules.cases, {}
        at_rest = self._judge.which == cases.static
        if at_rest.any():
            spare = cases.profiles[0].max_pressure[:, None] - self._pressure
            margins[Limit.MAX_PRESSURE] = np.where(at_rest & ~np.isnan(spare), spare, np.inf)
        slowest = np.array([setting(limits, Limit.MIN_VELOCITY) for limits in self._limits])
        if slowest.any():
            speed = self._rules.table.velocity(self._picks, self._solution.flow[: len(self._picks)])
            share = speed / np.where(slowest > 0, slowest, 1.0)
            margins[Limit.MIN_VELOCITY] = np.where(slowest > 0, FLOW_WEIGHT * (share - 1), np.inf)
        return margins

    def collect(self, margins: Margins, worst: dict[tuple[Limit, int], Violation]) -> None:
        for limit, values in margins.items():
            usable = np.where(self._solution.converged, values, np.inf)
            for element in np.flatnonzero(usable.min(axis=1) < -CHECK_SLACK).tolist():
                column = int(usable[element].argmin())
                margin, known = float(usable[element, column]), worst.get((limit, element))
                if known is None or margin < known.margin:
                    case = int(self._judge.which[column])
                    value, bound = self._reading(limit, element, column, margin)
                    name = self._rules.cases.names[case]
                    worst[limit, element] = Violation(
                        limit, element, case, name, value, bound, margin
                    )

    def _reading(
        self, limit: Limit, element: int, column: int, margin: float
    ) -> tuple[float, float]:
        if limit is Limit.SUPPLY:
            return 0.0, float(self._judge.demand[element, column])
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
