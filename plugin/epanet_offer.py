"""The message that EPANET is missing, with the buttons that install it."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QFileDialog, QPushButton

from ..engine.errors import MissingDependencyError
from ..engine.inp.library import library
from ..engine.messages import tr
from ..processing.algorithms.installepanet import file_filter


class _LastError(QgsProcessingFeedback):
    text = ""

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.text = error


class EpanetOffer:
    def __init__(self, bar: Any) -> None:
        self._bar = bar
        self._message: Any = None

    def show_if_missing(self, text: str = "") -> None:
        try:
            library()
        except MissingDependencyError:
            self._show(text or tr("The final check, INP files and periods need EPANET."))

    def withdraw(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._bar.popWidget(self._message)
        self._message = None

    def _show(self, text: str) -> None:
        self._message = self._bar.createMessage("Mainsizer", html.escape(text, quote=False))
        for label, action in (
            (tr("Download EPANET"), lambda: self._install("")),
            (tr("Install from a file…"), self._choose),
        ):
            button = QPushButton(label)
            button.clicked.connect(action)
            self._message.layout().addWidget(button)
        self._bar.pushWidget(self._message, Qgis.MessageLevel.Warning, 0)

    def _choose(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self._bar, tr("Install EPANET"), "", file_filter())
        if path:
            self._install(path)

    def _install(self, path: str) -> None:
        self.withdraw()
        algorithm = QgsApplication.processingRegistry().algorithmById("mainsizer:installepanet")
        context, feedback = QgsProcessingContext(), _LastError()
        task = QgsProcessingAlgRunnerTask(algorithm, {"FILE": path}, context, feedback)
        # The task does not own the context or the feedback, so its slot keeps them.
        task.executed.connect(lambda done, _, kept=context: self._ended(done, feedback.text))
        QgsApplication.taskManager().addTask(task)

    def _ended(self, succeeded: bool, error: str) -> None:
        if succeeded:
            self._bar.pushSuccess("Mainsizer", tr("EPANET is ready."))
        elif error:
            self.show_if_missing(error)
