"""Reservoirs and tanks, from their points."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np
from scipy.spatial import cKDTree

from ...engine.arrays import Floats
from ...engine.messages import tr
from ...engine.units import FOOT, Units
from ..reading import names, schema
from ..reading.field_choice import readable_numbers
from ..reading.ground import Ground
from ..reading.table import Table
from ..reading.values import is_blank

ROLES: schema.Roles = {
    "id": schema.NODES["id"],
    "head": schema.SOURCE_HEAD,
    "max_level": schema.TOP_LEVEL,
}
FIELD_PARAMETERS = {"head": "SOURCE_HEAD_FIELD", "max_level": "SOURCE_TOP_FIELD"}
# In m: a water level further below or above the ground than this is doubted.
_BURIED, _RAISED = 10.0, 120.0
_TOP_HINT = re.compile(
    r"(?=.*(level|lvl|nivel|head|elev|cota)).*(max|top|high|full)|overflow|rebose"
)


def single_points(table: Table, ground: Ground) -> Floats:
    places = []
    for row, parts in enumerate(ground.shapes(table)):
        if len(parts) != 1 or len(parts[0].points) != 1:
            table.error(row, "", tr("The feature is not one point."), tr("Redraw it."))
        places.append(parts[0].points[0] if parts else (np.nan, np.nan))
    return np.reshape(places, (-1, 2))


class Sources:
    """`depths` is how far a tank's top level is above its head, and 0 for a reservoir."""

    def __init__(self, table: Table, ground: Ground, units: Units, tolerance: float) -> None:
        self.table, self._units = table, units
        self.places = single_points(table, ground)
        self.heads = np.array(table.numbers("head", units.length), dtype=float)
        tops = np.array(table.numbers("max_level", units.length), dtype=float)
        self.depths = np.nan_to_num(tops - self.heads)
        if not len(table):
            table.error(None, "", tr("The network has no source."), tr("Check the layer."))
        elif not table.has("head"):
            remedy = tr("Choose the field of the water level above the datum in SOURCE_HEAD_FIELD.")
            table.error(None, "head", tr("The field is missing."), remedy)
        else:
            self._check_levels()
            self._name_unused_top()
        if np.isfinite(self.places).all():
            for first, second in sorted(cKDTree(self.places).query_pairs(tolerance)):
                text = tr("It lies on source {name}.").format(name=table.ids[first])
                table.error(second, "", text, tr("Merge the two, or move them apart."))

    def _check_levels(self) -> None:
        table = self.table
        for role in ("head", "max_level"):
            field = table.field_of.get(role, "")
            if names.PRESSURE.get(names.unit_in(field, names.PRESSURE)) not in (None, 1.0, FOOT):
                text = tr("The name states a pressure, and not a level.")
                table.error(None, role, text, tr("Enter the water level above the datum."))
        for row, head in enumerate(table.values("head")):
            if is_blank(head):
                remedy = tr("Enter the water level above the datum.")
                table.error(row, "head", tr("A source has no head."), remedy)
        for row in np.flatnonzero(self.depths < 0):
            text = tr("The top water level is below the bottom one.")
            table.error(row, "max_level", text, tr("Enter the water level above the datum."))
        bottom = schema.find(schema.BOTTOM_LEVEL, table.fields.names())
        if bottom and schema.find(schema.TOP_LEVEL, [table.field_of["head"]]):
            text = tr("Pipes sized for the top water level fall short when the tank is low.")
            remedy = tr('Choose "{field}" in SOURCE_HEAD_FIELD.').format(field=bottom)
            table.warn(None, "head", text, remedy)

    def _name_unused_top(self) -> None:
        """Without its top level, a tank is checked for too little pressure at rest."""
        table = self.table
        for field in [] if table.has("max_level") else table.fields.names():
            is_top = _TOP_HINT.search(" ".join(names.words_of(field)))
            is_free = field != table.field_of["head"]
            if is_top and is_free and any(readable_numbers(table.column(field))):
                text = tr("The field is not used, so each source is a reservoir at one level.")
                remedy = tr("Give the top water level above the datum in SOURCE_TOP_FIELD.")
                table.warn_of_field(field, text, remedy)

    def ids(self) -> list[str]:
        """The user's, where they are unique and unlike ours. EPANET takes no blanks."""
        own = ["_".join((text or "").split()) for text in self.table.texts("id")]
        uses = Counter(own)
        return [
            name if uses[name] == 1 and not re.fullmatch(r"([JS]\d+)?", name) else f"S{row + 1}"
            for row, name in enumerate(own)
        ]

    def compare_with_ground(self, row: int, ground: float) -> None:
        if not np.isnan(ground) and not -_BURIED <= self.heads[row] - ground <= _RAISED:
            units = self._units
            text = tr("The water level is {head:.1f} {unit}, but the ground is at {ground:.1f}.")
            levels = {"head": self.heads[row] / units.length, "ground": ground / units.length}
            remedy = tr("Give the level above the datum. Check its unit, and DEM_UNITS.")
            self.table.warn(row, "head", text.format(unit=units.length_label, **levels), remedy)
