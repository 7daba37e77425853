"""The stages of a search with hydraulic guidance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Bools, Ints
from .continuous.flow_search import FlowSearch
from .continuous.price_curves import PriceCurves
from .continuous.rerouting import Rerouting
from .discrete.descent import Descent
from .methods import METHODS
from .methods.context import DistrictContext, MethodContext
from .scoring.scores import Candidate
from .scoring.search_state import SearchState
from .scoring.space import GENE
from .settings import Effort, Settings

_REPAIR_SHARE = 0.85  # of the method's work
_PATIENCE = 3  # rounds of descent without a gain
_SHORTFALL_PRICE = 0.01  # what a broken metre adds to a rerouted design, as a share of its cost
_WORTH_REPAIR = 1.015  # the most that such a design may cost, against the one that it came from
_UPHILL = 0.007  # the mean share by which rerouting may go on from a dearer design
# The search is settled once repair has led back to the best design this often since the last gain:
# so many times, and so many more for each decision.
_RETURNS = {Effort.QUICK: (6, 0.1), Effort.STANDARD: (12, 0.2), Effort.THOROUGH: (40, 1.0)}
_FAIR_ROUNDING = 0.01  # rounding that adds less than this share of the cost needs no rerouting
# Rerouting is settled after so many tries without a gain, for each further such share.
_STALE_TRIES = {Effort.QUICK: 10, Effort.STANDARD: 40, Effort.THOROUGH: 200}
_FAIR_GAIN = 1e-4  # the share of the cost that a sweep of the districts must save to earn another


class GuidedSearch:
    """Flow patterns are rounded into seeds for the method, whose offspring are then repaired."""

    def __init__(self, search: SearchState, descent: Descent, rng: np.random.Generator) -> None:
        self._search, self._descent, self._rng = search, descent, rng
        self._space, self._meter = search.space, search.meter
        self._evaluator, self._incumbent = search.evaluator, search.incumbent
        curves = PriceCurves(search.space)
        self._flows = FlowSearch(search, curves, rng)
        self.rerouting = Rerouting(search, curves, rng)
        self._elite: list[Candidate] = []
        self._districts: list[Bools] = []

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

    @property
    def excess_rounding(self) -> float:
        """How far the best design lies above the relaxed ones, beyond what is fair."""
        best, relaxed = self._incumbent.best, self._flows.least_value
        if best.violation or relaxed <= 0:
            return 0.0
        return max((best.cost / relaxed - 1) / _FAIR_ROUNDING - 1, 0.0)

    def reroute(self, effort: Effort) -> None:
        """A walk from one rerouted design to the next, now and then to a dearer one."""
        here, stale, repaired = self._incumbent.best, 0, set()
        while stale < _STALE_TRIES[effort] * self.excess_rounding and not self._meter.exhausted:
            best, ceiling = self._incumbent.best, here.cost * _WORTH_REPAIR
            designs = self.rerouting.variants(here.design, ceiling)
            scores = self._incumbent.submit(designs)
            merit = scores.cost * (1 + _SHORTFALL_PRICE * scores.violation)
            keys = self._evaluator.keys(designs).tolist()
            fresh = [k for k in np.argsort(merit, kind="stable") if keys[k] not in repaired]
            if fresh and merit[fresh[0]] < ceiling:
                repaired.add(keys[fresh[0]])
                found = self._descent.improve(designs[fresh[0]], 1)
                self._elite.append(found)
                bar = here.cost * (1 + self._rng.exponential(_UPHILL))
                here = found if not found.violation and found.cost < bar else here
            stale = 0 if self._incumbent.best.beats(best) else stale + 1

    def _rounded(self, relaxed: Ints) -> Candidate:
        """If repair fails, widen it step by step towards a design that is known to hold."""
        found = self._descend(relaxed)
        if not found.violation or self._incumbent.best.violation:
            return found
        steps = np.arange(self._space.options.max(), dtype=GENE)[:, None]
        blends = np.vstack(
            [
                np.maximum(found.design, self._incumbent.best.design - steps),
                self._incumbent.best.design,
            ]
        )
        return self._descend(blends[self._incumbent.submit(blends).order()[0]])

    def _descend(self, design: Ints) -> Candidate:
        """A large network is only repaired here, and improved district by district later."""
        if self._descent.is_short:
            return self._descent.improve(design, _PATIENCE)
        return self._descent.repair(design)

    def _seeds(self) -> Ints:
        ranked = sorted([self._incumbent.best, *self._elite], key=lambda c: (c.violation, c.cost))
        seeds = np.vstack([[c.design for c in ranked], self._flows.designs()]).astype(GENE)
        return seeds[np.sort(np.unique(self._evaluator.keys(seeds), return_index=True)[1])]

    def breed(self, settings: Settings) -> None:
        """The method on the whole network."""
        bounds = self._space.narrowest, self._space.widest
        repair = _Repair(self._search, self._rng, self._descent.improve)
        context = MethodContext(self._search, self._rng, settings, *bounds, self._seeds(), repair)
        repair.guide(context)

    def breed_districts(self, settings: Settings) -> None:
        self._districts = self._descent.districts.draw(self._incumbent.best.design)
        self._breed_each(self._districts, settings)

    def breed_seams(self, settings: Settings) -> None:
        seams = self._descent.districts.seams(self._incumbent.best.design, self._districts)
        self._breed_each(seams, settings)

    def _breed_each(self, districts: list[Bools], settings: Settings) -> None:
        """The method on one district at a time. Other good designs lend it their sizes there."""
        meter = self._meter
        for done, district in enumerate(districts):
            decisions = self._descent.districts.decisions(district)
            improve = partial(self._descent.improve_within, district=district)
            if len(decisions) and not meter.exhausted:
                improve(self._incumbent.best.design)
                with meter.until(meter.part_way(1 / (len(districts) - done))):
                    repair = _Repair(self._search, self._rng, improve)
                    parts = settings, decisions, self._seeds(), repair
                    repair.guide(DistrictContext(self._search, self._rng, *parts))

    def deepen(self) -> None:
        """Descend from the best design for as long as that pays."""
        least = 0.0 if self._descent.is_short else _FAIR_GAIN
        while not self._meter.exhausted:
            before = self._incumbent.best
            after = self._descent.improve(before.design, 2 * _PATIENCE)
            if not after.beats(replace(before, cost=before.cost * (1 - least))):
                return


class _Repair:
    """Improves one of each batch of offspring, and ends the method once it is settled."""

    def __init__(
        self, search: SearchState, rng: np.random.Generator, improve: Callable[[Ints], Candidate]
    ) -> None:
        self._search, self._rng, self._improve = search, rng, improve
        self._began, self._work = search.meter.work, 0.0
        self._best, self._returns = search.incumbent.best, 0

    def guide(self, context: MethodContext) -> None:
        """Run the method of `context`."""
        self._context = context
        METHODS[context.settings.method](context)

    def __call__(self, offspring: Ints) -> Ints:
        meter, incumbent = self._search.meter, self._search.incumbent
        began = meter.work
        if len(offspring) and self._work <= _REPAIR_SHARE * (began - self._began):
            row = self._rng.integers(len(offspring))
            found = self._improve(offspring[row])
            offspring = offspring.copy()
            offspring[row] = found.design
            self._work += meter.work - began
            self._search.evaluator.focus(incumbent.best.design)
            self._count_return(found, incumbent.best)
        return offspring

    def _count_return(self, found: Candidate, best: Candidate) -> None:
        if best.beats(self._best):
            self._best, self._returns = best, 0
        elif not (found.violation or best.beats(found)):
            self._returns += 1
        least, per_gene = _RETURNS[self._context.settings.effort]
        self._context.is_settled = self._returns >= least + per_gene * self._context.genes
