"""The verdict on a design that was given, and not searched for."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.options import OptionTable
from ..hydraulics.state import WorkHook
from ..model.design import Design
from ..model.elements import Action
from ..model.offers import Offers
from ..model.problem import Problem
from .assess import Assessment, assess, own_hydraulics
from .period_verdict import over_the_period
from .refill import unrefillable_tanks
from .rules import Rules
from .today import held_as_today

_WIDENING = 3.0  # without a catalog, pipes could be this many times the widest there is


def assess_design(problem: Problem, design: Design, on_work: WorkHook) -> Assessment:
    """Limits that no sizes could meet give notices, as they do after a search."""
    table = OptionTable.of(problem.network, design)
    narrowest, widest = _range_of_sizes(problem, table.diameter[:, 0])
    rules, picks = Rules(problem, table, narrowest), table.first_pick[:, None]
    solver = CaseSolver(problem.network, rules.cases, on_work)
    rules = held_as_today(rules.conceding(excuses_slow_pipes=True), on_work)
    if rules.held_tanks:
        free = np.array([[pipe.action is not Action.KEEP] for pipe in problem.network.pipes])
        diameter = np.where(free, np.column_stack([narrowest, widest]), table.diameter)
        roughness = np.array([[choice.roughness] * 2 for choice in design.choices])
        none = 0 * diameter
        extremes = OptionTable(problem.network, diameter, roughness, none, none, none + np.inf)
        first = extremes.first_pick[:, None]
        hopeless = unrefillable_tanks(rules, solver, extremes, first, first + 1)
        rules = rules.conceding(released_tanks=hopeless)
    steady = assess(rules, picks, own_hydraulics(rules, picks, solver))
    return over_the_period(rules, table.first_pick, steady, on_work)


def _range_of_sizes(problem: Problem, diameter: Floats) -> tuple[Floats, Floats]:
    if not problem.catalog:
        ones = np.ones(len(diameter))
        return diameter.min() * ones, _WIDENING * diameter.max() * ones
    offers = Offers(problem)
    sizes = np.where(offers.allowed, [size.diameter for size in problem.catalog], np.nan)
    ends = [
        np.where(offers.decision >= 0, extreme.reduce(sizes, axis=1)[offers.decision], np.nan)
        for extreme in (np.fmin, np.fmax)
    ]
    stays = [pipe.action is Action.PARALLEL for pipe in problem.network.pipes]
    return np.where(stays, diameter, np.fmin(diameter, ends[0])), np.fmax(diameter, ends[1])
