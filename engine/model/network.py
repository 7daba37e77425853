"""A network, with the arrays that the solvers read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Bools, Floats, Ints
from ..constants import FOOT
from .elements import HeadLoss, Node, Pipe, Pump, Status, Valve, ValveKind

WATER_VISCOSITY = 1.1e-5 * FOOT**2


def _is_one_way(link: Pipe | Pump | Valve) -> bool:
    if isinstance(link, Valve) and link.status is Status.ACTIVE:
        return link.kind in (ValveKind.PRV, ValveKind.PSV)
    return isinstance(link, Pump) or link.status is Status.CHECK_VALVE


@dataclass(frozen=True)
class Network:
    """Link arrays list the pipes, then the pumps, then the valves."""

    nodes: tuple[Node, ...]
    pipes: tuple[Pipe, ...]
    pumps: tuple[Pump, ...] = ()
    valves: tuple[Valve, ...] = ()
    headloss: HeadLoss = HeadLoss.HAZEN_WILLIAMS
    viscosity: float = WATER_VISCOSITY
    emitter_exponent: float = 0.5

    @cached_property
    def links(self) -> tuple[Pipe | Pump | Valve, ...]:
        return (*self.pipes, *self.pumps, *self.valves)

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {node.id: index for index, node in enumerate(self.nodes)}

    @cached_property
    def start(self) -> Ints:
        return np.array([self.node_index[link.start] for link in self.links], dtype=np.intp)

    @cached_property
    def end(self) -> Ints:
        return np.array([self.node_index[link.end] for link in self.links], dtype=np.intp)

    @cached_property
    def elevation(self) -> Floats:
        return np.array([node.elevation for node in self.nodes], dtype=float)

    @cached_property
    def fixed_head(self) -> Floats:
        """NaN at junctions."""
        return np.array([node.head for node in self.nodes], dtype=float)

    @cached_property
    def is_source(self) -> Bools:
        return ~np.isnan(self.fixed_head)

    @cached_property
    def is_tank(self) -> Bools:
        return self.is_source & [node.is_tank for node in self.nodes]

    @cached_property
    def is_emitting(self) -> Bools:
        return ~self.is_source & [node.emitter > 0 for node in self.nodes]

    @cached_property
    def demand(self) -> Floats:
        return np.where(self.is_source, 0.0, [node.demand for node in self.nodes])

    @cached_property
    def length(self) -> Floats:
        return np.array([pipe.length for pipe in self.pipes], dtype=float)

    @cached_property
    def is_open(self) -> Bools:
        """Links that are not shut for good."""
        stopped = [isinstance(link, Pump) and link.speed == 0 for link in self.links]
        closed = [link.status is Status.CLOSED for link in self.links]
        return ~(np.array(stopped, dtype=bool) | np.array(closed, dtype=bool))

    @cached_property
    def allowed_directions(self) -> tuple[Bools, Bools]:
        """Whether each link, while it is open, lets water pass forwards, and backwards."""
        fills = np.array([node.can_fill for node in self.nodes])
        drains = np.array([node.can_drain for node in self.nodes])
        two_way = np.array([not _is_one_way(link) for link in self.links], dtype=bool)
        return drains[self.start] & fills[self.end], two_way & fills[self.start] & drains[self.end]

    def roughness_of(self, pipe: Pipe) -> float:
        return self.headloss.default_roughness if pipe.roughness is None else pipe.roughness

    def part(self, nodes: Bools, links: Bools) -> Network:
        kept = iter(links)
        return replace(
            self,
            nodes=tuple(node for node, inside in zip(self.nodes, nodes) if inside),
            pipes=tuple(pipe for pipe in self.pipes if next(kept)),
            pumps=tuple(pump for pump in self.pumps if next(kept)),
            valves=tuple(valve for valve in self.valves if next(kept)),
        )

    def components(self, links: Bools) -> Ints:
        """A label per node, shared by the nodes that `links` join."""
        count = len(self.nodes)
        ends = (self.start[links], self.end[links])
        graph = sparse.coo_matrix((np.ones(len(ends[0])), ends), shape=(count, count))
        return csgraph.connected_components(graph, directed=False)[1]

    def supplied(self, links: Bools) -> Bools:
        """The nodes that `links` join to a source."""
        label = self.components(links)
        return np.isin(label, label[self.is_source])
