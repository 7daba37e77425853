"""The demand of consumers, put on the nodes of an existing network."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.arrays import Bools, Floats
from ...engine.layout.demand import allocate
from ...engine.layout.routes import Route
from ...engine.messages import tr
from ...engine.model.elements import HeadLoss, NodeKind
from ...engine.units import Units
from .. import compat
from ..building import consumers
from ..building.inputs import OpensLayersFirst, stop_at_errors, tell
from ..building.service import Service, define_service_outputs
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..reading import schema
from ..reading.conventions import LayerUnits, resolve
from ..reading.field_choice import is_filled
from ..reading.findings import Finding
from ..reading.ground import Ground
from ..reading.survey import DEFAULT_TOLERANCE
from ..reading.table import Table, described_fields
from ..reading.topology import Site, Topology
from ..writing.annotated import annotated
from ..writing.outputs import Column, Layer, write_outputs

_NODE_LAYERS = ("NODES", "RESERVOIRS", "TANKS")
_FIELD_PARAMETERS = {
    "CONSUMERS": consumers.FIELD_PARAMETERS,
    "NODES": {"demand": "NODE_DEMAND_FIELD"},
}


class AllocateDemand(OpensLayersFirst):
    def displayName(self) -> str:
        return tr("Allocate demand to nodes")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Puts the demand of consumers on the nodes of an existing network."),
            tr(
                "Each consumer's demand goes to the two nodes of the nearest pipe, and the nearer "
                "takes more. Sources take none. The nodes keep their ids and fields, and the "
                "demand that they had is saved in prev_use."
            ),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        consumers.define_consumers(form)
        form.flag("ADD_TO_DEMAND", tr("Add to the present demands"))
        network.define_flow_units(form)
        consumers.define_demand_details(form)
        more = form.advanced
        more.field("NODE_DEMAND_FIELD", tr("Node field: {role}").format(role="demand"), "NODES")
        more.layer(
            "RESERVOIRS", tr("Reservoirs, if in a layer of their own"), [compat.POINTS], True
        )
        more.layer("TANKS", tr("Tanks, if in a layer of their own"), [compat.POINTS], True)
        more.number("SNAP_TOLERANCE", tr("Snapping tolerance (m)"), DEFAULT_TOLERANCE, least=0.001)
        network.define_layer_units(more)
        form.sink("OUTPUT_NODES", tr("Nodes"), compat.POINTS)
        define_service_outputs(form)

    def execute(self, call: Call) -> dict[str, Any]:
        findings: list[Finding] = []
        roles = {name: schema.LAYERS[name] for name in ("PIPES", *_NODE_LAYERS)}
        tables = self.tables(
            call, roles | {"CONSUMERS": consumers.ROLES}, _FIELD_PARAMETERS, findings
        )
        nodes, units, stored = tables["NODES"], *_units(call, tables["PIPES"])
        if any(map(is_filled, nodes.values("pattern"))):
            text = tr("Its factors multiply the new demands, on top of the peak factor.")
            nodes.warn(None, "pattern", text, tr("If they hold the peak, set PEAK_FACTOR to 1."))
        ground = Ground(list(tables.values()), call.context.transformContext(), stored.length)
        topology = _topology(tables, ground, call.get("Double", "SNAP_TOLERANCE"))
        runs = [run for run in topology.runs if len(run.points) > 1]
        can_draw = np.zeros(len(topology.sites), dtype=bool)
        can_draw[: len(nodes)] = _junctions(nodes)
        if not any(can_draw[[run.start, run.end]].any() for run in runs):
            text = tr("No pipe is drawn to a junction.")
            tables["PIPES"].error(None, "", text, tr("Check the layers and their CRSs."))
        users = consumers.Consumers(call, tables["CONSUMERS"], ground)
        before = np.array(nodes.numbers("demand", stored.flow), dtype=float)
        stop_at_errors(call, findings)
        call.feedback.setProgress(60)
        call.feedback.setProgressText(tr("Allocating the demand"))
        taps = users.taps()
        pipes = [Route(run.start, run.end, run.points) for run in runs]
        allocation = allocate(pipes, can_draw, taps.places)
        added = allocation.at_nodes(users.demands[taps.row] * taps.share, len(can_draw))
        service = Service(call, users, taps, allocation)
        for table in tables.values():
            if table.used:
                call.log(described_fields(table.name, table.used))
            for doubt in dict.fromkeys(table.choice.doubts):
                table.warn(None, *doubt)
        tell(call, findings)
        users.log_total(added.sum(), units)
        # An inflow is no consumer's use, so it stays.
        kept = np.where(call.flag("ADD_TO_DEMAND") | (before < 0), np.nan_to_num(before), 0.0)
        scale = nodes.scale_of("demand", stored.flow)
        demands = (kept + added[: len(nodes)]) / scale
        outputs = {"OUTPUT_NODES": _with_demands(call, nodes, demands, before / scale)}
        if call.is_set("OUTPUT_CONSUMERS"):
            ids = [site.id for site in topology.sites], [run.table.ids[run.row] for run in runs]
            outputs["OUTPUT_CONSUMERS"] = service.layer(ground, units, *ids)
        return write_outputs(call, outputs) | {
            "TOTAL_DEMAND": float(added.sum() / units.flow),
            "FAR_CONSUMERS": int(service.is_far.sum()),
        }


def _units(call: Call, pipes: Table) -> tuple[Units, Units]:
    """Those of the results, and those in which the layers are stored, as Optimize reads them."""
    asked = (
        network.flow_units(call),
        HeadLoss.HAZEN_WILLIAMS,
        LayerUnits(call.choice("LAYER_UNITS")),
    )
    conventions = resolve(pipes, *asked, call.project)
    return conventions.units, conventions.stored


def _topology(tables: dict[str, Table], ground: Ground, tolerance: float) -> Topology:
    """Joined as Optimize joins them. The first sites are the rows of NODES."""
    shapes, sites = ground.shapes(tables["PIPES"]), []
    for table in (tables[name] for name in _NODE_LAYERS if name in tables):
        ground.shapes(table)
        table.require_unique_ids()
        sites += [Site(table.ids[row], table.places[row], table, row) for row in range(len(table))]
    topology = Topology(sites, tolerance)
    topology.add_lines(tables["PIPES"], shapes)
    topology.snap()
    topology.drop_specks()
    topology.split(tables["PIPES"])
    return topology


def _junctions(nodes: Table) -> Bools:
    kinds = [schema.NODE_KINDS.get(schema.key(text or "")) for text in nodes.texts("type")]
    pairs = zip(kinds, nodes.numbers("head"))
    return np.array([kind is NodeKind.JUNCTION if kind else not head for kind, head in pairs])


def _with_demands(call: Call, nodes: Table, demands: Floats, before: Floats) -> Layer:
    """The demand stays in its field, under its name and in its unit."""
    field = nodes.field_of.get("demand")
    name, values = ("prev_use", before) if field else ("demand", demands)
    column = Column(name, float, "", values.tolist())
    layer = annotated(call, "OUTPUT_NODES", nodes, tr("Nodes"), [column], lambda _: None)
    if field and layer.carried:
        fields, rows = layer.carried
        index = [own.name() for own in fields].index(field)
        fields[index] = compat.new_field(field, float)
        for row, demand in zip(rows, demands.tolist()):
            row[index] = demand
    return layer
