"""Every difference between QGIS 3.22 on Qt5 and QGIS 4 on Qt6."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsPalLayerSettings,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSource,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsSymbolLayer,
    QgsVectorDataProvider,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

_VERSION = Qgis.QGIS_VERSION_INT
LARGEST_INTEGER = 2**31 - 1

if _VERSION >= 33600:
    POINTS = Qgis.ProcessingSourceType.VectorPoint
    LINES = Qgis.ProcessingSourceType.VectorLine
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    TABLE = Qgis.ProcessingSourceType.Vector
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    HIDDEN = Qgis.ProcessingParameterFlag.Hidden
    NO_THREADING = Qgis.ProcessingAlgorithmFlag.NoThreading
    ANY_GEOMETRY = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    UNCACHED_WKT = Qgis.CrsWktVariant.Wkt2_2019Simplified
else:
    POINTS = QgsProcessing.TypeVectorPoint
    LINES = QgsProcessing.TypeVectorLine
    POLYGONS = QgsProcessing.TypeVectorPolygon
    TABLE = QgsProcessing.TypeVector
    DOUBLE = QgsProcessingParameterNumber.Double
    INTEGER = QgsProcessingParameterNumber.Integer
    ADVANCED = QgsProcessingParameterDefinition.FlagAdvanced
    HIDDEN = QgsProcessingParameterDefinition.FlagHidden
    NO_THREADING = QgsProcessingAlgorithm.FlagNoThreading
    ANY_GEOMETRY = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    UNCACHED_WKT = QgsCoordinateReferenceSystem.WKT2_2019_SIMPLIFIED

if _VERSION >= 33000:
    WKB_POINT, WKB_LINE = Qgis.WkbType.Point, Qgis.WkbType.LineString
    WKB_NONE = Qgis.WkbType.NoGeometry
    POINT_GEOMETRY, POLYGON_GEOMETRY = Qgis.GeometryType.Point, Qgis.GeometryType.Polygon
    LINE_GEOMETRY = Qgis.GeometryType.Line
else:
    WKB_POINT, WKB_LINE = QgsWkbTypes.Point, QgsWkbTypes.LineString
    WKB_NONE = QgsWkbTypes.NoGeometry
    POINT_GEOMETRY, POLYGON_GEOMETRY = QgsWkbTypes.PointGeometry, QgsWkbTypes.PolygonGeometry
    LINE_GEOMETRY = QgsWkbTypes.LineGeometry

_CAPABILITY = Qgis.VectorProviderCapability if _VERSION >= 34000 else QgsVectorDataProvider
CAN_CHANGE_VALUES, CAN_ADD_FIELDS = _CAPABILITY.ChangeAttributeValues, _CAPABILITY.AddAttributes

if _VERSION >= 33600:
    SYMBOL_ANGLE, SYMBOL_SHOWN = QgsSymbolLayer.Property.Angle, QgsSymbolLayer.Property.LayerEnabled
else:
    SYMBOL_ANGLE, SYMBOL_SHOWN = QgsSymbolLayer.PropertyAngle, QgsSymbolLayer.PropertyLayerEnabled

LABEL_ALONG_LINE = Qgis.LabelPlacement.Line if _VERSION >= 32600 else QgsPalLayerSettings.Line


def new_field(name: str, kind: type) -> QgsField:
    """A field for Python's str, float or int."""
    if _VERSION >= 33800:
        types = QtCore.QMetaType.Type
        return QgsField(name, {str: types.QString, float: types.Double, int: types.Int}[kind])
    variant = QtCore.QVariant
    return QgsField(name, {str: variant.String, float: variant.Double, int: variant.Int}[kind])


def load_above_lines(details: Any) -> None:
    if _VERSION >= 33200:
        details.layerSortKey = 1


def plain(value: Any) -> Any:
    """An attribute with NULL as None."""
    return None if isinstance(value, QtCore.QVariant) and value.isNull() else value


def all_features(source: Any, most: int = -1) -> list[Any]:
    """Invalid geometries too: they get our own messages."""
    request = QgsFeatureRequest().setLimit(most)
    if isinstance(source, QgsProcessingFeatureSource):
        return list(source.getFeatures(request, ANY_GEOMETRY))
    return list(source.getFeatures(request))
