"""Main breaks as a user meets them: parameters, fields, the style, the log and the report."""

import pytest
from qgis.core import QgsExpression, QgsExpressionContext

from mainsizer.engine.assessment import breaks
from mainsizer.processing.writing.breaks import by_break
from support.layers import TEMPORARY, failure, layer, line, rows_of, run
from support.village import PLACES, catalog, pipe_rows, village

RING = ("AB", "BC", "AD", "DC")


def sized(**parameters):
    return run("optimize", **village(), CATALOG=catalog(), **parameters)


def test_simulate_gives_each_pipe_what_closing_it_by_hand_gives():
    ran = run("simulate", **village(), MIN_PRESSURE=30)
    for name in RING:
        closed = run("simulate", **village(pipe_rows(**{name: {"status": "closed"}})))
        pressure, demand = closed.nodes("pressure"), closed.nodes("demand")
        assert ran.pipes("brk_press")[name] == pytest.approx(
            min(map(pressure.get, "ABCD")), abs=1e-3
        )
        short = sum(demand[node] for node in "ABCD" if pressure[node] < 30)
        assert (ran.pipes("brk_short")[name], ran.pipes("brk_cut")[name]) == (short, 0)
    assert any(ran.pipes("brk_short")[name] for name in RING)
    fields = ("brk_press", "brk_short", "brk_share", "brk_cut")
    assert [ran.pipes(field)["RA"] for field in fields] == [0, 16, 100, 16]


def test_the_style_draws_every_pipe_by_exactly_one_rule():
    pipes = run("simulate", **village(), MIN_PRESSURE=30)["OUTPUT_PIPES"]
    by_break(pipes)
    labels, context = {}, QgsExpressionContext()
    for feature in pipes.getFeatures():
        context.setFeature(feature)
        rules = pipes.renderer().rootRule().children()
        (labels[feature["id"]],) = (
            rule.label()
            for rule in rules
            if QgsExpression(rule.filterExpression()).evaluate(context)
        )
    assert labels["RA"] == "50–100% of the demand affected, no other route"
    assert labels["BC"] == "No demand affected"


def test_a_design_holds_every_break_and_the_sole_route_is_listed():
    plain, ran = sized(), sized(BREAK_PRESSURE=15)
    assert ran["FEASIBLE"]
    assert ran["TOTAL_COST"] > plain["TOTAL_COST"]
    assert min(ran.pipes("brk_press")[name] for name in RING) >= 15
    assert any(why.endswith("shut)") for why in ran.pipes("why").values())
    assert "Each cuts off this demand: RA (16.00 L/s)." in ran.warnings
    assert "Checked: each of 4 pipes shut in turn, at 100% of the base demand: minimum" in ran.info
    assert "EPANET confirms" in ran.info
    assert "Not checked: Main breaks" in plain.info
    assert "Not checked: Main breaks" not in ran.info
    layers = {"PIPES": plain["OUTPUT_PIPES"], "NODES": plain["OUTPUT_NODES"]}
    assert not run("simulate", **layers, USE_DESIGN=True, BREAK_PRESSURE=15)["FEASIBLE"]


def test_less_demand_or_fewer_mains_cost_less():
    every = sized(BREAK_PRESSURE=15)["TOTAL_COST"]
    assert sized(BREAK_PRESSURE=15, BREAK_FACTOR=0.3)["TOTAL_COST"] < every
    chosen = sized(BREAK_PRESSURE=15, BREAK_PIPES="diameter < 100 AND $length < 350 -- BC")
    assert chosen["TOTAL_COST"] < every
    assert "Checked: pipe BC shut" in chosen.info
    assert "BREAK_PIPES leaves out (4)" in chosen.info
    assert "no other route" not in chosen.warnings


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        ("diameter > > 1", "syntax error"),
        ("bore > 1", "lacks: bore."),
        ("diameter > 900", "true of no pipe"),
        ("to_int(id) > 1", "fails at pipe RA"),
    ],
)
def test_a_bad_choice_of_mains_is_refused(expression, reason):
    message = failure("simulate", **village(), BREAK_PRESSURE=15, BREAK_PIPES=expression)
    assert 'Layer "pipes": the mains to shut (BREAK_PIPES)' in message
    assert reason in message


def test_a_feature_cut_into_stretches_takes_its_worst():
    whole = run("simulate", **village()).pipes("brk_press")
    joined = {"wkt": line(PLACES["A"], PLACES["B"], PLACES["C"]), "diameter": 100.0}
    cut = run(
        "simulate",
        **village(pipe_rows(AB=joined, BC=None)),
        BREAK_PRESSURE=1,
        BREAK_PIPES="id = 'AB'",
    )
    apart = run("simulate", **village(pipe_rows(BC={"diameter": 100.0}))).pipes("brk_press")
    assert cut.pipes("brk_press")["AB"] == pytest.approx(min(apart["AB"], apart["BC"]), abs=1e-3)
    assert cut.pipes("brk_press")["AB"] != whole["AB"]
    assert "each of 2 pipes shut in turn" in cut.info


def test_the_break_pressure_is_in_the_units_of_the_run():
    layers = village(pipe_rows(named=True, **{k: {"diameter": 2.0} for k in (*RING, "RA")}))
    us = {"FLOW_UNITS": 6, "MIN_PRESSURE": 5}
    ran = run("simulate", **layers, **us)
    lowest = min(ran.pipes("brk_press")[name] for name in RING)
    assert lowest > 0
    us["MIN_PRESSURE"] = lowest + 0.5
    assert run("simulate", **layers, **us, BREAK_PRESSURE=lowest - 0.1)["FEASIBLE"]
    assert not run("simulate", **layers, **us, BREAK_PRESSURE=lowest + 0.1)["FEASIBLE"]


def test_every_report_says_what_a_break_and_more_demand_would_do(tmp_path):
    sized(OUTPUT_REPORT=str(tmp_path / "report.html"))
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "main breaks, so this is for information only. In the worst break, of pipe " in report
    assert "Any figure on a break is for information only." in report
    assert "With 10% more demand, the lowest pressure is" in report


def test_the_line_on_breaks_states_its_demand_and_is_no_aside_where_they_bind():
    info = sized(BREAK_PRESSURE=15, BREAK_FACTOR=0.3).info
    assert "\nBreaks are taken at 30% of the base demand. In the worst break" in info
    assert "for information only" not in info


def test_the_figures_of_an_earlier_run_do_not_outlive_its_diameters():
    first = run("simulate", **village())
    layers = {"PIPES": first["OUTPUT_PIPES"], "NODES": first["OUTPUT_NODES"]}
    again = run("optimize", **layers, CATALOG=catalog())
    assert not [name for name in rows_of(again["OUTPUT_PIPES"])[0] if name.startswith("brk")]
    assert "brk" not in again.warnings + run("simulate", **layers).warnings


def example(number, *more):
    names = ("PIPES", "NODES", "CATALOG", *more)
    ran = run("examplenetwork", EXAMPLE=number, **{f"OUTPUT_{name}": TEMPORARY for name in names})
    return {name: ran[f"OUTPUT_{name}"] for name in names}


def test_a_network_too_large_to_solve_says_what_was_screened(monkeypatch):
    layers = example(1)
    assert "were estimated" not in run("simulate", **layers).info
    monkeypatch.setattr(breaks, "_FOR_ALL", (1, 20 * layers["PIPES"].featureCount()))
    monkeypatch.setattr(breaks, "_FOR_THE_WORST", (1, 20 * layers["PIPES"].featureCount()))
    monkeypatch.setattr(breaks, "_SCREENED_UNASKED", 0)
    ran = run("simulate", **layers)
    assert "20 were estimated, the busiest first, and 8 were solved" in ran.info
    left_out = next(name for name, value in ran.pipes("brk_press").items() if value is None)
    chosen = run("simulate", **layers, BREAK_PIPES=f"id = '{left_out}'")
    assert chosen.pipes("brk_press")[left_out] is not None


def test_breaks_hold_beside_a_period():
    layers = village() | {
        "CATALOG": catalog(),
        "PATTERN": layer("day", "None", [{"factor": f} for f in (0.5, 1.3)], None),
    }
    ran = run("optimize", **layers, BREAK_PRESSURE=15)
    assert "steps over" in ran.info
    assert ran["TOTAL_COST"] > run("optimize", **layers)["TOTAL_COST"]
    assert min(ran.pipes("brk_press")[name] for name in RING) >= 15
    assert min(ran.nodes("opt_pmin")[name] for name in "ABCD") >= 20 - 1e-3


def test_breaks_hold_within_a_budget():
    ran = sized(BREAK_PRESSURE=15, BUDGET=1.2 * sized(BREAK_PRESSURE=15)["TOTAL_COST"])
    assert "each of 4 pipes shut in turn" in ran.info
    assert min(ran.pipes("brk_press")[name] for name in RING) >= 15
