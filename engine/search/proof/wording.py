"""What users are told where a run has no design, or no bound."""

from __future__ import annotations

from ...messages import tr
from ..result import Result


def impossible_or_not_found(result: Result) -> str:
    if result.is_impossible:
        return tr(
            "The limits are impossible: it is proven that no choice of sizes from this catalog "
            "meets them all."
        )
    sentence = tr("That is no proof that no design exists.")
    if result.settings.prove or result.problem.period:
        return f"{sentence} {result.bound.refusal}".strip()
    return f"{sentence} {tr('PROVE looks for one.')}"


def no_bound(reason: str) -> str:
    return tr("No lower bound on the cost can be given: {reason}.").format(reason=reason)
