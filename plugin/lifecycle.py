"""Adds the provider to Processing, and takes it away again."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication, QgsMessageLog

from ..processing.profile import epanet_folder
from ..processing.provider import MainsizerProvider
from ..processing.runs import stop_all
from .dependencies import missing_packages
from .number_boxes import stop_watching_number_boxes, watch_number_boxes
from .translator import follow_qgis_locale, qgis_language, use_language


class MainsizerPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: MainsizerProvider | None = None
        self._offer: Any = None

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        use_language(qgis_language())
        follow_qgis_locale()
        trouble = missing_packages()
        self._provider = MainsizerProvider(trouble)
        QgsApplication.processingRegistry().addProvider(self._provider)
        if trouble:
            QgsMessageLog.logMessage(trouble, "Mainsizer")
            if self._iface:
                self._iface.messageBar().pushCritical("Mainsizer", trouble)
            elif sys.stderr:
                sys.stderr.write(f"{trouble}\n")
        else:
            from ..engine.inp.library import look_in  # which needs numpy

            look_in(epanet_folder())

    def initGui(self) -> None:
        self.initProcessing()
        is_working = self._provider is not None and not self._provider.warningMessage()
        if is_working and self._iface and self._offer is None:
            from .epanet_offer import EpanetOffer  # which needs numpy

            self._offer = EpanetOffer(self._iface.messageBar())
            self._offer.show_if_missing()
            watch_number_boxes()

    def unload(self) -> None:
        if self._offer is not None:
            stop_watching_number_boxes()
            self._offer.withdraw()
            self._offer = None
        if self._provider is not None:
            stop_all()
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        use_language("en")
