"""Chooses how a run bounds its cost, and keeps the best bound."""

from __future__ import annotations

import math
from contextlib import suppress

import numpy as np

from ...arrays import Ints
from ...assessment.margins import Limit
from ...assessment.rules import Rules
from ...hydraulics.state import chunks
from ...linear_programs import HAS_HIGHS, lack_of_highs
from ...messages import tr
from ...model.cases import Kind
from ..meter import Feedback, Meter, OutOfTimeError
from ..result import SAME_COST, Bound
from ..scoring.search_state import SearchState
from ..settings import Method, Settings, Stage
from .admissible import strands_a_demand
from .branched import size_branches
from .exhaustive import least_cost_of_all
from .loading import RelaxedLoading, obstacle
from .looped import LoopedBound
from .tree import is_branched
from .wording import no_bound

_SEARCH = 0.5  # the search's share of the time limit and of the progress, if a bound is to follow
_MOST_LOADINGS = 2  # that are tried for the highest bound, beside the base


def meter_for_search(settings: Settings, feedback: Feedback) -> Meter:
    share = _SEARCH if settings.prove else 1.0
    return Meter(feedback.part(0.0, share), settings.time_limit and share * settings.time_limit)


class Prover:
    def __init__(self, search: SearchState, settings: Settings, feedback: Feedback) -> None:
        self._search, self._settings, self._feedback = search, settings, feedback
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

    def raised(
        self, known: Bound, design: Ints, cost: float | None, work: float, stage: str
    ) -> Bound:
        """`known`, or the bound of the relaxation after `work` if that is higher."""
        cases = self._search.active.rules.cases
        obstacles = {k: obstacle(cases[k]) for k in self._tightest_cases(design)}
        tried = [case for case, reason in obstacles.items() if not reason]
        if not (HAS_HIGHS and tried):
            refusal = lack_of_highs("PROVE") or no_bound(obstacles[0])
            return Bound(refusal=refusal) if known.cost is None else known
        limit = self._settings.time_limit
        left = limit and max(limit - self._search.meter.seconds, 1e-9)
        meter = Meter(self._feedback.part(_SEARCH, 1.0), left)
        meter.stage, meter.best_cost = stage, cost
        meter.plan(work)
        meter.report()
        ceiling = math.inf if cost is None else cost
        bounds = [LoopedBound(RelaxedLoading(self._search, k), meter, ceiling) for k in tried]
        with suppress(OutOfTimeError), meter.until(1.0):
            for each in bounds:
                if each.can_rise and not meter.exhausted:
                    each.advance()
            best = max(bounds, key=lambda each: each.bound)
            while best.can_rise and not meter.exhausted:
                best.advance()
        return Bound(max(known.cost or 0.0, *(each.bound for each in bounds)))

    def _tightest_cases(self, design: Ints) -> list[int]:
        """The base, and the loadings in which `design` has the least pressure to spare."""
        search, rules = self._search, self._search.active.rules
        others = rules.cases.of_kind(Kind.FURTHER, Kind.FIRE)
        spare: list[float] = []
        for part in chunks(len(others), len(self._problem.network.links)):
            margins = search.evaluator.solve_in(design, others[part]).margins
            spare += margins[Limit.MIN_PRESSURE].min(axis=(0, 2)).tolist()
        return [*others[np.argsort(spare)[:_MOST_LOADINGS]].tolist(), 0]

    def _rules(self, cost: float | None) -> Rules:
        """Those that the design met. Without one, every rule that may give way has done so."""
        rules = self._search.active.rules
        if cost is not None:
            return rules
        tanks = frozenset(rules.tanks.tolist())
        return rules.conceding(released_tanks=tanks, excuses_slow_pipes=True)
