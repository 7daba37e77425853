"""Chooses how a run bounds its cost, and keeps the best bound."""

from __future__ import annotations

import math

from ...assessment.rules import Rules
from ...linear_programs import HAS_HIGHS
from ...messages import tr
from ..result import SAME_COST, Bound
from ..scoring.search_state import SearchState
from ..settings import Method, Settings, Stage
from .admissible import strands_a_demand
from .branched import size_branches
from .exhaustive import least_cost_of_all
from .tree import is_branched
from .wording import no_bound


class Prover:
    def __init__(self, search: SearchState, settings: Settings) -> None:
        self._search, self._settings = search, settings
        self._problem = search.space.problem
        self._least: float | None = None
        self._is_swept = False

    @property
    def sizes_branches(self) -> bool:
        """Whether the exact method for branched networks is yet to run in the search's place."""
        settings = self._settings
        chosen = settings.method is Method.DE and Stage.BRANCHES not in settings.skip
        possible = HAS_HIGHS and is_branched(self._problem.network)
        return chosen and possible and not self._is_swept

    def size_branches(self) -> bool:
        """Whether that has proven the best design the cheapest."""
        self._is_swept = True
        self._least = least = size_branches(self._search)
        best = self._search.incumbent.confirmed
        return least is not None and not best.violation and best.cost <= least * (1 + SAME_COST)

    def bound(self, cost: float | None, is_enumerated: bool) -> Bound:
        """`cost` is that of the feasible design that the run returns, if it has one."""
        ceiling, least = math.inf if cost is None else cost, self._least
        if cost is None and strands_a_demand(self._search.active.rules):
            return Bound(math.inf)
        if is_enumerated:
            least = least_cost_of_all(self._search, self._rules(cost), ceiling)
        if least is not None and least > ceiling * (1 + 2 * SAME_COST):
            return Bound(refusal=no_bound(tr("the design itself contradicts the one found")))
        return Bound(least)

    def _rules(self, cost: float | None) -> Rules:
        """Those that the design met. Without one, every rule that may give way has done so."""
        rules = self._search.active.rules
        if cost is not None:
            return rules
        tanks = frozenset(rules.tanks.tolist())
        return rules.conceding(released_tanks=tanks, excuses_slow_pipes=True)
