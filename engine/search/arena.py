"""All that a search method sees: options per decision, a scorer, and when to stop."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from .evaluator import Evaluator, Scores
from .settings import Settings
from .space import GENE

PUBLISHED_GENERATIONS = 200
PUBLISHED_EVALUATIONS = 250_000
_PUBLISHED_PENALTY = 0.5
_GUIDED_POPULATION = 24

Guide = Callable[[Ints], Ints]


@dataclass
class Arena:
    """Gene `k` runs from `lower[k]` to `upper[k]`. `seeds` are designs to start from, best first.

    A `guide` may repair some rows of a batch of offspring. Without one, methods run as published.
    """

    evaluator: Evaluator
    rng: np.random.Generator
    settings: Settings
    lower: Ints
    upper: Ints
    seeds: Ints
    guide: Guide | None = None

    @property
    def genes(self) -> int:
        return len(self.lower)

    def population_size(self, published: int | None = None) -> int:
        """The thesis takes ten times the number of sizes."""
        usual = published or 10 * int(self.evaluator.options.max())
        return max(self.settings.population or (_GUIDED_POPULATION if self.guide else usual), 8)

    def published_penalty(self) -> float | None:
        """The lambda of CHC and the canonical GA."""
        return self.settings.penalty or (None if self.guide else _PUBLISHED_PENALTY)

    def random_designs(self, count: int) -> Ints:
        return self.rng.integers(self.lower, self.upper + 1, (count, self.genes)).astype(GENE)

    def first_population(self, size: int) -> Ints:
        """The seeds; then, if guided, near copies of them, and otherwise random designs."""
        seeds = np.clip(self.seeds[:size], self.lower, self.upper)
        others = self.random_designs(size - len(seeds))
        if self.guide and len(seeds):
            copies = seeds[self.rng.integers(len(seeds), size=len(others))]
            others = np.where(self.rng.random(others.shape) < 2 / self.genes, others, copies)
        return np.vstack([seeds, others]).astype(GENE)

    def repaired(self, offspring: Ints) -> Ints:
        return self.guide(offspring) if self.guide else offspring

    def score(self, designs: Ints, ceiling: Floats | float = math.inf) -> Scores:
        """Only a guided search saves the solving of designs above `ceiling`."""
        return self.evaluator.evaluate(designs, ceiling if self.guide else math.inf)

    def generations(self, published: int | None = None) -> Iterator[int]:
        """Counts until the work, the generations or the evaluations run out."""
        settings, evaluator = self.settings, self.evaluator
        most, budget = settings.generations, settings.max_evaluations
        if not (self.guide or most or budget):
            most, budget = published, None if published else PUBLISHED_EVALUATIONS
        last_design = evaluator.generated + (budget or math.inf)
        generation = 0
        while generation < (most or math.inf) and evaluator.generated < last_design:
            if evaluator.meter.exhausted:
                return
            yield generation
            generation += 1


class Population:
    """Designs with scores that stay current when the evaluator adds cases.

    With a `penalty`, designs rank by `cost * (1 + penalty * violation)`. Without one, every
    feasible design beats every infeasible one.
    """

    def __init__(self, arena: Arena, designs: Ints, penalty: float | None = None) -> None:
        self._arena, self._penalty = arena, penalty
        self.reset(designs)

    def __len__(self) -> int:
        return len(self.designs)

    def reset(self, designs: Ints) -> None:
        self.designs, self._revision = designs, self._arena.evaluator.revision
        self._scores = self._arena.score(designs)

    @property
    def scores(self) -> Scores:
        if self._revision != self._arena.evaluator.revision:
            self.reset(self.designs)
        return self._scores

    def fitness(self, scores: Scores) -> Floats:
        """Lower is better. Comparable between calls."""
        floor = float(self._arena.evaluator.space.cost.max(axis=1).sum())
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
        new = scores or self._arena.score(designs, self.fitness(self.scores).max())
        old, size = self.scores, len(self)
        pool = np.vstack([self.designs, designs])
        both = Scores(np.append(old.cost, new.cost), np.append(old.violation, new.violation))
        repeated = np.ones(len(pool), dtype=bool)
        repeated[np.unique(self._arena.evaluator.keys(pool), return_index=True)[1]] = False
        repeated[:size] = False
        kept = np.lexsort((self.fitness(both), repeated))[:size]
        self.designs, self._scores = pool[kept], both[kept]
        return int((kept >= size).sum())
