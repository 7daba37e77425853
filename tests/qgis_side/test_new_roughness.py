import pytest

from support.layers import failure, layer, line, point, rows_of, run

PRICES = {50: 10.0, 80: 16.0, 100: 22.0, 150: 38.0, 200: 60.0}


def main(catalog_roughness=None, **pipe):
    """At C 140 a 100 mm pipe serves A. At C 60 it takes 150 mm."""
    own = {"id": "P", "diameter": 100.0, "roughness": 60.0, "action": "replace", "length": 500.0}
    nodes = [
        {"id": "R", "elevation": 50.0, "demand": 0.0, "head": 50.0, "wkt": point(0, 0)},
        {"id": "A", "elevation": 15.0, "demand": 12.0, "head": None, "wkt": point(500, 0)},
    ]
    rows = [{"diameter": d, "cost": c, "roughness": catalog_roughness} for d, c in PRICES.items()]
    return {
        "PIPES": layer("pipes", "LineString", [own | pipe | {"wkt": line((0, 0), (500, 0))}]),
        "NODES": layer("nodes", "Point", nodes),
        "CATALOG": layer("prices", "None", rows, None),
    }


@pytest.mark.parametrize("name", ["optimize", "sizeseries"])
def test_new_roughness_is_that_of_a_bought_pipe(name):
    worn, new = (
        run(name, **main(action="size")),
        run(name, **main(action="size"), NEW_ROUGHNESS=140),
    )
    assert (worn["TOTAL_COST"], new["TOTAL_COST"]) == (19_000, 11_000)
    assert new.pipes("opt_rough") == {"P": 140}
    assert "NEW_ROUGHNESS" in worn.warnings
    assert "NEW_ROUGHNESS" not in new.warnings


def test_comparemethods_takes_it_too():
    ran = run("comparemethods", **main(), METHODS=[0], RUNS=1, NEW_ROUGHNESS=140)
    assert {row["best"] for row in rows_of(ran["OUTPUT"])} == {11_000}


def test_a_rows_own_roughness_wins():
    assert run("optimize", **main(150.0), NEW_ROUGHNESS=100).pipes("opt_rough") == {"P": 150}


@pytest.mark.parametrize(
    ("layers", "formula", "warned"),
    [
        ({"action": "replace"}, 0, True),
        ({"action": "parallel"}, 0, True),
        ({"roughness": 2.0}, 1, True),
        ({"roughness": 0.017}, 2, True),
        ({"action": "keep", "diameter": 150.0}, 0, False),
        ({"roughness": 130.0}, 0, False),
        ({"catalog_roughness": 140.0}, 0, False),
    ],
)
def test_inheriting_a_poor_roughness_is_warned_of(layers, formula, warned):
    ran = run("optimize", **main(**layers), HEADLOSS=formula)
    assert ("NEW_ROUGHNESS" in ran.warnings) == warned


@pytest.mark.parametrize(("value", "formula"), [(0, 0), (0.1, 0), (140, 1)])
def test_a_roughness_of_another_formula_is_refused(value, formula):
    layers = main(roughness=None)
    assert "NEW_ROUGHNESS" in failure("optimize", **layers, NEW_ROUGHNESS=value, HEADLOSS=formula)
