"""An existing network, joined as Optimize joins it, and where demand can go in it."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ...engine.arrays import Bools, Floats, Ints
from ...engine.layout.routes import Route
from ...engine.layout.segments import graph_of
from ...engine.messages import listing, tr
from ...engine.model.elements import NodeKind, Status
from ..reading import schema
from ..reading.drawing_checks import check_drawing
from ..reading.field_choice import readable_numbers
from ..reading.ground import Ground
from ..reading.nodes import node_kinds
from ..reading.point_devices import device_sites, insert_devices
from ..reading.table import Table
from ..reading.topology import LinkRun, Site, Topology

NODE_LAYERS, DEVICE_LAYERS = ("NODES", "RESERVOIRS", "TANKS"), ("PUMPS", "VALVES")
NOWHERE = -1


class ExistingNetwork:
    """The first `sites` are the rows of NODES. `routes` are the pipes that have a place.

    `taker` is the junction that takes each site's demand, or NOWHERE, and `detour` the metres to
    it along the pipes. It is another site where a pipe ends without a node.
    `shut_off` names the closed links between what is fed and what is not.
    """

    def __init__(self, tables: dict[str, Table], ground: Ground, tolerance: float) -> None:
        self.pipes, nodes = tables["PIPES"], tables["NODES"]
        topology = _joined(tables, ground, tolerance)
        self.sites = sites = topology.sites
        placed = [
            (run, points)
            for run in topology.runs
            if run.table is self.pipes and len(points := _course(run, sites)) > 1
        ]
        self.routes = [Route(run.start, run.end, points) for run, points in placed]
        self.pipe_ids = [self.pipes.ids[run.row] for run, _ in placed]
        self.ends = np.array([(r.start, r.end) for r in self.routes], dtype=int).reshape(-1, 2)
        kinds = node_kinds(nodes, nodes.numbers("head"))
        is_junction = np.zeros(len(sites), dtype=bool)
        is_junction[: len(nodes)] = [kind is NodeKind.JUNCTION for kind in kinds]
        is_node = np.zeros(len(sites), dtype=bool)
        is_node[: sum(len(tables[name]) for name in NODE_LAYERS if name in tables)] = True
        self.is_source = is_node & ~is_junction
        closed = {table: _closed_rows(table) for table in {run.table for run in topology.runs}}
        links = [run for run in topology.runs if run.row not in closed[run.table]]
        self._is_open = np.array([run.row not in closed[run.table] for run, _ in placed], bool)
        is_reached = self._reached(links)
        borders = (run for run in topology.runs if is_reached[run.start] != is_reached[run.end])
        self.shut_off = [*dict.fromkeys(run.table.ids[run.row] for run in borders)]
        self.is_fed = self._fed(is_reached, nodes, is_junction)
        self.taker, self.detour = self._nearest(np.flatnonzero(is_junction & self.is_fed))
        if not self.is_usable.any():
            text = tr("No pipe is drawn to a junction.")
            self.pipes.error(None, "", text, tr("Check the layers and their CRSs."))

    @property
    def can_draw(self) -> Bools:
        return self.taker != NOWHERE

    @property
    def is_pipe_fed(self) -> Bools:
        return self.is_fed[self.ends].all(axis=1)

    @property
    def is_usable(self) -> Bools:
        """Whether each pipe can pass demand on to a junction."""
        return self.can_draw[self.ends].any(axis=1) & self.is_pipe_fed

    def remedy(self, otherwise: str) -> str:
        """For what no source reaches."""
        if not self.shut_off:
            return otherwise
        return tr("Open the closed links that cut them off: {ids}.").format(
            ids=listing(self.shut_off)
        )

    def _reached(self, links: list[LinkRun]) -> Bools:
        if not links:
            return self.is_source
        ends = np.array([(link.start, link.end) for link in links])
        graph = graph_of(ends, np.ones(len(ends)), len(self.sites))
        part = csgraph.connected_components(graph, directed=False)[1]
        return np.isin(part, part[self.is_source])

    def _fed(self, is_reached: Bools, nodes: Table, is_junction: Bools) -> Bools:
        """If the sources reach no junction, a layer was left out, and islands cannot be told."""
        both_reached = self.ends[is_reached[self.ends].all(axis=1)]
        if not len(self.routes) or is_junction[both_reached].any():
            return is_reached
        text = tr("No source reaches a junction, so all the pipes are taken to be fed.")
        remedy = tr("Give RESERVOIRS, TANKS, PUMPS and VALVES, if there are any.")
        nodes.warn(None, "", text, self.remedy(remedy))
        return np.ones(len(self.sites), dtype=bool)

    def _nearest(self, junctions: Ints) -> tuple[Ints, Floats]:
        count = len(self.sites)
        if not (len(junctions) and len(self.routes)):
            return np.full(count, NOWHERE), np.zeros(count)
        lengths = np.array([route.length for route in self.routes])
        graph = graph_of(self.ends[self._is_open], lengths[self._is_open], count)
        detour, _, nearest = csgraph.dijkstra(
            graph, indices=junctions, return_predecessors=True, min_only=True
        )
        return np.where(np.isfinite(detour) & ~self.is_source, nearest, NOWHERE), detour


def _closed_rows(table: Table) -> set[int]:
    """A status that is not understood is left for Optimize to refuse."""
    statuses = (schema.STATUSES.get(schema.key(text or "")) for text in table.texts("status"))
    pairs = enumerate(zip(statuses, readable_numbers(table.values("speed"))))
    return {row for row, (status, speed) in pairs if status is Status.CLOSED or speed == 0}


def _course(run: LinkRun, sites: list[Site]) -> Floats:
    """A pipe that only names its nodes runs straight between them."""
    if len(run.points) > 1:
        return run.points
    return np.array([place for k in (run.start, run.end) if (place := sites[k].place)])


def _joined(tables: dict[str, Table], ground: Ground, tolerance: float) -> Topology:
    pipes, sites = tables["PIPES"], []
    shapes = {
        name: ground.shapes(tables[name]) for name in ("PIPES", *DEVICE_LAYERS) if name in tables
    }
    for table in (tables[name] for name in NODE_LAYERS if name in tables):
        ground.shapes(table)
        table.require_unique_ids()
        sites += [Site(table.ids[row], table.places[row], table, row) for row in range(len(table))]
    points = {
        name: device_sites(sites, tables[name], own, tolerance)
        for name, own in shapes.items()
        if name in DEVICE_LAYERS and tables[name].is_points
    }
    topology = Topology(sites, tolerance)
    for name, own in shapes.items():
        if name not in points:
            topology.add_lines(tables[name], own)
    topology.snap()
    topology.drop_specks()
    topology.split(pipes)
    check_drawing(topology, pipes)
    for name, site_of in points.items():
        insert_devices(topology, tables[name], site_of)
    return topology
