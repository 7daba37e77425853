"""The relaxation against scipy, on trees: their flows are known, so split pipes are an LP."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Node
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Loading, Problem
from mainsizer.engine.search.continuous.price_curves import PriceCurves
from mainsizer.engine.search.continuous.relaxation import Relaxation
from support.networks import edited, line, pipe
from support.searches import search_of

DIAMETERS = np.geomspace(0.04, 0.4, 16)
PRICES = 700 * DIAMETERS**1.5
SIZES = tuple(map(Size, DIAMETERS, PRICES))
PER_METRE = 10.667 / (130**1.852 * DIAMETERS**4.871)


def tree(seed):
    """A problem, and which pipes lie on the path to each junction."""
    rng = np.random.default_rng(seed)
    nodes, pipes, paths = [Node("0", 60.0, head=60.0)], [], np.zeros((9, 8))
    for k in range(1, 9):
        parent = int(rng.integers(max(k - 3, 0), k))
        nodes.append(Node(str(k), rng.uniform(0, 20), rng.uniform(0.002, 0.01)))
        pipes.append(pipe(str(parent), str(k), rng.uniform(200, 900)))
        paths[k] = paths[parent]
        paths[k, k - 1] = 1
    return Problem(Network(tuple(nodes), tuple(pipes)), SIZES), paths[1:]


def cheapest_split_pipes(length, loss_per_resistance, head_to_spend):
    """The variables are the share of each pipe that is laid in each size."""
    answer = linprog(
        np.kron(length, PRICES),
        np.kron(loss_per_resistance * length, PER_METRE),
        head_to_spend,
        np.kron(np.eye(len(length)), np.ones(len(SIZES))),
        np.ones(len(length)),
    )
    assert answer.success
    return answer.fun


def relaxed(problem):
    """From three scattered starts: the resistances, their cost, and the estimate of the optimum."""
    search = search_of(problem)
    search.incumbent.activate(search.active.idle)
    curves = PriceCurves(search.space)
    relaxation = Relaxation(search, curves)
    scatter = np.random.default_rng(0).normal(0.0, 2.0, (len(curves.lowest), 3))
    designs = relaxation.start((curves.lowest + curves.highest) / 2 + scatter)
    relaxation.descend(designs, 300)
    own = curves.log_resistance(designs.level)
    return np.exp(curves.of_pipes(own)), curves.cost(own), designs.value


@pytest.mark.parametrize("loadings", [1, 2])
@pytest.mark.parametrize("seed", range(3))
def test_every_start_reaches_the_optimum_of_a_tree(seed, loadings):
    problem, paths = tree(seed)
    network = problem.network
    demands = [network.demand[1:]]
    if loadings == 2:
        problem = replace(problem, loadings=(Loading("works", 0.5, {"5": 0.03}),))
        demands.append(0.5 * demands[0] + 0.03 * (np.arange(1, 9) == 5))
    losses = np.vstack([paths * (demand @ paths) ** 1.852 for demand in demands])
    to_spend = np.tile(60.0 - 20.0 - network.elevation[1:], loadings)
    optimum = cheapest_split_pipes(network.length, losses, to_spend)
    resistance, cost, value = relaxed(problem)
    # The sizes swing about the optimum to the last round. Rounding and repair do the rest.
    assert (losses @ resistance < 1.05 * to_spend[:, None]).all()
    assert cost == pytest.approx(optimum, rel=0.01)
    assert value == pytest.approx(optimum, rel=0.01)


def test_with_head_to_spare_each_pipe_runs_at_the_maximum_velocity():
    problem = replace(line(9, 7, 5, head=200.0), catalog=SIZES, limits=Limits(max_velocity=1.0))
    diameter = np.sqrt(4 / np.pi * np.array([[0.021], [0.012], [0.005]]))
    resistance, _, _ = relaxed(problem)
    found = (10.667 * 500 / (130**1.852 * resistance)) ** (1 / 4.871)
    assert found / diameter == pytest.approx(1.0, abs=0.01)


def test_the_main_is_just_wide_enough_for_a_tank_to_refill():
    """The tank breaks even when the main loses their 2 m of difference at half the demand."""
    problem = edited(line(20, 0), {"B": {"head": 58.0, "is_tank": True}})
    optimum = cheapest_split_pipes(np.full(2, 500.0), np.array([[0.010**1.852, 0.0]]), [2.0])
    _, cost, value = relaxed(replace(problem, catalog=SIZES))
    # An inflow near zero answers steeply to the head, so this limit swings more than a pressure.
    assert np.array([cost, value]) == pytest.approx(optimum, rel=0.05)
