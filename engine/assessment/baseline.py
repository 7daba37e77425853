"""The existing diameters as a yardstick for a design, priced like for like."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..hydraulics.state import WorkHook
from ..model.catalog import price_of
from ..model.design import Design, existing_design
from ..model.elements import PLACEHOLDER_DIAMETER, Action
from ..model.problem import Problem
from .assess import Assessment
from .given import assess_design
from .margins import CHECK_SLACK


@dataclass(frozen=True)
class Baseline:
    """The cost of the same `pipes` at their existing diameters, and as designed.

    `assessment` is the verdict on the existing diameters.
    """

    pipes: int
    existing_cost: float
    design_cost: float
    assessment: Assessment


def baseline(
    problem: Problem, design: Design, standby: Collection[int], on_work: WorkHook
) -> Baseline | None:
    """None unless every pipe has a diameter, and some are sized.

    Only the sized pipes count, and not those on `standby`, which nothing has tested. Each is
    priced in its own series, and in the cheapest class that holds its pressure.
    """
    network, skipped = problem.network, set(standby)
    sized = [k for k, p in enumerate(network.pipes) if p.action is Action.SIZE and k not in skipped]
    if not sized or min(pipe.diameter or 0.0 for pipe in network.pipes) < PLACEHOLDER_DIAMETER:
        return None
    found = assess_design(problem, existing_design(problem), on_work)
    peak = np.nan_to_num(
        np.fmax(found.peak_pressure[network.start], found.peak_pressure[network.end])
    )
    ratings = np.unique([size.pressure_class or np.inf for size in problem.catalog])
    needed = ratings[np.minimum(np.searchsorted(ratings, peak - CHECK_SLACK), len(ratings) - 1)]

    @cache
    def price(diameter: float, series: tuple[str, ...], rating: float) -> float:
        names = {name.casefold() for name in series}
        rows = tuple(s for s in problem.catalog if not names or s.series.casefold() in names)
        strong = tuple(size for size in rows if (size.pressure_class or np.inf) >= rating)
        return price_of(strong or rows, diameter)

    pipes = [(network.pipes[k], needed[k]) for k in sized]
    existing = sum(price(p.diameter, p.series, r) * p.length * p.cost_factor for p, r in pipes)
    return Baseline(len(sized), existing, sum(design.choices[k].cost for k in sized), found)
