"""What a design gives with a main shut, or with more demand. These figures bind nothing."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.break_screen import BreakScreen
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.options import OptionTable
from ..hydraulics.state import State, WorkHook, chunks, widened
from ..model.cases import Case, base_case, before_a_break, chosen_mains, with_closure
from ..model.closures import Closures
from ..model.design import Design
from ..model.problem import Problem
from ..model.reach import reachable_nodes
from .margins import CHECK_SLACK

GROWTH = 0.1  # the share of further demand that every report tries
# Links times breaks that are solved, and that are screened: for the worst break, and for all.
_FOR_THE_WORST = (2e5, 4e6)
_FOR_ALL = (2e6, 6e7)
_SCREENED_UNASKED = 2.5e7  # the same, for all, where no parameter speaks of breaks
_FEWEST_SOLVED = 8  # however large the network
_SCREENED_TOGETHER = 16  # columns, which share one pass over the factors


@dataclass(frozen=True)
class Strain:
    """The lowest `pressure` at a node with demand, and that `node`.

    `affected` is the demand that is cut off or below its limit, and `share` its part of all.
    `pipe` is the one that is shut, or -1.
    """

    pressure: float
    node: int
    affected: float
    share: float
    pipe: int = -1


@dataclass(frozen=True)
class BreakSurvey:
    """Arrays run by pipe, with the meaning that they have in a `Strain`. NaN is not known.

    A pipe that `is_sole_route` leaves no pressure at the demand that it `cuts_off`. A pipe that
    `is_rerouted` has another route for all its water. Where that `is_solved` the figures are
    exact, and elsewhere estimates, unless it `is_unsolvable`. Only the pipes that `is_chosen`
    count for the worst.
    """

    pressure: Floats
    node: Ints
    affected: Floats
    cuts_off: Floats
    is_sole_route: Bools
    is_rerouted: Bools
    is_solved: Bools
    is_unsolvable: Bools
    is_chosen: Bools
    demand: float

    @property
    def worst(self) -> Strain | None:
        """The break that leaves the least pressure. None if no main has another route."""
        pipes = np.flatnonzero(self.is_rerouted & self.is_chosen & self.is_solved)
        if not len(pipes):
            return None
        pipe = int(pipes[np.lexsort((-self.affected[pipes], self.pressure[pipes].round(3)))[0]])
        affected = float(self.affected[pipe])
        share = affected / (self.demand or 1.0)
        return Strain(float(self.pressure[pipe]), int(self.node[pipe]), affected, share, pipe)


def worst_break(problem: Problem, design: Design, on_work: WorkHook | None = None) -> Strain | None:
    """The worst of the mains that have another route, or None. Quick on any network."""
    return Reserve(problem, design, on_work).breaks().worst


class Reserve:
    """One design under strain. Without a break pressure, a node's limit is its own minimum."""

    def __init__(self, problem: Problem, design: Design, on_work: WorkHook | None = None) -> None:
        self._problem, self._network = problem, problem.network
        self._table = OptionTable.of(problem.network, design)
        self._picks = self._table.first_pick[:, None]
        self._solver = CaseSolver(problem.network, (), on_work)
        self._reached = reachable_nodes(problem.network)
        self._served = self._reached & ((self._network.demand > 0) | self._network.is_emitting)

    def with_growth(self) -> Strain | None:
        """With `GROWTH` more demand at every node. None if that cannot be solved."""
        base = base_case(self._problem)
        case = replace(base, demand=base.demand * np.where(base.demand > 0, 1 + GROWTH, 1.0))
        state = self._solve([case])
        if not (state.converged[0] and self._served.any()):
            return None
        pressure, node, affected = (part[0] for part in self._read(case, state.head))
        share = affected / (self._drawn(case).sum() or 1.0)
        return Strain(float(pressure), int(node), float(affected), float(share))

    def breaks(self, every_pipe: bool = False) -> BreakSurvey:
        """A large network is screened, and only its worst breaks are solved.

        Unless `every_pipe` is wanted, that takes just the chosen mains. Where even screening is
        too dear, the chosen and then the busiest go first, and the others are not known.
        """
        network, intact = self._network, before_a_break(self._problem)
        closures, pipes = Closures(network), len(network.pipes)
        chosen, sole = chosen_mains(self._problem), closures.is_sole_route
        rerouted = np.isin(np.arange(pipes), list(closures.rerouted))
        pressure, affected = np.full((2, pipes), np.nan)
        node, solved = np.full(pipes, -1), np.zeros(pipes, dtype=bool)
        state = self._solve([intact])
        failed = np.full(pipes, not state.converged[0])
        if state.converged[0] and self._served.any():
            # Shutting a branch takes nothing from the other nodes.
            branch = ~rerouted
            pressure[branch], node[branch], affected[branch] = self._read(intact, state.head)
            solved[branch] = True
            wanted = np.flatnonzero(rerouted & (every_pipe | (chosen & ~sole)))
            most_solved, most_screened = self._allowance(len(wanted), every_pipe)
            if len(wanted) > most_solved:
                order = np.lexsort((-np.abs(state.flow[wanted, 0]), ~chosen[wanted]))
                if every_pipe and self._problem.break_pressure is not None:
                    # The verdict has solved these, beside which screening them costs little.
                    most_screened = max(most_screened, int(chosen[wanted].sum()))
                busiest = wanted[order[:most_screened]]
                estimate = self._screened(intact, state, busiest)
                pressure[busiest], node[busiest], affected[busiest] = estimate
                suspects = busiest[(chosen & ~sole)[busiest]]
                wanted = _most_suspect(suspects, pressure[suspects], most_solved)
            for part in chunks(len(wanted), len(network.links)):
                which = wanted[part]
                cases = [with_closure(intact, closures.rerouted[pipe]) for pipe in which.tolist()]
                found = self._solve(cases)
                for column, case in enumerate(cases):
                    found.head[list(case.dry), column] = np.inf
                found.head[:, ~found.converged] = np.nan
                pressure[which], node[which], affected[which] = self._read(intact, found.head)
                solved[which], failed[which] = found.converged, ~found.converged
            short = self._drawn(intact) * self._is_short(intact, state.head)[:, 0]
            affected[branch] -= closures.cut_off(short)[branch]
        cuts_off = closures.cut_off(self._drawn(intact))
        dries = closures.cut_off(1.0 * self._served) > 0
        pressure[dries], node[dries] = 0.0, -1
        affected = np.where(dries, np.nan_to_num(affected), affected) + cuts_off
        total = float(self._drawn(intact).sum())
        return BreakSurvey(
            pressure,
            node,
            affected,
            cuts_off,
            sole,
            rerouted & ~sole,
            solved,
            failed,
            chosen,
            total,
        )

    def _allowance(self, breaks: int, every_pipe: bool) -> tuple[int, int]:
        """How many to solve and to screen. Figures that take long have to be asked for."""
        problem, links = self._problem, len(self._network.links)
        is_asked = problem.break_pressure is not None or problem.break_pipes is not None
        solved, screened = _FOR_THE_WORST
        if every_pipe and (is_asked or breaks * links <= _FOR_ALL[0]):
            solved, screened = _FOR_ALL
        elif every_pipe and breaks * links <= _SCREENED_UNASKED:
            screened = _SCREENED_UNASKED
        return max(int(solved / links), _FEWEST_SOLVED), max(int(screened / links), _FEWEST_SOLVED)

    def _solve(self, cases: list[Case]) -> State:
        """From EPANET's first guess, as the verdict does."""
        solver, table = self._solver, self._table
        law = table.law_of(widened(self._picks, len(cases)))
        start = solver.first_guess(table, self._picks)
        return solver.nodal.solve(law, solver.conditions(cases), start)

    def _screened(self, intact: Case, state: State, pipes: Ints) -> list[np.ndarray]:
        law, conditions = self._table.law_of(self._picks), self._solver.conditions([intact])
        screen, parts = BreakScreen(self._solver.nodal, law, state, conditions), []
        for first in range(0, len(pipes), _SCREENED_TOGETHER):
            head, holds = screen.heads(pipes[first : first + _SCREENED_TOGETHER])
            head[:, ~holds] = np.nan
            parts.append(self._read(intact, head))
        return [np.concatenate(values) for values in zip(*parts)]

    def _drawn(self, case: Case) -> Floats:
        return np.maximum(case.demand, 0.0) * self._reached

    def _is_short(self, case: Case, head: Floats) -> Bools:
        needed = self._network.elevation + case.min_pressure - CHECK_SLACK
        return head[: len(needed)] < needed[:, None]

    def _read(self, case: Case, head: Floats) -> tuple[Floats, Ints, Floats]:
        """For each column: the lowest pressure, its node, and the demand below its limit."""
        served = np.flatnonzero(self._served)
        pressure = head[served] - self._network.elevation[served, None]
        lowest, short = pressure.min(axis=0), self._drawn(case) @ self._is_short(case, head)
        return lowest, served[pressure.argmin(axis=0)], np.where(np.isnan(lowest), np.nan, short)


def _most_suspect(busiest: Ints, estimate: Floats, count: int) -> Ints:
    """The lowest estimates. Up to half the places go to the busiest pipes that have none."""
    unknown = busiest[np.isnan(estimate)][: count // 2]
    ranked = busiest[np.argsort(estimate, kind="stable")]
    return np.concatenate([unknown, ranked[~np.isin(ranked, unknown)]])[:count]
