"""Small problems, and EPANET's opinion of them."""

from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.examples import town
from mainsizer.engine.hydraulics.epanet import EpanetSolver
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import HeadLoss, Node, Pipe
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.search.settings import Effort, Settings, Stage

# Most test problems are small enough to be enumerated, which would leave the search untested.
QUICK = Settings(effort=Effort.QUICK, skip=frozenset({Stage.ENUMERATION, Stage.BRANCHES}))
EITHER_WAY = pytest.mark.parametrize(
    "settings", [QUICK, Settings(effort=Effort.QUICK)], ids=["searched", "enumerated"]
)
CATALOG = tuple(
    Size(mm / 1000, cost, f"DN {mm}")
    for mm, cost in ((50, 10), (80, 16), (100, 22), (150, 38), (200, 60), (300, 110))
)


def pipe(start, end, length=500.0, diameter=0.15, **more):
    return Pipe(more.pop("id", f"{start}{end}"), start, end, length, diameter, 130.0, **more)


def line(*demands, head=60.0, **pipe_fields):
    """R, then A, B, ... on flat ground. Demands are in L/s."""
    names = ["R", *"ABCDEFGH"[: len(demands)]]
    nodes = [Node("R", head, head=head)]
    nodes += [Node(name, 0.0, litres / 1000) for name, litres in zip(names[1:], demands)]
    pipes = [pipe(a, b, **pipe_fields) for a, b in zip(names, names[1:])]
    return Problem(Network(tuple(nodes), tuple(pipes)), CATALOG)


def edited(problem, nodes=None, pipes=None, **network_fields):
    """`nodes` and `pipes` map ids to the fields to change."""
    network = problem.network
    return replace(
        problem,
        network=replace(
            network,
            nodes=tuple(replace(n, **(nodes or {}).get(n.id, {})) for n in network.nodes),
            pipes=tuple(replace(p, **(pipes or {}).get(p.id, {})) for p in network.pipes),
            **network_fields,
        ),
    )


def random_network(seed, formula):
    """With idle dead ends, parallel pipes, minor losses, and laminar to turbulent flows."""
    rng = np.random.default_rng(seed)
    network = town(
        int(rng.integers(8, 90)), seed, int(rng.integers(1, 4)), rng.uniform(0, 0.4)
    ).problem.network
    low, high = {
        HeadLoss.HAZEN_WILLIAMS: (80, 150),
        HeadLoss.DARCY_WEISBACH: (1e-6, 1e-3),
        HeadLoss.CHEZY_MANNING: (0.009, 0.015),
    }[formula]
    twins = [replace(p, id=f"{p.id}b") for p in network.pipes if rng.random() < 0.15]
    pipes = tuple(
        replace(
            p,
            diameter=float(rng.choice([0.08, 0.1, 0.15, 0.3])),
            roughness=rng.uniform(low, high),
            minor_loss=float(rng.choice([0, 0, 4.0])) * (seed % 2),
        )
        for p in (*network.pipes, *twins)
    )
    nodes = tuple(replace(n, demand=n.demand * rng.choice([0, 0.05, 2])) for n in network.nodes)
    return replace(network, nodes=nodes, pipes=pipes, headloss=formula)


def epanet(network, demand=None):
    with ExitStack() as stack:
        solver = EpanetSolver(network, stack)
        solution = solver.solve(network.demand if demand is None else demand)
    assert solution.converged
    return solution


def epanet_pressures(result, demand=None):
    network = result.design.built(result.problem.network)
    pressure = epanet(network, demand).head - network.elevation
    return {node.id: value for node, value in zip(network.nodes, pressure) if node.head is None}


def millimetres(result):
    pairs = zip(result.problem.network.pipes, result.design.choices)
    return {p.id: round(1000 * choice.diameter, 2) for p, choice in pairs}
