"""A criterion that was checked only in part never reads as met."""

import pytest

from support.layers import TEMPORARY, layer, line, point, run
from support.report import Report, prices
from support.village import catalog, node_rows, pipe_rows, village

CLASSES = "Static pressure against class"


def results(report):
    return {name: row[-1] for name, row in report.rows("Criteria").items()}


def gap(report, criterion):
    """The places and the loadings that are named as not checked."""
    *_, places, loadings, result = report.rows("Criteria")[f"{criterion}, elsewhere"]
    assert (results(report)[criterion], result) == ("Partly checked", "Not checked")
    return places, loadings


@pytest.mark.parametrize("has_catalog", [False, True])
def test_a_diameter_edited_by_hand(tmp_path, has_catalog):
    sized = run("optimize", **village(), CATALOG=prices(tmp_path))["OUTPUT_PIPES"]
    given = village() | {"PIPES": sized, "USE_DESIGN": True}
    given |= {"CATALOG": prices(tmp_path)} if has_catalog else {}
    whole = Report(tmp_path, "simulate", **given)
    assert results(whole) == {"Minimum pressure": "Met", "Pressure class": "Met"}
    assert "Checked: zero demand: pressure class." in whole.ran.info

    edited = next(pipe.id() for pipe in sized.getFeatures() if pipe["id"] == "AB")
    sized.dataProvider().changeAttributeValues({edited: {sized.fields().indexOf("opt_diam"): 170}})
    report = Report(tmp_path, "simulate", **given)
    assert gap(report, "Pressure class") == ("Pipe AB", "")
    assert results(report)["Minimum pressure"] == "Met"
    assert report.rows(CLASSES)["170 mm"][-1] == "Not checked"
    assert "Checked: zero demand: pressure class (in part)." in report.ran.info
    assert "feasible, with exceptions" in report.text
    assert ("The total cost leaves out these pipes" in report.text) != has_catalog


def test_a_class_that_no_pipe_has_is_not_listed_as_checked(tmp_path):
    report = Report(tmp_path, "simulate", **village(), CATALOG=prices(tmp_path))
    assert results(report) == {"Minimum pressure": "Met"}
    assert "class" not in "".join(report.section("Checked").itertext())


@pytest.mark.parametrize(
    "change", [{"action": "keep"}, {"action": "parallel", "diameter": 50.0}], ids=["kept", "twin"]
)
def test_a_pipe_that_stays(tmp_path, change):
    report = Report(tmp_path, "optimize", **village(pipe_rows(RA=change)), CATALOG=prices(tmp_path))
    assert gap(report, "Pressure class") == ("Pipe RA", "")


def test_a_branch_behind_a_closed_pipe(tmp_path):
    nodes = node_rows(B={"demand": 0.0}, C={"demand": 0.0})
    pipes = pipe_rows(AB={"status": "closed"}, DC=None)
    report = Report(
        tmp_path, "optimize", **village(pipes, nodes), CATALOG=prices(tmp_path), MAX_VELOCITY=3
    )
    assert gap(report, "Pressure class") == ("Pipe BC", "")
    assert gap(report, "Maximum velocity") == ("Pipe AB, BC", "")
    narrowest, *others = (row[-1] for row in report.rows(CLASSES).values())
    assert (narrowest, {*others}) == ("Partly checked", {"Met"})


def test_a_demand_without_water(tmp_path):
    pipes = pipe_rows(AB={"status": "closed"}, BC=None)
    report = Report(tmp_path, "simulate", **village(pipes))
    assert gap(report, "Minimum pressure") == ("Node B", "")


def test_a_constant_power_pump_at_rest(tmp_path):
    nodes = node_rows(E={"elevation": 20.0, "demand": 1.0, "wkt": point(400, -50)})
    pump = {"id": "U", "power": 0.1, "wkt": line((400, 0), (400, -50))}
    given = village(nodes=nodes) | {"PUMPS": layer("pumps", "LineString", [pump])}
    report = Report(tmp_path, "simulate", **given, MAX_PRESSURE=90)
    assert gap(report, "Maximum pressure") == ("Node E", "")
    assert results(report)["Minimum pressure"] == "Met"


def test_mains_that_are_never_shut(tmp_path):
    given = village() | {"BREAK_PRESSURE": 5, "BREAK_FACTOR": 0.5}
    report = Report(tmp_path, "simulate", **given, BREAK_PIPES="id <> 'BC'")
    assert gap(report, "Minimum pressure with a main shut") == ("", "pipe RA, BC shut")


def test_a_tank_that_is_filled_from_outside(tmp_path):
    tank = {"type": "tank", "demand": 0.0, "elevation": 50.0, "head": 52.0}
    given = village(pipe_rows(BC=None), node_rows(B=tank, C=tank | {"refill": "no"}))
    report = Report(tmp_path, "simulate", **given, CATALOG=catalog())
    assert gap(report, "Net inflow") == ("Node C", "")


def test_the_minimum_velocity_over_a_period(tmp_path):
    names = ("PIPES", "NODES", "PUMPS", "PATTERN")
    made = run("examplenetwork", EXAMPLE=3, **{f"OUTPUT_{name}": TEMPORARY for name in names})
    given = {name: made[f"OUTPUT_{name}"] for name in names}
    report = Report(tmp_path, "simulate", **given, MIN_VELOCITY=1e-4)
    assert report.rows("Criteria")["Minimum velocity, elsewhere"][-2] == "the period"
    assert "Met" not in [r for name, r in results(report).items() if "velocity" in name]


def test_a_maximum_velocity_that_does_not_hold_in_a_fire():
    given = village(nodes=node_rows(B={"fire_flow": 5.0})) | {"MAX_VELOCITY": 2}
    assert "pressure class, maximum velocity in a fire." in run("simulate", **given).info
    assert "velocity in a fire" not in run("simulate", **given, FIRE_MAX_VELOCITY=3).info
