"""Adds the provider to Processing, and takes it away again."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication, QgsMessageLog

from ..processing.provider import MainsizerProvider
from ..processing.runs import stop_all
from .dependencies import missing_packages
from .translator import qgis_language, use_language


class MainsizerPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: MainsizerProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        use_language(qgis_language())
        trouble = missing_packages()
        self._provider = MainsizerProvider(trouble)
        QgsApplication.processingRegistry().addProvider(self._provider)
        if trouble:
            QgsMessageLog.logMessage(trouble, "Mainsizer")
            if self._iface:
                self._iface.messageBar().pushCritical("Mainsizer", trouble)
            elif sys.stderr:
                sys.stderr.write(f"{trouble}\n")

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            stop_all()
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        use_language("en")
