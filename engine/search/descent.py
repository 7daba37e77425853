"""Repairs a design and walks it downhill, a few moves at a time.

A small network is modelled whole. A large one is taken a district at a time, so that the model
stays small.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Bools, Ints
from ..partition.zones import SupplyTree
from .evaluator import UNSOLVED, Candidate, Evaluator
from .knapsack import Knapsack
from .moves import Moves, linear_moves
from .scope import Scopes

_TRIAL_CELLS = 40_000
_FEWEST_TRIALS = 3
_NIMBLE_DISTRICTS = 6
_REPAIR_PATIENCE = 3
_NEGLIGIBLE = 1e-3
_KEPT_SAVINGS = (0.0, 0.3, 0.6, 0.8)


class Descent:
    def __init__(self, evaluator: Evaluator, tree: SupplyTree, rng: np.random.Generator) -> None:
        self._evaluator, self._tree, self._rng = evaluator, tree, rng
        self._scopes = Scopes(evaluator, rng)

    @property
    def is_nimble(self) -> bool:
        """Whether a descent is short enough to be run many times."""
        return len(self._scopes.open) <= _NIMBLE_DISTRICTS * self._scopes.capacity

    def repair(self, design: Ints) -> Candidate:
        """Stops at the first design that holds in every case, or when it gets no nearer to one."""
        return self._in_every_case(design, lambda start: self._mend(start, _REPAIR_PATIENCE))

    def improve(self, design: Ints, patience: int = 2) -> Candidate:
        """Stops after `patience` rounds in a row without a gain, or one sweep of the districts."""
        if self._scopes.is_whole:
            return self._in_every_case(design, lambda start: self._settle(start, None, patience))
        return self._in_every_case(design, self._sweep)

    def _in_every_case(self, design: Ints, walk: Callable[[Candidate], Candidate]) -> Candidate:
        evaluator = self._evaluator
        best = evaluator.candidate(design)
        while len(self._scopes.open) and not evaluator.meter.exhausted:
            revision = evaluator.revision
            best = walk(best)
            evaluator.confirm()
            best = evaluator.candidate(best.design)
            if revision == evaluator.revision or not best.violation:
                break
        return best

    def _mend(self, best: Candidate, patience: int) -> Candidate:
        return self._settle(best, None, patience, until_feasible=True)

    def _sweep(self, best: Candidate) -> Candidate:
        """Districts are drawn anew each time, each with a fair share of what could shrink."""
        scopes = self._scopes
        best = self._mend(best, _REPAIR_PATIENCE)
        shrinkable = scopes.shrinkable(best.design)
        nodes = len(self._evaluator.space.problem.network.nodes)
        weight = np.bincount(scopes.home, shrinkable + 0.02, nodes)
        district = self._tree.districts(weight, scopes.capacity * self._rng.uniform(0.5, 1.0))
        for name in self._rng.permutation(np.unique(district[scopes.home[shrinkable]])):
            best = self._settle(self._mend(best, 1), district == name, 1)
        return best

    def _settle(
        self, best: Candidate, district: Bools | None, patience: int, until_feasible: bool = False
    ) -> Candidate:
        evaluator = self._evaluator
        here, failures, revision, detour = best, 0, evaluator.revision, False
        while failures < patience and not evaluator.meter.exhausted:
            if until_feasible and not best.violation:
                break
            found, promising = self._round(here, best, district)
            if revision != evaluator.revision:
                revision, found = evaluator.revision, evaluator.candidate(found.design)
                best, promising = evaluator.candidate(best.design), None
            gained = found.beats(best) and found.violation <= best.violation * (1 - _NEGLIGIBLE)
            best = found if found.beats(best) else best
            # A cheaper design that just misses is worth one round of its own.
            detour = not gained and not detour and promising is not None and patience == 1
            failures = 0 if gained else failures + (not detour)
            here = promising or best
        return best

    def _round(
        self, here: Candidate, best: Candidate, district: Bools | None
    ) -> tuple[Candidate, Candidate | None]:
        """The best design one set of moves from `here`, and a cheaper one that nearly holds."""
        evaluator = self._evaluator
        solved = evaluator.focus(here.design)
        if solved.violation.max() >= UNSOLVED:
            return here, None
        scope = self._scopes.choose(here.design, solved, district)
        moves = linear_moves(evaluator, here.design, solved, scope)
        if not len(moves.cost):
            return here, None
        knapsack = Knapsack(moves, self._rng, evaluator.meter)
        chosen = knapsack.search()[: max(_TRIAL_CELLS // solved.state.flow.size, _FEWEST_TRIALS)]
        ceiling = np.inf if best.violation else best.cost
        designs = knapsack.moves.applied(here.design, chosen)
        scores = evaluator.evaluate(designs, ceiling)
        if scores.violation.min() > 0 and len(solved.violation) > 1:
            # Savings that hold one by one may fail together, and a model of many cases is dear.
            thinned = self._thinned(chosen[scores.order()[:_FEWEST_TRIALS]], knapsack.moves)
            designs = np.vstack([designs, knapsack.moves.applied(here.design, thinned)])
            scores = evaluator.evaluate(designs, ceiling)

        def candidate(k: int) -> Candidate:
            return Candidate(designs[k], float(scores.cost[k]), float(scores.violation[k]))

        found = candidate(scores.order()[0])
        bar = min((c.cost for c in (found, best) if not c.violation), default=-np.inf)
        near = np.flatnonzero((scores.cost < bar) & (scores.violation > 0))
        if not len(near):
            return found, None
        return found, candidate(near[np.argmin(scores.violation[near] / (bar - scores.cost[near]))])

    def _thinned(self, chosen: Bools, moves: Moves) -> Bools:
        """Each set with all its outlays, and from none to most of its savings."""
        sets = np.repeat(chosen, len(_KEPT_SAVINGS), axis=0)
        kept = self._rng.random(sets.shape) < np.tile(_KEPT_SAVINGS, len(chosen))[:, None]
        return sets & (kept | (moves.cost >= 0))
