"""CHANGE_COST and MAX_SIZES, through Processing."""

import pytest

from support.layers import TEMPORARY, failure, layer, rows_of, run
from support.village import catalog, pipe_rows, village


def given(pipes=None, **more):
    return village(pipes) | {"CATALOG": catalog(), "MIN_PRESSURE": 35} | more


def test_a_cap_is_kept_priced_and_explained(tmp_path):
    untidy, report = run("optimize", **given()), tmp_path / "report.html"
    outputs = {"OUTPUT_BILL": TEMPORARY, "OUTPUT_REPORT": str(report)}
    ran = run("optimize", **given(MAX_SIZES=1, CHANGE_COST=50), **outputs)
    (bought,) = rows_of(ran["OUTPUT_BILL"])
    assert ran["TOTAL_COST"] == pytest.approx(bought["cost"])
    extra = 100 * (ran["TOTAL_COST"] / untidy["TOTAL_COST"] - 1)
    sizes = len({*untidy.pipes("opt_diam").values()})
    for text in (ran.info, report.read_text()):
        assert f"{extra:.1f}% above the untidy design" in text
        assert f"0 after. Sizes: {sizes} before, 1 after." in text
    assert "no limit: sized for tidiness" in ran.pipes("why").values()
    assert "Tid" not in untidy.info
    assert untidy["LOWER_BOUND"] == untidy["TOTAL_COST"]
    assert ran["LOWER_BOUND"] is None
    assert "proven" not in ran.info.lower()


def test_a_run_goes_straight_on_unless_its_street_turns():
    straight = run("optimize", **given(CHANGE_COST=1e6)).pipes("opt_diam")
    assert len({*straight.values()}) == 1
    ring = {name: {"road": "Ring"} for name in ("AB", "AD")}
    turning = run("optimize", **given(pipe_rows(**ring), CHANGE_COST=1e6, STREET_FIELD="road"))
    sizes = turning.pipes("opt_diam")
    assert sizes.pop("RA") > max(sizes.values()) == min(sizes.values())
    assert 'no field "road"' in failure("optimize", **given(CHANGE_COST=1, STREET_FIELD="road"))


@pytest.mark.parametrize(
    ("algorithm", "more", "name"),
    [
        ("optimize", {"BUDGET": 1e6}, "BUDGET"),
        ("optimize", {"PATTERN": None}, "a period"),
        ("optimize", {"PROVE": True}, "PROVE"),
        ("tradeoff", {}, "tradeoff"),
        ("planupgrades", {"BUDGETS": "1000"}, "planupgrades"),
    ],
)
def test_other_aims_are_refused_by_name(algorithm, more, name):
    if "PATTERN" in more:
        more = {
            "PATTERN": layer("day", "None", [{"hour": h, "factor": 1.0} for h in (0, 12)], None)
        }
    message = failure(algorithm, **given(MAX_SIZES=2, **more))
    assert "MAX_SIZES cannot be combined" in message
    assert name in message
