"""Inputs of Build network: a crossroads on a slope, fed from the west."""

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem

from .layers import CRS, EAST, NORTH, layer, line, point, rows_of, run

PERSON = 150 * 3 / 86400  # L/s, with the defaults
MAIN = {"name": "Main", "wkt": line((0, 0), (300, 0))}
CROSS = {"name": "Cross", "wkt": line((150, -100), (150, 100))}
SOURCE = {"head": 90.0, "wkt": point(0, 0)}


def dem(folder, ground=lambda x, y: 50 - x / 100, unit=""):
    x, y = np.meshgrid(np.arange(-500, 1001, 2.0), np.arange(700, -501, -2.0))
    path = str(folder / f"dem{len(list(folder.iterdir()))}.tif")
    raster = gdal.GetDriverByName("GTiff").Create(path, *x.shape[::-1], 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST - 501, 2, 0, NORTH + 701, 0, -2))
    raster.SetProjection(QgsCoordinateReferenceSystem(CRS).toWkt())
    raster.GetRasterBand(1).SetUnitType(unit)
    raster.WriteRaster(0, 0, *x.shape[::-1], ground(x, y).astype(np.float32).tobytes())
    del raster
    return path


def houses(*places, persons=10):
    return [{"persons": persons, "wkt": point(*at)} for at in places]


def inputs(folder, lines=(MAIN, CROSS), consumers=None, sources=(SOURCE,), **more):
    consumers = consumers or houses((295, 10), (160, 95))
    return {
        "LINES": layer("streets", "LineString", lines),
        "SOURCES": layer("sources", "Point", sources),
        "CONSUMERS": layer("houses", consumers[0]["wkt"].partition("(")[0], consumers),
        "DEM": more.pop("DEM", None) or dem(folder),
    } | more


def build(folder, *arguments, **more):
    return run("buildnetwork", **inputs(folder, *arguments, **more))


def nodes_by_place(ran):
    nodes = ran["OUTPUT_NODES"]
    points = (feature.geometry().asPoint() for feature in nodes.getFeatures())
    return {(round(p.x() - EAST), round(p.y() - NORTH)): r for p, r in zip(points, rows_of(nodes))}


def persons_by_place(ran):
    return {at: n["demand"] / PERSON for at, n in nodes_by_place(ran).items() if n["demand"]}


def total_length(ran):
    return sum(ran.pipes("length").values())


def sized(ran, catalog, **more):
    layers = {"PIPES": ran["OUTPUT_PIPES"], "NODES": ran["OUTPUT_NODES"]}
    return run("optimize", CATALOG=catalog, **layers, **more)
