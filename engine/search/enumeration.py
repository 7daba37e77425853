"""Tries every design of a tiny problem, from the cheapest up."""

from __future__ import annotations

import numpy as np

from .evaluator import Evaluator
from .space import GENE

_MOST_SOLVES = 20_000  # designs times cases
_MOST_CELLS = 400_000  # those, times links
_FIRST_BATCH = 32  # batches then double


def is_enumerable(evaluator: Evaluator) -> bool:
    solves = np.log(evaluator.options).sum() + np.log(len(evaluator.space.rules.cases))
    links = len(evaluator.space.problem.network.links)
    return bool(solves <= np.log(min(_MOST_SOLVES, _MOST_CELLS / links)))


def enumerate_designs(evaluator: Evaluator) -> None:
    """Ends with the cheapest feasible design as the best, or else the closest."""
    options = evaluator.options
    count = int(options.prod())
    place = np.cumprod([1, *options[:-1]])
    designs = (np.arange(count)[:, None] // place % options).astype(GENE)
    designs = designs[np.argsort(evaluator.space.cost_of(designs), kind="stable")]
    evaluator.activate_all()
    first, batch = 0, _FIRST_BATCH
    while first < count:
        scores = evaluator.evaluate(designs[first : first + batch], follow=False)
        if not scores.violation.all():
            break
        first, batch = first + batch, 2 * batch
    evaluator.confirm()
