"""Rows that EPANET's library refuses, or reads without telling what it read."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from .lines import Line, number, row_of, rows_in

_DIAMETER = 4
_STAND_IN_MM, _STAND_IN_INCHES = 300.0, 12.0  # wide enough for most models to run


def with_pump_curves(lines: Sequence[Line]) -> list[Line]:
    """EPANET 1 put numbers on a pump's row: a power; or h1 q1; or h0 h1 q1 h2 q2."""
    taken = {row.tokens[0] for row in rows_in(lines, "[CURVES")}
    names = (name for k in count(1) if (name := f"pump{k}") not in taken)
    result: list[Line] = []
    curves: list[Line] = []
    for line in lines:
        tokens = line.tokens if line.section.startswith("[PUMPS") else []
        values = tokens[3:] if number(tokens, 3) is not None else []
        if len(values) == 1:
            line = row_of(line.section, [*tokens[:3], "POWER", *values])
        elif len(values) == 2 or len(values) >= 5:
            name = next(names)
            heads_and_flows = values if len(values) == 2 else [values[0], "0", *values[1:5]]
            points = zip(heads_and_flows[1::2], heads_and_flows[::2])
            curves += [row_of("[CURVES]", [name, *point]) for point in points]
            line = row_of(line.section, [*tokens[:3], "HEAD", name])
        result.append(line)
    return [row_of("[CURVES]", ["[CURVES]"]), *curves, *result] if curves else result


def with_diameters(lines: Sequence[Line], is_metric: bool) -> tuple[list[Line], list[str], float]:
    """A stand-in for each diameter of 0. Also those pipes' ids, and the stand-in."""
    diameters = {id(row): number(row.tokens, _DIAMETER) for row in rows_in(lines, "[PIPES")}
    usual = _STAND_IN_MM if is_metric else _STAND_IN_INCHES
    stand_in = max([usual, *filter(None, diameters.values())])
    result, unsized = [], []
    for line in lines:
        if diameters.get(id(line)) == 0:
            tokens = line.tokens
            tokens[_DIAMETER] = str(stand_in)
            unsized.append(tokens[0])
            line = row_of(line.section, tokens)
        result.append(line)
    return result, unsized, stand_in
