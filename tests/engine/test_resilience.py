"""Network resilience against sums worked out by hand, and its forecasts against true solves."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine import examples
from mainsizer.engine.api import simulate
from mainsizer.engine.assessment.measures import network_resilience
from mainsizer.engine.model.design import Choice, Design
from mainsizer.engine.model.elements import Node, Pump, Status
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.search.reserve.patches import NO_PATCH, Patches, Steps
from mainsizer.engine.search.reserve.rating import Rater, Slopes
from support.networks import pipe
from support.searches import search_of

R, A, B = Node("R", head=60.0), Node("A", 5.0, 0.01), Node("B", 10.0, 0.02)
MAINS = pipe("R", "A", diameter=0.2), pipe("A", "B", diameter=0.15)


def judged(nodes, pipes, design=None, **more):
    problem = Problem(Network(tuple(nodes), tuple(pipes), **more))
    solved = simulate(problem, design)
    found = solved.assessment
    return network_resilience(problem, solved.design, found), found.head, found.flow


def spare(head, at_a):
    return at_a * 0.01 * (head[1] - 25) + 0.02 * (head[2] - 30)


NEEDED = 0.01 * 25 + 0.02 * 30


def test_a_node_counts_by_the_mean_over_the_largest_of_its_pipes():
    index, head, _ = judged((R, A, B), MAINS)
    assert index == pytest.approx(spare(head, 175 / 200) / (0.03 * 60 - NEEDED))


def test_a_twin_is_one_more_pipe_and_a_closed_pipe_is_none():
    shut = replace(pipe("R", "B", diameter=0.5), status=Status.CLOSED)
    twinned = Choice(0.2, 130.0, twin_diameter=0.25, twin_roughness=130.0)
    design = Design((twinned, Choice(0.15, 130.0), Choice(0.5, 130.0)))
    index, head, _ = judged((R, A, B), (*MAINS, shut), design)
    assert index == pytest.approx(spare(head, 200 / 250) / (0.03 * 60 - NEEDED), rel=1e-5)


def test_a_pump_adds_its_power_and_is_no_pipe():
    index, head, _ = judged((R, A, B), MAINS[1:], pumps=(Pump("U", "R", "A", power=5000.0),))
    assert head[1] > 70
    assert index == pytest.approx(spare(head, 1.0) / (0.03 * head[1] - NEEDED))


def test_a_filling_tank_takes_from_the_supply():
    tank = Node("T", 45.0, head=50.0, is_tank=True)
    index, head, flow = judged((R, A, B, tank), (*MAINS, pipe("R", "T")))
    supplied = (0.03 + flow[2]) * 60 - flow[2] * 50
    assert flow[2] > 0.01
    assert index == pytest.approx(spare(head, 175 / 200) / (supplied - NEEDED))


def test_with_an_emitter_the_datum_makes_no_difference():
    def lifted(by):
        nodes = Node("R", by, head=60 + by), Node("A", 5 + by, 0.01, emitter=1e-3)
        return judged(nodes, MAINS[:1])[0]

    assert 0.5 < lifted(0.0) < 1
    assert lifted(1000.0) == pytest.approx(lifted(0.0))


@pytest.mark.parametrize("nodes", [(R, Node("A", 5.0)), (R, Node("A", 45.0, 0.01))])
def test_there_is_none_without_demand_or_without_head_to_spare(nodes):
    assert judged(nodes, MAINS[:1])[0] is None


@pytest.fixture
def town():
    rater = Rater(search_of(examples.town().problem))
    design = rater.search.space.widest // 2
    return rater, design, Slopes(rater, design, rater.search.evaluator.focus(design))


def test_the_forecast_gain_of_a_move_is_near_the_true_one(town):
    rater, design, slopes = town
    patches = Patches(rater, np.random.default_rng(3))
    cut = patches.cut()
    decision = np.repeat(np.flatnonzero(cut.of_decision != NO_PATCH), 2)
    option = design[decision] + np.tile([-1, 1], len(decision) // 2)
    steps = Steps(decision, option, 0.0 * option, slopes.head_gains(decision, option))
    moves = patches.moves(design, slopes, cut, steps, 4)
    moves = moves.only(np.arange(0, len(moves.gain), 3))
    after = rater.rate(moves.applied(design, np.eye(len(moves.gain), dtype=bool)))
    true = np.array([rated.resilience for rated in after]) - rater.rate_one(design).resilience
    assert moves.parts.sum(axis=1).max() > 2
    assert np.median(np.abs(moves.gain / true - 1)) < 0.03


@pytest.mark.parametrize("seed", range(3))
def test_patches_share_no_node(town, seed):
    rater, *_ = town
    space, cut = rater.search.space, Patches(rater, np.random.default_rng(seed)).cut()
    patch, network = cut.of_decision[space.decision], space.problem.network
    inside = np.flatnonzero(space.is_free & (patch != NO_PATCH))
    assert len(set(patch[inside])) > 5
    for ends in (network.start, network.end):
        assert (cut.of_node[ends[inside]] == patch[inside]).all()
