"""An algorithm whose layers are all opened on the main thread."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...engine.arrays import Floats
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.units import Units
from ..base import Algorithm
from ..call import Call
from ..reading import schema
from ..reading.findings import Finding, Severity, announce
from ..reading.ground import Ground
from ..reading.heights import DEM_UNITS, Dem
from ..reading.table import Table, described_fields

_DEGREES_ACROSS = 2.0  # a network no wider than this is not drawn in metres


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


def state_fields(call: Call, tables: dict[str, Table]) -> None:
    for table in tables.values():
        if table.used:
            call.log(described_fields(table.name, table.used))
        for doubt in dict.fromkeys(table.choice.doubts):
            table.warn(None, *doubt)


def doubt_coordinates(table: Table, ground: Ground, lines: list[Floats], units: Units) -> None:
    """Distances decide everything here, so they must be in a known unit."""
    if ground.is_geodetic:
        return
    remedy = tr("Set the layer's CRS.")
    if ground.crs.isValid():
        text = tr("The coordinates of this layer or another do not fit its CRS.")
        table.error(None, "", text, remedy)
    elif np.ptp(np.vstack(lines), axis=0).max() < _DEGREES_ACROSS:
        table.error(None, "", tr("The layer has no CRS, and seems to be in degrees."), remedy)
    else:
        text = tr("The layer has no CRS. Its coordinates are taken as {unit}.")
        table.warn(None, "", text.format(unit=units.length_label), remedy)


def tell(call: Call, findings: list[Finding]) -> None:
    """Log them, and raise if there are errors. Check network cannot show where these lie."""
    announce([replace(finding, place=None) for finding in findings], call.log, call.warn)


def stop_at_errors(call: Call, findings: list[Finding]) -> None:
    call.checkpoint()
    if any(finding.severity is Severity.ERROR for finding in findings):
        tell(call, findings)
