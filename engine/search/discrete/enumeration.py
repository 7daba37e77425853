"""Tries every design of a tiny problem, from the cheapest up."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ..scoring.search_state import SearchState
from ..scoring.space import GENE, DesignSpace

_MOST_SOLVES = 20_000  # designs times cases
_MOST_CELLS = 400_000  # those, times links
_FIRST_BATCH = 32  # batches then double


def is_enumerable(search: SearchState) -> bool:
    solves = np.log(search.space.options).sum() + np.log(len(search.active.rules.cases))
    links = len(search.space.problem.network.links)
    return bool(solves <= np.log(min(_MOST_SOLVES, _MOST_CELLS / links)))


def every_design(space: DesignSpace) -> Ints:
    """A row each, the cheapest first."""
    options = space.options
    place = np.cumprod([1, *options[:-1]])
    designs = (np.arange(options.prod())[:, None] // place % options).astype(GENE)
    return designs[np.argsort(space.cost_of(designs), kind="stable")]


def enumerate_designs(search: SearchState) -> None:
    """Ends with the cheapest feasible design as the best, or else the closest."""
    designs = every_design(search.space)
    search.incumbent.activate(search.active.idle)
    first, batch = 0, _FIRST_BATCH
    while first < len(designs):
        scores = search.incumbent.submit(designs[first : first + batch], cold=True)
        if not scores.violation.all():
            break
        first, batch = first + batch, 2 * batch
    search.incumbent.confirm()
