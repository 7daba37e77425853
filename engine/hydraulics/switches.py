"""The links that open, close or regulate by themselves, with EPANET 2.2's status rules."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from ..model.elements import REGULATING, Pump, Status, ValveKind
from ..model.network import Network
from ..model.reach import downstream, passable_directions
from ..units import CUBIC_FOOT, FOOT
from .conditions import Conditions
from .devices import Devices, shutoff_head

OPEN, CLOSED, ACTIVE = 0, 1, 2
HEAD_TOLERANCE = 0.0005 * FOOT
_FLOW_TOLERANCE = 0.0001 * CUBIC_FOOT
_DRAINED = 1e4  # m: how far below its leaked head a zone without an open inlet is taken to stand


class Switches:
    """Status arrays have one row per switch: pressure valves, flow valves, then one-way links.

    `one_way` marks the links that pass water one way only in some case. The switches cut the
    network into pressure zones. A pressure valve is `bypassed` if pipes join its two ends.
    """

    def __init__(self, network: Network, usable: Bools, one_way: Bools, devices: Devices) -> None:
        first_valve = len(network.pipes) + len(network.pumps)
        regulators = {
            first_valve + index: valve
            for index, valve in enumerate(network.valves)
            if valve.kind in REGULATING and valve.status is Status.ACTIVE
            if usable[first_valve + index]
        }
        pressure = [row for row, valve in regulators.items() if valve.kind is not ValveKind.FCV]
        flow = [row for row, valve in regulators.items() if valve.kind is ValveKind.FCV]
        others = [row for row in np.flatnonzero(usable & one_way).tolist() if row not in regulators]
        self.links = np.array(pressure + flow + others, dtype=np.intp)
        self.pressure = slice(0, len(pressure))
        self.flow = slice(len(pressure), len(pressure) + len(flow))
        self._directed = slice(self.flow.start, len(self.links))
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

        directed = [network.links[row] for row in flow + others]
        self._is_pump = np.array([isinstance(k, Pump) for k in directed], dtype=bool).reshape(-1, 1)
        self._sense, self._shutoff = self.sense(network)[:, None], self.shutoff(network)[:, None]

        plain = usable.copy()
        plain[self.links] = False
        self._zone = zone = network.components(plain)
        self.bypassed = np.flatnonzero(zone[self.held_node] == zone[self.free_node])
        nodes = np.arange(len(zone))
        self._zone_sum = sparse.csr_matrix((np.ones(len(zone)), (zone, nodes)))
        ends = zone[np.concatenate([self._end, self._start])]
        self._into_zone = sparse.csr_matrix(
            (np.ones(len(ends)), (ends, np.arange(len(ends)))), (zone.max() + 1, len(ends))
        )
        reached = downstream(network, network.is_source, *passable_directions(network))
        self._may_idle = self._zone_sum @ (network.is_source | ~reached) == 0

    def sense(self, network: Network) -> Floats:
        """For each flow valve and one-way link: 1 for forwards only, -1 backwards, 0 both."""
        forwards, backwards = network.allowed_directions
        rows = self.links[self._directed]
        return 1.0 * forwards[rows] - backwards[rows]

    def shutoff(self, network: Network) -> Floats:
        """The head against which each of those links still delivers."""
        links = [network.links[row] for row in self.links[self._directed]]
        return np.array([shutoff_head(link) if isinstance(link, Pump) else 0.0 for link in links])

    def idle_zones(self, demand: Floats) -> Bools | None:
        """By zone and column: whether it has no source and no demand. None if no zone is idle."""
        idle = self._may_idle[:, None] & (self._zone_sum @ np.abs(demand) == 0)
        return idle if idle.any() else None

    def drained(self, status: Ints, head: Floats, conditions: Conditions) -> Floats:
        """`head` for the status rules, with the idle zones that no open link feeds drawn down.

        Such a zone would keep whatever head leaks in, and its valve would stay as the first
        guess left it. In service the least draw empties the zone, and the valve opens.
        """
        idle, is_open = conditions.idle, status != CLOSED
        start, end = self._zone[self._start], self._zone[self._end]
        if idle is None or not (~is_open & (idle[start] | idle[end])).any():
            return head
        sense = np.ones(status.shape)
        sense[self._directed] = self._sense if conditions.sense is None else conditions.sense
        passes = np.vstack([is_open & (sense >= 0), is_open & (sense <= 0)])
        origin = np.concatenate([start, end])
        dry = np.broadcast_to(idle, (len(idle), status.shape[1]))
        while (fed := dry & (self._into_zone @ (passes & ~dry[origin]) > 0)).any():
            dry = dry & ~fed
        lowered = head.copy()
        lowered[: len(self._zone)] -= _DRAINED * dry[self._zone]
        return lowered

    def first_status(self) -> Ints:
        status = np.full((len(self.links), 1), OPEN, dtype=np.int8)
        status[: self.flow.stop] = ACTIVE
        return status

    def of_pressure_valves(self, status: Ints, head: Floats, flow: Floats) -> Ints:
        was, q = status[self.pressure], flow[self.links[self.pressure]]
        feed = self.mirror * (head[self.free_node] - self.held_head)
        held = self.mirror * (head[self.held_node] - self.held_head)
        tolerance = HEAD_TOLERANCE
        starved = feed - self._resistance * q * q < -tolerance
        shut = was == CLOSED
        now = was.copy()
        now[(was == ACTIVE) & starved] = OPEN
        now[(was == OPEN) & (held >= tolerance)] = ACTIVE
        now[~shut & (q < -_FLOW_TOLERANCE)] = CLOSED
        now[shut & (feed >= tolerance) & (held < -tolerance)] = ACTIVE
        now[shut & (feed < -tolerance) & (feed > held + tolerance)] = OPEN
        return np.vstack([now, status[self.pressure.stop :]])

    def of_other_links(
        self, status: Ints, head: Floats, flow: Floats, conditions: Conditions
    ) -> Ints:
        drop, q = head[self._start] - head[self._end], flow[self.links]
        now = status.copy()

        valves, passing = now[self.flow], status[self.flow] != CLOSED
        reverse = (drop[self.flow] < -HEAD_TOLERANCE) | (q[self.flow] < -_FLOW_TOLERANCE)
        valves[passing & (q[self.flow] >= self.flow_setting)] = ACTIVE
        valves[passing & reverse] = OPEN

        sense = self._sense if conditions.sense is None else conditions.sense
        shutoff = self._shutoff if conditions.shutoff is None else conditions.shutoff
        push = drop[self._directed] * sense + shutoff
        backwards = (q[self._directed] * sense < -_FLOW_TOLERANCE) & ~self._is_pump
        links = now[self._directed]
        links[(links == CLOSED) & ((push > HEAD_TOLERANCE) | self._is_pump | (sense == 0))] = OPEN
        # The head that a flow valve forces in is no reason to close it: it has just opened.
        opposed = (push < -HEAD_TOLERANCE) & (status[self._directed] != ACTIVE)
        links[opposed | backwards] = CLOSED
        return now
