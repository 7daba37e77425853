"""Bad input names the layer, the feature, the field and the remedy, and loses nothing."""

from pathlib import Path

import pytest

from support.layers import failure, layer, line, point, rows_of, run, save
from support.village import catalog, node_rows, pipe_rows, renamed, village

ISLAND = {"X": {"wkt": point(0, 900), "elevation": 5.0, "demand": 1.0}}
CASES = {
    "missing field": (
        None,
        renamed(node_rows(), elevation="height"),
        'Layer "nodes", field "elevation": The field is missing. Add the field',
    ),
    "missing demand": (
        None,
        renamed(node_rows(), demand=None),
        'field "demand": The field is missing',
    ),
    "null elevation": (
        None,
        node_rows(B={"elevation": None}),
        'Layer "nodes", feature B, field "elevation": The elevation is missing. Enter it',
    ),
    "no-data elevation": (
        None,
        node_rows(B={"elevation": -9999.0}),
        'feature B, field "elevation": -9999 is no elevation',
    ),
    "unknown node": (
        pipe_rows(True, AB={"to_node": "Z"}),
        None,
        'Layer "pipes", feature AB, field "to_node": Unknown node Z. Add the node',
    ),
    "duplicate node": (
        None,
        node_rows(C={"id": "B"}),
        'Layer "nodes", feature B, field "id": Duplicate id',
    ),
    "duplicate pipe": (
        pipe_rows(BC={"id": "AB"}),
        None,
        'Layer "pipes", feature AB, field "id": Duplicate id',
    ),
    "no source": (
        None,
        node_rows(R={"head": None}),
        'field "head": The network has no source. Give a reservoir',
    ),
    "source without head": (
        None,
        node_rows(B={"type": "tank"}),
        'feature B, field "head": A source has no head',
    ),
    "head of zero": (
        None,
        node_rows(B={"head": 0.0}),
        'feature B, field "head": A head of 0 could be a source',
    ),
    "island": (
        None,
        node_rows(**ISLAND),
        'feature X, field "demand": This part of the network has demand and no source: X. Connect',
    ),
    "closed source": (pipe_rows(RA={"status": "closed"}), None, "No open link joins a source"),
    "unknown action": (
        pipe_rows(AB={"action": "mend"}),
        None,
        '"mend" is not understood. Use one of: size, keep, replace, parallel',
    ),
    "kept without diameter": (
        pipe_rows(AB={"action": "keep", "diameter": None}),
        None,
        'feature AB, field "diameter": The value is missing',
    ),
    "negative length": (
        pipe_rows(True, AB={"length": -4.0}),
        None,
        'feature AB, field "length": The value is missing or not positive',
    ),
    "text for a number": (
        None,
        node_rows(B={"demand": "4 L/s"}),
        'feature B, field "demand": "4 L/s" is not a number',
    ),
    "limits crossed": (
        None,
        node_rows(B={"min_pressure": 50.0, "max_pressure": 40.0}),
        "The minimum is above the maximum",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_bad_data_is_refused_before_the_search(name):
    pipes, nodes, message = CASES[name]
    assert message in failure("optimize", **village(pipes, nodes), CATALOG=catalog())


def test_empty_layers_are_refused():
    prices, layers = catalog(), village()
    prices.dataProvider().truncate()
    assert 'Layer "prices", field "diameter": The catalog is empty' in failure(
        "optimize", **layers, CATALOG=prices
    )
    layers["PIPES"].dataProvider().truncate()
    assert "There are no pipes" in failure("optimize", **layers, CATALOG=catalog())
    layers = village()
    layers["NODES"].dataProvider().truncate()
    assert "no source" in failure("optimize", **layers, CATALOG=catalog())


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"NODE_DEMAND_FIELD": "peak"}, 'field "peak": There is no such field'),
        ({"MIN_PRESSURE": 50, "MAX_PRESSURE": 40}, "The minimum is above the maximum"),
        ({"LOADINGS": ["night", "half"]}, 'Loading "night": "half" is not a number'),
        ({"SELECTED_ONLY": True}, "no pipe is selected"),
        ({"SIZE_WHERE": "id ="}, "The expression for the pipes to size fails"),
        ({"ELEVATION_FROM": 1}, "none is given"),
    ],
)
def test_bad_parameters_are_refused(parameters, message):
    assert message in failure("optimize", **village(), CATALOG=catalog(), **parameters)


def test_an_output_may_not_overwrite_an_input_or_another_output(tmp_path):
    layers = village()
    layers["PIPES"] = save(layers["PIPES"], tmp_path / "pipes.gpkg")
    assert "would overwrite" in failure("simulate", **layers, OUTPUT_NODES=layers["PIPES"])
    assert "would overwrite" in failure("simulate", **layers, OUTPUT_NODES=str(tmp_path / "pipes"))
    both = str(tmp_path / "out.gpkg")
    assert "would overwrite" in failure("simulate", **layers, OUTPUT_NODES=both, OUTPUT_PIPES=both)
    assert len(rows_of(layers["PIPES"])) == 5


def test_an_output_may_be_another_table_of_the_inputs_geopackage(tmp_path):
    layers = village()
    file = save(layers["PIPES"], tmp_path / "all.gpkg")
    run(
        "simulate",
        **layers | {"PIPES": f"{file}|layername=all"},
        OUTPUT_PIPES=f"ogr:dbname='{file}' table=\"out\" (geom)",
    )
    assert [len(rows_of(f"{file}|layername={name}")) for name in ("all", "out")] == [5, 5]


def test_a_folder_that_cannot_be_written_is_refused_and_no_other_output_is_left(tmp_path):
    (tmp_path / "file").touch()
    outputs = {
        "OUTPUT_PIPES": str(tmp_path / "p.gpkg"),
        "OUTPUT_NODES": str(tmp_path / "file/n.gpkg"),
    }
    assert "cannot be written" in failure("simulate", **village(), **outputs)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_text_that_looks_like_a_formula_stays_text_in_csv(tmp_path):
    ran = run(
        "simulate",
        **village(pipe_rows(AB={"id": "=1+1"}, BC={"id": "-7"})),
        OUTPUT_PIPES=str(tmp_path / "p.csv"),
    )
    ids = [
        text.split(",")[0].strip('"') for text in Path(ran["OUTPUT_PIPES"]).read_text().splitlines()
    ]
    assert ids[2:4] == ["'=1+1", "-7"]


def test_checknetwork_reports_every_problem_at_once_and_at_its_place():
    pipes = pipe_rows(
        AB={"roughness": 0.1}, SP={"wkt": line((400, 0), (400, -90)), "roughness": 130.0}
    )
    nodes = node_rows(B={"elevation": None}, **ISLAND)
    prices = layer("prices", "None", [{"diameter": "80", "cost": "1,2,3"}], None)
    ran = run("checknetwork", **village(pipes, nodes), CATALOG=prices)
    found = {
        f["feature_id"]: (f["severity"], f["layer"], f.geometry().asWkt(1))
        for f in ran["OUTPUT"].getFeatures()
    }
    assert found == {
        "AB": ("error", "pipes", point(600, 0).replace("Point", "Point ")),
        "B": ("error", "nodes", point(800, 0).replace("Point", "Point ")),
        "X": ("error", "nodes", point(0, 900).replace("Point", "Point ")),
        "in row 1": ("error", "prices", ""),
        "SP": ("warning", "pipes", point(400, -90).replace("Point", "Point ")),
    }
    assert (ran["ERRORS"], ran["WARNINGS"]) == (4, 1)
    assert all(row["remedy"] for row in rows_of(ran["OUTPUT"]))
