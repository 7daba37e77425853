"""A tank's levels, and whether they let it fill and drain."""

from __future__ import annotations

import math
from dataclasses import replace

from ...engine.messages import tr
from ...engine.model.elements import Node
from ...engine.units import FOOT, Units
from . import schema
from .findings import Severity
from .table import Table

_AT_LIMIT = 0.0005 * FOOT  # as in EPANET
# No tank is this deep, in m, so such a level is likely to be measured from the datum.
_DEEPEST = 100.0


class TankFields:
    """The tank fields of one layer. Levels are above the tank's elevation."""

    def __init__(self, table: Table, units: Units) -> None:
        self._table = table
        self.levels, self._lowest, self._highest = (
            table.numbers(role, units.length) for role in ("level", "min_level", "max_level")
        )
        self._held = {
            role: table.numbers(role, units.length) for role in ("low_level", "end_level")
        }
        self._states = table.words("tank_state", schema.TANK_STATES, "full, empty")
        self._refills = table.words("refill", schema.TRUTHS, "yes, no")
        self._overflows = table.words("overflow", schema.TRUTHS, "yes, no")

    def source(self, row: int, node: Node, elevation: float | None) -> Node:
        """`node` with what the fields add to it. `elevation` is None if none was given."""
        node = replace(
            node,
            can_fill=self._states[row] != "full",
            can_drain=self._states[row] != "empty",
            filled_outside=self._refills[row] is False,
        )
        if not node.is_tank or node.head is None:
            self.warn_if_unused(row)
            return node
        level = self.levels[row] if elevation is None else node.head - elevation
        if level is not None:
            floor = node.head - level
            return self._with_held_levels(row, self._within_limits(row, node, level, floor), floor)
        for role, values in self._held.items():
            if values[row] is not None:
                text = tr("The tank has no elevation to measure this level from.")
                self._table.error(row, role, text, tr("Enter the elevation of its floor."))
        if self._lowest[row] or self._highest[row]:
            text = tr("The tank has no elevation, so its level limits are not used.")
            self._table.warn(row, "elevation", text, tr("Enter the elevation of its floor."))
        return node

    def warn_if_unused(self, row: int) -> None:
        """For a node that is no tank."""
        columns = {"level": self.levels, "min_level": self._lowest, "max_level": self._highest}
        columns |= self._held
        if role := next((role for role, values in columns.items() if values[row]), None):
            text = tr("The node is not a tank, so its levels are not used.")
            self._table.warn(row, role, text, tr("Give it as a tank, or clear them."))

    def _with_held_levels(self, row: int, tank: Node, floor: float) -> Node:
        """The levels that it must keep in a period."""
        top, levels = self._highest[row] or math.inf, []
        for role, values in self._held.items():
            level = values[row]
            if level is not None and (level < 0 or level > top + _AT_LIMIT):
                remedy = tr("Enter one from its min_level to its max_level, above its elevation.")
                self._table.error(row, role, tr("The tank never reaches this level."), remedy)
            levels.append(None if level is None else level + (floor - tank.elevation))
        return replace(tank, low_level=levels[0], end_level=levels[1])

    def _within_limits(self, row: int, tank: Node, level: float, floor: float) -> Node:
        table, lowest, highest = self._table, self._lowest[row], self._highest[row]
        remedy = tr("Levels are measured from the tank's elevation. Check all three.")
        if highest is not None and highest <= (lowest or 0.0) and level > highest + _AT_LIMIT:
            text = tr("The level limits leave the tank no depth, and are not used.")
            table.warn(row, "max_level", text, remedy)
            return tank
        above = -1.0 if highest is None else level - highest
        below = -1.0 if lowest is None else lowest - level
        if max(above, below) > _AT_LIMIT:
            table.warn(row, "level", tr("The water level is outside the tank's limits."), remedy)
        elif highest is not None and highest > max(_DEEPEST, floor):
            table.warn(row, "max_level", tr("The level seems to be above the datum."), remedy)
        if below >= -_AT_LIMIT and tank.can_drain:
            text = tr("The tank is at its minimum level, so it supplies nothing.")
            table.warn(row, "min_level", text, tr("Raise its level if it should."))
            tank = replace(tank, can_drain=False)
        if above >= -_AT_LIMIT and tank.can_fill and not self._overflows[row]:
            text = tr("The tank is at its maximum level, so it takes no water.")
            table.report(Severity.NOTE, row, "max_level", text, "")
            tank = replace(tank, can_fill=False)
        return tank if highest is None else replace(tank, top_head=floor + highest)
