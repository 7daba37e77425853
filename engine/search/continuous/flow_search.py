"""Evolves the pattern of flow, on continuous sizes.

The cheapest sizes for a given pattern are nearly a convex problem, and the relaxation finds
them. What is left to search is which routes carry the water, zone boundaries included.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csgraph

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...partition.zones import routes
from ..scoring.search_state import SearchState
from .price_curves import PriceCurves
from .relaxation import Relaxation, RelaxedDesigns

_ROUNDS = 100  # of the relaxation, for each start and each child
_LINKS_PER_ROUND = 35  # prices need more rounds to settle across a large network
_MOST_ROUNDS = 400  # however large it is
_FEWEST_STARTS = 6  # scattered starts, even where a batch holds fewer
_BATCH_CELLS = 16_000  # links times cases times designs that descend together
_WIDEST_BATCH = 48  # designs, however small the network
_KEPT = 12  # the size of the population
_SCATTER = (0.3, 3.0)  # large networks do best from even sizes, small ones from varied
_CLOSING_BIAS = 6.0  # the cut in log price that all but closes a main
_DISTINCT = 0.05  # patterns of flow closer than this share count as one
_STALE_CHILDREN = 600  # children without a gain, after which the search ends
_FEWEST_PIPES_TO_ANNEAL = 600  # fewer gain more from breeding
_BEFORE_ANNEALING = 0.35  # the share of the work that first settles the trunk mains by breeding
_ANNEALING = 0.65  # the share of the rest that annealing takes
_HEAT = (3.0, 1.0)  # the spread of the noise in log price, at first and at last
_SPELL = 50  # rounds at one heat
_MOST_ACTIVATIONS = 7  # passes that look for governing cases before the search begins
_MOST_CELLS = 1_000_000  # decisions times cases, beyond which those passes stop


class FlowSearch:
    def __init__(self, search: SearchState, curves: PriceCurves, rng: np.random.Generator) -> None:
        self._search, self._rng = search, rng
        self._space = space = search.space
        self._meter, self._active = search.meter, search.active
        self._evaluator, self._incumbent = search.evaluator, search.incumbent
        self._network = space.problem.network
        self._curves = curves
        self._relaxation = Relaxation(self._search, self._curves)
        graph = routes(self._network)
        self._graph = graph + graph.T
        self._relaxed: RelaxedDesigns | None = None
        links = len(self._network.links)
        self._rounds = int(np.clip(links // _LINKS_PER_ROUND, _ROUNDS, _MOST_ROUNDS))

    @property
    def _batch(self) -> int:
        cells = len(self._network.links) * len(self._active)
        return int(np.clip(_BATCH_CELLS // cells, 1, _WIDEST_BATCH))

    def _scattered(self, count: int) -> Floats:
        middle = (self._curves.lowest + self._curves.highest) / 2
        return middle + np.geomspace(*_SCATTER, count) * self._rng.standard_normal(
            (len(middle), count)
        )

    def _begin(self, level: Floats) -> None:
        """First find the cases that govern a cheap design, then descend from each column."""
        for _ in range(_MOST_ACTIVATIONS):
            if (
                not len(self._active.idle)
                or self._meter.is_late
                or len(level) * len(self._active) > _MOST_CELLS
            ):
                break
            relaxed = self._descended(level[:, :1], _ROUNDS // 2)
            design = self._curves.nearest(self._curves.log_resistance(relaxed.level))[0]
            self._evaluator.focus(design)
            if not self._incumbent.activate_broken(design):
                break
            level[:, :1] = relaxed.level
        self._keep(self._descended(level[:, : self._batch], self._rounds))

    def _descended(self, level: Floats, rounds: int) -> RelaxedDesigns:
        if self._relaxation.revision != self._active.revision:
            self._relaxation = Relaxation(self._search, self._curves)
            self._relaxed = None
        relaxed = self._relaxation.start(level)
        self._relaxation.descend(relaxed, rounds)
        return relaxed

    def evolve(self) -> None:
        self._begin(self._scattered(self._batch))
        # Where few designs are feasible, a known one may be the only way into that region.
        if not self._incumbent.best.violation and not self._meter.exhausted:
            known = self._curves.level_of(self._incumbent.best.design[None])
            self._begin(known + self._rng.normal(0.0, 0.5, (len(known), self._batch)))
        self._restart()
        is_large = len(self._network.pipes) >= _FEWEST_PIPES_TO_ANNEAL
        if is_large and self._meter.work_left < np.inf:
            with self._meter.until(self._meter.part_way(_BEFORE_ANNEALING)):
                self._breed()
            with self._meter.until(self._meter.part_way(_ANNEALING)):
                self._anneal()
        self._breed()

    def _anneal(self) -> None:
        """Noise on every price lets all streets try other routes at once, and then fades.

        A child changes one place, so a large network has too many places for breeding alone.
        """
        meter = self._meter
        if self._relaxed is None or meter.exhausted:
            return
        shares = meter.progress, meter.part_way(1.0)
        chains = self._relaxed.take(np.arange(1 + self._batch // 4) % len(self._relaxed.value))
        while not meter.exhausted:
            noise = self._noise(float(np.interp(meter.progress, shares, _HEAT)), chains.level.shape)
            self._relaxation.shake(chains, _SPELL, noise)
        self._relaxation.descend(chains, self._rounds)
        self._keep(chains)

    def _noise(self, heat: float, shape: tuple[int, ...]) -> Iterator[Floats]:
        """Each draw lasts two rounds, so that the flows can answer it."""
        while True:
            yield from [self._rng.normal(0.0, heat, shape)] * 2

    def _breed(self) -> None:
        stale, record = 0, np.inf
        while self._relaxed is not None and not self._meter.exhausted and stale < _STALE_CHILDREN:
            children, bias = self._children(self._relaxed)
            self._relaxation.descend(children, self._rounds, bias)
            self._keep(children)
            leader = float(self._relaxed.value[0])
            stale = 0 if leader < record * (1 - 1e-4) else stale + len(children.value)
            record = min(record, leader)

    def _restart(self) -> None:
        """A narrow batch holds too few starts to find the good ways of sharing the sources."""
        batch = self._batch
        if batch >= _FEWEST_STARTS:
            return
        starts = self._scattered(_FEWEST_STARTS + 1)[:, ::-1]
        for first in range(0, _FEWEST_STARTS, batch):
            if not self._meter.exhausted:
                self._keep(self._descended(starts[:, first : first + batch], self._rounds))

    @property
    def least_value(self) -> float:
        return np.inf if self._relaxed is None else float(self._relaxed.value[0])

    def designs(self) -> Ints:
        """The relaxed designs rounded to the nearest sizes, best first. They may break limits."""
        if self._relaxed is None:
            return np.empty((0, len(self._space.options)), dtype=int)
        return self._curves.nearest(self._curves.log_resistance(self._relaxed.level))

    def rounded_in_steps(self, rank: int) -> Ints:
        """One relaxed design rounded with more care than `designs` takes."""
        if self._relaxed is None:
            return self._incumbent.best.design
        return self._relaxation.round_in_steps(self._relaxed.take([rank]))

    def _keep(self, newcomers: RelaxedDesigns) -> None:
        """The best relaxed designs survive, unless a better one routes the water much the same."""
        pool = self._relaxed.joined(newcomers) if self._relaxed else newcomers
        flow = np.nan_to_num(pool.flow[: len(self._network.pipes), 0])
        pattern = np.sign(flow) * np.sqrt(np.abs(flow))
        apart = _DISTINCT * np.abs(pattern).max()
        kept: list[int] = []
        is_near = np.zeros(len(pool.value), dtype=bool)
        for index in np.argsort(pool.value, kind="stable").tolist():
            if len(kept) < _KEPT and not is_near[index]:
                kept.append(index)
                is_near |= np.abs(pattern - pattern[:, [index]]).max(axis=0) <= apart
        self._relaxed = pool.take(kept)

    def _children(self, parents: RelaxedDesigns) -> tuple[RelaxedDesigns, Floats]:
        """Varied copies of the better parents, and the biases that push them off their routes."""
        rng, known = self._rng, len(parents.value)
        children = parents.take((known * rng.random(self._batch) ** 2).astype(int))
        bias = np.zeros(children.level.shape)
        for child, draw in enumerate(rng.random(self._batch)):
            level = children.level[:, child]
            if draw < 0.3:
                bias[self._mains(level, children.flow[:, 0, child]), child] = -_CLOSING_BIAS
            elif draw < 0.45:
                area = self._area()
                level[area] = parents.level[area, rng.integers(known)]
            elif draw < 0.6:
                area = self._area()
                level[area] = self._scattered(4)[area, rng.integers(4)]
            elif draw < 0.75:
                bias[:, child] = rng.normal(0.0, 1.0, len(level))
            else:
                bias[:, child] = self._area() * rng.normal(1.5, 1.0, len(level))
        np.clip(children.level, self._curves.lowest, self._curves.highest, out=children.level)
        return children, bias

    def _mains(self, level: Floats, flow: Floats) -> Ints:
        """A few decisions above their smallest size, the busy ones more often."""
        carried = self._space.members @ np.abs(flow[: len(self._network.pipes)])
        chance = np.sqrt(np.nan_to_num(carried)) * (level > self._curves.lowest[:, 0]) + 1e-12
        return self._rng.choice(len(level), 1 + len(level) // 400, p=chance / chance.sum())

    def _area(self) -> Bools:
        """The decisions around a random node: from a twentieth to a half of the network."""
        nodes, pipes = len(self._network.nodes), len(self._network.pipes)
        self._meter.spend(timings.AREA(nodes))
        distance = csgraph.dijkstra(self._graph, indices=self._rng.integers(nodes))
        reach = np.sort(distance)[int(nodes * 0.05 * 10 ** self._rng.random())]
        inside = distance[self._network.end[:pipes]] <= reach
        return self._space.members @ inside > 0
