"""The one place where cases are solved: for the search, the pruning and the verdict."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ..arrays import Ints
from ..model.cases import Case
from ..model.network import Network
from ..units import FOOT
from .conditions import Conditions
from .loops import fastest_solver
from .nodal import NodalSolver
from .options import OptionTable
from .state import REPORT_TOLERANCE, Solution, State, WorkHook, widened


class CaseSolver:
    """Solves any of `cases`, side by side."""

    def __init__(
        self, network: Network, cases: Iterable[Case], on_work: WorkHook | None = None
    ) -> None:
        self._network = network
        operated = {id(case.network): case.network for case in cases}
        self.nodal = NodalSolver(network, on_work, list(operated.values()))
        self._fastest = fastest_solver(network, self.nodal, on_work)

    def conditions(self, cases: Sequence[Case]) -> Conditions:
        demand = np.column_stack([case.node_demands() for case in cases])
        return self.nodal.conditions(demand, [c.network for c in cases], [c.shut for c in cases])

    def solve(
        self, table: OptionTable, picks: Ints, conditions: Conditions, start: State | None = None
    ) -> State:
        """Each column of `picks` in each case, cases outermost, to the search's tolerance."""
        cases = conditions.demand.shape[1]
        law = table.law_of(np.tile(picks, cases) if cases > 1 else picks)
        solver = self._fastest if conditions.shut is None else self.nodal
        return solver.solve(law, conditions.repeated(picks.shape[1]), start)

    def first_guess(self, table: OptionTable, picks: Ints) -> State:
        """EPANET's: a foot a second in every pipe."""
        return self.nodal.first_state(table.area.take(picks) * FOOT)

    def solve_cold(self, table: OptionTable, picks: Ints, cases: Sequence[Case]) -> Solution:
        """One design from EPANET's first guess, which finds its state where there are two."""
        nodal, conditions = self.nodal, self.conditions(cases)
        start = self.first_guess(table, picks)
        law = table.law_of(widened(picks, len(cases)))
        state = nodal.solve(law, conditions, start, REPORT_TOLERANCE)
        nodes, links = len(self._network.nodes), len(self._network.links)
        is_open = nodal.open_links(state, conditions)[:links]
        return Solution.of(
            self._network, state.head[:nodes], state.flow[:links], is_open, state.converged
        )
