"""The units and head-loss formula that the layers are written in."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from qgis.core import QgsExpressionContextUtils

from ...engine.messages import tr
from ...engine.model.elements import HeadLoss
from ...engine.units import METRIC, UNITS_BY_NAME, Units
from .schema import Tool, tool_of
from .table import Table
from .values import NumberColumn, UnreadableError

_FORMULAS = {
    "H": HeadLoss.HAZEN_WILLIAMS,
    "D": HeadLoss.DARCY_WEISBACH,
    "C": HeadLoss.CHEZY_MANNING,
}
_USUALLY_DARCY = (Tool.QGISRED, Tool.QWATER)
LEAST_HAZEN_WILLIAMS = 5.0

ProjectSettings = dict[Tool, tuple[str, str]]


class LayerUnits(IntEnum):
    AUTOMATIC = 0
    AS_FLOW_UNITS = 1
    SI = 2


class PureSi(Units):
    """WNTR's layers: metres and watts for everything."""

    diameter = power = wall_roughness = 1.0
    diameter_label = "m"


PURE_SI = PureSi("CMS", "m³/s", 1.0)


@dataclass(frozen=True)
class Conventions:
    """`units` hold for the limits, the catalog and the results; `stored` for the layers."""

    tool: Tool
    units: Units
    stored: Units
    headloss: HeadLoss

    def __str__(self) -> str:
        text = tr("Units: flow in {flow}, length in {length}, diameter in {diameter}. {formula}.")
        line = text.format(
            flow=self.stored.flow_label,
            length=self.stored.length_label,
            diameter=self.stored.diameter_label,
            formula=formula_names()[self.headloss],
        )
        if self.tool is Tool.NONE:
            return line
        return tr("The layers are in the form of {tool}.").format(tool=self.tool.label) + f" {line}"


def formula_names() -> list[str]:
    return ["Hazen-Williams", "Darcy-Weisbach", "Chezy-Manning"]


def project_settings(project: Any) -> ProjectSettings:
    """The flow units and formula that other plugins keep in the project."""
    if project is None:
        return {}
    scope = QgsExpressionContextUtils.projectScope(project)
    names = ("gusnet_flow_unit", "gusnet_headloss_formula")
    units, formula = (str(scope.variable(name) or "") for name in names)
    red = [
        project.readEntry("QGISRed", name, "")[0] for name in ("project_units", "project_headloss")
    ]
    return {Tool.GUSNET: (units, formula), Tool.QGISRED: (red[0], red[1])}


def stored_units(tool: Tool, units: Units, layer_units: LayerUnits) -> Units:
    automatic = layer_units is LayerUnits.AUTOMATIC
    return PURE_SI if layer_units is LayerUnits.SI or (automatic and tool is Tool.WNTR) else units


def resolve(
    pipes: Table,
    units: Units,
    headloss: HeadLoss,
    layer_units: LayerUnits,
    project: ProjectSettings,
) -> Conventions:
    """What the project says of another tool's layers replaces parameters left at their default."""
    tool = tool_of(pipes.fields.names())
    unit_name, formula_name = project.get(tool, ("", ""))
    known_units = UNITS_BY_NAME.get(unit_name.upper())
    known_formula = _FORMULAS.get(formula_name[:1].upper())
    if known_units and units is METRIC and layer_units is LayerUnits.AUTOMATIC:
        units = known_units
    if headloss is HeadLoss.HAZEN_WILLIAMS:
        if known_formula is not None:
            headloss = known_formula
        elif tool in _USUALLY_DARCY and _is_too_smooth_for_c(pipes):
            headloss = HeadLoss.DARCY_WEISBACH
            text = tr("These values are taken as Darcy-Weisbach roughness, as is usual in {tool}.")
            pipes.warn(
                None, "roughness", text.format(tool=tool.label), tr("Set the head-loss formula.")
            )
    if known_units not in (None, units) or known_formula not in (None, headloss):
        text = tr("The project gives {settings} for these layers, but the parameters are used.")
        text = text.format(settings=f"{unit_name} {formula_name}".strip())
        pipes.warn(None, "", text, tr("Check the flow units and the head-loss formula."))
    return Conventions(tool, units, stored_units(tool, units, layer_units), headloss)


def _is_too_smooth_for_c(pipes: Table) -> bool:
    values = pipes.values("roughness")
    column = NumberColumn(values)
    try:
        numbers = [number for number in map(column.read, values) if number is not None]
    except UnreadableError:
        return False
    return bool(numbers) and max(numbers) <= LEAST_HAZEN_WILLIAMS
