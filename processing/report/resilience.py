"""What the log and the report say of a design's resilience."""

from __future__ import annotations

from ...engine.assessment.measures import resilience_index
from ...engine.messages import tr
from ...engine.search.reserve.runs import ReserveResult, resilience_of
from ...engine.search.result import Result
from ..figures import figure
from .markup import Html, section

_UNSPENT = 0.02  # the share of a budget that is worth a word if it is left


def budget_sentence(result: Result) -> str:
    """What the money above the least cost has bought. Empty without a budget."""
    budget, index = result.settings.budget, resilience_of(result)
    if budget is None or not isinstance(result, ReserveResult):
        return ""
    if index is None:
        return tr("This network has no resilience to measure, so the budget was not used.")
    text = tr(
        "Within the budget of {budget}, the network resilience is {index}. The cheapest design "
        "found costs {cost} and has {least}."
    ).format(
        budget=figure(budget),
        index=figure(index, 3),
        cost=figure(result.least_cost),
        least=figure(result.least_resilience, 3),
    )
    if result.cost < (1 - _UNSPENT) * budget:
        rest = tr("No gain was found for the remaining {amount}.")
        text += " " + rest.format(amount=figure(budget - result.cost))
    return text


def resilience_section(result: Result) -> Html:
    todini = tr(
        "Todini's index is {index}. It is the share of the spare power that reaches the nodes "
        "as pressure above their minimum."
    )
    network = tr(
        "The network resilience of Prasad and Park is {index}. It counts a node for less if the "
        "pipes that meet there differ in size. Both are taken at the base demand, and neither "
        "shows that the network survives a break."
    )
    advice = tr(
        "A least-cost design keeps little in reserve for a burst or for growth. A budget buys "
        "more, and Trade off cost and resilience shows how much."
    )
    if isinstance(result, ReserveResult):
        advice = tr("The stages above found the least cost. The resilience was bought after them.")
    return section(
        tr("Resilience"),
        todini.format(index=figure(resilience_index(result.problem, result.assessment), 3)),
        network.format(index=figure(resilience_of(result), 3)),
        advice,
    )
