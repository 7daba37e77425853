"""The order of the parameters, and the real dialog."""

import pytest
from qgis import processing
from qgis.core import QgsApplication, QgsProcessingOutputLayerDefinition, QgsProject, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QLabel

from mainsizer.processing import base, compat
from mainsizer.processing.parameters.order import IN_VIEW, groups, places
from support.inp import MODEL
from support.layers import TEMPORARY, run


@pytest.fixture(autouse=True)
def project():
    QgsProject.instance().clear()
    yield QgsProject.instance()
    QgsProject.instance().clear()


def fresh(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"mainsizer:{name}")


def inputs(algorithm):
    return [d for d in algorithm.parameterDefinitions() if not d.isDestination()]


def in_view(name):
    algorithm = fresh(name)
    unseen = compat.ADVANCED | compat.HIDDEN
    return [d.name() for d in inputs(algorithm) if not d.flags() & unseen]


@pytest.mark.parametrize("name", IN_VIEW)
def test_every_parameter_has_its_place(name):
    algorithm = fresh(name)
    assert [d.name() for d in inputs(algorithm)] == list(places(algorithm)), (
        "Give each new parameter a place in processing/parameters/order.py"
    )
    assert in_view(name) == IN_VIEW[name].split()
    assert len(in_view(name)) <= 14


@pytest.mark.parametrize("name", IN_VIEW)
def test_arranging_changes_nothing_but_the_place(name, monkeypatch):
    def described(algorithm):
        parameters = {
            d.name(): d.toVariantMap() | {"flags": int(d.flags() | compat.ADVANCED)}
            for d in algorithm.parameterDefinitions()
        }
        return parameters, sorted((d.name(), d.type()) for d in algorithm.outputDefinitions())

    arranged = described(fresh(name))
    monkeypatch.setattr(base, "arrange", lambda algorithm: None)
    assert described(fresh(name)) == arranged


def test_no_parameter_of_a_deleted_algorithm_stands_in_for_a_later_one():
    earlier = []
    for name in [*IN_VIEW] * 3:
        algorithm = fresh(name)
        parameters = algorithm.parameterDefinitions()
        assert [d.typeName() for d in parameters] == [d.type() for d in parameters]
        sip.delete(algorithm)  # as a task or a dialog does
        earlier += parameters
        assert all(map(sip.isdeleted, earlier))


def test_everyday_settings_are_in_view_and_research_comes_last():
    assert {"DEM", "MIN_DIAMETER", "FIRE_PRESSURE", "DEFAULT_ACTION"} <= {*in_view("optimize")}
    names = list(places(fresh("optimize")))
    assert names.index("PATTERN") < 20
    assert names[names.index("METHOD") - 1].endswith("_FIELD")
    assert names[-1] == "RELINKING"


def test_a_layer_that_the_dialog_fills_in_comes_into_view(project):
    assert "VALVES" not in in_view("optimize")
    project.addMapLayer(run("examplenetwork", EXAMPLE=2, OUTPUT_VALVES=TEMPORARY)["OUTPUT_VALVES"])
    assert "VALVES" in in_view("optimize")


def test_build_network_offers_the_streets_and_the_dem(project, tmp_path):
    wanted = {"OUTPUT_STREETS": TEMPORARY, "OUTPUT_DEM": str(tmp_path / "dem.tif")}
    village = run("examplenetwork", EXAMPLE=4, **wanted)
    project.addMapLayer(run("examplenetwork")["OUTPUT_PIPES"])
    streets = project.addMapLayer(village["OUTPUT_STREETS"])
    dem = project.addMapLayer(QgsRasterLayer(village["OUTPUT_DEM"]))
    build, optimize = fresh("buildnetwork"), fresh("optimize")
    offered = {d.name(): d.defaultValueForGui() for d in inputs(build)}
    assert (offered["LINES"], offered["DEM"]) == (streets.id(), dem.id())
    assert not optimize.parameterDefinition("DEM").defaultValueForGui()


@pytest.fixture
def dialog(qgis_iface, monkeypatch):
    # The stand-in for the desktop's interface has no browser.
    monkeypatch.setattr("processing.gui.ParametersPanel.iface", None)
    opened = fresh("optimize").createCustomParametersWidget(None)
    yield opened
    opened.deleteLater()


def test_a_dialog_starts_with_the_units_that_its_nodes_state(project, tmp_path, request):
    (file := tmp_path / "model.inp").write_text(MODEL)
    project.addMapLayer(run("importinp", INP=str(file), FLOW_UNITS=6)["OUTPUT_NODES"])
    wrappers = request.getfixturevalue("dialog").mainWidget().wrappers
    assert wrappers["FLOW_UNITS"].parameterValue() == 6
    assert fresh("importinp").parameterDefinition("FLOW_UNITS").defaultValueForGui() == 0
    project.addMapLayer(run("examplenetwork")["OUTPUT_NODES"])
    assert fresh("optimize").parameterDefinition("FLOW_UNITS").defaultValueForGui() == 0


def test_a_loaded_example_is_not_silently_read_in_other_units(project):
    opened = QgsProcessingOutputLayerDefinition(TEMPORARY, project)
    wanted = {"EXAMPLE": 5, "OUTPUT_PIPES": opened, "OUTPUT_NODES": opened}
    made = processing.runAndLoadResults("mainsizer:examplenetwork", wanted)
    layers = {name: made[f"OUTPUT_{name}"] for name in ("PIPES", "NODES")}
    words = "The field's alias says L/s, but it is read in m³/h"
    assert words in run("simulate", **layers, FLOW_UNITS=3).warnings
    assert "alias" not in run("simulate", **layers).warnings


def test_each_group_has_its_heading_above_its_first_parameter(dialog):
    for name, heading in (("PUMPS", "Pumps, valves and the period"), ("METHOD", [*groups()][-1])):
        label = dialog.mainWidget().wrappers[name].wrappedLabel()
        texts = [one.text() for one in label.parentWidget().findChildren(QLabel)]
        assert texts == [heading, label.text()]
