from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.api import simulate
from mainsizer.engine.examples import hillside, town
from mainsizer.engine.hydraulics.conditions import Conditions
from mainsizer.engine.hydraulics.headloss import pipe_law
from mainsizer.engine.hydraulics.loops import LoopSolver
from mainsizer.engine.hydraulics.nodal import NodalSolver
from mainsizer.engine.model.design import Choice, Design
from mainsizer.engine.model.elements import HeadLoss, Node, Pump, Status, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.model.reach import usable_links
from mainsizer.engine.search.discrete.linear_model import forecasts
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring.scores import UNSOLVED
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from support.networks import edited, epanet, line, pipe, random_network

MILLIMETRE = 1e-3
# Some random designs lose hundreds of metres, and EPANET's own rounding then passes a millimetre.
PROMISED = 5 * MILLIMETRE


def test_hazen_williams_loss_is_the_textbook_value():
    found = simulate(line(20.0, length=1000.0)).assessment
    assert found.headloss[0] == pytest.approx(
        10.6668 * 1000 * (0.02 / 130) ** 1.852 / 0.15**4.871, rel=1e-5
    )
    assert found.velocity[0] == pytest.approx(1.13177, rel=1e-5)


@pytest.mark.parametrize("formula", HeadLoss)
@pytest.mark.parametrize("seed", range(8))
def test_both_solvers_match_epanet_on_a_batch_of_random_designs(seed, formula):
    network = random_network(seed, formula)
    scales = np.random.default_rng(seed).uniform(0.9, 1.5, (len(network.pipes), 3))
    diameters = np.array([[p.diameter] for p in network.pipes]) * scales
    law = pipe_law(network, diameters, np.array([[p.roughness] * 3 for p in network.pipes]))
    expected = [
        epanet(
            replace(
                network, pipes=tuple(replace(p, diameter=d) for p, d in zip(network.pipes, column))
            )
        ).head
        for column in diameters.T.tolist()
    ]
    solvers = NodalSolver(network), LoopSolver(network, usable_links(network))
    nodal, loops = (solver.solve(law, Conditions(network.demand[:, None])) for solver in solvers)
    assert nodal.converged.all()
    assert loops.converged.all()
    assert np.abs(nodal.head - loops.head).max() < 0.1 * MILLIMETRE
    assert np.abs(nodal.head - np.transpose(expected)).max() < PROMISED


def test_a_mesh_too_large_for_elimination_alone_matches_epanet():
    problem = town(4000, sources=3, loops=0.45).problem
    found = simulate(problem).assessment
    assert np.abs(found.head - epanet(problem.network).head).max() < MILLIMETRE


@pytest.mark.parametrize("formula", HeadLoss)
def test_a_pipe_and_its_twin_as_one_link_match_two_pipes_in_epanet(formula):
    network = random_network(3, formula)
    choices = [
        Choice(p.diameter, p.roughness, 0, None, 0.12 * (k % 2), p.roughness * 1.1)
        for k, p in enumerate(network.pipes)
    ]
    design = Design(tuple(choices))
    found = simulate(Problem(network), design).assessment
    assert np.abs(found.head - epanet(design.built(network)).head).max() < PROMISED


def two_sided(device, far_head=30.0, nodes=None):
    """R - A - device - B - C - T: the device works against a second source."""
    all_nodes = (
        Node("R", 70, head=70.0),
        Node("A", 5, 0.002),
        Node("B", 8, 0.001),
        Node("C", 2, 0.012),
        Node("T", 0, head=far_head, is_tank=True),
    )
    pipes = (pipe("R", "A"), pipe("B", "C"), pipe("C", "T", diameter=0.08))
    network = Network(all_nodes, pipes)
    field = {Pump: "pumps", Valve: "valves"}.get(type(device))
    network = (
        replace(network, **{field: (device,)})
        if field
        else replace(network, pipes=(*pipes, device))
    )
    return edited(Problem(network), nodes)


def valve(kind, setting=0.0, **more):
    return Valve("V", "A", "B", kind, 0.1, setting, **more)


THREE_POINTS = ((0.0, 40.0), (0.02, 30.0), (0.035, 10.0))
DEVICES = {
    "one-point pump": Pump("P", "A", "B", ((0.02, 30.0),)),
    "three-point pump at speed": Pump("P", "A", "B", THREE_POINTS, speed=0.8),
    "tabled pump at speed": Pump(
        "P", "A", "B", ((0.0, 40.0), (0.01, 37.0), (0.02, 30.0), (0.04, 5.0)), speed=1.1
    ),
    "constant power": Pump("P", "A", "B", power=5000.0),
    "closed pump": Pump("P", "A", "B", THREE_POINTS, status=Status.CLOSED),
    "PRV": valve(ValveKind.PRV, 35.0),
    "PRV set too high": valve(ValveKind.PRV, 90.0, minor_loss=3.0),
    "PRV held open": valve(ValveKind.PRV, 35.0, status=Status.OPEN),
    "PSV": valve(ValveKind.PSV, 62.0),
    "FCV": valve(ValveKind.FCV, 0.008),
    "FCV set too high": valve(ValveKind.FCV, 0.5),
    "TCV": valve(ValveKind.TCV, 40.0),
    "PBV": valve(ValveKind.PBV, 7.0),
    "GPV": valve(ValveKind.GPV, curve=((0.0, 0.0), (0.01, 2.0), (0.05, 30.0))),
    "check valve": pipe("A", "B", status=Status.CHECK_VALVE),
    "closed pipe": pipe("A", "B", status=Status.CLOSED),
}


@pytest.mark.parametrize("far_head", [30.0, 65.0, 150.0])
@pytest.mark.parametrize("name", DEVICES)
def test_each_device_matches_epanet_whether_it_works_opens_or_shuts(name, far_head):
    problem = two_sided(DEVICES[name], far_head)
    found, expected = simulate(problem).assessment, epanet(problem.network)
    assert np.abs(found.head - expected.head).max() < MILLIMETRE
    assert np.abs(found.flow - expected.flow).max() < 1e-6


@pytest.mark.parametrize(
    "nodes",
    [
        {"C": {"emitter": 0.002}},
        {"C": {"demand": -0.01}},
        {"T": {"can_fill": False}},
        {"T": {"can_drain": False, "head": 90.0}},
    ],
)
def test_emitters_inflows_and_full_or_empty_tanks_match_epanet(nodes):
    problem = two_sided(pipe("A", "B"), nodes=nodes)
    found = simulate(problem).assessment
    assert np.abs(found.head - epanet(problem.network).head).max() < MILLIMETRE
    assert abs(found.head[3] - simulate(two_sided(pipe("A", "B"))).assessment.head[3]) > 0.5


def test_a_cascade_of_reducing_valves_matches_epanet():
    problem = hillside().problem
    assert (
        np.abs(simulate(problem).assessment.head - epanet(problem.network).head).max() < MILLIMETRE
    )


def test_a_valve_on_a_source_and_ids_that_epanet_cannot_hold_do_not_matter():
    names = ['a "b"; c', "ñ" * 40, "ñ" * 41]
    nodes = (Node(names[0], 50, head=80.0), Node(names[1], 10), Node(names[2], 0, 0.01))
    reducer = Valve("[x]", names[0], names[1], ValveKind.PRV, 0.1, 25.0)
    network = Network(nodes, (pipe(names[1], names[2], id="[x]"),), valves=(reducer,))
    assert epanet(network).head[1] == pytest.approx(35.0, abs=MILLIMETRE)


@pytest.mark.parametrize("status", [Status.CLOSED, Status.CHECK_VALVE])
def test_a_node_cut_off_has_no_head_and_its_demand_is_a_broken_limit(status):
    problem = edited(line(5, 5), pipes={"AB": {"status": status, "start": "B", "end": "A"}})
    found = simulate(problem).assessment
    assert np.isnan(found.head).tolist() == [False, False, True]
    assert [(v.limit.value, v.element) for v in found.violations if v.element == 2] == [
        ("supply", 2)
    ]


def test_a_design_that_does_not_converge_is_never_feasible():
    problem = edited(line(5, 5), pipes={"AB": {"length": float("nan")}})
    search = SearchState.of(DesignSpace(problem), Meter())
    with np.errstate(invalid="ignore"):
        assert search.incumbent.submit(search.space.options[None] - 1).violation[0] >= UNSOLVED / 2


@pytest.mark.parametrize("problem", [town(60).problem, hillside().problem], ids=["town", "valves"])
def test_the_forecast_of_a_size_change_is_close_to_the_true_effect(problem):
    search = SearchState.of(DesignSpace(problem), Meter())
    design, decisions = np.full(len(search.space.options), 3), np.arange(0, 60, 2)
    solved = search.evaluator.focus(design)
    (ahead,) = forecasts(search, design, solved, (decisions, design[decisions] + 1), np.array([0]))
    stepped = design + np.eye(len(design), dtype=int)[decisions]
    before, predicted, actual = (
        next(iter(margins.values()))[~problem.network.is_source, 0]
        for margins in (solved.margins, ahead, search.evaluator.solve(stepped).margins)
    )
    assert np.abs(predicted - actual).max() < 0.1 * np.abs(actual - before).max()
