"""Each node goes to the source that supplies most of its water (after Lee et al. 2016)."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..hydraulics.headloss import pipe_law
from ..hydraulics.nodal import NodalSolver
from ..hydraulics.state import WorkHook
from ..model.elements import Action
from ..model.problem import Problem
from .zones import NO_ZONE, Partition, connected_zones

_UNKNOWN_DIAMETER = 0.3
_STILL = 1e-9


def partition_by_tracing(problem: Problem, on_work: WorkHook | None = None) -> Partition:
    """With a catalog, pipes to be sized all take its middle size: theirs may be placeholders."""
    network = problem.network
    sizes = [size.diameter for size in problem.catalog]
    middle = float(np.median(sizes)) if sizes else _UNKNOWN_DIAMETER
    diameter = [
        [middle if sizes and pipe.action is Action.SIZE else pipe.diameter or middle]
        for pipe in network.pipes
    ]
    roughness = [[network.roughness_of(pipe)] for pipe in network.pipes]
    law = pipe_law(network, np.array(diameter), np.array(roughness))
    solver = NodalSolver(network, on_work)
    state = solver.solve(law, solver.conditions(network.demand[:, None]))
    flow = np.nan_to_num(state.flow[: len(network.links), 0])

    giver = np.where(flow > 0, network.start, network.end)
    taker = np.where(flow > 0, network.end, network.start)
    carried = np.abs(flow) * ~network.is_source[taker] * (np.abs(flow) > _STILL)
    count = len(network.nodes)
    inflow = sparse.csr_matrix((carried, (taker, giver)), shape=(count, count))
    mixing = sparse.diags(1 / (np.bincount(taker, carried, count) + _STILL)) @ inflow
    mixed = splu((sparse.identity(count) - mixing).tocsc())
    largest, preferred = np.full(count, 1e-6), np.full(count, NO_ZONE)
    for source in np.flatnonzero(network.is_source):
        share = mixed.solve(1.0 * (np.arange(count) == source))
        better = share > largest
        largest[better], preferred[better] = share[better], source
    return connected_zones(network, preferred)
