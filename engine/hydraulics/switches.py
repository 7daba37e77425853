"""The links that open, close or regulate by themselves, with EPANET 2.2's status rules."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arrays import Bools, Floats, Ints
from ..model.elements import Pipe, Pump, Status, Valve, ValveKind
from ..model.network import Network
from ..units import CUBIC_FOOT, FOOT
from .devices import Devices, shutoff_head

OPEN, CLOSED, ACTIVE = 0, 1, 2
_HEAD_TOLERANCE = 0.0005 * FOOT
_FLOW_TOLERANCE = 0.0001 * CUBIC_FOOT
_REGULATING = (ValveKind.PRV, ValveKind.PSV, ValveKind.FCV)


def _allowed_directions(network: Network, link: Pipe | Pump | Valve) -> tuple[bool, bool]:
    start, end = (network.nodes[network.node_index[name]] for name in (link.start, link.end))
    one_way = isinstance(link, Pump) or link.status is Status.CHECK_VALVE
    if isinstance(link, Valve) and link.status is Status.ACTIVE:
        one_way = link.kind in (ValveKind.PRV, ValveKind.PSV)
    return start.can_drain and end.can_fill, not one_way and start.can_fill and end.can_drain


def passable_directions(network: Network) -> tuple[Bools, Bools]:
    """Whether each link can ever carry water forwards, and backwards."""
    allowed = np.array([_allowed_directions(network, link) for link in network.links], dtype=bool)
    return network.is_open & allowed[:, 0], network.is_open & allowed[:, 1]


def usable_links(network: Network) -> Bools:
    """The links that can ever carry water from a source."""
    usable = np.logical_or(*passable_directions(network))
    return usable & network.supplied(usable)[network.start]


def reachable_nodes(network: Network) -> Bools:
    """The nodes that water can come to, from a source or an inflow that is joined to one."""
    forwards, backwards = passable_directions(network)
    tails = np.concatenate([network.start[forwards], network.end[backwards]])
    heads = np.concatenate([network.end[forwards], network.start[backwards]])
    graph = sparse.csr_matrix((np.ones(len(tails)), (tails, heads)), (len(network.nodes),) * 2)
    origins = np.flatnonzero(network.is_source | (network.demand < 0))
    steps = csgraph.dijkstra(graph, indices=origins, min_only=True)
    return np.isfinite(steps) & network.supplied(forwards | backwards)


class Switches:
    """Status arrays have one row per switch: pressure valves, flow valves, then one-way links."""

    def __init__(self, network: Network, usable: Bools, devices: Devices) -> None:
        first_valve = len(network.pipes) + len(network.pumps)
        regulators = {
            first_valve + index: valve
            for index, valve in enumerate(network.valves)
            if valve.kind in _REGULATING and valve.status is Status.ACTIVE
            if usable[first_valve + index]
        }
        pressure = [row for row, valve in regulators.items() if valve.kind is not ValveKind.FCV]
        flow = [row for row, valve in regulators.items() if valve.kind is ValveKind.FCV]
        directions = {
            row: _allowed_directions(network, link)
            for row, link in enumerate(network.links)
            if usable[row] and row not in regulators
        }
        one_way = [row for row, allowed in directions.items() if not all(allowed)]
        self.links = np.array(pressure + flow + one_way, dtype=np.intp)
        self.pressure = slice(0, len(pressure))
        self.flow = slice(len(pressure), len(pressure) + len(flow))
        self._one_way = slice(self.flow.stop, len(self.links))
        self._start, self._end = network.start[self.links], network.end[self.links]

        # A PSV is a PRV seen in a mirror: negated heads, with the ends swapped.
        reducing = np.array([regulators[row].kind is ValveKind.PRV for row in pressure], dtype=bool)
        start, end = self._start[self.pressure], self._end[self.pressure]
        self.held_node = np.where(reducing, end, start)
        self.free_node = np.where(reducing, start, end)
        self.mirror = np.where(reducing, 1.0, -1.0)[:, None]
        settings = np.array([regulators[row].setting for row in pressure], dtype=float)
        self.held_head = (network.elevation[self.held_node] + settings)[:, None]
        self._resistance = devices.valve_resistance[self.links[self.pressure] - first_valve]
        self.flow_setting = np.array([regulators[row].setting for row in flow]).reshape(-1, 1)

        links = [network.links[row] for row in one_way]
        self._sense = np.array([1.0 if directions[r][0] else -1.0 for r in one_way]).reshape(-1, 1)
        self._is_pump = np.array([isinstance(k, Pump) for k in links], dtype=bool).reshape(-1, 1)
        lifts = [shutoff_head(link) if isinstance(link, Pump) else 0.0 for link in links]
        self._lift = np.array(lifts).reshape(-1, 1)

    def first_status(self) -> Ints:
        status = np.full((len(self.links), 1), OPEN, dtype=np.int8)
        status[: self.flow.stop] = ACTIVE
        return status

    def of_pressure_valves(self, status: Ints, head: Floats, flow: Floats) -> Ints:
        was, q = status[self.pressure], flow[self.links[self.pressure]]
        feed = self.mirror * (head[self.free_node] - self.held_head)
        held = self.mirror * (head[self.held_node] - self.held_head)
        tolerance = _HEAD_TOLERANCE
        starved = feed - self._resistance * q * q < -tolerance
        shut = was == CLOSED
        now = was.copy()
        now[(was == ACTIVE) & starved] = OPEN
        now[(was == OPEN) & (held >= tolerance)] = ACTIVE
        now[~shut & (q < -_FLOW_TOLERANCE)] = CLOSED
        now[shut & (feed >= tolerance) & (held < -tolerance)] = ACTIVE
        now[shut & (feed < -tolerance) & (feed > held + tolerance)] = OPEN
        return np.vstack([now, status[self.pressure.stop :]])

    def of_other_links(self, status: Ints, head: Floats, flow: Floats) -> Ints:
        drop, q = head[self._start] - head[self._end], flow[self.links]
        now = status.copy()

        valves = now[self.flow]
        valves[q[self.flow] >= self.flow_setting] = ACTIVE
        valves[(drop[self.flow] < -_HEAD_TOLERANCE) | (q[self.flow] < -_FLOW_TOLERANCE)] = OPEN

        push = drop[self._one_way] * self._sense + self._lift
        backwards = (q[self._one_way] * self._sense < -_FLOW_TOLERANCE) & ~self._is_pump
        links = now[self._one_way]
        links[(push > _HEAD_TOLERANCE) | self._is_pump] = OPEN
        links[(push < -_HEAD_TOLERANCE) | backwards] = CLOSED
        return now
