from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.oracle.upgrades import old_network
from mainsizer.benchmarks.oracle_trial import problem_of
from mainsizer.benchmarks.upgrades import trial
from mainsizer.engine.api import optimize, plan_upgrades, simulate
from mainsizer.engine.errors import CancelledError, InputError
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Action, Node, Pipe
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Problem
from mainsizer.engine.search.meter import Feedback
from mainsizer.engine.search.settings import Effort, Settings
from mainsizer.engine.search.upgrades import shortfall
from mainsizer.engine.search.upgrades.space import UpgradeSpace

QUICK = Settings(effort=Effort.QUICK)
SIZES = (Size(0.08, 10.0), Size(0.1, 14.0), Size(0.15, 20.0), Size(0.2, 30.0))


def old(name, length, diameter, **more):
    return Pipe(name, name[0], name[1], length, diameter, 130.0, action=Action.REPLACE, **more)


def problem(nodes, pipes, **more):
    return Problem(
        Network((Node("R", head=50.0), *nodes), tuple(pipes)), **{"catalog": SIZES} | more
    )


def bought(plan):
    pipes, choices = plan.problem.network.pipes, plan.design.choices
    return [{pipes[k].id: choices[k].size.diameter for k in p.pipes} for p in plan.phases]


def fork(**more):
    """B draws more than A, and both are far short."""
    nodes = [Node("A", 10.0, 0.004), Node("B", 10.0, 0.008)]
    return problem(nodes, [old("RA", 1000, 0.06), old("RB", 1000, 0.08)], **more)


@pytest.mark.parametrize(
    ("seed", "phases"), [(0, 1), (1, 1), (2, 1), (3, 1), (7, 1), (4, 2), (5, 2)]
)
def test_a_plan_is_as_good_as_the_best_of_all_in_epanet(seed, phases):
    found = trial(seed, phases, QUICK)
    assert not found.is_harmful and not found.overspends
    assert found.gap < 1e-3 and (found.dearer or 1) <= (1.05 if phases > 1 else 1.0001)


def test_the_larger_demand_is_served_first_and_money_is_not_carried_over():
    plan = plan_upgrades(fork(), [14_000, 6_000, 6_000, 10_000], settings=QUICK)
    assert bought(plan) == [{"RB": 0.1}, {}, {}, {"RA": 0.08}]
    assert [phase.restored for phase in plan.phases] == [[2], [], [], [1]]
    assert plan.feasible and plan.check.feasible and plan.cost == plan.full_cost == 24_000


def test_an_early_phase_does_not_take_a_size_that_blocks_the_cure():
    main = problem([Node("A", 20.0, 0.02)], [old("RA", 1000, 0.08)])
    assert bought(plan_upgrades(main, [15_000], settings=QUICK)) == [{"RA": 0.1}]
    assert bought(plan_upgrades(main, [15_000, 25_000], settings=QUICK)) == [{}, {"RA": 0.15}]


def test_ample_money_buys_what_optimize_buys():
    job = old_network(8)
    pipes = tuple(replace(pipe, action="replace", diameter=60.0) for pipe in job.pipes)
    task = problem_of(replace(job, pipes=pipes))
    plan = plan_upgrades(task, [1e9], settings=QUICK)
    assert plan.feasible and 0 < plan.cost <= optimize(task, QUICK).cost * (1 + 1e-9)


def test_nothing_is_spent_on_a_node_that_no_pipe_can_help():
    nodes = [Node("A", 10.0, 0.004), Node("B", 45.0, 1e-5)]
    plan = plan_upgrades(problem(nodes, [old("RA", 1000, 0.06), old("RB", 500, 0.1)]), [1e6])
    assert bought(plan) == [{"RA": 0.08}]
    assert not plan.feasible and plan.full_cost is None


def test_a_limit_that_holds_today_is_not_broken():
    nodes = [Node("A", 0.0, 0.001, max_pressure=30.0), Node("B", 20.0, 0.01)]
    pipes = [old("RA", 1000, 0.09), old("AB", 1000, 0.08)]
    plan = plan_upgrades(problem(nodes, pipes), [1e6], settings=QUICK)
    assert plan.assessment.pressure[1] <= 30 and bought(plan)[0]["AB"] > 0.08
    free = problem([replace(nodes[0], max_pressure=None), nodes[1]], pipes)
    assert plan_upgrades(free, [1e6], settings=QUICK).assessment.pressure[1] > 30


def test_a_pipe_is_twinned_or_replaced_as_is_better():
    thin = problem([Node("A", 20.0, 0.01)], [old("RA", 1000, 0.08)])
    twinned = plan_upgrades(thin, [1e6], [0], QUICK)
    assert twinned.design.choices[0].twin_diameter == 0.1 and twinned.cost == 14_000
    assert twinned.problem.network.pipes[0].action is Action.PARALLEL
    # Beside any twin that gives the pressure, the water would run too slowly.
    rough = replace(thin.network.pipes[0], roughness=40.0)
    smooth, limits = tuple(replace(s, roughness=130.0) for s in SIZES), Limits(min_velocity=0.55)
    brisk = problem(thin.network.nodes[1:], [rough], catalog=smooth, limits=limits)
    replaced = plan_upgrades(brisk, [1e6], [0], QUICK)
    assert replaced.feasible and replaced.design.choices[0].diameter == 0.15


@pytest.mark.parametrize(("bore", "laid"), [(0.1, 0.1), (0.1016, 0.1), (0.11, 0.15), (0.21, None)])
def test_no_pipe_is_replaced_by_a_narrower_one(bore, laid):
    """A smooth pipe of 80 mm would serve, and be the cheapest."""
    furred = replace(old("RA", 1000 * (bore / 0.1) ** 4.87, bore), roughness=30.0)
    task = problem([Node("A", 10.0, 0.0035 if laid else 0.003)], [furred])
    plan = plan_upgrades(task, [1e7], settings=QUICK)
    assert bought(plan) == [{"RA": laid} if laid else {}] and plan.feasible == bool(laid)
    assert bought(plan_upgrades(task, [1e7], [0], QUICK))[0]["RA"] < 0.98 * bore


def test_class_series_groups_and_least_diameter_hold():
    catalog = tuple(
        Size(size.diameter, size.cost * factor, series=series, pressure_class=rating)
        for size in SIZES
        for series, rating, factor in (("PE", 30.0, 1.0), ("PE", 60.0, 1.2), ("DI", 100.0, 2.0))
    )
    nodes = [Node("A", 10.0, 0.004), Node("B", 10.0, 0.0), Node("C", 10.0, 0.008)]
    pipes = [
        old("RA", 1000, 0.06, series=("DI",), min_diameter=0.1),
        old("RB", 900, 0.07, group="g"),
        old("BC", 10, 0.07, group="g"),
    ]
    plan = plan_upgrades(problem(nodes, pipes, catalog=catalog), [30_000] * 2, [0, 1, 2], QUICK)
    alone, first, second = (choice.size for choice in plan.design.choices)
    assert plan.feasible and (alone.series, alone.diameter) == ("DI", 0.1)
    assert first == second and first.pressure_class == 60
    assert sorted(phase.pipes for phase in plan.phases) == [(0,), (1, 2)]


def test_fires_beyond_the_sample_are_served_too(monkeypatch):
    monkeypatch.setattr(shortfall, "_SAMPLED_FIRES", (1, 1))
    nodes = [Node(name, 10.0, 0.001, fire_flow=0.01) for name in "ABC"]
    task = problem(nodes, [old(f"R{name}", 1000, 0.06) for name in "ABC"])
    plan = plan_upgrades(task, [14_000] * 3, settings=QUICK)
    assert [len(phase.after.short) for phase in plan.phases] == [2, 1, 0]
    lacks = -simulate(task).assessment.margin[1]
    assert plan.phases[0].before.shortfall == pytest.approx(0.011 * lacks, rel=1e-3)


def test_every_option_of_the_joined_space_comes_back_from_its_design():
    task = fork()
    space = UpgradeSpace(task, [1], lambda work: None)
    assert space.options.tolist() == [5, 9] and space.design(space.today).cost == 0
    for options in np.ndindex(*space.options):
        design = space.design(np.array(options))
        assert tuple(space.options_of(design)) == options
        assert design.cost == pytest.approx(space.cost_of(np.array(options)))


def test_a_time_limit_gives_a_whole_plan_and_cancel_stops():
    plan = plan_upgrades(fork(), [14_000, 10_000], settings=replace(QUICK, time_limit=1e-6))
    assert plan.timed_out and plan.cost > 0
    assert all(phase.cost <= phase.budget for phase in plan.phases)
    stages = []
    feedback = Feedback(lambda _, stage, __: stages.append(stage), lambda: "works" in str(stages))
    with pytest.raises(CancelledError):
        plan_upgrades(fork(), [14_000], settings=QUICK, feedback=feedback)


@pytest.mark.parametrize("more", [{"break_pressure": 10.0}, {"no_worse_than_today": True}])
def test_what_cannot_be_planned_is_refused(more):
    with pytest.raises(InputError, match="cannot be planned"):
        plan_upgrades(fork(**more), [14_000])
