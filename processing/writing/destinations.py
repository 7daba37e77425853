"""Refuses, before any work, an output that could not be written or would destroy an input."""

from __future__ import annotations

import os
import re
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...engine.errors import InputError
from ...engine.messages import tr
from ..call import Call

_TABLE_IN_FILE = re.compile(r"""ogr:dbname='(.+?)'\s+table="(.+?)\"""")
_INPUT_KINDS = ("source", "vector", "raster", "file")
Location = tuple[str, str]  # a file, and a table in it or "" for the whole


def location(value: Any, context: Any) -> Location | None:
    """Where a parameter's value lies on disk, if it does."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, QgsMapLayer):
        value = value.source()
    text = str(value or "")
    if found := _TABLE_IN_FILE.match(text):
        path, table = found[1], found[2]
    else:
        path, _, options = text.removeprefix("file://").partition(
            "?" if text.startswith("file:") else "|"
        )
        table = options.partition("layername=")[2].partition("|")[0]
    if os.path.dirname(path) and not os.path.splitext(path)[1]:
        path += ".gpkg"  # as QGIS completes it
    if re.match(r"\w\w+:", path) or not os.path.splitext(path)[1]:
        return None
    return os.path.normcase(os.path.realpath(path)), table.casefold()


def _overlap(written: Location, other: Location) -> bool:
    return written[0] == other[0] and (written[1] == other[1] or "" in (written[1], other[1]))


def require_safe_destinations(call: Call) -> None:
    taken: dict[Location, str] = {}
    definitions = sorted(call.algorithm.parameterDefinitions(), key=lambda d: d.isDestination())
    for definition in definitions:
        value, is_output = call.parameters.get(definition.name()), definition.isDestination()
        if not is_output and definition.type() not in _INPUT_KINDS:
            continue
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.staticValue()
        if isinstance(value, str) and not is_output:
            layer = QgsProcessingUtils.mapLayerFromString(value, call.context, False)
            value = value if layer is None else layer
        if (place := location(value, call.context)) is None:
            continue
        if is_output:
            words = {"output": definition.description(), "path": place[0]}
            if clash := next((name for other, name in taken.items() if _overlap(place, other)), ""):
                text = tr('"{output}" would overwrite "{other}" in {path}. Choose another file.')
                raise InputError(text.format(other=clash, **words))
            _require_writable(place[0], words)
        taken[place] = definition.description()


def _require_writable(path: str, words: dict[str, str]) -> None:
    existing = path
    while not os.path.exists(existing):
        existing = os.path.dirname(existing)
    usable = os.path.isfile(existing) if existing == path else os.path.isdir(existing)
    if usable and os.access(existing, os.W_OK):
        try:
            os.makedirs(os.path.dirname(path), exist_ok=True)
        except OSError:
            usable = False
    if not (usable and os.access(existing, os.W_OK)):
        text = tr('"{output}" cannot be written to {path}. Choose a folder that you can write to.')
        raise InputError(text.format(**words))
