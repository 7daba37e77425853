"""Polygons as points, each of which stands for a share of the area."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...engine.arrays import Floats
from .. import compat
from ..reading.ground import Ground
from ..reading.table import Table

_COMPACT = 160.0  # m of perimeter, up to which a part draws at its centre
_CELL = 20.0  # m: the side of the cells that a larger part is cut into
# About the most cells for one feature and for the layer. Beyond them, the cells grow.
_MOST_CELLS_EACH, _MOST_CELLS = 2_500, 50_000
Scale = tuple[float, float]  # m in a unit of the layer's x, and of its y


def reduce_to_points(
    table: Table, ground: Ground, checkpoint: Callable[[], None]
) -> dict[int, Floats]:
    """Replaces each geometry. Returns the points' shares, for the rows that get several."""
    scale, spread = _scale(table, ground), {}
    compact = _COMPACT / math.sqrt(scale[0] * scale[1])
    for row, feature in enumerate(table.features):
        geometry = feature.geometry()
        if geometry.isEmpty() or geometry.type() == compat.POINT_GEOMETRY:
            continue
        if geometry.constGet().partCount() > 1 or geometry.length() > compact:
            spread[row] = geometry
        feature.setGeometry(_centre(geometry))
    shares, total = {}, sum(geometry.area() for geometry in spread.values()) or 1.0
    for row, geometry in spread.items():
        checkpoint()
        # Neither a few vast polygons nor many small ones may take all the cells.
        part = (1 / len(spread) + geometry.area() / total) / 2
        most = min(_MOST_CELLS_EACH, _MOST_CELLS * part)
        if pieces := list(_pieces(geometry, scale, compact, most)):
            points = [_centre(piece).asPoint() for piece in pieces]
            table.features[row].setGeometry(QgsGeometry.fromMultiPointXY(points))
            areas = np.array([piece.area() for piece in pieces])
            shares[row] = areas / areas.sum()
    return shares


def _scale(table: Table, ground: Ground) -> Scale:
    """At the middle of the network."""
    steps = np.array([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)])
    points = [point for point in ground.in_crs(steps, ground.crs_of(table)) if point is not None]
    if len(points) < len(steps):
        return 1.0, 1.0
    places = np.array([(point.x(), point.y()) for point in points])
    x, y = 1 / np.hypot(*(places[1:] - places[0]))
    return float(x), float(y)


def _centre(geometry: QgsGeometry) -> QgsGeometry:
    centre = geometry.centroid()
    return QgsGeometry(geometry.vertexAt(0)) if centre.isEmpty() else centre


def _pieces(
    geometry: QgsGeometry, scale: Scale, compact: float, most: float
) -> Iterator[QgsGeometry]:
    straight = QgsGeometry(geometry.constGet().segmentize())
    parts = [_polygons_of(part.makeValid()) for part in straight.asGeometryCollection()]
    parts = [part for part in parts if 0 < part.area() < math.inf]
    area = sum(part.area() for part in parts) * scale[0] * scale[1]
    for part in parts:
        if part.length() <= compact:
            yield part
            continue
        box = part.boundingBox()
        width, height = box.width() * scale[0], box.height() * scale[1]
        side = max(_CELL, math.sqrt(area / most), max(width, height) / _MOST_CELLS_EACH)
        yield from _cells(part, box, max(round(width / side), 1), max(round(height / side), 1))


def _cells(part: QgsGeometry, box: QgsRectangle, columns: int, rows: int) -> Iterator[QgsGeometry]:
    """Cut by halves, so that each cut meets only a little of a long boundary."""
    if columns == rows == 1:
        yield part
        return
    first, second = QgsRectangle(box), QgsRectangle(box)
    if columns > rows:
        x = box.xMinimum() + box.width() * (columns // 2) / columns
        first.setXMaximum(x)
        second.setXMinimum(x)
        halves = (first, columns // 2, rows), (second, columns - columns // 2, rows)
    else:
        y = box.yMinimum() + box.height() * (rows // 2) / rows
        first.setYMaximum(y)
        second.setYMinimum(y)
        halves = (first, columns, rows // 2), (second, columns, rows - rows // 2)
    for half in halves:
        if (piece := _polygons_of(part.intersection(QgsGeometry.fromRect(half[0])))).area() > 0:
            yield from _cells(piece, *half)


def _polygons_of(geometry: QgsGeometry) -> QgsGeometry:
    """Without the stray lines of a repair or a cut, which the next cut could not take."""
    geometry.convertGeometryCollectionToSubclass(compat.POLYGON_GEOMETRY)
    return geometry
