"""Why each pipe is no cheaper: the limit that the next cheaper size would break."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Ints
from ...assessment.margins import SEARCH_SLACK, Limit, Margins
from ...hydraulics.state import chunks
from ..scoring.scores import UNSOLVED
from ..scoring.search_state import SearchState
from .linear_model import forecasts

_MOST_EXACT_CELLS = 5e6  # links times cases times pipes; beyond this, forecasts come first
_MOST_EXPLAINED_CELLS = 1e8  # beyond this, only the cases that the search heeded give reasons
_FORECAST_CELLS = 2_000_000  # links times pipes forecast at once
_FEWEST_FORECASTS = 64  # pipes that share one factorisation, however large the network
_CLEARLY_BROKEN = -0.01  # m: a forecast margin below this needs no solve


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


def smaller_options(search: SearchState, design: Ints) -> tuple[Ints, Ints]:
    """The decisions that have a narrower and cheaper option, and the nearest such option."""
    cost = search.space.cost
    option = np.arange(cost.shape[1])
    smaller = (option < design[:, None]) & (cost < cost[np.arange(len(cost)), design, None])
    decisions = np.flatnonzero(smaller.any(axis=1))
    return decisions, (smaller * option).max(axis=1)[decisions]


def _wider_options(search: SearchState, design: Ints) -> tuple[Ints, Ints]:
    """The decisions that have a wider and cheaper option: the nearest, of no lower class if any."""
    space, each = search.space, np.arange(len(design))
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


def stepped(design: Ints, decisions: Ints, options: Ints) -> Ints:
    designs = np.tile(design, (len(decisions), 1))
    designs[np.arange(len(decisions)), decisions] = options
    return designs


def is_quick_to_explain(search: SearchState, design: Ints) -> bool:
    cells = len(search.nodal.start) * len(search.active)
    return cells * len(smaller_options(search, design)[0]) <= _MOST_EXACT_CELLS


def reasons(
    search: SearchState, design: Ints, among: list[int] | None = None
) -> dict[int, Reason | None]:
    """By decision. None means that the smaller size breaks no active case, or cannot be solved."""
    decisions, options = smaller_options(search, design)
    if among is not None:
        decisions, options = (v[np.isin(decisions, among)] for v in (decisions, options))
    return _breaches(search, design, decisions, options)


def explained(
    search: SearchState, design: Ints, known: dict[int, Reason | None] | None
) -> dict[int, Reason | None]:
    """The reasons for a finished design, over all cases. `known` are those of the active cases."""
    cells = len(search.nodal.start) * len(search.active.binding)
    if (
        len(search.active.idle)
        and cells * len(smaller_options(search, design)[0]) <= _MOST_EXPLAINED_CELLS
    ):
        search.incumbent.activate(search.active.idle)
        known = None
    why = reasons(search, design) if known is None else dict(known)
    for decision, reason in _breaches(search, design, *_wider_options(search, design)).items():
        if reason and reason.limit is not Limit.PRESSURE_CLASS:
            why[decision] = replace(reason, throttles=True)
        else:
            why.setdefault(decision, reason)
    return why


def _breaches(
    search: SearchState, design: Ints, decisions: Ints, options: Ints
) -> dict[int, Reason | None]:
    """What each change alone would break most.

    On a large network the linear model answers the clear cases, and only the others are solved.
    """
    solved = search.evaluator.focus(design)
    loadings = [search.active.rules.cases.names[case] for case in search.active.which]
    cells = len(search.nodal.start) * len(loadings)
    found: dict[int, Reason | None] = {}
    if cells * len(decisions) > _MOST_EXACT_CELLS:
        step = max(_FORECAST_CELLS // len(search.nodal.start), _FEWEST_FORECASTS)
        for part in (slice(first, first + step) for first in range(0, len(decisions), step)):
            moves = decisions[part], options[part]
            ahead = forecasts(search, design, solved, moves, np.arange(len(loadings)))
            by_case = [list(_worst(one, [name])) for one, name in zip(ahead, loadings)]
            for decision, each in zip(decisions[part].tolist(), zip(*by_case)):
                if (reason := min(each, key=lambda r: r.margin)).margin < _CLEARLY_BROKEN:
                    found[decision] = reason
    unsure = np.flatnonzero(~np.isin(decisions, list(found)))
    for part in chunks(len(unsure), cells):
        which = unsure[part]
        outcome = search.evaluator.solve(stepped(design, decisions[which], options[which]))
        failed = outcome.violation.max(axis=0) >= UNSOLVED
        for decision, reason, lost in zip(
            decisions[which], _worst(outcome.margins, loadings), failed
        ):
            found[int(decision)] = reason if reason.margin < -SEARCH_SLACK and not lost else None
    return found
