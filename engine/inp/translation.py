"""The rows of an EPANET 2.3 file, rewritten so that the 2.2 library runs the same model."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ..constants import INCH
from ..errors import InputError
from ..messages import listing, tr
from .dialect import Dialect, backflow_choice, is_disabled, pressure_unit
from .lines import Line, number, row_of, rows_in, word
from .positional import PositionalValve

_RULE_TOLERANCE = 1e-3  # EPANET widens or narrows each comparison by this, in the file's units
_TOLERANCE_SIGN = {"<": 1, "BELOW": 1, ">=": 1, ">": -1, "ABOVE": -1, "<=": -1}
_REVERSED = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "BELOW": "ABOVE", "ABOVE": "BELOW"}
_LEAST_PRESSURE_SPAN = 0.1  # of pressure-dependent demand; also its default


def translated(lines: Sequence[Line], dialect: Dialect) -> tuple[list[Line], list[str]]:
    """The lines for EPANET 2.2, and notes. Leakage and backflow are left to `outflows`."""
    enabled, disabled = _without_disabled(lines)
    translator = _Translator(enabled, dialect)
    result = list(translator.lines())
    notes = translator.notes()
    if disabled:
        note = tr("Disabled controls and rules were left out: {count}.")
        notes.append(note.format(count=disabled))
    return result, notes


def _without_disabled(lines: Sequence[Line]) -> tuple[list[Line], int]:
    rules: list[list[Line]] = [[]]
    for row in rows_in(lines, "[RULES"):
        if word(row.tokens, 0).startswith("RULE"):
            rules.append([])
        rules[-1].append(row)
    controls = [[row] for row in rows_in(lines, "[CONTROLS")]
    disabled = [rows for rows in (*controls, *rules[1:]) if any(map(is_disabled, rows))]
    dropped = {id(row) for rows in disabled for row in rows}
    return [line for line in lines if id(line) not in dropped], len(disabled)


def _convert(tokens: list[str], position: int, convert: Callable[[float], float]) -> None:
    if (value := number(tokens, position)) is not None and convert(value) != value:
        tokens[position] = f"{convert(value):.12g}"


def _scale(tokens: list[str], position: int, factor: float) -> None:
    _convert(tokens, position, lambda value: value * factor)


def _in_range(name: str, first: str, last: str) -> bool:
    """EPANET compares the leading digits of ids if both ends have some, and else the text."""

    def leading(text: str) -> int:
        return int(digits[0]) if (digits := re.match(r"\d+", text)) else 0

    if leading(first) and leading(last):
        return leading(first) <= leading(name) <= leading(last)
    return first <= name <= last


class _Translator:
    """Each section's method rewrites the tokens of one row in place."""

    def __init__(self, lines: Sequence[Line], dialect: Dialect) -> None:
        self._lines, self._dialect = lines, dialect
        self._junctions = {tokens[0] for tokens in self._rows("[JUNCTIONS")}
        valves = self._rows("[VALVES")
        self._kinds = {tokens[0]: word(tokens, 4)[:3] for tokens in valves}
        self._positional = {t[0]: self._read_pcv(t) for t in valves if self._kinds[t[0]] == "PCV"}
        self._flow_curves = {t[5] for t in valves if self._kinds[t[0]] == "GPV" and len(t) > 5}
        for tokens in (*self._rows("[PUMPS"), *self._rows("[ENERGY")):
            pairs = zip(tokens[2:], tokens[3:])
            self._flow_curves |= {b for a, b in pairs if a.upper().startswith(("HEAD", "EFFI"))}
        self._openings: dict[str, set[float]] = defaultdict(set)
        self._tested: set[str] = set()
        self._set_by_pressure: set[str] = set()
        self._in_actions = False

    def _rows(self, section: str) -> list[list[str]]:
        return [row.tokens for row in rows_in(self._lines, section)]

    def _read_pcv(self, tokens: list[str]) -> PositionalValve:
        rows = [row for row in self._rows("[CURVES") if row[:1] == tokens[7:8]]
        if len(tokens) > 7 and not rows:
            message = tr(
                "Valve {id} names the curve {curve}, which is missing. Add it to [CURVES]."
            )
            raise InputError(message.format(id=tokens[0], curve=tokens[7]))
        return PositionalValve(
            (number(tokens, 3) or 0.0) * (0.001 if self._dialect.is_metric else INCH),
            number(tokens, 6) or 0.0,
            tuple((number(row, 1) or 0.0, number(row, 2) or 0.0) for row in rows),
        )

    def lines(self) -> Iterator[Line]:
        flow, emitter = self._dialect.flow, self._dialect.emitter
        rewriters: dict[str, Callable[[list[str]], None]] = {
            "[JUNCTIONS": lambda tokens: _scale(tokens, 2, flow),
            "[EMITTERS": lambda tokens: _scale(tokens, 1, emitter),
            "[DEMANDS": self._demand,
            "[CURVES": self._curve,
            "[VALVES": self._valve,
            "[CONTROLS": self._control,
            "[RULES": self._clause,
            "[OPTIONS": self._option,
        }
        yield from self._demand_pressures()
        for line in self._lines:
            section = line.section.split("]")[0]
            if section == "[LEAKAGE":
                continue
            if line.is_row and section == "[STATUS":
                yield from (row_of(line.section, row) for row in self._statuses(line.tokens))
            elif line.is_row and section in rewriters:
                tokens = line.tokens
                rewriters[section](tokens)
                yield line if tokens == line.tokens else row_of(line.section, tokens)
            else:
                yield line

    def _setting_factor(self, link: str) -> float:
        kind = self._kinds.get(link)
        if kind in ("PRV", "PSV", "PBV"):
            return self._dialect.pressure
        return self._dialect.flow if kind == "FCV" else 1.0

    def _setting(self, link: str, tokens: list[str], position: int) -> None:
        if link not in self._positional:
            _scale(tokens, position, self._setting_factor(link))
        elif (opening := number(tokens, position)) is not None and opening >= 0:
            self._openings[link].add(opening)
            _convert(tokens, position, self._positional[link].loss_coefficient)
        elif opening is not None:
            message = tr("Valve {id} has an opening below zero. Enter one from 0 to 100.")
            raise InputError(message.format(id=link))

    def _demand(self, tokens: list[str]) -> None:
        if tokens[0] in self._junctions:
            _scale(tokens, 1, self._dialect.flow)

    def _curve(self, tokens: list[str]) -> None:
        del tokens[3:]  # the curve's type
        if tokens[0] in self._flow_curves:
            _scale(tokens, 1, self._dialect.flow)

    def _valve(self, tokens: list[str]) -> None:
        self._setting(tokens[0], tokens, 5)
        if tokens[0] in self._positional:
            tokens[4] = "TCV"
            del tokens[7:]

    def _statuses(self, tokens: list[str]) -> list[list[str]]:
        if len(tokens) < 3:
            self._setting(tokens[0], tokens, 1)
            return [tokens]
        valves = [name for name, kind in self._kinds.items() if kind != "GPV"]
        inside = [name for name in valves if _in_range(name, *tokens[:2])]
        return [tokens, *(self._statuses([name, tokens[-1]])[0] for name in inside)]

    def _control(self, tokens: list[str]) -> None:
        if len(tokens) < 6:
            return
        self._setting(tokens[1], tokens, 2)
        if not word(tokens, 4).startswith(("TIME", "CLOCK")) and tokens[5] in self._junctions:
            _scale(tokens, 7, self._dialect.pressure)
            if tokens[1] in self._positional and number(tokens, 2) is not None:
                self._set_by_pressure.add(tokens[1])

    def _clause(self, tokens: list[str]) -> None:
        if not word(tokens, 0).startswith("AND"):
            self._in_actions = word(tokens, 0).startswith(("THEN", "ELSE"))
        last = len(tokens) - 1
        if last < 4:
            return
        name, variable = tokens[2], word(tokens, last - 2)
        if self._in_actions:
            self._setting(name, tokens, last)
        elif variable.startswith("SETT") and name in self._positional:
            # The wider the opening, the lower the loss coefficient.
            self._tested.add(name)
            self._setting(name, tokens, last)
            tokens[last - 1] = _REVERSED.get(word(tokens, last - 1), tokens[last - 1])
        else:
            factor = {
                "DEMA": self._dialect.flow,
                "FLOW": self._dialect.flow,
                "PRES": self._dialect.pressure,
                "SETT": self._setting_factor(name),
            }.get(variable[:4])
            if factor and factor != 1:
                shift = _RULE_TOLERANCE * _TOLERANCE_SIGN.get(word(tokens, last - 1), 0)
                _convert(tokens, last, lambda value: (value + shift) * factor - shift)

    def _option(self, tokens: list[str]) -> None:
        key = word(tokens, 0)
        is_limit = key.startswith(("MINI", "REQ")) and number(tokens, 2) is not None
        if is_limit or pressure_unit(tokens) or backflow_choice(tokens) is not None:
            tokens.clear()
        elif key.startswith("UNIT") and word(tokens, 1).startswith("CMS"):
            tokens[1] = "LPS"
        elif key.startswith("FLOWCHANGE"):
            _scale(tokens, 1, self._dialect.flow)

    def _demand_pressures(self) -> list[Line]:
        """Both limits of pressure-dependent demand, because their defaults have a unit too."""
        given = {word(tokens, 0)[:3]: number(tokens, 2) for tokens in self._rows("[OPTIONS")}
        least = given.get("MIN") or 0.0
        full = max(given.get("REQ") or 0.0, least + _LEAST_PRESSURE_SPAN)
        least, full = least * self._dialect.pressure, full * self._dialect.pressure
        full = max(full, least + 1.001 * _LEAST_PRESSURE_SPAN)
        rows = ("[OPTIONS]", f"REQUIRED PRESSURE {full:.12g}", f"MINIMUM PRESSURE {least:.12g}")
        return [row_of("[OPTIONS]", row.split()) for row in rows]

    def _tells_openings_apart(self, valve: str) -> bool:
        losses = list(map(self._positional[valve].loss_coefficient, sorted(self._openings[valve])))
        return all(a - b > _RULE_TOLERANCE for a, b in zip(losses, losses[1:]))

    def notes(self) -> list[str]:
        """Complete once `lines` has run."""
        powered = [t[0] for t in self._rows("[PUMPS") if "POWER" in map(str.upper, t[3::2])]
        subjects = {
            tr(
                "These positional valves (PCV) are taken as throttle valves (TCV), with the loss "
                "coefficient of their opening: {ids}."
            ): list(self._positional),
            tr(
                "A rule tests the opening of these valves, but a wider opening does not always "
                "lower their loss, so the rule may act at other times than in EPANET 2.3: {ids}."
            ): sorted(name for name in self._tested if not self._tells_openings_apart(name)),
            tr(
                "A control on a junction's pressure sets the opening of these valves. It is "
                "applied, though EPANET 2.3.5 leaves their loss as it was: {ids}."
            ): sorted(self._set_by_pressure),
            tr(
                "These pumps deliver the kW that the file states. EPANET 2.3.5 gives them a third "
                "more, and also adds a third to the figure each time it saves the file, so check "
                "their power: {ids}."
            ): powered if self._dialect.is_metric else [],
        }
        return [note.format(ids=listing(ids)) for note, ids in subjects.items() if ids]
