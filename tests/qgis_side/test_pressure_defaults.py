import pytest
from qgis.core import QgsApplication, QgsProcessingContext
from qgis.gui import QgsGui, QgsProcessingGui

from support.layers import failure, layer, line, point, run
from support.village import village

NAMES = ("MIN_PRESSURE", "FIRE_PRESSURE")
PSI_PER_METRE = 0.4333 / 0.3048


def definition(name):
    registry = QgsApplication.processingRegistry()
    return registry.algorithmById("mainsizer:simulate").parameterDefinition(name)


def untouched(name, dialog):
    wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(definition(name), dialog)
    widget = wrapper.createWrappedWidget(QgsProcessingContext())
    value = wrapper.parameterValue()
    widget.deleteLater()
    return value


def required(fire_flow, **parameters):
    """The least pressure that A must have, in psi. The pipe is too wide to lose any head."""
    nodes = [
        {"id": "R", "elevation": 170.0, "demand": 0.0, "head": 170.0, "wkt": point(0, 0)},
        {"id": "A", "elevation": 9.0, "demand": 1.0, "fire_flow": fire_flow, "wkt": point(90, 0)},
    ]
    pipes = [{"id": "P", "diameter": 24.0, "wkt": line((0, 0), (90, 0))}]
    layers = {"PIPES": layer("p", "LineString", pipes), "NODES": layer("n", "Point", nodes)}
    ran = run("simulate", **layers, FLOW_UNITS=6, **parameters)
    return pytest.approx(ran.nodes("pressure")["A"] - ran.nodes("margin")["A"], abs=1e-3)


@pytest.mark.parametrize("way", ["script", "declared", "Standard", "Batch", "Modeler"])
def test_us_units_leave_the_default_pressures_in_metres(way):
    if way == "script":
        values = {}
    elif way == "declared":
        values = {name: definition(name).defaultValueForGui() for name in NAMES}
    else:
        values = {name: untouched(name, getattr(QgsProcessingGui, way)) for name in NAMES}
        assert not any(values.values())
    assert required(0.0, **values) == 20 * PSI_PER_METRE
    assert required(1.0, **values | {"MIN_PRESSURE": 5}) == 14 * PSI_PER_METRE


def test_a_number_that_is_given_is_in_psi():
    assert required(0.0, MIN_PRESSURE=20) == 20
    assert required(1.0, MIN_PRESSURE=5, FIRE_PRESSURE=14) == 14


@pytest.mark.parametrize("name", ["MIN_PRESSURE", "MAX_VELOCITY", "REFILL_FACTOR"])
@pytest.mark.parametrize("text", ["2,5", "2 m", "1_0"])
def test_text_that_is_no_number_never_becomes_the_default(name, text):
    assert f'({name}): "{text}" is not a number.' in failure(
        "simulate", **village(), **{name: text}
    )


@pytest.mark.parametrize("text", ["25.5", " 25.5 ", "+2.55E1"])
def test_a_number_may_come_as_text(text):
    assert required(0.0, MIN_PRESSURE=text) == 25.5
