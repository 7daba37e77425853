"""What the log and the report say of how good a design is."""

from __future__ import annotations

import math

from ...engine.messages import tr
from ...engine.search.proof.wording import impossible_or_not_found
from ...engine.search.reserve.runs import ReserveResult
from ...engine.search.result import Result
from ...engine.search.upgrades.plan import Plan
from ..figures import figure


def proof_sentence(result: Result) -> str:
    """Its figures are rounded to the safe side."""
    least = result.lower_bound
    if isinstance(result, Plan):
        return ""
    if not result.feasible:
        return impossible_or_not_found(result)
    if least is None:
        return result.bound.refusal
    if result.is_proven:
        return tr(
            "The design is proven cheapest: no other choice of sizes from this catalog meets the "
            "limits that were checked for less."
        )
    bound = figure(math.floor(round(100 * least, 4)) / 100)
    if isinstance(result, ReserveResult):
        text = tr(
            "No design that meets the limits costs less than {bound}, whatever its resilience."
        )
        return text.format(bound=bound)
    text = tr(
        "No design can be more than {share}% cheaper: none that meets the limits costs less than "
        "{bound}. A wide gap is a weakness of that bound, and no evidence of waste."
    )
    share = math.ceil(1e4 * (1 - least / result.cost)) / 100
    return text.format(share=figure(share), bound=bound)
