"""Writes new and changed nodes into the rows of an INP file."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

from ..errors import InputError
from ..messages import tr
from ..model.elements import Node
from .ancestor import SAME_FLOW, SAME_HEIGHT, SAME_SHARE, Ancestor
from .editor import Editor
from .lines import number, word
from .operation import TankShape

_FLOOR, _LEVEL, _LOWEST, _HIGHEST, _DIAMETER, _DEAD_VOLUME, _CURVE, _OVERFLOW = range(1, 9)


def differs(old: float, new: float | None, slack: float = 0.0) -> bool:
    return new is not None and not math.isclose(old, new, rel_tol=SAME_SHARE, abs_tol=slack)


def _moved(old: float, new: float) -> bool:
    return abs(old - new) > SAME_HEIGHT


class NodeRows:
    """`changes` lists the ids of the nodes by what was changed.

    A new inflow follows `inflow_pattern`, or else the default pattern.
    """

    def __init__(self, editor: Editor, ancestor: Ancestor, inflow_pattern: str = "") -> None:
        self._editor, self._length = editor, ancestor.units.length
        self._inflow_pattern = inflow_pattern
        self._flow = ancestor.units.flow * ancestor.dialect.flow
        per_pressure = ancestor.metres**ancestor.network.emitter_exponent
        self._emitter = ancestor.units.flow * ancestor.dialect.emitter / per_pressure
        self.changes: dict[str, list[str]] = defaultdict(list)

    def add(self, name: str, node: Node, shape: TankShape) -> None:
        editor, length = self._editor, self._length
        if node.head is None:
            pattern = [self._inflow_pattern] if node.demand < 0 and self._inflow_pattern else []
            editor.add(
                "JUNCTIONS", name, node.elevation / length, node.demand / self._flow, *pattern
            )
            if node.demand:
                self.changes["new demand"].append(node.id)
            if node.emitter:
                editor.add("EMITTERS", name, node.emitter / self._emitter)
        elif not node.is_tank:
            editor.add("RESERVOIRS", name, node.head / length)
        elif node.top_head is None or shape.diameter is None:
            text = tr(
                "Tank {id} has no shape, which a period needs. Give it an elevation, a max_level, "
                "and a diameter or a volume."
            )
            raise InputError(text.format(id=node.id))
        else:
            floor = node.elevation
            sizes = (floor, node.head - floor, shape.min_level or 0.0, node.top_head - floor)
            row = [name, *(size / length for size in (*sizes, shape.diameter)), 0]
            editor.add("TANKS", *self._checked(node, row + ["*", "YES"] * bool(shape.overflows)))

    def update(self, old: Node, node: Node, shape: TankShape) -> None:
        if old.head is None or node.head is None:
            self._junction(old, node)
            return
        section = "TANKS" if self._editor.rows("TANKS", old.id) else "RESERVOIRS"
        line = self._editor.rows(section, old.id)[0]
        row: list[Any] = line.tokens
        if old.is_tank:
            self._tank(row, old, node, shape)
        elif _moved(old.head, node.head):
            # A head pattern multiplies this number, and a tank without an area has a level too.
            first = float(row[1])
            has_pattern = len(row) == 3 and old.head
            rise = (node.head - old.head) / self._length
            row[1] = first * node.head / old.head if has_pattern else first + rise
            self.changes["head"].append(node.id)
        if row != line.tokens:
            self._editor.rewrite(line, row)

    def _junction(self, old: Node, node: Node) -> None:
        editor = self._editor
        line = editor.rows("JUNCTIONS", old.id)[0]
        row: list[Any] = line.tokens
        if _moved(old.elevation, node.elevation):
            row[1:2] = [node.elevation / self._length]
            self.changes["elevation"].append(node.id)
        if differs(old.demand, node.demand, SAME_FLOW):
            self._demand(row, old, node)
        if row != line.tokens:
            editor.rewrite(line, row)
        if differs(old.emitter, node.emitter, SAME_FLOW):
            # The layers' emitter may stand for leakage too, which the file keeps apart.
            rows = editor.rows("EMITTERS", old.id)
            own = (number(rows[-1].tokens, 1) or 0.0) if rows else 0.0
            editor.drop(*rows)
            if node.emitter and (value := own + (node.emitter - old.emitter) / self._emitter) > 0:
                editor.add("EMITTERS", old.id, value)
            self.changes["emitter"].append(node.id)

    def _demand(self, row: list[Any], old: Node, node: Node) -> None:
        """Rows in [DEMANDS] replace the demand on the junction's own row."""
        editor, own = self._editor, number(row, 2)
        categories = editor.rows("DEMANDS", old.id)
        if abs(old.demand) > SAME_FLOW:
            ratio = node.demand / old.demand
            if own:
                row[2] = own * ratio
            for line in categories:
                name, base, *rest = line.tokens
                editor.rewrite(line, [name, float(base) * ratio, *rest])
            self.changes["demand"].append(node.id)
            return
        self.changes["new demand"].append(node.id)
        if not (own or categories):
            row[1:] = [*(row[1:2] or [0]), node.demand / self._flow]
            return
        if not categories:
            editor.add("DEMANDS", old.id, *row[2:4])
        editor.add("DEMANDS", old.id, node.demand / self._flow)

    def _tank(self, row: list[Any], old: Node, node: Node, shape: TankShape) -> None:
        length, before = self._length, list(row)
        # A tank that was given a head alone has its floor there.
        is_floorless = node.top_head is None and node.elevation == node.head
        floor = old.elevation if is_floorless else node.elevation
        if _moved(old.elevation, floor):
            row[_FLOOR] = floor / length
        if _moved((old.head or 0.0) - old.elevation, level := (node.head or 0.0) - floor):
            row[_LEVEL] = level / length
            self.changes["first level"].append(node.id)
        top = None if node.top_head is None else node.top_head - floor
        for position, size in ((_LOWEST, shape.min_level), (_HIGHEST, top)):
            if size is not None and _moved(float(row[position]) * length, size):
                row[position] = size / length
        if shape.diameter and _moved(float(row[_DIAMETER]) * length, shape.diameter):
            row[_DIAMETER] = shape.diameter / length
            row[_CURVE : _CURVE + 1] = ["*"] * (len(row) > _CURVE)
        if shape.overflows not in (None, word(before, _OVERFLOW) == "YES"):
            row += [0, "*"][len(row) - _DEAD_VOLUME :]
            row[_OVERFLOW:] = ["YES" if shape.overflows else "NO"]
        if row != before:
            self._checked(node, row)
        if row[:_LEVEL] + row[_LOWEST:] != before[:_LEVEL] + before[_LOWEST:]:
            self.changes["shape"].append(node.id)

    def _checked(self, tank: Node, row: list[Any]) -> list[Any]:
        level, lowest, highest = (float(row[k]) for k in (_LEVEL, _LOWEST, _HIGHEST))
        slack = 10 * SAME_HEIGHT / self._length
        if not lowest - slack <= level <= highest + slack or lowest >= highest:
            text = tr(
                "Tank {id} would start the period outside its levels. Check its head, elevation, "
                "min_level and max_level."
            )
            raise InputError(text.format(id=tank.id))
        if not lowest <= level <= highest:
            row[_LEVEL] = row[_LOWEST if level < lowest else _HIGHEST]
        return row
