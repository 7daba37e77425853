"""The made-up village as layers, a DEM and a price list."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsGeometry,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsProcessingParameterRasterDestination,
    QgsSingleSymbolRenderer,
)

from ...engine.errors import InputError
from ...engine.layout import example
from ...engine.messages import tr
from .. import compat, palette
from ..call import Call
from ..parameters.form import Form
from ..reading.findings import Place
from ..writing import styles
from ..writing.outputs import Column, Dresser, Layer, write_outputs
from .streets import line_of

VILLAGE_OUTPUTS = ("OUTPUT_STREETS", "OUTPUT_BUILDINGS", "OUTPUT_SOURCES", "OUTPUT_DEM")
_CELL = 5.0  # m
_DEM_OPACITY = 0.25  # so that streets and pipes show, in whatever order the layers load
_OUTER_DIAMETERS = (50, 63, 75, 90, 110, 125, 140, 160, 200, 250)
_CLASSES = {17: 10.0, 11: 16.0}  # bar, by the SDR of PE100


def define_village_outputs(form: Form) -> None:
    form.sink("OUTPUT_STREETS", tr("Streets"), compat.LINES, False)
    form.sink("OUTPUT_BUILDINGS", tr("Buildings"), compat.POINTS, False)
    form.sink("OUTPUT_SOURCES", tr("Sources"), compat.POINTS, False)
    label = tr("Elevation model (DEM)")
    form.add(QgsProcessingParameterRasterDestination("OUTPUT_DEM", label, None, True, False))


def write_village(call: Call, crs: Any, origin: Place) -> dict[str, Any]:
    village = example.village(call.get("Int", "SEED"))

    def points(title: str, columns: list[Column], places: Any, marker: dict[str, str]) -> Layer:
        def style(layer: Any) -> None:
            layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))

        drawn = [QgsGeometry.fromPointXY(QgsPointXY(*p)) for p in np.add(places, origin).tolist()]
        return Layer(title, columns, drawn, compat.WKB_POINT, crs, style)

    names = [Column("name", str, "", list(village.streets))]
    lines = [line_of(line + origin) for line in village.streets.values()]
    persons = [Column("persons", int, "", village.persons.tolist())]
    tank = [Column("name", str, "", ["Tank"])]
    tank += [Column(name, float, "", [z]) for name, z in zip(("BWL", "TWL"), village.levels)]
    house = {"name": "square", "color": palette.CAUTION, "size": "1.2", "outline_style": "no"}
    source = {"name": "square", "color": "#000000", "size": "3.6"}
    layers = {
        "OUTPUT_STREETS": Layer(
            tr("Streets"), names, lines, compat.WKB_LINE, crs, styles.plain_pipes
        ),
        "OUTPUT_BUILDINGS": points(tr("Buildings"), persons, village.buildings, house),
        "OUTPUT_SOURCES": points(tr("Sources"), tank, [village.tank], source),
        "OUTPUT_CATALOG": _price_list(),
    }
    if call.is_set("OUTPUT_DEM"):
        # Asking for it as a layer is what makes QGIS open it afterwards.
        call.parameters["OUTPUT_DEM"] = path = call.get("OutputLayer", "OUTPUT_DEM")
        if Path(path).suffix.lower() not in (".tif", ".tiff"):
            raise InputError(tr("The DEM is written as a GeoTIFF. End its name with .tif."))
        if call.context.willLoadLayerOnCompletion(path):
            faint = Layer("", [], style=lambda dem: dem.renderer().setOpacity(_DEM_OPACITY))
            call.context.layerToLoadOnCompletionDetails(path).setPostProcessor(Dresser(faint))
    return write_outputs(call, layers, {"OUTPUT_DEM": lambda: _geotiff(crs, origin)})


def _price_list() -> Layer:
    """A trench that costs the same for all, and plastic by its volume."""
    rows = [(size, sdr) for size in _OUTER_DIAMETERS for sdr in _CLASSES]
    costs = [round(30 + 0.04 * size + 0.016 * size**2 / sdr, 2) for size, sdr in rows]
    columns = [
        Column("label", str, "", [f"PE100 {size} SDR{sdr}" for size, sdr in rows]),
        Column("outer_diameter", float, "", [float(size) for size, _ in rows]),
        Column("SDR", float, "", [float(sdr) for _, sdr in rows]),
        Column("PN", float, "", [_CLASSES[sdr] for _, sdr in rows]),
        Column("roughness", float, "", [140.0] * len(rows)),
        Column("cost", float, "", costs),
    ]
    return Layer(tr("Catalog"), columns)


def _geotiff(crs: Any, origin: Place) -> bytes:
    west, south, east, north = example.EXTENT
    x, y = np.arange(west + _CELL / 2, east, _CELL), np.arange(north - _CELL / 2, south, -_CELL)
    levels = example.ground(*np.meshgrid(x, y)).astype(np.float32)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "dem.tif"
        raster = gdal.GetDriverByName("GTiff").Create(
            str(path), len(x), len(y), 1, gdal.GDT_Float32
        )
        raster.SetGeoTransform((origin[0] + west, _CELL, 0, origin[1] + north, 0, -_CELL))
        raster.SetProjection(crs.toWkt())
        raster.GetRasterBand(1).SetUnitType("m")
        raster.WriteRaster(0, 0, len(x), len(y), levels.tobytes())
        del raster  # closes the file
        return path.read_bytes()
