import shutil

import pytest
from qgis.core import QgsApplication

from mainsizer.engine.inp.reader import read_inp
from mainsizer.engine.units import METRIC
from mainsizer.processing.writing.work_styles import by_phase
from support.layers import TEMPORARY, failure, rows_of, run, save
from support.paths import SHARED, needs_shared
from support.village import catalog, pipe_rows, village


def worn(**changes):
    thin = {name: {"diameter": 50.0} | changes.get(name, {}) for name in ("RA", "AB", "AD")}
    return village(pipe_rows(**thin)) | {"CATALOG": catalog(), "EFFORT": 0}


def test_phases_are_marked_reported_and_within_their_budgets(tmp_path):
    report = tmp_path / "plan.html"
    outputs = {"OUTPUT_REPORT": str(report), "OUTPUT_BILL": TEMPORARY}
    ran = run("planupgrades", **worn(), BUDGETS="15500; 9 000", **outputs)
    phase, cost, work = (ran.pipes(name) for name in ("opt_phase", "opt_cost", "opt_work"))
    spent = [sum(cost[name] for name in phase if phase[name] == k) for k in (1, 2)]
    assert 0 < spent[0] <= 15_500 and 0 < spent[1] <= 9_000
    assert all((phase[name] is None) == (work[name] == "keep") for name in phase)
    assert ran["FEASIBLE"] and ran["TOTAL_COST"] == pytest.approx(sum(spent))
    assert sum(line["cost"] for line in rows_of(ran["OUTPUT_BILL"])) == pytest.approx(sum(spent))
    assert "EPANET confirms" in ran.info and "bought anew" not in ran.info
    page = report.read_text()
    assert "<h2>Phase 2</h2>" in page and "Nodes restored" in page and "Pressure before" in page
    assert page.index("network after the last phase") < page.index("<h2>Plan</h2>")
    by_phase(layer := ran["OUTPUT_PIPES"], METRIC)
    labels = [rule.label() for rule in layer.renderer().rootRule().children()]
    assert [label[:7] for label in labels[1:]] == ["Phase 1", "Phase 2"]
    assert layer.labeling().settings().thinningSettings().minimumFeatureSize() == 0


def test_a_plan_that_falls_short_is_a_stored_design(tmp_path):
    layers = worn()
    ran = run("planupgrades", **layers, BUDGETS=9_000)
    assert not ran["FEASIBLE"] and 0 < ran["TOTAL_COST"] <= 9_000
    stored = {"PIPES": ran["OUTPUT_PIPES"], "NODES": ran["OUTPUT_NODES"], "USE_DESIGN": True}
    again = run("simulate", **stored)
    assert again.nodes("pressure") == pytest.approx(ran.nodes("pressure"), abs=1e-3)
    assert again["TOTAL_COST"] == pytest.approx(ran["TOTAL_COST"])
    run("exportinp", **stored, OUTPUT=str(tmp_path / "plan.inp"))
    twins = [size / 1000 for size in ran.pipes("par_diam").values() if size]
    pipes = read_inp(tmp_path / "plan.inp").network.pipes
    assert twins and [pipe.diameter for pipe in pipes[5:]] == pytest.approx(twins)
    own = save(layers["PIPES"], tmp_path / "own.gpkg")
    run("writeback", PIPES=own, RESULT_PIPES=ran["OUTPUT_PIPES"], SAVE=True)
    assert {row["id"]: row["opt_phase"] for row in rows_of(own)} == ran.pipes("opt_phase")
    sized = run("optimize", **layers | {"PIPES": ran["OUTPUT_PIPES"]})
    assert "opt_phase" not in sized["OUTPUT_PIPES"].fields().names()


@pytest.mark.parametrize(
    ("action", "choice", "work"),
    [(None, 0, "twin"), (None, 1, "replace"), ("replace", 0, "replace"), ("size", 2, "replace")],
)
def test_an_action_holds(action, choice, work):
    ran = run("planupgrades", **worn(RA={"action": action}), BUDGETS="9000", DEFAULT_ACTION=choice)
    assert ran.pipes("opt_work")["RA"] == work
    assert ("action is size" in ran.warnings) == (action == "size") and "saving" not in ran.info


@pytest.mark.parametrize(
    ("formula", "old", "given", "new"),
    [(0, 60.0, None, 130), (0, 60.0, 145, 145), (1, 3.0, None, 0.1), (2, 0.02, None, 0.011)],
)
def test_a_bought_pipe_is_as_smooth_as_a_new_one(formula, old, given, new, tmp_path):
    rows = [row | {"diameter": 50.0, "roughness": old} for row in pipe_rows()]
    more = {"HEADLOSS": formula, "NEW_ROUGHNESS": given, "OUTPUT_REPORT": str(tmp_path / "r.html")}
    ran = run("planupgrades", **worn() | village(rows), BUDGETS="15500", DEFAULT_ACTION=1, **more)
    work, roughness = ran.pipes("opt_work"), ran.pipes("opt_rough")
    assert {(work[p], round(roughness[p], 6)) for p in work} == {("keep", old), ("replace", new)}
    assert "poor roughness" not in ran.warnings
    shown = ("C = 130", "0.1 mm", "n = 0.011")[formula]
    for text in (ran.info, (tmp_path / "r.html").read_text()):
        assert (f"without a roughness were given {shown}," in text) == (given is None)


@pytest.mark.parametrize("choice", [0, 1])
def test_a_main_that_is_wider_than_the_catalog_is_named_unless_it_may_be_twinned(choice):
    layers = worn(RA={"diameter": 900.0})
    ran = run("planupgrades", **layers, BUDGETS="10", DEFAULT_ACTION=choice)
    assert ("to replace these pipes, or their group: RA. Add" in ran.info) == bool(choice)


def test_with_nothing_to_gain_nothing_is_bought():
    sound = run("planupgrades", **village(), CATALOG=catalog(), BUDGETS="9000", EFFORT=0)
    assert sound["FEASIBLE"] and sound["TOTAL_COST"] == 0 and "nothing is bought" in sound.info
    for more in ({"BUDGETS": "0;10"}, {"BUDGETS": "9000", "DEFAULT_ACTION": 3}):
        ran = run("planupgrades", **worn(), **more)
        assert not ran["FEASIBLE"] and ran["TOTAL_COST"] == 0


@pytest.mark.parametrize(
    "text",
    ["20,000", "20.000", "20000,35000", "£9000", "9000;;5", "-5;9000", "0", "nan", "1;" * 31],
)
def test_doubtful_budgets_are_refused(text):
    assert "BUDGETS" in failure("planupgrades", **worn(), BUDGETS=text)


@pytest.mark.parametrize(
    "more",
    [
        {"PERIOD_HOURS": 24},
        {"NO_WORSE": True},
        {"ENERGY_PRICE": 0.2},
        {"BUDGET": 5},
        {"BREAK_PRESSURE": 0},
    ],
)
def test_a_period_breaks_or_a_single_budget_are_refused_by_name(more):
    text = failure("planupgrades", **worn(), BUDGETS="9000", **more)
    assert f"{next(iter(more))} cannot be combined with BUDGETS" in text


@pytest.mark.parametrize("action", [None, "size"])
def test_every_pipe_must_exist(action):
    text = failure("planupgrades", **worn(AB={"diameter": None, "action": action}), BUDGETS="9000")
    assert '"pipes"' in text and "AB" in text and "diameter" in text


def test_it_has_the_parameters_and_outputs_of_optimize():
    def names(name):
        algorithm = QgsApplication.processingRegistry().algorithmById(f"mainsizer:{name}")
        return {d.name() for d in algorithm.parameterDefinitions() + algorithm.outputDefinitions()}

    assert names("planupgrades") == names("optimize") | {"BUDGETS"}


@needs_shared
def test_a_village_gets_most_of_its_pressure_back_from_two_twins(tmp_path):
    files = {"PIPES": "old-pipes.gpkg", "NODES": "old-nodes.gpkg", "DEM": "dem.tif"}
    files["CATALOG"] = "supplier.csv"
    # QGIS writes statistics beside a raster that it opens.
    given = {
        name: str(shutil.copyfile(SHARED / "village" / file, tmp_path / file))
        for name, file in files.items()
    }
    ran = run("planupgrades", **given, BUDGETS="22252", EFFORT=0)
    assert ran["TOTAL_COST"] <= 22_252 and "48 before" in ran.info
    assert sum(text is not None for text in ran.nodes("broken").values()) <= 48 - 31
