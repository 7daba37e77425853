"""Repairs a design and walks it downhill, a few moves at a time.

A small network is modelled whole. A large one is taken a district at a time, so that the model
stays small.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..assessment.margins import SEARCH_SLACK, Limit
from ..partition.zones import SupplyTree
from .evaluator import UNSOLVED, Candidate, Evaluator, Solved
from .knapsack import Knapsack
from .moves import leverage, linear_moves

_MODEL_CELLS = 300_000  # decisions times nodes times cases
_FEWEST_DECISIONS = 150
_MOST_CASE_CELLS = 40_000  # nodes times cases
_NIMBLE_DISTRICTS = 6
_REPAIR_PATIENCE = 3
_TIGHT = 0.3
_NEGLIGIBLE = 1e-3


class Descent:
    def __init__(self, evaluator: Evaluator, tree: SupplyTree, rng: np.random.Generator) -> None:
        self._evaluator, self._tree, self._rng = evaluator, tree, rng
        space = evaluator.space
        self._open = np.flatnonzero(space.options > 1)
        self._nodes = len(space.problem.network.nodes)
        self._home = np.zeros(len(space.options), dtype=np.intp)
        self._home[space.decision[space.is_free]] = evaluator.nodal.end[np.flatnonzero(space.is_free)]

    @property
    def _capacity(self) -> int:
        cells = self._nodes * len(self._evaluator.judge.which)
        return max(_MODEL_CELLS // cells, _FEWEST_DECISIONS)

    @property
    def is_nimble(self) -> bool:
        """Whether a descent is short enough to be run many times."""
        return len(self._open) <= _NIMBLE_DISTRICTS * self._capacity

    def repair(self, design: Ints) -> Candidate:
        """Stops at the first design that holds in every case, or when it gets no nearer to one."""
        return self._in_every_case(design, lambda start: self._mend(start, _REPAIR_PATIENCE))

    def improve(self, design: Ints, patience: int = 2) -> Candidate:
        """Stops after `patience` rounds in a row without a gain, or one sweep of the districts."""
        if len(self._open) <= self._capacity:
            return self._in_every_case(design, lambda start: self._settle(start, None, patience))
        return self._in_every_case(design, self._sweep)

    def _in_every_case(self, design: Ints, walk: Callable[[Candidate], Candidate]) -> Candidate:
        evaluator = self._evaluator
        best = evaluator.candidate(design)
        while len(self._open) and not evaluator.meter.exhausted:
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
        best = self._mend(best, _REPAIR_PATIENCE)
        cost = self._evaluator.space.cost
        shrinkable = cost[np.arange(len(cost)), best.design] > cost.min(axis=1)
        weight = np.bincount(self._home, shrinkable + 0.02, self._nodes)
        district = self._tree.districts(weight, self._capacity * self._rng.uniform(0.5, 1.0))
        for name in self._rng.permutation(np.unique(district[self._home[shrinkable]])):
            best = self._settle(self._mend(best, 1), district == name, 1)
        return best

    def _settle(self, best: Candidate, district: Bools | None, patience: int, until_feasible: bool = False) -> Candidate:
        evaluator = self._evaluator
        here, failures, revision, detour = best, 0, evaluator.revision, False
        while failures < patience and not evaluator.meter.exhausted:
            if until_feasible and not best.violation:
                break
            found, promising = self._round(here, best, district)
            if revision != evaluator.revision:
                revision, found = evaluator.revision, evaluator.candidate(found.design)
                best, promising = evaluator.candidate(best.design), None
            gained = found.beats(best) and (
                not found.violation or found.violation < best.violation * (1 - _NEGLIGIBLE)
            )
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
        decisions = self._decisions(here.design, solved, district)
        moves = linear_moves(evaluator, here.design, solved, decisions, self._cases(solved, district))
        knapsack = Knapsack(moves, self._rng, evaluator.meter)
        chosen = knapsack.search()
        designs = np.tile(here.design, (len(chosen), 1))
        row, move = np.nonzero(chosen)
        designs[row, knapsack.moves.decision[move]] = knapsack.moves.option[move]
        scores = evaluator.evaluate(designs, np.inf if best.violation else best.cost)

        def candidate(k: int) -> Candidate:
            return Candidate(designs[k], float(scores.cost[k]), float(scores.violation[k]))

        found = candidate(scores.order()[0])
        bar = min((c.cost for c in (found, best) if not c.violation), default=-np.inf)
        near = np.flatnonzero((scores.cost < bar) & (scores.violation > 0))
        if not len(near):
            return found, None
        return found, candidate(near[np.argmin(scores.violation[near] / (bar - scores.cost[near]))])

    def _decisions(self, design: Ints, solved: Solved, district: Bools | None) -> Ints:
        """What could shrink in the district, and what bears most on the tight margins."""
        if len(self._open) <= self._capacity:
            return self._open
        weights: dict[Limit, Floats] = {}
        for limit, values in solved.margins.items():
            margin = values[..., 0]
            weights[limit] = 1.0 * (margin < -SEARCH_SLACK)
            if district is not None and limit.is_at_node:
                tight = np.exp(-np.maximum(margin, 0) / _TIGHT)
                weights[limit] += tight * np.where(district, 1.0, 0.05)[:, None]
        cost = self._evaluator.space.cost
        now = cost[np.arange(len(cost)), design]
        merit = leverage(self._evaluator, design, solved, weights)
        merit *= self._rng.lognormal(0.0, 0.3, len(merit)) / (now + cost.mean(axis=1) * 0.01 + 1e-12)
        if district is not None:
            merit[district[self._home] & (now > cost.min(axis=1))] = np.inf
        ranked = np.lexsort((self._rng.random(len(self._open)), -merit[self._open]))
        return self._open[ranked[: self._capacity]]

    def _cases(self, solved: Solved, district: Bools | None) -> Ints:
        """The columns of the cases to model: those that fail, then the district's tightest."""
        spare = solved.margins[Limit.MIN_PRESSURE][:, :, 0]
        tightest = (spare if district is None else spare[district]).min(axis=0)
        hydrant = self._evaluator.space.rules.cases.hydrant[self._evaluator.judge.which]
        ranked = np.lexsort((tightest, -solved.violation[:, 0], hydrant >= 0))
        return ranked[: max(_MOST_CASE_CELLS // self._nodes, (hydrant < 0).sum() + 3)]
