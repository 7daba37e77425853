import numpy as np
import pytest
from osgeo import gdal
from qgis import processing
from qgis.core import QgsRasterLayer, QgsRasterRange

from support.building import (
    CROSS,
    MAIN,
    PERSON,
    SOURCE,
    build,
    dem,
    houses,
    inputs,
    nodes_by_place,
    persons_by_place,
    sized,
    total_length,
)
from support.layers import TEMPORARY, failure, layer, line, path, point, rows_of, run, xy
from support.village import catalog


def test_a_crossroads_is_split_and_sized_without_a_warning(tmp_path):
    ran = build(tmp_path)
    nodes = nodes_by_place(ran)
    assert set(nodes) == {(0, 0), (150, 0), (300, 0), (150, 100), (150, -100)}
    assert nodes[300, 0]["elevation"] == pytest.approx(47)
    assert (nodes[0, 0]["type"], nodes[0, 0]["head"]) == ("reservoir", 90)
    assert persons_by_place(ran) == pytest.approx({(300, 0): 10, (150, 100): 10})
    assert sorted(ran.pipes("street").values()) == ["Cross", "Cross", "Main", "Main"]
    design = sized(ran, catalog())
    assert design["FEASIBLE"] and ran.warnings + design.warnings == ""


def test_the_nearer_node_takes_more_and_a_source_takes_nothing(tmp_path):
    ran = build(tmp_path, consumers=houses((160, 25), (1, 5)))
    assert persons_by_place(ran) == pytest.approx({(5, 0): 10, (150, 0): 7.5, (150, 100): 2.5})


def test_no_demand_moves_up_an_empty_main(tmp_path):
    ran = build(tmp_path, [{"wkt": line((0, 0), (600, 0))}], houses((500, 8), (590, 8)))
    assert persons_by_place(ran) == pytest.approx({(500, 0): 10, (600, 0): 10})
    assert max(ran.pipes("length").values()) <= 200


def test_meters_growth_losses_and_units(tmp_path):
    rows = houses((295, 10), (160, 95))
    rows[0]["use_m3d"] = 8.64
    more = {"GROWTH": 50, "LOSSES": 20, "PEAK_FACTOR": 2, "PER_CAPITA": 864, "FLOW_UNITS": 3}
    ran = build(tmp_path, consumers=rows, USE_FIELD="use_m3d", **more)
    expected = 0.2 * 1.5 * 1.2 * 2 * 3.6
    assert [sum(ran.nodes("demand").values()), ran["TOTAL_DEMAND"]] == pytest.approx([expected] * 2)
    assert "that is 2.592 m³/h. The nodes were given 2.592 m³/h" in ran.info


def test_a_bridge_stays_unjoined_in_optimize(tmp_path):
    back = {"wkt": line((300, 0), (300, 100), (150, 100))}
    over = {"bridge": "viaduct", "wkt": line((150, -100), (150, 0), (150, 100))}
    ran = build(
        tmp_path, [MAIN | {"bridge": "no"}, over, over, back], houses((150, -95)), MAX_LENGTH=50
    )
    assert total_length(ran) == pytest.approx(750, abs=0.1)
    design = sized(ran, catalog())
    assert [abs(q) for q in design.pipes("flow").values()] == pytest.approx(
        [10 * PERSON] * 15, abs=1e-3
    )
    assert design.warnings == ""


def test_an_untidy_drawing(tmp_path):
    lines = [
        MAIN,
        {"wkt": line((40, 0.3), (120, -0.4))},
        {"wkt": line((100, 0.6), (100, 80))},
        {"wkt": line((200, -2), (200, 80))},
        {"wkt": line((250, 3), (250, 80), (200, 80))},
        {"wkt": line((10, 50), (10.2, 50))},
        {"wkt": line((600, 0), (600, 90))},
        {"wkt": None},
    ]
    ran = build(
        tmp_path,
        lines,
        houses((100, 80), (605, 50)),
        OUTPUT_CONSUMERS=TEMPORARY,
        OUTPUT_PROBLEMS=TEMPORARY,
    )
    assert total_length(ran) == pytest.approx(300 + 80 + 80 + 127, abs=1.5)
    assert "feature #5: An end misses #1 by 3.00 m" in ran.warnings
    assert "left out: #7 (90 m)" in ran.warnings and "feature #8: The line is empty" in ran.warnings
    assert (
        "on top of line #1" in ran.info
        and "trimmed: #4" in ran.info
        and "tolerance: #6" in ran.info
    )
    assert "The farthest: #2 (309 m)" in ran.warnings
    assert ran.column("OUTPUT_CONSUMERS", "is_far", "consumer") == {"#1": 0, "#2": 1}
    assert len(rows_of(ran["OUTPUT_PROBLEMS"])) == 3
    assert sum(ran.nodes("demand").values()) == pytest.approx(20 * PERSON)
    assert sized(ran, catalog()).warnings == ""


def test_curves_parts_and_z(tmp_path):
    arc = f"CircularStringZ({xy(0, 0, 1)}, {xy(100, 100, 2)}, {xy(200, 0, 3)})"
    wkt = f"MultiCurveZ({arc}, LineStringZ{path((100, 0, 9), (100, 150, 9))})"
    ran = build(tmp_path, LINES=layer("streets", "MultiCurveZ", [{"wkt": wkt}]))
    assert total_length(ran) == pytest.approx(100 * np.pi + 150, abs=0.3)
    assert (100, 100) in nodes_by_place(ran) and "Z is not used" in ran.info


def test_each_layer_may_have_its_own_crs(tmp_path):
    given, feet = inputs(tmp_path), "PROJ:+proj=utm +zone=30 +datum=WGS84 +units=ft"
    for name, crs in {"LINES": "EPSG:4326", "SOURCES": "EPSG:3857", "CONSUMERS": feet}.items():
        arguments = {"INPUT": given[name], "TARGET_CRS": crs, "OUTPUT": TEMPORARY}
        given[name] = processing.run("native:reprojectlayer", arguments)["OUTPUT"]
    ran, usual = run("buildnetwork", **given), build(tmp_path)
    assert ran["OUTPUT_PIPES"].crs().authid() == "EPSG:4326"
    assert sorted(ran.pipes("length").values()) == pytest.approx([100, 100, 150, 150], abs=0.05)
    for field in ("elevation", "demand"):
        assert sorted(ran.nodes(field).values()) == pytest.approx(
            sorted(usual.nodes(field).values())
        )


def test_a_crest_and_a_dip_get_nodes_from_a_dem_in_feet(tmp_path):
    feet = dem(tmp_path, lambda x, y: (50 + 6 * np.sin(x * np.pi / 100)) / 0.3048, "ft")
    nodes = nodes_by_place(
        build(tmp_path, [{"wkt": line((0, 0), (200, 0))}], houses((200, 5)), DEM=feet)
    )
    assert sorted(n["elevation"] for n in nodes.values()) == pytest.approx(
        [44, 50, 56, 90], abs=0.05
    )


def test_holes_in_the_dem(tmp_path):
    small = dem(tmp_path, lambda x, y: np.where(np.hypot(x - 150, y) < 12, -9999, 50))
    ran = build(tmp_path, DEM=small)
    assert nodes_by_place(ran)[150, 0]["elevation"] == 50 and "no value at node" in ran.warnings
    half = dem(tmp_path, lambda x, y: np.where(x > 160, np.nan, 50))
    assert "no value within 100 m of 1 nodes, on the lines #1" in failure(
        "buildnetwork", **inputs(tmp_path, DEM=half)
    )


@pytest.mark.parametrize(
    ("ground", "unit", "words"),
    [
        (
            lambda x, y: 0 * x,
            "",
            "exactly 0, which may stand for no data, at these nodes: J1, J2, J3, J4.",
        ),
        (lambda x, y: np.where(x > 280, 0, 8.5), "", "exactly 0, which"),
        (lambda x, y: np.where(abs(x - 70) < 9, 0, 50), "", "exactly 0, which"),
        (lambda x, y: np.where(x > 280, -999, 160), "ft", "exactly -999, which"),
    ],
    ids=["all", "an edge", "between two forks", "feet"],
)
def test_undeclared_no_data_is_doubted(tmp_path, ground, unit, words):
    assert words in build(tmp_path, DEM=dem(tmp_path, ground, unit)).warnings


def test_no_data_that_the_user_declares_is_a_hole(tmp_path):
    raster = QgsRasterLayer(dem(tmp_path, lambda x, y: np.where(x > 280, 0, 50)), "ground")
    raster.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    ran = build(tmp_path, DEM=raster)
    assert nodes_by_place(ran)[300, 0]["elevation"] == 50 and "exactly" not in ran.warnings


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (
            [[(0, 0), (300, 0), (300, 90), (200, 90), (200, 3)]],
            "#1: An end misses its own line by 3.00",
        ),
        (
            [[(200, 3), (200, 90), (300, 90), (300, 0), (0, 0)]],
            "#1: An end misses its own line by 3.00",
        ),
        (
            [[(0, 0), (300, 0), (300, 90), (0, 90), (0, 2)]],
            "#1: An end misses its own line by 2.00",
        ),
        ([[(0, 0), (300, 0)], [(300, 0), (300, 90), (200, 4)]], "#2: An end misses #1 by 4.00"),
    ],
    ids=["a loop", "drawn backwards", "a ring", "two features"],
)
def test_a_near_miss_within_one_route(tmp_path, lines, words):
    assert (
        words in build(tmp_path, [{"wkt": line(*own)} for own in lines], houses((290, 5))).warnings
    )


def test_a_bent_end_is_no_near_miss(tmp_path):
    hooked = line((0, 0), (296, 0), (298, 0), (300, 0), (300, 3), (297, 3))
    assert build(tmp_path, [{"wkt": hooked}], houses((290, 5))).warnings == ""


def test_a_tank_is_sized_low_and_checked_high(tmp_path):
    tank = {"name": "Hill tank", "TWL": 94.0, "BWL": 90.0, "wkt": point(0, 20)}
    ran = build(tmp_path, sources=[tank])
    node = nodes_by_place(ran)[0, 20]
    assert [node[f] for f in ("id", "type", "head", "max_level")] == ["Hill_tank", "tank", 90, 4]
    assert sized(ran, catalog(), MAX_PRESSURE=47.5).warnings == ""
    assert not sized(ran, catalog(), MAX_PRESSURE=46.5, ALLOW_INFEASIBLE=True)["FEASIBLE"]
    assert 'Choose "BWL"' in build(tmp_path, sources=[tank], SOURCE_HEAD_FIELD="TWL").warnings


def test_doubtful_values_are_named(tmp_path):
    rows = [
        house | {"persons": n} for house, n in zip(houses(*[(295, 60)] * 3), ("4", None, " 2,5 "))
    ]
    steep = dem(tmp_path, lambda x, y: 50 + np.where(x > 200, y / 4, 0))
    ran = build(tmp_path, consumers=rows, sources=[SOURCE | {"head": 4.0}], DEM=steep)
    assert ran["TOTAL_DEMAND"] == pytest.approx(6.5 * PERSON)
    for words in ("draw nothing: #2", "The water level is 4.0 m", "less pressure: #1 (15 m)"):
        assert words in ran.warnings
    assert build(tmp_path, consumers=rows, DEFAULT_PERSONS=3)["TOTAL_DEMAND"] == pytest.approx(
        9.5 * PERSON
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"consumers": houses((9, 9), persons="many")},
            'feature #1, field "persons": "many" is not a number',
        ),
        ({"consumers": houses((9, 9), persons=-1)}, "negative"),
        (
            {"consumers": [*houses((9, 9)), {"persons": 2}]},
            "feature #2: The consumer has no geometry",
        ),
        ({"consumers": houses((90_000, 0))}, "90 km from the pipes"),
        ({"sources": [{"wkt": point(0, 0)}]}, "SOURCE_HEAD_FIELD"),
        ({"sources": [SOURCE | {"head": None}]}, "A source has no head"),
        ({"sources": [SOURCE, SOURCE]}, "It lies on source"),
        (
            {"sources": [{"p_psi": 60.0, "wkt": point(0, 0)}], "SOURCE_HEAD_FIELD": "p_psi"},
            "states a pressure",
        ),
        ({"sources": []}, "no source"),
        ({"lines": []}, "No line is longer"),
        ({"POPULATION_FIELD": "folk"}, "There is no such field"),
    ],
)
def test_faults_are_refused_by_name(tmp_path, change, words):
    assert words in failure("buildnetwork", **inputs(tmp_path, **change))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"consumers": [houses((295, 5))[0] | {"pop": 90}]}, 'and not from "pop"'),
        ({"consumers": [houses((295, 5))[0] | {"use_m3d": 9}]}, "looks like metered use"),
        ({"sources": [SOURCE | {"max_level": 4.0}]}, 'field "max_level": The field is not used'),
        ({"sources": [SOURCE | {"Cota rebose": 94.0}]}, "each source is a reservoir"),
        ({"LOSSES": 0.2}, "LOSSES is in per cent, so it adds only 0.2%"),
        ({"PEAK_FACTOR": 0.5}, "less than the mean use"),
        ({"HYDRANT_SPACING": 100, "FIRE_FLOW": 0}, "adds no hydrants"),
    ],
)
def test_likely_slips_are_named(tmp_path, change, words):
    assert words in build(tmp_path, **change).warnings


def test_a_zero_written_as_text_marks_no_bridge(tmp_path):
    assert total_length(build(tmp_path, [MAIN, CROSS | {"bridge": "0.0"}])) == pytest.approx(
        500, abs=0.1
    )


def test_a_hydrant_flow_under_another_name_is_named(tmp_path):
    hydrants = layer("hydrants", "Point", [{"flow_lps": 30.0, "wkt": point(220, 4)}])
    assert 'field "flow_lps": The field is not used' in build(tmp_path, HYDRANTS=hydrants).warnings


def test_the_branched_layout_ends_at_the_last_consumer(tmp_path):
    ring = {"wkt": line((300, 0), (300, 100), (150, 100))}
    ran = build(tmp_path, [MAIN, CROSS, ring], houses((200, 5), (180, 105)), LAYOUT=1)
    assert total_length(ran) == pytest.approx(200 + 100 + 30, abs=0.1)
    assert len(ran.pipes("id")) == len(ran.nodes("id")) - 1
    assert ran["TOTAL_DEMAND"] == pytest.approx(20 * PERSON)


def test_hydrants_from_a_layer_and_a_spacing(tmp_path):
    hydrants = layer("hydrants", "Point", [{"fire_flow": 16.0, "wkt": point(220, 4)}])
    ran = build(
        tmp_path,
        consumers=houses((240, 5), (150, 99)),
        HYDRANTS=hydrants,
        HYDRANT_SPACING=100,
        GROUP_BY_STREET=True,
    )
    flows = {at: n["fire_flow"] for at, n in nodes_by_place(ran).items() if n["fire_flow"]}
    assert flows == {(220, 0): 16, (150, 100): 10}
    design = sized(ran, catalog())
    assert (
        design["FEASIBLE"]
        and len(set(zip(*(design.pipes(f).values() for f in ("group", "opt_diam"))))) == 2
    )


def test_a_hydrant_without_flow_covers_nothing(tmp_path):
    dry = layer("hydrants", "Point", [{"fire_flow": 0.0, "wkt": point(300, 0)}])
    ran = build(tmp_path, consumers=houses((300, 5)), HYDRANTS=dry, HYDRANT_SPACING=100)
    assert nodes_by_place(ran)[300, 0]["fire_flow"] == 10
    assert "no hydrants" in build(tmp_path, HYDRANTS=layer("none", "Point", [])).warnings


def test_a_ring_and_a_main_between_two_sources(tmp_path):
    ring = [{"wkt": line((0, 0), (30, 0), (30, 30), (0, 30), (0, 0))}]
    two = [SOURCE, SOURCE | {"wkt": point(60, 0)}]
    for lines, sources in ((ring, [SOURCE]), ([{"wkt": line((0, 0), (60, 0))}], two)):
        design = sized(build(tmp_path, lines, houses((20, 5)), sources), catalog())
        assert design["FEASIBLE"] and design.warnings == ""


def test_the_example_village_goes_from_streets_to_a_design(tmp_path):
    wanted = dict.fromkeys(
        ("OUTPUT_STREETS", "OUTPUT_BUILDINGS", "OUTPUT_SOURCES", "OUTPUT_CATALOG"), TEMPORARY
    )
    made = run("examplenetwork", EXAMPLE=4, OUTPUT_DEM=str(tmp_path / "dem.tif"), **wanted)
    names = {"LINES": "STREETS", "CONSUMERS": "BUILDINGS", "SOURCES": "SOURCES", "DEM": "DEM"}
    ran = run("buildnetwork", **{name: made[f"OUTPUT_{own}"] for name, own in names.items()})
    persons = sum(row["persons"] for row in rows_of(made["OUTPUT_BUILDINGS"]))
    assert sum(ran.nodes("demand").values()) == pytest.approx(persons * PERSON)
    design = sized(ran, made["OUTPUT_CATALOG"])
    assert design["FEASIBLE"] and made.warnings + ran.warnings + design.warnings == ""


def test_a_source_on_the_line_and_one_beside_it_share_their_foot(tmp_path):
    sources = [{"wkt": point(*at), "head": 90.0} for at in ((100, 0), (100, 20))]
    ran = build(tmp_path, [{"wkt": line((0, 0), (300, 0))}], houses((290, 8)), sources=sources)
    assert min(ran.pipes("length").values()) > 1
    assert sized(ran, catalog())["FEASIBLE"]


@pytest.mark.parametrize("algorithm", ["optimize", "allocatedemand"])
def test_a_network_is_read_only_in_the_units_that_it_was_built_in(tmp_path, algorithm):
    ran = build(tmp_path, FLOW_UNITS=3, OUTPUT_NODES=str(tmp_path / "nodes.shp"))
    given = {"PIPES": ran["OUTPUT_PIPES"], "NODES": ran["OUTPUT_NODES"], "CATALOG": catalog()}
    given["CONSUMERS"] = inputs(tmp_path)["CONSUMERS"]
    words = 'field "net_units": The network was built in m³/h, but would be read in L/s'
    assert words in failure(algorithm, **given)
    again = run(algorithm, FLOW_UNITS=3, **given)
    assert sum(again.nodes("demand").values()) == pytest.approx(20 * PERSON * 3.6)
    assert again.warnings == ""


def test_a_source_that_feeds_only_a_stray_line_is_refused(tmp_path):
    lines = [MAIN, CROSS, {"wkt": line((-30, 20), (-30, 40))}]
    given = inputs(tmp_path, lines, sources=[SOURCE | {"wkt": point(-40, 30)}])
    assert "100% of the demand is beside lines that no source" in failure("buildnetwork", **given)


def test_layers_of_the_wrong_kind_are_refused(tmp_path):
    ring = path((0, 0), (300, 0), (300, 100), (0, 0))
    blocks = layer("blocks", "Polygon", [{"wkt": f"Polygon({ring})"}])
    message = failure("buildnetwork", **inputs(tmp_path, consumers=[MAIN], LINES=blocks))
    assert 'Layer "blocks": The layer holds polygons' in message
    assert 'Layer "houses": The layer holds lines' in message


def test_only_the_first_band_is_taken_and_that_is_said(tmp_path):
    picture = str(tmp_path / "picture.tif")
    gdal.Translate(picture, dem(tmp_path), bandList=[1, "mask", "mask"])
    ran = build(tmp_path, DEM=picture)
    assert 'Layer "picture": It has 3 bands, and the first is taken as heights' in ran.warnings
    assert nodes_by_place(ran)[300, 0]["elevation"] == pytest.approx(47)


def test_a_hydrant_on_a_source_that_the_branches_leave_out(tmp_path):
    hydrants = layer("hydrants", "Point", [{"wkt": point(305, 0)}])
    sources = [SOURCE, SOURCE | {"wkt": point(300, 0)}]
    ran = build(tmp_path, [MAIN], houses((120, 5)), sources, LAYOUT=1, HYDRANTS=hydrants)
    assert total_length(ran) == pytest.approx(120, abs=0.1)
    assert "does not need this source" in ran.warnings and "a fire is not checked" in ran.warnings


@pytest.mark.parametrize("ends", [[(0, 0), (200, 0)], [(200, 0), (0, 0)]])
def test_the_house_next_to_a_source_has_its_own_pressure_checked(tmp_path, ends):
    slope = dem(tmp_path, lambda x, y: 72 - 0.045 * x)
    ran = build(tmp_path, [{"wkt": line(*ends)}], houses((10, 5), (105, 5), (195, 5)), DEM=slope)
    assert persons_by_place(ran) == pytest.approx({(10, 0): 15, (200, 0): 15}, abs=0.01)
    design = sized(ran, catalog(), ALLOW_INFEASIBLE=True)
    assert not design["FEASIBLE"]
    assert nodes_by_place(design)[10, 0]["pressure"] == pytest.approx(90 - 71.55, abs=0.02)
