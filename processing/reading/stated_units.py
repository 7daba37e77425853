"""The flow units that built nodes state, so that no later run reads them in others."""

from __future__ import annotations

from ...engine.messages import listing, tr
from ...engine.units import UNITS_BY_NAME, Units
from .table import Table
from .values import as_text

UNITS_FIELD = "net_units"


def require_stated_units(nodes: Table, stored: Units) -> None:
    """`stored` are the units in which the layers are about to be read."""
    if (index := nodes.fields.lookupField(UNITS_FIELD)) < 0:
        return
    field = nodes.fields[index].name()
    texts = {text.upper() for text in map(as_text, nodes.column(field)) if text}
    stated = {UNITS_BY_NAME[text] for text in texts if text in UNITS_BY_NAME}
    if stated - {stored}:
        text = tr("The network was built in {made}, but would be read in {given}.")
        made = listing(sorted(units.flow_label for units in stated))
        remedy = tr("Set FLOW_UNITS as it was then. If you converted the values, clear the field.")
        nodes.error(None, field, text.format(made=made, given=stored.flow_label), remedy)
