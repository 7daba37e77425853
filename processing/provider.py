"""The `mainsizer` provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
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

    def loadAlgorithms(self) -> None:
        if self._trouble:
            return
        from .algorithms import ALGORITHMS

        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
