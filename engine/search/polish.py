"""Tries every pipe one size smaller: takes what holds, and notes why the rest does not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Ints
from ..assessment.margins import SEARCH_SLACK, Limit, Margins
from ..hydraulics.state import chunks
from .evaluator import UNSOLVED, Evaluator
from .moves import forecasts

_MOST_EXACT_CELLS = 5e6
_MOST_EXPLAINED_CELLS = 1e8  # beyond this, only the cases that the search heeded give reasons
_FORECAST_CELLS = 2_000_000
_CLEARLY_BROKEN = -0.01


@dataclass(frozen=True)
class Reason:
    """The limit that would break most if a pipe were one size smaller.

    A pipe that `throttles` is narrower and dearer than it could be, and the limit is the one that
    the wider, cheaper pipe would break.
    """

    limit: Limit
    element: int
    loading: str
    margin: float
    throttles: bool = False


def smaller_options(evaluator: Evaluator, design: Ints) -> tuple[Ints, Ints]:
    """The decisions that have a narrower and cheaper option, and the nearest such option."""
    cost = evaluator.space.cost
    option = np.arange(cost.shape[1])
    smaller = (option < design[:, None]) & (cost < cost[np.arange(len(cost)), design, None])
    decisions = np.flatnonzero(smaller.any(axis=1))
    return decisions, (smaller * option).max(axis=1)[decisions]


def _wider_options(evaluator: Evaluator, design: Ints) -> tuple[Ints, Ints]:
    """The decisions that have a wider and cheaper option: the nearest, of no lower class if any."""
    space, each = evaluator.space, np.arange(len(design))
    option = np.arange(space.cost.shape[1])
    wider = (option > design[:, None]) & (space.cost < space.cost[each, design, None])
    as_strong = wider & (space.rating >= space.rating[each, design, None])
    wider = np.where(as_strong.any(axis=1, keepdims=True), as_strong, wider)
    decisions = np.flatnonzero(wider.any(axis=1))
    return decisions, wider.argmax(axis=1)[decisions]


def _worst(margins: Margins, loadings: Sequence[str]) -> Iterator[Reason]:
    """The tightest margin of each design."""
    flat = {limit: values.reshape(-1, values.shape[2]) for limit, values in margins.items()}
    rows = {limit: values.argmin(axis=0) for limit, values in flat.items()}
    for column in range(len(rows[Limit.MIN_PRESSURE])):
        limit = min(flat, key=lambda k: flat[k][rows[k][column], column])
        element, case = divmod(int(rows[limit][column]), len(loadings))
        yield Reason(
            limit, element, loadings[case], float(flat[limit][rows[limit][column], column])
        )


def _stepped(design: Ints, decisions: Ints, options: Ints) -> Ints:
    designs = np.tile(design, (len(decisions), 1))
    designs[np.arange(len(decisions)), decisions] = options
    return designs


def is_quick_to_explain(evaluator: Evaluator, design: Ints) -> bool:
    cells = len(evaluator.nodal.start) * len(evaluator.criteria.which)
    return cells * len(smaller_options(evaluator, design)[0]) <= _MOST_EXACT_CELLS


def reasons(
    evaluator: Evaluator, design: Ints, among: list[int] | None = None
) -> dict[int, Reason | None]:
    """By decision. None means that the smaller size breaks no active case, or cannot be solved."""
    decisions, options = smaller_options(evaluator, design)
    if among is not None:
        decisions, options = (v[np.isin(decisions, among)] for v in (decisions, options))
    return _breaches(evaluator, design, decisions, options)


def explained(
    evaluator: Evaluator, design: Ints, known: dict[int, Reason | None] | None
) -> dict[int, Reason | None]:
    """The reasons for a finished design, over all cases. `known` are those of the active cases."""
    idle = len(evaluator.binding_cases) - len(evaluator.criteria.which)
    cells = len(evaluator.nodal.start) * len(evaluator.binding_cases)
    if idle and cells * len(smaller_options(evaluator, design)[0]) <= _MOST_EXPLAINED_CELLS:
        evaluator.activate_all()
        known = None
    why = reasons(evaluator, design) if known is None else dict(known)
    for decision, reason in _breaches(
        evaluator, design, *_wider_options(evaluator, design)
    ).items():
        if reason and reason.limit is not Limit.PRESSURE_CLASS:
            why[decision] = replace(reason, throttles=True)
        else:
            why.setdefault(decision, reason)
    return why


def _breaches(
    evaluator: Evaluator, design: Ints, decisions: Ints, options: Ints
) -> dict[int, Reason | None]:
    """What each change alone would break most.

    On a large network the linear model answers the clear cases, and only the others are solved.
    """
    solved = evaluator.focus(design)
    loadings = [evaluator.space.rules.cases.names[case] for case in evaluator.criteria.which]
    cells = len(evaluator.nodal.start) * len(loadings)
    found: dict[int, Reason | None] = {}
    if cells * len(decisions) > _MOST_EXACT_CELLS:
        step = max(_FORECAST_CELLS // len(evaluator.nodal.start), 1)
        for part in (slice(first, first + step) for first in range(0, len(decisions), step)):
            moves = decisions[part], options[part]
            ahead = forecasts(evaluator, design, solved, moves, np.arange(len(loadings)))
            by_case = [list(_worst(one.margins, [name])) for one, name in zip(ahead, loadings)]
            for decision, each in zip(decisions[part].tolist(), zip(*by_case)):
                if (reason := min(each, key=lambda r: r.margin)).margin < _CLEARLY_BROKEN:
                    found[decision] = reason
    unsure = np.flatnonzero(~np.isin(decisions, list(found)))
    for part in chunks(len(unsure), cells):
        which = unsure[part]
        outcome = evaluator.solve(_stepped(design, decisions[which], options[which]))
        failed = outcome.violation.max(axis=0) >= UNSOLVED
        for decision, reason, lost in zip(
            decisions[which], _worst(outcome.margins, loadings), failed
        ):
            found[int(decision)] = reason if reason.margin < -SEARCH_SLACK and not lost else None
    return found


def polish(evaluator: Evaluator) -> dict[int, Reason | None]:
    """Shrink the best design until no single pipe can be smaller. Returns why none can.

    On a large network, the pipes that could not shrink at first are not asked again.
    """
    evaluator.confirm()
    why = reasons(evaluator, evaluator.confirmed.design)
    while spare := [decision for decision, reason in why.items() if reason is None]:
        start, revision = evaluator.confirmed, evaluator.revision
        decisions, options = smaller_options(evaluator, start.design)
        cost = evaluator.space.cost
        saving = cost[decisions, start.design[decisions]] - cost[decisions, options]
        for move in np.argsort(-saving):
            if why.get(int(decisions[move]), True) is None:
                evaluator.evaluate(
                    _stepped(evaluator.best.design, decisions[[move]], options[[move]])
                )
        evaluator.confirm()
        if evaluator.confirmed is start and revision == evaluator.revision:
            break
        design = evaluator.confirmed.design
        if is_quick_to_explain(evaluator, design):
            why = reasons(evaluator, design)
        else:
            why = {d: reason for d, reason in why.items() if reason} | reasons(
                evaluator, design, spare
            )
    return why
