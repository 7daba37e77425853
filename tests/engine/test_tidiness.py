"""Tidy designs, against every design of tiny networks as EPANET judges them."""

import itertools
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from mainsizer.engine.api import InfeasibleError, optimize, plan_upgrades, tradeoff
from mainsizer.engine.errors import CancelledError, InputError
from mainsizer.engine.examples import town
from mainsizer.engine.model.elements import Action, Node
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.model.tidiness import Tidiness, continuations
from mainsizer.engine.search.discrete import scope
from mainsizer.engine.search.meter import Feedback
from mainsizer.engine.search.tidy import run
from mainsizer.engine.search.tidy.run import TooFewSizesError
from support.networks import (
    CATALOG,
    EITHER_WAY,
    QUICK,
    edited,
    epanet,
    epanet_pressures,
    line,
    millimetres,
    pipe,
)

SIZES = CATALOG[:4]
TAPERED = line(6, 4, 3, 1)


def tidy(problem, change_cost=0.0, max_sizes=None, settings=QUICK, pairs=None):
    return optimize(replace(problem, tidiness=Tidiness(change_cost, max_sizes, pairs)), settings)


def changes(sizes):
    return sum(a != b for a, b in zip(sizes, sizes[1:]))


def sizes_of(result):
    return [choice.size for choice in result.design.choices]


@cache
def street(seed):
    """One run of four pipes, which an odd seed closes into a ring; and its feasible designs."""
    rng, names = np.random.default_rng(seed), "RABCR" if seed % 2 else "RABCD"
    nodes = [
        Node(n, rng.uniform(0, 12), rng.uniform(1, 7) / 1000) for n in sorted({*names} - {"R"})
    ]
    pipes = [pipe(a, b, rng.uniform(200, 800)) for a, b in zip(names, names[1:])]
    network, feasible = Network((Node("R", 55.0, head=55.0), *nodes), tuple(pipes)), []
    for sizes in itertools.product(SIZES, repeat=4):
        laid = tuple(replace(p, diameter=s.diameter) for p, s in zip(pipes, sizes))
        pressure = epanet(replace(network, pipes=laid)).head.ravel() - network.elevation
        if pressure[1:].min() >= 20:
            feasible.append((sum(p.length * s.cost for p, s in zip(pipes, sizes)), sizes))
    return Problem(network, SIZES), feasible


@EITHER_WAY
@pytest.mark.parametrize(
    ("seed", "charge", "cap"),
    [(0, 30000, None), (1, 2500, None), (2, 0, 1), (3, 0, 1), (4, 900, 2)],
)
def test_it_finds_the_best_of_all_designs(seed, charge, cap, settings):
    problem, feasible = street(seed)
    best = min(c + charge * changes(s) for c, s in feasible if len({*s}) <= (cap or 4))
    least, untidy = min(feasible, key=lambda design: design[0])
    result = tidy(problem, charge, cap, settings)
    sizes = sizes_of(result)
    assert result.cost > least
    assert result.cost + charge * changes(sizes) == pytest.approx(best)
    assert vars(result.after) == {
        "cost": result.cost,
        "changes": changes(sizes),
        "sizes": len({*sizes}),
    }
    assert [*vars(result.before).values()] == pytest.approx(
        [least, changes(untidy), len({*untidy})]
    )


def test_a_run_follows_its_street_and_else_goes_straight_on():
    nodes = (Node("R", head=50.0), *map(Node, "XNESF"))
    ends = ("RX", "XN", "XE", "SX", "EF")
    network = Network(nodes, tuple(pipe(*own) for own in ends))
    headings = np.radians([(0, 180), (90, 270), (10, 190), (150, 240), (90, 270)])
    assert {*continuations(network)} == {(2, 4)}
    assert {*continuations(network, headings)} == {(0, 2), (1, 3), (2, 4)}
    assert {*continuations(network, headings, ["a", "a", "b", None, None])} == {(0, 1), (2, 4)}


def test_a_pipe_kept_large_has_no_limit_for_a_reason():
    result = tidy(TAPERED, 1e6)
    assert {*millimetres(result).values()} == {100}
    assert result.reasons[3] is None
    assert 3 in result.held


def test_groups_stay_whole_and_existing_pipes_are_no_size():
    more = {"RA": {"action": Action.KEEP}, "AB": {"action": Action.REPLACE}}
    grouped = {"BC": {"group": "g"}, "CD": {"group": "g"}}
    result = tidy(edited(TAPERED, pipes=more | grouped), 100, 1)
    kept, stays, third, fourth = sizes_of(result)
    assert kept is stays is None
    assert third is fourth is not None
    assert (result.after.changes, result.after.sizes) == (0, 1)


@EITHER_WAY
def test_one_size_is_strong_enough_for_the_lowest_pipe(settings):
    weak = [replace(size, pressure_class=70.0) for size in SIZES]
    strong = [replace(size, cost=1.3 * size.cost, pressure_class=120.0) for size in SIZES]
    problem = edited(replace(TAPERED, catalog=(*weak, *strong)), {"D": {"elevation": -40.0}})
    assert {*sizes_of(tidy(problem, 0, 1, settings))} == {strong[2]}


@EITHER_WAY
def test_a_cap_that_series_or_limits_rule_out_is_named(settings):
    catalog = tuple(replace(size, series=name) for name in ("PE", "DI") for size in SIZES)
    series = {"RA": {"series": ("DI",)}, "CD": {"series": ("PE",)}}
    mixed = edited(replace(TAPERED, catalog=catalog), pipes=series)
    first, *_, last = sizes_of(tidy(mixed, 0, 2, settings))
    assert (first.series, last.series) == ("DI", "PE")
    brisk = replace(TAPERED, limits=Limits(min_velocity=0.5))
    for problem in (mixed, brisk):
        with pytest.raises(TooFewSizesError, match="MAX_SIZES at 1"):
            tidy(problem, 0, 1, settings)


@pytest.mark.parametrize("by_districts", [False, True])
def test_a_town_keeps_its_fires_and_breaks(by_districts, monkeypatch):
    if by_districts:
        monkeypatch.setattr(scope.Scopes, "capacity", 8)
    monkeypatch.setattr(run, "_WORK", 0.3)
    problem = town(16, 3, 1, 0.3).problem
    hydrant = [node for node in problem.network.nodes if node.head is None][-1].id
    problem = edited(replace(problem, break_pressure=10.0), {hydrant: {"fire_flow": 0.01}})
    result = tidy(problem, 2000, 2)
    assert result.feasible
    assert result.check.feasible
    assert len({*sizes_of(result)}) <= 2 < result.before.sizes
    network = problem.network
    fire = network.demand + [node.fire_flow for node in network.nodes]
    assert epanet_pressures(result, fire)[hydrant] > 14 - 1e-3


def test_a_hopeless_node_is_blamed_on_its_limit_and_may_be_waived():
    problem = edited(TAPERED, {"A": {"min_pressure": 70.0}})
    with pytest.raises(InfeasibleError):
        tidy(problem, 0, 1)
    result = tidy(problem, 0, 1, replace(QUICK, allow_infeasible=True))
    assert (result.feasible, result.after.sizes) == (False, 1)


def test_the_cap_holds_under_any_time_limit_and_tidying_can_be_cancelled():
    problem = replace(town(30, 1, 1, 0.2).problem, tidiness=Tidiness(500, 2))
    assert len({*sizes_of(optimize(problem, replace(QUICK, time_limit=1e-3)))}) <= 2
    stages = []
    feedback = Feedback(lambda _, stage, cost: stages.append(stage), lambda: "Tidying" in stages)
    with pytest.raises(CancelledError):
        optimize(replace(TAPERED, tidiness=Tidiness(500)), QUICK, feedback)


def test_what_it_cannot_serve_is_refused_by_name():
    problem = replace(TAPERED, tidiness=Tidiness(10))
    with pytest.raises(InputError, match="with BUDGET"):
        optimize(problem, replace(QUICK, budget=1e6))
    with pytest.raises(InputError, match="tradeoff"):
        tradeoff(problem)
    with pytest.raises(InputError, match="planupgrades"):
        plan_upgrades(problem, [1000])
    with pytest.raises(InputError, match="does not have"):
        tidy(TAPERED, 10, pairs=((0, 4),))
    for wrong in ({"change_cost": -1}, {"change_cost": float("nan")}, {"max_sizes": 0}):
        with pytest.raises(InputError):
            tidy(TAPERED, **wrong)
