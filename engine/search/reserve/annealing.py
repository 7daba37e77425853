"""Population annealing on true solves, for a network of some dozens of pipes.

Its good designs differ in the routes of their mains, and so in too many pipes for a kick to lead
from one to the next. Many chains cool side by side, and the better ones replace the worse. Money
has a price, which is steered so that the chains spend the budget.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ..scoring.search_state import SearchState
from .rating import Rated, Rater

_MOST_DECISIONS = 120  # beyond this, one change a solve is too slow a way forward
_MOST_CELLS = 1_500  # links times active cases, likewise
_CHAINS = 128  # designs that cool side by side
_STEPS = (3, 25)  # for each decision: the fewest that are worth taking, and the most
_DRAWS = 8  # changes forecast for each chain in a step, of which one is solved
_DOUBT = 2.0  # the noise on those forecasts, in temperatures
_HEAT = (0.15, 0.015)  # the first and the last temperature, in one decision's share of resilience
_FINE = 2.0  # for a metre of violation, in one decision's share of resilience and of money
_FIRST_PRICE = 0.5  # of the whole budget, as a share of the resilience
_STEERING = 0.5  # the price's change in a step, over the share by which the budget is missed
_MOST_MISSED = 0.1  # the largest such share that counts
_REFOCUS = 20  # steps between two changes of the flows that solves start from
_AREAS = 2_000  # that changes are drawn from
_AREA_DECISIONS = 12  # the most in one of them


def suits_annealing(search: SearchState) -> bool:
    cells = len(search.nodal.start) * len(search.active)
    return len(search.space.options) <= _MOST_DECISIONS and cells <= _MOST_CELLS


@dataclass(frozen=True)
class _Chains:
    """A row each. `surplus` by node and `dissipated` by decision are shares of the spare power."""

    design: Ints
    cost: Floats
    violation: Floats
    resilience: Floats
    surplus: Floats
    dissipated: Floats

    def only(self, rows: Ints) -> _Chains:
        return _Chains(*(getattr(self, field.name)[rows] for field in fields(self)))

    def adopt(self, others: _Chains, rows: Bools) -> None:
        for field in fields(self):
            getattr(self, field.name)[rows] = getattr(others, field.name)[rows]

    def best_within(self, budget: float) -> Rated:
        over = np.maximum(self.cost - budget, 0.0)
        top = np.lexsort((-self.resilience, self.violation, over))[0]
        figures = self.cost[top], self.violation[top], self.resilience[top]
        return Rated(self.design[top].copy(), *map(float, figures))


class Annealing:
    """From `start`, which has some resilience, for a `budget` that is finite and above zero."""

    def __init__(self, rater: Rater, start: Rated, budget: float, rng: np.random.Generator) -> None:
        self._rater, self._search, self._rng = rater, rater.search, rng
        self._start, self._budget = start, budget
        self._space = space = rater.search.space
        self._open = np.flatnonzero(space.options > 1)
        self._price = _FIRST_PRICE * start.resilience / budget
        self._heat = self._heat_at(0.0)
        area = space.table.area
        loss, _ = space.table.law.loss(area.mean(axis=1, keepdims=True) + 0 * area)
        self._log_resistance = np.log(space.members @ loss)
        self._areas, self._anchors = self._drawn_areas()

    def run(self) -> Rated:
        """The best design met. It ends with the stage, or at once if that is too short to cool."""
        meter, best = self._search.meter, self._start
        self._search.evaluator.focus(best.design)
        chains = self._solved(best.design[None]).only(np.zeros(_CHAINS, dtype=np.intp))
        fewest, most = (count * len(self._open) for count in _STEPS)
        began, whole = meter.work, meter.work_left
        for step in range(most):
            if meter.exhausted or (step == 1 and (meter.work - began) * fewest > whole):
                break
            chains = self._cooled(chains, max(step / most, 1 - meter.work_left / whole))
            if step % _REFOCUS == 0:
                self._search.evaluator.focus(chains.design[self._worth(chains).argmax()])
            tried = self._solved(self._changed(chains))
            tolerance = self._heat * self._rng.exponential(size=_CHAINS)
            chains.adopt(tried, self._worth(tried) > self._worth(chains) - tolerance)
            missed = np.clip(chains.cost.mean() / self._budget - 1, -_MOST_MISSED, _MOST_MISSED)
            self._price *= np.exp(_STEERING * missed)
            best = min(best, tried.best_within(self._budget), key=lambda r: r.rank(self._budget))
        return best

    def _heat_at(self, done: float) -> float:
        first, last = _HEAT
        return first * (last / first) ** done * self._start.resilience / len(self._open)

    def _worth(self, chains: _Chains) -> Floats:
        fine = _FINE * (self._start.resilience + self._price * self._budget) / len(self._open)
        return chains.resilience - self._price * chains.cost - fine * chains.violation

    def _cooled(self, chains: _Chains, done: float) -> _Chains:
        """Each chain is copied in proportion to its Boltzmann weight for the fall in heat."""
        warmer, self._heat = self._heat, self._heat_at(done)
        merit = (1 / self._heat - 1 / warmer) * self._worth(chains)
        summed = np.cumsum(np.exp(merit - merit.max()))
        marks = (np.arange(_CHAINS) + self._rng.random()) / _CHAINS
        return chains.only(np.searchsorted(summed, summed[-1] * marks))

    def _solved(self, designs: Ints) -> _Chains:
        batch, network = self._rater.solve(designs), self._space.problem.network
        head, flow, pipes = batch.base.head, batch.base.flow, slice(len(network.pipes))
        with np.errstate(invalid="ignore", over="ignore"):
            lost = np.abs((head[network.start[pipes]] - head[network.end[pipes]]) * flow[pipes])
            powers = batch.powers.surplus, self._space.members @ np.nan_to_num(lost)
            shares = [np.nan_to_num(power / batch.powers.available).T for power in powers]
        return _Chains(designs, batch.cost, batch.violation, batch.resilience, *shares)

    def _drawn_areas(self) -> tuple[Bools, Ints]:
        """Connected sets of decisions, a row each, and a decision in or beside each set."""
        rng, each, members = self._rng, np.arange(_AREAS), self._space.members
        touched = members @ abs(self._rater.resilience.inflow[:, : members.shape[1]]).T
        adjacent = (touched @ touched.T).toarray() > 0
        size = np.exp(rng.uniform(0, np.log(_AREA_DECISIONS + 1), _AREAS)).astype(int)
        areas, first = np.zeros((_AREAS, len(adjacent)), dtype=bool), rng.choice(self._open, _AREAS)
        areas[each, first], near = True, adjacent[first]
        anchors = (near * rng.random(areas.shape)).argmax(axis=1)
        for count in range(1, _AREA_DECISIONS):
            joining = ((near & ~areas) * rng.random(areas.shape)).argmax(axis=1)
            grows = (count < size) & near[each, joining]
            areas[each, joining] |= grows
            near |= adjacent[joining] & grows[:, None]
        return areas, anchors

    def _drawn_changes(self, now: Ints) -> Ints:
        """By draw and chain: an area shifted, whole or where it is like its anchor, or levelled."""
        rng, shape = self._rng, (_DRAWS, _CHAINS, 1)
        area = rng.integers(_AREAS, size=shape[:2])
        anchor = now[np.arange(_CHAINS), self._anchors[area]][..., None]
        kind, shift = rng.integers(8, size=shape), rng.choice((-1, 1), shape)
        shifted = shift * ((kind < 2) | (now == anchor))
        change = np.where(kind < 4, shifted, anchor + shift * (kind == 7) - now)
        return np.clip(now + change * self._areas[area], 0, self._space.widest)

    def _changed(self, chains: _Chains) -> Ints:
        """For each chain, the most promising of a few changes.

        A pipe's loss is taken to grow with the logarithm of its resistance, which lies between
        keeping its flow and keeping its heads.
        """
        designs, (decisions, options) = self._drawn_changes(chains.design), self._space.cost.shape
        self._search.meter.spend(timings.CHAIN_FORECAST(designs.size))
        uniformity = self._rater.uniformity(designs.reshape(-1, decisions)).T
        resistance = self._log_resistance.take(designs + np.arange(decisions) * options)
        promise = np.einsum("dcn,cn->dc", uniformity.reshape(_DRAWS, _CHAINS, -1), chains.surplus)
        promise -= np.einsum("dcn,cn->dc", resistance, chains.dissipated)
        promise -= self._price * self._space.cost_of(designs)
        promise += _DOUBT * self._heat * self._rng.gumbel(size=promise.shape)
        promise[(designs == chains.design).all(axis=2)] = -np.inf
        return designs[promise.argmax(axis=0), np.arange(_CHAINS)]
