"""A design that an earlier run left in the pipe layer."""

from __future__ import annotations

from ...engine.inp.patch import Change
from ...engine.messages import tr
from ...engine.model.design import Choice, Design, priced
from ...engine.model.elements import HeadLoss
from ...engine.model.problem import Problem
from ...engine.model.validation import Purpose
from ...engine.units import Units
from ..call import Call
from ..reading import schema
from ..reading.findings import announce
from ..reading.survey import Survey
from ..reading.table import Table
from .problem import inspect_problem, read_problem


def stored_changes(table: Table, units: Units, formula: HeadLoss) -> list[Change | None]:
    """By row. None where a row has no design."""
    table.require("opt_diam")
    diameters, twins = (table.numbers(role, units.diameter) for role in ("opt_diam", "par_diam"))
    roughness = table.numbers("opt_rough", units.roughness(formula))
    for row, (diameter, twin) in enumerate(zip(diameters, twins)):
        if diameter is not None and (diameter <= 0 or (twin or 0) < 0):
            table.error(
                row,
                "opt_diam",
                tr("The value is missing or not positive."),
                tr("Enter a number above zero."),
            )
    return [Change(d, r, t or 0.0) if d else None for d, r, t in zip(diameters, roughness, twins)]


def read_stored_design(call: Call, wanted: bool) -> tuple[Survey, Problem, Design | None]:
    """The design if it is `wanted`, or if the layer has no other diameters."""
    names = call.source("PIPES").fields().names()
    has_design = schema.find("opt_diam", names) is not None
    has_own = call.is_set("PIPE_DIAMETER_FIELD") or schema.find(schema.PIPES["diameter"], names)
    if not wanted and (has_own or not has_design):
        if has_design:
            call.log(tr("The layer holds a design in opt_diam, which is not used."))
        return (*read_problem(call, Purpose.SIMULATE), None)
    survey, problem = inspect_problem(call, Purpose.LAYOUT)
    network, table = problem.network, survey.pipes
    changes = stored_changes(table, survey.conventions.units, network.headloss)
    choices = []
    for pipe, run in zip(network.pipes, survey.runs):
        change = changes[run.row] or Change(pipe.diameter or 0.0)
        if not change.diameter and table.has("opt_diam"):
            table.error(
                run.row,
                "opt_diam",
                tr("The value is missing or not positive."),
                tr("Enter a number above zero."),
            )
        old = network.roughness_of(pipe)
        new = change.roughness or old
        main = old if change.twin_diameter else new
        choices.append(
            Choice(change.diameter, main, twin_diameter=change.twin_diameter, twin_roughness=new)
        )
    announce(survey.findings, call.log, call.warn)
    call.log(tr("The design in opt_diam and par_diam is used."))
    return survey, problem, priced(problem, Design(tuple(choices)))
