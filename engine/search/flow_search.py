"""Evolves the pattern of flow, on continuous sizes.

The cheapest sizes for a given pattern are nearly a convex problem, and the relaxation finds
them. What is left to search is which routes carry the water, zone boundaries included.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ..arrays import Bools, Floats, Ints
from ..partition.zones import Partition, routes
from .evaluator import Evaluator
from .price_curves import PriceCurves
from .relaxation import Drafts, Relaxation

_ROUNDS = 100
_BATCH_CELLS = 16_000
_WIDEST_BATCH = 48
_KEPT = 12
_SCATTER = 3.0
_SHOVE = 6.0
_DISTINCT = 0.05
_STALE_CHILDREN = 600
STATS = {}


class FlowSearch:
    def __init__(self, evaluator: Evaluator, rng: np.random.Generator) -> None:
        self._evaluator, self._rng = evaluator, rng
        space = evaluator.space
        self._network = space.problem.network
        self._curves = PriceCurves(space)
        self._relaxation = Relaxation(evaluator, self._curves)
        graph = routes(self._network)
        self._graph = graph + graph.T
        self._drafts: Drafts | None = None

    @property
    def _batch(self) -> int:
        cells = len(self._network.links) * len(self._evaluator.judge.which)
        return int(np.clip(_BATCH_CELLS // cells, 1, _WIDEST_BATCH))

    def _scattered(self, count: int) -> Floats:
        middle = (self._curves.lowest + self._curves.highest) / 2
        return middle + _SCATTER * self._rng.standard_normal((len(middle), count))

    def size_zones(self, partition: Partition) -> None:
        """Start from zones that supply themselves: the cut pipes begin at their smallest."""
        space = self._evaluator.space
        cut = space.members @ partition.is_cut[: len(self._network.pipes)] > 0
        level = np.where(cut[:, None], self._curves.lowest, self._scattered(self._batch))
        self._begin(level, np.where(cut[:, None], -_SHOVE, 0.0))

    def _begin(self, level: Floats, bias: Floats | None = None) -> None:
        """Descend, and go on for as long as the result breaks a case that is not active yet."""
        evaluator = self._evaluator
        while True:
            if self._relaxation.revision != evaluator.revision:
                self._relaxation, self._drafts = Relaxation(evaluator, self._curves), None
            drafts = self._relaxation.drafts(level[:, : self._batch])
            self._relaxation.descend(drafts, _ROUNDS, bias)
            self._keep(drafts)
            if evaluator.meter.exhausted:
                return
            design = self.designs()[0]
            evaluator.focus(design)
            if not evaluator.activate_broken(design):
                return
            level = drafts.level[:, np.argsort(drafts.value)]

    def evolve(self) -> None:
        evaluator = self._evaluator
        if self._drafts is None or self._relaxation.revision != evaluator.revision:
            self._begin(self._scattered(self._batch))
        stale, record = 0, np.inf
        while self._drafts is not None and not evaluator.meter.exhausted and stale < _STALE_CHILDREN:
            children, bias = self._children(self._drafts)
            old = children.value.copy()
            self._relaxation.descend(children, _ROUNDS, bias)
            for k, a, b in zip(self._kinds, old, children.value):
                STATS.setdefault(k, []).append((b / a - 1, b / self._drafts.value[0] - 1))
            self._keep(children)
            leader = float(self._drafts.value[0])
            stale = 0 if leader < record * (1 - 1e-4) else stale + len(children.value)
            record = min(record, leader)

    def designs(self) -> Ints:
        """The drafts rounded to the nearest sizes, best first. They may break limits."""
        if self._drafts is None:
            return np.empty((0, len(self._evaluator.options)), dtype=int)
        return self._curves.nearest(self._curves.log_resistance(self._drafts.level))

    def _keep(self, newcomers: Drafts) -> None:
        """The best drafts survive, unless a better one routes the water much the same."""
        pool = self._drafts.joined(newcomers) if self._drafts else newcomers
        flow = np.nan_to_num(pool.flow[: len(self._network.pipes), 0])
        pattern = np.sign(flow) * np.sqrt(np.abs(flow))
        apart = _DISTINCT * np.abs(pattern).max()
        kept: list[int] = []
        for index in np.argsort(pool.value, kind="stable").tolist():
            gaps = np.abs(pattern[:, kept] - pattern[:, [index]]).max(axis=0)
            if len(kept) < _KEPT and (gaps > apart).all():
                kept.append(index)
        self._drafts = pool.take(kept)

    def _children(self, parents: Drafts) -> tuple[Drafts, Floats]:
        rng, curves, space = self._rng, self._curves, self._evaluator.space
        count, known = self._batch, len(parents.value)
        children = parents.take((known * rng.random(count) ** 2).astype(int))
        bias = np.zeros(children.level.shape)
        self._kinds = rng.integers(6, size=count)
        for child, kind in enumerate(self._kinds):
            level = children.level[:, child]
            carried = np.sqrt(space.members @ np.abs(children.flow[: len(self._network.pipes), 0, child]))
            if kind == 0:
                mains = np.nan_to_num(carried) * (level > curves.lowest[:, 0]) + 1e-12
                bias[rng.choice(len(level), 1 + len(level) // 400, p=mains / mains.sum()), child] = -_SHOVE
            elif kind == 1:
                area = self._area()
                level[area] = parents.level[area, rng.integers(known)]
            elif kind == 2:
                area = self._area()
                level[area] = self._scattered(1)[area, 0]
            elif kind == 3:
                bias[:, child] = rng.normal(0, 1.0, len(level))
            elif kind == 4:
                bias[:, child] = self._area() * (1.5 + rng.normal(0, 1.0, len(level)))
            else:
                level[:] = self._scattered(1)[:, 0]
        np.clip(children.level, curves.lowest, curves.highest, out=children.level)
        return children, bias

    def _area(self) -> Bools:
        """The decisions around a random node: from a twentieth to a half of the network."""
        nodes, pipes = len(self._network.nodes), len(self._network.pipes)
        self._evaluator.meter.spend(2e5 + 300.0 * nodes)
        distance = csgraph.dijkstra(self._graph, indices=self._rng.integers(nodes))
        reach = np.sort(distance)[int(nodes * 0.05 * 10 ** self._rng.random())]
        inside = distance[self._network.end[:pipes]] <= reach
        return self._evaluator.space.members @ inside > 0
