"""What shutting each pipe cuts off, whatever the diameters."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats
from .network import Network
from .reach import Branches, downstream, passable_directions, usable_links


@dataclass(frozen=True)
class Closure:
    """A pipe out of service. `links` are it and those that stop with it. `dry` nodes lose water."""

    pipe: int
    links: tuple[int, ...]
    dry: tuple[int, ...] = ()


class Closures:
    """Arrays run by pipe.

    A pipe `is_sole_route` if a demand, an emitter or an inflow has no other way to a source.
    `rerouted` holds the pipes whose water has to go another way when they are shut. A sole route
    can be one of them: above a one-way link, it serves both its own nodes and those beyond.
    """

    def __init__(self, network: Network) -> None:
        self._network, pipes = network, len(network.pipes)
        usable = usable_links(network)
        self._forwards, self._backwards = (way & usable for way in passable_directions(network))
        self._fed = downstream(network, network.is_source, self._forwards, self._backwards)
        self._branches = branches = Branches(network, usable, network.is_source)
        draws = (network.demand != 0) | network.is_emitting
        self.is_sole_route = branches.total(draws)[:pipes] > 0
        looped = np.flatnonzero((usable & ~branches.is_bridge)[:pipes]).tolist()
        self.rerouted = {pipe: Closure(pipe, (pipe,)) for pipe in looped}

        # A ring of two-way links always offers another route. Any other pipe has to be tried.
        two_way = self._forwards & self._backwards
        doubtful = ~two_way | Branches(network, two_way, network.is_source).is_bridge
        if (two_way == usable).all():
            return
        stopped = self._dead_headed_pumps(draws)
        for pipe in looped:
            if doubtful[pipe] or pipe in stopped:
                self.rerouted[pipe] = closure = self._closure(pipe, stopped.get(pipe, []))
                self.is_sole_route[pipe] = draws[list(closure.dry)].any()
        for inflow in np.flatnonzero(network.demand < 0).tolist():
            for pipe in self._only_ways_out(inflow, network.is_source):
                self.is_sole_route[pipe] = True
                self.rerouted.pop(pipe, None)

    def cut_off(self, by_node: Floats) -> Floats:
        """For each pipe, the sum of `by_node` over the nodes that lose their water."""
        total = self._branches.total(by_node)[: len(self.is_sole_route)]
        for pipe, closure in self.rerouted.items():
            if closure.dry:
                total[pipe] = by_node[list(closure.dry)].sum()
        return total

    def _closure(self, pipe: int, pumps: list[int]) -> Closure:
        network = self._network
        passes = np.ones(len(network.links), dtype=bool)
        passes[[pipe, *pumps]] = False
        ways = self._forwards & passes, self._backwards & passes
        dry = self._fed & ~downstream(network, network.is_source, *ways)
        stopped = ~passes | dry[network.start] | dry[network.end]
        return Closure(pipe, _indices(stopped), _indices(dry))

    def _dead_headed_pumps(self, draws: Bools) -> dict[int, list[int]]:
        """By pipe: the constant-power pumps that would give endless head, and so count as off."""
        network, stopped = self._network, dict[int, list[int]]()
        for link, pump in enumerate(network.pumps, len(network.pipes)):
            if not pump.curve and self._forwards[link]:
                for pipe in self._only_ways_out(int(network.end[link]), draws | network.is_source):
                    stopped.setdefault(pipe, []).append(link)
        return stopped

    def _only_ways_out(self, origin: int, outlets: Bools) -> list[int]:
        """The pipes without which water from `origin` comes to none of the `outlets`."""
        route = self._route(origin, outlets, -1) or []
        pipes = [link for link in route if link < len(self.is_sole_route)]
        return [pipe for pipe in pipes if self._route(origin, outlets, pipe) is None]

    def _route(self, origin: int, outlets: Bools, shut: int) -> list[int] | None:
        came, queue = {origin: (origin, -1)}, deque([origin])
        while queue:
            node = queue.popleft()
            if outlets[node]:
                route = []
                while node != origin:
                    node, link = came[node]
                    route.append(link)
                return route
            for link, other in self._exits[node]:
                if link != shut and other not in came:
                    came[other] = node, link
                    queue.append(other)
        return None

    @cached_property
    def _exits(self) -> list[list[tuple[int, int]]]:
        network = self._network
        exits: list[list[tuple[int, int]]] = [[] for _ in network.nodes]
        for way, tail, head in (
            (self._forwards, network.start, network.end),
            (self._backwards, network.end, network.start),
        ):
            for link in np.flatnonzero(way).tolist():
                exits[tail[link]].append((link, int(head[link])))
        return exits


def _indices(mask: Bools) -> tuple[int, ...]:
    return tuple(np.flatnonzero(mask).tolist())
