"""The full verdict on one design: every case, solved from cold, by our solver or by EPANET."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.state import Solution, chunks
from ..model.cases import Case, Kind, kind_of
from ..model.elements import Action
from ..model.network import Network
from .criteria import Criteria
from .extremes import Extremes
from .margins import Limit, Margins
from .period_record import PeriodRecord
from .rules import Rules
from .violations import Readings, Violation

_STILL = 1e-6  # m3/s: a link that never carries more is idle


@dataclass(frozen=True)
class Assessment:
    """Heads and flows are those of the base case. A node without water has NaN.

    `margin` is the least pressure above the minimum in any case, and `governing` names that
    case. `peak_pressure` and `peak_in_pipes` are the highest in any case.
    `notices` are limits that are out of the
    diameters' reach and do not block a design.

    What was not checked never counts as met. A case that could not be solved fails the design,
    and is in `unsolved`; unless it could give only notices, and is in `unchecked`. The nodes in
    `unknown_at_rest` have no known pressure there. `standby` pipes were sized, but closed links
    keep them idle in every case. `as_today` lists the limits that the existing pipes miss, and
    that were held at what they give.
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
    unchecked: list[str] = field(default_factory=list)
    unknown_at_rest: list[int] = field(default_factory=list)
    standby: list[int] = field(default_factory=list)
    peak_pressure: Floats = field(default_factory=lambda: np.empty(0))
    peak_in_pipes: Floats = field(default_factory=lambda: np.empty(0))
    period: PeriodRecord | None = None
    as_today: list[Violation] = field(default_factory=list)
    extremes: Extremes = field(default_factory=Extremes)
    stalled: list[int] = field(default_factory=list)  # constant-power pumps, under load

    @property
    def feasible(self) -> bool:
        return not self.violations and not self.unsolved

    @property
    def is_base_solved(self) -> bool:
        return Kind.BASE not in map(kind_of, self.unsolved)


Hydraulics = Callable[[Sequence[Case]], Solution]


def own_hydraulics(rules: Rules, picks: Ints, solver: CaseSolver) -> Hydraulics:
    return partial(solver.solve_cold, rules.table, picks)


def solved_cases(
    rules: Rules, picks: Ints, hydraulics: Hydraulics
) -> Iterator[tuple[Criteria, Solution, Margins]]:
    """All cases, a batch at a time, without waivers. Margins run by element, then case."""
    network = rules.problem.network
    everything = np.arange(len(rules.cases))
    for part in chunks(len(everything), len(network.links)):
        criteria = Criteria(rules, everything[part], waived=False)
        solution = hydraulics(criteria.cases)
        with np.errstate(invalid="ignore"):
            margins = {
                limit: np.where(np.isnan(values[..., 0]), np.inf, values[..., 0])
                for limit, values in criteria.margins(solution.head, solution.flow, picks).items()
            }
        draws = (criteria.demand != 0) | network.is_emitting[:, None]
        dry = np.isnan(solution.head) & draws & [case.serves_demand for case in criteria.cases]
        margins[Limit.SUPPLY] = np.where(dry, -np.inf, np.inf)
        yield criteria, solution, margins


def assess(rules: Rules, picks: Ints, hydraulics: Hydraulics) -> Assessment:
    """`picks` is one column."""
    network, cases = rules.problem.network, rules.cases
    pipes = len(network.pipes)
    margin, governing = np.full(len(network.nodes), np.inf), np.zeros(len(network.nodes), int)
    broken: dict[tuple[Limit, int], Violation] = {}
    noticed: dict[tuple[Limit, int], Violation] = {}
    failed: list[Case] = []
    busiest, opens = np.zeros((len(network.links), 1)), np.zeros((len(network.links), 1), bool)
    unknown = np.zeros(len(network.nodes), dtype=bool)
    peak = np.full(len(network.nodes), np.nan)
    peak_in_pipes = np.zeros(pipes)
    base, extremes, stalled = None, Extremes(), set[int]()
    for criteria, solution, margins in solved_cases(rules, picks, hydraulics):
        base = base or solution
        failed += cases.among(criteria.which[~solution.converged])
        readings = Readings(criteria, picks, solution)
        readings.collect(margins, broken)
        readings.collect(readings.advisory_margins(), noticed)
        extremes.add_cases(criteria, picks, solution, margins)
        low = np.where(solution.converged, margins[Limit.MIN_PRESSURE], np.inf)
        tighter = low.min(axis=1) < margin - 1e-9
        margin[tighter] = low.min(axis=1)[tighter]
        governing[tighter] = criteria.which[low.argmin(axis=1)[tighter]]
        with np.errstate(invalid="ignore"):
            loads = criteria.pipe_pressures(solution.head[:, :, None])[:, solution.converged, 0]
        peak_in_pipes = np.fmax(peak_in_pipes, np.fmax.reduce(loads, axis=1, initial=0.0))
        for column, case in enumerate(criteria.cases):
            if case.kind is not Kind.REFILL and solution.converged[column]:
                peak = np.fmax(peak, solution.head[:, column] - network.elevation)
            if case.kind is not Kind.REST:
                busiest = np.maximum(busiest, np.abs(solution.flow[:, [column]]))
                opens |= solution.is_open[:, [column]]
                stalled |= _stalled_pumps(case, solution, column)
            elif solution.converged[column]:
                unknown = case.unknown | (
                    np.isnan(solution.head[:, column]) & ~np.isnan(base.head[:, 0])
                )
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
        unsolved=[case.name for case in failed if rules.binds(case)],
        unchecked=[case.name for case in failed if not rules.binds(case)],
        unknown_at_rest=np.flatnonzero(unknown).tolist(),
        standby=standby_pipes(network, busiest, opens),
        as_today=list(rules.concessions.missed_today),
        peak_pressure=peak,
        peak_in_pipes=peak_in_pipes,
        extremes=extremes,
        stalled=sorted(stalled),
    )


def _stalled_pumps(case: Case, solution: Solution, column: int) -> set[int]:
    """Running pumps of constant power that have water, and nowhere to deliver it."""
    network, head = case.network, solution.head[:, column]
    return {
        link - len(network.pipes)
        for link, pump in enumerate(network.pumps, len(network.pipes))
        if not pump.curve and case.serves_demand and solution.converged[column]
        if network.is_open[link]
        if not solution.is_open[link, column] and not np.isnan(head[network.start[link]])
    }


def standby_pipes(network: Network, flow: Floats, is_open: Bools) -> list[int]:
    """The pipes to be sized in those idle parts of the network that hold a closed link."""
    idle, closed = (np.abs(flow) < _STILL).all(axis=1), ~is_open.any(axis=1)
    part = network.components(idle)[network.start]
    waiting = (idle & np.isin(part, part[closed]))[: len(network.pipes)]
    return [k for k in np.flatnonzero(waiting).tolist() if network.pipes[k].action is Action.SIZE]
