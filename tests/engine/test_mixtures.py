"""Random mixtures of all that a problem can hold."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.api import optimize, simulate
from mainsizer.engine.examples import town
from mainsizer.engine.model.elements import Action, HeadLoss, Node, Pump, Status, Valve, ValveKind
from mainsizer.engine.model.problem import Limits, Loading
from mainsizer.engine.search.settings import Method
from support.networks import QUICK


def mixture(seed):
    rng = np.random.default_rng(seed)

    def sometimes(value, chance, otherwise=None):
        return value if rng.random() < chance else otherwise

    problem = town(
        int(rng.integers(6, 28)), seed, int(rng.integers(1, 4)), rng.uniform(0, 0.35)
    ).problem
    formula = HeadLoss(seed % 3)
    nodes = [
        replace(
            node,
            demand=node.demand * sometimes(-0.5, 0.03, 3.0),
            emitter=sometimes(1e-4, 0.05, 0.0),
            fire_flow=sometimes(0.008, 0.1 * (seed % 2), 0.0),
        )
        for node in problem.network.nodes
    ]
    pipes = [
        replace(
            pipe,
            roughness=None,
            diameter=float(rng.choice([0.07, 0.1, 0.15])),
            minor_loss=sometimes(3.0, 0.1, 0.0),
            action=sometimes(list(Action)[rng.integers(4)], 0.4, Action.SIZE),
            group=sometimes(str(rng.integers(2)), 0.2),
            status=sometimes(list(Status)[rng.integers(3)], 0.05, Status.OPEN),
        )
        for pipe in problem.network.pipes
    ]
    pumps, valves = [], []
    for index in rng.choice(len(pipes), int(rng.integers(0, 3)), replace=False):
        pipe, name = pipes[index], f"X{index}"
        nodes.append(Node(name, 640.0))
        pipes[index] = replace(pipe, start=name)
        kind = list(ValveKind)[rng.integers(5)]
        setting = {ValveKind.PBV: 2.0, ValveKind.FCV: 0.01, ValveKind.PSV: 5.0}.get(kind, 55.0)
        if rng.random() < 0.4:
            pumps.append(Pump(name, pipe.start, name, sometimes(((0.01, 10.0),), 0.7, ()), 500.0))
        elif not pipe.start.startswith("R") and pipe.start not in [valve.start for valve in valves]:
            valves.append(Valve(name, pipe.start, name, kind, 0.1, setting))
        else:
            pipes.append(replace(pipe, id=name, end=name))
    rated = sometimes((60.0, 100.0), 0.3, (None,))
    return replace(
        problem,
        network=replace(
            problem.network,
            nodes=tuple(nodes),
            pipes=tuple(pipes),
            pumps=tuple(pumps),
            valves=tuple(valves),
            headloss=formula,
        ),
        catalog=tuple(
            replace(size, cost=size.cost * (1 + k / 4), pressure_class=rating)
            for size in problem.catalog[:7]
            for k, rating in enumerate(rated)
        ),
        limits=Limits(
            20.0,
            sometimes(75.0, 0.3),
            sometimes(0.05, 0.2),
            sometimes(2.0, 0.5),
            sometimes(0.03, 0.3),
        ),
        loadings=sometimes((Loading("peak", 1.5, limits=Limits(12.0)),), 0.4, ()),
        telescopic=sometimes(True, 0.3, False),
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_verdict_on_any_mixture_is_that_of_epanet_and_of_a_fresh_simulation(seed):
    problem = mixture(seed)
    result = optimize(problem, replace(QUICK, method=Method(seed % 4), allow_infeasible=True))
    assert result.feasible == result.check.feasible
    again = simulate(problem, result.design).assessment
    assert again.feasible or not result.feasible
    for group in {pipe.group for pipe in problem.network.pipes} - {None}:
        pairs = zip(problem.network.pipes, result.design.choices)
        assert (
            len({c.size for p, c in pairs if p.group == group and p.action is not Action.KEEP}) <= 1
        )
