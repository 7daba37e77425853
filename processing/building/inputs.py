"""An algorithm whose layers are all opened on the main thread."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...engine.errors import InputError
from ...engine.messages import tr
from ..base import Algorithm
from ..call import Call
from ..reading import schema
from ..reading.findings import Finding, Severity, announce
from ..reading.heights import DEM_UNITS, Dem
from ..reading.table import Table


class OpensLayersFirst(Algorithm):
    """`sources` has the vector inputs that are set, by parameter name."""

    sources: dict[str, Any]
    dem: Dem | None = None
    _failure: InputError | None = None

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        call = Call(self, parameters, context, feedback)
        names = [d.name() for d in self.parameterDefinitions() if d.type() == "source"]
        try:
            self.sources = {name: call.source(name) for name in names if call.is_set(name)}
            if call.is_set("DEM"):
                if (layer := call.get("RasterLayer", "DEM")) is None:
                    raise InputError(self.invalidRasterError(parameters, "DEM"))
                self.dem = Dem.of_layer(layer, DEM_UNITS[call.choice("DEM_UNITS")])
        except InputError as error:
            self._failure = error
        return super().prepareAlgorithm(parameters, context, feedback)

    def tables(
        self,
        call: Call,
        roles: Mapping[str, schema.Roles],
        field_parameters: Mapping[str, Mapping[str, str]],
        findings: list[Finding],
    ) -> dict[str, Table]:
        """`field_parameters` gives, by layer and role, the parameter that chooses the field."""
        if self._failure:
            raise self._failure
        call.feedback.setProgressText(tr("Reading the layers"))
        tables = {}
        for name, own in roles.items():
            if name in self.sources:
                parameters = field_parameters.get(name, {})
                chosen = {role: call.text(p) for role, p in parameters.items() if call.is_set(p)}
                tables[name] = Table(self.sources[name], own, findings, chosen)
                call.checkpoint()
        return tables


def tell(call: Call, findings: list[Finding]) -> None:
    """Log them, and raise if there are errors. Check network cannot show where these lie."""
    announce([replace(finding, place=None) for finding in findings], call.log, call.warn)


def stop_at_errors(call: Call, findings: list[Finding]) -> None:
    call.checkpoint()
    if any(finding.severity is Severity.ERROR for finding in findings):
        tell(call, findings)
