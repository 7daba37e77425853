"""What is done with the pipes that have no action of their own."""

from __future__ import annotations

from ...engine.messages import tr
from ...engine.model.elements import PLACEHOLDER_DIAMETER, Action
from ..call import Call
from ..reading.survey import Survey
from .form import Form

_ACTIONS = (Action.SIZE, Action.REPLACE, Action.PARALLEL, Action.KEEP)


def define_default_action(form: Form) -> None:
    options = [
        tr("Size: buy them all new"),
        tr("Replace where needed"),
        tr("Twin where needed"),
        tr("Keep as they are"),
    ]
    tip = tr("For an existing network, choose replace or twin. A pipe's own action field wins.")
    form.choice("DEFAULT_ACTION", tr("Pipes that have no action"), options, tip=tip)


def default_action(call: Call) -> Action:
    return _ACTIONS[call.choice("DEFAULT_ACTION")]


def warn_if_unused(call: Call, survey: Survey) -> None:
    if call.choice("DEFAULT_ACTION") and not survey.without_action:
        call.warn(
            tr(
                '"Pipes that have no action" (DEFAULT_ACTION) changes nothing, because every pipe '
                "has an action. Clear the action field where the choice should apply."
            )
        )


def note_on_buying_anew(call: Call, survey: Survey) -> str:
    """If a whole existing network is bought anew: advice for the log, and the fact for a report."""
    pipes = survey.network.pipes
    if any(p.action is not Action.SIZE or (p.diameter or 0) < PLACEHOLDER_DIAMETER for p in pipes):
        return ""
    note = tr(
        "Every pipe has a diameter, and every pipe is being bought anew. To upgrade an existing "
        'network instead, set "Pipes that have no action" (DEFAULT_ACTION) to replace or twin.'
    )
    if len(survey.without_action) < len(pipes):
        note += " " + tr("Also clear the action field, where it says size.")
    call.log(note)
    return tr("No existing pipe is kept: all are bought anew.")
