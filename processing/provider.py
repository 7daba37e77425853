"""The `mainsizer` provider."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from typing import Any

from qgis.core import QgsApplication, QgsProcessingProvider, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon

from .about import icon_path, version


class MainsizerProvider(QgsProcessingProvider):
    """With `trouble`, a missing package, it offers no algorithms and says why."""

    def __init__(self, trouble: str = "") -> None:
        super().__init__()
        self._trouble = trouble

    def id(self) -> str:
        return "mainsizer"

    def name(self) -> str:
        return "Mainsizer"

    def versionInfo(self) -> str:
        return version()

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("mainsizer")

    def warningMessage(self) -> str:
        return self._trouble

    def load(self) -> bool:
        if not self._trouble:
            QgsProject.instance().layerWasAdded.connect(self._note_layer)
            QgsApplication.processingRegistry().providerAdded.connect(self._add_model)
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        if not self._trouble:
            # qgis_process deletes the project first, and an error here would abort it.
            with suppress(TypeError):
                QgsProject.instance().layerWasAdded.disconnect(self._note_layer)
            with suppress(TypeError):
                QgsApplication.processingRegistry().providerAdded.disconnect(self._add_model)

    def loadAlgorithms(self) -> None:
        if self._trouble:
            return
        from .algorithms import ALGORITHMS
        from .crs import make_lasting_crss

        make_lasting_crss()
        for kind in ALGORITHMS:
            algorithm = kind()
            algorithm.provider_of_copies = lasting_provider()
            self.addAlgorithm(algorithm)
        if QgsApplication.processingRegistry().providerById(self.id()) is self:
            self._add_model(self.id())

    def _add_model(self, provider_id: str) -> None:
        """A model finds its steps in the registry, so it waits until they are there."""
        from .sample_model import SampleModel

        if provider_id == self.id():
            model = SampleModel()
            model.provider_of_copies = lasting_provider()
            self.addAlgorithm(model)
            self.algorithmsLoaded.emit()

    def _note_layer(self, layer: Any) -> None:
        from .parameters.newest import note_arrival

        note_arrival(QgsProject.instance(), layer)


@cache
def lasting_provider() -> MainsizerProvider:
    """A twin that is never registered, and so never deleted.

    Each copy of an algorithm points to its provider, and QGIS deletes the registered one on
    unloading, while tasks, dialogs and models still hold their copies.
    """
    provider = MainsizerProvider()
    sip.transferto(provider, provider)
    return provider
