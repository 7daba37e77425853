import numpy as np
import pytest
from qgis import processing

from support.building import PERSON, build, dem, houses, inputs, persons_by_place
from support.layers import TEMPORARY, layer, line, path, rows_of, run

# Two streets, 200 m apart, that a third feeds.
STREETS = [{"wkt": line((0, 0), (0, 200))}] + [{"wkt": line((0, y), (600, y))} for y in (0, 200)]


def ring(west, south, east, north):
    return path((west, south), (east, south), (east, north), (west, north), (west, south))


def parts(*boxes):
    return "MultiPolygon(" + ", ".join(f"({ring(*box)})" for box in boxes) + ")"


def served(folder, wkt, **more):
    return build(folder, STREETS, [{"pop": 100, "wkt": wkt}], OUTPUT_CONSUMERS=TEMPORARY, **more)


def in_the_north(ran):
    assert ran["TOTAL_DEMAND"] == pytest.approx(100 * PERSON)
    return sum(persons for (_, y), persons in persons_by_place(ran).items() if y > 100)


@pytest.mark.parametrize(
    ("wkt", "persons"),
    [
        (parts((300, 185, 310, 195)), 100),
        (parts((300, 5, 310, 15), (300, 185, 330, 195)), 75),
        (parts((300, -5, 400, 35), (300, 120, 400, 160)), 50),
        (parts((300, -20, 400, 180)), 40),
        (parts((300, -20, 302, 180)), 40),
        (f"Polygon({ring(300, 0, 400, 200)}, {ring(310, 110, 390, 160)})", 37.5),
        (f"Polygon({path((300, 0), (400, 200), (300, 200), (400, 0), (300, 0))})", 50),
        (f"CurvePolygon(CircularString{path((300, 100), (460, 100), (300, 100))})", 50),
        (f"Polygon({path((300, 190), (500, 190), (400, 190), (300, 190))})", 100),
    ],
    ids=["house", "houses", "districts", "one", "strip", "hole", "bow tie", "circle", "no area"],
)
def test_demand_is_spread_by_area(tmp_path, wkt, persons):
    assert in_the_north(served(tmp_path, wkt)) == pytest.approx(persons, abs=0.01)


def test_a_district_in_degrees_is_cut_as_in_metres(tmp_path):
    given = inputs(tmp_path, STREETS, [{"pop": 100, "wkt": parts((300, -20, 400, 180))}])
    arguments = {"INPUT": given["CONSUMERS"], "TARGET_CRS": "EPSG:4326", "OUTPUT": TEMPORARY}
    given["CONSUMERS"] = processing.run("native:reprojectlayer", arguments)["OUTPUT"]
    assert in_the_north(run("buildnetwork", **given)) == pytest.approx(40, abs=1)


@pytest.mark.parametrize(
    ("wkt", "share", "distance"),
    [
        (parts((300, -400, 400, 0)), 0.75, 390),
        (parts((300, -5, 400, 35), (300, -400, 400, -360)), 0.5, 390),
        (parts((300, 5, 330, 15), (300, -305, 310, -295)), 0.25, 300),
    ],
    ids=["district", "districts", "houses"],
)
def test_the_far_share_is_shown(tmp_path, wkt, share, distance):
    ran = served(tmp_path, wkt)
    (shown,) = rows_of(ran["OUTPUT_CONSUMERS"])
    assert (shown["is_far"], shown["far_share"], ran["FAR_CONSUMERS"]) == (1, share, 1)
    assert shown["distance"] == pytest.approx(distance, abs=0.1)
    assert f"#1 ({share:.0%} of it, up to {distance} m)" in ran.warnings


def test_a_high_part_is_named_though_another_is_farther(tmp_path):
    hill = dem(tmp_path, lambda x, y: np.where(y > 220, 70, 50))
    ran = served(tmp_path, parts((300, -80, 310, -70), (300, 230, 310, 240)), DEM=hill)
    assert "less pressure: #1 (20 m)" in ran.warnings


@pytest.mark.parametrize("name", ["pop_density", "hab/km²", "Households"])
def test_a_field_that_counts_something_else_is_doubted(tmp_path, name):
    consumers = layer("census", "Point", [houses((295, 10))[0] | {name: 4}])
    ran = build(tmp_path, CONSUMERS=consumers, POPULATION_FIELD=name)
    assert f'field "{name}": The name suggests another measure' in ran.warnings
