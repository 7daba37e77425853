"""The stages of a search with hydraulic guidance."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .continuous.flow_search import FlowSearch
from .discrete.descent import Descent
from .methods import METHODS
from .methods.context import MethodContext
from .scoring.scores import Candidate
from .scoring.search_state import SearchState
from .scoring.space import GENE
from .settings import Settings

_REPAIR_SHARE = 0.85  # of the method's work
_PATIENCE = 3  # rounds of descent without a gain


class GuidedSearch:
    """Flow patterns are rounded into seeds for the method, whose offspring are then repaired."""

    def __init__(self, search: SearchState, descent: Descent, rng: np.random.Generator) -> None:
        self._search, self._descent, self._rng = search, descent, rng
        self._space, self._meter = search.space, search.meter
        self._evaluator, self._incumbent = search.evaluator, search.incumbent
        self._flows = FlowSearch(self._search, rng)
        self._elite: list[Candidate] = []
        self._repair_work = self._search_began = 0.0

    def search_flows(self) -> None:
        self._flows.evolve()

    def round_relaxed(self, last_share: float) -> None:
        """On a large network the best one alone is a long job, and may run on to `last_share`."""
        meter = self._meter
        with meter.until(last_share):
            self._elite.append(self._rounded(self._flows.rounded_in_steps(0)))
        for rank in range(1, len(self._flows.designs())):
            if not meter.exhausted:
                self._elite.append(self._rounded(self._flows.rounded_in_steps(rank)))

    def _rounded(self, relaxed: Ints) -> Candidate:
        """If repair fails, widen it step by step towards a design that is known to hold."""
        found = self._descent.improve(relaxed, _PATIENCE)
        if not found.violation or self._incumbent.best.violation:
            return found
        steps = np.arange(self._space.options.max(), dtype=GENE)[:, None]
        blends = np.vstack(
            [
                np.maximum(found.design, self._incumbent.best.design - steps),
                self._incumbent.best.design,
            ]
        )
        return self._descent.improve(blends[self._incumbent.submit(blends).order()[0]], _PATIENCE)

    def breed(self, settings: Settings) -> None:
        ranked = sorted([self._incumbent.best, *self._elite], key=lambda c: (c.violation, c.cost))
        seeds = np.vstack([[c.design for c in ranked], self._flows.designs()]).astype(GENE)
        seeds = seeds[np.sort(np.unique(self._evaluator.keys(seeds), return_index=True)[1])]
        self._search_began, self._repair_work = self._meter.work, 0.0
        bounds = self._space.narrowest, self._space.widest
        METHODS[settings.method](
            MethodContext(self._search, self._rng, settings, *bounds, seeds, self._repair)
        )

    def _repair(self, offspring: Ints) -> Ints:
        meter = self._meter
        began = meter.work
        if len(offspring) and self._repair_work <= _REPAIR_SHARE * (began - self._search_began):
            row = self._rng.integers(len(offspring))
            offspring = offspring.copy()
            offspring[row] = self._descent.improve(offspring[row]).design
            self._repair_work += meter.work - began
            self._evaluator.focus(self._incumbent.best.design)
        return offspring

    def deepen(self) -> None:
        """Descend from the best design for as long as that pays."""
        while not self._meter.exhausted:
            before = self._incumbent.best
            if not self._descent.improve(before.design, 2 * _PATIENCE).beats(before):
                return
