"""The shipped model, as an algorithm of the toolbox."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingModelAlgorithm
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .about import ROOT, icon_path
from .manual import help_url
from .parameters.likely import likely_layer

_FILE = ROOT / "models" / "check-size-export.model3"


class SampleModel(QgsProcessingModelAlgorithm):
    provider_of_copies: Any = None
    _is_copy = False

    def name(self) -> str:
        return "checksizeexport"

    def displayName(self) -> str:
        return tr("Check, size and export (sample model)")

    def group(self) -> str:
        return ""

    def groupId(self) -> str:
        return ""

    def shortDescription(self) -> str:
        return tr(
            "Checks the layers, optimizes them, picks the nodes with little margin and exports an "
            "EPANET file. The layers must be in L/s, with Hazen-Williams roughness."
        )

    def shortHelpString(self) -> str:
        text = tr("To adapt it, open {path} in the model designer and save a copy.")
        return f"{self.shortDescription()}\n{text.format(path=_FILE)}"

    def helpUrl(self) -> str:
        return help_url(self.name())

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("mainsizer")

    def createInstance(self) -> SampleModel:
        copy = SampleModel()
        copy.provider_of_copies, copy._is_copy = self.provider_of_copies, True
        return copy

    def initAlgorithm(self, configuration: Any = None) -> None:
        if self._is_copy and self.provider_of_copies is not None:
            self.setProvider(self.provider_of_copies)
        self.fromFile(str(_FILE))
        for name, label in _labels().items():
            if parameter := self.parameterDefinition(name):
                parameter.setDescription(label)
                if layer := likely_layer(name):
                    parameter.setGuiDefaultValueOverride(layer)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        """QGIS names each layer after its output, and "Pipes" would pass for the input."""
        names = {name.partition(":")[2]: label for name, label in _labels().items() if ":" in name}
        for layer, details in context.layersToLoadOnCompletion().items():
            if details.name in names:
                context.layerToLoadOnCompletionDetails(layer).name = names[details.name]
        return {}


def _labels() -> dict[str, str]:
    """A model file has one language."""
    return {
        "PIPES": tr("Pipes"),
        "NODES": tr("Nodes"),
        "CATALOG": tr("Catalog"),
        "MIN_PRESSURE": tr("Minimum pressure (m)"),
        "MARGIN": tr("Pick nodes with a margin below (m)"),
        "check:Problems": tr("Data problems"),
        "optimize:Pipes": tr("Sized pipes"),
        "optimize:Nodes": tr("Node pressures"),
        "optimize:Report": tr("Report"),
        "pick:Tight": tr("Nodes with little margin"),
        "export:INP": tr("EPANET file"),
    }
