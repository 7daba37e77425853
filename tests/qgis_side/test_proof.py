"""What the log, the report and LOWER_BOUND say of how good a design is."""

import pytest

from support.layers import TEMPORARY, failure, run
from support.village import catalog, pipe_rows, village


def test_a_branched_network_is_proven_cheapest_by_default(tmp_path):
    report = tmp_path / "report.html"
    layers = village(pipe_rows(DC=None))
    ran = run("optimize", **layers, CATALOG=catalog(), OUTPUT_REPORT=str(report))
    assert ran["LOWER_BOUND"] == ran["TOTAL_COST"]
    assert "proven cheapest" in ran.info and "proven cheapest" in report.read_text("utf-8")


def two_loop():
    example = run("examplenetwork", EXAMPLE=0, OUTPUT_CATALOG=TEMPORARY)
    layers = {name: example[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "CATALOG")}
    return layers | {"MIN_PRESSURE": 30}


def test_a_looped_network_gets_a_bound_only_with_prove():
    plain = run("optimize", **two_loop())
    assert plain["LOWER_BOUND"] is None and "cheaper" not in plain.info
    bounded = run("optimize", **two_loop(), PROVE=True, TIME_LIMIT=0.001)
    assert 0 < bounded["LOWER_BOUND"] < 419_000
    assert "No design can be more than" in bounded.info and "no evidence of waste" in bounded.info


def test_with_a_budget_the_bound_is_on_the_least_cost():
    layers = village(pipe_rows(DC=None)) | {"CATALOG": catalog()}
    least = run("optimize", **layers)["TOTAL_COST"]
    ran = run("optimize", **layers, PROVE=True, BUDGET=2 * least)
    assert ran["LOWER_BOUND"] == pytest.approx(least) and ran["TOTAL_COST"] > least
    assert "whatever its resilience" in ran.info and "proven cheapest" not in ran.info


def test_a_period_gets_no_bound_and_a_plan_refuses(tmp_path):
    layers = village(pipe_rows(DC=None)) | {"CATALOG": catalog(), "PROVE": True}
    (pattern := tmp_path / "day.csv").write_text("hour,factor\n0,0.5\n12,1.5\n")
    ran = run("optimize", **layers, PATTERN=str(pattern))
    assert ran["LOWER_BOUND"] is None and "PROVE covers steady loadings" in ran.warnings
    assert "PROVE cannot be combined" in failure("planupgrades", **layers, BUDGETS="1000")
