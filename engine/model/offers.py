"""Which pipes are decided together, and which catalog rows are open to them."""

from __future__ import annotations

import numpy as np

from .elements import Action
from .problem import Problem

_DIAMETER_TOLERANCE = 1e-6


class Offers:
    """`decision` is -1 for a kept pipe. `allowed` has a row per decision, a column per size.

    A decision `may_stay` when none of its pipes has to be bought.
    """

    def __init__(self, problem: Problem) -> None:
        pipes = problem.network.pipes
        numbers: dict[object, int] = {}
        self.decision = np.array(
            [
                -1 if p.action is Action.KEEP else numbers.setdefault(p.group or i, len(numbers))
                for i, p in enumerate(pipes)
            ],
            dtype=np.intp,
        )
        diameter = np.array([size.diameter for size in problem.catalog])
        series = np.array([size.series.casefold() for size in problem.catalog], dtype=str)
        in_series = {
            names: np.isin(series, [name.casefold() for name in names]) | (not names)
            for names in {pipe.series for pipe in pipes}
        }
        # With nothing to decide, one idle decision keeps the arrays well formed.
        self.allowed = np.full((max(len(numbers), 1), len(diameter)), bool(numbers))
        self.may_stay = np.ones(len(self.allowed), dtype=bool)
        for pipe, decision in zip(pipes, self.decision.tolist()):
            if decision >= 0:
                least = max(pipe.min_diameter, problem.min_diameter) - _DIAMETER_TOLERANCE
                self.allowed[decision] &= in_series[pipe.series] & (diameter >= least)
                self.may_stay[decision] &= pipe.action is not Action.SIZE
