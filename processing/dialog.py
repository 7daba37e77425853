"""QGIS's own dialog, with headings among the advanced parameters."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import QLabel, QVBoxLayout, QWidget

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
