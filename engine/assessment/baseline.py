"""The existing diameters as a yardstick for a design, priced like for like."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..hydraulics.state import WorkHook
from ..model.catalog import price_of
from ..model.design import Design, existing_design
from ..model.elements import PLACEHOLDER_DIAMETER, Action
from ..model.problem import Problem
from ..model.tanks import Feed, tank_feeds
from .assess import Assessment
from .given import assess_design
from .margins import CHECK_SLACK, Limit


@dataclass(frozen=True)
class Baseline:
    """The cost of the same `pipes` at their existing diameters, and as designed.

    `assessment` is the verdict on the existing diameters. Those `beyond_catalog` are wider than
    any row, so their price is a guess.
    """

    pipes: int
    existing_cost: float
    design_cost: float
    assessment: Assessment
    beyond_catalog: int


def baseline(
    problem: Problem, design: Design, verdict: Assessment, on_work: WorkHook
) -> Baseline | None:
    """None unless every pipe has a diameter, some are sized, and no tank's feed was left unsized.

    Only the sized pipes count, and not those on standby, which nothing has tested.
    """
    network, skipped = problem.network, set(verdict.standby)
    sized = [k for k, p in enumerate(network.pipes) if p.action is Action.SIZE and k not in skipped]
    if not sized or min(pipe.diameter or 0.0 for pipe in network.pipes) < PLACEHOLDER_DIAMETER:
        return None
    drains = any(notice.limit is Limit.REFILL for notice in verdict.notices)
    refills = problem.refill_factor and not problem.period
    if drains or (refills and Feed.SHUT in tank_feeds(network).values()):
        return None
    existing = existing_design(problem)
    found = assess_design(replace(problem, no_worse_than_today=False), existing, on_work)
    existing = priced_for_pressure(problem, existing, found)
    widest = max(size.diameter for size in problem.catalog) * (1 + 1e-4)
    return Baseline(
        pipes=len(sized),
        existing_cost=sum(existing.choices[k].cost for k in sized),
        design_cost=sum(design.choices[k].cost for k in sized),
        assessment=found,
        beyond_catalog=sum(existing.choices[k].diameter > widest for k in sized),
    )


def priced_for_pressure(problem: Problem, existing: Design, found: Assessment) -> Design:
    """Each sized pipe is priced in its own series, and in the cheapest class that holds it."""
    if not problem.catalog:
        return existing
    ratings = np.unique([size.pressure_class or np.inf for size in problem.catalog])
    enough = np.searchsorted(ratings, found.peak_in_pipes - CHECK_SLACK)
    needed = ratings[np.minimum(enough, len(ratings) - 1)].tolist()

    @cache
    def price(diameter: float, series: tuple[str, ...], rating: float) -> float:
        names = {name.casefold() for name in series}
        rows = tuple(s for s in problem.catalog if not names or s.series.casefold() in names)
        strong = tuple(size for size in rows if (size.pressure_class or np.inf) >= rating)
        return price_of(strong or rows or problem.catalog, diameter)

    return Design(
        tuple(
            replace(c, cost=price(c.diameter, p.series, rating) * p.length * p.cost_factor)
            if p.action is Action.SIZE
            else c
            for p, c, rating in zip(problem.network.pipes, existing.choices, needed)
        )
    )
