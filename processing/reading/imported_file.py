"""The INP file and the instant that imported nodes remember."""

from __future__ import annotations

from collections import Counter

from ...engine.model.capacity import MAX_HOURS
from .field_choice import readable_numbers
from .table import Table
from .values import as_text

FILE_FIELD, HOURS_FIELD = "inp_file", "inp_hours"


def _column(nodes: Table, field: str) -> list[object]:
    index = nodes.fields.lookupField(field)
    return nodes.column(nodes.fields[index].name()) if index >= 0 else []


def remembered_file(nodes: Table) -> str | None:
    paths = Counter(filter(None, map(as_text, _column(nodes, FILE_FIELD))))
    return paths.most_common(1)[0][0] if paths else None


def remembered_seconds(nodes: Table) -> int | None:
    numbers = readable_numbers(_column(nodes, HOURS_FIELD))
    hours = Counter(hour for hour in numbers if hour is not None and 0 <= hour <= MAX_HOURS)
    return round(3600 * hours.most_common(1)[0][0]) if hours else None
