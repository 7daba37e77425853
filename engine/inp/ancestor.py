"""The instant of a model that layers were imported from, and whether they are of that model."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..messages import tr
from ..model.elements import Node
from ..model.network import Network
from ..units import METRIC, Units
from .dialect import Dialect, dialect_of
from .document import Document
from .network_reader import Demands, NetworkReader
from .reader import advance, is_pressure_driven, switched_links
from .toolkit import Count, NodeValue, Project, Time

SAME_HEIGHT, SAME_FLOW, SAME_SHARE = 1e-4, 2e-9, 1e-6  # m, m3/s and a ratio that files keep
_MOSTLY = 0.9  # the share of lengths and of elevations that differ in another network


class MismatchError(InputError):
    """The layers are not those of the file."""


@dataclass(frozen=True)
class Ancestor:
    """The file as layers would hold it at `seconds`. What differs from it, the user has changed.

    `metres` is the head of one pressure unit of the library, and `dialect` leads from the file's
    numbers to the library's. `default_factors` are the least and the greatest multiple of a base
    demand that names no pattern.
    """

    network: Network
    units: Units = METRIC
    metres: float = 1.0
    dialect: Dialect = Dialect(False, True)  # noqa: RUF009 (it is frozen)
    seconds: int = 0
    duration: int = 0
    switched: frozenset[str] = frozenset()
    default_factors: tuple[float, float] = (1.0, 1.0)
    is_pressure_driven: bool = False


def ancestor_of(
    document: Document, layers: Network, seconds: int | None, on_step: Callable[[], None] | None
) -> Ancestor:
    """`seconds` is None if the layers do not remember their instant."""
    with document.open() as project:
        demands, duration = Demands(project), project.seconds("gettimeparam", Time.DURATION)
        by_id = {node.id: node for node in layers.nodes}
        own = [by_id.get(project.name("node", index)) for index in project.indexes(Count.NODES)]
        wanted = np.array([node.demand if node else np.nan for node in own])

        def matches(values: np.ndarray) -> int:
            return int(np.isclose(wanted, values, SAME_SHARE, SAME_FLOW).sum())

        is_base = False
        if seconds is None:
            counts = {time: matches(demands.at(time)) for time in demands.times()}
            best = max(counts.values())
            # Other tools' layers hold base demands, and the tanks' first levels.
            is_base = matches(demands.base()) > best
            first = next(time for time, count in counts.items() if count == best)
            seconds = 0 if is_base else first
            if not is_base and any(node and node.is_tank for node in own):
                found = _time_of_levels(
                    document, own, lambda t: matches(demands.at(t)) == best, on_step
                )
                seconds = first if found is None else found
        advance(project, seconds, on_step)
        if project.outflows:
            project.outflows.reopen()
        reader = NetworkReader(project, document.runnable.unsized)
        network = reader.network(demands.base() if is_base else demands.at(seconds))
        factors = demands.factors_of(_default_pattern(document, project))
        return Ancestor(
            network,
            project.units,
            reader.metres,
            dialect_of(document.lines),
            seconds,
            duration,
            switched_links(project),
            (min(factors), max(factors)),
            is_pressure_driven(project),
        )


def _time_of_levels(
    document: Document,
    nodes: list[Node | None],
    suits: Callable[[int], bool],
    on_step: Callable[[], None] | None,
) -> int | None:
    """Demands repeat, so the tanks tell the instant: the first at which most stand as drawn."""
    tanks = {k + 1: node.head or 0.0 for k, node in enumerate(nodes) if node and node.is_tank}
    found, most = None, 0
    with document.open() as project:
        project.tighten()
        project.call("initH", 0)
        scale = project.units.length
        try:
            while True:
                now, _ = project.run()
                count = sum(
                    abs(project.number("getnodevalue", tank, NodeValue.HEAD) * scale - head)
                    < SAME_HEIGHT
                    for tank, head in tanks.items()
                )
                if count > most and suits(now):
                    found, most = now, count
                if 2 * most > len(tanks) or not project.seconds("nextH"):
                    return found
                if on_step:
                    on_step()
        except InputError:
            return found


def _default_pattern(document: Document, project: Project) -> int:
    """Its index, or 0 if the file has none."""
    rows = [row.tokens for row in document.rows("[OPTIONS")]
    name = ["1", *(t[1] for t in rows if len(t) > 1 and t[0].upper().startswith("PATT"))][-1]
    patterns = project.indexes(Count.PATTERNS)
    return next((k for k in patterns if project.name("pattern", k) == name), 0)


def require_kinship(file: Network, layers: Network) -> None:
    ends = {link.id: {link.start, link.end} for link in layers.links}
    shared = sum(bool(ends.get(link.id, set()) & {link.start, link.end}) for link in file.links)
    if 2 * shared < len(file.links):
        text = tr(
            "The INP file does not match the layers: only {count} of its {total} links are in "
            "them, with the same id and a node in common. Give the file that the layers came "
            "from, and all of its layers."
        )
        raise MismatchError(text.format(count=shared, total=len(file.links)))
    if file.headloss is not layers.headloss:
        text = tr("The INP file uses another head-loss formula. Set HEADLOSS to {number}.")
        raise MismatchError(text.format(number=int(file.headloss)))
    lengths = {pipe.id: pipe.length for pipe in layers.pipes}
    heights = {node.id: node.elevation for node in layers.nodes}
    pairs = (
        [(pipe.length, lengths[pipe.id]) for pipe in file.pipes if pipe.id in lengths],
        [(n.elevation, heights[n.id]) for n in file.nodes if n.id in heights and n.elevation],
    )
    if all(sum(abs(a - b) > 0.05 * abs(a) for a, b in own) > _MOSTLY * len(own) for own in pairs):
        raise MismatchError(
            tr(
                "The INP file does not match the layers: nearly every length and elevation "
                "differs. Give the file that the layers came from, and the import's FLOW_UNITS."
            )
        )


def with_devices_of(file: Network, layers: Network, kinds: tuple[str, ...]) -> Network:
    """`layers` with the file's "pumps" or "valves", for a caller that has no such layer."""
    nodes = layers.node_index
    own = {k: tuple(d for d in getattr(file, k) if {d.start, d.end} <= nodes.keys()) for k in kinds}
    return replace(layers, **own)  # type: ignore[arg-type]
