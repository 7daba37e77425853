"""Fields and factors of the demand that may not be what the user meant."""

from __future__ import annotations

import re

from ...engine.messages import tr
from ..call import Call
from ..reading.field_choice import is_filled
from ..reading.names import words_of
from ..reading.table import Table
from ..reading.use_names import unit_named

# Words in a field's name which show that it holds no count of persons.
_NOT_PERSONS = re.compile(
    r"dens|\b(ha|hectare|km2|sqkm|sqmi|acre|thousands?|miles|x?1000|pct|percent|hh|households?|"
    r"dwellings?|famil(y|ies|ias)|viviendas?|hogares)\b"
)


def doubt_fields(table: Table) -> None:
    if _NOT_PERSONS.search(" ".join(words_of(table.field_of.get("persons", "")))):
        text = tr("The name suggests another measure, but the values are taken as persons.")
        table.warn(None, "persons", text, tr("Give the number of persons of each feature."))
    for rival in table.choice.rivals.get("persons", []):
        text = tr('The persons are taken from this field, and not from "{other}".')
        table.warn(None, "persons", text.format(other=rival.field), tr("Choose POPULATION_FIELD."))
    for field in [] if table.has("use") else table.fields.names():
        unit = unit_named(field)
        if unit and unit.flow and any(map(is_filled, table.column(field))):
            text = tr("The field looks like metered use, but is not used.")
            table.warn_of_field(field, text, tr("Choose USE_FIELD."))


def doubt_factors(call: Call) -> None:
    for name in ("GROWTH", "LOSSES"):
        if 0 < (percent := call.get("Double", name)) < 1:
            text = tr("{name} is in per cent, so it adds only {percent:g}%. For a fifth, enter 20.")
            call.warn(text.format(name=name, percent=percent))
    if 0 < call.get("Double", "PEAK_FACTOR") < 1:
        call.warn(tr("PEAK_FACTOR is below 1, so the demands are less than the mean use."))
