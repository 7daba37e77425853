"""The same network gives the same pressures, however it is drawn."""

import math

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis import processing
from qgis.core import QgsCoordinateReferenceSystem

from mainsizer.engine.units import UNIT_SYSTEMS
from support.layers import (
    EAST,
    NORTH,
    TEMPORARY,
    failure,
    layer,
    line,
    path,
    point,
    rows_of,
    run,
    xy,
)
from support.village import (
    GROUND,
    PLACES,
    PRICES,
    catalog,
    node_rows,
    pipe_rows,
    pressures,
    renamed,
    usual_pressures,
    village,
)


def simulate(on_disk, layers, **parameters):
    return run("simulate", **{name: on_disk(one) for name, one in layers.items()}, **parameters)


def reprojected(one, crs):
    arguments = {"INPUT": one, "TARGET_CRS": QgsCoordinateReferenceSystem(crs), "OUTPUT": TEMPORARY}
    moved = processing.run("native:reprojectlayer", arguments)["OUTPUT"]
    moved.setName(one.name())
    return moved


def test_ends_that_miss_by_centimetres_are_snapped(on_disk):
    ran = simulate(on_disk, village(pipe_rows(AB={"wkt": line((400.06, 0.05), (800.06, -0.04))})))
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


def test_an_end_that_misses_by_more_is_refused_until_the_tolerance_is_raised():
    layers = village(pipe_rows(AB={"wkt": line((400, 0), (799.2, 0))}))
    assert "feature AB: An end misses B by 0.80 m" in failure("simulate", **layers)
    assert pressures(run("simulate", **layers, SNAP_TOLERANCE=1)) == usual_pressures(0.02)


@pytest.mark.parametrize("named", [False, True])
def test_a_node_on_the_middle_of_a_pipe_counts_and_the_pipe_stays_one_feature(on_disk, named):
    pipes = pipe_rows(
        named, AB={"wkt": line((400, 0), (800, 0.03), (800, 300)), "minor_loss": 0.0}, BC=None
    )
    pipes[1] |= {"to_node": "C", "length": 700.0} if named else {}
    ran = simulate(on_disk, village(pipes))
    expected = run("simulate", **village(pipe_rows(True, BC={"diameter": 100.0})))
    assert pressures(ran) == pytest.approx(pressures(expected), abs=2e-3)
    assert list(ran.pipes("flow")) == ["RA", "AB", "AD", "DC"]
    assert ran.pipes("headloss")["AB"] == pytest.approx(
        sum(expected.pipes("headloss")[k] for k in ("AB", "BC")), abs=2e-3
    )


def test_a_pipe_cut_by_a_node_is_sized_as_one():
    pipes = pipe_rows(RA={"wkt": line((0, 0), (800, 0))}, AB=None)
    ran = run("optimize", **village(pipes), CATALOG=catalog())
    assert ran.pipes("opt_cost")["RA"] == pytest.approx(
        800 * PRICES[ran.pipes("opt_diam")["RA"]], rel=1e-4
    )


def test_pipes_that_meet_without_a_node_are_joined_and_a_dead_end_is_reported(on_disk):
    halves = {
        "RA": {"wkt": line((0, 0), (150, 0))},
        "RA2": {"wkt": line((150.05, 0), (400.05, 0)), "diameter": 150.0, "roughness": 130.0},
    }
    ran = simulate(
        on_disk,
        village(pipe_rows(**halves, STUB={"wkt": line((800, 0), (850, 0)), "diameter": 80.0})),
    )
    assert pressures(ran) == usual_pressures()
    assert "feature STUB: An end has no node" in ran.warnings


def test_a_tee_onto_the_middle_of_a_pipe_is_joined(on_disk):
    tee = {"wkt": line((200, 0.04), (200, 100)), "diameter": 80.0}
    ran = simulate(
        on_disk,
        village(
            pipe_rows(TEE=tee),
            node_rows(E={"wkt": point(200, 100), "elevation": 20.0, "demand": 1.0}),
        ),
    )
    assert (ran.pipes("flow")["TEE"], ran.pipes("flow")["RA"]) == (1, 17)
    assert "It lies on the middle of pipe RA" in ran.info


def test_lines_that_cross_without_a_node_are_not_joined(on_disk):
    diagonals = {
        "AC": {"wkt": line((400, 0), (800, 300)), "diameter": 80.0},
        "BD": {"wkt": line((800, 0), (400, 300)), "diameter": 80.0},
    }
    ran = simulate(on_disk, village(pipe_rows(**diagonals)))
    named = {
        name: row | {"from_node": name[0], "to_node": name[1]} for name, row in diagonals.items()
    }
    assert pressures(ran) == pytest.approx(
        pressures(run("simulate", **village(pipe_rows(True, **named)))), abs=2e-3
    )
    assert "feature AC: It crosses BD without a node" in ran.warnings


def test_multipart_lines_count_whole_whatever_the_order_of_their_parts(on_disk):
    rows = [row | {"wkt": f"MultiLineString({row['wkt'][10:]})"} for row in pipe_rows()]
    rows[1]["wkt"] = f"MultiLineString({path((800, 0), (600, 0))}, {path((400, 0), (600, 0))})"
    nodes = [
        row | {"wkt": row["wkt"].replace("Point(", "MultiPoint((") + ")"} for row in node_rows()
    ]
    ran = simulate(on_disk, village(rows, nodes, "MultiLineString", "MultiPoint"))
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


def test_z_and_m_on_lines_change_nothing(on_disk):
    rows = [
        r | {"wkt": "LineStringZM" + path(*((*PLACES[end], 5, 9) for end in r["id"]))}
        for r in pipe_rows()
    ]
    assert (
        pressures(simulate(on_disk, village(rows, line_type="LineStringZM"))) == usual_pressures()
    )


def test_a_curved_line_has_the_length_of_its_arc():
    rows = [r | {"wkt": f"CompoundCurve({r['wkt'][10:]})"} for r in pipe_rows()]
    rows[0]["wkt"] = f"CompoundCurve(CircularString({xy(0, 0)}, {xy(200, -200)}, {xy(400, 0)}))"
    ran = run("simulate", **village(rows, line_type="CompoundCurve"))
    expected = run("simulate", **village(pipe_rows(True, RA={"length": 200 * math.pi})))
    assert pressures(ran) == pytest.approx(pressures(expected), abs=2e-3)
    assert "CircularString" in next(ran["OUTPUT_PIPES"].getFeatures()).geometry().asWkt()


@pytest.mark.parametrize(("named", "flow"), [(False, -16), (True, 16)])
def test_flow_is_signed_from_the_named_start_and_flow_dir_by_the_drawing(named, flow):
    ran = run("simulate", **village(pipe_rows(named, RA={"wkt": line((400, 0), (0, 0))})))
    assert (ran.pipes("flow")["RA"], ran.pipes("flow_dir")["RA"]) == (flow, -1)


def test_duplicate_zero_length_and_empty_lines_are_reported_and_stay_in_the_output(on_disk):
    odd = {
        "COPY": {"wkt": line((800, 0), (400, 0)), "diameter": 100.0},
        "DOT": {"wkt": line((400, 0), (400, 0))},
        "VOID": {},
    }
    ran = simulate(on_disk, village(pipe_rows(**odd)))
    assert "feature COPY: It is drawn on top of pipe AB" in ran.warnings
    assert all(
        f"feature {name}: The line is empty or has no length" in ran.warnings
        for name in ("DOT", "VOID")
    )
    assert [name for name, flow in ran.pipes("flow").items() if flow is None] == ["DOT", "VOID"]


def test_two_nodes_on_one_spot_are_refused():
    nodes = node_rows(B2={"wkt": point(800, 0), "elevation": 25.0})
    assert "so the lines could join either" in failure("simulate", **village(nodes=nodes))


FEET = "EPSG:2263"


@pytest.mark.parametrize(
    ("pipes", "nodes"),
    [("EPSG:4326",) * 2, ("EPSG:3857",) * 2, (FEET, FEET), ("EPSG:3857", "EPSG:4326")],
)
def test_lengths_are_true_in_any_crs_and_the_layers_may_differ(on_disk, pipes, nodes):
    layers = village()
    ran = simulate(
        on_disk,
        {
            "PIPES": reprojected(layers["PIPES"], pipes),
            "NODES": reprojected(layers["NODES"], nodes),
        },
    )
    assert (pressures(ran), ran.warnings) == (usual_pressures(), "")


def test_without_a_crs_coordinates_are_metres_and_that_is_said():
    ran = run(
        "simulate",
        PIPES=layer("pipes", "LineString", pipe_rows(), None),
        NODES=layer("nodes", "Point", node_rows(), None),
    )
    assert pressures(ran) == usual_pressures()
    assert "coordinates are taken as m" in ran.warnings


def test_metres_labelled_as_degrees_are_refused():
    layers = {
        "PIPES": layer("p", "LineString", pipe_rows(), "EPSG:4326"),
        "NODES": layer("n", "Point", node_rows(), "EPSG:4326"),
    }
    assert "coordinates do not fit the layer's CRS" in failure("simulate", **layers)


def test_elevation_may_come_from_z(on_disk):
    nodes = [
        r | {"wkt": f"PointZ({xy(*PLACES[r['id']], GROUND[r['id']])})"}
        for r in renamed(node_rows(), elevation=None)
    ]
    ran = simulate(on_disk, village(nodes=nodes, point_type="PointZ"))
    assert pressures(ran) == usual_pressures()
    assert "elevation = Z" in ran.info


def test_elevation_may_come_from_a_dem_in_another_crs(tmp_path):
    file = str(tmp_path / "dem.tif")
    raster = gdal.GetDriverByName("GTiff").Create(file, 9, 4, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST - 50, 100, 0, NORTH + 350, 0, -100))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32630)
    raster.SetProjection(crs.ExportToWkt())
    cells = np.full((4, 9), -1, dtype="float32")
    for name, (x, y) in PLACES.items():
        cells[3 - y // 100, x // 100] = GROUND[name]
    raster.GetRasterBand(1).SetNoDataValue(-1)
    raster.GetRasterBand(1).WriteRaster(0, 0, 9, 4, cells.tobytes())
    del raster
    layers = village(nodes=node_rows(B={"elevation": None}, C={"elevation": 0.0}))
    layers = {name: reprojected(one, "EPSG:4326") for name, one in layers.items()}
    assert pressures(run("simulate", **layers, DEM=file, ELEVATION_FROM=1)) == usual_pressures()
    assert run("simulate", **layers, DEM=file).nodes("pressure")["C"] > 60
    off = village(nodes=node_rows(E={"wkt": point(600, 0)}))
    assert 'feature E, field "elevation": The elevation is missing' in failure(
        "simulate", **off, DEM=file
    )


@pytest.mark.parametrize("seed", range(8))
def test_shuffling_reversing_reprojecting_and_changing_units_leave_the_pressures(seed):
    rng = np.random.default_rng(seed)
    made = run("examplenetwork", EXAMPLE=1, SEED=seed)
    number = int(rng.integers(1, len(UNIT_SYSTEMS)))

    def redrawn(name, kind, units, order):
        scales = {
            "elevation": units.length,
            "head": units.length,
            "demand": units.flow * 1000,
            "diameter": units.diameter * 1000,
        }
        rows = []
        for row, feature in zip(rows_of(made[name]), made[name].getFeatures()):
            shape = feature.geometry().constGet().clone()
            shape = shape.reversed() if order and kind != "Point" and rng.random() < 0.5 else shape
            values = {k: row[k] and row[k] / scale for k, scale in scales.items() if k in row}
            rows.append({"id": row["id"], "wkt": shape.asWkt(), **values})
        return layer(
            name,
            kind,
            [rows[k] for k in (rng.permutation(len(rows)) if order else range(len(rows)))],
            "EPSG:25830",
        )

    def solved(number, order, crs):
        units = UNIT_SYSTEMS[number]
        pipes, nodes = (
            reprojected(redrawn(*pair, units, order), crs())
            for pair in (("OUTPUT_PIPES", "LineString"), ("OUTPUT_NODES", "Point"))
        )
        found = run("simulate", PIPES=pipes, NODES=nodes, FLOW_UNITS=number).nodes("pressure")
        return {name: value * units.pressure for name, value in found.items()}

    others = ["EPSG:4326", "EPSG:3857", "EPSG:32629", FEET]
    assert solved(number, True, lambda: str(rng.choice(others))) == pytest.approx(
        solved(0, False, lambda: "EPSG:25830"), abs=1e-4
    )
