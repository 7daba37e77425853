"""The cost of a change of size, the cap on sizes, and the runs that the drawing shows."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ...engine.arrays import Floats
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.problem import Problem
from ...engine.model.tidiness import Tidiness, continuations
from .. import compat
from ..call import Call
from ..reading import schema
from ..reading.survey import Survey
from ..reading.values import as_text
from .form import Form

_SIGHT = 5.0  # m from a node at which a pipe's heading is taken, past any kink from snapping


def define_tidiness(form: Form) -> None:
    form = form.advanced
    tip = tr(
        "What a reducer and its joints are worth avoiding, in the catalog's currency. A run "
        "follows a street, or the straightest way through a junction. The total cost leaves it out."
    )
    form.number("CHANGE_COST", tr("Cost of each change of size along a run"), tip=tip)
    tip = tr("Each row of the bill of quantities is one size.")
    form.count("MAX_SIZES", tr("Most sizes to buy"), least=1, tip=tip)
    form.field("STREET_FIELD", tr("Pipe field: street name"), "PIPES")


def hide_tidiness(algorithm: Any) -> None:
    """For a search that refuses them."""
    for name in ("CHANGE_COST", "MAX_SIZES", "STREET_FIELD"):
        parameter = algorithm.parameterDefinition(name)
        parameter.setFlags(parameter.flags() | compat.HIDDEN)


def tidiness_help() -> str:
    return tr(
        "A <b>cost of each change of size</b> and the <b>most sizes to buy</b>, under the advanced "
        "parameters, give a design that is easier to lay. The report says what that cost."
    )


def with_tidiness(call: Call, survey: Survey, problem: Problem) -> Problem:
    cap = call.get("Int", "MAX_SIZES") if call.is_set("MAX_SIZES") else None
    if not (tidiness := Tidiness(call.number("CHANGE_COST") or 0.0, cap)):
        return problem
    runs = survey.runs[: len(problem.network.pipes)]
    headings = np.array([(_heading(run.points), _heading(run.points[::-1])) for run in runs])
    names = _street_names(call, survey)
    streets = [names[run.row] for run in runs] if names else []
    pairs = continuations(problem.network, headings, streets)
    return replace(problem, tidiness=replace(tidiness, pairs=pairs))


def _heading(points: Floats) -> float:
    for point in points[1:]:
        if math.dist(point, points[0]) >= _SIGHT:
            break
    else:
        if len(points) < 2 or (points[0] == points[-1]).all():
            return math.nan
        point = points[-1]
    return math.atan2(point[1] - points[0][1], point[0] - points[0][0])


def _street_names(call: Call, survey: Survey) -> list[str]:
    pipes = survey.pipes
    field = call.text("STREET_FIELD") or schema.find(schema.STREET, pipes.fields.names())
    if not field:
        call.log(tr("The pipes have no street field, so runs go straight on at junctions."))
        return []
    if (index := pipes.fields.lookupField(field)) < 0:
        text = tr('Layer "{layer}" has no field "{field}". Choose another in STREET_FIELD.')
        raise InputError(text.format(layer=pipes.name, field=field))
    call.log(tr('Runs follow the streets in the field "{field}".').format(field=field))
    texts = (as_text(compat.plain(feature[index])) or "" for feature in pipes.features)
    return [text.casefold() for text in texts]
