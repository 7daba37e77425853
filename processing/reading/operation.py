"""Tank shapes and the levels that switch pumps, from their fields."""

from __future__ import annotations

import math

from ...engine.inp.operation import LevelSwitch, Operation, TankShape
from ...engine.messages import tr
from ...engine.model.elements import Node
from . import schema
from .field_choice import is_filled
from .survey import Survey
from .table import Table
from .values import loose_id

_WIDEST_TANK = 300.0  # m: a larger diameter is likely to be in mm
_SWITCH_ROLES = ("tank", "on_level", "off_level")


def read_operation(survey: Survey) -> Operation:
    """What is wrong goes into the survey's findings."""
    shapes = _shapes(survey)
    return Operation(shapes, _switches(survey, shapes))


def warn_of_period_fields(survey: Survey) -> None:
    """For a steady run."""
    for table in survey.tables.values():
        for role in ("low_level", "end_level", "on_level", "off_level"):
            if any(map(is_filled, table.column(table.field_of.get(role)))):
                text = tr("The field is used only in a period.")
                table.warn(None, role, text, tr("Give INP or PATTERN."))
                break


def _shapes(survey: Survey) -> dict[str, TankShape]:
    length, shapes = survey.conventions.stored.length, {}
    tanks = [(n, site) for n, site in zip(survey.network.nodes, survey.sites) if n.is_tank]
    for table in dict.fromkeys(site.table for _, site in tanks):
        diameters, lowest = table.numbers("tank_diam", length), table.numbers("min_level", length)
        volumes = table.numbers("volume", length**3)
        overflows = table.words("overflow", schema.TRUTHS, "yes, no")
        for tank, row in ((tank, site.row) for tank, site in tanks if site.table is table):
            diameter = _diameter(table, row, tank, diameters[row], volumes[row])
            shapes[tank.id] = TankShape(diameter, lowest[row], overflows[row])
    return shapes


def _diameter(
    table: Table, row: int, tank: Node, diameter: float | None, volume: float | None
) -> float | None:
    for role, value in (("tank_diam", diameter), ("volume", volume)):
        if value is not None and value < 0:
            table.error(row, role, tr("The value is below zero."), tr("Enter the true one."))
            return None
    if diameter and diameter > _WIDEST_TANK:
        remedy = tr("A tank's diameter is in m or ft.")
        table.warn(row, "tank_diam", tr("The tank is unusually wide."), remedy)
    if not volume:
        return diameter or None
    depth = 0.0 if tank.top_head is None else tank.top_head - tank.elevation
    if depth <= 0:
        text = tr("A volume gives no shape without the tank's depth.")
        table.error(row, "max_level", text, tr("Enter the tank's elevation and max_level."))
        return None
    implied = math.sqrt(4 * volume / depth / math.pi)
    if diameter and not math.isclose(diameter, implied, rel_tol=0.05):
        text = tr("The volume does not suit the diameter and max_level. The diameter is used.")
        table.warn(row, "volume", text, tr("Clear one of them."))
    return diameter or implied


def _switches(survey: Survey, shapes: dict[str, TankShape]) -> dict[str, LevelSwitch]:
    table, network = survey.tables.get("PUMPS"), survey.network
    if table is None:
        return {}
    tanks = {key: n for n in network.nodes if n.is_tank for key in (loose_id(n.id), n.id)}
    length, switches = survey.conventions.stored.length, {}
    rows = zip(table.texts("tank"), *(table.numbers(role, length) for role in _SWITCH_ROLES[1:]))
    for row, (name, on, off) in enumerate(rows):
        if on is None and off is None:
            continue
        if name is None or on is None or off is None:
            role = _SWITCH_ROLES[[name, on, off].index(None)]
            remedy = tr("Give the pump all of tank, on_level and off_level, or none.")
            table.error(row, role, tr("The value is missing."), remedy)
        elif (tank := tanks.get(name, tanks.get(loose_id(name)))) is None:
            text = tr('There is no tank "{name}".').format(name=name)
            table.error(row, "tank", text, tr("Enter the id of a tank."))
        elif _are_within(table, row, tank, shapes[tank.id], (on, off)):
            switches[table.ids[row]] = LevelSwitch(tank.id, on, off)
    return switches


def _are_within(
    table: Table, row: int, tank: Node, shape: TankShape, levels: tuple[float, float]
) -> bool:
    top = math.inf if tank.top_head is None else tank.top_head - tank.elevation
    for role, level in zip(_SWITCH_ROLES[1:], levels):
        if level < (shape.min_level or 0.0) - 1e-6 or level > top + 1e-6:
            remedy = tr("Enter one from its min_level to its max_level, above its elevation.")
            table.error(row, role, tr("The tank never reaches this level."), remedy)
            return False
    if levels[0] == levels[1]:
        text = tr("The pump starts and stops at the same level.")
        table.error(row, "off_level", text, tr("Leave some depth between the two."))
    return levels[0] != levels[1]
