"""The most resilient design for a budget, and the trade-off."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.folders import load
from mainsizer.engine import examples
from mainsizer.engine.api import InfeasibleError, optimize, simulate, tradeoff
from mainsizer.engine.errors import CancelledError, InputError
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Action, Node
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.search.meter import Feedback, Meter
from mainsizer.engine.search.reserve import front, runs
from mainsizer.engine.search.reserve.annealing import Annealing
from mainsizer.engine.search.reserve.ladder import farthest, ladder
from mainsizer.engine.search.reserve.rating import Rater
from mainsizer.engine.search.reserve.runs import BudgetError, resilience_of
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from mainsizer.engine.search.settings import Effort, Settings
from support.networks import edited, epanet, pipe
from support.paths import SHARED, needs_shared

QUICK = Settings(effort=Effort.QUICK)
SIZES = (Size(0.08, 16.0), Size(0.1, 22.0), Size(0.15, 38.0), Size(0.2, 60.0))
NODES = Node("R", head=60.0), Node("A", 5.0, 0.008), Node("B", 12.0, 0.012)
RING = Problem(Network(NODES, (pipe("R", "A"), pipe("A", "B"), pipe("R", "B", 900.0))), SIZES)


def within(budget, **more):
    return replace(QUICK, budget=budget, **more)


@pytest.fixture(scope="module")
def every_ring():
    """The cost and resilience of each feasible design, by EPANET."""
    found, network = [], RING.network
    for sizes in itertools.product(SIZES, repeat=3):
        pipes = tuple(replace(p, diameter=s.diameter) for p, s in zip(network.pipes, sizes))
        head = epanet(replace(network, pipes=pipes)).head.ravel()
        ra, ab, rb = (size.diameter for size in sizes)
        spare = 0.008 * (head[1] - 25) * (ra + ab) / 2 / max(ra, ab)
        spare += 0.012 * (head[2] - 32) * (rb + ab) / 2 / max(rb, ab)
        if head[1] >= 25 and head[2] >= 32:
            cost = sum(p.length * s.cost for p, s in zip(pipes, sizes))
            found.append((cost, spare / (0.008 * 35 + 0.012 * 28)))
    return sorted(found)


@pytest.mark.parametrize("method", ["enumeration", "evolution", "exchange"])
@pytest.mark.parametrize("budget", [42_000, 62_000])
def test_a_budget_buys_the_best_of_all_designs(every_ring, budget, method, monkeypatch):
    monkeypatch.setattr(runs, "is_enumerable", lambda search: method == "enumeration")
    monkeypatch.setattr(front, "_FEW_DECISIONS", 3 * (method == "evolution"))
    result = optimize(RING, within(budget))
    assert result.cost <= budget
    best = max(index for cost, index in every_ring if cost <= budget)
    assert resilience_of(result) == pytest.approx(best, abs=1e-5)


def annealed(problem, budget, work):
    """From the widest design; and the share of `work` that it took."""
    meter = Meter()
    rater = Rater(SearchState.of(DesignSpace(problem), meter))
    start = rater.rate_one(rater.search.space.widest)
    meter.plan(work)
    with meter.until(1.0):
        return Annealing(rater, start, budget, np.random.default_rng(1)).run(), meter.share


@pytest.mark.parametrize("budget", [42_000, 62_000])
def test_annealing_alone_finds_the_best_of_all_designs(every_ring, budget):
    found, _ = annealed(RING, budget, 1e10)
    assert found.cost <= budget and not found.violation
    best = max(index for cost, index in every_ring if cost <= budget)
    assert found.resilience == pytest.approx(best, abs=1e-5)


def test_annealing_leaves_a_stage_that_is_too_short_to_other_methods():
    assert annealed(examples.town(40, 1).problem, 1e6, 3e8)[1] < 0.2


def test_the_tradeoff_of_a_tiny_network_is_its_whole_front(every_ring):
    whole = [
        (cost, index)
        for cost, index in every_ring
        if not any(c <= cost and i > index for c, i in every_ring)
    ]
    ours = [(result.cost, resilience_of(result)) for result in tradeoff(RING)]
    assert np.array(ours) == pytest.approx(np.array(whole), abs=1e-5)


def test_a_budget_below_the_least_cost_says_what_is_needed(every_ring):
    least = every_ring[0][0]
    for job, settings in itertools.product((optimize, tradeoff), (False, True)):
        with pytest.raises(BudgetError, match=f"{least:.2f}"):
            job(RING, within(least - 0.01, allow_infeasible=settings))
    assert optimize(RING, within(least)).cost == least


def test_limits_that_no_money_meets_fail_as_they_do_without_a_budget():
    hopeless = replace(RING, limits=Limits(min_pressure=55.0))
    for job in (optimize, tradeoff):
        with pytest.raises(InfeasibleError):
            job(hopeless, within(1.0))
    assert [r.feasible for r in tradeoff(hopeless, within(None, allow_infeasible=True))] == [False]


def test_a_period_is_refused_by_name():
    with pytest.raises(InputError, match=r"BUDGET.*period"):
        runs.most_resilient(replace(RING, period=object()), within(1e6), Feedback())


def test_where_the_existing_pipes_are_enough_the_tradeoff_starts_at_nothing():
    twinnable = edited(RING, pipes={p.id: {"action": Action.PARALLEL} for p in RING.network.pipes})
    costs = [result.cost for result in tradeoff(twinnable)]
    assert costs[0] == 0
    assert len(costs) > 2


def test_no_money_goes_on_narrowing_a_main():
    """Replacing the 200 mm cross main by 100 mm would make all pipes alike."""
    bores = {"RA": 0.1, "AB": 0.2, "RB": 0.1}
    changes = {name: {"action": Action.REPLACE, "diameter": d} for name, d in bores.items()}
    existing = edited(RING, {"A": {"demand": 0.002}, "B": {"demand": 0.002}}, changes)
    assert optimize(existing, within(12_000)).cost == 0
    results = tradeoff(existing)
    assert {result.design.choices[1].diameter for result in results} == {0.2}
    assert results[-1].cost == 60 * (500 + 900)


def test_a_main_that_the_cheapest_design_narrows_may_stay_so():
    furred = replace(pipe("R", "A", 1000.0, 0.15, action=Action.REPLACE), roughness=15.0)
    smooth = tuple(replace(size, roughness=140.0) for size in SIZES)
    results = tradeoff(Problem(Network(NODES[:2], (furred,)), smooth))
    assert [result.design.choices[0].diameter for result in results] == [0.08, 0.1, 0.15, 0.2]


def test_fires_groups_kept_pipes_and_breaks_hold_in_a_design_bought_for_reserve(monkeypatch):
    monkeypatch.setattr(runs, "_BUDGET_WORK", 0.3)
    monkeypatch.setattr(front, "_FEW_DECISIONS", 0)
    problem = examples.two_loop().problem
    ids = [p.id for p in problem.network.pipes]
    changes = {ids[0]: {"action": Action.KEEP, "diameter": 0.6}} | {
        name: {"group": "g"} for name in (ids[1], ids[6])
    }
    problem = edited(problem, {problem.network.nodes[-1].id: {"fire_flow": 0.08}}, changes)
    problem = replace(
        problem, break_pressure=10.0, limits=replace(problem.limits, max_velocity=2.0)
    )
    result = optimize(problem, within(1.5e6))
    choices = result.design.choices
    assert result.least_cost < result.cost <= 1.5e6
    assert resilience_of(result) > result.least_resilience + 0.02
    assert result.check.feasible
    assert simulate(problem, result.design).assessment.feasible
    assert (choices[0].diameter, choices[1].diameter) == (0.6, choices[6].diameter)


def test_a_design_that_fails_the_final_check_is_not_returned(monkeypatch):
    best = optimize(RING, within(62_000))
    real = runs.checked

    def stricter(search, design):
        assessment, check = real(search, design)
        is_best = search.space.design(design) == best.design
        return replace(assessment, unsolved=["base"] * is_best), check

    monkeypatch.setattr(runs, "checked", stricter)
    second = optimize(RING, within(62_000))
    assert second.feasible
    assert second.least_resilience < resilience_of(second) < resilience_of(best)


def test_progress_only_rises_and_cancel_is_heard_while_resilience_is_bought():
    shares = []

    def progress(share, stage, cost):
        shares.append(share)

    feedback = Feedback(progress, lambda: bool(shares) and shares[-1] > 0.5)
    with pytest.raises(CancelledError):
        optimize(examples.two_loop().problem, within(500_000), feedback)
    assert shares == sorted(shares)


def test_a_time_limit_still_gives_a_checked_design():
    result = optimize(examples.two_loop().problem, within(5e6, time_limit=1e-3))
    assert (result.timed_out, result.check.feasible) == (True, True)


@pytest.mark.parametrize("most", [104.0, 180.0, 6000.0])
def test_the_ladder_has_nineteen_rising_budgets_with_the_round_ones(most):
    budgets = ladder(100.0, most)
    assert (len(set(budgets)), budgets[-1], budgets) == (19, most, sorted(budgets))
    assert {101.0, 102.0, 103.0} <= set(budgets)


def test_a_gap_in_the_ladder_is_filled_far_from_the_other_designs():
    assert farthest([0.0, 101.1, 130.0, 1050.0], [0.0, 101.0, 1000.0]) == 2


@needs_shared
def test_the_referee_agrees_and_the_published_front_is_reached():
    benchmark = load(SHARED / "benchmarks" / "two-loop")
    result = optimize(benchmark.problem, within(840_000))
    verdict = benchmark.verdict(benchmark.diameters(result.design))
    assert verdict["feasible"]
    assert resilience_of(result) == pytest.approx(verdict["resilience"], abs=2e-5)
    assert verdict["resilience"] > 0.7107
