"""Makes imported nodes remember their INP file, and keeps outputs off that file."""

from __future__ import annotations

import os

from ...engine.errors import InputError
from ...engine.messages import tr
from ..call import Call
from ..reading.imported_file import FILE_FIELD, HOURS_FIELD, remembered_file
from ..reading.table import Table
from .locations import Location, destination_of
from .outputs import Column


def memory_columns(path: str, seconds: int, count: int) -> list[Column]:
    """On every node, since a field is all that each format keeps, and any node may be deleted."""
    return [
        Column(FILE_FIELD, str, "", [os.path.abspath(path)] * count),
        Column(HOURS_FIELD, float, "", [seconds / 3600] * count),
    ]


def protect_remembered_file(call: Call, nodes: Table) -> None:
    """The check of the destinations knows only the files that are parameters."""
    if (path := remembered_file(nodes)) is None or not os.path.isfile(path):
        return
    for output in call.algorithm.destinationParameterDefinitions():
        place = destination_of(call, output.name()) if call.is_set(output.name()) else None
        if place and place.overlaps(Location(path)):
            text = tr('"{output}" would overwrite "{other}" in {path}. Choose another file.')
            other = tr("Original EPANET file")
            raise InputError(text.format(output=output.description(), other=other, path=path))
