"""A network as the text of a new INP file."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..messages import listing, tr
from ..model.design import Design
from ..model.elements import REGULATING, Curve, Node, Pipe, Status, ValveKind
from ..model.network import WATER_VISCOSITY, Network
from ..units import METRIC, Units
from .layout import Drawing

_MAX_ID_BYTES = 31
_FORBIDDEN = re.compile(r'[\s;"\x00-\x1f]|^\[')
FORMULAS = ("H-W", "D-W", "C-M")
_STATUS_WORDS = {Status.CLOSED: "Closed", Status.CHECK_VALVE: "CV"}
# Layers hold a tank's level but not its shape, which a steady run does not use.
_TANK_DIAMETER, _TANK_ROOM = 20.0, 1.0
INLET = (0.01, 1.0)  # m: the length and diameter of a pipe that loses nothing


def legal_ids(names: Sequence[str]) -> list[str]:
    """Unique ids that EPANET can hold. Those that it can hold already stay as they are."""

    def mended(name: str, suffix: str = "") -> str:
        stem = _FORBIDDEN.sub("_", name).encode()[: _MAX_ID_BYTES - len(suffix)]
        return (stem.decode(errors="ignore") or "_") + suffix

    reserved = {name for name in names if mended(name) == name}
    taken: set[str] = set()
    copies: Counter[str] = Counter()
    result = []
    for name in names:
        stem = candidate = mended(name)
        while candidate in taken or (candidate != name and candidate in reserved):
            copies[stem] += 1
            candidate = mended(name, f"_{copies[stem] + 1}")
        taken.add(candidate)
        result.append(candidate)
    return result


def with_valve_stubs(network: Network) -> tuple[Network, list[int]]:
    """EPANET refuses a control valve that touches a source or another one: put a stub between.

    The stubs follow the other nodes and pipes. Also returns the node that each stands beside.
    """
    regulators = [valve for valve in network.valves if valve.kind in REGULATING]
    uses = Counter(name for valve in regulators for name in (valve.start, valve.end))
    nodes, pipes, valves = list(network.nodes), list(network.pipes), []
    beside: list[int] = []
    for valve in network.valves:
        ends = [valve.start, valve.end]
        for side, name in enumerate(ends):
            index = network.node_index[name]
            if valve.kind in REGULATING and (network.is_source[index] or uses[name] > 1):
                ends[side] = stub = f"{name}\t{len(beside)}"
                nodes.append(Node(stub, network.nodes[index].elevation))
                pipes.append(Pipe(stub, name, stub, 0.01, 2 * valve.diameter))
                beside.append(index)
        valves.append(replace(valve, start=ends[0], end=ends[1]))
    return replace(network, nodes=tuple(nodes), pipes=tuple(pipes), valves=tuple(valves)), beside


def with_tank_inlets(network: Network) -> tuple[Network, list[int]]:
    """EPANET heeds a tank's state only at a link's first source, so no link may have two.

    The inlets follow the other nodes and pipes. Also returns the tank that each stands beside.
    """
    limited = np.array([not (node.can_fill and node.can_drain) for node in network.nodes], bool)
    links, nodes, inlets = list[Any](network.links), list(network.nodes), []
    between = np.flatnonzero(network.is_source[network.start] & limited[network.end])
    for link in between.tolist():
        tank = nodes[network.end[link]]
        links[link] = replace(links[link], end=(name := f"{tank.id}\tinlet{link}"))
        nodes.append(Node(name, tank.elevation))
        inlets.append(Pipe(name, tank.id, name, *INLET))
    kept = iter(links)
    pipes = (*(next(kept) for _ in network.pipes), *inlets)
    pumps = tuple(next(kept) for _ in network.pumps)
    changed = replace(network, nodes=tuple(nodes), pipes=pipes, pumps=pumps, valves=tuple(kept))
    return changed, network.end[between].tolist()


def inp_text(network: Network, units: Units, drawing: Drawing | None = None) -> str:
    """Every pipe needs a diameter. Ids go through `legal_ids`."""
    return _Writer(network, units).text(drawing)


def exported(
    network: Network, design: Design, units: Units, drawing: Drawing
) -> tuple[str, list[str]]:
    """A file for people to open in EPANET, and what had to change so that it can read it."""
    twinned = [index for index, choice in enumerate(design.choices) if choice.twin_diameter]
    built, count = design.built(network), len(network.pipes)
    twins = tuple(replace(pipe, id=f"{pipe.id}_twin") for pipe in built.pipes[count:])
    built, stubs = with_valve_stubs(replace(built, pipes=built.pipes[:count] + twins))
    built, inlets = with_tank_inlets(built)
    beside = stubs + inlets
    origin = [*range(count), *twinned, *[-1] * len(beside), *range(count, len(network.links))]
    bends = {link: drawing.vertices[k] for link, k in enumerate(origin) if k in drawing.vertices}
    points = np.vstack([drawing.points, drawing.points[beside]])

    joins = built.start != built.end
    linked = np.isin(np.arange(len(built.nodes)), [built.start[joins], built.end[joins]])
    rings = [pipe.id for pipe in built.pipes if pipe.start == pipe.end]
    idle = [node.id for node, used in zip(built.nodes, linked) if not used]
    links = np.flatnonzero(joins).tolist()
    built = built.part(linked, joins)
    drawing = Drawing(
        points[linked], {new: bends[old] for new, old in enumerate(links) if old in bends}
    )

    notes = []
    for elements in (built.nodes, built.links):
        names = [element.id for element in elements]
        if renamed := [
            f"{a} > {b}" for a, b in zip(names, legal_ids(names)) if a != b and "\t" not in a
        ]:
            notes.append(
                tr("EPANET cannot hold these ids, so they were changed: {ids}.").format(
                    ids=listing(renamed)
                )
            )
    if idle or rings:
        text = tr(
            "EPANET refuses unconnected nodes and closed rings, so these are left out: {ids}."
        )
        notes.append(text.format(ids=listing(idle + rings)))
    if stubs:
        notes.append(
            tr("A stub of pipe was added wherever a control valve touches a source or another one.")
        )
    if inlets:
        notes.append(
            tr("A stub of pipe was added wherever a source is linked to a full or empty tank.")
        )
    if any(node.is_tank for node in network.nodes):
        notes.append(
            tr("Tanks have their level but a nominal shape. The file is for a steady run.")
        )
    # EPANET 2.2 has no m3/s.
    return inp_text(built, METRIC if units.epanet_name == "CMS" else units, drawing), notes


class _Writer:
    def __init__(self, network: Network, units: Units) -> None:
        self._network, self._units = network, units
        self._node_ids = legal_ids([node.id for node in network.nodes])
        self._link_ids = legal_ids([link.id for link in network.links])
        self._sections: dict[str, list[str]] = defaultdict(list)

    def _add(self, section: str, *values: object) -> None:
        cells = [f"{value:.12g}" if isinstance(value, float) else str(value) for value in values]
        self._sections[section].append(" " + "\t".join(cells))

    def _ends(self, link: int) -> tuple[str, str, str]:
        start, end = self._network.start[link], self._network.end[link]
        return self._link_ids[link], self._node_ids[start], self._node_ids[end]

    def _curve(self, link: int, curve: Curve) -> str:
        for flow, head in curve:
            self._add("CURVES", f"curve{link}", flow / self._units.flow, head / self._units.length)
        return f"curve{link}"

    def text(self, drawing: Drawing | None) -> str:
        network = self._network
        self._nodes()
        self._pipes()
        self._pumps()
        self._valves()
        self._add("OPTIONS", "Units", self._units.epanet_name)
        self._add("OPTIONS", "Headloss", FORMULAS[network.headloss])
        self._add("OPTIONS", "Viscosity", network.viscosity / WATER_VISCOSITY)
        self._add("OPTIONS", "Emitter Exponent", network.emitter_exponent)
        self._add("OPTIONS", "Accuracy", 1e-5)
        self._add("TIMES", "Duration", 0)
        if drawing:
            for name, point in zip(self._node_ids, drawing.points.tolist()):
                self._add("COORDINATES", name, *point)
            for link, bends in drawing.vertices.items():
                for bend in bends:
                    self._add("VERTICES", self._link_ids[link], *bend)
        order = "JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES EMITTERS STATUS CURVES OPTIONS TIMES"
        names = [*order.split(), "COORDINATES", "VERTICES", "END"]
        return "".join("\n".join([f"[{name}]", *self._sections[name], "", ""]) for name in names)

    def _nodes(self) -> None:
        units = self._units
        for name, node in zip(self._node_ids, self._network.nodes):
            if node.head is None:
                self._add(
                    "JUNCTIONS", name, node.elevation / units.length, node.demand / units.flow
                )
                if node.emitter:
                    scale = units.pressure**self._network.emitter_exponent / units.flow
                    self._add("EMITTERS", name, node.emitter * scale)
            elif node.is_tank:
                bottom = min(node.elevation, node.head - 0.01)
                level = node.head - bottom
                lowest, highest = level * (not node.can_drain), level + _TANK_ROOM * node.can_fill
                shape = (bottom, level, lowest, highest, _TANK_DIAMETER, 0.0)
                self._add("TANKS", name, *(value / units.length for value in shape))
            else:
                self._add("RESERVOIRS", name, node.head / units.length)

    def _pipes(self) -> None:
        network, units = self._network, self._units
        scale = units.roughness(network.headloss)
        for link, pipe in enumerate(network.pipes):
            self._add(
                "PIPES",
                *self._ends(link),
                pipe.length / units.length,
                (pipe.diameter or 0.0) / units.diameter,
                max(network.roughness_of(pipe) / scale, 1e-9),  # EPANET refuses 0
                pipe.minor_loss,
                _STATUS_WORDS.get(pipe.status, "Open"),
            )

    def _pumps(self) -> None:
        for link, pump in enumerate(self._network.pumps, start=len(self._network.pipes)):
            drive: tuple[str, object] = ("POWER", pump.power / self._units.power)
            if pump.curve:
                drive = ("HEAD", self._curve(link, pump.curve))
            self._add("PUMPS", *self._ends(link), *drive, "SPEED", pump.speed)
            if pump.status is Status.CLOSED or not pump.speed:
                self._add("STATUS", self._link_ids[link], "Closed")

    def _valves(self) -> None:
        network, units = self._network, self._units
        for link, valve in enumerate(network.valves, start=len(network.pipes) + len(network.pumps)):
            scale = units.setting(valve.kind)
            general = valve.kind is ValveKind.GPV
            setting = self._curve(link, valve.curve) if general else valve.setting / scale
            size = valve.diameter / units.diameter
            self._add(
                "VALVES", *self._ends(link), size, valve.kind.value, setting, valve.minor_loss
            )
            if valve.status is not Status.ACTIVE:
                self._add("STATUS", self._link_ids[link], _STATUS_WORDS.get(valve.status, "Open"))
