"""The nodes, links and demands of an open EPANET project, in SI units."""

from __future__ import annotations

import ctypes

import numpy as np

from ..arrays import Floats
from ..model.elements import Curve, Node, Pipe, Pump, Status, Valve, ValveKind
from ..model.network import WATER_VISCOSITY, Network
from ..units import FOOT
from .toolkit import Count, LinkValue, NodeValue, Option, Project, Time

_JUNCTION, _TANK = 0, 2
_CHECK_VALVE, _PIPE, _PUMP = 0, 1, 2
_VALVE_KINDS = dict(enumerate(ValveKind, start=3))
_CLOSED, _OPEN = 2, 3
LEVEL_TOLERANCE = 0.0005 * FOOT


class Demands:
    """Every demand category with its pattern."""

    def __init__(self, project: Project) -> None:
        self._step, self._start, self._duration = (
            project.seconds("gettimeparam", what)
            for what in (Time.PATTERN_STEP, Time.PATTERN_START, Time.DURATION)
        )
        self._patterns = [[1.0]] + [
            [
                project.number("getpatternvalue", pattern, period + 1)
                for period in range(project.integer("getpatternlen", pattern))
            ]
            or [1.0]
            for pattern in project.indexes(Count.PATTERNS)
        ]
        self._count = len(project.indexes(Count.NODES))
        categories = [
            (node, category + 1)
            for node in project.indexes(Count.NODES)
            if project.integer("getnodetype", node) == _JUNCTION
            for category in range(project.integer("getnumdemands", node))
        ]
        self._multiplier = project.number("getoption", Option.DEMAND_FACTOR)
        scale = project.units.flow
        self._node = [node - 1 for node, _ in categories]
        self._base = np.array([project.number("getbasedemand", *c) for c in categories]) * scale
        self._pattern = [project.integer("getdemandpattern", *c) for c in categories]

    def at(self, seconds: int) -> Floats:
        period = (seconds + self._start) // self._step
        factors = np.array([values[period % len(values)] for values in self._patterns])
        return self._by_node(self._base * self._multiplier * factors[self._pattern])

    def base(self) -> Floats:
        return self._by_node(self._base)

    def _by_node(self, categories: Floats) -> Floats:
        demand = np.zeros(self._count)
        np.add.at(demand, self._node, categories)
        return demand

    def factors_of(self, pattern: int) -> list[float]:
        return [factor * self._multiplier for factor in self._patterns[pattern]]

    def times(self) -> list[int]:
        """Those at which the demands change."""
        last = self._duration or self._step * (max(map(len, self._patterns)) - 1)
        return [0, *range(self._step - self._start % self._step, last + 1, self._step)]

    def peak_time(self) -> int:
        return max(self.times(), key=lambda time: float(np.maximum(self.at(time), 0).sum()))


class NetworkReader:
    def __init__(self, project: Project, unsized: frozenset[str]) -> None:
        self._project, self._units, self._unsized = project, project.units, unsized
        self._names = [project.name("node", index) for index in project.indexes(Count.NODES)]
        self._elevation = project.node_values(NodeValue.ELEVATION) * self._units.length
        self._head = project.node_values(NodeValue.HEAD) * self._units.length
        self._formula = project.headloss
        self._exponent = project.number("getoption", Option.EMITTER_EXPONENT)
        # The toolkit does not tell its pressure unit, but any node under pressure shows it.
        pressure = project.node_values(NodeValue.PRESSURE)
        node = np.abs(pressure).argmax()
        depth = self._head[node] - self._elevation[node]
        self.metres = float(depth / pressure[node]) if pressure[node] else self._units.pressure

    def network(self, demand: Floats) -> Network:
        project = self._project
        nodes = [self._node(i, float(demand[i - 1])) for i in project.indexes(Count.NODES)]
        links = [self._link(index) for index in project.indexes(Count.LINKS)]
        return Network(
            tuple(nodes),
            tuple(link for link in links if isinstance(link, Pipe)),
            tuple(link for link in links if isinstance(link, Pump)),
            tuple(link for link in links if isinstance(link, Valve)),
            self._formula,
            project.number("getoption", Option.VISCOSITY) * WATER_VISCOSITY,
            self._exponent,
        )

    def _node(self, index: int, demand: float) -> Node:
        def value(what: NodeValue) -> float:
            return self._project.number("getnodevalue", index, what)

        name, units = self._names[index - 1], self._units
        elevation, head = float(self._elevation[index - 1]), float(self._head[index - 1])
        kind = self._project.integer("getnodetype", index)
        if kind == _JUNCTION:
            emitter = value(NodeValue.EMITTER) * units.flow / self.metres**self._exponent
            return Node(name, elevation, demand, emitter=emitter)
        if kind != _TANK:
            return Node(name, head, head=head)
        room = value(NodeValue.MAX_LEVEL) * units.length - (head - elevation)
        stock = head - elevation - value(NodeValue.MIN_LEVEL) * units.length
        return Node(
            name,
            elevation,
            head=head,
            is_tank=True,
            can_fill=room > LEVEL_TOLERANCE or bool(value(NodeValue.CAN_OVERFLOW)),
            can_drain=stock > LEVEL_TOLERANCE,
            top_head=head + room,
        )

    def _link(self, index: int) -> Pipe | Pump | Valve:
        project, units = self._project, self._units

        def value(what: LinkValue) -> float:
            return project.number("getlinkvalue", index, what)

        name, kind = project.name("link", index), project.integer("getlinktype", index)
        ends = project.outputs("getlinknodes", [ctypes.c_int] * 2, index)
        start, end = (self._names[node - 1] for node in ends)
        state, setting = value(LinkValue.STATE), value(LinkValue.SETTING)
        status = Status.CLOSED if state == _CLOSED else Status.OPEN
        if kind == _PUMP:
            curve = self._curve(project.integer("getheadcurveindex", index))
            power = 0.0 if curve else value(LinkValue.POWER) * units.power
            return Pump(name, start, end, curve, power, setting or 1.0, status)

        diameter, minor = value(LinkValue.DIAMETER) * units.diameter, value(LinkValue.MINOR_LOSS)
        if kind in (_CHECK_VALVE, _PIPE):
            scale = units.roughness(self._formula)
            length, roughness = value(LinkValue.LENGTH) * units.length, value(LinkValue.ROUGHNESS)
            status = Status.CHECK_VALVE if kind == _CHECK_VALVE else status
            bore = None if name in self._unsized else diameter
            return Pipe(name, start, end, length, bore, roughness * scale, minor, status)

        valve = _VALVE_KINDS[kind]
        if valve is ValveKind.GPV:
            curve = self._curve(int(setting))
            return Valve(name, start, end, valve, diameter, 0.0, minor, curve, status)
        # A valve that is fixed open or closed reports a setting of 0.
        regulates = valve in (ValveKind.PRV, ValveKind.PSV)
        set_to_zero = regulates and value(LinkValue.FIRST_SETTING) == 0
        if setting or set_to_zero or state not in (_OPEN, _CLOSED):
            status = Status.ACTIVE
        setting *= {ValveKind.FCV: units.flow, ValveKind.TCV: 1.0}.get(valve, self.metres)
        return Valve(name, start, end, valve, diameter, setting, minor, status=status)

    def _curve(self, index: int) -> Curve:
        count = self._project.integer("getcurvelen", index) if index else 0
        points = (
            self._project.outputs("getcurvevalue", [ctypes.c_double] * 2, index, point + 1)
            for point in range(count)
        )
        return tuple((flow * self._units.flow, head * self._units.length) for flow, head in points)
