"""The adjoint against finite differences, and the response to one pipe against true solves."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.hydraulics.headloss import PowerLaw, pipe_law
from mainsizer.engine.hydraulics.nodal import NodalSolver
from mainsizer.engine.hydraulics.sensitivity import Sensitivity, resistance_gradient
from support.networks import edited, epanet, line
from support.searches import terraces

TIGHT = 1e-9


def solved(network):
    solver = NodalSolver(network)
    diameter = np.array([[pipe.diameter] for pipe in network.pipes])
    law = pipe_law(network, diameter, np.full(diameter.shape, 130.0))
    conditions = solver.conditions(network.demand[:, None])
    state = solver.solve(law, conditions, tolerance=TIGHT)
    assert state.converged.all()
    return solver, law, state, conditions


def assert_gradient_matches_differences(network, weighs):
    solver, law, state, conditions = solved(network)
    nodes, links, step = len(network.nodes), len(network.links), 1e-3
    weights = np.random.default_rng(1).normal(size=nodes)
    by_head = weights * ~network.is_source * (weighs != "inflow")
    by_inflow = 300 * weights * network.is_source * (weighs != "heads")

    def totals(sign):
        nudged = PowerLaw(law.resistance * np.exp(sign * step * np.eye(solver.pipes)), law.exponent)
        after = solver.solve(nudged, conditions, tolerance=TIGHT)
        flow = after.flow[:links]
        inflow = (by_inflow[network.end] - by_inflow[network.start]) @ flow
        return by_head @ after.head[:nodes] + inflow

    expected = (totals(1) - totals(-1)) / (2 * step)
    given = None if weighs == "heads" else by_inflow[:, None]
    found = resistance_gradient(solver, law, state, conditions, by_head[:, None], given)
    assert np.abs(expected).max() > 0.05
    assert found[:, 0] == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("weighs", ["heads", "inflow", "both"])
@pytest.mark.parametrize("valves", [0, 1, 2])
def test_the_adjoint_matches_finite_differences(valves, weighs):
    assert_gradient_matches_differences(terraces(valves).network, weighs)


@pytest.mark.parametrize("weighs", ["heads", "inflow"])
def test_the_adjoint_follows_emitters(weighs):
    network = edited(terraces(1), {"B": {"emitter": 1e-3}, "G": {"emitter": 1e-3}}).network
    assert_gradient_matches_differences(network, weighs)


def test_the_adjoint_passes_through_a_valve_that_stands_open():
    network = terraces(1).network
    valves = (replace(network.valves[0], setting=90.0, minor_loss=2.0),)
    assert_gradient_matches_differences(replace(network, valves=valves), "both")


def response_to(network, pipe, diameter):
    """The forecast change of heads and flows, and EPANET's."""
    solver, law, state, conditions = solved(network)
    pipes, only = np.array([pipe]), np.array([0])
    response = Sensitivity(solver, law, state, conditions.shut, pipes)
    shape = (len(network.pipes), 1)
    new_law = pipe_law(network, np.full(shape, diameter), np.full(shape, 130.0))
    extra = response.extra_loss(new_law.select(lambda values: values[pipes, 0]), only)
    rise = response.head * extra
    flow = response.flow_change(rise, pipes, only, extra)
    resized = [
        replace(p, diameter=diameter) if k == pipe else p for k, p in enumerate(network.pipes)
    ]
    before, after = epanet(network), epanet(replace(network, pipes=tuple(resized)))
    return (rise[:, 0], flow[:, 0]), (after.head - before.head, after.flow - before.flow)


@pytest.mark.parametrize("diameter", [0.06, 0.3])
def test_the_response_of_a_tree_is_exact_however_large_the_change(diameter):
    (rise, flow), (true_rise, _) = response_to(line(3, 2, 4).network, 1, diameter)
    assert np.abs(true_rise).max() > 0.4
    assert rise == pytest.approx(true_rise, abs=1e-3)
    assert flow == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("valves", [0, 2])
def test_the_response_of_loops_is_right_to_first_order(valves):
    network = terraces(valves).network
    for pipe in range(len(network.pipes)):
        (rise, flow), (true_rise, true_flow) = response_to(network, pipe, 0.148)
        assert rise == pytest.approx(true_rise, abs=0.03 * np.abs(true_rise).max() + 2e-5)
        assert flow == pytest.approx(true_flow, abs=0.03 * np.abs(true_flow).max() + 1e-7)


def test_a_valve_guard_is_the_head_that_its_inlet_may_lose():
    network = terraces(1).network
    solver, law, state, conditions = solved(network)
    response = Sensitivity(solver, law, state, conditions.shut, np.array([0]))
    head, at = epanet(network).head, network.node_index
    spare = np.where(network.is_source, np.inf, head - network.elevation - 20)
    slack, effect = response.valve_guards(spare, response.head)
    surplus = head[at["C"]] - head[at["E"]]
    assert slack == pytest.approx([surplus + min(spare[at[n]] for n in "EFG")], abs=1e-3)
    assert effect[0] == pytest.approx(response.head[at["C"]], abs=1e-6)
