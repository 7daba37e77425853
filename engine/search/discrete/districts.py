"""Cuts a large problem into districts along its supply zones, and finds the seams between them."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ...arrays import Bools, Floats, Ints
from ...model.network import Network
from ...partition.zones import SupplyTree, routes
from .scope import Scopes

_IDLE_WEIGHT = 0.02  # of a decision that is at its cheapest, against one that could shrink
_DISTRICTS_PER_SEAM = 2  # one seam is searched for so many districts


class Districts:
    """A district or a seam is a mask over the nodes. It fits one linear model."""

    def __init__(
        self, network: Network, tree: SupplyTree, scopes: Scopes, rng: np.random.Generator
    ) -> None:
        self._network, self._tree, self._scopes, self._rng = network, tree, scopes, rng

    def _weight(self, design: Ints) -> Floats:
        shrinkable = self._scopes.shrinkable(design)
        return np.bincount(self._scopes.home, shrinkable + _IDLE_WEIGHT, len(self._network.nodes))

    def draw(self, design: Ints) -> list[Bools]:
        """Anew each time and in random order, each with a fair share of what could shrink."""
        scopes = self._scopes
        size = scopes.capacity * self._rng.uniform(0.5, 1.0)
        district = self._tree.districts(self._weight(design), size)
        names = np.unique(district[scopes.home[scopes.shrinkable(design)]])
        return [district == name for name in self._rng.permutation(names)]

    def seams(self, design: Ints, districts: list[Bools]) -> list[Bools]:
        """The surroundings of links that join two districts, far from one another."""
        network, weight = self._network, self._weight(design)
        border = np.zeros(len(weight), dtype=bool)
        for inside in districts:
            border[network.start[inside[network.start] != inside[network.end]]] = True
        graph = routes(network)
        seams: list[Bools] = []
        while border.any() and _DISTRICTS_PER_SEAM * len(seams) < len(districts):
            centre = self._rng.choice(np.flatnonzero(border))
            nearest = np.argsort(csgraph.dijkstra(graph, False, centre), kind="stable")
            count = 1 + np.searchsorted(np.cumsum(weight[nearest]), self._scopes.capacity / 2)
            seams.append(np.isin(np.arange(len(weight)), nearest[:count]))
            border &= ~seams[-1]
        return seams

    def decisions(self, district: Bools) -> Ints:
        """Those with a choice."""
        return self._scopes.open[district[self._scopes.home[self._scopes.open]]]
