"""The flow units that our own node layers state, so that no run silently reads them in others."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...engine.messages import listing, tr
from ...engine.units import UNIT_SYSTEMS, UNITS_BY_NAME, Units
from .imported_file import FILE_FIELD
from .table import Table
from .values import as_text

UNITS_FIELD = "net_units"


def units_named(cells: Iterable[Any]) -> set[Units]:
    texts = {text.upper() for text in map(as_text, cells) if text}
    return {UNITS_BY_NAME[text] for text in texts if text in UNITS_BY_NAME}


def require_stated_units(nodes: Table, stored: Units) -> None:
    """`stored` are the units in which the layers are about to be read."""
    if (index := nodes.fields.lookupField(UNITS_FIELD)) < 0:
        _doubt_the_alias(nodes, stored)
        return
    field = nodes.fields[index].name()
    stated = units_named(nodes.column(field))
    if not stated - {stored}:
        return
    text = tr("The network was built in {made}, but would be read in {given}.")
    say = nodes.error
    # A script from before imports stated their units may convert the values, and must still run.
    if nodes.fields.lookupField(FILE_FIELD) >= 0:
        text, say = tr("The network was imported in {made}, but is read in {given}."), nodes.warn
    made = listing(sorted(units.flow_label for units in stated))
    remedy = tr("Set FLOW_UNITS as it was then. If you converted the values, clear the field.")
    say(None, field, text.format(made=made, given=stored.flow_label), remedy)


def _doubt_the_alias(nodes: Table, stored: Units) -> None:
    """An example has only this to go by: a further field would move its released result fields."""
    if not nodes.has("demand"):
        return
    alias = nodes.fields.field(nodes.field_of["demand"]).alias()
    shown = [u.flow_label for u in UNIT_SYSTEMS if alias == f"demand ({u.flow_label})"]
    if shown and stored.flow_label not in shown:
        text = tr("The field's alias says {made}, but it is read in {given}.")
        remedy = tr("Set FLOW_UNITS to match. If you converted the values, change the alias.")
        nodes.warn(None, "demand", text.format(made=shown[0], given=stored.flow_label), remedy)
