"""Turns each node's preferred source into zones that are connected to their sources."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Bools, Floats, Ints
from ..model.network import Network
from ..model.reach import passable_directions

NO_ZONE = -1
_DEVICE_LENGTH = 1.0


@dataclass(frozen=True)
class Partition:
    """`source` is the index of each node's source, or NO_ZONE where no water can come."""

    network: Network
    source: Ints

    @property
    def link_source(self) -> Ints:
        """NO_ZONE for cut links."""
        start, end = self.source[self.network.start], self.source[self.network.end]
        return np.where(start == end, start, NO_ZONE)

    @property
    def is_cut(self) -> Bools:
        return self.source[self.network.start] != self.source[self.network.end]


def routes(network: Network, links: Bools | None = None) -> sparse.csr_matrix:
    """The length from node to node, wherever water can run. It does not run through sources."""
    length = np.full(len(network.links), _DEVICE_LENGTH)
    length[: len(network.pipes)] = network.length
    tail = np.concatenate([network.start, network.end])
    head = np.concatenate([network.end, network.start])
    usable = np.concatenate(passable_directions(network)) & ~network.is_source[head]
    if links is not None:
        usable &= np.tile(links, 2)
    tail, head, length = tail[usable], head[usable], np.tile(length, 2)[usable]
    # A sparse matrix would add parallel pipes up; the shortest is the one that counts.
    count = len(network.nodes)
    by_length = np.argsort(length, kind="stable")
    first = by_length[np.unique((tail * count + head)[by_length], return_index=True)[1]]
    return sparse.csr_matrix((length[first], (tail[first], head[first])), shape=(count, count))


def _nearest(graph: sparse.csr_matrix, origins: Bools) -> tuple[Floats, Ints, Ints]:
    """Each node's distance from the nearest origin, its predecessor, and that origin."""
    indices = np.flatnonzero(origins)
    return csgraph.dijkstra(graph, indices=indices, return_predecessors=True, min_only=True)


def connected_zones(network: Network, preferred: Ints) -> Partition:
    """A node that its source cannot reach within the zone joins the nearest zone that can."""
    preferred = np.where(network.is_source, np.arange(len(preferred)), preferred)
    inside = routes(network, ~Partition(network, preferred).is_cut)
    source = np.where(np.isfinite(_nearest(inside, network.is_source)[0]), preferred, NO_ZONE)
    graph = routes(network)
    # Against the flow only at the end: that reaches what lies behind an inflow or a check valve.
    for way in (graph, graph + graph.T):
        origin = _nearest(way, source != NO_ZONE)[2]
        source = np.where(origin >= 0, source[np.maximum(origin, 0)], NO_ZONE)
    return Partition(network, source)


class SupplyTree:
    """The shortest routes from each source through its zone."""

    def __init__(self, partition: Partition) -> None:
        graph = routes(partition.network, ~partition.is_cut)
        distance, parent, _ = _nearest(graph.maximum(graph.T), partition.network.is_source)
        self._parent = parent.tolist()
        self._outwards = np.argsort(distance, kind="stable").tolist()

    def districts(self, weight: Floats, size: float) -> Ints:
        """Split the zones into connected districts of about `size`. Each is named by its inlet."""
        load, parent = weight.tolist(), self._parent
        district = list(range(len(load)))
        for node in reversed(self._outwards):
            if parent[node] >= 0 and load[node] < size / 2:
                load[parent[node]] += load[node]
                district[node] = parent[node]
        for node in self._outwards:
            district[node] = district[district[node]]
        return np.array(district)
