"""Throws a design out of its local optimum, by a change to one area."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ... import timings
from ...arrays import Bools, Ints
from ...partition.zones import routes
from ..scoring.search_state import SearchState

_AREA_NODES = (3, 60)  # the fewest and the most, so that a few rounds can mend the area


class Kicks:
    def __init__(self, search: SearchState, rng: np.random.Generator) -> None:
        self._space, self._meter, self._rng = search.space, search.meter, rng
        self._network = search.space.problem.network
        graph = routes(self._network)
        self._graph = graph + graph.T

    def _area(self) -> Bools:
        """The decisions around a random node, in at most half of the network."""
        network, rng, nodes = self._network, self._rng, len(self._network.nodes)
        self._meter.spend(timings.AREA(nodes))
        distance = csgraph.dijkstra(self._graph, indices=rng.integers(nodes), unweighted=True)
        distance += rng.random(nodes)
        span = _AREA_NODES[0], np.clip(nodes / 2, *_AREA_NODES)
        count = min(int(np.exp(rng.uniform(*np.log(span)))), nodes - 1)
        inside = distance <= np.sort(distance)[count]
        pipes = (inside[network.start] & inside[network.end])[: len(network.pipes)]
        return self._space.members @ pipes > 0

    def levelled(self, design: Ints) -> Ints:
        """An area all in the size of one of its pipes, which moves the token pipes of its loops."""
        area = self._area()
        option = self._rng.choice(design[area]) if area.any() else 0
        return np.where(area, np.minimum(option, self._space.widest), design)

    def shifted(self, design: Ints) -> Ints:
        """An area a size or two up or down."""
        step = self._rng.choice([-2, -1, 1, 2])
        return np.clip(design + step * self._area(), 0, self._space.widest)
