"""QGIS's own dialog, with headings among the advanced parameters and safer number boxes."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QDoubleSpinBox, QLabel, QVBoxLayout, QWidget

from .parameters.order import places

_HEADING_STYLE = "font-weight: bold; margin-top: 12px; border-bottom: 1px solid palette(mid)"


def grouped_dialog(algorithm: Any, parent: Any) -> Any:
    """None leaves it to QGIS, whose dialog has the same order."""
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
    except ImportError:
        return None
    # A dialog owns its algorithm, and the caller keeps this one.
    dialog = AlgorithmDialog(algorithm.create(), parent=parent and parent.window())
    wrappers = getattr(dialog.mainWidget(), "wrappers", {})
    last = ""
    for name, heading in places(algorithm).items():
        if heading != last and (wrapper := wrappers.get(name)):
            _put_heading(heading, wrapper.wrappedLabel() or wrapper.wrappedWidget())
            last = heading
    for box in dialog.findChildren(QAbstractSpinBox):
        _type_over_not_set(box)
        _step_from_zero(box)
    return dialog


def _put_heading(text: str, above: Any) -> None:
    """The two share one cell of the layout, which cannot insert a row."""
    cell, label = QWidget(), QLabel(text)
    label.setStyleSheet(_HEADING_STYLE)
    above.parentWidget().layout().replaceWidget(above, cell)
    column = QVBoxLayout(cell)
    column.setContentsMargins(0, 0, 0, 0)
    column.addWidget(label)
    column.addWidget(above)


class _SelectBeforeTyping(QObject):
    def eventFilter(self, box: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.KeyPress and box.text() == box.specialValueText():
            box.selectAll()
        return False


def _type_over_not_set(box: Any) -> None:
    """QGIS 3.22 makes "Not set25" of a click and two keys, and then drops it without a word."""
    if box.specialValueText():
        box.installEventFilter(_SelectBeforeTyping(box))


def _step_from_zero(box: Any) -> None:
    """A box with no lower limit keeps "Not set" at minus a billion, and would step from there."""
    if not isinstance(box, QDoubleSpinBox) or box.minimum() > -1e8:
        return

    def leave_not_set(value: float) -> None:
        if box.minimum() < value < box.minimum() / 2:
            box.setValue(0.0)

    box.valueChanged.connect(leave_not_set)
