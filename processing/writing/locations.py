"""Where QGIS reads an input from, and where it would write an output."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from ..call import Call

# The formats in which QGIS can replace one table and leave the others.
_DATABASES = (".gpkg", ".sqlite", ".db")
# Other formats that hold several layers.
_COLLECTIONS = (".xlsx", ".ods", ".gdb")
# How Processing tells "provider:address" from a path. A Windows drive has one letter.
_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)


@dataclass(frozen=True)
class Location:
    """A file or a server's database, and a table in it or "" for the whole."""

    path: str
    table: str = ""
    is_file: bool = True

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.path)[1].lower()

    @property
    def holds_many_layers(self) -> bool:
        return self.suffix in _DATABASES + _COLLECTIONS

    def files(self) -> list[str]:
        """The file with its sidecars, whether they exist yet or not."""
        main = f"{self.path[:-4]}.shp" if self.suffix == ".dbf" else self.path
        metadata = QgsProviderRegistry.instance().providerMetadata("ogr")
        return [self.path, main, *metadata.sidecarFilesForUri(main)]

    def overlaps(self, other: Location) -> bool:
        if self.table and other.table and self.table.casefold() != other.table.casefold():
            return False
        if not (self.is_file and other.is_file):
            return self.path == other.path
        if other.suffix and os.path.isdir(other.path):  # a data set that is a folder
            return _real(other.path) in (_real(self.path), *_real(self.path).parents)
        theirs = other.files()
        return any(_is_same_file(one, another) for one in self.files() for another in theirs)


def _real(path: str) -> Path:
    return Path(os.path.normcase(os.path.realpath(path)))


def _is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one, other)
    except OSError:
        return _real(one) == _real(other)


def _in_file(path: str, table: str) -> Location:
    whole = Location(os.path.abspath(path))
    return Location(whole.path, table) if whole.suffix in _DATABASES else whole


def _on_server(provider: str, address: str) -> Location | None:
    uri = QgsDataSourceUri(address)
    server = f"{provider} {uri.service()} {uri.host()}:{uri.port() or 'default'} {uri.database()}"
    return Location(server, f"{uri.schema()}.{uri.table()}", False) if uri.table() else None


def _decoded(provider: str, address: str) -> dict[str, Any]:
    return QgsProviderRegistry.instance().decodeUri(provider, address)


def contents_of(path: str) -> list[str]:
    """The names of the layers and projects that a file holds."""
    if not (os.path.isdir(path) or (os.path.isfile(path) and os.path.getsize(path))):
        return []
    names = [layer.name() for layer in QgsProviderRegistry.instance().querySublayers(path)]
    if path.lower().endswith(".gpkg"):
        storage = QgsApplication.projectStorageRegistry().projectStorageFromType("geopackage")
        names += storage.listProjects(path)
    return list(dict.fromkeys(names))


def _stored(provider: str, address: str) -> Iterator[Location]:
    parts = _decoded(provider, address)
    if not (path := parts.get("path")):
        if place := _on_server(provider, address):
            yield place
        return
    table = parts.get("layerName") or ""
    if os.path.isdir(path) and not os.path.splitext(path)[1]:  # a folder of shapefiles or CSV
        files = (file for file in Path(path).iterdir() if table in ("", file.stem))
        yield from (_in_file(str(file), "") for file in files if file.is_file())
    elif _in_file(path, "").suffix not in _DATABASES:
        yield _in_file(path, "")
    elif (parts.get("subset") or "").lstrip().lower().startswith(("select", "with")):
        yield from (_in_file(path, name) for name in contents_of(path))
    elif table or provider not in ("ogr", "gdal"):
        yield _in_file(path, table)
    else:
        layers = QgsProviderRegistry.instance().providerMetadata(provider).querySublayers(path)
        if provider == "ogr":
            layers = [one for one in layers if one.layerNumber() == int(parts.get("layerId") or 0)]
        yield from (_in_file(path, name) for name in [one.name() for one in layers] or [""])
    if path.lower().endswith(".vrt"):
        with suppress(RuntimeError):
            dataset = gdal.OpenEx(path)
            yield from (_in_file(file, "") for file in (dataset and dataset.GetFileList()) or [])


def _behind(layer: Any, call: Call, seen: set[str]) -> Iterator[Location]:
    """A layer's own data, and that of the layers that it joins or queries."""
    if layer is None or layer.id() in seen:
        return
    seen.add(layer.id())
    yield from _stored(layer.providerType(), layer.source())
    others = [dependency.layerId() for dependency in layer.dependencies()]
    if isinstance(layer, QgsVectorLayer):
        others += [join.joinLayerId() for join in layer.vectorJoins()]
    if layer.providerType() == "virtual":
        for part in QgsVirtualLayerDefinition.fromUrl(
            QUrl.fromEncoded(layer.source().encode())
        ).sourceLayers():
            if part.isReferenced():
                others.append(part.reference())
            else:
                yield from _stored(part.provider(), part.source())
    for name in others:
        yield from _behind(
            QgsProcessingUtils.mapLayerFromString(name, call.context, False), call, seen
        )


def _unwrapped(value: Any, call: Call) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.value(call.context.expressionContext())[0]
    return value


def sources_of(call: Call, name: str) -> list[Location]:
    """Everything on disk or on a server that an input is read from."""
    value = _unwrapped(call.parameters.get(name), call)
    if isinstance(value, QgsMapLayer):
        return list(_behind(value, call, set()))
    text = str(value)
    is_file = os.path.isfile(text)
    # A text may be both a file and the name of a layer. A bare file need not be opened.
    layer = QgsProcessingUtils.mapLayerFromString(text, call.context, not is_file)
    provider = "gdal" if call.algorithm.parameterDefinition(name).type() == "raster" else "ogr"
    return [*_behind(layer, call, set()), *(_stored(provider, text) if is_file else ())]


def destination_of(call: Call, name: str) -> Location | None:
    """None for an output that is left out, temporary or in memory."""
    text = str(_unwrapped(call.parameters.get(name), call) or "") if call.is_set(name) else ""
    if text in ("", "TEMPORARY_OUTPUT") or text.startswith(("memory:", "/vsimem/")):
        return None
    if call.algorithm.parameterDefinition(name).type() != "sink":
        path = call.algorithm.parameterAsFileOutput({name: text}, name, call.context)
        return Location(os.path.abspath(path))
    if found := _PROVIDER.fullmatch(text):
        provider, uri = found[1].replace("postgis", "postgres"), QgsDataSourceUri(found[2])
        if provider not in ("ogr", "spatialite"):
            return _on_server(provider, found[2])
        return _in_file(uri.database() or _decoded("ogr", found[2]).get("path", ""), uri.table())
    if text.startswith("/vsi"):
        return _in_file(_decoded("ogr", text).get("path", text), "")
    parts = _decoded("ogr", text)
    if table := parts.get("layerName"):
        return _in_file(parts["path"], table)
    is_known = QgsVectorFileWriter.driverForExtension(os.path.splitext(text)[1][1:])
    return _in_file(text if is_known else f"{text}.gpkg", "")
