import pytest

from mainsizer.engine.units import METRIC
from mainsizer.processing.writing.work_styles import by_diameter_or_work
from support.layers import failure, run
from support.village import catalog, pipe_rows, village

SIZE, REPLACE, TWIN, KEEP = range(4)


def choked(**changes):
    return village(pipe_rows(**{"RA": {"diameter": 70.0}} | changes)) | {"CATALOG": catalog()}


def test_by_default_all_is_bought_anew_and_the_log_names_the_choice():
    ran = run("optimize", **choked())
    assert set(ran.pipes("opt_work").values()) == {"new"}
    assert "bought anew" in ran.info and "DEFAULT_ACTION" in ran.info
    assert "bought anew" not in run("optimize", **choked(AB={"diameter": None})).info


@pytest.mark.parametrize(("choice", "work"), [(REPLACE, "replace"), (TWIN, "twin")])
def test_only_the_bottleneck_is_bought(choice, work):
    ran = run("optimize", **choked(), DEFAULT_ACTION=choice)
    assert {name: w for name, w in ran.pipes("opt_work").items() if w != "keep"} == {"RA": work}
    assert ran["FEASIBLE"] and "bought anew" not in ran.info
    layer = ran["OUTPUT_PIPES"]
    by_diameter_or_work(layer, METRIC)
    assert layer.styleManager().currentStyle() == "Works"
    filters = [rule.filterExpression() for rule in layer.renderer().rootRule().children()]
    assert filters[1:] == [f"\"opt_work\" = '{work}'"]


def test_a_pipes_own_action_wins():
    assert "Kept pipes" in failure("optimize", **choked(), DEFAULT_ACTION=KEEP)
    twin = {"diameter": 70.0, "action": "parallel"}
    ran = run("optimize", **choked(RA=twin), DEFAULT_ACTION=KEEP)
    assert sorted(ran.pipes("opt_work").values()) == ["keep"] * 4 + ["twin"]


def test_a_choice_that_applies_to_no_pipe_is_pointed_out():
    rows = [row | {"action": "size"} for row in pipe_rows()]
    ran = run("optimize", **village(rows), CATALOG=catalog(), DEFAULT_ACTION=REPLACE)
    assert "changes nothing" in ran.warnings and "clear the action field" in ran.info


def test_a_pipe_that_may_stay_needs_its_diameter():
    text = failure("optimize", **choked(AB={"diameter": None}), DEFAULT_ACTION=REPLACE)
    assert "AB" in text and "diameter" in text
