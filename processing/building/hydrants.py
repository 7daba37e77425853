"""Hydrants from their points, with their flows."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Floats
from ...engine.messages import tr
from ...engine.units import Units
from ..call import Call
from ..reading import schema
from ..reading.ground import Ground
from ..reading.names import words_of
from ..reading.table import Table
from .sources import single_points

ROLES: schema.Roles = {role: schema.NODES[role] for role in ("id", "fire_flow")}
_FLOW_WORDS = {"flow", "caudal", "q", "lps", "lpm", "gpm", "m3h"}


def read_hydrants(
    call: Call, table: Table | None, ground: Ground, units: Units
) -> tuple[Floats, Floats]:
    """Their places, and their flows in m³/s."""
    usual = call.get("Double", "FIRE_FLOW") / 1000
    if not usual and call.number("HYDRANT_SPACING"):
        call.warn(tr("FIRE_FLOW is 0, so HYDRANT_SPACING adds no hydrants."))
    if table is None:
        return np.empty((0, 2)), np.empty(0)
    if not len(table):
        table.warn(None, "", tr("There are no hydrants in it."), tr("Check the layer."))
    for field in [] if table.has("fire_flow") else table.fields.names():
        if _FLOW_WORDS & set(words_of(field)):
            text = tr("The field is not used, so each hydrant draws FIRE_FLOW.")
            table.warn_of_field(field, text, tr('If it is the fire flow, name it "fire_flow".'))
    flows = np.array([usual if q is None else q for q in table.numbers("fire_flow", units.flow)])
    for row in np.flatnonzero(flows < 0):
        table.error(row, "fire_flow", tr("The value is negative."), tr("Enter zero or more."))
    return single_points(table, ground), flows
