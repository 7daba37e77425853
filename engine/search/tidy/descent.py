"""A descent whose moves are stretches, within a palette of sizes."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Ints
from ...partition.zones import SupplyTree
from ..discrete.descent import Descent
from ..discrete.knapsack import Knapsack
from ..discrete.scope import Scope
from ..scoring.scores import UNSOLVED, Candidate
from ..scoring.search_state import SearchState
from .space import TidySpace
from .stretches import modelled, stretches

_TRIAL_CELLS = 40_000  # links times cases times the sets of moves that a round solves
_FEWEST_TRIALS = 3  # sets, however large the network
_FRINGE = 3  # decisions along a run, beyond a district, that may widen to match it
_KICKS = (1, 4)  # the range of the moves in one kick


class TidyDescent(Descent):
    """`palette` marks the catalog rows that a move may buy, as `TidySpace.bought` does."""

    def __init__(
        self, search: SearchState, space: TidySpace, tree: SupplyTree, rng: np.random.Generator
    ) -> None:
        super().__init__(search, tree, rng)
        self._tidy = space
        self.palette: Bools = np.ones(space.option_of.shape[1], dtype=bool)

    def kicked(self, design: Ints) -> Ints:
        """A few moves made whatever they break, for the descent to make up for."""
        moves = stretches(self._search, self._tidy, design, 0 * design, self.palette, self._rng)
        if not len(moves.cost):
            return design
        # Savings are likelier, and so are long moves, which a descent is slow to find.
        odds = np.where(moves.cost < 0, 4.0, 1.0) * np.diff(moves.made.indptr)
        drawn = self._rng.choice(len(odds), self._rng.integers(*_KICKS), p=odds / odds.sum())
        return moves.applied(design, drawn[np.unique(moves.piece[drawn], return_index=True)[1]])

    def _floor(self, design: Ints, scope: Scope) -> Ints:
        space = self._tidy
        inside = np.zeros(len(design), dtype=bool)
        inside[scope.decisions] = True
        for _ in range(_FRINGE):
            inside[space.joints[inside[space.joints].any(axis=1)]] = True
        floor = np.where(inside, design, space.options)
        floor[scope.decisions[scope.may_shrink]] = 0
        return floor

    def _round(
        self, here: Candidate, best: Candidate, district: Bools | None
    ) -> tuple[Candidate, Candidate | None]:
        design, search = here.design, self._search
        solved = search.evaluator.focus(design)
        if solved.violation.max() >= UNSOLVED:
            return here, None
        scope = self._scopes.choose(design, solved, district)
        floor = self._floor(design, scope)
        moves = stretches(search, self._tidy, design, floor, self.palette, self._rng)
        if not len(moves.cost):
            return here, None
        model = modelled(search, design, solved, scope.columns, moves)
        knapsack = Knapsack(model, self._rng, search.meter)
        most = max(_TRIAL_CELLS // solved.state.flow.size, _FEWEST_TRIALS)
        sets = [knapsack.moves.option[chosen] for chosen in knapsack.search()[:most]]
        # In loops a set may fail where half of it holds, and a move may hold against its forecast.
        sets += [own[(moves.cost[own] > 0) | (self._rng.random(len(own)) < 0.5)] for own in sets]
        short = -(model.slack[:, None] + model.effect).min(axis=0, initial=0.0)
        likeliest = np.lexsort((moves.cost, short, moves.cost >= 0))[: min(most, len(sets))]
        designs = np.array([moves.applied(design, own) for own in [*sets, *likeliest[:, None]]])
        scores = search.incumbent.submit(designs, np.inf if best.violation else best.cost)
        ranked = [
            Candidate(designs[k], float(scores.cost[k]), float(scores.violation[k]))
            for k in scores.order()
        ]
        bar = min((c.cost for c in (ranked[0], best) if not c.violation), default=-np.inf)
        near = [c for c in ranked if c.violation and c.cost < bar]
        return ranked[0], min(near, key=lambda c: c.violation / (bar - c.cost), default=None)
