"""The pressure that must remain with a main shut, and the mains to try."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsExpression, QgsFeatureRequest, QgsProcessingParameterExpression

from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.model.problem import Problem
from ..call import Call
from ..reading.survey import Survey
from ..reading.table import Table
from .form import Form

_MOST_FACTOR = 10.0


def define_breaks(form: Form) -> None:
    form = form.advanced
    tip = tr(
        "With any one main shut, each node must keep the lower of this and its own minimum. A "
        "pipe with no other route is listed with the demand that it cuts off, and blocks nothing."
    )
    form.number("BREAK_PRESSURE", tr("Residual pressure with a main shut (m or psi)"), tip=tip)
    label = tr("Share of the demand while a main is shut")
    form.number("BREAK_FACTOR", label, Problem.break_factor, most=_MOST_FACTOR)
    label = tr("Mains that may be shut (all if not set)")
    tip = tr('An expression over the pipes, such as "diameter" >= 150, or $length > 500.')
    form.add(QgsProcessingParameterExpression("BREAK_PIPES", label, None, "PIPES", True), tip)


def with_breaks(call: Call, survey: Survey, problem: Problem) -> Problem:
    factor, chosen = call.number("BREAK_FACTOR"), None
    if text := call.text("BREAK_PIPES").strip():
        rows = _matching_rows(call, survey.pipes, text)
        pairs = zip(survey.network.pipes, survey.runs)
        chosen = frozenset(pipe.id for pipe, run in pairs if run.row in rows)
    return replace(
        problem,
        break_pressure=call.number("BREAK_PRESSURE", survey.conventions.units.pressure),
        break_factor=Problem.break_factor if factor is None else factor,
        break_pipes=chosen,
    )


def _matching_rows(call: Call, pipes: Table, text: str) -> set[int]:
    def refusal(reason: str) -> InputError:
        message = tr(
            'Layer "{layer}": the mains to shut (BREAK_PIPES) cannot be chosen. {reason} Correct '
            "the expression, or clear it to try every main."
        )
        return InputError(message.format(layer=pipes.name, reason=reason.strip().rstrip(".") + "."))

    given = QgsExpression(text)
    if given.hasParserError():
        raise refusal(given.parserErrorString())
    named = given.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}
    if unknown := sorted(name for name in named if pipes.fields.lookupField(name) < 0):
        raise refusal(
            tr("It names fields that the layer lacks: {fields}.").format(fields=listing(unknown))
        )
    # QGIS decides what counts as true, as it does in a selection.
    test = QgsExpression(f"CASE WHEN (\n{text}\n) THEN 1 ELSE 0 END")
    context = call.expression_context(call.source("PIPES"))
    context.setFields(pipes.fields)
    test.prepare(context)
    rows = set()
    for row, feature in enumerate(pipes.features):
        call.checkpoint()
        context.setFeature(feature)
        if test.evaluate(context) == 1:
            rows.add(row)
        if test.hasEvalError():
            reason = tr("It fails at pipe {pipe}: {error}")
            raise refusal(reason.format(pipe=pipes.ids[row], error=test.evalErrorString()))
    if not rows:
        raise refusal(tr("It is true of no pipe."))
    return rows
