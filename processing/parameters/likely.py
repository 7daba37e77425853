"""The project's layers that a freshly opened dialog should offer."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeatureRequest, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QThread

from ...engine.units import UNIT_SYSTEMS
from .. import compat
from ..reading import schema
from ..reading.catalog_headers import headers_of
from ..reading.stated_units import UNITS_FIELD, units_named
from . import newest

_ROWS_TRIED = 20  # nodes that were drawn later state no units


def _has_lines(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.geometryType(compat.WKB_LINE))


def _suits(parameter: str, layer: QgsVectorLayer) -> bool:
    names = layer.fields().names()
    is_pipes = layer.isSpatial() and bool(schema.find(schema.PIPES["roughness"], names))
    is_nodes = layer.isSpatial() and bool(schema.find(schema.NODES["demand"], names))
    shape = layer.geometryType()
    has_level = bool(schema.find(f"{schema.SOURCE_HEAD} {schema.TOP_LEVEL}", names))
    # Nodes have heads and persons too, and so has the map of consumers that a build leaves.
    is_raw = layer.isSpatial() and not is_nodes and "is_far" not in names
    return {
        "LINES": is_raw and not is_pipes and _has_lines(layer) and "from_node" not in names,
        "SOURCES": is_raw and shape == compat.POINT_GEOMETRY and has_level,
        "CONSUMERS": is_raw and not is_pipes and bool(schema.find(schema.PERSONS, names)),
        "PIPES": is_pipes and "flow_dir" not in names,
        "NODES": is_nodes and "broken" not in names,
        "PUMPS": layer.isSpatial() and {"curve", "power", "speed"} <= {*names},
        "VALVES": layer.isSpatial() and {"type", "setting"} <= {*names},
        "CATALOG": not layer.isSpatial() and {"diameter", "cost"} <= headers_of(names, {}).keys(),
    }.get(parameter, False)


def _project() -> Any:
    """None in a thread that may not touch it."""
    project = QgsProject.instance()
    return project if QThread.currentThread() == project.thread() else None


def likely_layer(parameter: str) -> str | None:
    """The id of the only layer that looks right, or of the newest result.

    QGIS would offer the active layer for all.
    """
    if (project := _project()) is None:
        return None
    if parameter in ("RESULT_PIPES", "RESULT_NODES"):
        found = newest.results(project, parameter.removeprefix("RESULT_"))
        return found[0].id() if found else None
    layers = (layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer))
    suited = [layer.id() for layer in layers if _suits(parameter, layer)]
    return suited[0] if len(suited) == 1 else None


def offer_stated_units(parameter: Any) -> None:
    """As FLOW_UNITS, those that the offered nodes state."""
    if (layer_id := likely_layer("NODES")) is None:
        return
    nodes = _project().mapLayer(layer_id)
    if (index := nodes.fields().lookupField(UNITS_FIELD)) < 0:
        return
    rows = nodes.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TRIED))
    if len(stated := units_named(compat.plain(row[index]) for row in rows)) == 1:
        parameter.setGuiDefaultValueOverride(UNIT_SYSTEMS.index(stated.pop()))


def likely_dem() -> str | None:
    """The id of the only raster file with one band. Photographs and web maps are no DEM."""
    if (project := _project()) is None:
        return None
    rasters = (layer for layer in project.mapLayers().values() if isinstance(layer, QgsRasterLayer))
    suited = [r.id() for r in rasters if r.providerType() == "gdal" and r.bandCount() == 1]
    return suited[0] if len(suited) == 1 else None


def offer_newest_design(algorithm: Any) -> None:
    """As its PIPES and NODES, in place of the layers that the design was made from."""
    project = _project()
    if project is None or (design := next(newest.designs(project), None)) is None:
        return
    algorithm.parameterDefinition("PIPES").setGuiDefaultValueOverride(design.layer_id)
    if (nodes := newest.nodes_beside(project, project.mapLayer(design.layer_id))) is not None:
        algorithm.parameterDefinition("NODES").setGuiDefaultValueOverride(nodes.id())
