"""One instant of an EPANET model, as a network."""

from __future__ import annotations

import ctypes
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..messages import clock, listing, tr
from ..model.network import Network
from .document import Document, Point
from .layout import Drawing, completed
from .lines import number
from .network_reader import Demands, NetworkReader
from .toolkit import Count, Option, Project, Time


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
