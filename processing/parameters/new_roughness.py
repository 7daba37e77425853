"""The roughness of a bought pipe whose catalog row has none."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsProcessingParameterNumber

from ...engine.messages import listing, number, tr
from ...engine.model.catalog import with_roughness
from ...engine.model.elements import HeadLoss
from ...engine.model.offers import Offers
from ...engine.model.problem import Problem
from .. import compat
from ..call import Call
from ..reading import plausibility
from ..reading.findings import Finding, Severity
from ..reading.survey import Survey
from .form import Form


def define_new_roughness(form: Form) -> None:
    tip = tr(
        "For catalog rows that have no roughness. If it is not set, a bought pipe takes the "
        "roughness of the existing one."
    )
    label = tr("Roughness of new pipes (C, mm or 0.001 ft, or n)")
    parameter = QgsProcessingParameterNumber("NEW_ROUGHNESS", label, compat.DOUBLE, None, True, 0)
    # Plastic pipe has a wall roughness of 0.0015 mm.
    parameter.setMetadata({"widget_wrapper": {"decimals": 4}})
    form.advanced.add(parameter, tip)


def with_new_roughness(call: Call, survey: Survey, problem: Problem) -> Problem:
    """Doubts go to the survey's findings."""
    conventions = survey.conventions
    roughness = call.number("NEW_ROUGHNESS", conventions.units.roughness(conventions.headloss))
    if roughness is None:
        if call.algorithm.inherits_roughness:
            _warn_of_inheritance(survey, problem)
        return problem
    doubt = plausibility.roughness_doubt(roughness, conventions, conventions.units)
    remedy = plausibility.roughness_remedy()
    may_be_zero = conventions.headloss is HeadLoss.DARCY_WEISBACH
    if not (roughness > 0 or (may_be_zero and roughness == 0)):
        doubt = True, tr("The value is missing or not positive.")
    if doubt:
        severity = Severity.ERROR if doubt[0] else Severity.WARNING
        survey.findings.append(Finding(severity, "", "", "NEW_ROUGHNESS", doubt[1], remedy))
    return replace(problem, catalog=with_roughness(problem.catalog, roughness))


def _warn_of_inheritance(survey: Survey, problem: Problem) -> None:
    """Before the search, because such a roughness also decides what is not worth buying."""
    network = problem.network
    is_unstated = np.array([size.roughness is None for size in problem.catalog], dtype=bool)
    poor = [
        index
        for index, pipe in enumerate(network.pipes)
        if plausibility.is_worn(network.roughness_of(pipe), network.headloss)
    ]
    if not (poor and is_unstated.any()):
        return
    offers = Offers(problem)
    inherits = (offers.decision >= 0) & offers.allowed[:, is_unstated].any(axis=1)[offers.decision]
    scale = survey.conventions.stored.roughness(network.headloss)
    ids = survey.pipes.ids
    named = dict.fromkeys(
        f"{ids[survey.runs[k].row]} ({number(network.roughness_of(network.pipes[k]) / scale)})"
        for k in poor
        if inherits[k]
    )
    if named:
        text = tr(
            "A pipe bought here takes the poor roughness of the old one, and may come out too "
            "large: {pipes}."
        )
        remedy = tr("Set NEW_ROUGHNESS, or give each catalog row its roughness.")
        survey.pipes.warn(None, "roughness", text.format(pipes=listing(list(named))), remedy)
