"""Points, building outlines and population polygons, with the water that they use."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from qgis.core import (
    QgsDistanceArea,
    QgsGeometry,
    QgsLineString,
    QgsPoint,
    QgsPolygon,
)
from scipy.spatial import cKDTree

from ...engine.arrays import Floats, Ints
from ...engine.layout.routes import Route
from ...engine.messages import listing, tr
from ...engine.units import DAY, Units
from .. import compat
from ..call import Call
from ..figures import figure
from ..parameters.form import Form
from ..reading import schema
from ..reading.ground import Ground, Shape
from ..reading.table import Table
from .use_units import LITRE_A_DAY, define_use_units, use_scale

ROLES: schema.Roles = {
    "id": "id osm_id",
    "persons": schema.PERSONS,
}
FIELD_PARAMETERS = {"persons": "POPULATION_FIELD", "use": "USE_FIELD"}
_DISTRICT = 2_000.0  # m² from which a polygon is spread along its streets
_FRONTAGE = 10.0  # m outside such a polygon, within which a street is its own
_SPREAD_STEP = 10.0  # m between the places that it is spread over


def define_consumers(form: Form) -> None:
    tip = tr("Points, building outlines or population polygons.")
    kinds = [compat.POINTS, compat.POLYGONS]
    form.layer("CONSUMERS", tr("Consumers"), kinds, tip=tip)
    form.field("POPULATION_FIELD", tr("Consumer field: persons"), "CONSUMERS")
    form.number("PER_CAPITA", tr("Use per person (L a day)"), 150.0)
    form.number("PEAK_FACTOR", tr("Peak factor"), 3.0, tip=tr("Peak use over mean use."))


def define_demand_details(form: Form) -> None:
    form = form.advanced
    form.field("USE_FIELD", tr("Consumer field: metered use"), "CONSUMERS")
    define_use_units(form)
    form.number("DEFAULT_PERSONS", tr("Persons where none are given"))
    form.number("GROWTH", tr("Growth up to the design year (%)"), 0.0, least=-99.0)
    form.number("LOSSES", tr("Losses, added to the use (%)"), 0.0)
    form.number("FAR_DISTANCE", tr("A consumer is far from a pipe beyond (m)"), 100.0)


@dataclass(frozen=True)
class Taps:
    """The places that draw water: a consumer's `row`, and the `share` of its demand."""

    places: Floats
    row: Ints
    share: Floats


class Consumers:
    """`demands` is the design flow of each feature, in m³/s."""

    def __init__(self, call: Call, table: Table, ground: Ground) -> None:
        self.table, self._call = table, call
        districts = _simplify_polygons(table, ground, call.context.transformContext())
        self._shapes = ground.shapes(table)
        self._areas = {r: _polygon(self._shapes[r]) for r in districts if self._shapes[r]}
        metered = self._amounts("use", use_scale(call, table))
        self._is_metered = ~np.isnan(metered)
        self.persons = self._persons()
        by_head = self.persons * call.get("Double", "PER_CAPITA") * LITRE_A_DAY
        self._use = np.where(self._is_metered, metered, by_head)
        growth, losses = (1 + call.get("Double", name) / 100 for name in ("GROWTH", "LOSSES"))
        self._factors = growth, losses, call.get("Double", "PEAK_FACTOR")
        self.demands = self._use * np.prod(self._factors)
        for row in np.flatnonzero(self.demands > 0):
            if not self._shapes[row]:
                text = tr("The consumer has no geometry, so its demand has no place.")
                table.error(row, "", text, tr("Delete it, or draw it."))
        if not self.demands.any():
            remedy = tr("Check the persons, the use per person and the peak factor.")
            table.error(None, "persons", tr("All demands are zero."), remedy)

    def _amounts(self, role: str, scale: float = 1.0) -> Floats:
        """NaN where empty. An unreadable value has been reported, and is not empty."""
        numbers = self.table.numbers(role, scale)
        for row, number in enumerate(numbers):
            if number is not None and number < 0:
                self.table.error(row, role, tr("The value is negative."), tr("Enter zero or more."))
        return np.array([np.nan if n is None else n if n > 0 else 0.0 for n in numbers])

    def _persons(self) -> Floats:
        table, default = self.table, self._call.number("DEFAULT_PERSONS")
        persons = self._amounts("persons")
        is_unknown = np.isnan(persons) & ~self._is_metered
        if default is None and is_unknown.any():
            if table.has("persons") or table.has("use"):
                ids = listing([table.ids[row] for row in np.flatnonzero(is_unknown)])
                text = tr("These consumers have no value, and draw nothing: {ids}.").format(ids=ids)
                remedy, default = tr("Fill it in, or set DEFAULT_PERSONS."), 0.0
            else:
                text = tr("No field gives the persons, so each consumer counts as one.")
                remedy, default = (
                    tr("Choose POPULATION_FIELD or USE_FIELD, or set DEFAULT_PERSONS."),
                    1.0,
                )
            table.warn(None, "persons", text, remedy)
        return np.where(is_unknown, default or 0.0, np.nan_to_num(persons))

    def taps(self, lines: list[Floats]) -> Taps:
        """A large polygon draws evenly along the `lines` in and around it, if there are any."""
        spread = self._spread(lines) if self._areas else {}
        rows = np.flatnonzero(self.demands > 0).tolist()
        places = [spread.get(row) or [s.points[0] for s in self._shapes[row]] for row in rows]
        counts = np.array([len(own) for own in places])
        flat = np.array([place for own in places for place in own])
        return Taps(flat, np.repeat(rows, counts), np.repeat(1 / counts, counts))

    def _spread(self, lines: list[Floats]) -> dict[int, list[Any]]:
        samples = []
        for route in (Route(0, 0, points) for points in lines):
            count = max(round(route.length / _SPREAD_STEP), 1)
            samples.append(route.at((np.arange(count) + 0.5) * route.length / count))
        tree, spread = cKDTree(np.vstack(samples)), {}
        for row, area in self._areas.items():
            self._call.checkpoint()
            if area.isEmpty():
                continue
            around = area.buffer(_FRONTAGE, 2)
            box, engine = around.boundingBox(), QgsGeometry.createGeometryEngine(around.constGet())
            engine.prepareGeometry()
            centre, reach = (box.center().x(), box.center().y()), max(box.width(), box.height()) / 2
            near = tree.data[sorted(tree.query_ball_point(centre, reach, p=np.inf))].tolist()
            middle = area.pointOnSurface().asPoint()
            inside = [place for place in near if engine.intersects(QgsPoint(*place))]
            spread[row] = inside or [(middle.x(), middle.y())]
        return spread

    def log_total(self, allocated: float, units: Units) -> None:
        growth, losses, peak = self._factors
        text = tr(
            "{count} consumers with {persons} persons use {use} m³ a day, of which {metered} is "
            "metered. Times {growth:g} for growth, {losses:g} for losses and {peak:g} for the "
            "peak, that is {total:.6g} {unit}. The nodes were given {allocated:.6g} {unit}."
        )
        self._call.log(
            text.format(
                count=figure(len(self.table), 0),
                persons=figure(self.persons.sum(), 0),
                use=figure(self._use.sum() * DAY),
                metered=figure(self._use[self._is_metered].sum() * DAY),
                growth=growth,
                losses=losses,
                peak=peak,
                total=self.demands.sum() / units.flow,
                allocated=allocated / units.flow,
                unit=units.flow_label,
            )
        )


def _simplify_polygons(table: Table, ground: Ground, context: Any) -> list[int]:
    """An outline becomes its centre. A large polygon becomes its rings, and its row is returned."""
    districts, scale = [], None
    for row, feature in enumerate([] if table.is_points else table.features):
        geometry = feature.geometry()
        if geometry.isEmpty():
            continue
        if (area := geometry.area()) > 0 and scale is None:
            measure = QgsDistanceArea()
            if ground.is_geodetic:
                measure.setSourceCrs(ground.crs_of(table), context)
                measure.setEllipsoid("WGS84")
            scale = measure.measureArea(geometry) / area
        if area * (scale or 0.0) > _DISTRICT:
            feature.setGeometry(QgsGeometry(geometry.constGet().boundary()))
            districts.append(row)
        else:
            centre = geometry.centroid()
            feature.setGeometry(QgsGeometry(geometry.vertexAt(0)) if centre.isEmpty() else centre)
    return districts


def _polygon(rings: list[Shape]) -> QgsGeometry:
    """A ring within another is a hole."""
    areas = []
    for ring in rings:
        polygon = QgsPolygon()
        polygon.setExteriorRing(QgsLineString(*ring.points.T.tolist()))
        areas.append(QgsGeometry(polygon).makeValid().buffer(0, 1))
    return reduce(QgsGeometry.symDifference, areas)
