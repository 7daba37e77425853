"""The lines that pipes may follow, joined, with each doubt about the drawing."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsWkbTypes

from ...engine.arrays import Floats, Ints
from ...engine.layout import joining
from ...engine.layout.segments import Segments
from ...engine.messages import listing, tr
from ...engine.units import Units
from .. import compat
from ..reading import schema
from ..reading.findings import Severity
from ..reading.ground import Ground
from ..reading.table import Table
from ..reading.topology import place_of
from ..reading.values import is_blank, loose_id
from .inputs import doubt_coordinates

ROLES: schema.Roles = {
    "id": "id osm_id",
    "street": f"{schema.STREET} name nombre",
    "bridge": "no_join bridge puente",
    "tunnel": "tunnel tunel",
}
FIELD_PARAMETERS = {"street": "STREET_FIELD", "bridge": "BRIDGE_FIELD"}


def line_of(points: Floats) -> QgsGeometry:
    return QgsGeometry(QgsLineString(*points.T.tolist()))


class Streets:
    """Each part of a feature is one of the `lines`, and `rows` has its feature."""

    def __init__(self, table: Table, ground: Ground, units: Units, tolerance: float) -> None:
        self.table, self._tolerance = table, tolerance
        if QgsWkbTypes.geometryType(table.wkb_type) == compat.POLYGON_GEOMETRY:
            remedy = tr("Give centre lines, or run Polygons to lines.")
            table.error(None, "", tr("The layer holds polygons, and not lines."), remedy)
        self.lines: list[Floats] = []
        self.rows: list[int] = []
        for row, parts in enumerate(ground.shapes(table)):
            drawn = [part.points for part in parts if part.length > 0]
            self.lines += drawn
            self.rows += [row] * len(drawn)
            if not drawn:
                text = tr("The line is empty or has no length, and is left out.")
                table.warn(row, "", text, tr("Delete it, or draw it."))
        self.names = table.texts("street")
        self._is_bridge = np.array(self._bridges(), dtype=bool)[self.rows]
        if self.lines:
            doubt_coordinates(table, ground, self.lines, units)
        if QgsWkbTypes.hasZ(table.wkb_type):
            text = tr("Z is not used: lines that cross are joined, whatever their heights.")
            remedy = tr("Mark the lines that must not join in BRIDGE_FIELD.")
            table.report(Severity.NOTE, None, "", text, remedy)

    def _bridges(self) -> list[bool]:
        """Any value but a no marks one, as OpenStreetMap's "viaduct" does."""
        roles = ["bridge"] if "bridge" in self.table.chosen else ["bridge", "tunnel"]
        return [
            any(
                not is_blank(t) and schema.TRUTHS.get(schema.key(loose_id(t))) is not False
                for t in texts
                if t
            )
            for texts in zip(*map(self.table.texts, roles))
        ]

    def _crossings(self) -> Floats:
        level = [line_of(line) for line, aloft in zip(self.lines, self._is_bridge) if not aloft]
        noded = QgsGeometry.unaryUnion(level) if level else QgsGeometry()
        if level and noded.isEmpty():
            text = tr("The crossings of the lines could not be found: {reason}")
            remedy = tr("Run Fix geometries on the layer.")
            self.table.error(None, "", text.format(reason=noded.lastError()), remedy)
        parts = [] if noded.isEmpty() else noded.constParts()
        ends = [(p.x(), p.y()) for part in parts for p in (part.startPoint(), part.endPoint())]
        places, arms = np.unique(np.reshape(ends, (-1, 2)), axis=0, return_counts=True)
        return places[arms > 2]

    def joined(self) -> Segments:
        """Its `line` holds the feature's row. It is empty only after an error."""
        table, rows = self.table, np.array(self.rows, dtype=int)
        segments = Segments(np.empty((0, 2)), np.empty((0, 2), dtype=int), rows[:0])
        if self.lines:
            arguments = self.lines, self._is_bridge, self._crossings(), self._tolerance
            segments, overlaps = joining.join(*arguments)
        if not len(segments):
            text = tr("No line is longer than the snapping tolerance.")
            table.error(None, "", text, tr("Check the layer."))
            return segments
        for row, other in sorted({(self.rows[a], self.rows[b]) for a, b in overlaps}):
            text = tr("It runs on top of line {line}. One pipe is laid there.")
            table.report(Severity.NOTE, row, "", text.format(line=table.ids[other]), "")
        copies = [self.rows[line] for line, _ in overlaps]
        specks = np.setdiff1d(rows, [*rows[segments.line], *copies])
        self._note(tr("These lines fit within the snapping tolerance: {ids}."), specks)
        return Segments(segments.points, segments.ends, rows[segments.line])

    def tidied(self, segments: Segments, sources: Ints) -> Segments:
        """Without overshoots. Near misses are named."""
        segments, trimmed = joining.without_overshoots(segments, sources, self._tolerance)
        self._note(tr("These lines overshoot a junction, and are trimmed: {ids}."), trimmed)
        feet, rows = joining.near_misses(segments, self._tolerance)
        of_another = tr("An end misses {name} by {gap:.2f} m.")
        of_itself = tr("An end misses its own line by {gap:.2f} m.")
        remedy = tr("If they should join, snap it or raise the snapping tolerance.")
        for row, tip, other, gap in zip(
            rows, feet.point, segments.line[feet.segment], feet.distance
        ):
            if min(row, other) >= 0:
                text = of_itself if row == other else of_another
                shown = text.format(name=self.table.ids[other], gap=gap)
                place = place_of(segments.points[tip])
                self.table.report(Severity.WARNING, row, "", shown, remedy, place)
        return segments

    def warn_of_island(self, island: Segments, consumers: int) -> None:
        rows = np.unique(island.line)
        text = tr(
            "No source reaches these lines, so they are left out: {ids} ({length:.0f} m). "
            "Consumers beside them, whose demand goes to the nearest other pipe: {count}."
        ).format(ids=self._listed(rows), length=island.lengths.sum(), count=consumers)
        remedy, place = tr("Connect it, or give it a source."), island.points[island.ends[0, 0]]
        self.table.report(Severity.WARNING, rows[0], "", text, remedy, place_of(place))

    def _listed(self, rows: Ints) -> str:
        return listing([self.table.ids[row] for row in rows])

    def _note(self, text: str, rows: Ints) -> None:
        if len(rows):
            self.table.warn_of_field("", text.format(ids=self._listed(rows)), "", Severity.NOTE)
