"""A DEM's unit, stray elevations, and a tank's levels."""

import pytest
from osgeo import gdal, osr

from support.layers import EAST, NORTH, layer, point, run
from support.village import GROUND, node_rows, pipe_rows, renamed, village

GPM = 6


def flat_dem(folder, unit="", crs="EPSG:32630"):
    file = str(folder / "dem.tif")
    raster = gdal.GetDriverByName("GTiff").Create(file, 9, 4, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST - 50, 100, 0, NORTH + 350, 0, -100))
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    raster.SetProjection(reference.ExportToWkt())
    raster.GetRasterBand(1).Fill(10)
    if unit:
        raster.GetRasterBand(1).SetUnitType(unit)
    del raster
    return file


@pytest.mark.parametrize(
    ("dem", "parameters", "elevation", "said"),
    [
        ({"unit": "m"}, {"FLOW_UNITS": GPM}, 32.8084, "read in m"),
        ({"unit": "ft"}, {}, 3.048, "read in ft"),
        ({"crs": "EPSG:32630+6360"}, {}, 3.048, "read in US survey foot"),
        ({"unit": "ft"}, {"DEM_UNITS": 1}, 10, "read in m"),
        ({}, {}, 10, "so m is assumed"),
        ({}, {"FLOW_UNITS": GPM}, 10, "so ft is assumed"),
    ],
)
def test_a_dems_unit_is_used_and_stated(tmp_path, dem, parameters, elevation, said):
    pipes = [row | {"diameter": 6.0} for row in pipe_rows()] if "FLOW_UNITS" in parameters else None
    layers = village(pipes, renamed(node_rows(), elevation=None))
    ran = run("simulate", **layers, DEM=flat_dem(tmp_path, **dem), **parameters)
    assert ran.nodes("opt_elev")["A"] == pytest.approx(elevation, abs=1e-3)
    assert said in (ran.warnings if "ft is" in said else ran.info)


@pytest.mark.parametrize(("base", "stray"), [(1500, 0.0), (40, 0.0), (1500, 152.5), (0, 250.0)])
def test_a_stray_elevation_is_named(base, stray):
    heights = {name: {"elevation": base + height} for name, height in GROUND.items()}
    heights["R"]["head"] = base + 70.0
    assert "is far from" not in run("simulate", **village(nodes=node_rows(**heights))).warnings
    ran = run("simulate", **village(nodes=node_rows(**heights | {"B": {"elevation": stray}})))
    (warning,) = [line for line in ran.log.warnings if "is far from" in line]
    assert "feature B" in warning


def test_a_zero_is_named_beside_a_single_other_junction():
    nodes = node_rows(R={"elevation": None, "head": 1550.0}, A={"elevation": 1510.0})[:3]
    nodes[2]["elevation"] = 0.0
    ran = run("simulate", **village(pipe_rows()[:2], nodes))
    assert 'feature B, field "elevation": The elevation, 0 m' in ran.warnings


@pytest.mark.parametrize(
    ("floor", "limits", "direction"),
    [
        (50.0, {"MinLevel": 0.0, "MaxLevel": 6.0}, 1),
        (50.0, {"MinLevel": 0.0, "MaxLevel": 3.0}, 0),
        (50.0, {"MAXIMUMLEV": 3.0, "overflow": "YES"}, 1),
        (80.0, {"min_level": 1.0, "max_level": 3.0}, -1),
        (80.0, {"MINIMUMLEV": 3.0, "MAXIMUMLEV": 6.0}, 0),
    ],
)
def test_a_tank_at_a_limit_is_full_or_empty(floor, limits, direction):
    tank = {"id": "T", "elevation": floor, "init_level": 3.0, "wkt": point(800, 600)} | limits
    riser = {
        "from_node": "C",
        "to_node": "T",
        "length": 300.0,
        "diameter": 80.0,
        "roughness": 130.0,
    }
    layers = village(pipe_rows(CT=riser)) | {"TANKS": layer("tanks", "Point", [tank])}
    flow = run("simulate", **layers).pipes("flow")["CT"]
    assert (flow > 0.01) - (flow < -0.01) == direction
