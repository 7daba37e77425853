"""Which nodes each line joins: by the ids that it names, or else by where it is drawn."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPointXY, QgsRectangle, QgsSpatialIndex
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ...engine.arrays import Floats
from ...engine.messages import tr
from .findings import Place, Severity
from .ground import Shape
from .table import Table
from .values import loose_id

UNNAMED = -1


@dataclass
class Site:
    """A node to be. One that is not `drawn` was implied by the lines of `table`."""

    id: str
    place: Place | None
    table: Table
    row: int
    drawn: bool = True
    z: float = np.nan


@dataclass
class LinkRun:
    """A feature, or the `share` of it that lies between two sites."""

    table: Table
    row: int
    start: int
    end: int
    points: Floats
    drawn_length: float
    named: bool
    share: float = 1.0
    against_drawing: bool = False

    @property
    def line(self) -> QgsGeometry:
        return QgsGeometry(QgsLineString(*self.points.T.tolist()))


def place_of(point: Floats) -> Place:
    return float(point[0]), float(point[1])


class LineIndex:
    def __init__(self, runs: list[LinkRun]) -> None:
        self.lines = {k: run.line for k, run in enumerate(runs) if len(run.points) > 1}
        self._index = QgsSpatialIndex()
        for k, line in self.lines.items():
            self._index.addFeature(k, line.boundingBox())

    def within(self, box: QgsRectangle) -> list[int]:
        return sorted(self._index.intersects(box))

    def around(self, place: Place, reach: float) -> list[int]:
        x, y = place
        return self.within(QgsRectangle(x - reach, y - reach, x + reach, y + reach))


def point_at(place: Place) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*place))


class Topology:
    def __init__(self, sites: list[Site], tolerance: float) -> None:
        self.sites, self.tolerance = sites, tolerance
        self.runs: list[LinkRun] = []
        self._by_id = {site.id: k for k, site in reversed(list(enumerate(sites)))}
        loose = Counter(loose_id(name) for name in self._by_id)
        self._by_loose_id = {
            loose_id(n): k for n, k in self._by_id.items() if loose[loose_id(n)] == 1
        }

    def site_named(self, name: str) -> int | None:
        return self._by_id.get(name, self._by_loose_id.get(loose_id(name)))

    def add_lines(self, table: Table, shapes: list[list[Shape]]) -> None:
        names = zip(table.texts("from_node"), table.texts("to_node"))
        for row, (parts, pair) in enumerate(zip(shapes, names)):
            ends = [
                self.end_named(table, row, *named) for named in zip(("from_node", "to_node"), pair)
            ]
            start, end = ends
            if start is None or end is None:
                continue
            total = sum(part.length for part in parts)
            if UNNAMED not in ends or (total and ends != [UNNAMED, UNNAMED]):
                points = np.vstack([part.points for part in parts] or [np.empty((0, 2))])
                self.runs.append(
                    self._oriented(
                        LinkRun(table, row, start, end, points, total, UNNAMED not in ends)
                    )
                )
            elif total:
                self.runs += [
                    LinkRun(
                        table, row, start, end, part.points, part.length, False, part.length / total
                    )
                    for part in parts
                    if part.length
                ]
            else:
                text = tr("The line is empty or has no length, and is left out.")
                table.warn(row, "", text, tr("Delete it, or draw it."))

    def end_named(self, table: Table, row: int, role: str, name: str | None) -> int | None:
        site = UNNAMED if name is None else self.site_named(name)
        if site is None:
            text = tr("Unknown node {node}.").format(node=name)
            table.error(row, role, text, tr("Add the node, or correct the id."))
        return site

    def _oriented(self, run: LinkRun) -> LinkRun:
        """Turn the points round if they are drawn from the end node to the start node."""
        if not len(run.points):
            return run
        known = [
            (np.array(self.sites[site].place), side)
            for site, side in ((run.start, 0), (run.end, -1))
            if site != UNNAMED and self.sites[site].place
        ]
        first, last = run.points[0].tolist(), run.points[-1].tolist()
        along = sum(np.hypot(*np.subtract(p, last if side else first)) for p, side in known)
        against = sum(np.hypot(*np.subtract(p, first if side else last)) for p, side in known)
        if min(along, against) > max(5.0, 0.25 * run.drawn_length, 2 * self.tolerance):
            text = tr("The line is drawn far from the nodes that it names. The names are used.")
            run.table.warn(run.row, "from_node", text, tr("Correct the ids or the line."))
        return (
            replace(run, points=run.points[::-1], against_drawing=True) if against < along else run
        )

    def snap(self) -> None:
        """Give each unnamed end the nearest node, or else a new one that nearby ends share."""
        ends = [
            (run, side)
            for run in self.runs
            for side, site in ((0, run.start), (-1, run.end))
            if site == UNNAMED
        ]
        if not ends:
            return
        points = np.array([run.points[side] for run, side in ends])
        placed = [k for k, site in enumerate(self.sites) if site.place]
        found = np.full(len(ends), UNNAMED)
        if placed:
            distance, nearest = cKDTree([self.sites[k].place for k in placed]).query(points)
            found = np.where(distance <= self.tolerance, np.array(placed)[nearest], UNNAMED)
        if len(loose := np.flatnonzero(found == UNNAMED)):
            pairs = cKDTree(points[loose]).query_pairs(self.tolerance, output_type="ndarray")
            graph = sparse.coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (len(loose),) * 2)
            cluster = csgraph.connected_components(graph, directed=False)[1]
            found[loose] = len(self.sites) + cluster
            for k in loose[np.unique(cluster, return_index=True)[1]]:
                run = ends[k][0]
                self.imply(run.table, run.row, place_of(points[k]))
        for (run, side), site in zip(ends, found.tolist()):
            run.start, run.end = (run.start, site) if side else (site, run.end)

    def imply(self, table: Table, row: int, place: Place | None) -> int:
        name = f"{table.ids[row]}~{len(self.sites)}"
        self.sites.append(Site(name, place, table, row, drawn=False))
        return len(self.sites) - 1

    def degrees(self) -> Counter[int]:
        return Counter(site for run in self.runs for site in (run.start, run.end))

    def split(self, pipes: Table) -> None:
        """Cut pipes where a node or another line's end lies on them.

        A pipe that names its nodes is cut only by a node that nothing else reaches.
        """
        degree = self.degrees()
        all_named = all(run.named for run in self.runs)
        stops = [k for k, s in enumerate(self.sites) if s.place and not (all_named and degree[k])]
        if not stops:
            return
        index = LineIndex(self.runs)
        cuts: dict[int, list[tuple[float, int]]] = {}
        for k in stops:
            site = self.sites[k]
            place = site.place or (0.0, 0.0)
            for number in index.around(place, self.tolerance):
                run, line = self.runs[number], index.lines[number]
                if run.table is not pipes or k in (run.start, run.end):
                    continue
                point = point_at(place)
                if (run.named and degree[k] and site.drawn) or line.distance(
                    point
                ) > self.tolerance:
                    continue
                along = line.lineLocatePoint(point)
                if self.tolerance < along < line.length() - self.tolerance:
                    cuts.setdefault(number, []).append((along, k))
                    text = tr("It lies on the middle of pipe {pipe}, and is joined to it.")
                    text = text.format(pipe=pipes.ids[run.row])
                    site.table.report(Severity.NOTE, site.row, "", text, "", place)
        self.runs = [
            piece for k, run in enumerate(self.runs) for piece in _pieces(run, cuts.get(k, []))
        ]

    def drop_specks(self) -> None:
        """A line that fits within the tolerance has both ends on one node, and joins nothing."""
        kept = []
        for run in self.runs:
            if run.start != run.end or run.drawn_length > 2 * self.tolerance:
                kept.append(run)
            elif run.share == 1:
                text = tr("The line starts and ends at one node, and is left out.")
                run.table.warn(run.row, "", text, tr("Delete it, or draw it."))
        self.runs = kept


def _pieces(run: LinkRun, cuts: list[tuple[float, int]]) -> list[LinkRun]:
    if not cuts:
        return [run]
    along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(run.points, axis=0).T))])
    marks = [(0.0, run.start), *sorted(cuts), (float(along[-1]), run.end)]
    pieces = []
    for (low, start), (high, end) in zip(marks, marks[1:]):
        at = [low, *along[(along > low) & (along < high)], high]
        points = np.column_stack([np.interp(at, along, axis) for axis in run.points.T])
        part = max(high - low, 1e-3) / along[-1]
        length, share = run.drawn_length * part, run.share * part
        pieces.append(
            replace(run, start=start, end=end, points=points, drawn_length=length, share=share)
        )
    return pieces
