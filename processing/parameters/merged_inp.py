"""The original INP file with what the layers change in it, for an export."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...engine.errors import InputError
from ...engine.inp.ancestor import MismatchError
from ...engine.inp.document import Document
from ...engine.inp.layout import Drawing
from ...engine.inp.patch import Change, original_of
from ...engine.inp.period_model import PeriodModel, with_duration
from ...engine.messages import tr
from ...engine.model.validation import Purpose
from ...engine.units import UNIT_SYSTEMS
from ..call import Call
from ..reading import schema
from ..reading.design_units import read_design_units
from ..reading.findings import announce
from ..reading.survey import Survey
from ..reading.table import Table
from . import network, period
from .original_inp import read_changes


@dataclass(frozen=True)
class Export:
    """`changes` go by the ids of `document`. `drawn` are its pipes that the layer has."""

    document: Document
    changes: dict[str, Change]
    drawn: set[str]


def in_layer_crs(survey: Survey) -> Drawing:
    def converted(places: object) -> list[tuple[float, float]]:
        points = survey.ground.in_crs(np.array(places), survey.ground.crs)
        return [(0.0, 0.0) if point is None else (point.x(), point.y()) for point in points]

    drawing = survey.drawing()
    return Drawing(
        np.array(converted(drawing.points)), {k: converted(v) for k, v in drawing.vertices.items()}
    )


def read_export(call: Call) -> Export:
    """Without a node layer that suits the file, only the pipes' sizes are taken."""
    period.has_period(call)
    document = period.read_document(call)
    pipes = Table(call.source("PIPES"), schema.PIPES, [], network.chosen_fields(call, "PIPES"))
    if call.is_set("NODES") and (merged := _merged(call, document, pipes)):
        survey, model = merged
        designed = read_changes(call, model.document) if pipes.has("opt_diam") else {}
        runs = survey.runs[: len(survey.network.pipes)]
        features = {
            own: survey.pipes.ids[run.row] for own, run in zip(model.period.link_ids, runs) if own
        }
        changes = {own: designed[name] for own, name in features.items() if name in designed}
        return Export(model.document, changes, set(features))
    if seconds := period.period_seconds(call):
        document = with_duration(document, seconds)
    return Export(document, read_changes(call, document), set(pipes.ids))


def _merged(call: Call, document: Document, pipes: Table) -> tuple[Survey, PeriodModel] | None:
    original = original_of(document)
    # The file fixes the formula. A design knows the units of the layers that it was made from.
    own = {"HEADLOSS": int(original.formula)}
    stated = read_design_units(pipes, network.flow_units(call))
    if stated.formula is not None and not call.choice("FLOW_UNITS"):
        own["FLOW_UNITS"] = UNIT_SYSTEMS.index(stated.units)
    reading = replace(call, parameters=call.parameters | own)
    from_file = tuple(name.lower() for name in ("PUMPS", "VALVES") if not call.is_set(name))
    is_read = False
    try:
        survey = network.read_survey(reading, Purpose.LAYOUT)
        announce(survey.findings, call.log, call.warn)
        survey.findings.clear()
        is_read = True
        model = period.read_period(reading, survey, document, in_layer_crs(survey), from_file)
    except InputError as error:
        is_unsuited = isinstance(error, MismatchError) or not is_read
        if not (is_unsuited and pipes.has("opt_diam") and set(pipes.ids) <= original.pipes.keys()):
            raise
        text = tr("Only the pipes' sizes are exported, and no other change in the layers. {reason}")
        call.warn(text.format(reason=error))
        return None
    sized = pipes.texts("opt_diam")
    for pipe, run in zip(survey.network.pipes, survey.runs):
        if not (pipe.diameter or sized[run.row] or pipe.id in original.pipes):
            remedy = tr("Enter it, or optimize the layer first.")
            survey.pipes.error(run.row, "diameter", tr("The value is missing."), remedy)
    announce(survey.findings, call.log, call.warn)
    return (survey, model) if model else None
