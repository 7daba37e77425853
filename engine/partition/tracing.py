"""Each node goes to the source that supplies most of its water (after Lee et al. 2016)."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints
from ..hydraulics.headloss import pipe_law
from ..hydraulics.nodal import NodalSolver
from ..hydraulics.state import WorkHook
from ..model.elements import Action
from ..model.network import Network
from ..model.problem import Problem
from .zones import NO_ZONE, Partition, connected_zones, routes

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
    flow = state.flow[: len(network.links), 0]
    return connected_zones(network, _main_sources(network, flow, np.zeros(len(network.nodes))))


def fed_by(network: Network, head: Floats, flow: Floats) -> Ints:
    """The source or inflow of most of each node's water, or NO_ZONE where it has no head.

    Still water, beyond the last demand, is that of the nearest node whose water moves.
    """
    source = _main_sources(network, flow, np.maximum(-network.demand, 0.0))
    is_wet = ~np.isnan(head)
    graph = routes(network, network.is_open & is_wet[network.start] & is_wet[network.end])
    if len(traced := np.flatnonzero(source != NO_ZONE)):
        nearest = csgraph.dijkstra(graph, False, traced, True, min_only=True)[2]
        source = np.where(nearest >= 0, source[np.maximum(nearest, 0)], NO_ZONE)
    return np.where(is_wet, source, NO_ZONE)


def _main_sources(network: Network, flow: Floats, injected: Floats) -> Ints:
    """Water mixes fully at each node: its share of a source is the mean over its inflows."""
    flow = np.nan_to_num(flow)
    giver = np.where(flow > 0, network.start, network.end)
    taker = np.where(flow > 0, network.end, network.start)
    carried = np.abs(flow) * ~network.is_source[taker] * (np.abs(flow) > _STILL)
    count = len(network.nodes)
    inflow = sparse.csr_matrix((carried, (taker, giver)), shape=(count, count))
    total = np.bincount(taker, carried, count) + injected + _STILL
    mixed = splu((sparse.identity(count) - sparse.diags(1 / total) @ inflow).tocsc())
    own_share = np.where(network.is_source, 1.0, injected / total)
    largest, preferred = np.full(count, 1e-6), np.full(count, NO_ZONE)
    for source in np.flatnonzero(own_share):
        share = mixed.solve(own_share * (np.arange(count) == source))
        better = share > largest
        largest[better], preferred[better] = share[better], source
    return preferred
