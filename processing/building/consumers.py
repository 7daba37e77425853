"""Points, building outlines and population polygons, with the water that they use."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsWkbTypes

from ...engine.arrays import Floats, Ints
from ...engine.messages import listing, tr
from ...engine.units import DAY, Units
from .. import compat
from ..call import Call
from ..figures import figure
from ..parameters.form import Form
from ..reading import schema
from ..reading.ground import Ground
from ..reading.table import Table
from .areas import reduce_to_points
from .demand_doubts import doubt_factors, doubt_fields
from .use_units import LITRE_A_DAY, define_use_units, use_scale

ROLES: schema.Roles = {
    "id": "id osm_id",
    "persons": schema.PERSONS,
}
FIELD_PARAMETERS = {"persons": "POPULATION_FIELD", "use": "USE_FIELD"}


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
        if QgsWkbTypes.geometryType(table.wkb_type) == compat.LINE_GEOMETRY:
            remedy = tr("Buffer them, so that the demand is spread along each.")
            table.error(None, "", tr("The layer holds lines, and not points or polygons."), remedy)
        self._shares = {} if table.is_points else reduce_to_points(table, ground, call.checkpoint)
        self._shapes = ground.shapes(table)
        doubt_fields(table)
        doubt_factors(call)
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

    def taps(self) -> Taps:
        """A polygon's places share by area, and a multipoint's evenly."""
        rows = np.flatnonzero(self.demands > 0).tolist()
        counts = [len(self._shapes[row]) for row in rows]
        places = np.array([shape.points[0] for row in rows for shape in self._shapes[row]])
        shares = [self._shares.get(row, [1 / n] * n) for row, n in zip(rows, counts)]
        return Taps(places, np.repeat(rows, counts), np.concatenate(shares))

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
