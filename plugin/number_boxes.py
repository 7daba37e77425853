"""Mends the "Not set" number boxes of our algorithms: in a dialog, a batch or the modeler.

QGIS builds the last two with no hook for a plugin, and a batch adds boxes as it grows. So a box
is mended when it first takes the focus.
"""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QApplication, QDoubleSpinBox

_MENDED = "mainsizerMended"


def watch_number_boxes() -> None:
    QApplication.instance().focusChanged.connect(_mend)


def stop_watching_number_boxes() -> None:
    QApplication.instance().focusChanged.disconnect(_mend)


def _mend(_left: Any, box: Any) -> None:
    is_optional = isinstance(box, QAbstractSpinBox) and box.specialValueText()
    if is_optional and not box.property(_MENDED) and _is_ours(box.window()):
        box.setProperty(_MENDED, True)
        box.installEventFilter(_SelectBeforeTyping(box))
        _step_from_zero(box)


def _is_ours(window: Any) -> bool:
    is_modeler = window.objectName() == "ModelerParametersDialog"
    if not (is_modeler or window.inherits("QgsProcessingAlgorithmDialogBase")):
        return False
    algorithm = window.algorithm()
    return algorithm is not None and algorithm.id().startswith("mainsizer:")


class _SelectBeforeTyping(QObject):
    """QGIS 3.22 makes "Not set25" of a click and two keys, and then drops it without a word."""

    def eventFilter(self, box: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.KeyPress and box.text() == box.specialValueText():
            box.selectAll()
        return False


def _step_from_zero(box: Any) -> None:
    """A box with no lower limit keeps "Not set" at minus a billion, and would step from there."""
    if not isinstance(box, QDoubleSpinBox) or box.minimum() > -1e8:
        return

    def leave_not_set(value: float) -> None:
        if box.minimum() < value < box.minimum() / 2:
            box.setValue(0.0)

    box.valueChanged.connect(leave_not_set)
