"""Pipes and nodes from streets, sources, a DEM and consumers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterRasterLayer

from ...engine.messages import tr
from .. import compat
from ..base import Algorithm
from ..building import consumers, hydrants, layers, sources, streets
from ..building.builder import Builder
from ..building.inputs import read_dem, read_tables, tell
from ..building.service import define_service_outputs
from ..call import Call
from ..figures import figure
from ..parameters.form import Form
from ..parameters.network import define_flow_units
from ..reading.findings import Finding
from ..reading.heights import DEM_UNITS
from ..writing.outputs import write_outputs

_READERS = {"LINES": streets, "SOURCES": sources, "CONSUMERS": consumers}


class BuildNetwork(Algorithm):
    def displayName(self) -> str:
        return tr("Build network from streets")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Turns streets, sources, a DEM and consumers into pipes and nodes that are ready "
                "for Optimize pipe sizes."
            ),
            tr(
                "Lines are joined where they cross or touch, but a <b>bridge</b> only at its ends. "
                "Nodes are added at high and low points and along long runs. Each consumer's "
                "demand goes to the two nodes of the nearest pipe."
            ),
            tr(
                "Give a source's <b>lowest</b> water level above the datum. With a top level too, "
                "it becomes a tank. Fields named head, BWL, TWL, persons or population are found "
                "without being chosen."
            ),
            tr(
                "The <b>branched</b> layout keeps only what it takes to pass every consumer. It "
                "has no loops, so one burst cuts off all that lies beyond it."
            ),
        ]

    def define(self, form: Form) -> None:
        form.layer("LINES", tr("Streets or routes"), [compat.LINES])
        form.layer("SOURCES", tr("Sources"), [compat.POINTS])
        form.field("SOURCE_HEAD_FIELD", tr("Source field: lowest water level"), "SOURCES")
        form.add(QgsProcessingParameterRasterLayer("DEM", tr("Elevation model (DEM)")))
        consumers.define_consumers(form)
        layouts = [tr("Along every line"), tr("Branched: the shortest that reaches all consumers")]
        form.choice("LAYOUT", tr("Layout"), layouts)
        consumers.define_demand_details(form)
        more = form.advanced
        more.field("SOURCE_TOP_FIELD", tr("Source field: top water level"), "SOURCES")
        more.layer("HYDRANTS", tr("Hydrants"), [compat.POINTS], optional=True)
        more.number("HYDRANT_SPACING", tr("Add hydrants at a spacing of (m)"), least=10.0)
        more.number("FIRE_FLOW", tr("Fire flow of a hydrant (L/s)"), 10.0)
        more.field("BRIDGE_FIELD", tr("Line field: joins only at its ends"), "LINES")
        more.field("STREET_FIELD", tr("Line field: street name"), "LINES")
        more.flag("GROUP_BY_STREET", tr("One size for each street"))
        more.number("SNAP_TOLERANCE", tr("Snapping tolerance (m)"), 1.0, least=0.001, most=100.0)
        more.number("MAX_LENGTH", tr("Longest pipe (m)"), 200.0, least=5.0)
        more.number("RELIEF", tr("Add a node at a crest or dip of more than (m)"), 1.0, least=0.1)
        more.choice("DEM_UNITS", tr("Unit of the DEM's heights"), [tr("Automatic"), *DEM_UNITS[1:]])
        define_flow_units(more)
        form.sink("OUTPUT_PIPES", tr("Pipes"), compat.LINES)
        form.sink("OUTPUT_NODES", tr("Nodes"), compat.POINTS)
        define_service_outputs(form)
        form.sink("OUTPUT_PROBLEMS", tr("Data problems"), compat.POINTS, by_default=False)

    def execute(self, call: Call) -> dict[str, Any]:
        findings: list[Finding] = []
        roles = {name: reader.ROLES for name, reader in _READERS.items()}
        chosen = {name: reader.FIELD_PARAMETERS for name, reader in _READERS.items()}
        tables = read_tables(call, roles | {"HYDRANTS": hydrants.ROLES}, chosen, findings)
        built = Builder(call, tables, read_dem(call), findings)
        grouped, units = call.flag("GROUP_BY_STREET"), built.units
        if grouped and not any(built.streets.names):
            text, remedy = tr("No street has a name, so none is a group."), tr("Set STREET_FIELD.")
            tables["LINES"].warn(None, "", text, remedy)
        tell(call, findings)
        self._log_result(call, built)
        outputs = {
            "OUTPUT_PIPES": layers.pipe_layer(built, grouped),
            "OUTPUT_NODES": layers.node_layer(built),
            "OUTPUT_PROBLEMS": layers.doubt_layer(findings, built.ground),
        }
        if call.is_set("OUTPUT_CONSUMERS"):
            ids = built.node_ids, built.pipe_ids
            outputs["OUTPUT_CONSUMERS"] = built.service.layer(built.ground, units, *ids)
        return write_outputs(call, outputs) | {
            "TOTAL_DEMAND": float(built.demands.sum() / units.flow),
            "FAR_CONSUMERS": int(built.service.is_far.sum()),
        }

    @staticmethod
    def _log_result(call: Call, built: Builder) -> None:
        units, plan = built.units, built.plan
        built.consumers.log_total(built.demands.sum(), units)
        text = tr("Pipes: {pipes}, {length} {unit} in all. Nodes: {nodes}. Hydrants: {hydrants}.")
        call.log(
            text.format(
                pipes=len(plan.pipes),
                length=figure(sum(pipe.length for pipe in plan.pipes) / units.length, 0),
                unit=units.length_label,
                nodes=len(plan.nodes),
                hydrants=(built.fire_flows > 0).sum(),
            )
        )
        if call.choice("FLOW_UNITS"):
            text = tr("Choose the flow units {unit} in Optimize pipe sizes too.")
            call.log(text.format(unit=units.flow_label))
