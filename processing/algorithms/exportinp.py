"""Layers to an EPANET file, or a design into the file that it came from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QThread

from ...engine.errors import InputError
from ...engine.inp.document import Document
from ...engine.inp.patch import Change, patched
from ...engine.inp.period import Low, lowest_pressures
from ...engine.inp.writer import exported
from ...engine.messages import clock, tr
from ...engine.model.capacity import MAX_PIPES
from ...engine.model.design import existing_design
from ...engine.units import Units
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import network, newest, period
from ..parameters.form import Form
from ..parameters.inp_encoding import define_encoding
from ..parameters.likely import offer_newest_design
from ..parameters.likely_inp import define_inp
from ..parameters.merged_inp import Export, in_layer_crs, read_export
from ..parameters.stored_design import read_stored_design
from ..reading import schema
from ..reading.findings import announce
from ..reading.table import Table
from ..writing.imported_file import protect_remembered_file
from ..writing.outputs import Column, Layer, write_outputs

_LOGGED_LOWS = 5


class ExportInp(Algorithm):
    _designs: Sequence[newest.DesignAtHand] = ()

    def displayName(self) -> str:
        return tr("Export EPANET file")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Writes the layers as an EPANET INP file, with the design in opt_diam if they "
                "hold one."
            ),
            tr(
                "Given the original file, it changes only the lines of the designed pipes, and "
                "needs no other layer. It then runs the file's whole period in EPANET and reports "
                "the lowest pressures. Read them: a design for one instant may not refill the "
                "tanks."
            ),
            tr(
                "Give the node layer too, and the file also gets the pipes, nodes and demands that "
                "you added or changed. Without a file, a demand pattern makes a model of a day."
            ),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form, nodes_optional=True)
        offer_newest_design(self)
        define_inp(form, tr("Original EPANET file"))
        network.define_conventions(form)
        network.define_devices(form)
        network.define_reading(form)
        form.file_output(
            "OUTPUT", tr("EPANET file"), tr("EPANET files (*.inp *.INP)"), optional=False
        )
        form.sink("OUTPUT_PRESSURES", tr("Lowest pressures of the period"), compat.TABLE, False)
        define_encoding(form)
        period.define_pattern(form)
        form.number_output("LOWEST_PRESSURE", tr("Lowest pressure at a node with demand"))

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        project = context.project()
        # A model prepares its steps in its own thread.
        if project is not None and project.thread() == QThread.currentThread():
            self._designs = list(newest.designs(project))
        return super().prepareAlgorithm(parameters, context, feedback)

    def _warn_of_old_diameters(self, call: Call) -> None:
        if not self._designs:
            return
        pipes, chosen = call.source("PIPES"), call.text("PIPE_DIAMETER_FIELD")
        fields = [chosen or schema.find(schema.PIPES["diameter"], pipes.fields().names())]
        if call.is_set("INP") or not chosen:
            fields.insert(0, "opt_diam")
        features = compat.all_features(pipes, MAX_PIPES)
        if design := next((d for d in self._designs if d.is_ignored_by(features, fields)), None):
            text = tr(
                'The file gets the old diameters of "{pipes}", and not the design in "{design}". '
                "To export the design, give that layer as the pipes, and choose no diameter field."
            )
            call.warn(text.format(pipes=pipes.sourceName(), design=design.name))

    def execute(self, call: Call) -> dict[str, Any]:
        self._warn_of_old_diameters(call)
        if call.is_set("NODES"):
            protect_remembered_file(call, Table(call.source("NODES"), {}, []))
        if call.is_set("INP"):
            return self._with_period(call, read_export(call))
        if not call.is_set("NODES"):
            raise InputError(tr("Give the node layer, or else the original EPANET file."))
        has_design = schema.find("opt_diam", call.source("PIPES").fields().names()) is not None
        survey, task, design = read_stored_design(
            call, has_design and not call.is_set("PIPE_DIAMETER_FIELD")
        )
        design, drawing = design or existing_design(task), in_layer_crs(survey)
        survey.findings.clear()
        model = period.read_period(call, survey, drawing=drawing)
        announce(survey.findings, call.log, call.warn)
        if model:
            changes = {
                name: Change(
                    c.diameter,
                    c.twin_roughness if c.twin_diameter else c.roughness,
                    c.twin_diameter,
                )
                for name, c in zip(model.period.link_ids, design.choices)
                if name
            }
            return self._with_period(call, Export(model.document, changes, set(changes)))
        text, notes = exported(task.network, design, survey.conventions.units, drawing)
        for note in notes:
            call.warn(note)
        return write_outputs(call, {}, {"OUTPUT": text.encode}) | {"LOWEST_PRESSURE": None}

    def _with_period(self, call: Call, export: Export) -> dict[str, Any]:
        document, units = export.document, network.flow_units(call)
        text, count, warnings = patched(document, export.changes, export.drawn)
        call.log(tr("Lines changed or added: {count}.").format(count=count))
        call.feedback.setProgressText(tr("Running the whole period in EPANET"))

        def progress(share: float) -> None:
            call.feedback.setProgress(100 * share)
            call.checkpoint()

        designed = Document.parse(text, document.codec)
        lows, troubles = lowest_pressures(designed, progress)
        for warning in (
            *warnings,
            *designed.runnable.notes,
            *(tr("EPANET reports: {text}").format(text=t) for t in troubles),
        ):
            call.warn(warning)
        served = [low for low in lows if low.has_demand] or lows
        for low in served[:_LOGGED_LOWS]:
            line = tr("Lowest pressure at node {node}: {value:.2f} {unit}, at {time}.")
            call.log(
                line.format(
                    node=low.node,
                    value=low.pressure / units.pressure,
                    unit=units.pressure_label,
                    time=clock(low.seconds),
                )
            )
        lowest = served[0].pressure / units.pressure if served else None
        files = {"OUTPUT": lambda: text.encode(document.codec)}
        return write_outputs(call, {"OUTPUT_PRESSURES": _lows_layer(lows, units)}, files) | {
            "LOWEST_PRESSURE": lowest
        }


def _lows_layer(lows: list[Low], units: Units) -> Layer:
    columns = [
        Column("id", str, tr("Node"), [low.node for low in lows]),
        Column(
            "pressure",
            float,
            f"{tr('Pressure')} ({units.pressure_label})",
            [low.pressure / units.pressure for low in lows],
        ),
        Column(
            "hours", float, tr("Time from the start (hours)"), [low.seconds / 3600 for low in lows]
        ),
        Column("has_demand", int, tr("Has demand"), [int(low.has_demand) for low in lows]),
    ]
    return Layer(tr("Lowest pressures of the period"), columns)
