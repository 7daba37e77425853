"""A short way to define an algorithm's parameters and outputs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from .. import compat
from .likely import likely_dem, likely_layer, offer_stated_units


class Form:
    """What is defined through `advanced` goes under the dialog's advanced parameters.

    In the long dialogs, `order` has the last word on that.
    """

    def __init__(self, algorithm: Any, is_advanced: bool = False) -> None:
        self._algorithm, self._is_advanced = algorithm, is_advanced

    @property
    def advanced(self) -> Form:
        return Form(self._algorithm, True)

    def add(self, parameter: Any, tip: str = "") -> None:
        if self._is_advanced:
            parameter.setFlags(parameter.flags() | compat.ADVANCED)
        if parameter.type() in ("source", "vector") and (layer := likely_layer(parameter.name())):
            parameter.setGuiDefaultValueOverride(layer)
        # An optional DEM stays empty: it would fill missing elevations unasked.
        is_needed_dem = parameter.name() == "DEM" and not parameter.checkValueIsAcceptable(None)
        if is_needed_dem and (layer := likely_dem()):
            parameter.setGuiDefaultValueOverride(layer)
        if parameter.name() == "FLOW_UNITS" and self._algorithm.parameterDefinition("NODES"):
            offer_stated_units(parameter)
        parameter.setHelp(tip)
        self._algorithm.addParameter(parameter)

    def layer(
        self, name: str, label: str, kinds: list[Any], optional: bool = False, tip: str = ""
    ) -> None:
        self.add(QgsProcessingParameterFeatureSource(name, label, kinds, optional=optional), tip)

    def field(self, name: str, label: str, layer: str) -> None:
        self.add(QgsProcessingParameterField(name, label, None, layer, optional=True))

    def number(
        self,
        name: str,
        label: str,
        default: float | None = None,
        least: float | None = 0.0,
        most: float | None = None,
        tip: str = "",
    ) -> None:
        """Optional if it has no default."""
        parameter = QgsProcessingParameterNumber(
            name, label, compat.DOUBLE, default, default is None
        )
        parameter.setMetadata({"widget_wrapper": {"decimals": 3}})
        if least is not None:
            parameter.setMinimum(least)
        if most is not None:
            parameter.setMaximum(most)
        self.add(parameter, tip)

    def count(
        self,
        name: str,
        label: str,
        default: int | None = None,
        least: int = 0,
        tip: str = "",
        most: int = compat.LARGEST_INTEGER,
    ) -> None:
        optional = default is None
        self.add(
            QgsProcessingParameterNumber(
                name, label, compat.INTEGER, default, optional, least, most
            ),
            tip,
        )

    def choice(
        self, name: str, label: str, options: Sequence[str], default: int = 0, tip: str = ""
    ) -> None:
        self.add(QgsProcessingParameterEnum(name, label, list(options), False, int(default)), tip)

    def choices(self, name: str, label: str, options: Sequence[str], default: list[int]) -> None:
        self.add(
            QgsProcessingParameterEnum(
                name, label, list(options), True, default or None, not default
            )
        )

    def flag(self, name: str, label: str, default: bool = False, tip: str = "") -> None:
        self.add(QgsProcessingParameterBoolean(name, label, default), tip)

    def sink(self, name: str, label: str, kind: Any, by_default: bool = True) -> None:
        self.add(QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default))

    def file_output(
        self, name: str, label: str, pattern: str, optional: bool = True, by_default: bool = True
    ) -> None:
        self.add(
            QgsProcessingParameterFileDestination(name, label, pattern, None, optional, by_default)
        )

    def number_output(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputNumber(name, label))

    def flag_output(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputBoolean(name, label))

    def output(self, definition: Any) -> None:
        self._algorithm.addOutput(definition)
