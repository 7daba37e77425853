"""A population of scored designs, and its survival."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ..scoring.scores import Scores
from .context import MethodContext


class Population:
    """Designs with scores that stay current when cases become active.

    With a `penalty`, designs rank by `cost * (1 + penalty * violation)`. Without one, every
    feasible design beats every infeasible one.
    """

    def __init__(self, context: MethodContext, designs: Ints, penalty: float | None = None) -> None:
        self._context, self._penalty = context, penalty
        self.reset(designs)

    def __len__(self) -> int:
        return len(self.designs)

    def reset(self, designs: Ints) -> None:
        self.designs, self._revision = designs, self._context.revision
        self._scores = self._context.score(designs)

    @property
    def scores(self) -> Scores:
        if self._revision != self._context.revision:
            self.reset(self.designs)
        return self._scores

    def fitness(self, scores: Scores) -> Floats:
        """Lower is better. Comparable between calls."""
        floor = float(self._context.cost.max(axis=1).sum())
        if self._penalty:
            # A design that buys nothing must still pay for what it breaks.
            fine = np.maximum(scores.cost, 0.01 * floor) * self._penalty * scores.violation
            return scores.cost + fine
        return np.where(scores.violation > 0, (floor + 1) * (1 + scores.violation), scores.cost)

    def order(self) -> Ints:
        return np.argsort(self.fitness(self.scores), kind="stable")

    def replace(self, rows: Ints, designs: Ints, scores: Scores) -> None:
        self.designs[rows] = designs
        self._scores.cost[rows], self._scores.violation[rows] = scores.cost, scores.violation

    def merge(self, designs: Ints, scores: Scores | None = None) -> int:
        """The best of old and new survive, each once. Returns how many newcomers did."""
        if not len(designs):
            return 0
        new = scores or self._context.score(designs, self.fitness(self.scores).max())
        old, size = self.scores, len(self)
        pool = np.vstack([self.designs, designs])
        both = Scores(np.append(old.cost, new.cost), np.append(old.violation, new.violation))
        repeated = np.ones(len(pool), dtype=bool)
        repeated[np.unique(self._context.keys(pool), return_index=True)[1]] = False
        repeated[:size] = False
        kept = np.lexsort((self.fitness(both), repeated))[:size]
        self.designs, self._scores = pool[kept], both[kept]
        return int((kept >= size).sum())
