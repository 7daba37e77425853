"""Refuses, before any work, an output that could not be written or would destroy other data."""

from __future__ import annotations

import os
import uuid
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProcessingOutputLayerDefinition, QgsProperty

from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ..call import Call
from .locations import Location, contents_of, destination_of, sources_of

_INPUT_KINDS = ("source", "vector", "raster", "layer", "file")
Inputs = list[tuple[str, Location]]  # the label of each input, with a place that it is read from


def _outputs(call: Call) -> list[tuple[Any, Location]]:
    definitions = call.algorithm.destinationParameterDefinitions()
    return [(one, place) for one in definitions if (place := destination_of(call, one.name()))]


def inputs_at_risk(call: Call) -> Inputs:
    """This asks the layers, so it is for the main thread."""
    if not _outputs(call):
        return []
    return [
        (definition.description(), place)
        for definition in call.algorithm.parameterDefinitions()
        if definition.type() in _INPUT_KINDS and call.is_set(definition.name())
        for place in sources_of(call, definition.name())
    ]


def require_safe_destinations(call: Call, inputs: Inputs) -> None:
    outputs, taken = _outputs(call), [*inputs]
    for definition, place in outputs:
        output = definition.description()
        for other, there in taken:
            if place.overlaps(there):
                raise _overwriting(output, other, place)
        if not _is_appended_to(call, definition.name()) and (others := _other_layers(place)):
            raise _overwriting(output, listing(others), place)
        taken.append((output, place))
    for definition, place in outputs:
        if place.is_file and not _can_write(Path(place.path)):
            text = tr(
                '"{output}" cannot be written to {path}. Choose a folder that you can write to.'
            )
            raise InputError(text.format(output=definition.description(), path=place.path))
        if place.is_file and place.table and not _is_appended_to(call, definition.name()):
            _aim_at_table(call, definition.name(), place)


def _overwriting(output: str, other: str, place: Location) -> InputError:
    text = tr('"{output}" would overwrite "{other}" in {path}. Choose another file.')
    text = text.format(output=output, other=other, path=place.path)
    if place.suffix == ".gpkg":
        text += " " + tr('To add a layer to it, use "Save to GeoPackage" with a new layer name.')
    return InputError(text)


def _is_appended_to(call: Call, name: str) -> bool:
    value = call.parameters[name]
    return isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()


def _other_layers(place: Location) -> list[str]:
    """What replacing a whole file would wipe, but for the layer that is named after it."""

    def laundered(name: str) -> str:
        return "".join(filter(str.isalnum, name)).casefold()

    if place.table or not place.holds_many_layers:
        return []
    file = Path(place.path)
    own = {laundered(file.stem), laundered(file.name.partition(".")[0])}
    names = contents_of(place.path)
    mine = next((name for name in names if laundered(name) in own), None)
    return [name for name in names if name != mine]


def _aim_at_table(call: Call, name: str, place: Location) -> None:
    """QGIS reads "file|layername=table" as a table, but would write it as a file's name."""
    value = call.parameters[name]
    is_wrapped = isinstance(value, QgsProcessingOutputLayerDefinition)
    if "|layername=" not in str(value.sink.staticValue() if is_wrapped else value):
        return
    uri = QgsDataSourceUri()
    uri.setDatabase(place.path)
    uri.setDataSource("", place.table, "geom")
    call.parameters[name] = text = f"ogr:{uri.uri()}"
    if is_wrapped:
        call.parameters[name] = QgsProcessingOutputLayerDefinition(value)
        call.parameters[name].sink = QgsProperty.fromValue(text)


def _can_write(path: Path) -> bool:
    """Found by trying: permissions say nothing of locks, shares or read-only media."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        # Not tempfile's own open, which on Windows retries a refusal two billion times.
        probe = path.with_name(f".{uuid.uuid4().hex}.part")
        probe.touch(exist_ok=False)
        probe.unlink()
        if path.is_dir():
            return path.suffix.lower() == ".gdb"
        if path.exists():
            if not path.is_file():
                return False
            _open_for_writing(path)
        else:
            real = Path(os.path.realpath(path))
            real.touch(exist_ok=False)
            real.unlink()
    except (OSError, ValueError):
        return False
    return True


def _open_for_writing(path: Path) -> None:
    # On POSIX, closing any handle of a database drops the locks that QGIS holds on it.
    if os.name == "posix" and Path(f"{path}-wal").exists():
        if not os.access(path, os.W_OK):
            raise PermissionError(path)
    else:
        path.open("r+b").close()
