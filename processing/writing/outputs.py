"""Writes an algorithm's outputs together, once all of them are ready."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingException,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.text import write_whole
from .. import compat
from ..call import Call
from .keeping import keep, write_geopackage
from .locations import destination_of

_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r", "\n")
# How a text starts that a spreadsheet would run, by format. XLSX marks every text as text.
_FORMULA_STARTS = dict.fromkeys((".csv", ".tsv", ".psv"), _FORMULA_SIGNS) | {".ods": ("of:=",)}


@dataclass(frozen=True)
class Column:
    name: str
    kind: type
    alias: str
    values: Sequence[Any]


@dataclass
class Layer:
    """`carried` are the fields and features of an input, which come before the `columns`."""

    title: str
    columns: list[Column]
    geometries: Sequence[Any] | None = None
    wkb_type: Any = compat.WKB_NONE
    crs: Any = field(default_factory=QgsCoordinateReferenceSystem)
    style: Callable[[Any], None] | None = None
    carried: tuple[list[Any], list[list[Any]]] | None = None
    arrange: Callable[[Any], None] | None = None  # sets up the attribute table


class Dresser(QgsProcessingLayerPostProcessorInterface):
    """Gives a loaded layer its aliases and style."""

    # QGIS holds only the C++ half, and Python would collect the rest before the layer loads.
    waiting: list[Dresser] = []  # noqa: RUF012

    def __init__(self, layer: Layer) -> None:
        super().__init__()
        self._aliases = {column.name: column.alias for column in layer.columns}
        self._style, self._arrange = layer.style, layer.arrange
        Dresser.waiting.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        with suppress(ValueError):
            Dresser.waiting.remove(self)
        for name, alias in self._aliases.items():
            if alias and (index := layer.fields().indexOf(name)) >= 0:
                layer.setFieldAlias(index, alias)
        if self._arrange:
            self._arrange(layer)
        if self._style:
            self._style(layer)


def _cell(value: Any, formula_starts: tuple[str, ...]) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, str) and value.lstrip(" ").startswith(formula_starts):
        is_number = value[0] in "+-" and value[1:].replace(".", "", 1).isdigit()
        return value if is_number else f"'{value}"
    return value


def _fields(layer: Layer, formula_starts: tuple[str, ...]) -> Any:
    """A spreadsheet's header is a row of cells like any other."""
    wanted = [QgsField(own) for own in (layer.carried[0] if layer.carried else [])]
    wanted += [compat.new_field(column.name, column.kind) for column in layer.columns]
    fields, taken = QgsFields(), {one.name() for one in wanted}
    for one in wanted:
        if (name := _cell(one.name(), formula_starts)) != one.name():
            while name in taken:
                name += "_"
            taken.add(name)
            one.setName(name)
        if one.alias():
            one.setAlias(_cell(one.alias(), formula_starts))
        fields.append(one)
    return fields


def _features(layer: Layer, fields: Any, formula_starts: tuple[str, ...]) -> Iterable[Any]:
    for row, own in enumerate(zip(*(column.values for column in layer.columns))):
        feature = QgsFeature(fields)
        carried = layer.carried[1][row] if layer.carried else []
        feature.setAttributes([_cell(value, formula_starts) for value in (*carried, *own)])
        if layer.geometries and layer.geometries[row] is not None:
            feature.setGeometry(layer.geometries[row])
        yield feature


def _write_layer(call: Call, name: str, layer: Layer, created: list[str]) -> str | None:
    place = destination_of(call, name)
    formula_starts = _FORMULA_STARTS.get(place.suffix, ()) if place else ()
    fields = _fields(layer, formula_starts)
    if place and place.is_file and not os.path.exists(place.path):
        created.append(place.path)
    arguments = call.parameters, name, call.context, fields, layer.wkb_type, layer.crs
    sink, destination = call.algorithm.parameterAsSink(*arguments)
    if sink is None:
        return None
    written = all(sink.addFeature(feature) for feature in _features(layer, fields, formula_starts))
    if not (written and sink.flushBuffer()):
        text = tr(
            '"{output}" could not be written: {reason} Try another format, such as GeoPackage.'
        )
        reason = sink.lastError()
        del sink
        raise InputError(text.format(output=layer.title, reason=reason))
    del sink
    return destination


def _dress(call: Call, name: str, layer: Layer, destination: str) -> None:
    if call.context.willLoadLayerOnCompletion(destination):
        details = call.context.layerToLoadOnCompletionDetails(destination)
        if details.name in ("", call.algorithm.parameterDefinition(name).description(), name):
            details.name, details.forceName = layer.title, True
        if QgsWkbTypes.geometryType(layer.wkb_type) == compat.POINT_GEOMETRY:
            compat.load_above_lines(details)
        details.setPostProcessor(Dresser(layer))


def _remove(created: list[str]) -> None:
    for path in filter(os.path.exists, created):
        if not (path.lower().endswith(".shp") and QgsVectorFileWriter.deleteShapeFile(path)):
            with suppress(OSError):
                os.remove(path)


def _kept(call: Call, layers: dict[str, Layer], files: dict[str, bytes]) -> str:
    """Writes the result somewhere safe, and says where."""

    def write(folder: Path) -> None:
        for name, layer in layers.items():
            if call.is_set(name):
                fields = _fields(layer, ())
                features = _features(layer, fields, ())
                path = folder / f"{name.lower()}.gpkg"
                write_geopackage(path, fields, layer.wkb_type, layer.crs, features)
        for name, data in files.items():
            write_whole(folder / name, data)

    if folder := keep(write):
        return tr("The result is not lost: it was saved in {folder}").format(folder=folder)
    return tr("No copy of the result could be saved either. Free some disk space.")


def write_outputs(
    call: Call, layers: dict[str, Layer], files: dict[str, Callable[[], bytes]] | None = None
) -> dict[str, Any]:
    """The destinations by parameter name. If one fails, the result is kept elsewhere instead."""
    paths = {name: call.get("FileOutput", name) for name in files or {} if call.is_set(name)}
    contents = {name: make() for name, make in (files or {}).items() if paths.get(name)}
    call.checkpoint()
    results: dict[str, Any] = {}
    created: list[str] = []
    try:
        for name, layer in layers.items():
            if call.is_set(name) and (destination := _write_layer(call, name, layer, created)):
                results[name] = destination
        for name, data in contents.items():
            write_whole(Path(paths[name]), data)
            results[name] = paths[name]
    except (InputError, QgsProcessingException) as error:
        _remove(created)
        named = {name.lower() + Path(paths[name]).suffix: data for name, data in contents.items()}
        raise InputError(f"{error}\n{_kept(call, layers, named)}") from None
    for name, layer in layers.items():
        if name in results:
            _dress(call, name, layer, results[name])
    call.feedback.setProgress(100)
    return results
