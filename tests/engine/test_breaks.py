"""Designs that hold with a main shut."""

from collections import Counter
from contextlib import closing
from dataclasses import replace

import pytest

from mainsizer.benchmarks.oracle_trial import Answer, Finding, compared, problem_of
from mainsizer.engine.api import InfeasibleError, optimize, simulate
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.errors import InputError
from mainsizer.engine.examples import town
from mainsizer.engine.model.cases import Cases, Kind
from mainsizer.engine.model.closures import Closures
from mainsizer.engine.model.elements import Action, Node, Pump, Status, Valve, ValveKind
from mainsizer.engine.search.settings import Effort, Settings
from support.break_oracle import BreakJudge, job_with_breaks, with_pipe_shut
from support.networks import CATALOG, EITHER_WAY, QUICK, edited, epanet, line, pipe


def ring(*more_pipes, **more):
    """R feeds A, and A a ring through B and C."""
    problem = line(2, 8, 8)
    pipes = (*problem.network.pipes, pipe("A", "C"), *more_pipes)
    return replace(
        problem, network=replace(problem.network, pipes=pipes, **more), break_pressure=15.0
    )


def lowest_with_shut(result, name):
    network = edited(result.problem, pipes={name: {"status": Status.CLOSED}}).network
    network = result.design.built(network)
    return (epanet(network).head - network.elevation)[network.demand > 0].min()


def answer(job, pressure, factor):
    problem = replace(problem_of(job), break_pressure=pressure, break_factor=factor)
    try:
        result = optimize(problem, Settings(effort=Effort.QUICK))
    except InfeasibleError:
        return None
    design = tuple(job.rows[int(c.size.label)] if c.size else None for c in result.design.choices)
    return Answer(
        design, result.cost, any(n.limit is Limit.REFILL for n in result.assessment.notices)
    )


def test_the_optimizer_agrees_with_enumeration_in_epanet():
    findings, governed = Counter(), 0
    for seed in range(150, 208):
        job, pressure, factor = job_with_breaks(seed)
        with closing(BreakJudge(job, pressure, factor)) as judge:
            if judge.breaks and len(judge.designs) <= 800:
                found = answer(job, pressure, factor)
                finding, grounds = compared(judge, found)
                assert not finding.is_fault, (seed, grounds)
                findings[finding] += 1
                governed += found != answer(job, None, factor)
    assert findings[Finding.SAME_COST] >= 15
    assert governed >= 8


def test_the_sole_routes_are_those_that_a_plain_search_finds():
    for seed in range(60, 140):
        job = job_with_breaks(seed)[0]
        expected = [with_pipe_shut(job, p.name) is None for p in job.pipes]
        assert Closures(problem_of(job).network).is_sole_route.tolist() == expected, seed


def test_a_town_is_searched_and_holds_every_break():
    problem = replace(town(20, 3, 1, 0.3).problem, break_pressure=10.0)
    result = optimize(problem, QUICK)
    names = [case.name.subject for case in Cases(problem) if case.kind is Kind.BREAK]
    assert len(names) > 8
    assert result.check.feasible
    assert min(lowest_with_shut(result, name) for name in names) >= 10 - 1e-3


def test_a_check_valve_makes_a_pipe_on_a_ring_the_sole_route():
    closures = Closures(edited(ring(), pipes={"BC": {"status": Status.CHECK_VALVE}}).network)
    assert closures.is_sole_route.tolist() == [True, True, False, False]
    assert closures.cut_off(ring().network.demand) == pytest.approx([0.018, 0.008, 0, 0])


@EITHER_WAY
def test_a_twin_is_shut_with_its_pipe(settings):
    old = {"action": Action.PARALLEL, "diameter": 0.05}
    result = optimize(edited(ring(), pipes={"AB": old, "AC": old}), settings)
    assert all(result.design.choices[k].twin_diameter for k in (1, 3))
    assert result.check.feasible
    assert min(lowest_with_shut(result, name) for name in ("AB", "BC", "AC")) >= 15


def test_a_constant_power_pump_stops_when_its_only_outlet_is_shut():
    nodes = (*ring().network.nodes, Node("W", 10.0, head=10.0), Node("P", 10.0))
    problem = ring(pipe("P", "B"), nodes=nodes, pumps=(Pump("U", "W", "P", power=3000.0),))
    rated = tuple(replace(size, pressure_class=100.0) for size in CATALOG)
    result = optimize(replace(problem, catalog=rated), QUICK)
    assert Closures(problem.network).rerouted[4].links == (4, 5)
    assert (result.check.feasible, result.check.unsolved) == (True, ())


def test_a_break_may_leave_a_sustaining_valve_as_the_only_feed():
    problem = ring(valves=(Valve("V", "B", "C", ValveKind.PSV, 0.15, 30.0),))
    pipes = tuple(p for p in problem.network.pipes if p.id != "BC")
    result = optimize(replace(problem, network=replace(problem.network, pipes=pipes)), QUICK)
    assert lowest_with_shut(result, "AC") >= 15


def test_no_worse_than_today_holds_each_break_at_what_it_gives_today():
    """C is too high for any pipes, also when the new main from R is shut."""
    problem = edited(ring(pipe("R", "B", diameter=None)), nodes={"C": {"elevation": 50.0}})
    with pytest.raises(InfeasibleError):
        optimize(problem, QUICK)
    result = optimize(replace(problem, no_worse_than_today=True), QUICK)
    for name in ("AB", "AC", "RB"):
        today = edited(
            ring(), {"C": {"elevation": 50.0}}, {name: {"status": Status.CLOSED}}
        ).network
        assert lowest_with_shut(result, name) >= epanet(today).head[3] - 50 - 1e-3


def test_a_break_that_no_size_can_hold_is_named_with_its_remedy():
    problem = edited(ring(), pipes={"AC": {"action": Action.KEEP, "diameter": 0.03}})
    with pytest.raises(
        InfeasibleError, match=r"With pipe AB shut, the other routes .* BREAK_PIPES"
    ):
        optimize(problem, QUICK)
    assert optimize(replace(problem, break_pipes=frozenset({"AC"})), QUICK).feasible


@pytest.mark.parametrize(
    "change",
    [{"break_factor": -1.0}, {"break_pressure": float("nan")}, {"break_pipes": frozenset("Z")}],
)
def test_bad_values_are_refused(change):
    with pytest.raises(InputError, match=next(iter(change))):
        simulate(replace(ring(), **change))
