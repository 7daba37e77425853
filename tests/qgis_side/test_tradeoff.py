"""BUDGET, RESILIENCE and the trade-off, through Processing."""

import pytest
from qgis import processing
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer

from mainsizer.engine.inp.reader import read_inp
from support.layers import TEMPORARY, failure, layer, rows_of, run, save
from support.village import catalog, pipe_rows, village


def given(**more):
    return village() | {"CATALOG": catalog(), "MIN_PRESSURE": 35} | more


def test_a_budget_buys_resilience_and_why_says_so(tmp_path):
    cheapest = run("optimize", **given())
    budget, report = 1.4 * cheapest["TOTAL_COST"], tmp_path / "report.html"
    ran = run("optimize", **given(BUDGET=budget, OUTPUT_REPORT=str(report)))
    assert cheapest["TOTAL_COST"] < ran["TOTAL_COST"] <= budget
    assert ran["RESILIENCE"] > cheapest["RESILIENCE"] + 0.1
    assert "no limit: sized for resilience" in ran.pipes("why").values()
    assert not any("resilience" in why for why in cheapest.pipes("why").values())
    assert f"has {cheapest['RESILIENCE']:.3f}" in ran.info
    assert "A least-cost design" not in report.read_text()
    again = run("simulate", **given(PIPES=ran["OUTPUT_PIPES"], USE_DESIGN=True))
    assert again["RESILIENCE"] == pytest.approx(ran["RESILIENCE"], abs=1e-5)


@pytest.mark.parametrize("budget", [0, 1000])
def test_too_small_a_budget_names_the_least_cost(budget):
    least = run("optimize", **given())["TOTAL_COST"]
    assert f"costs {least:.2f}" in failure("optimize", **given(BUDGET=budget))


def test_it_has_every_parameter_of_optimize():
    def names(algorithm):
        found = QgsApplication.processingRegistry().algorithmById(f"mainsizer:{algorithm}")
        return {parameter.name() for parameter in found.parameterDefinitions()}

    assert names("optimize") < names("tradeoff")


def test_the_table_rises_and_any_design_is_a_stored_design(tmp_path):
    designs, report = str(tmp_path / "all.gpkg"), tmp_path / "report.html"
    pipes = save(layer("pipes", "LineString", pipe_rows(AB={"id": "<AB>"})), tmp_path / "p.gpkg")
    outputs = {"OUTPUT_TABLE": TEMPORARY, "OUTPUT_DESIGNS": designs, "OUTPUT_REPORT": str(report)}
    ran = run("tradeoff", **given(PIPES=pipes, DESIGN_NUMBER=2), **outputs)
    table = rows_of(ran["OUTPUT_TABLE"])
    assert 10 < len(table) <= 20
    for name in ("cost", "resilience"):
        assert [row[name] for row in table] == sorted({row[name] for row in table})
    assert table[0]["cost"] == pytest.approx(run("optimize", **given())["TOTAL_COST"])
    assert ran["TOTAL_COST"] == pytest.approx(table[1]["cost"])
    assert "<AB>" not in report.read_text()

    row, stored = table[6], QgsVectorLayer(designs)
    stored.setSubsetString('"opt_design" = 7')
    again = run("simulate", **given(PIPES=stored, USE_DESIGN=True))
    assert again["FEASIBLE"]
    assert (again["TOTAL_COST"], again["RESILIENCE"]) == pytest.approx(
        (row["cost"], row["resilience"]), abs=1e-5
    )
    assert min(map(again.nodes("pressure").get, "ABCD")) == pytest.approx(
        row["least_pres"], abs=1e-3
    )

    sizes = again.pipes("opt_diam")
    left = [
        pipe | {"diameter": sizes[pipe["id"]]}
        for pipe in pipe_rows(AB={"id": "<AB>"})
        if pipe["id"] != row["break_pipe"]
    ]
    broken = run("simulate", **village(left)).nodes("pressure")
    assert min(map(broken.get, "ABCD")) == pytest.approx(row["break_pres"], rel=1e-3)

    inp = tmp_path / "seventh.inp"
    run("exportinp", PIPES=stored, NODES=village()["NODES"], OUTPUT=str(inp))
    assert {p.id: 1000 * p.diameter for p in read_inp(inp).network.pipes} == pytest.approx(sizes)
    own = layer("own", "LineString", pipe_rows(AB={"id": "<AB>"}))
    run("writeback", PIPES=own, RESULT_PIPES=stored)
    assert {r["id"]: r["opt_diam"] for r in rows_of(own)} == sizes


def test_all_designs_at_once_are_refused_with_the_remedy():
    stacked = run("tradeoff", **given(OUTPUT_DESIGNS=TEMPORARY))["OUTPUT_DESIGNS"]
    assert "opt_design" in failure("simulate", **given(PIPES=stacked, USE_DESIGN=True))
    assert "opt_design" in failure("writeback", PIPES=village()["PIPES"], RESULT_PIPES=stacked)


def test_all_designs_load_filtered_to_the_chosen_one(monkeypatch):
    # The stand-in for the desktop's interface has no layer tree.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    parameters = given(OUTPUT_DESIGNS=TEMPORARY, DESIGN_NUMBER=3, OUTPUT_PIPES=None)
    loaded = processing.runAndLoadResults("mainsizer:tradeoff", parameters)["OUTPUT_DESIGNS"]
    rows = rows_of(QgsProject.instance().mapLayer(loaded))
    assert [row["opt_design"] for row in rows] == [3] * 5


def test_a_budget_caps_the_designs_and_a_missing_number_takes_the_last():
    least = run("optimize", **given())["TOTAL_COST"]
    ran = run("tradeoff", **given(BUDGET=1.2 * least, DESIGN_NUMBER=20, OUTPUT_TABLE=TEMPORARY))
    assert least < rows_of(ran["OUTPUT_TABLE"])[-1]["cost"] <= 1.2 * least
    assert "There is no design 20" in ran.warnings
    assert "Within the budget" not in ran.info
