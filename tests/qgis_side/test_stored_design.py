"""A design is the same whichever way it is stored, also with only the first release's fields."""

import random
from pathlib import Path

import pytest

from mainsizer.engine import api
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.design import Design, bought
from mainsizer.engine.model.elements import Node, Pipe
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from support.layers import failure, layer, line, point, rows_of, run
from support.village import catalog, pipe_rows, village

ADDED = ("opt_work", "opt_series", "opt_bore", "opt_class", "opt_price", "opt_units", "opt_assume")
RATED = [("80 PN6", 80, 10, "PN6"), ("-80 PN10", 80, 16, "PN10"), ("100 PN10", 100, 22, "PN10")]
INP = "[JUNCTIONS]\n A 10 {q}\n[RESERVOIRS]\n R 170\n[PIPES]\n P R A 500 {pipe} 0 Open\n[OPTIONS]\n {options}\n"


def prices(rows=RATED, **more):
    names = ("label", "diameter", "cost", "pressure_class")
    return layer("prices", "None", [dict(zip(names, row)) | more for row in rows], None)


def pipes(**own):
    row = {"id": "P", "from_node": "R", "to_node": "A", "length": 500.0, "diameter": 80.0}
    return layer("pipes", "LineString", [row | own | {"wkt": line((0, 0), (500, 0))}])


def nodes(head=90.0, demand=5.0):
    rows = [
        {"id": "R", "elevation": head, "demand": 0.0, "head": head, "wkt": point(0, 0)},
        {"id": "A", "elevation": 10.0, "demand": demand, "head": None, "wkt": point(500, 0)},
    ]
    return layer("nodes", "Point", rows)


def altered(result, drop=(), **changes):
    rows = [
        {k: v for k, v in row.items() if k not in drop} | changes | {"wkt": f.geometry().asWkt()}
        for row, f in zip(rows_of(result), result.getFeatures())
    ]
    return layer("sized", "LineString", rows)


def simulated(result, head=90.0, demand=5.0, **more):
    return run("simulate", PIPES=result, NODES=nodes(head, demand), USE_DESIGN=True, **more)


def exported_line(tmp_path, result, pipe, options="Units LPS", **more):
    original = tmp_path / "model.inp"
    original.write_text(INP.format(q=5, pipe=pipe, options=options))
    ran = run("exportinp", PIPES=result, INP=str(original), OUTPUT=str(tmp_path / "o.inp"), **more)
    return " ".join(Path(ran["OUTPUT"]).read_text().splitlines()[5].split()[4:6]), ran.warnings


@pytest.fixture(scope="module")
def rated():
    return run("optimize", PIPES=pipes(), NODES=nodes(), CATALOG=prices(series="PE"))[
        "OUTPUT_PIPES"
    ]


@pytest.fixture(scope="module")
def in_inches():
    sizes = prices([("small", 4, 20), ("middle", 6, 30), ("large", 8, 42)])
    layers = {"PIPES": pipes(diameter=8.0), "NODES": nodes(100.0, 600.0), "CATALOG": sizes}
    return run("optimize", **layers, FLOW_UNITS=6)["OUTPUT_PIPES"]


@pytest.mark.parametrize("form", ["gpkg", "shp", "csv", "writeback"])
@pytest.mark.parametrize("has_catalog", [False, True])
def test_the_row_survives_storage(tmp_path, form, has_catalog):
    layers = {"PIPES": pipes(), "NODES": nodes(), "CATALOG": prices(series="PE")}
    if form == "writeback":
        result = layers["PIPES"]
        sized = run("optimize", **layers)["OUTPUT_PIPES"]
        run("writeback", RESULT_PIPES=sized, PIPES=result, OVERWRITE_DIAMETER=True, SAVE=True)
    else:
        result = run("optimize", **layers, OUTPUT_PIPES=str(tmp_path / f"o.{form}"))["OUTPUT_PIPES"]
    more = {"CATALOG": layers["CATALOG"]} if has_catalog else {}
    ran = simulated(result, **more)
    assert (ran["TOTAL_COST"], ran["FEASIBLE"], ran.warnings) == (8000, True, "")
    (row,) = rows_of(ran["OUTPUT_PIPES"])
    assert (row["opt_label"], row["opt_series"], row["opt_work"]) == ("-80 PN10", "PE", "new")
    assert not [name for name in row if name.endswith("_in")]
    # 115 m at rest, and under 100 m while 12 L/s is drawn.
    assert simulated(result, 125.0, 12.0, **more).pipes("broken") == {"P": "pressure class"}


def test_a_released_layer_finds_its_row_in_the_catalog_or_says_what_is_unchecked(rated):
    old = altered(rated, ADDED)
    found = simulated(old, 160.0, CATALOG=prices())
    assert (found["TOTAL_COST"], found["FEASIBLE"]) == (8000, False)
    alone = simulated(old)
    assert (alone["TOTAL_COST"], alone.pipes("opt_label")) == (8000, {"P": "-80 PN10"})
    assert "is not checked" in alone.warnings
    assert "is not checked" in simulated(alone["OUTPUT_PIPES"]).warnings


def test_rows_of_one_label_are_told_apart_by_their_price(rated):
    same = prices([("80", *row[1:]) for row in RATED[:2]])
    ran = simulated(altered(rated, ADDED, opt_label="80"), CATALOG=same)
    assert (ran["TOTAL_COST"], ran["FEASIBLE"]) == (8000, True)


@pytest.mark.parametrize(
    ("rows", "cost", "warned"),
    [
        ([("-80 PN10", 80, 20, "PN10")], 10_000, False),
        ([("a", 80, 5, "PN6"), ("b", 80, 30, "PN16")], 15_000, False),
        ([("a", 80, 5, "PN6")], 8000, True),
    ],
)
def test_another_catalog_prices_a_pipe_that_is_as_strong(rated, rows, cost, warned):
    ran = simulated(rated, CATALOG=prices(rows))
    assert (ran["TOTAL_COST"], "The catalog lacks" in ran.warnings) == (cost, warned)


def test_an_edited_diameter_loses_its_row(rated):
    ran = simulated(altered(rated, opt_diam=100.0), CATALOG=prices())
    assert (ran["TOTAL_COST"], ran.pipes("opt_label")) == (11_000, {"P": None})
    assert "was edited" in ran.warnings
    assert "their class was not checked: P." in ran.warnings


def test_an_edited_diameter_takes_the_row_that_its_label_names(rated):
    edited = altered(rated, opt_diam=100.1, opt_label="100 PN10")
    ran = simulated(edited, CATALOG=prices())
    assert (ran["TOTAL_COST"], ran.pipes("opt_label")) == (11_000, {"P": "100 PN10"})
    assert "not checked" not in ran.warnings
    assert simulated(edited, 125.0, CATALOG=prices()).pipes("broken") == {"P": "pressure class"}


@pytest.mark.parametrize("drop", [(), ADDED])
def test_a_replacement_of_the_same_size_is_paid_for(drop):
    sizes = prices([("d80", 80, 16), ("d100", 100, 22)], roughness=140)
    own = pipes(diameter=100.0, roughness=60.0, action="replace")
    sized = run("optimize", PIPES=own, NODES=nodes(45.0, 12.0), CATALOG=sizes)
    ran = simulated(altered(sized["OUTPUT_PIPES"], drop), 45.0, 12.0, CATALOG=sizes)
    assert sized["TOTAL_COST"] == ran["TOTAL_COST"] == 11_000
    assert sized.pipes("opt_work") == ran.pipes("opt_work") == {"P": "replace"}


@pytest.mark.parametrize("seed", range(6))
def test_simulate_repeats_any_mix_of_actions(seed):
    pick = random.Random(seed).choice
    actions = ["size", "keep", "replace", "parallel"]
    rows = [r | {"action": pick(actions), "cost_factor": pick([1.0, 1.7])} for r in pipe_rows()]
    rows[0] |= {"action": actions[2 + seed % 2], "diameter": 60.0}
    layers = village(rows)
    sized = run("optimize", **layers, CATALOG=catalog(), SIZE_WHERE="id != 'AD'")
    for drop, more in ((), {}), (ADDED, {}), (ADDED, {"CATALOG": catalog()}):
        result = altered(sized["OUTPUT_PIPES"], drop)
        ran = run("simulate", PIPES=result, NODES=layers["NODES"], USE_DESIGN=True, **more)
        assert ran["TOTAL_COST"] == pytest.approx(sized["TOTAL_COST"])
        assert ran.nodes("pressure") == pytest.approx(sized.nodes("pressure"), abs=1e-3)
        for field in ("opt_work", "opt_label"):
            assert ran.pipes(field) == sized.pipes(field)


def test_the_engine_checks_the_class_of_a_choice():
    network = Network((Node("R", head=90.0), Node("A", 10.0, 0.005)), (Pipe("P", "R", "A", 500.0),))
    sizes = Size(0.08, 10.0, pressure_class=61.0), Size(0.08, 16.0, pressure_class=102.0)
    for problem in (Problem(network), Problem(network, sizes)):
        designs = (Design((bought(network, network.pipes[0], size),)) for size in sizes)
        assert [api.simulate(problem, d).assessment.feasible for d in designs] == [False, True]


@pytest.mark.parametrize("drop", [(), ADDED])
def test_export_leaves_the_roughness_of_a_kept_pipe(tmp_path, drop):
    sized = run("optimize", PIPES=pipes(action="keep"), NODES=nodes(), CATALOG=prices())
    written, warnings = exported_line(tmp_path, altered(sized["OUTPUT_PIPES"], drop), "80.0 75")
    assert written == "80.0 75"
    assert "assumed a default roughness" in warnings


def test_a_design_brings_its_units(tmp_path, in_inches):
    for more in ({}, {"FLOW_UNITS": 0}):
        assert exported_line(tmp_path, in_inches, "8 130", "Units GPM", **more)[0] == "6 130"
    assert exported_line(tmp_path, in_inches, "200 130")[0] == "152.4 130"
    ran = simulated(in_inches, 100.0, 600.0)
    assert (ran["TOTAL_COST"], ran["FEASIBLE"]) == (pytest.approx(15_000), True)
    assert "FLOW_UNITS" in failure(
        "simulate", PIPES=in_inches, NODES=nodes(), USE_DESIGN=True, FLOW_UNITS=0
    )


def test_a_released_layer_in_other_units_is_refused_or_recognised(tmp_path, in_inches, rated):
    old = altered(in_inches, ADDED)
    for wrong, more in ((old, {}), (altered(rated, ADDED), {"FLOW_UNITS": 6})):
        for model in (("8 130", "Units GPM"), ("200 130", "Units LPS")):
            with pytest.raises(Exception, match="Set FLOW_UNITS"):
                exported_line(tmp_path, wrong, *model, **more)
        assert "FLOW_UNITS" in failure(
            "simulate", PIPES=wrong, NODES=nodes(), USE_DESIGN=True, **more
        )
    assert exported_line(tmp_path, old, "8 130", "Units GPM", FLOW_UNITS=6)[0] == "6 130"
    labelled = altered(old, opt_label="6 in")
    old.setFieldAlias(old.fields().indexOf("opt_diam"), "Diámetro (in)")
    for known in (old, labelled):
        assert exported_line(tmp_path, known, "8 130", "Units GPM")[0] == "6 130"


@pytest.mark.parametrize("drop", [(), ADDED])
def test_a_design_is_not_solved_with_another_formula(tmp_path, rated, drop):
    result = altered(rated, drop)
    with pytest.raises(Exception, match="HEADLOSS"):
        exported_line(tmp_path, result, "80 0.1", "Units LPS\n Headloss D-W")
    assert "HEADLOSS" in failure(
        "simulate", PIPES=result, NODES=nodes(), USE_DESIGN=True, HEADLOSS=1
    )


@pytest.mark.parametrize(
    "change",
    [{"opt_work": "mend"}, {"opt_units": "metric"}, {"opt_price": -1.0}, {"opt_diam": 0.0}],
)
def test_a_damaged_design_is_refused(rated, change):
    message = failure("simulate", PIPES=altered(rated, **change), NODES=nodes(), USE_DESIGN=True)
    assert f'field "{next(iter(change))}"' in message


def test_writing_back_a_released_result_empties_the_newer_fields(rated):
    own = pipes()
    for result in (rated, altered(rated, ADDED, opt_diam=100.0)):
        run("writeback", RESULT_PIPES=result, PIPES=own, SAVE=True)
    (row,) = rows_of(own)
    assert (row["opt_diam"], {row[field] for field in ADDED}) == (100, {None})


def test_a_pipe_without_a_design_is_named(tmp_path, rated):
    result = altered(rated, opt_diam=None)
    assert "has no design" in simulated(result).warnings
    written, warnings = exported_line(tmp_path, result, "90 75")
    assert (written, "has no design" in warnings) == ("90 75", True)
