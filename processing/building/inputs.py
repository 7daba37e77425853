"""The layers of a build or an allocation, and what is said of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...engine.arrays import Floats
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.units import Units
from .. import compat
from ..call import Call
from ..reading import schema
from ..reading.findings import Finding, Severity, announce
from ..reading.ground import Ground
from ..reading.heights import DEM_UNITS, Dem
from ..reading.table import Table, described_fields
from .text_layers import drawn_source

_DEGREES_ACROSS = 2.0  # a network no wider than this is not drawn in metres


def read_tables(
    call: Call,
    roles: Mapping[str, schema.Roles],
    field_parameters: Mapping[str, Mapping[str, str]],
    findings: list[Finding],
) -> dict[str, Table]:
    """Those that are set. `field_parameters` gives, by layer and role, what chooses the field."""
    call.feedback.setProgressText(tr("Reading the layers"))
    tables, is_placed = {}, True
    for name in filter(call.is_set, roles):
        parameters = field_parameters.get(name, {})
        chosen = {role: call.text(p) for role, p in parameters.items() if call.is_set(p)}
        if name in schema.LAYERS:
            tables[name] = Table(call.source(name), roles[name], findings, chosen)
        else:
            source = drawn_source(call, name, roles[name], chosen.values(), findings)
            tables[name] = table = Table(source, roles[name], findings, chosen)
            if table.wkb_type == compat.WKB_NONE:
                remedy = tr("Give a layer, or a CSV with the columns x and y, lon and lat, or WKT.")
                table.error(None, "", tr("The table has no geometry."), remedy)
                is_placed = False
        call.checkpoint()
    if not is_placed:
        stop_at_errors(call, findings)
    return tables


def read_dem(call: Call) -> Dem:
    if (layer := call.get("RasterLayer", "DEM")) is None:
        raise InputError(call.algorithm.invalidRasterError(call.parameters, "DEM"))
    return Dem.of_layer(layer, DEM_UNITS[call.choice("DEM_UNITS")])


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
