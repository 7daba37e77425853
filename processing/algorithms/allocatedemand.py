"""The demand of consumers, put on the nodes of an existing network."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.arrays import Floats
from ...engine.messages import tr
from ...engine.model.elements import HeadLoss
from .. import compat
from ..base import Algorithm
from ..building import consumers
from ..building.detours import allocate_to_junctions
from ..building.existing import DEVICE_LAYERS, NODE_LAYERS, ExistingNetwork
from ..building.inputs import (
    doubt_coordinates,
    read_tables,
    state_fields,
    stop_at_errors,
    tell,
)
from ..building.service import Service, define_service_outputs
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..reading import schema
from ..reading.chosen_units import is_billed
from ..reading.conventions import Conventions, LayerUnits, resolve
from ..reading.field_choice import is_filled
from ..reading.findings import Finding
from ..reading.ground import Ground
from ..reading.stated_units import require_stated_units
from ..reading.survey import DEFAULT_TOLERANCE
from ..reading.table import Table
from ..reading.use_names import unit_named
from ..writing.annotated import annotated
from ..writing.outputs import Column, Layer, write_outputs

_FIELD_PARAMETERS = {
    "CONSUMERS": consumers.FIELD_PARAMETERS,
    "NODES": {"demand": "NODE_DEMAND_FIELD"},
}


class AllocateDemand(Algorithm):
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
        tip = tr("They show which pipes are fed. Pipes that no source reaches get no demand.")
        form.layer("PUMPS", tr("Pumps"), [compat.LINES, compat.POINTS], True, tip)
        form.layer("VALVES", tr("Valves"), [compat.LINES, compat.POINTS], True, tip)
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
        roles = {name: schema.LAYERS[name] for name in ("PIPES", *NODE_LAYERS, *DEVICE_LAYERS)}
        tables = read_tables(
            call, roles | {"CONSUMERS": consumers.ROLES}, _FIELD_PARAMETERS, findings
        )
        nodes, conventions = tables["NODES"], _conventions(call, tables["PIPES"])
        units, stored = conventions.units, conventions.stored
        require_stated_units(nodes, stored)
        _warn_of_factors(nodes, conventions)
        _require_flow_unit(nodes)
        ground = Ground(list(tables.values()), call.context.transformContext(), stored.length)
        existing = ExistingNetwork(tables, ground, call.get("Double", "SNAP_TOLERANCE"))
        if existing.routes:
            doubt_coordinates(existing.pipes, ground, [r.points for r in existing.routes], stored)
        users = consumers.Consumers(call, tables["CONSUMERS"], ground)
        before = np.array(nodes.numbers("demand", stored.flow), dtype=float)
        stop_at_errors(call, findings)
        call.feedback.setProgress(60)
        call.feedback.setProgressText(tr("Allocating the demand"))
        taps = users.taps()
        drawn = users.demands[taps.row] * taps.share
        allocation = allocate_to_junctions(existing, taps.places, drawn, units)
        added = allocation.at_nodes(drawn, len(existing.sites))
        service = Service(call, users, taps, allocation)
        state_fields(call, tables)
        tell(call, findings)
        users.log_total(added.sum(), units)
        # An inflow is no consumer's use, so it stays.
        kept = np.where(call.flag("ADD_TO_DEMAND") | (before < 0), np.nan_to_num(before), 0.0)
        scale = nodes.scale_of("demand", stored.flow)
        demands = (kept + added[: len(nodes)]) / scale
        outputs = {"OUTPUT_NODES": _with_demands(call, nodes, demands, before / scale)}
        if call.is_set("OUTPUT_CONSUMERS"):
            ids = [site.id for site in existing.sites], existing.pipe_ids
            outputs["OUTPUT_CONSUMERS"] = service.layer(ground, units, *ids)
        return write_outputs(call, outputs) | {
            "TOTAL_DEMAND": float(added.sum() / units.flow),
            "FAR_CONSUMERS": int(service.is_far.sum()),
        }


def _conventions(call: Call, pipes: Table) -> Conventions:
    """As Optimize reads them."""
    asked = (
        network.flow_units(call),
        HeadLoss.HAZEN_WILLIAMS,
        LayerUnits(call.choice("LAYER_UNITS")),
    )
    return resolve(pipes, *asked, call.project)


def _warn_of_factors(nodes: Table, conventions: Conventions) -> None:
    """Optimize will apply them to whatever the demand field holds."""
    settings, remedy = conventions.settings, tr("If they hold the peak, set PEAK_FACTOR to 1.")
    if settings.default_pattern or any(map(is_filled, nodes.values("pattern"))):
        text = tr("Its factors multiply the new demands, on top of the peak factor.")
        nodes.warn(None, "pattern", text, remedy)
    if settings.demand_multiplier != 1:
        text = tr("The project's settings multiply the new demands by {factor:g}.")
        nodes.warn(None, "demand", text.format(factor=settings.demand_multiplier), remedy)


def _require_flow_unit(nodes: Table) -> None:
    """Or the field would hold another unit than it is named after, or a peak in place of bills."""
    named = unit_named(nodes.field_of.get("demand", ""))
    if named and named.volume and (not named.flow or is_billed(nodes.choice.taken["demand"])):
        text = tr("The name states a unit that a node's demand cannot have.")
        nodes.error(None, "demand", text, tr("Convert the values, and remove the unit."))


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
