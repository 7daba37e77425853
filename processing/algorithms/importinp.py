"""An EPANET file to layers."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterCrs, QgsProcessingParameterFile

from ...engine.inp.reader import Snapshot, read_inp
from ...engine.messages import clock, listing, tr
from ...engine.model.capacity import MAX_HOURS
from ...engine.model.elements import Action, Status
from ...engine.model.network import Network
from ..base import Algorithm
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..parameters.inp_encoding import define_encoding, read_encoding
from ..reading.conventions import formula_names
from ..reading.stated_units import UNITS_FIELD
from ..writing.imported_file import memory_columns
from ..writing.network_layers import NetworkLayers, define_network_layers
from ..writing.outputs import Column, write_outputs


class ImportInp(Algorithm):
    def displayName(self) -> str:
        return tr("Import EPANET file")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Turns an EPANET INP file into layers of pipes, nodes, pumps and valves."),
            tr(
                "The layers hold one instant, with patterns, tank levels and controls as they "
                "stand then. For sizing, that is usually the peak hour. The log names the file's "
                "head-loss formula, which the other algorithms need, and what the layers cannot "
                "hold."
            ),
            tr(
                "It reads files of EPANET 2.3 too. If ids in another alphabet look wrong, set the "
                "file's encoding."
            ),
            tr("A pipe that is closed then, or that a control or rule switches, is marked keep."),
            tr(
                "The nodes remember the file. Give it to Optimize pipe sizes, to design for its "
                "whole period."
            ),
        ]

    def define(self, form: Form) -> None:
        form.add(
            QgsProcessingParameterFile(
                "INP", tr("EPANET file"), fileFilter=tr("EPANET files (*.inp *.INP)")
            )
        )
        form.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the file's coordinates"), optional=True)
        )
        form.number("TIME", tr("Time from the start (hours)"), 0.0, most=MAX_HOURS)
        form.flag("PEAK_HOUR", tr("Take the time of peak demand instead"))
        network.define_flow_units(form)
        define_network_layers(form, devices_by_default=True)
        define_encoding(form)
        form.number_output("HEADLOSS", tr("Head-loss formula"))
        form.number_output("HOURS", tr("Time from the start (hours)"))

    def execute(self, call: Call) -> dict[str, Any]:
        seconds = None if call.flag("PEAK_HOUR") else round(3600 * call.get("Double", "TIME"))
        snapshot = read_inp(
            Path(call.get("File", "INP")), seconds, call.checkpoint, read_encoding(call)
        )
        for note in snapshot.notes:
            call.warn(note)
        net = _with_standby_kept(call, snapshot)
        text = tr(
            "Read at {time}. Nodes: {nodes}. Pipes: {pipes}. Pumps: {pumps}. Valves: {valves}. "
            "Head-loss formula: {formula}."
        )
        counts = {name: len(getattr(net, name)) for name in ("nodes", "pipes", "pumps", "valves")}
        call.log(
            text.format(
                time=clock(snapshot.seconds), formula=formula_names()[net.headloss], **counts
            )
        )
        units = network.flow_units(call)
        layers = NetworkLayers(net, snapshot.drawing, units, call.get("Crs", "CRS")).all()
        memory = memory_columns(call.get("File", "INP"), snapshot.seconds, len(net.nodes))
        stated = Column(UNITS_FIELD, str, "", [units.epanet_name] * len(net.nodes))
        layers["OUTPUT_NODES"].columns += [*memory, stated]
        return write_outputs(call, layers) | {
            "HEADLOSS": int(net.headloss),
            "HOURS": snapshot.seconds / 3600,
        }


def _with_standby_kept(call: Call, snapshot: Snapshot) -> Network:
    """One instant does not show what a closed or switched pipe must carry at another."""
    pipes = snapshot.network.pipes
    standby = {p.id: None for p in pipes if p.status is Status.CLOSED or p.id in snapshot.switched}
    if standby:
        text = tr(
            "These pipes are closed at this time, or a control or rule switches them, so their "
            "action is keep: {ids}. Change it to size a pipe for this instant alone."
        )
        call.warn(text.format(ids=listing(list(standby))))
    marked = (replace(p, action=Action.KEEP) if p.id in standby else p for p in pipes)
    return replace(snapshot.network, pipes=tuple(marked))
