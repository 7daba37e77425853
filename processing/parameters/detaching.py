"""Replaces each layer among a run's parameters by a snapshot, before the run leaves its thread."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSourceDefinition, QgsProcessingUtils

from .. import compat
from ..call import Call
from ..snapshots import RasterSnapshot, VectorSnapshot
from .catalog import catalog_file


def detach_layers(call: Call) -> None:
    """What cannot be opened is left as it is, for its reader to report."""
    for definition in call.algorithm.parameterDefinitions():
        name, detach = definition.name(), DETACHERS.get(definition.type())
        if detach and call.is_set(name) and (stand_in := detach(call, name)) is not None:
            call.parameters[name] = stand_in


def _vector(call: Call, name: str) -> VectorSnapshot | None:
    value = call.parameters[name]
    text_file = catalog_file(value, call.context)
    # A text file that QGIS has not opened may be one that it cannot, or a huge one.
    is_path = text_file and isinstance(value, str)
    if is_path and not QgsProcessingUtils.mapLayerFromString(value, call.context, False):
        return None
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition)
    whole = {name: value.source if is_part else value}
    layer = call.algorithm.parameterAsVectorLayer(whole, name, call.context)
    if layer is None or (source := call.get("Source", name)) is None:
        return None
    snapshot = VectorSnapshot(source, layer, _ids(source) if is_part else None)
    snapshot.text_file = text_file
    snapshot.expression_context = call.expression_context(source)
    return snapshot


def _ids(source: Any) -> list[int]:
    request = QgsFeatureRequest().setNoAttributes()
    return [feature.id() for feature in source.getFeatures(request, compat.ANY_GEOMETRY)]


def _raster(call: Call, name: str) -> RasterSnapshot | None:
    layer = call.get("RasterLayer", name)
    return None if layer is None or layer.dataProvider() is None else RasterSnapshot(layer)


def _crs(call: Call, name: str) -> Any:
    """It may be given as the project's, or as a layer's."""
    return call.get("Crs", name)


DETACHERS = {"source": _vector, "vector": _vector, "raster": _raster, "crs": _crs}
