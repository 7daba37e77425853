import sqlite3

import pytest
from qgis import processing
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelParameter,
    QgsProcessingParameterVectorLayer,
    QgsProject,
    QgsVectorLayer,
)

from support.layers import Log, failure, layer, rows_of, run, save
from support.village import DIAMETERS, catalog, node_rows, pipe_rows, renamed, village


@pytest.fixture(scope="module")
def results():
    ran = run("optimize", **village(), CATALOG=catalog())
    return {"RESULT_PIPES": ran["OUTPUT_PIPES"], "RESULT_NODES": ran["OUTPUT_NODES"]}


def column(source, field):
    return {row["id"]: row[field] for row in rows_of(source)}


def state(layers):
    return [
        (rows_of(one), not isinstance(one, str) and one.isEditable()) for one in layers.values()
    ]


def test_it_copies_by_id_as_one_edit_that_undo_takes_back(results, qgis_new_project):
    layers = village(pipe_rows()[::-1])
    QgsProject.instance().addMapLayers(list(layers.values()))
    before = rows_of(layers["PIPES"])
    assert run("writeback", **results, **layers)["UPDATED"] == 10
    assert column(layers["PIPES"], "opt_diam") == column(results["RESULT_PIPES"], "opt_diam")
    assert column(layers["NODES"], "pressure") == column(results["RESULT_NODES"], "pressure")
    assert column(layers["PIPES"], "diameter") == DIAMETERS
    assert layers["PIPES"].undoStack().count() == 1
    layers["PIPES"].undoStack().undo()
    assert rows_of(layers["PIPES"]) == before
    for one in layers.values():
        one.rollBack()


def test_a_file_that_is_not_open_is_saved_and_the_diameter_overwritten_on_request(results, on_disk):
    files = {name: on_disk(one) for name, one in village().items()}
    run("writeback", **results, **files, OVERWRITE_DIAMETER=True)
    assert (
        column(files["PIPES"], "diameter")
        == column(results["RESULT_PIPES"], "opt_diam")
        != DIAMETERS
    )


def test_it_follows_optimize_in_a_model(results, tmp_path):
    inputs = village() | {"CATALOG": catalog()}
    inputs["PIPES"] = save(inputs["PIPES"], tmp_path / "pipes.gpkg")
    model, source = QgsProcessingModelAlgorithm("model"), QgsProcessingModelChildParameterSource
    for name in inputs:
        model.addModelParameter(
            QgsProcessingParameterVectorLayer(name), QgsProcessingModelParameter(name)
        )
    steps = {
        "optimize": {name: source.fromModelParameter(name) for name in inputs}
        | {"EFFORT": source.fromStaticValue(0)},
        "writeback": {
            "RESULT_PIPES": source.fromChildOutput("optimize", "OUTPUT_PIPES"),
            "PIPES": source.fromModelParameter("PIPES"),
        },
    }
    for name, sources in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"mainsizer:{name}")
        child.setChildId(name)
        for parameter, value in sources.items():
            child.addParameterSources(parameter, [value])
        model.addChildAlgorithm(child)
    processing.run(model, inputs)
    assert column(inputs["PIPES"], "opt_diam") == column(results["RESULT_PIPES"], "opt_diam")


def test_a_users_zone_field_survives_a_run_on_a_layer_that_was_written_back(results):
    layers = village([row | {"zone": "north"} for row in pipe_rows()])
    run("writeback", **results, **layers, SAVE=True)
    ran = run("simulate", **layers)
    assert (ran.pipes("zone_in")["RA"], ran.pipes("zone")["RA"]) == ("north", "R")
    assert "opt_dia_in" not in ran["OUTPUT_PIPES"].fields().names()


def test_a_wntr_layer_gets_its_diameter_in_metres(results):
    rows = [row | {"diameter": row["diameter"] / 1000} for row in pipe_rows(True)]
    target = village(renamed(rows, to_node="end_node_name"))["PIPES"]
    run(
        "writeback",
        RESULT_PIPES=results["RESULT_PIPES"],
        PIPES=target,
        OVERWRITE_DIAMETER=True,
        SAVE=True,
    )
    assert column(target, "diameter")["RA"] == column(target, "opt_diam")["RA"] / 1000


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        (node_rows(C=None), 'feature C, field "id": Layer "nodes" has no feature with this id'),
        (node_rows(E={"id": "C"}), "Duplicate id"),
        (node_rows(A={"pressure": 31.7}), 'field "pressure": The field holds values of your own'),
        (node_rows(A={"Margin": "wide"}), 'field "Margin": The field holds values of your own'),
        (node_rows(A={"opt_head": 3.0, "pressure": 31.7}), "set OVERWRITE_FIELDS"),
    ],
)
def test_a_fault_in_one_layer_leaves_both_unchanged(results, nodes, message):
    layers = village(nodes=nodes)
    before = state(layers)
    assert message in failure("writeback", **results, **layers)
    assert state(layers) == before


def test_own_fields_are_overwritten_on_request_if_they_can_hold_the_result(results):
    layers = village(nodes=node_rows(A={"pressure": 31.7}))
    run("writeback", **results, **layers, OVERWRITE_FIELDS=True, SAVE=True)
    assert column(layers["NODES"], "pressure") == column(results["RESULT_NODES"], "pressure")
    layers = village(nodes=node_rows(A={"pressure": 1}))
    before = state(layers)
    message = failure("writeback", **results, **layers, OVERWRITE_FIELDS=True)
    assert 'Its field "pressure" cannot hold' in message
    assert state(layers) == before


def test_a_users_own_cost_is_not_overwritten(results):
    layers = village(pipe_rows(RA={"opt_cost": 5.0}))
    assert 'field "opt_cost"' in failure("writeback", **results, **layers)


def test_a_second_result_replaces_the_first_unasked(results, on_disk):
    files = {name: on_disk(one) for name, one in village().items()}
    run("writeback", **results, **files)
    again = run("optimize", **files, CATALOG=catalog(), MIN_PRESSURE=40)
    run(
        "writeback", RESULT_PIPES=again["OUTPUT_PIPES"], RESULT_NODES=again["OUTPUT_NODES"], **files
    )
    assert column(files["PIPES"], "opt_price") == again.pipes("opt_price")
    assert again.pipes("opt_price") != column(results["RESULT_PIPES"], "opt_price")
    assert column(files["NODES"], "pressure") == pytest.approx(again.nodes("pressure"))


def test_a_read_only_layer_leaves_both_unchanged(results):
    layers = village()
    layers["NODES"].setReadOnly(True)
    before = state(layers)
    assert 'Layer "nodes" cannot be changed: It is read-only' in failure(
        "writeback", **results, **layers
    )
    assert state(layers) == before


def test_cancel_half_way_leaves_both_unchanged(results):
    layers, log = village(), Log()
    before = state(layers)
    layers["NODES"].attributeValueChanged.connect(lambda *_: log.cancel())
    assert run("writeback", log, **results, **layers).outputs == {}
    assert state(layers) == before


def test_a_save_that_fails_in_the_second_layer_restores_the_first(results, tmp_path):
    files = {name: save(one, tmp_path / f"{one.name()}.gpkg") for name, one in village().items()}
    database = sqlite3.connect(files["NODES"])
    database.execute(
        "CREATE TRIGGER guard BEFORE UPDATE ON nodes BEGIN SELECT RAISE(ABORT, 'no'); END"
    )
    database.close()
    before = state(files)
    assert "Nothing was changed" in failure(
        "writeback", **results, **files, OVERWRITE_DIAMETER=True
    )
    assert state(files) == before
    assert QgsVectorLayer(files["PIPES"]).isValid()


@pytest.mark.parametrize(
    ("field", "more", "mm"),
    [("diameter_in", {}, 25.4), ("diam_m", {}, 1000), ("diameter", {"end_node_name": "A"}, 1)],
)
def test_the_diameter_is_overwritten_in_the_unit_that_it_is_read_in(results, field, more, mm):
    rows = [{"id": name, field: size / mm, **more} for name, size in DIAMETERS.items()]
    pipes, sized = layer("pipes", "LineString", rows), results["RESULT_PIPES"]
    run("writeback", RESULT_PIPES=sized, PIPES=pipes, OVERWRITE_DIAMETER=True, SAVE=True)
    expected = {name: size / mm for name, size in column(sized, "opt_diam").items()}
    assert column(pipes, field) == pytest.approx(expected)
