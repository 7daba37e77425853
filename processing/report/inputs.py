"""The files that a report names as its basis."""

from __future__ import annotations

from pathlib import Path

from ..call import Call
from ..writing.locations import sources_of

_INPUT_KINDS = ("source", "vector", "raster", "file")


def input_files(call: Call) -> dict[str, list[str]]:
    """The files behind each input. This asks the layers, so it is for the main thread."""
    if not (call.is_set("OUTPUT_REPORT") and call.defines("REPORT_PROJECT")):
        return {}
    inputs = [d.name() for d in call.algorithm.parameterDefinitions() if d.type() in _INPUT_KINDS]
    return {
        name: sorted({Path(place.path).name for place in sources_of(call, name) if place.is_file})
        for name in filter(call.is_set, inputs)
    }
