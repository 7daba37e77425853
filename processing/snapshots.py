"""Stand-ins for layers. They are made on the main thread, and are safe to read on any other."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsVectorLayerFeatureSource


class VectorSnapshot:
    """The reading half of a QgsFeatureSource, with the layer's edits and joins as they stood.

    `source` shows `layer`, or with `ids` a part of it. Features are read only when asked for.
    """

    def __init__(self, source: Any, layer: Any, ids: list[int] | None = None) -> None:
        self._name, self._fields = source.sourceName(), source.fields()
        self._crs, self._wkb_type = source.sourceCrs(), source.wkbType()
        self._count = source.featureCount() if ids is None else len(ids)
        self._features, self._ids = QgsVectorLayerFeatureSource(layer), ids
        self.text_file: Path | None = None  # that the layer shows unchanged
        self.expression_context: Any = None

    def sourceName(self) -> str:
        return self._name

    def fields(self) -> Any:
        return self._fields

    def sourceCrs(self) -> Any:
        return self._crs

    def wkbType(self) -> Any:
        return self._wkb_type

    def featureCount(self) -> int:
        return self._count

    def getFeatures(self, request: Any = None) -> Any:
        request = QgsFeatureRequest() if request is None else QgsFeatureRequest(request)
        if self._ids is not None:
            request.setFilterFids(self._ids)
        return self._features.getFeatures(request)


class RasterSnapshot:
    """What is needed of a QgsRasterLayer to sample it."""

    def __init__(self, layer: Any) -> None:
        self._name, self._crs, self._source = layer.name(), layer.crs(), layer.source()
        self._provider_type, self._provider = layer.providerType(), layer.dataProvider().clone()

    def name(self) -> str:
        return self._name

    def crs(self) -> Any:
        return self._crs

    def source(self) -> str:
        return self._source

    def providerType(self) -> str:
        return self._provider_type

    def dataProvider(self) -> Any:
        return self._provider
