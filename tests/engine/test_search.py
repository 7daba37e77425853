from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from mainsizer.benchmarks.folders import load
from mainsizer.benchmarks.reporting import judged_run
from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.errors import CancelledError, InputError
from mainsizer.engine.examples import town, two_loop
from mainsizer.engine.model.design import Design, bought
from mainsizer.engine.model.elements import Node, Status
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.model.validation import MAX_PIPES
from mainsizer.engine.search.meter import Feedback, Meter
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from mainsizer.engine.search.settings import Method, Settings, Stage
from support.networks import (
    CATALOG,
    EITHER_WAY,
    QUICK,
    edited,
    epanet_pressures,
    line,
    millimetres,
    pipe,
)
from support.paths import SHARED, needs_shared


@pytest.fixture(scope="module")
def sized_town():
    return optimize(town(40).problem, QUICK)


@pytest.mark.parametrize("method", [Method.DE, Method.GA, Method.SA, Method.CHC])
def test_every_method_finds_the_two_loop_optimum(method):
    result = optimize(two_loop().problem, Settings(method))
    assert result.cost == pytest.approx(419_000)
    assert min(epanet_pressures(result).values()) >= 30


@pytest.mark.parametrize("seed", range(3))
def test_the_result_is_the_best_of_all_designs_on_a_small_network(seed):
    problem = replace(town(7, seed, sources=1, loops=0.2).problem, catalog=CATALOG[:4])
    nodes = {n.id: {"demand": 4 * n.demand} for n in problem.network.nodes}
    problem = replace(edited(problem, nodes), limits=Limits(max_velocity=2.5))
    search = SearchState.of(DesignSpace(problem), Meter())
    search.incumbent.submit(np.array(list(product(*map(range, search.space.options)))))
    assert optimize(problem, QUICK).cost == pytest.approx(search.incumbent.best.cost)


@needs_shared
@pytest.mark.parametrize(
    "name", ["two-source", "new-york", "hanoi", "pescara", "modena", "balerma"]
)
def test_the_referee_accepts_a_quick_design_near_the_reference(name):
    run = judged_run(load(SHARED / "benchmarks" / name), QUICK)
    assert run.accepted
    assert run.gap < 1


def test_the_same_seed_gives_the_same_run_and_another_seed_another(sized_town):
    assert optimize(sized_town.problem, QUICK).history == sized_town.history
    other = optimize(sized_town.problem, replace(QUICK, seed=2))
    assert other.evaluations != sized_town.evaluations


def test_each_reason_names_the_limit_that_one_size_smaller_breaks_most(sized_town):
    problem, choices = sized_town.problem, sized_town.design.choices
    above_smallest = [k for k, choice in enumerate(choices) if choice.size != problem.catalog[0]]
    assert list(sized_town.reasons) == above_smallest != []
    for index, reason in sized_town.reasons.items():
        smaller = problem.catalog[problem.catalog.index(choices[index].size) - 1]
        trial = (
            *choices[:index],
            bought(problem.network, problem.network.pipes[index], smaller),
            *choices[index + 1 :],
        )
        worst = simulate(problem, Design(trial)).assessment.violations[0]
        assert (worst.limit, worst.element) == (reason.limit, reason.element)


def test_a_network_too_large_to_model_whole_is_sized_district_by_district():
    result = optimize(town(900, sources=1).problem, QUICK)
    costs = {record.stage: record.cost for record in result.stages}
    assert result.check.feasible
    assert result.cost < 0.92 * costs[Stage.START]
    assert all(result.reasons.values())
    assert costs[Stage.SEAMS] <= costs[Stage.DISTRICTS] <= costs[Stage.ROUNDING]


def test_a_search_that_keeps_finding_its_best_design_stops_early():
    shares = []
    feedback = Feedback(lambda share, stage, _: shares.extend([share] * (stage == "Polishing")))
    optimize(town(64, sources=1, loops=1 / 3).problem, Settings(), feedback)
    assert shares[0] < 0.8


def test_the_cache_spares_a_second_solve():
    search = SearchState.of(DesignSpace(two_loop().problem), Meter())
    designs = np.array([[9] * 8, [9] * 8, [8] * 8])
    first, second = search.incumbent.submit(designs), search.incumbent.submit(designs)
    assert (search.evaluator.counts.generated, search.evaluator.counts.solved) == (6, 2)
    assert first.violation.tolist() == second.violation.tolist()


def test_cancel_is_heard_at_the_very_next_step():
    asked = []

    def is_cancelled():
        asked.append(True)
        return len(asked) >= 500

    with pytest.raises(CancelledError):
        optimize(town().problem, feedback=Feedback(is_cancelled=is_cancelled))
    assert len(asked) == 500


def test_progress_rises_and_names_the_stage_and_the_best_cost():
    seen = []
    result = optimize(two_loop().problem, QUICK, Feedback(lambda *report: seen.append(report)))
    shares = [share for share, _, _ in seen]
    assert shares == sorted(shares)
    assert seen[-1][1:] == ("Checking with EPANET", pytest.approx(result.cost))


@pytest.mark.parametrize("guidance", [True, False])
def test_even_no_time_at_all_returns_a_checked_design(guidance):
    result = optimize(town().problem, Settings(time_limit=1e-6, guidance=guidance))
    assert result.timed_out
    assert result.check.feasible


def test_with_no_time_a_fire_still_gets_a_design_far_below_the_widest():
    problem = edited(town().problem, {"J12": {"fire_flow": 0.015}})
    result = optimize(problem, Settings(time_limit=1e-6))
    assert result.check.feasible
    assert result.cost < 0.4 * problem.catalog[-1].cost * problem.network.length.sum()


@EITHER_WAY
def test_where_epanet_disagrees_the_design_is_repaired(settings):
    """EPANET's closed pipes leak a little, which tells on a hair-thin main."""
    thin = tuple(replace(size, diameter=size.diameter / 5) for size in CATALOG)
    network = line(0.02, length=3000.0).network
    nodes = (*network.nodes, Node("L", -500, head=-500.0), Node("M", -600))
    pipes = (*network.pipes, pipe("A", "M", status=Status.CLOSED), pipe("M", "L"))
    problem = Problem(replace(network, nodes=nodes, pipes=pipes), thin)
    cheapest = Design(tuple(bought(network, p, thin[0]) for p in pipes))
    reached = simulate(problem, cheapest).assessment.pressure[1]
    result = optimize(edited(problem, {"A": {"min_pressure": reached}}), settings)
    assert result.check.repairs >= 1
    assert millimetres(result)["RA"] == 16
    assert epanet_pressures(result)["A"] >= reached


def test_an_unreachable_limit_names_the_node_the_best_pressure_and_the_cause():
    with pytest.raises(InfeasibleError) as failure:
        optimize(edited(line(1, 1), {"B": {"elevation": 45.0}}), QUICK)
    assert "minimum pressure at node B (base demand): 15.00 m, against 20.00 m" in str(
        failure.value
    )
    assert "Node B needs a head of 65.00 m, and its highest source has 60.00 m" in str(
        failure.value
    )


def test_a_catalog_that_is_too_small_is_named_as_the_cause():
    with pytest.raises(InfeasibleError, match="Even the largest sizes lose too much head"):
        optimize(line(900), QUICK)


def test_with_allow_infeasible_the_rest_is_still_sized_economically(sized_town):
    problem = edited(sized_town.problem, {"J9": {"elevation": 695.0, "demand": 0.0005}})
    result = optimize(problem, replace(QUICK, allow_infeasible=True))
    assert [(v.limit, v.element) for v in result.assessment.violations] == [(Limit.MIN_PRESSURE, 8)]
    assert result.cost < 1.05 * sized_town.cost


def test_an_unreachable_maximum_pressure_does_not_cost_the_minimum(sized_town):
    problem = replace(sized_town.problem, limits=Limits(max_pressure=40.0))
    result = optimize(problem, replace(QUICK, allow_infeasible=True))
    assert {v.limit for v in result.assessment.violations} == {Limit.MAX_PRESSURE}
    assert result.cost < 1.05 * sized_town.cost


def test_a_demand_behind_a_check_valve_does_not_spoil_the_rest():
    backwards = {"AB": {"status": Status.CHECK_VALVE, "start": "B", "end": "A"}}
    result = optimize(edited(line(9, 1), pipes=backwards), replace(QUICK, allow_infeasible=True))
    assert [violation.limit for violation in result.assessment.violations] == [Limit.SUPPLY]
    assert millimetres(result) == {"RA": 80, "AB": 50}


def test_when_nothing_can_be_met_the_closest_design_is_returned():
    problem = replace(line(20, 20), limits=Limits(min_pressure=100.0))
    result = optimize(problem, replace(QUICK, allow_infeasible=True))
    assert not result.feasible
    assert millimetres(result) == {"RA": 300, "AB": 300}


def test_input_beyond_the_size_limit_is_refused():
    problem = line(1)
    huge = replace(problem.network, pipes=problem.network.pipes * (MAX_PIPES + 1))
    with pytest.raises(InputError, match="the limit is 250000"):
        optimize(replace(problem, network=huge))
