"""The random series of Saldarriaga, Ochoa and Solano, and their exact optimum."""

from __future__ import annotations

import numpy as np
from scipy import optimize

from ..engine.model.catalog import Size
from ..engine.model.elements import HeadLoss, Node, Pipe
from ..engine.model.network import Network
from ..engine.model.problem import Limits, Problem
from ..engine.search.scoring.space import DesignSpace

_SIZES = (
    50,
    75,
    100,
    150,
    200,
    250,
    300,
    350,
    400,
    450,
    500,
    600,
    750,
    800,
    1000,
    1200,
    1400,
    1500,
    1800,
)
_CATALOG = tuple(Size(mm / 1000, 0.015 * mm**1.46) for mm in _SIZES)
_MINIMUM = 15.0


def random_series(rng: np.random.Generator, even_lengths: bool, even_demands: bool) -> Problem:
    count, head = int(rng.integers(3, 31)), rng.uniform(20, 50)
    lengths = np.broadcast_to(rng.uniform(10, 100, 1 if even_lengths else count), count).tolist()
    demands = np.broadcast_to(
        rng.uniform(0.005, 0.150, 1 if even_demands else count), count
    ).tolist()
    nodes = [Node("0", head=head), *(Node(str(k + 1), 0.0, demands[k]) for k in range(count))]
    pipes = [
        Pipe(str(k + 1), str(k), str(k + 1), lengths[k], roughness=1.5e-6) for k in range(count)
    ]
    network = Network(
        tuple(nodes), tuple(pipes), headloss=HeadLoss.DARCY_WEISBACH, viscosity=1.141e-6
    )
    return Problem(network, _CATALOG, Limits(min_pressure=_MINIMUM))


def exact_cost(problem: Problem) -> float:
    """On flat ground only the last node binds, which leaves a multiple-choice knapsack."""
    network, space = problem.network, DesignSpace(problem)
    flow = np.cumsum(network.demand[::-1])[::-1][1:, None]
    loss, _ = space.table.law.loss(np.broadcast_to(flow, space.cost.shape))
    available = network.fixed_head[0] - _MINIMUM
    one_each = np.kron(np.eye(len(loss)), np.ones(loss.shape[1]))
    answer = optimize.milp(
        space.cost.ravel(),
        integrality=np.ones(loss.size),
        bounds=optimize.Bounds(0, (loss.ravel() <= available) * 1.0),
        constraints=[
            optimize.LinearConstraint(one_each, 1, 1),
            optimize.LinearConstraint(
                np.minimum(loss, 2 * available).reshape(1, -1), -np.inf, available
            ),
        ],
        options={"mip_rel_gap": 0},
    )
    return float(space.cost.ravel() @ answer.x.round())
