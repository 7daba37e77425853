"""Junctions, reservoirs and tanks from their layers."""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import IntEnum

import numpy as np
from scipy.spatial import cKDTree

from ...engine.messages import tr
from ...engine.model.elements import Node, NodeKind
from . import schema
from .conventions import Conventions
from .demands import read_demands
from .field_choice import is_filled
from .findings import Place
from .table import Table
from .tanks import TankFields
from .topology import Site

Terrain = Callable[[Place], "float | None"]
ELEVATION_RANGE = (-900.0, 9000.0)  # m: a value beyond it stands for no data


class ElevationFrom(IntEnum):
    AUTOMATIC = 0
    DEM = 1
    Z = 2


def node_kinds(table: Table, heads: list[float | None]) -> list[NodeKind | None]:
    kinds: list[NodeKind | None] = []
    texts = table.texts("type")
    known = {text: schema.NODE_KINDS.get(schema.key(text)) for text in set(texts) if text}
    for row, (text, head) in enumerate(zip(texts, heads)):
        kind = known[text] if text else None
        if text and kind is None:
            problem = tr('"{value}" is not understood.').format(value=text)
            remedy = tr("Use one of: {words}.").format(words="junction, reservoir, tank")
            if head:
                table.error(row, "type", problem, remedy)
            else:
                table.warn(row, "type", f"{problem} {tr('It is taken as a junction.')}", remedy)
            kind = NodeKind.JUNCTION
        if kind is None and head == 0:
            problem = tr("A head of 0 could be a source at level 0, or stand for no value.")
            table.error(row, "head", problem, tr("Clear it at junctions, or fill in the type."))
        kinds.append(kind or (NodeKind.RESERVOIR if head else NodeKind.JUNCTION))
    return kinds


class NodeReader:
    """`terrain` gives a DEM's value at a place, in m."""

    def __init__(
        self, conventions: Conventions, terrain: Terrain | None, source: ElevationFrom
    ) -> None:
        self._conventions, self._terrain, self._source = conventions, terrain, source
        self._units = conventions.stored

    def read(
        self, table: Table, sites: list[Site], kind: NodeKind | None, exponent: float
    ) -> list[Node]:
        """`kind` is that of a layer of reservoirs or tanks, or None for the main layer."""
        units = self._units
        heads, tanks = table.numbers("head", units.length), TankFields(table, units)
        kinds = [kind] * len(table) if kind else node_kinds(table, heads)
        needs_ground = [
            own is NodeKind.JUNCTION or (own is NodeKind.TANK and head is None)
            for own, head in zip(kinds, heads)
        ]
        elevations = self._elevations(table, sites, needs_ground)
        if kind is None:
            table.require("demand")
        demands = read_demands(table, self._conventions)
        fires = table.numbers("fire_flow", units.flow)
        lows, highs = (table.numbers(r, units.pressure) for r in ("min_pressure", "max_pressure"))
        emitters = table.numbers("emitter", units.flow / units.pressure**exponent)
        nodes = []
        for row, (site, elevation) in enumerate(zip(sites, elevations)):
            if kinds[row] is NodeKind.JUNCTION:
                node = Node(
                    site.id,
                    elevation or 0.0,
                    demands[row],
                    emitter=emitters[row] or 0.0,
                    min_pressure=lows[row],
                    max_pressure=highs[row],
                    fire_flow=fires[row] or 0.0,
                )
                tanks.warn_if_unused(row)
            else:
                is_tank = kinds[row] is NodeKind.TANK
                level = tanks.levels[row] if is_tank else None
                head = self._head(table, row, heads[row], elevation, level)
                floor = head if elevation is None else elevation
                node = tanks.source(
                    row, Node(site.id, floor, head=head, is_tank=is_tank), elevation
                )
                if demands[row]:
                    text = tr("A source's demand is ignored.")
                    table.warn(row, "demand", text, tr("Move it to a junction, or clear the head."))
            nodes.append(node)
        if kind and table.has("pattern") and any(map(is_filled, table.values("pattern"))):
            remedy = tr("Allow for it in the values or the limits that you give.")
            table.warn(None, "pattern", tr("The field is not used."), remedy)
        return nodes

    @staticmethod
    def _head(
        table: Table, row: int, head: float | None, elevation: float | None, level: float | None
    ) -> float:
        if head is None and elevation is not None and level is not None:
            return elevation + level
        if head is None:
            remedy = tr("Enter the water level above the datum. A tank may have a level instead.")
            table.error(row, "head", tr("A source has no head."), remedy)
            return 0.0
        if elevation is not None and head < elevation - 0.01:
            text = tr("The head is below the ground. It may be a depth of water.")
            table.warn(row, "head", text, tr("Enter the water level above the datum."))
        return head

    def _stored_elevations(self, table: Table) -> list[float | None]:
        values = table.numbers("elevation", self._units.length)
        if schema.key(table.field_of["elevation"]) != "top_elev":
            return values
        depths = table.numbers("depth", self._units.length)
        return [None if top is None else top - (depth or 0.0) for top, depth in zip(values, depths)]

    def _stand_in(self, sites: list[Site]) -> str:
        """Where an elevation comes from when no field gives it: "DEM", "Z" or nowhere."""
        if self._terrain and self._source is not ElevationFrom.Z:
            return "DEM"
        has_z = any(site.z and not math.isnan(site.z) for site in sites)
        return "Z" if has_z or self._source is ElevationFrom.Z else ""

    def _elevations(
        self, table: Table, sites: list[Site], needed: list[bool]
    ) -> list[float | None]:
        has_field = self._source is ElevationFrom.AUTOMATIC and table.has("elevation")
        values: list[float | None] = [None] * len(sites)
        if has_field:
            values = self._stored_elevations(table)
        stand_in, scale = self._stand_in(sites), self._units.length
        if not has_field and any(needed):
            if not stand_in:
                table.require("elevation")
                return values
            table.used["elevation"] = stand_in
        for row, site in enumerate(sites):
            if values[row] is None and needed[row]:
                # Among stored elevations, a Z of 0 is only the digitiser's default.
                z = None if math.isnan(site.z) or (has_field and not site.z) else site.z * scale
                values[row] = self.from_terrain(site) if stand_in == "DEM" else z
                missing = tr("The elevation is missing.")
                if values[row] is None:
                    table.error(
                        row,
                        "elevation",
                        missing,
                        tr("Enter it, or give a DEM that covers the node."),
                    )
                elif has_field:
                    taken = tr("It is taken from: {source}.").format(source=stand_in)
                    table.warn(row, "elevation", f"{missing} {taken}", tr("Enter the true one."))
            elevation = values[row]
            if elevation is not None and (
                elevation < ELEVATION_RANGE[0] or elevation > ELEVATION_RANGE[1]
            ):
                text = tr("{value:g} is no elevation on Earth.").format(value=elevation / scale)
                table.error(row, "elevation", text, tr("Enter the true one."))
        return values

    def from_terrain(self, site: Site) -> float | None:
        return self._terrain(site.place) if self._terrain and site.place else None

    def implied(
        self, sites: list[Site], nodes: list[Node | None], stored: dict[int, float]
    ) -> list[Node]:
        """Fill in the nodes that lines and point devices imply. They have no pressure limits.

        Their elevation is the one `stored`, the DEM's, or that of the nearest junction.
        """
        known = [
            (s.place, n.elevation) for s, n in zip(sites, nodes) if n and s.place and n.head is None
        ]
        tree = cKDTree(np.reshape([place for place, _ in known], (-1, 2)))
        filled = []
        for k, (site, node) in enumerate(zip(sites, nodes)):
            if node is None:
                elevation = stored.get(k, self.from_terrain(site))
                if elevation is None:
                    elevation = known[tree.query(site.place)[1]][1] if known and site.place else 0.0
                node = Node(site.id, elevation, min_pressure=-math.inf, max_pressure=math.inf)
            filled.append(node)
        return filled
