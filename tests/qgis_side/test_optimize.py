import pytest
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject

from mainsizer.engine.units import FOOT, PSI, UNITS_BY_NAME
from support.layers import TEMPORARY, Log, failure, layer, line, point, rows_of, run
from support.village import (
    DIAMETERS,
    PRICES,
    catalog,
    node_rows,
    pipe_rows,
    pressures,
    renamed,
    usual_pressures,
    village,
)


def optimize(layers=None, **parameters):
    return run("optimize", **(layers or village()), **{"CATALOG": catalog()} | parameters)


@pytest.fixture(scope="module")
def sized():
    return optimize(OUTPUT_BILL=TEMPORARY)


def test_the_two_loop_example_is_sized_to_its_optimum():
    example = run("examplenetwork", EXAMPLE=0, OUTPUT_CATALOG=TEMPORARY)
    ran = optimize(
        {"PIPES": example["OUTPUT_PIPES"], "NODES": example["OUTPUT_NODES"]},
        CATALOG=example["OUTPUT_CATALOG"],
        EFFORT=1,
    )
    assert (ran["TOTAL_COST"], ran["FEASIBLE"]) == (pytest.approx(419_000), True)
    assert list(ran.pipes("opt_diam").values()) == [457.2, 254, 406.4, 101.6, 406.4, 254, 254, 25.4]
    assert ran.nodes("margin")["6"] == pytest.approx(0.44, abs=0.01)
    assert "EPANET confirms every limit" in ran.info
    assert "Polishing. Best cost so far: 419\u00a0000.00" in ran.info
    assert not ran.warnings


@pytest.mark.parametrize(("number", "pipes", "valves"), [(1, 300, 0), (2, 359, 22)])
def test_the_generated_examples_pass_the_checks(number, pipes, valves):
    made = run("examplenetwork", EXAMPLE=number, OUTPUT_CATALOG=TEMPORARY, OUTPUT_VALVES=TEMPORARY)
    inputs = {name: made[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "VALVES", "CATALOG")}
    assert (inputs["PIPES"].featureCount(), inputs["VALVES"].featureCount()) == (pipes, valves)
    assert rows_of(run("checknetwork", **inputs)["OUTPUT"]) == []


def test_outputs_keep_every_attribute_geometry_and_the_crs_and_inputs_are_untouched():
    layers = village(pipe_rows(AB={"street": "Calle Ñu"}))
    before = {name: rows_of(one) for name, one in layers.items()}
    ran = optimize(layers)
    for name, one in layers.items():
        output = ran[f"OUTPUT_{name}"]
        assert rows_of(one) == before[name]
        assert [
            {k: row[k] for k in old} for row, old in zip(rows_of(output), before[name])
        ] == before[name]
        assert [f.geometry().asWkt() for f in output.getFeatures()] == [
            f.geometry().asWkt() for f in one.getFeatures()
        ]
        assert output.crs() == one.crs()
        assert max(map(len, output.fields().names())) <= 10


def test_costs_and_the_bill_add_up_and_each_size_has_its_reason(sized):
    assert sum(sized.pipes("opt_cost").values()) == pytest.approx(sized["TOTAL_COST"])
    assert sum(row["cost"] for row in rows_of(sized["OUTPUT_BILL"])) == pytest.approx(
        sized["TOTAL_COST"]
    )
    assert sized.pipes("opt_cost")["RA"] == pytest.approx(
        400 * PRICES[sized.pipes("opt_diam")["RA"]], rel=1e-4
    )
    assert sized.pipes("why")["RA"].startswith("minimum pressure at node ")
    assert "smallest size allowed" in sized.pipes("why").values()
    assert (sized.pipes("flow")["RA"], sized.nodes("zone")["C"]) == (16, "R")


def test_running_on_a_result_refreshes_its_fields(sized):
    again = optimize(
        {"PIPES": sized["OUTPUT_PIPES"], "NODES": sized["OUTPUT_NODES"]}, MIN_PRESSURE=40
    )
    for name in ("OUTPUT_PIPES", "OUTPUT_NODES"):
        assert again[name].fields().names() == sized[name].fields().names()
    assert min(pressures(again)) >= 40 > min(pressures(sized))


def test_simulate_takes_the_stored_design_only_when_asked(sized):
    layers = {"PIPES": sized["OUTPUT_PIPES"], "NODES": sized["OUTPUT_NODES"], "CATALOG": catalog()}
    assert pressures(run("simulate", **layers)) == usual_pressures()
    again = run("simulate", **layers, USE_DESIGN=True)
    assert pressures(again) == pytest.approx(pressures(sized))
    assert again["TOTAL_COST"] == pytest.approx(sized["TOTAL_COST"])


def test_us_units_give_the_same_design(sized):
    gpm = UNITS_BY_NAME["GPM"].flow * 1000
    nodes = [
        r
        | {
            "elevation": r["elevation"] / FOOT,
            "demand": r["demand"] / gpm,
            "head": r["head"] and r["head"] / FOOT,
        }
        for r in node_rows()
    ]
    prices = layer(
        "prices",
        "None",
        [{"diameter": d / 25.4, "cost": c * FOOT} for d, c in PRICES.items()],
        None,
    )
    ran = optimize(
        village(renamed(pipe_rows(), diameter=None), nodes), CATALOG=prices, FLOW_UNITS=6
    )
    assert ran["TOTAL_COST"] == pytest.approx(sized["TOTAL_COST"])
    assert pressures(ran, scale=PSI) == pytest.approx(pressures(sized), abs=1e-4)
    assert ran.pipes("flow")["RA"] == pytest.approx(16 / gpm)


def test_actions_and_limits_come_from_fields_and_parameters():
    pipes = pipe_rows(RA={"action": "parallel", "diameter": 80.0}, AB={"action": "keep"})
    ran = optimize(
        village(pipes, node_rows(C={"min_pressure": 35.0})), MAX_VELOCITY=1.5, MAX_GRADIENT=20
    )
    assert (ran.pipes("opt_diam")["RA"], ran.pipes("opt_cost")["AB"]) == (80, 0)
    assert ran.pipes("par_diam")["RA"] > 0 == ran.pipes("par_diam")["AB"]
    assert max(ran.pipes("velocity").values()) <= 1.5
    assert max(ran.pipes("gradient").values()) <= 20
    assert ran.nodes("pressure")["C"] >= 35


@pytest.mark.parametrize("how", ["flag", "checkbox", "expression"])
def test_only_the_selected_pipes_are_sized_while_all_are_solved(how, qgis_new_project):
    layers = village()
    QgsProject.instance().addMapLayer(layers["PIPES"]).selectByExpression("id = 'RA'")
    ticked = QgsProcessingFeatureSourceDefinition(layers["PIPES"].id(), True)
    more = {
        "flag": {"SELECTED_ONLY": True},
        "checkbox": {"PIPES": ticked},
        "expression": {"SIZE_WHERE": "id = 'RA'"},
    }
    assert optimize(layers | more[how]).pipes("opt_diam") == DIAMETERS | {"RA": 100}


def test_loadings_and_fires_govern_and_are_named():
    nodes = node_rows(B={"fire_flow": 20.0}, D={"factory": 25.0})
    ran = optimize(village(nodes=nodes), LOADINGS=["shift", 1, "factory", 35, "", "", "", ""])
    assert (ran.nodes("loading")["B"], ran.nodes("loading")["D"]) == ("fire at B", "shift")
    assert min(margin for margin in ran.nodes("margin").values() if margin is not None) >= 0


def test_an_infeasible_run_fails_with_its_reason_and_writes_nothing(tmp_path):
    message = failure(
        "optimize",
        **village(),
        CATALOG=catalog(),
        MIN_PRESSURE=46,
        OUTPUT_PIPES=str(tmp_path / "p.gpkg"),
    )
    assert "minimum pressure at node B" in message
    assert "Likely cause: Node B needs a head of 71.00 m" in message
    assert not list(tmp_path.iterdir())


def test_allow_infeasible_flags_the_result_and_the_node():
    ran = optimize(MIN_PRESSURE=46, ALLOW_INFEASIBLE=True)
    assert ran["FEASIBLE"] is False
    assert {name for name, broken in ran.nodes("broken").items() if broken} == {"B"}
    assert "does NOT meet every limit" in ran.warnings


def test_cancel_writes_nothing(tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 10 and log.cancel())
    assert optimize(log=log, OUTPUT_PIPES=str(tmp_path / "p.gpkg")).outputs == {}
    assert not list(tmp_path.iterdir())


def test_a_node_cut_off_gets_null_and_a_warning_in_every_algorithm():
    layers = village(
        pipe_rows(CE={"wkt": line((800, 300), (900, 300)), "diameter": 80.0, "status": "closed"}),
        node_rows(E={"wkt": point(900, 300), "elevation": 20.0}),
    )
    for ran, field in (
        (run("simulate", **layers), "opt_head"),
        (optimize(layers), "opt_head"),
        (run("partition", **layers), "zone"),
    ):
        assert [name for name, value in ran.nodes(field).items() if value is None] == ["E"]
        assert "cut off from every source" in ran.warnings


def test_partition_marks_zones_and_cut_pipes():
    nodes = node_rows(T={"wkt": point(900, 300), "head": 66.0})
    ran = run("partition", **village(pipe_rows(TC={"wkt": line((900, 300), (800, 300))}), nodes))
    assert ran.nodes("zone") == {"R": "R", "A": "R", "B": "T", "C": "T", "D": "T", "T": "T"}
    assert [name for name, cut in ran.pipes("is_cut").items() if cut] == ["AB", "AD"]


def test_sizeseries_gives_the_sag_both_diameters_and_the_plot(tmp_path):
    layers = village(pipe_rows(AD=None, DC=None), node_rows(D=None))
    ran = run("sizeseries", **layers, CATALOG=catalog(), OUTPUT_REPORT=str(tmp_path / "r.html"))
    assert ran["FEASIBLE"]
    assert 0.05 < ran["SAG"] < 0.25
    assert ran.pipes("cont_diam")["RA"] > ran.pipes("cont_diam")["BC"] > 50
    assert all(
        name in (tmp_path / "r.html").read_text()
        for name in ("Ground", "Ideal grade line", "Actual grade line")
    )
    assert "branches or loops at: A" in failure("sizeseries", **village(), CATALOG=catalog())


def test_comparemethods_tabulates_the_sweep_beside_the_default(sized, tmp_path):
    report = tmp_path / "r.html"
    ran = run(
        "comparemethods",
        **village(),
        CATALOG=catalog(),
        METHODS=[0],
        SWEEPS=[0],
        RUNS=2,
        GENERATIONS=5,
        OUTPUT_REPORT=str(report),
        OUTPUT_CURVES=TEMPORARY,
    )
    rows = rows_of(ran["OUTPUT"])
    assert [row["method"] for row in rows[:2]] == ["Mainsizer's default", "DE f=0.2 cr=0.3"]
    assert (len(rows), rows[0]["success"], ran["BEST_COST"]) == (
        17,
        100,
        pytest.approx(sized["TOTAL_COST"]),
    )
    assert len({row["method"] for row in rows_of(ran["OUTPUT_CURVES"])}) == 17
    assert report.read_text().count("DE f=0.8 cr=0.6") == 2
