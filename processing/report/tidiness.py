"""What the log and the report say of a design's tidiness."""

from __future__ import annotations

from ...engine.messages import tr
from ...engine.search.result import Result
from ...engine.search.tidy.run import TidyResult
from ..call import Call
from ..figures import figure
from .markup import Html, section, table


def held_for_tidiness(result: Result) -> frozenset[int]:
    return result.held if isinstance(result, TidyResult) else frozenset()


def log_tidiness(call: Call, result: Result) -> None:
    if isinstance(result, TidyResult):
        call.log(_price(result))
    elif result.problem.tidiness:
        call.warn(tr("No design meets the limits, so CHANGE_COST and MAX_SIZES were not applied."))


def _price(result: TidyResult) -> str:
    before, after = result.before, result.after
    extra = after.cost - before.cost
    if extra > 0:
        text = tr("Tidiness cost {extra} in pipe, {share}% above the untidy design at {cost}.")
    else:
        text = tr("Tidiness cost nothing: the untidy design costs {cost}.")
    share = 100 * extra / before.cost if before.cost else None
    counts = tr(
        "Changes of size: {changes} before, {fewer} after. Sizes: {sizes} before, {left} after."
    )
    return " ".join(
        [
            text.format(extra=figure(extra), share=figure(share, 1), cost=figure(before.cost)),
            counts.format(
                changes=before.changes, fewer=after.changes, sizes=before.sizes, left=after.sizes
            ),
        ]
    )


def tidiness_sections(result: Result) -> list[Html]:
    if not isinstance(result, TidyResult) or not (asked := result.problem.tidiness):
        return []
    both = result.before, result.after
    rows = [
        (tr("Cost of pipe"), *(figure(own.cost) for own in both)),
        (tr("Changes of size along runs"), *(figure(own.changes, 0) for own in both)),
        (tr("Sizes bought"), *(figure(own.sizes, 0) for own in both)),
    ]
    notes = []
    if asked.change_cost:
        totals = (own.cost + asked.change_cost * own.changes for own in both)
        rows.append((tr("Cost of pipe and changes"), *map(figure, totals)))
        text = tr("Each change was charged {cost}, which the total cost and the bill leave out.")
        notes.append(text.format(cost=figure(asked.change_cost)))
    if asked.max_sizes:
        notes.append(tr("The most sizes to buy was {count}.").format(count=asked.max_sizes))
    notes.append(tr("The stages of the search are those of the untidy design."))
    heading = ("", tr("Untidy design"), tr("This design"))
    return [section(tr("Tidiness"), _price(result), table(heading, rows), " ".join(notes))]
