"""The stages of a search with hydraulic guidance."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .arena import Arena
from .descent import Descent
from .evaluator import Candidate, Evaluator
from .flow_search import FlowSearch
from .methods import METHODS
from .settings import Settings
from .space import GENE

_REPAIR_SHARE = 0.85  # of the method's work
_PATIENCE = 3


class GuidedSearch:
    """Flow patterns are rounded into seeds for the method, whose offspring are then repaired."""

    def __init__(self, evaluator: Evaluator, descent: Descent, rng: np.random.Generator) -> None:
        self._evaluator, self._descent, self._rng = evaluator, descent, rng
        self._flows = FlowSearch(evaluator, rng)
        self._elite: list[Candidate] = []
        self._repair_work = self._search_began = 0.0

    def search_flows(self) -> None:
        self._flows.evolve()

    def round_drafts(self, last_share: float) -> None:
        """On a large network the best draft alone is a long job, and may run on to `last_share`."""
        meter = self._evaluator.meter
        with meter.until(last_share):
            self._elite.append(self._rounded(self._flows.dived(0)))
        for rank in range(1, len(self._flows.designs())):
            if not meter.exhausted:
                self._elite.append(self._rounded(self._flows.dived(rank)))

    def _rounded(self, draft: Ints) -> Candidate:
        """If repair fails, widen the draft step by step towards a design that is known to hold."""
        evaluator = self._evaluator
        found = self._descent.improve(draft, _PATIENCE)
        if not found.violation or evaluator.best.violation:
            return found
        steps = np.arange(evaluator.options.max(), dtype=GENE)[:, None]
        blends = np.vstack(
            [np.maximum(found.design, evaluator.best.design - steps), evaluator.best.design]
        )
        return self._descent.improve(blends[evaluator.evaluate(blends).order()[0]], _PATIENCE)

    def search(self, settings: Settings) -> None:
        evaluator = self._evaluator
        ranked = sorted([evaluator.best, *self._elite], key=lambda c: (c.violation, c.cost))
        seeds = np.vstack([[c.design for c in ranked], self._flows.designs()]).astype(GENE)
        seeds = seeds[np.sort(np.unique(evaluator.keys(seeds), return_index=True)[1])]
        self._search_began, self._repair_work = evaluator.meter.work, 0.0
        bounds = 0 * evaluator.options, evaluator.options - 1
        METHODS[settings.method](
            Arena(evaluator, self._rng, settings, *bounds, seeds, self._repair)
        )

    def _repair(self, offspring: Ints) -> Ints:
        meter = self._evaluator.meter
        began = meter.work
        if len(offspring) and self._repair_work <= _REPAIR_SHARE * (began - self._search_began):
            row = self._rng.integers(len(offspring))
            offspring = offspring.copy()
            offspring[row] = self._descent.improve(offspring[row]).design
            self._repair_work += meter.work - began
            self._evaluator.focus(self._evaluator.best.design)
        return offspring

    def deepen(self) -> None:
        """Descend from the best design for as long as that pays."""
        evaluator = self._evaluator
        while not evaluator.meter.exhausted:
            before = evaluator.best
            if not self._descent.improve(before.design, 2 * _PATIENCE).beats(before):
                return
