"""Layers to an EPANET file, or a design into the file that it came from."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterFile

from ...engine.errors import InputError
from ...engine.inp.document import Document
from ...engine.inp.layout import Drawing
from ...engine.inp.patch import patched
from ...engine.inp.period import Low, lowest_pressures
from ...engine.inp.reader import clock
from ...engine.inp.writer import exported
from ...engine.messages import tr
from ...engine.model.design import existing_design
from ...engine.units import Units
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..parameters.inp_encoding import define_encoding, read_encoding
from ..parameters.original_inp import read_changes
from ..parameters.stored_design import read_stored_design
from ..reading import schema
from ..reading.survey import Survey
from ..reading.table import Table
from ..writing.outputs import Column, Layer, write_outputs

_LOGGED_LOWS = 5


class ExportInp(Algorithm):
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
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form, nodes_optional=True)
        pattern = tr("EPANET files (*.inp *.INP)")
        form.add(
            QgsProcessingParameterFile(
                "INP", tr("Original EPANET file"), optional=True, fileFilter=pattern
            )
        )
        network.define_conventions(form)
        network.define_devices(form)
        network.define_reading(form)
        form.file_output("OUTPUT", tr("EPANET file"), pattern, optional=False)
        form.sink("OUTPUT_PRESSURES", tr("Lowest pressures of the period"), compat.TABLE, False)
        define_encoding(form)
        form.number_output("LOWEST_PRESSURE", tr("Lowest pressure at a node with demand"))

    def execute(self, call: Call) -> dict[str, Any]:
        if call.is_set("INP"):
            return self._into_original(call)
        if not call.is_set("NODES"):
            raise InputError(tr("Give the node layer, or else the original EPANET file."))
        has_design = schema.find("opt_diam", call.source("PIPES").fields().names()) is not None
        survey, task, design = read_stored_design(
            call, has_design and not call.is_set("PIPE_DIAMETER_FIELD")
        )
        text, notes = exported(
            task.network,
            design or existing_design(task),
            survey.conventions.units,
            _in_layer_crs(survey),
        )
        for note in notes:
            call.warn(note)
        return write_outputs(call, {}, {"OUTPUT": text.encode}) | {"LOWEST_PRESSURE": None}

    def _into_original(self, call: Call) -> dict[str, Any]:
        encoding, units = read_encoding(call), network.flow_units(call)
        document = Document.read(Path(call.get("File", "INP")), encoding)
        for note in [] if encoding else document.encoding_notes():
            call.warn(note)
        drawn = Table(call.source("PIPES"), schema.PIPES, [], network.chosen_fields(call, "PIPES"))
        text, count, warnings = patched(document, read_changes(call, document), set(drawn.ids))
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


def _in_layer_crs(survey: Survey) -> Drawing:
    def converted(places: Any) -> list[tuple[float, float]]:
        points = survey.ground.in_crs(np.array(places), survey.ground.crs)
        return [(0.0, 0.0) if point is None else (point.x(), point.y()) for point in points]

    drawing = survey.drawing()
    return Drawing(
        np.array(converted(drawing.points)), {k: converted(v) for k, v in drawing.vertices.items()}
    )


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
