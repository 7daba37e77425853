"""The algorithms refuse what is past a limit by name, and take a long real catalog."""

import math

import pytest

from support.layers import failure, layer, run
from support.village import catalog, node_rows, pipe_rows, village


@pytest.mark.parametrize(
    ("algorithm", "name", "value", "message"),
    [
        ("optimize", "POPULATION", 2_000_000_000, "above the limit of 10 000"),
        ("optimize", "GENERATIONS", "1e12", "above the limit of 2 147 483 647"),
        ("optimize", "MAX_EVALUATIONS", 3_000_000_000, "above the limit of 2 147 483 647"),
        ("optimize", "SEED", 2**40, "above the limit"),
        ("optimize", "MIN_PRESSURE", math.nan, "Not a number"),
        ("optimize", "MIN_PRESSURE", -math.inf, "below the limit"),
        ("optimize", "SNAP_TOLERANCE", "nan", "Not a number"),
        ("optimize", "TIME_LIMIT", math.inf, "above the limit"),
        ("optimize", "LOADINGS", ["night"] * 20_000, "above the limit of 1 000"),
        pytest.param("optimize", "SIZE_WHERE", "1+" * 50_001, "100000 characters", id="text"),
        ("comparemethods", "RUNS", 2_000_000_000, "above the limit of 1 000"),
    ],
)
def test_a_parameter_past_its_limit_is_refused(algorithm, name, value, message):
    text = failure(algorithm, **village(), CATALOG=catalog(), **{name: value})
    assert name in text
    assert message in text


def price_list(folder, rows):
    sizes = (40 + 260 * k / rows for k in range(rows))
    lines = (f"{size:.4f},{size**1.5 / 50:.4f}\n" for size in sizes)
    (folder / "prices.csv").write_text("diameter,cost\n" + "".join(lines))
    return str(folder / "prices.csv")


@pytest.mark.parametrize("rows", [5_001, 40_000])
def test_an_endless_catalog_is_refused(tmp_path, rows):
    file = price_list(tmp_path, rows)
    assert "limit of 5 000" in failure("optimize", **village(), CATALOG=file)


def test_a_catalog_of_endless_empty_lines_or_columns_is_refused(tmp_path):
    file = tmp_path / "prices.csv"
    file.write_text("diameter,cost" + "\n" * 2_000_000 + "80,9")
    assert 'Rows in "prices.csv"' in failure("optimize", **village(), CATALOG=str(file))
    file.write_text("diameter,cost" + ",x" * 1_000 + "\n80,9")
    assert 'Columns in "prices.csv"' in failure("optimize", **village(), CATALOG=str(file))


def test_an_endless_catalog_layer_is_refused():
    prices = layer("prices", "None", [{"diameter": 80.0, "cost": 9.0}] * 6_000, None)
    assert 'Rows in "prices": 6 000' in failure("optimize", **village(), CATALOG=prices)


def test_a_long_catalog_is_taken_with_the_empty_rows_of_a_spreadsheet(tmp_path):
    file = price_list(tmp_path, 2_000)
    with open(file, "a") as prices:
        prices.write(",\n" * 60_000)
    assert run("checknetwork", **village(), CATALOG=file)["ERRORS"] == 0


def test_a_vast_file_is_refused_unread(tmp_path):
    for name in ("prices.csv", "model.inp"):
        with open(tmp_path / name, "wb") as file:
            file.truncate(200_000_001)
    prices, model = str(tmp_path / "prices.csv"), str(tmp_path / "model.inp")
    assert "limit of 5 000 000" in failure("optimize", **village(), CATALOG=prices)
    assert "limit of 200 000 000" in failure("importinp", INP=model)
    assert "is not a file" in failure("importinp", INP=str(tmp_path))


@pytest.mark.parametrize(
    ("pipes", "nodes", "message"),
    [
        ({"id": "x" * 100_001}, {}, 'field "id": The text has more than 100000 characters'),
        ({"cost_factor": 1e200}, {}, 'feature AB, field "cost_factor": The value is beyond'),
        ({}, {"fire_flow": math.inf}, 'feature B, field "fire_flow"'),
    ],
)
def test_a_wild_attribute_is_refused(pipes, nodes, message):
    layers = village(pipe_rows(AB=pipes), node_rows(B=nodes))
    assert message in failure("optimize", **layers, CATALOG=catalog())
