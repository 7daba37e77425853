"""The units and head-loss formula of a stored design: as it states them, or as it betrays them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.messages import listing, tr
from ...engine.model.elements import PLACEHOLDER_DIAMETER, HeadLoss
from ...engine.units import METRIC, UNITS_BY_NAME, Units
from . import schema
from .table import Table

_US = UNITS_BY_NAME["GPM"]
# Inches and mm are 25.4 apart. A typical diameter this many times off is nearer to the other.
_CLASH_RATIO = 5.0
# No network's typical pipe lies outside these, in m.
_NARROWEST, _WIDEST = 0.019, 1.25


@dataclass(frozen=True)
class DesignUnits:
    """A design without `opt_units` has no `formula`, and its flow unit is not known.

    Its `units` are those of its aliases or labels, or else only assumed: `is_known` is false.
    """

    units: Units
    is_known: bool = False
    formula: HeadLoss | None = None


def stamp(units: Units, formula: HeadLoss) -> str:
    return f"{units.epanet_name} {schema.FORMULA_CODES[formula]}"


def read_design_units(table: Table, assumed: Units) -> DesignUnits:
    stamps = {
        stamp(units, formula): DesignUnits(units, True, formula)
        for units in UNITS_BY_NAME.values()
        for formula in HeadLoss
    }
    stated = sorted({" ".join(text.upper().split()) for text in table.texts("opt_units") if text})
    if len(stated) == 1 and stated[0] in stamps:
        return stamps[stated[0]]
    if stated:
        text = tr("The design needs one flow unit and one formula, but has: {values}.")
        remedy = tr('Enter one value such as "LPS H-W", or optimize again.')
        table.error(None, "opt_units", text.format(values=listing(stated)), remedy)
    shown = [units for units in (METRIC, _US) if _shows(table, units.diameter_label)]
    if len(shown) != 1:
        return DesignUnits(assumed)
    return DesignUnits(assumed if assumed.us == shown[0].us else shown[0], True)


def _shows(table: Table, unit: str) -> bool:
    """By the alias of the diameter, or by a label that is the diameter and its unit."""
    if not table.has("opt_diam"):
        return False
    if table.fields.field(table.field_of["opt_diam"]).alias().endswith(f"({unit})"):
        return True
    for label, *diameters in zip(*map(table.texts, ("opt_label", "opt_diam", "par_diam"))):
        number, _, ending = (label or "").partition(" ")
        if ending == unit and any(_is_same_number(number, own) for own in diameters):
            return True
    return False


def _is_same_number(first: str, second: str | None) -> bool:
    try:
        return bool(np.isclose(float(first), float(second or "nan"), rtol=1e-5))
    except ValueError:
        return False


def seems_misread(
    diameters: Sequence[float], units: Units, known: Sequence[float] = (), suspect: bool = False
) -> bool:
    """Whether `diameters`, read in `units`, are in the other system. All are in m.

    `known` are the same pipes in a model. Where there is other reason to `suspect` the units,
    a gap from those is enough.
    """
    usable = [diameter for diameter in diameters if diameter > 0]
    if not usable:
        return False
    usual = float(np.median(usable))
    is_absurd = usual > _WIDEST if units.us else usual < _NARROWEST
    ratios = [a / b for a, b in zip(diameters, known) if a > 0 and b >= PLACEHOLDER_DIAMETER]
    if not ratios:
        return is_absurd
    ratio = float(np.median(ratios))
    return (ratio if units.us else 1 / ratio) > _CLASH_RATIO and (suspect or is_absurd)


def refuse_units(table: Table, assumed: Units) -> None:
    text = (
        tr("The design seems to be in mm, but would be read in inches.")
        if assumed.us
        else tr("The design seems to be in inches, but would be read in mm.")
    )
    table.error(None, "opt_diam", text, tr("Set FLOW_UNITS as in the run that made the design."))
