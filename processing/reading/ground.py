"""Geometry in any CRS, as metres on the ground."""

from __future__ import annotations

import warnings
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ...engine.arrays import Floats
from ...engine.messages import tr
from ..crs import DEGREES, defined, lasting_crs
from .findings import Place
from .table import Table

with warnings.catch_warnings():
    # Geodesics need none of the data files whose absence pyproj warns of.
    warnings.simplefilter("ignore")
    from pyproj import Geod

_EARTH = Geod(ellps="WGS84")


@dataclass(frozen=True)
class Shape:
    """One part of a geometry: x and y on the ground plane, and its true horizontal length."""

    points: Floats
    length: float
    first_z: float


def _parts(geometry: QgsGeometry) -> list[list[tuple[float, float, float]]]:
    if geometry.isEmpty():
        return []
    parts = [[(v.x(), v.y(), v.z()) for v in part.vertices()] for part in geometry.constParts()]
    return [part for part in parts if part]


class Ground:
    """A plane about the middle of the network, true to scale there.

    Without a usable CRS, coordinates are taken as they are, in `plain_unit` metres each.
    """

    def __init__(
        self, tables: list[Table], context: QgsCoordinateTransformContext, plain_unit: float
    ) -> None:
        self._context, self._unit = context, plain_unit
        self._degrees = defined(lasting_crs(DEGREES))
        self._centre: Place | None = None
        drawn = [table for table in tables if any(f.hasGeometry() for f in table.features)]
        self.crs = next((t.crs for t in drawn if t.crs.isValid()), tables[0].crs)
        self.is_geodetic = self.crs.isValid() and all(map(self._is_on_earth, drawn))
        for table in drawn:
            if self.is_geodetic and not table.crs.isValid():
                text = tr("The layer has no CRS, and is taken to be in that of the others.")
                table.warn(None, "", text, tr("Set the layer's CRS."))

    def crs_of(self, table: Table) -> QgsCoordinateReferenceSystem:
        return table.crs if table.crs.isValid() else self.crs

    def _to_degrees(self, table: Table) -> QgsCoordinateTransform:
        return QgsCoordinateTransform(defined(self.crs_of(table)), self._degrees, self._context)

    def _is_on_earth(self, table: Table) -> bool:
        drawn = [feature for feature in table.features if not feature.geometry().isEmpty()]
        transform = self._to_degrees(table)
        try:
            for feature in drawn[:: 1 + len(drawn) // 200]:
                point = transform.transform(QgsPointXY(feature.geometry().vertexAt(0)))
                if not (transform.isValid() and abs(point.x()) <= 360 and abs(point.y()) <= 90):
                    return False
        except QgsCsException:
            return False
        return True

    def shapes(self, table: Table) -> list[list[Shape]]:
        """The parts of each feature. Also gives the table the place of each."""
        transform = self._to_degrees(table)
        features = []
        for row, feature in enumerate(table.features):
            geometry = feature.geometry()
            if QgsWkbTypes.isCurvedType(geometry.wkbType()) and not geometry.isEmpty():
                geometry = QgsGeometry(geometry.constGet().segmentize())
            try:
                if self.is_geodetic:
                    geometry.transform(transform)
                features.append(_parts(geometry))
            except QgsCsException:
                features.append([])
                table.error(row, "", tr("The geometry lies outside its CRS."), tr("Redraw it."))
        vertices = np.array([v for parts in features for part in parts for v in part]).reshape(
            -1, 3
        )
        plane, steps = self._flattened(vertices)
        along = np.concatenate([[0.0], np.cumsum(np.nan_to_num(steps))]).tolist()
        shapes, first = [], 0
        for row, parts in enumerate(features):
            own = []
            for part in parts:
                last = first + len(part) - 1
                own.append(Shape(plane[first : last + 1], along[last] - along[first], part[0][2]))
                first = last + 1
            if own and not all(np.isfinite(shape.points).all() for shape in own):
                table.error(row, "", tr("The geometry lies outside its CRS."), tr("Redraw it."))
                own = []
            if own:
                points = own[0].points
                x, y = (points[(len(points) - 1) // 2] + points[len(points) // 2]) / 2
                table.places[row] = (float(x), float(y))
            shapes.append(own)
        return shapes

    def _flattened(self, vertices: Floats) -> tuple[Floats, Floats]:
        """The vertices on the plane, and the distance from each to the next."""
        if not self.is_geodetic or not len(vertices):
            plane = vertices[:, :2] * self._unit
            return plane, np.hypot(*np.diff(plane, axis=0).T)
        # Lists, because some pyproj versions mistake an array of one for a scalar.
        lon, lat = vertices[:, 0].tolist(), vertices[:, 1].tolist()
        self._centre = self._centre or (sorted(lon)[len(lon) // 2], sorted(lat)[len(lat) // 2])
        centre = [[value] * len(lon) for value in self._centre]
        azimuth, _, distance = map(np.array, _EARTH.inv(*centre, lon, lat))
        angle = np.radians(azimuth)
        steps = _EARTH.inv(lon[:-1], lat[:-1], lon[1:], lat[1:])[2] if len(lon) > 1 else []
        return np.column_stack([distance * np.sin(angle), distance * np.cos(angle)]), np.array(
            steps
        )

    def in_crs(self, places: Floats, crs: QgsCoordinateReferenceSystem) -> list[QgsPointXY | None]:
        """Places on the plane as points of `crs`."""
        x, y = np.reshape(places, (-1, 2)).T
        if not self.is_geodetic or self._centre is None:
            return [QgsPointXY(a / self._unit, b / self._unit) for a, b in zip(x, y)]
        centre = [[value] * len(x) for value in self._centre]
        azimuth, distance = np.degrees(np.arctan2(x, y)).tolist(), np.hypot(x, y).tolist()
        lon, lat, _ = _EARTH.fwd(*centre, azimuth, distance) if len(x) else ([], [], [])
        transform = QgsCoordinateTransform(
            self._degrees, defined(crs if crs.isValid() else self.crs), self._context
        )
        points: list[QgsPointXY | None] = []
        for position in zip(lon, lat):
            try:
                points.append(transform.transform(QgsPointXY(*position)))
            except QgsCsException:
                points.append(None)
        return points
