"""One zone per source, and the pipes between zones."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.api import partition_network
from ...engine.messages import listing, tr
from ...engine.model.validation import Purpose
from ...engine.partition.zones import NO_ZONE, SupplyTree
from ...engine.search.settings import PartitionRule
from ..base import Algorithm
from ..call import Call
from ..parameters import network, problem, search
from ..parameters.form import Form
from ..writing import styles
from ..writing.annotated import annotated
from ..writing.outputs import Column, write_outputs
from ..writing.results import Features, define_result_layers


class Partition(Algorithm):
    def displayName(self) -> str:
        return tr("Partition into supply zones")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Gives each node to one source, and marks the pipes between the zones."),
            tr(
                "By slope, a node goes to the source with the most spare head per metre of pipe. "
                "By tracing, it goes to the source that supplies most of its water. Every zone is "
                "connected to its source, and water is not led backwards through a pump or valve."
            ),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        problem.define_min_pressure(form)
        form.choice("PARTITION", tr("Partition"), search.partition_names()[: PartitionRule.NONE])
        network.define_conventions(form)
        network.define_devices(form)
        form.advanced.count(
            "DISTRICT_SIZE", tr("Split zones into districts of about this many nodes"), least=2
        )
        network.define_reading(form)
        define_result_layers(form, tr("Pipes by zone"), tr("Nodes by zone"))
        form.number_output("ZONES", tr("Number of zones"))
        form.number_output("CUT_PIPES", tr("Number of pipes between zones"))

    def execute(self, call: Call) -> dict[str, Any]:
        survey, task = problem.read_problem(call, Purpose.LAYOUT)
        net, features = task.network, Features(survey)
        zones = partition_network(
            task, PartitionRule(call.choice("PARTITION")), call.engine_feedback()
        )
        if dry := [net.nodes[node].id for node in np.flatnonzero(zones.source == NO_ZONE)]:
            call.warn(
                tr("These nodes are cut off from every source: {nodes}.").format(nodes=listing(dry))
            )
        size = call.number("DISTRICT_SIZE") or np.inf
        inlet = SupplyTree(zones).districts(np.ones(len(net.nodes)), size)
        inlet = np.where(zones.source == NO_ZONE, NO_ZONE, inlet)
        inside = np.where(inlet[net.start] == inlet[net.end], inlet[net.start], NO_ZONE)
        cut = features.of_pipes(zones.is_cut.astype(int).tolist(), max)
        zone, district = tr("Zone (source)"), tr("District (inlet node)")
        pipe_columns = [
            Column("zone", str, zone, features.pipe_zones(zones)),
            Column("district", str, district, features.of_pipes(features.zones(inside.tolist()))),
            Column("is_cut", int, tr("Between zones"), cut),
        ]
        node_columns = [
            Column("zone", str, zone, features.of_nodes(features.zones(zones.source.tolist()))),
            Column("district", str, district, features.of_nodes(features.zones(inlet.tolist()))),
            Column(
                "is_inlet",
                int,
                tr("Inlet of its district"),
                features.of_nodes([int(k == n) for k, n in enumerate(inlet)]),
            ),
        ]
        layers = {
            name: annotated(
                call,
                name,
                survey.tables[source],
                self.parameterDefinition(name).description(),
                columns,
                styles.by_zone,
            )
            for name, source, columns in (
                ("OUTPUT_PIPES", "PIPES", pipe_columns),
                ("OUTPUT_NODES", "NODES", node_columns),
            )
        }
        counts = {"ZONES": int(net.is_source.sum()), "CUT_PIPES": sum(filter(None, cut))}
        call.log(tr("Zones: {ZONES}. Pipes between zones: {CUT_PIPES}.").format(**counts))
        return write_outputs(call, layers) | counts
