"""A script or model written against the release keeps working."""

import json

import pytest
from qgis import processing
from qgis.core import QgsProcessingModelAlgorithm

from support import contract
from support.layers import TEMPORARY, run
from support.paths import ROOT

RELEASED = ROOT / "tests/released"
LARGEST_INTEGER = 2**31 - 1  # that QGIS reads from a parameter
# More took all the memory or never ended. docs/limits.md states these.
CAPPED = {"POPULATION": 10_000, "RUNS": 1_000, "TIME": 87_600}


def released(name):
    return json.loads((RELEASED / f"{name}.json").read_text(encoding="utf-8"))


def breaks(name, old, new):
    """The settings of a parameter that refuse or misread what they once took."""

    def holds(key, was):
        now = new.get(key)
        if key == "optional":
            return now or not was
        if key == "min":
            return now <= was
        if key == "max":
            return now >= min(was, CAPPED.get(name, LARGEST_INTEGER))
        if key in ("options", "headers"):
            return now[: len(was)] == was
        # Left empty it is still 14 m, which test_pressure_defaults holds.
        return now == was or (name, key, now) == ("FIRE_PRESSURE", "default", None)

    return [key for key, was in old.items() if not holds(key, was)]


@pytest.mark.parametrize("algorithm", released("algorithms"))
def test_parameters_and_outputs_are_only_added_to(algorithm):
    old, new = released("algorithms")[algorithm], contract.algorithms()[algorithm]
    assert old["outputs"].items() <= new["outputs"].items()
    assert old["parameters"].keys() <= new["parameters"].keys()
    for name, now in new["parameters"].items():
        if name in old["parameters"]:
            assert not breaks(name, old["parameters"][name], now), name
        else:
            assert now["optional"] or "default" in now, name


def test_result_fields_keep_their_names_types_and_places():
    old = released("fields")
    for algorithm, layers in contract.result_fields(old).items():
        for sink, fields in old[algorithm].items():
            assert [*layers[sink].items()][: len(fields)] == [*fields.items()], (algorithm, sink)


def test_the_engines_names_keep_their_arguments_and_members_in_order():
    for name, old in released("engine").items():
        new = contract.engine_name(name)
        for key in old.keys() & {"attributes", "bases"}:
            assert {*old[key]} <= {*new[key]}, name
        for key in old.keys() & {"arguments", "members"}:
            assert new[key][: len(old[key])] == old[key], name
            assert all("=" in added for added in new[key][len(old[key]) :]), name


def test_the_released_model_runs(tmp_path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(RELEASED / "check-size-export.model3"))
    made = run("examplenetwork", EXAMPLE=0, OUTPUT_CATALOG=TEMPORARY).outputs
    given = {name: made[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "CATALOG")}
    outputs = {d.name(): TEMPORARY for d in model.destinationParameterDefinitions()}
    outputs["export:INP"] = str(tmp_path / "sized.inp")
    results = processing.run(model, given | outputs | {"MIN_PRESSURE": 20, "MARGIN": 1})
    cost = sum(pipe["opt_cost"] for pipe in results["optimize:Pipes"].getFeatures())
    assert cost == pytest.approx(419_000)
    assert [node["id"] for node in results["pick:Tight"].getFeatures()] == ["3", "6", "7"]
    assert "[PIPES]" in (tmp_path / "sized.inp").read_text()
