"""Which EPANET a file was written for, and what its numbers mean there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..constants import FOOT
from ..messages import tr
from .lines import Line, number, rows_in, word

_METRIC_FLOWS = ("LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI")
_PSI_PER_FOOT = 0.4333
_FORCE_PER_PSI = {"PSI": 1.0, "KPA": 6.895, "BAR": 0.068948}
_HEAD_PER_FOOT = {"METERS": FOOT, "FEET": 1.0}


@dataclass(frozen=True)
class Dialect:
    """The factors turn the file's numbers into those that EPANET 2.2 needs for the same model.

    `is_23` if the file is read by 2.3's rules. `notes` name what the other version reads otherwise.
    """

    is_23: bool
    is_metric: bool
    flow: float = 1.0
    pressure: float = 1.0
    emitter: float = 1.0
    backflow: bool = True
    notes: tuple[str, ...] = ()


def pressure_unit(tokens: Sequence[str]) -> str:
    """The unit that a row of [OPTIONS] states, if any."""
    units = (*_FORCE_PER_PSI, *_HEAD_PER_FOOT) if word(tokens, 0).startswith("PRES") else ()
    return next((unit for unit in units if word(tokens, 1).startswith(unit)), "")


def backflow_choice(tokens: Sequence[str]) -> bool | None:
    """What a row of [OPTIONS] says of flow into emitters, if anything."""
    if word(tokens, 0).startswith("BACK") and word(tokens, 1).startswith("ALLOW"):
        return {"YES": True, "NO": False}.get(word(tokens, 2))
    return None


def is_disabled(line: Line) -> bool:
    """Whether a row of [CONTROLS] or [RULES] switches its control or rule off."""
    position = 0 if line.section.startswith("[RULES") else -1
    return word(line.tokens, position).startswith("DISABLED")


def _has_23_rows(lines: Sequence[Line]) -> bool:
    return (
        any(line.section.startswith("[LEAKAGE") for line in lines)
        or any(word(row.tokens, 4).startswith("PCV") for row in rows_in(lines, "[VALVES"))
        or any(is_disabled(row) for s in ("[CONTROLS", "[RULES") for row in rows_in(lines, s))
    )


def dialect_of(lines: Sequence[Line]) -> Dialect:
    flow_unit, stated, backflow, gravity, exponent = "GPM", "", None, 1.0, 0.5
    for row in rows_in(lines, "[OPTIONS"):
        tokens = row.tokens
        key, value = word(tokens, 0), number(tokens, 2) or 0.0
        stated = pressure_unit(tokens) or stated
        if key.startswith("UNIT"):
            flow_unit = word(tokens, 1) or flow_unit
        elif key.startswith("SPEC") and value > 0:
            gravity = value
        elif key.startswith("EMIT") and value > 0:
            exponent = value
        elif (choice := backflow_choice(tokens)) is not None:
            backflow = choice
    is_metric, is_cms = flow_unit.startswith(_METRIC_FLOWS), flow_unit.startswith("CMS")
    usual = "METERS" if is_metric else "PSI"
    unit = stated or usual
    is_marked = is_cms or backflow is not None or unit in ("BAR", "FEET") or _has_23_rows(lines)
    notes = []
    if not is_marked and (unit == usual or (is_metric and unit == "KPA")):
        has_emitters = any(rows_in(lines, "[EMITTERS"))
        if (unit == "KPA" and has_emitters) or (unit == "METERS" and gravity != 1):
            notes.append(
                tr(
                    "The file was read as EPANET 2.2 reads it. Version 2.3 takes emitters per "
                    "metre even if pressures are in kPa, and metres without the specific gravity. "
                    "For that reading, add BACKFLOW ALLOWED YES to [OPTIONS]."
                )
            )
        return Dialect(False, is_metric, notes=tuple(notes))
    if not is_marked:
        note = tr(
            "Pressures were read in {stated}, as the file states and as EPANET 2.3 does. "
            "EPANET 2.2 takes them in {usual}. For that reading, remove the PRESSURE option."
        )
        notes.append(note.format(stated=unit, usual=usual))
    # 2.2 scales every pressure unit by the specific gravity. 2.3 spares metres and feet, and takes
    # an emitter per metre or per psi, whatever the pressure unit.
    per_foot = _HEAD_PER_FOOT.get(unit) or _FORCE_PER_PSI[unit] * _PSI_PER_FOOT * gravity
    pressure = (FOOT if is_metric else _PSI_PER_FOOT) * gravity / per_foot
    flow = 1000.0 if is_cms else 1.0
    emitter = flow / gravity**exponent if is_metric else flow
    return Dialect(True, is_metric, flow, pressure, emitter, backflow is not False, tuple(notes))
