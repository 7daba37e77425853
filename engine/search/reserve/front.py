"""The designs found so far, and the search that adds to them at a given budget."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Ints
from ..scoring.search_state import SearchState
from .annealing import Annealing, suits_annealing
from .ascent import Ascent
from .evolution import evolved
from .kicks import Kicks
from .rating import Rated, Rater

_PATIENCE, _KICK_PATIENCE = 6, 2  # rounds of exchange without a gain
_STALE_KICKS = 200  # without a gain, after which a budget is left
_FEW_DISTRICTS = 3  # beyond this, more rounds of exchange gain more than kicks do
_FEW_DECISIONS = 16  # up to this many, evolution takes the place of the kicks
_MOST_EVOLUTIONS = 6  # for one budget
_ANNEALING = 0.5  # its share of the work that is left once the first design has settled
_MOST_ACTIVATIONS = 8  # times that one design is mended for idle cases that it breaks
# Where each kind of kick ends in a draw from 0 to 1. The rest underspend.
_LEVELLING, _SHIFTING, _OVERSHOOTING = 0.35, 0.55, 0.78
_OVERSPENDING = (1.03, 1.2)  # times the budget, before cutting back to it
_UNDERSPENDING = (0.1, 0.6)  # the share of the money above the least cost that is spent anew


class Front:
    """Every design in `found` holds in every case, idle or not."""

    def __init__(self, search: SearchState, cheapest: Ints, rng: np.random.Generator) -> None:
        self._search, self._meter, self._rng = search, search.meter, rng
        self._rater = rater = Rater(search)
        self._ascent, self._kicks = Ascent(rater, rng), Kicks(search, rng)
        start = rater.rate(cheapest[None], cold=True)[0]
        # The final check has passed it, and that outranks the search's tighter slack.
        self.cheapest = Rated(cheapest, start.cost, 0.0, start.resilience)
        self.found = [self.cheapest]

    def best_within(self, budget: float) -> Rated:
        return min(self.found, key=lambda rated: rated.rank(budget))

    def undominated(self) -> list[Rated]:
        """From the cheapest up."""
        kept: list[Rated] = []
        for rated in sorted(self.found, key=lambda r: (r.cost, -r.resilience)):
            if not kept or rated.rank(math.inf) < kept[-1].rank(math.inf):
                kept.append(rated)
        return kept

    def strike_off(self, rated: Rated) -> None:
        self.found = [other for other in self.found if other is not rated]

    def enumerate(self) -> None:
        """Rate every design of a tiny problem, in every case."""
        search, options = self._search, self._search.space.options
        search.incumbent.activate(search.active.idle)
        place = np.cumprod([1, *options[:-1]])
        designs = np.arange(int(options.prod()))[:, None] // place % options
        self.found += [r for r in self._rater.rate(designs, cold=True) if not r.violation]

    def reach(self, budget: float) -> None:
        """A first design for `budget`, by spending on the best cheaper one."""
        start = self._rater.rate_one(self.best_within(budget).design)
        self._admit(self._ascent.spend(start, budget), budget)

    def mend(self, design: Ints, budget: float) -> None:
        mended = self._ascent.exchange(self._rater.rate_one(design), budget, _KICK_PATIENCE)
        self._admit(mended, budget)

    def improve(self, budget: float, anneals: bool = False) -> None:
        """Until the meter is exhausted, or nothing gains any more.

        Annealing forgets where it started, so it is for a budget with no neighbours to learn from.
        """
        self.reach(budget)
        if np.count_nonzero(self._search.space.options > 1) <= _FEW_DECISIONS:
            self._evolve(budget)
            return
        if self._ascent.districts <= _FEW_DISTRICTS:
            # Limits on flow stop careful spending early, and are quicker to mend afterwards.
            start = self._rater.rate_one(self.best_within(budget).design)
            self.mend(self._ascent.spend(start, budget, heeds_limits=False).design, budget)
        self._settle(budget)
        if anneals:
            self._anneal(budget)
        stale = 0
        while stale < _STALE_KICKS and not self._meter.exhausted:
            best = self.best_within(budget)
            if self._ascent.districts > _FEW_DISTRICTS:
                self._settle(budget)
            else:
                self.mend(self._kicked(best, budget), budget)
                if self.best_within(budget) is not best:
                    self._settle(budget)
            stale = (stale + 1) * (self.best_within(budget) is best)

    def _evolve(self, budget: float) -> None:
        for _ in range(_MOST_EVOLUTIONS):
            if not self._meter.exhausted:
                self.mend(evolved(self._rater, budget, self._rng).design, budget)

    def _anneal(self, budget: float) -> None:
        start = self.best_within(budget)
        if suits_annealing(self._search) and start.resilience > 0 and 0 < budget < math.inf:
            with self._meter.until(self._meter.part_way(_ANNEALING)):
                found = Annealing(self._rater, start, budget, self._rng).run()
            self.mend(found.design, budget)

    def _settle(self, budget: float) -> None:
        best, patience = self.best_within(budget), round(_PATIENCE * self._ascent.districts)
        start = self._rater.rate_one(best.design)
        self._admit(self._ascent.exchange(start, budget, patience), budget)

    def _kicked(self, best: Rated, budget: float) -> Ints:
        ascent, rng, draw = self._ascent, self._rng, self._rng.random()
        if draw < _LEVELLING or math.isinf(budget):
            return self._kicks.levelled(best.design)
        if draw < _SHIFTING:
            return self._kicks.shifted(best.design)
        start = self._rater.rate_one(best.design)
        if draw < _OVERSHOOTING:
            more = budget * rng.uniform(*_OVERSPENDING)
            dearer = self.best_within(more)
            if dearer is best or rng.random() < 0.5:
                dearer = ascent.spend(start, more, heeds_limits=False)
            return dearer.design
        less = best.cost - (best.cost - self.cheapest.cost) * rng.uniform(*_UNDERSPENDING)
        return ascent.spend(ascent.exchange(start, less, 1), budget, heeds_limits=False).design

    def _admit(self, rated: Rated, budget: float) -> None:
        """Keep a design that none found dominates, once it holds in the idle cases too."""
        for _ in range(_MOST_ACTIVATIONS):
            rival = self.best_within(rated.cost)
            if rated.violation or rival.rank(rated.cost) <= rated.rank(rated.cost):
                return
            with self._meter.unhurried():
                self._search.evaluator.focus(rated.design)
                if not self._search.incumbent.activate_broken(rated.design):
                    self.found.append(rated)
                    return
            start = self._rater.rate_one(rated.design)
            rated = self._ascent.exchange(start, budget, _KICK_PATIENCE)
