"""Repairs a design and walks it downhill, a few moves at a time.

A small network is modelled whole. A large one is taken a district at a time, so that the model
stays small.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...arrays import Bools, Ints
from ...partition.zones import SupplyTree
from ..scoring.scores import UNSOLVED, Candidate, Scores
from ..scoring.search_state import SearchState
from .correction import corrected
from .districts import Districts
from .knapsack import Knapsack
from .linear_model import Moves, linear_moves
from .scope import Scopes

_TRIAL_CELLS = 40_000  # links times cases times the sets of moves that a round solves
_FEWEST_TRIALS = 3  # sets, however large the network
_FEW_DISTRICTS = 6  # up to this many, a descent counts as short
_REPAIR_PATIENCE = 3  # rounds of repair without a gain
_NEGLIGIBLE = 1e-3  # a smaller cut in the violation is no gain
_CORRECTIONS = 2  # of one round's model, each followed by a new choice of moves
_SUSPECTS = 8  # moves that a correction solves one by one
_FAIR_REPAIR = 0.5  # a round that leaves at most this share of the violation needs no correction
_KEPT_SAVINGS = (0.0, 0.3, 0.6, 0.8)  # the shares of a failed set's savings that are tried again


class Descent:
    def __init__(self, search: SearchState, tree: SupplyTree, rng: np.random.Generator) -> None:
        self._search, self._rng = search, rng
        self._meter, self._active = search.meter, search.active
        self._evaluator, self._incumbent = search.evaluator, search.incumbent
        self._scopes = Scopes(self._search, rng)
        self.districts = Districts(search.space.problem.network, tree, self._scopes, rng)

    @property
    def is_whole(self) -> bool:
        """Whether one linear model holds every decision."""
        return self._scopes.is_whole

    @property
    def is_short(self) -> bool:
        """Whether a descent is short enough to be run many times."""
        return len(self._scopes.open) <= _FEW_DISTRICTS * self._scopes.capacity

    def repair(self, design: Ints) -> Candidate:
        """Stops at the first design that holds in every case, or when it gets no nearer to one."""
        return self._in_every_case(design, lambda start: self._mend(start, _REPAIR_PATIENCE))

    def improve(self, design: Ints, patience: int = 2) -> Candidate:
        """Stops after `patience` rounds in a row without a gain, or one sweep of the districts."""
        if self._scopes.is_whole:
            return self._in_every_case(design, lambda start: self._settle(start, None, patience))
        return self._in_every_case(design, self._sweep)

    def improve_within(self, design: Ints, district: Bools) -> Candidate:
        """Looks for savings in `district` alone. Pipes that feed it may change to allow them."""
        return self._in_every_case(design, lambda start: self._settle(start, district, 1))

    def _in_every_case(self, design: Ints, walk: Callable[[Candidate], Candidate]) -> Candidate:
        best = self._incumbent.candidate(design)
        while len(self._scopes.open) and not self._meter.exhausted:
            revision = self._active.revision
            best = walk(best)
            self._incumbent.confirm()
            best = self._incumbent.candidate(best.design)
            if revision == self._active.revision or not best.violation:
                break
        return best

    def _mend(self, best: Candidate, patience: int) -> Candidate:
        return self._settle(best, None, patience, until_feasible=True)

    def _sweep(self, best: Candidate) -> Candidate:
        best = self._mend(best, _REPAIR_PATIENCE)
        for district in self.districts.draw(best.design):
            best = self._settle(self._mend(best, 1), district, 1)
        return best

    def _settle(
        self, best: Candidate, district: Bools | None, patience: int, until_feasible: bool = False
    ) -> Candidate:
        here, failures, revision, detour = best, 0, self._active.revision, False
        while failures < patience and not self._meter.exhausted:
            if until_feasible and not best.violation:
                break
            found, promising = self._round(here, best, district)
            if revision != self._active.revision:
                revision, found = self._active.revision, self._incumbent.candidate(found.design)
                best, promising = self._incumbent.candidate(best.design), None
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
        solved = self._evaluator.focus(here.design)
        if solved.violation.max() >= UNSOLVED:
            return here, None
        scope = self._scopes.choose(here.design, solved, district)
        moves = linear_moves(self._search, here.design, solved, scope)
        if not len(moves.cost):
            return here, None
        trials = max(_TRIAL_CELLS // solved.state.flow.size, _FEWEST_TRIALS)
        designs, scores = self._tried(here, best, moves, trials)

        def candidate(k: int) -> Candidate:
            return Candidate(designs[k], float(scores.cost[k]), float(scores.violation[k]))

        found = candidate(scores.order()[0])
        bar = min((c.cost for c in (found, best) if not c.violation), default=-np.inf)
        near = np.flatnonzero((scores.cost < bar) & (scores.violation > 0))
        if not len(near):
            return found, None
        return found, candidate(near[np.argmin(scores.violation[near] / (bar - scores.cost[near]))])

    def _tried(
        self, here: Candidate, best: Candidate, moves: Moves, trials: int
    ) -> tuple[Ints, Scores]:
        """The most promising sets of moves, solved. If all fail, the model is corrected."""
        ceiling, revision = np.inf if best.violation else best.cost, self._active.revision
        designs = here.design[None][:0]
        for corrections_left in range(_CORRECTIONS, -1, -1):
            knapsack = Knapsack(moves, self._rng, self._meter)
            chosen = knapsack.search()[:trials]
            tried = knapsack.moves.applied(here.design, chosen)
            first = self._incumbent.submit(tried, ceiling)
            designs = np.vstack([designs, tried])
            if first.violation.min() > 0 and (best.violation or len(self._active) > 1):
                # Savings that hold one by one may fail together. They must not undo a repair,
                # and a model of many cases is too dear to waste.
                thinned = self._thinned(chosen[first.order()[:_FEWEST_TRIALS]], knapsack.moves)
                designs = np.vstack([designs, knapsack.moves.applied(here.design, thinned)])
            scores = (
                first if len(designs) == len(tried) else self._incumbent.submit(designs, ceiling)
            )
            holds = scores.violation.min() <= _FAIR_REPAIR * here.violation
            if holds or not corrections_left or revision != self._active.revision:
                break
            stake = chosen[np.isfinite(first.violation)].sum(axis=0) * np.abs(knapsack.moves.cost)
            suspects = np.argsort(-stake)[: min(np.count_nonzero(stake), trials, _SUSPECTS)]
            truer = corrected(self._evaluator, here.design, moves, knapsack.picked[suspects])
            if truer is None:
                break
            moves = truer
        return designs, scores

    def _thinned(self, chosen: Bools, moves: Moves) -> Bools:
        """Each set with all its outlays, and from none to most of its savings."""
        sets = np.repeat(chosen, len(_KEPT_SAVINGS), axis=0)
        kept = self._rng.random(sets.shape) < np.tile(_KEPT_SAVINGS, len(chosen))[:, None]
        return sets & (kept | (moves.cost >= 0))
