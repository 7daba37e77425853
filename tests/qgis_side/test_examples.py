"""The examples and the sample model run as they come."""

from pathlib import Path

import pytest
from qgis import processing
from qgis.core import QgsApplication, QgsProject

from support.layers import TEMPORARY, rows_of, run


def example(number):
    made = run("examplenetwork", EXAMPLE=number, OUTPUT_CATALOG=TEMPORARY).outputs
    return {name.removeprefix("OUTPUT_"): layer for name, layer in made.items()}


def test_the_hillside_brings_its_valves():
    given = example(2)
    assert given["VALVES"].featureCount() == 22
    assert run("simulate", **given)["FEASIBLE"]


def test_the_old_town_is_short_of_pressure():
    given = example(5)
    assert {pipe["action"] for pipe in rows_of(given["PIPES"])} == {None}
    margins = [m for m in run("simulate", **given).nodes("margin").values() if m is not None]
    assert len(margins) / 3 < sum(margin < 0 for margin in margins) < len(margins)


def test_the_sample_model_runs_from_the_toolbox(tmp_path):
    registry = QgsApplication.processingRegistry()
    registry.providerById("mainsizer").refreshAlgorithms()
    model = registry.algorithmById("mainsizer:checksizeexport")
    outputs = {d.name(): TEMPORARY for d in model.destinationParameterDefinitions()}
    outputs["export:INP"] = str(tmp_path / "sized.inp")
    results = processing.run(model.id(), example(0) | outputs)
    cost = sum(pipe["opt_cost"] for pipe in results["optimize:Pipes"].getFeatures())
    assert cost == pytest.approx(419_000)
    assert "[PIPES]" in Path(results["export:INP"]).read_text()


def test_the_sample_model_names_its_layers_apart_from_the_inputs(qgis_new_project):
    model = QgsApplication.processingRegistry().algorithmById("mainsizer:checksizeexport")
    outputs = {d.name(): TEMPORARY for d in model.destinationParameterDefinitions()}
    processing.runAndLoadResults(model.id(), example(0) | outputs)
    names = {layer.name() for layer in QgsProject.instance().mapLayers().values()}
    QgsProject.instance().clear()
    assert names >= {"Sized pipes", "Node pressures", "Nodes with little margin"}


def test_only_what_takes_an_inp_file_advises_one(tmp_path):
    given, file = example(0), str(tmp_path / "loops.inp")
    run("exportinp", PIPES=given["PIPES"], NODES=given["NODES"], OUTPUT=file)
    imported = run("importinp", INP=file)
    given |= {name: imported[f"OUTPUT_{name}"] for name in ("PIPES", "NODES")}
    assert "Give the file as INP" in run("simulate", **given).warnings
    warnings = run("planupgrades", BUDGETS="1000", EFFORT=0, **given).warnings
    assert "one instant of" in warnings
    assert "as INP" not in warnings
