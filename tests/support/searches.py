"""A search's shared parts on a small problem, and EPANET's solution of one of its designs."""

from dataclasses import replace

import numpy as np

from mainsizer.engine.model.elements import Node, Valve, ValveKind
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Problem
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import GENE, DesignSpace
from support.networks import CATALOG, epanet, pipe


def search_of(problem):
    return SearchState.of(DesignSpace(problem), Meter())


def designs(*rows):
    return np.array(rows, dtype=GENE)


def solved_by_epanet(search, design):
    return epanet(search.space.design(design).built(search.space.problem.network))


def terraces(valves=0, **problem_fields):
    """A reservoir and a tank feed two loops. Each reducing valve feeds one more, further down."""
    # No pipe is nearly idle, so that a small change of size is a small change of flow.
    nodes = [Node("R", 100.0, head=100.0), Node("T", 80.0, head=84.0, is_tank=True)]
    nodes += [Node(name, 50.0, litres / 1000) for name, litres in zip("ABCD", (4, 7, 3, 5))]
    ends = ("RA", "AB", "AC", "BD", "CD", "BC", "DT")
    pipes = [pipe(a, b, 300.0 + 70 * k) for k, (a, b) in enumerate(ends)]
    reducing, above = [], "C"
    for step, (a, b, c) in enumerate(("EFG", "HIJ")[:valves]):
        ground = 30.0 - 30 * step
        nodes += [Node(a, ground), Node(b, ground, 0.001), Node(c, ground, 0.006)]
        pipes += [pipe(a, b), pipe(b, c, 350.0), pipe(a, c, 800.0)]
        reducing.append(Valve(f"V{step}", above, a, ValveKind.PRV, 0.15, 35.0))
        above = c
    network = Network(tuple(nodes), tuple(pipes), valves=tuple(reducing))
    return replace(Problem(network, CATALOG, refill_factor=0.0), **problem_fields)
