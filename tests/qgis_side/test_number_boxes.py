"""Optional numbers in the real dialog, batch dialog and modeler's dialog."""

import pytest
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit

from mainsizer.processing import compat


def single(algorithm, name):
    window = algorithm.createCustomParametersWidget(None)
    wrapper = window.mainWidget().wrappers[name]
    return window, wrapper.wrappedWidget(), wrapper.parameterValue


def batch(algorithm, name):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    window = BatchAlgorithmDialog(algorithm)
    panel = window.mainWidget()
    panel.addRow()
    wrapper = panel.wrappers[1][panel.parameter_to_column[name]]
    return window, wrapper.wrappedWidget(), wrapper.parameterValue


def modeler(algorithm, name):
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    window = ModelerParametersDialog(algorithm, QgsProcessingModelAlgorithm())
    box = window.widget.widget.wrappers[name].findChild(QAbstractSpinBox)
    return window, box, lambda: window.createAlgorithm().parameterSources()[name][0].staticValue()


@pytest.fixture(params=[single, batch, modeler])
def focused(request, monkeypatch):
    """Gives a parameter's box with the focus in it, and a reader of its value."""
    # The stand-in for the desktop's interface has no browser and no style sheet.
    for module in ("gui.ParametersPanel", "gui.BatchPanel", "modeler.ModelerParametersDialog"):
        monkeypatch.setattr(f"processing.{module}.iface", None)
    windows = []

    def focus(name):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("mainsizer:tradeoff")
        window, box, value = request.param(algorithm, name)
        windows.append(window)
        window.show()
        QApplication.setActiveWindow(window)
        box.setFocus()
        return box, lambda: compat.plain(value())

    yield focus
    for window in windows:
        window.hide()
        window.deleteLater()


def test_the_arrows_of_the_minimum_pressure_start_at_zero(focused):
    box, value = focused("MIN_PRESSURE")
    QTest.keyClick(box, Qt.Key.Key_Down)
    assert value() is None
    QTest.keyClick(box, Qt.Key.Key_Up)
    first = value()
    assert first in (0, 1)  # QGIS 3.44 takes its own step from zero
    QTest.keyClick(box, Qt.Key.Key_Up)
    assert value() == first + 1
    box.setValue(-3)
    assert value() == -3
    box.clear()
    assert value() is None


@pytest.mark.parametrize("name", ["MIN_PRESSURE", "MIN_DIAMETER", "DESIGN_NUMBER"])
def test_a_number_typed_after_not_set_is_kept(focused, name):
    box, value = focused(name)
    assert value() is None
    box.findChild(QLineEdit).setCursorPosition(len(box.text()))
    QTest.keyClicks(box, "12")
    box.interpretText()
    assert value() == 12


def test_no_default_changes_its_meaning_with_the_flow_units():
    """A label such as "(m or psi)" marks a number whose unit follows them."""
    provider = QgsApplication.processingRegistry().providerById("mainsizer")
    offered = {
        (definition.name(), compat.plain(definition.defaultValueForGui()))
        for algorithm in provider.algorithms()
        for definition in algorithm.parameterDefinitions()
        if definition.type() == "number" and " or " in definition.description().partition("(")[2]
    }
    assert {"FIRE_PRESSURE", "MIN_DIAMETER", "BREAK_PRESSURE"} <= {name for name, _ in offered}
    # This one is below the range of its box, which then shows "Not set".
    assert {pair for pair in offered if pair[1] is not None} == {("MIN_PRESSURE", -1e12)}
