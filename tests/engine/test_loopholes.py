"""What an optimizer would take for free: a tank's water, an idle main, an excused pipe."""

from dataclasses import replace
from itertools import permutations

import pytest

from mainsizer.engine.api import optimize, simulate
from mainsizer.engine.assessment.baseline import baseline
from mainsizer.engine.assessment.coverage import Coverage
from mainsizer.engine.assessment.describe import loading_name, warnings_of
from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.examples import town
from mainsizer.engine.inp.toolkit import UNBALANCED, Option, open_project
from mainsizer.engine.inp.writer import inp_text
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Action, Node, Pump, Status, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Loading, Problem
from mainsizer.engine.model.reach import bridges
from mainsizer.engine.series import size_series
from mainsizer.engine.units import METRIC
from support.networks import CATALOG, EITHER_WAY, QUICK, edited, epanet, line, millimetres, pipe


def through_a_tank(source=70.0, **tank):
    nodes = (
        Node("R", source, head=source),
        Node("T", 48.0, head=51.0, is_tank=True, **tank),
        Node("A", 0.0, 0.008),
    )
    return Problem(Network(nodes, (pipe("R", "T", 2000.0), pipe("T", "A"))), CATALOG)


def gaps(result):
    return " ".join(Coverage(result.problem, result.assessment).gaps())


@EITHER_WAY
@pytest.mark.parametrize(("factor", "feed"), [(0.0, 50), (0.5, 100), (1.0, 150)])
def test_a_tanks_feed_brings_what_it_gives_out_at_the_refill_factor(settings, factor, feed):
    result = optimize(replace(through_a_tank(), refill_factor=factor), settings)
    assert millimetres(result)["RT"] == feed
    assert epanet(result.design.built(result.problem.network)).flow[0] >= factor * 0.008
    assert not result.assessment.notices
    if factor:
        assert (result.reasons[0].limit, result.reasons[0].element) == (Limit.REFILL, 1)


@pytest.mark.parametrize("state", ["can_fill", "can_drain"])
def test_a_tank_that_is_full_or_empty_for_now_must_refill_too(state):
    problem = through_a_tank(**{state: False})
    network = problem.network
    standby = (*network.nodes, Node("S", 30.0, head=30.0))
    pipes = (*network.pipes, pipe("S", "A", status=Status.CHECK_VALVE))
    problem = replace(problem, network=replace(network, nodes=standby, pipes=pipes))
    problem = edited(problem, pipes={"TA": {"action": Action.KEEP}})
    assert millimetres(optimize(problem, QUICK))["RT"] == 100


def test_a_tank_filled_from_outside_is_exempt():
    result = optimize(through_a_tank(filled_outside=True), QUICK)
    assert (millimetres(result)["RT"], gaps(result)) == (50, "")


@EITHER_WAY
def test_a_tank_that_no_size_could_refill_gets_a_warning_and_does_not_block(settings):
    problem = through_a_tank(source=51.01)
    result = optimize(problem, settings)
    assert result.feasible
    (warning,) = warnings_of(problem.network, result.assessment, METRIC)
    assert "net inflow of tank T (refill): -3.98 L/s" in warning
    assert simulate(problem, result.design).assessment.feasible
    assert baseline(problem, result.design, result.assessment, lambda work: None) is None


def test_a_given_design_that_starves_a_tank_is_not_feasible():
    found = simulate(edited(through_a_tank(), pipes={"RT": {"diameter": 0.05}})).assessment
    assert [(v.limit, v.element) for v in found.violations] == [(Limit.REFILL, 1)]


@pytest.mark.parametrize(("status", "main"), [(Status.OPEN, 100), (Status.CLOSED, 50)])
def test_a_pump_main_is_sized_to_refill_unless_the_pump_is_off(status, main):
    network = through_a_tank(source=0.0).network
    network = replace(
        network,
        nodes=(*network.nodes, Node("X")),
        pipes=(pipe("X", "T", 2000.0), network.pipes[1]),
        pumps=(Pump("U", "R", "X", ((0.008, 55.0),), status=status),),
    )
    result = optimize(Problem(network, CATALOG), QUICK)
    assert millimetres(result)["XT"] == main
    assert ("their pump is off" in gaps(result)) == (status is Status.CLOSED)


def test_a_town_is_sized_to_refill_its_tank():
    problem = town(120, sources=2).problem
    first, second = (n for n in problem.network.nodes if n.head is not None)
    problem = edited(
        problem,
        {first.id: {"is_tank": False}, second.id: {"is_tank": True, "head": first.head - 4.0}},
    )
    free, held = (optimize(replace(problem, refill_factor=f), QUICK) for f in (0.0, 0.5))
    network = held.design.built(problem.network)
    flow, tank = epanet(network, 0.5 * network.demand).flow, network.node_index[second.id]
    assert flow[network.end == tank].sum() - flow[network.start == tank].sum() > -2e-6
    assert not held.assessment.notices
    assert free.cost < held.cost < 1.5 * free.cost


def test_pipes_behind_a_closed_link_are_named_and_left_out_of_the_saving():
    nodes = (*line(5).network.nodes, Node("S", 60.0, head=60.0), Node("B"))
    pipes = (pipe("R", "A"), pipe("S", "B"), pipe("B", "A", status=Status.CLOSED))
    problem = Problem(Network(nodes, pipes), CATALOG)
    result = optimize(problem, QUICK)
    assert "open: SB, BA." in gaps(result)
    compared = baseline(problem, result.design, result.assessment, lambda work: None)
    assert (compared.pipes, compared.existing_cost, compared.design_cost) == (1, 19_000, 8_000)


def test_the_baseline_is_priced_in_the_class_that_its_pressure_needs():
    catalog = (Size(0.08, 10.0, pressure_class=50.0), Size(0.08, 16.0, pressure_class=100.0))
    problem = replace(line(5, diameter=0.08), catalog=catalog)
    result = optimize(problem, QUICK)
    compared = baseline(problem, result.design, result.assessment, lambda work: None)
    assert compared.existing_cost == compared.design_cost == simulate(problem).design.cost == 8_000


@EITHER_WAY
def test_an_emitter_needs_the_minimum_pressure(settings):
    result = optimize(edited(line(0), {"A": {"emitter": 0.003}}), settings)
    assert result.assessment.pressure[1] >= 20


def ring(min_velocity):
    nodes = (Node("R", 60.0, head=60.0), Node("A"), Node("B", 0.0, 0.006), Node("C", 0.0, 0.004))
    pipes = (pipe("R", "A"), pipe("A", "B"), pipe("A", "C"), pipe("B", "C"))
    return Problem(Network(nodes, pipes), CATALOG[:4], Limits(min_velocity=min_velocity))


@EITHER_WAY
def test_a_pipe_is_not_starved_to_excuse_it_from_the_minimum_velocity(settings):
    assert optimize(ring(None), settings).assessment.velocity.min() < 0.9
    found = optimize(ring(0.9), settings).assessment
    assert found.velocity.min() >= 0.9 - 1e-4
    assert not found.notices


@EITHER_WAY
def test_a_minimum_velocity_that_no_design_meets_still_gives_a_design_and_notices(settings):
    problem = edited(ring(0.5), {"B": {"demand": 0.0003}, "C": {"demand": 0.0002}})
    result = optimize(problem, settings)
    assert result.feasible
    assert len(result.assessment.notices) == 4


@EITHER_WAY
def test_a_tank_that_cannot_refill_does_not_excuse_the_slow_pipes(settings):
    tank = Node("T", 63.0, head=65.6, is_tank=True)
    nodes = (Node("R", 63.9, head=63.9), Node("A", 0.0, 0.0035), tank)
    network = Network(nodes, (pipe("R", "A"), pipe("A", "T")))
    found = optimize(Problem(network, CATALOG, Limits(min_velocity=0.27)), settings).assessment
    assert [notice.limit for notice in found.notices] == [Limit.REFILL]
    assert found.velocity.min() >= 0.27 - 1e-4


@EITHER_WAY
def test_a_pipe_bought_as_a_throttle_says_so(settings):
    """The old main would rush from one reservoir to the other."""
    nodes = (Node("R", 60.0, head=60.0), Node("A", 0.0, 0.001), Node("S", 50.0, head=50.0))
    pipes = (pipe("R", "A", action=Action.REPLACE), pipe("A", "S", action=Action.KEEP))
    problem = Problem(Network(nodes, pipes), CATALOG, Limits(max_velocity=1.15))
    result = optimize(problem, settings)
    assert millimetres(result)["RA"] == 50
    assert (result.reasons[0].throttles, result.reasons[0].limit) == (True, Limit.MAX_VELOCITY)


@pytest.mark.parametrize("order", list(permutations(range(4))))
def test_the_order_of_the_nodes_does_not_stop_epanet_at_a_sustaining_valve(order):
    nodes = (Node("R", 60, head=60.0), Node("A", 10, 0.005), Node("X", 10), Node("B", 10, 0.005))
    valve = Valve("V", "A", "X", ValveKind.PSV, 0.15, 25.0)
    network = Network(
        tuple(nodes[k] for k in order), (pipe("R", "A"), pipe("X", "B")), (), (valve,)
    )
    result = optimize(Problem(network, CATALOG), replace(QUICK, skip=frozenset()))
    assert (result.cost, result.check.feasible) == (19_000, True)


def test_a_run_that_uses_up_its_trials_is_unbalanced_whatever_epanet_warns_of_last():
    with open_project(inp_text(edited(ring(None), {"B": {"demand": 0.5}}).network, METRIC)) as run:
        run.call("setoption", Option.TRIALS, 1.0)
        run.call("setoption", Option.EXTRA_TRIALS, 20.0)
        run.call("initH", 0)
        assert run.run()[1] == UNBALANCED


def test_why_names_the_worst_loading_even_one_that_the_search_never_needed():
    problem = edited(line(5), {"A": {"fire_flow": 0.002}})
    reason = optimize(problem, QUICK).reasons[0]
    assert loading_name(reason.loading) == "fire at A"


@pytest.mark.parametrize("name", ["fire season", "static", "base", "refill"])
def test_a_users_loading_keeps_its_name(name):
    result = optimize(replace(line(5), loadings=(Loading(name, 2.0),)), QUICK)
    assert loading_name(result.reasons[0].loading) == name


@pytest.mark.parametrize(
    "problem",
    [
        edited(line(3, 3), {"B": {"fire_flow": 0.015}}),
        replace(line(3, 3), loadings=(Loading("peak", 3.0),)),
        replace(line(3, 3), limits=Limits(max_gradient=0.002)),
    ],
    ids=["fire", "loading", "gradient"],
)
def test_pipes_in_series_heed_what_optimize_heeds(problem):
    result = size_series(problem)
    assert result.assessment.feasible
    assert result.design.cost == optimize(problem, QUICK).cost


@pytest.mark.parametrize("seed", range(5))
def test_a_bridge_is_a_link_whose_loss_cuts_a_node_off(seed):
    network = town(40, seed, sources=1 + seed % 2, loops=0.15).problem.network
    cuts = []
    for link in range(len(network.links)):
        is_open = network.is_open.copy()
        is_open[link] = False
        cuts.append(not network.supplied(is_open).all())
    assert bridges(network, network.is_source).tolist() == cuts
