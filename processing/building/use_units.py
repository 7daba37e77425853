"""The unit of metered use: the one chosen, or the one that the field's name states."""

from __future__ import annotations

from ...engine.messages import tr
from ...engine.units import CUBIC_FOOT, DAY, IMPERIAL_GALLON, US_GALLON
from ..call import Call
from ..figures import short
from ..parameters.form import Form
from ..reading.findings import Severity
from ..reading.table import Table
from ..reading.use_names import LITRE, MONTH, YEAR, UseUnit, unit_named

LITRE_A_DAY = LITRE / DAY


def _options() -> list[tuple[str, UseUnit]]:
    """Saved models hold their numbers, so only ever append."""
    return [
        (tr("As the field's name says"), UseUnit()),
        (tr("L a day"), UseUnit(LITRE, DAY)),
        (tr("L a second"), UseUnit(LITRE, 1.0)),
        (tr("m³ a day"), UseUnit(1.0, DAY)),
        (tr("m³ a month"), UseUnit(1.0, MONTH)),
        (tr("m³ in two months"), UseUnit(1.0, 2 * MONTH)),
        (tr("m³ a quarter"), UseUnit(1.0, 3 * MONTH)),
        (tr("m³ a year"), UseUnit(1.0, YEAR)),
        (tr("US gallons a day"), UseUnit(US_GALLON, DAY)),
        (tr("US gallons a month"), UseUnit(US_GALLON, MONTH)),
        (tr("US gallons a year"), UseUnit(US_GALLON, YEAR)),
        (tr("1,000 US gallons a month"), UseUnit(1e3 * US_GALLON, MONTH)),
        (tr("100 ft³ (CCF) a month"), UseUnit(100 * CUBIC_FOOT, MONTH)),
        (tr("Imperial gallons a day"), UseUnit(IMPERIAL_GALLON, DAY)),
    ]


def define_use_units(form: Form) -> None:
    tip = tr("A name such as use_m3_month states its unit. Without one, L a day is assumed.")
    labels = [label for label, _ in _options()]
    form.choice("USE_UNITS", tr("Unit of the metered use"), labels, tip=tip)


def use_scale(call: Call, table: Table) -> float:
    """The m³/s in one unit of the role "use". It is logged, and any doubt is reported."""
    label, chosen = _options()[call.choice("USE_UNITS")]
    if not table.has("use"):
        if chosen.flow and not call.is_set("USE_FIELD"):
            text = tr("USE_UNITS is set, but no field of metered use is chosen.")
            table.warn(None, "", text, tr("Choose USE_FIELD."))
        return LITRE_A_DAY
    named = unit_named(table.field_of["use"])
    if chosen.flow and named and not named.admits(chosen):
        text = tr('The name states another unit than USE_UNITS, "{unit}".').format(unit=label)
        table.error(None, "use", text, tr("Correct USE_UNITS, or rename the field."))
    elif scale := chosen.flow or (named and named.flow):
        text = tr("A value of 1 is read as {litres} L a day.")
        table.report(Severity.NOTE, None, "use", text.format(litres=short(scale / LITRE_A_DAY)), "")
        return scale
    elif named and named.admits(UseUnit(LITRE, DAY)):
        text = tr("The name states no whole unit that is known, so L a day is assumed.")
        table.warn(None, "use", text, tr("Set USE_UNITS."))
    else:
        text = tr("The name does not plainly state one volume and one period.")
        remedy = tr("Set USE_UNITS, or name the field as in use_m3_month.")
        table.error(None, "use", text, remedy)
    return LITRE_A_DAY
