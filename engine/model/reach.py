"""Where water can go in a network, whatever the diameters."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Bools, Floats, Ints
from .network import Network


def passable_directions(network: Network) -> tuple[Bools, Bools]:
    """Whether each link can ever carry water forwards, and backwards."""
    forwards, backwards = network.allowed_directions
    return network.is_open & forwards, network.is_open & backwards


def usable_links(network: Network) -> Bools:
    """The links that can ever carry water from a source."""
    usable = np.logical_or(*passable_directions(network))
    return usable & network.supplied(usable)[network.start]


def downstream(network: Network, origins: Bools, forwards: Bools, backwards: Bools) -> Bools:
    """`origins`, and the nodes that they reach along links in the given directions."""
    if not origins.any():
        return origins
    tails = np.concatenate([network.start[forwards], network.end[backwards]])
    heads = np.concatenate([network.end[forwards], network.start[backwards]])
    graph = sparse.csr_matrix((np.ones(len(tails)), (tails, heads)), (len(network.nodes),) * 2)
    return np.isfinite(csgraph.dijkstra(graph, indices=np.flatnonzero(origins), min_only=True))


def reachable_nodes(network: Network) -> Bools:
    """The nodes that water can come to, from a source or an inflow that is joined to one."""
    forwards, backwards = passable_directions(network)
    reached = downstream(network, network.is_source | (network.demand < 0), forwards, backwards)
    return reached & network.supplied(forwards | backwards)


def dead_ends_behind(network: Network, valves: Ints, shut: Sequence[int] = ()) -> Bools:
    """Whether each of `valves` leads where only they bring water, and only demands take it."""
    forwards, backwards = passable_directions(network)
    forwards[list(shut)] = backwards[list(shut)] = False
    drains = downstream(network, network.is_source | network.is_emitting, backwards, forwards)
    forwards[valves] = False
    fed = downstream(network, network.is_source, forwards, backwards)
    return ~(drains | fed)[network.end[valves]]


class Branches:
    """The bridges among `links`, and what lies beyond each. The `grounded` nodes count as one."""

    def __init__(self, network: Network, links: Bools, grounded: Bools) -> None:
        ground = len(network.nodes)
        merged = np.where(grounded, ground, np.arange(ground))
        start, end = merged[network.start].tolist(), merged[network.end].tolist()
        incident: list[list[int]] = [[] for _ in range(ground + 1)]
        for link in np.flatnonzero(links).tolist():
            incident[start[link]].append(link)
            incident[end[link]].append(link)
        # Tarjan's search: a link is a bridge if nothing below it leads back above it.
        self._span = np.zeros((2, len(start)), dtype=np.intp)
        rank: dict[int, int] = {}
        highest: dict[int, int] = {}
        for root in range(ground, -1, -1):
            if root in rank:
                continue
            rank[root] = highest[root] = len(rank)
            path = [(root, -1)]
            while path:
                node, inlet = path[-1]
                if incident[node]:
                    link = incident[node].pop()
                    other = start[link] + end[link] - node
                    if other not in rank:
                        rank[other] = highest[other] = len(rank)
                        path.append((other, link))
                    elif link != inlet:
                        highest[node] = min(highest[node], rank[other])
                    continue
                path.pop()
                if path:
                    parent = path[-1][0]
                    highest[parent] = min(highest[parent], highest[node])
                    if highest[node] > rank[parent]:
                        self._span[:, inlet] = rank[node], len(rank)
        self._order = np.array(list(rank)[1:], dtype=np.intp)
        self.is_bridge = self._span[1] > 0

    def total(self, by_node: Floats | Bools) -> Floats:
        """For each link, the sum of `by_node` beyond it; 0 unless it is a bridge."""
        running = np.concatenate([[0.0, 0.0], np.cumsum(by_node[self._order])])
        return running[self._span[1]] - running[self._span[0]]


def bridges(network: Network, grounded: Bools) -> Bools:
    """The usable links that are some node's only way to any of the `grounded` nodes."""
    return Branches(network, usable_links(network), grounded).is_bridge


def has_fixed_flow(network: Network) -> Bools:
    """The links whose flow the demands alone decide."""
    return bridges(network, network.is_source | network.is_emitting) | ~usable_links(network)
