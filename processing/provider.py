"""The `mainsizer` provider."""

from __future__ import annotations

from functools import cache

from qgis.core import QgsProcessingProvider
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

    def loadAlgorithms(self) -> None:
        if self._trouble:
            return
        from .algorithms import ALGORITHMS

        for kind in ALGORITHMS:
            algorithm = kind()
            algorithm.provider_of_copies = lasting_provider()
            self.addAlgorithm(algorithm)


@cache
def lasting_provider() -> MainsizerProvider:
    """A twin that is never registered, and so never deleted.

    Each copy of an algorithm points to its provider, and QGIS deletes the registered one on
    unloading, while tasks, dialogs and models still hold their copies.
    """
    provider = MainsizerProvider()
    sip.transferto(provider, provider)
    return provider
