"""The units and head-loss formula that the layers are written in."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from statistics import median
from typing import Any

from qgis.core import QgsExpressionContextUtils

from ...engine.messages import tr
from ...engine.model.elements import HeadLoss
from ...engine.units import METRIC, UNITS_BY_NAME, Units
from .field_choice import readable_numbers
from .findings import Severity
from .schema import Tool, tool_of
from .table import Table

_FORMULAS = {
    "H": HeadLoss.HAZEN_WILLIAMS,
    "D": HeadLoss.DARCY_WEISBACH,
    "C": HeadLoss.CHEZY_MANNING,
}
_USUALLY_DARCY = (Tool.QGISRED, Tool.QWATER)
LEAST_HAZEN_WILLIAMS = 5.0
# WNTR's diameters are in m. A layer whose typical one is above this only shares its names.
_WIDEST_IN_WNTR = 3.0


@dataclass(frozen=True)
class ToolSettings:
    """What another plugin keeps in the project. A number that cannot be read is NaN."""

    units: str = ""
    formula: str = ""
    demand_multiplier: float = 1.0
    default_pattern: str = ""
    emitter_exponent: float = 0.5
    viscosity: float = 1.0


ProjectSettings = dict[Tool, ToolSettings]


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
    settings: ToolSettings = ToolSettings()

    def __str__(self) -> str:
        text = tr("Units: flow in {flow}, length in {length}, diameter in {diameter}. {formula}.")
        line = text.format(
            flow=self.stored.flow_label,
            length=self.stored.length_label,
            diameter=tr("inches") if self.stored.us else self.stored.diameter_label,
            formula=formula_names()[self.headloss],
        )
        if self.tool is Tool.NONE:
            return line
        return tr("The layers are in the form of {tool}.").format(tool=self.tool.label) + f" {line}"


def formula_names() -> list[str]:
    return ["Hazen-Williams", "Darcy-Weisbach", "Chezy-Manning"]


def project_settings(project: Any) -> ProjectSettings:
    if project is None:
        return {}
    scope = QgsExpressionContextUtils.projectScope(project)

    def text(name: str) -> str:
        return str(scope.variable(f"gusnet_{name}") or "").strip()

    def number(name: str) -> float:
        (value,) = readable_numbers([text(name) or getattr(ToolSettings, name)])
        return math.nan if value is None else value

    gusnet = ToolSettings(
        text("flow_unit"),
        text("headloss_formula"),
        number("demand_multiplier"),
        text("default_pattern"),
        number("emitter_exponent"),
        number("viscosity"),
    )
    red = [
        project.readEntry("QGISRed", name, "")[0] for name in ("project_units", "project_headloss")
    ]
    return {Tool.GUSNET: gusnet, Tool.QGISRED: ToolSettings(red[0], red[1])}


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
    if tool is Tool.WNTR:
        diameters = filter(None, readable_numbers(pipes.column(pipes.field_of.get("diameter"))))
        tool = Tool.NONE if median([*diameters] or [0.0]) > _WIDEST_IN_WNTR else tool
    settings = _usable_settings(pipes, tool, project)
    unit_name, formula_name = settings.units, settings.formula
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
    return Conventions(tool, units, stored_units(tool, units, layer_units), headloss, settings)


def _usable_settings(pipes: Table, tool: Tool, project: ProjectSettings) -> ToolSettings:
    """Also says what becomes of the tool's demand factors."""
    settings, gusnet = project.get(tool, ToolSettings()), project.get(Tool.GUSNET, ToolSettings())
    remedy = tr("If the demands do not include it, multiply them by it.")
    if not all(n > 0 for n in (settings.emitter_exponent, settings.viscosity)) or not (
        settings.demand_multiplier >= 0
    ):
        text = tr("Gusnet's demand multiplier, emitter exponent or viscosity cannot be used.")
        pipes.error(None, "", text, tr("Correct it in the project's variables."))
        return ToolSettings(settings.units, settings.formula)
    if settings.demand_multiplier != 1:
        text = tr("The demands are multiplied by {factor:g}, Gusnet's demand multiplier.")
        pipes.report(Severity.NOTE, None, "", text.format(factor=settings.demand_multiplier), "")
    elif tool is Tool.NONE and (gusnet.demand_multiplier != 1 or gusnet.default_pattern):
        text = tr(
            "The project has a demand multiplier or pattern of Gusnet's. It is not used, since "
            "the pipes are not in Gusnet's form."
        )
        pipes.warn(None, "", text, remedy)
    elif tool not in (Tool.NONE, Tool.GUSNET):
        text = tr("{tool} keeps any demand multiplier outside these layers, so none is used.")
        pipes.report(Severity.NOTE, None, "", text.format(tool=tool.label), remedy)
    return settings


def _is_too_smooth_for_c(pipes: Table) -> bool:
    numbers = [n for n in readable_numbers(pipes.values("roughness")) if n is not None]
    return bool(numbers) and max(numbers) <= LEAST_HAZEN_WILLIAMS
