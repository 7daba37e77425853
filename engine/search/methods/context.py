"""All that a search method sees: options per decision, a scorer, and when to stop."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from ...arrays import Floats, Ints
from ..scoring.scores import Scores
from ..scoring.search_state import SearchState
from ..scoring.space import GENE
from ..settings import Settings

PUBLISHED_GENERATIONS = 200  # of the thesis's DE and GA
PUBLISHED_EVALUATIONS = 250_000  # of CHC and the canonical GA
_PUBLISHED_PENALTY = 0.5  # their lambda
_GUIDED_POPULATION = 24  # repair is dear, and its offspring are good
_FEWEST_MEMBERS = 8  # DE draws six others for each

Guide = Callable[[Ints], Ints]


class MethodContext:
    """Gene `k` runs from `lower[k]` to `upper[k]`. `seeds` are designs to start from, best first.

    A `guide` may repair some rows of a batch of offspring. Without one, methods run as published.
    `cost` is that of each option of each gene.
    """

    def __init__(
        self,
        search: SearchState,
        rng: np.random.Generator,
        settings: Settings,
        lower: Ints,
        upper: Ints,
        seeds: Ints,
        guide: Guide | None = None,
    ) -> None:
        self.rng, self.settings, self.guide = rng, settings, guide
        self.lower, self.upper, self.seeds = lower, upper, seeds
        self.cost, self.keys, self.spend = (
            search.space.cost,
            search.evaluator.keys,
            search.meter.spend,
        )
        self._meter, self._active, self._incumbent = search.meter, search.active, search.incumbent
        self._counts = search.evaluator.counts
        self.is_settled = False  # set by a guide that sees no more to gain

    @property
    def genes(self) -> int:
        return len(self.lower)

    @property
    def exhausted(self) -> bool:
        return self.is_settled or self._meter.exhausted

    @property
    def revision(self) -> int:
        """Scores from an earlier revision no longer hold."""
        return self._active.revision

    @property
    def best_design(self) -> Ints:
        return self._incumbent.best.design

    def count_unscored(self, designs: int) -> None:
        self._counts.generated += designs

    def population_size(self, published: int | None = None) -> int:
        """The thesis takes ten times the number of sizes."""
        usual = published or 10 * self.cost.shape[1]
        return max(
            self.settings.population or (_GUIDED_POPULATION if self.guide else usual),
            _FEWEST_MEMBERS,
        )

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
        return self._incumbent.submit(designs, ceiling if self.guide else math.inf)

    def generations(self, published: int | None = None) -> Iterator[int]:
        """Counts until the work, the generations or the evaluations run out."""
        settings = self.settings
        most, budget = settings.generations, settings.max_evaluations
        if not (self.guide or most or budget):
            most, budget = published, None if published else PUBLISHED_EVALUATIONS
        last_design = self._counts.generated + (budget or math.inf)
        generation = 0
        while generation < (most or math.inf) and self._counts.generated < last_design:
            if self.exhausted:
                return
            yield generation
            generation += 1


class DistrictContext(MethodContext):
    """The genes are some `decisions`. All others are held as they are in the best design."""

    def __init__(
        self,
        search: SearchState,
        rng: np.random.Generator,
        settings: Settings,
        decisions: Ints,
        seeds: Ints,
        guide: Guide,
    ) -> None:
        """`seeds` are whole designs, and `guide` repairs whole designs."""
        space, self._decisions = search.space, decisions
        bounds = space.narrowest[decisions], space.widest[decisions]
        super().__init__(search, rng, settings, *bounds, seeds[:, decisions], guide)
        self.cost = space.cost[decisions]
        self.keys = lambda designs: search.evaluator.keys(self._whole(designs))
        self._cost_of = space.cost_of
        self._held, self._changes = self._incumbent.best.design.copy(), 0
        self._held[decisions] = 0

    def _whole(self, designs: Ints) -> Ints:
        whole = np.tile(self._held, (*designs.shape[:-1], 1))
        whole[..., self._decisions] = designs
        return whole

    @property
    def revision(self) -> int:
        return super().revision + self._changes

    @property
    def best_design(self) -> Ints:
        return super().best_design[self._decisions]

    def population_size(self, published: int | None = None) -> int:
        return max(self.settings.population or 0, _FEWEST_MEMBERS)

    def repaired(self, offspring: Ints) -> Ints:
        """A repair that makes a better design by changing a feeder main changes what is held."""
        offspring = super().repaired(self._whole(offspring))[:, self._decisions]
        held = self._incumbent.best.design.copy()
        held[self._decisions] = 0
        if not np.array_equal(held, self._held):
            self._held, self._changes = held, self._changes + 1
        return offspring

    def score(self, designs: Ints, ceiling: Floats | float = math.inf) -> Scores:
        """Costs are those of the district alone."""
        others = self._cost_of(self._held) - self.cost[:, 0].sum()
        scores = super().score(self._whole(designs), ceiling + others)
        return Scores(scores.cost - others, scores.violation)
