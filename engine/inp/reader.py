"""One instant of an EPANET model, as a network."""

from __future__ import annotations

import ctypes
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..messages import listing, tr
from ..model.elements import Curve, Node, Pipe, Pump, Status, Valve, ValveKind
from ..model.network import WATER_VISCOSITY, Network
from ..units import FOOT
from .document import Document, Point
from .layout import Drawing, completed
from .lines import number
from .toolkit import Count, LinkValue, NodeValue, Option, Project, Time

_JUNCTION, _TANK = 0, 2
_CHECK_VALVE, _PIPE, _PUMP = 0, 1, 2
_VALVE_KINDS = dict(enumerate(ValveKind, start=3))
_CLOSED, _OPEN = 2, 3
LEVEL_TOLERANCE = 0.0005 * FOOT


@dataclass(frozen=True)
class Snapshot:
    """`notes` say what a steady network cannot hold, and what was mended.

    `switched` holds the ids of the links that a control or a rule acts on.
    """

    network: Network
    drawing: Drawing
    seconds: int
    notes: tuple[str, ...]
    switched: frozenset[str] = frozenset()


def read_inp(
    path: Path,
    seconds: int | None = 0,
    on_step: Callable[[], None] | None = None,
    encoding: str | None = None,
) -> Snapshot:
    """The model at `seconds` from its start, or at its peak demand if that is None."""
    document = Document.read(path, encoding)
    try:
        with document.open() as project:
            demands = Demands(project)
            seconds = demands.peak_time() if seconds is None else seconds
            notes = _limitations(project, document, seconds)
            if warning := advance(project, seconds, on_step):
                notes.append(tr("EPANET reports: {text}").format(text=project.describe(warning)))
            if project.outflows:
                project.outflows.reopen()
            network = NetworkReader(project, document.runnable.unsized).network(demands.at(seconds))
            switched = switched_links(project)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    if not encoding:
        notes += document.encoding_notes()
    return Snapshot(network, _drawing(document, network, notes), seconds, tuple(notes), switched)


def clock(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds % 3600 // 60:02d}"


def advance(project: Project, seconds: int, on_step: Callable[[], None] | None) -> int:
    """Run up to `seconds`, so that tank levels and controls stand as they do then."""
    project.tighten()
    step = project.seconds("gettimeparam", Time.HYDRAULIC_STEP)
    project.set_time(Time.DURATION, max(seconds, 1))
    project.call("initH", 0)
    while True:
        now, warning = project.run()
        if now >= seconds:
            return warning
        project.set_time(Time.HYDRAULIC_STEP, min(step, seconds - now))
        if not project.seconds("nextH"):
            message = tr("EPANET cannot run beyond {time}. Choose an earlier time.")
            raise InputError(message.format(time=clock(now)))
        if on_step:
            on_step()


def switched_links(project: Project) -> frozenset[str]:
    whole, real = ctypes.c_int, ctypes.c_double
    links = [
        project.outputs("getcontrol", [whole, whole, real, whole, real], control)[1]
        for control in project.indexes(Count.CONTROLS)
    ]
    for rule in project.indexes(Count.RULES):
        _, thens, elses, _ = project.outputs("getrule", [whole, whole, whole, real], rule)
        for getter, count in (("getthenaction", thens), ("getelseaction", elses)):
            links += [
                project.outputs(getter, [whole, whole, real], rule, action + 1)[0]
                for action in range(count)
            ]
    return frozenset(project.name("link", link) for link in links)


def is_pressure_driven(project: Project) -> bool:
    return bool(project.outputs("getdemandmodel", [ctypes.c_int, *[ctypes.c_double] * 3])[0])


def bottomless_tank_notes(document: Document) -> list[str]:
    ids = [row.tokens[0] for row in document.rows("[TANKS") if number(row.tokens, 5) == 0]
    note = tr(
        "These tanks have a diameter of 0, so EPANET takes them as reservoirs that never empty, "
        "even with a volume curve: {ids}. Give them a diameter in the file, and import it again."
    )
    return [note.format(ids=listing(ids))] if ids else []


def _limitations(project: Project, document: Document, seconds: int) -> list[str]:
    model = document.runnable
    notes = [*model.notes, *bottomless_tank_notes(document)]
    if model.leaks:
        note = tr(
            "The layers cannot hold the leakage of these pipes: {ids}. Emitters at their ends "
            "lose as much at this time, and about as much at other pressures."
        )
        notes.append(note.format(ids=listing(list(model.leaks))))
    if model.one_way_emitters:
        notes.append(
            tr(
                "BACKFLOW ALLOWED NO is not kept. In the layers, an emitter takes water in where "
                "the pressure is below zero."
            )
        )
    if model.unsized:
        notes.append(
            tr(
                "Pipes of diameter 0 have none in the layers. Tank levels and the state of links "
                "may change once they are sized."
            )
        )
    if is_pressure_driven(project):
        notes.append(
            tr("The model uses pressure-dependent demand. The layers hold the full demands.")
        )
    if project.indexes(Count.CONTROLS) or project.indexes(Count.RULES):
        notes.append(tr("Controls and rules are not kept. Links stand as they do at this time."))
    if project.indexes(Count.PATTERNS):
        notes.append(tr("Patterns are not kept. Demands, heads and speeds are those of this time."))
    if any(any(document.rows(name)) for name in ("[QUALITY", "[SOURCES")):
        notes.append(tr("Water quality data is not kept."))
    if project.number("getoption", Option.SPECIFIC_GRAVITY) != 1:
        notes.append(tr("The specific gravity is not 1. Pressures are heads of that fluid."))
    if seconds > project.seconds("gettimeparam", Time.DURATION):
        notes.append(tr("This time lies beyond the model's duration, so the run was extended."))
    return notes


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


def _drawing(document: Document, network: Network, notes: list[str]) -> Drawing:
    places, vertex_rows = list(document.points("[COORD")), list(document.points("[VERTI"))
    given = {name: point for name, point in places if point}
    rows = (*document.rows("[COORD"), *document.rows("[VERTI"))
    if any("," in token for row in rows for token in row.tokens[1:3]):
        notes.append(tr("Commas in coordinates were read as decimal marks."))
    if unread := {name: None for name, point in (*places, *vertex_rows) if point is None}:
        note = tr("Coordinates that are not two numbers were ignored, for: {ids}.")
        notes.append(note.format(ids=listing(list(unread))))
    points = np.array([given.get(node.id, (np.nan, np.nan)) for node in network.nodes])
    if stray := len(given.keys() - network.node_index.keys()):
        note = tr("Coordinates of nodes that do not exist were ignored: {count}.")
        notes.append(note.format(count=stray))
    if missing := int(np.isnan(points[:, 0]).sum()):
        note = tr("Nodes without coordinates were given schematic positions: {count}.")
        notes.append(note.format(count=missing))
    bends: dict[str, list[Point]] = defaultdict(list)
    if missing < len(points):
        for name, point in vertex_rows:
            if point:
                bends[name].append(point)
    vertices = {index: bends[k.id] for index, k in enumerate(network.links) if k.id in bends}
    return Drawing(completed(network, points), vertices)
