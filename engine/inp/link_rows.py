"""Writes new and changed links into the rows of an INP file."""

from __future__ import annotations

from collections import defaultdict
from itertools import count
from typing import Any

from ..errors import InputError
from ..messages import tr
from ..model.elements import Curve, Pipe, Pump, Status, Valve, ValveKind
from ..model.network import Network
from .ancestor import SAME_HEIGHT, Ancestor
from .editor import Editor
from .lines import number, word
from .node_rows import differs

SECTIONS = {Pipe: "PIPES", Pump: "PUMPS", Valve: "VALVES"}
_STAND_IN = 0.3  # m: the diameter of a pipe that is yet to be sized
_WORDS = {Status.CLOSED: "Closed", Status.CHECK_VALVE: "CV"}


def _curves_differ(old: Curve, new: Curve) -> bool:
    pairs = (pair for points in zip(old, new) for pair in zip(*points))
    return len(old) != len(new) or any(differs(*pair) for pair in pairs)


class LinkRows:
    """`changes` lists the ids of the links by what was changed. Links come with the file's ids."""

    def __init__(self, editor: Editor, ancestor: Ancestor, network: Network) -> None:
        self._editor, self._ancestor, self._network = editor, ancestor, network
        self._units, self._flow = ancestor.units, ancestor.units.flow * ancestor.dialect.flow
        self._rough = ancestor.units.roughness(network.headloss)
        self._curves = (n for k in count(1) if not editor.rows("CURVES", n := f"curve{k}"))
        self.changes: dict[str, list[str]] = defaultdict(list)

    def add(self, link: Pipe | Pump | Valve) -> None:
        units, row = self._units, list[Any]((link.id, link.start, link.end))
        if isinstance(link, Pipe):
            row += [link.length / units.length, (link.diameter or _STAND_IN) / units.diameter]
            row += [self._roughness(link), link.minor_loss, _WORDS.get(link.status, "Open")]
        elif isinstance(link, Pump):
            row += [*self._drive(link), "SPEED", link.speed]
            if link.status is Status.CLOSED or not link.speed:
                self._editor.add("STATUS", link.id, "Closed")
        else:
            row += [link.diameter / units.diameter, link.kind.value, self._setting(link)]
            row.append(link.minor_loss)
            self._fix_status(link)
        self._editor.add(SECTIONS[type(link)], *row)

    def update(self, old: Any, link: Pipe | Pump | Valve) -> None:
        line = self._editor.rows(SECTIONS[type(link)], old.id)[0]
        row: list[Any] = line.tokens
        if self._notes("nodes", link, (old.start, old.end) != (link.start, link.end)):
            row[1:3] = link.start, link.end
        is_switched = self._notes("status", link, old.status is not link.status)
        if isinstance(link, Pipe):
            self._pipe(row, old, link, is_switched)
        elif isinstance(link, Pump):
            self._pump(row, old, link, is_switched)
        else:
            self._valve(row, old, link, is_switched)
        if row != line.tokens:
            self._editor.rewrite(line, row)

    def _notes(self, what: str, link: Pipe | Pump | Valve, is_changed: bool) -> bool:
        if is_changed:
            self.changes[what].append(link.id)
        return is_changed

    def _roughness(self, pipe: Pipe) -> float:
        return max(self._network.roughness_of(pipe) / self._rough, 1e-9)  # EPANET refuses 0

    def _curve(self, curve: Curve) -> str:
        name = next(self._curves)
        for flow, head in curve:
            self._editor.add("CURVES", name, flow / self._flow, head / self._units.length)
        return name

    def _drive(self, pump: Pump) -> list[Any]:
        if pump.curve:
            return ["HEAD", self._curve(pump.curve)]
        return ["POWER", pump.power / self._units.power]

    def _setting(self, valve: Valve) -> float | str:
        if valve.kind is ValveKind.GPV:
            return self._curve(valve.curve)
        pressure = self._ancestor.metres * self._ancestor.dialect.pressure
        return valve.setting / {ValveKind.FCV: self._flow, ValveKind.TCV: 1.0}.get(
            valve.kind, pressure
        )

    def _own_statuses(self, name: str) -> list[Any]:
        """Without rows that give a range of links."""
        return [line for line in self._editor.rows("STATUS", name) if len(line.tokens) == 2]

    def _fix_status(self, link: Pipe | Valve) -> None:
        if link.status in (Status.OPEN, Status.CLOSED):
            self._editor.add("STATUS", link.id, _WORDS.get(link.status, "Open"))

    def _pipe(self, row: list[Any], old: Pipe, pipe: Pipe, is_switched: bool) -> None:
        units = self._units
        has_loss = self._notes("minor_loss", pipe, differs(old.minor_loss, pipe.minor_loss, 1e-6))
        if has_loss or is_switched:
            # The minor loss and the status may each be left out.
            if number(row, 6) is None:
                row.insert(6, 0)
            row[6] = pipe.minor_loss if has_loss else row[6]
        if is_switched:
            row[7:] = [_WORDS.get(pipe.status, "Open")]
            self._editor.drop(*self._own_statuses(pipe.id))
            if any(len(line.tokens) > 2 for line in self._editor.document.rows("[STATUS")):
                self._fix_status(pipe)
        if self._notes("length", pipe, differs(old.length, pipe.length, SAME_HEIGHT)):
            row[3] = pipe.length / units.length
        if self._notes("diameter", pipe, differs(old.diameter or 0.0, pipe.diameter or None)):
            row[4] = (pipe.diameter or 0.0) / units.diameter
        if self._notes("roughness", pipe, differs(old.roughness or 0.0, pipe.roughness)):
            row[5] = self._roughness(pipe)

    def _pump(self, row: list[Any], old: Pump, pump: Pump, is_switched: bool) -> None:
        is_other = _curves_differ(old.curve, pump.curve)
        is_other |= not pump.curve and differs(old.power, pump.power)
        has_speed = self._notes("speed", pump, differs(old.speed, pump.speed))
        if not (self._notes("curve", pump, is_other) or has_speed or is_switched):
            return
        is_numbered = number(row, 3) is not None  # as in EPANET 1
        pairs = [] if is_numbered else list(zip(row[3::2], row[4::2]))
        if is_other or is_numbered:
            others = [pair for pair in pairs if not word(pair, 0).startswith(("HEAD", "POWER"))]
            pairs = [tuple(self._drive(pump)), *others]
        if has_speed or is_switched:
            # A row in [STATUS] would set the speed too.
            statuses = self._own_statuses(pump.id)
            is_closed = any(word(line.tokens, 1).startswith("CLOSED") for line in statuses[-1:])
            self._editor.drop(*statuses)
            if (pump.status is Status.CLOSED if is_switched else is_closed) or not pump.speed:
                self._editor.add("STATUS", pump.id, "Closed")
            pairs = [pair for pair in pairs if not word(pair, 0).startswith("SPEE")]
            pairs.append(("SPEED", pump.speed))
        row[3:] = [token for pair in pairs for token in pair]
        if has_speed and pump.speed:
            self._start_at_speed(pump)

    def _start_at_speed(self, pump: Pump) -> None:
        """A control that opens a pump would put its speed back to 1."""
        editor, is_action = self._editor, False
        for line in editor.document.rows("[CONTROLS"):
            row: list[Any] = line.tokens
            if row[1:2] == [pump.id] and word(row, 2).startswith("OPEN"):
                editor.rewrite(line, [*row[:2], pump.speed, *row[3:]])
        for line in editor.document.rows("[RULES"):
            row = line.tokens
            if not word(row, 0).startswith("AND"):
                is_action = word(row, 0).startswith(("THEN", "ELSE"))
            if is_action and row[2:3] == [pump.id] and word(row, 5).startswith("OPEN"):
                editor.rewrite(line, [*row[:3], "SETTING", row[4], pump.speed])

    def _valve(self, row: list[Any], old: Valve, valve: Valve, is_switched: bool) -> None:
        is_set = valve.status is Status.ACTIVE and differs(old.setting, valve.setting, 1e-9)
        is_set |= old.kind is not valve.kind or _curves_differ(old.curve, valve.curve)
        statuses = self._own_statuses(valve.id)
        if self._notes("setting", valve, is_set):
            is_other_kind = not word(row, 4).startswith(valve.kind.value)
            if is_other_kind and valve.id in self._ancestor.switched:
                text = tr(
                    "Valve {id} has another type in the layers than in the INP file, whose "
                    "controls act on it. Change it in the file, and import that again."
                )
                raise InputError(text.format(id=valve.id))
            if is_other_kind:
                row[4], row[7:] = valve.kind.value, []
            row[5] = self._setting(valve)
            self._editor.drop(*(line for line in statuses if number(line.tokens, 1) is not None))
        if is_switched:
            self._editor.drop(*statuses)
            self._fix_status(valve)
        if self._notes("diameter", valve, differs(old.diameter, valve.diameter)):
            row[3] = valve.diameter / self._units.diameter
        if self._notes("minor_loss", valve, differs(old.minor_loss, valve.minor_loss, 1e-6)):
            row[6:7] = [valve.minor_loss]
