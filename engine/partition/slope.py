"""Each node goes to the source with the steepest available slope (Zheng et al. 2013)."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ..arrays import Floats, Ints
from ..hydraulics.devices import typical_lift
from ..model.cases import base_case
from ..model.elements import Status, ValveKind
from ..model.network import Network
from ..model.problem import Problem
from .zones import NO_ZONE, Partition, connected_zones, routes

_Changes = dict[tuple[int, int], tuple[float, float]]


def partition_by_slope(problem: Problem) -> Partition:
    network = problem.network
    needed = network.elevation + np.maximum(base_case(problem).min_pressure, 0)
    graph, changes = routes(network), _head_changes(network)
    steepest = np.full(len(needed), -np.inf)
    preferred = np.full(len(needed), NO_ZONE)
    for source in np.flatnonzero(network.is_source):
        distance, parent = csgraph.dijkstra(graph, indices=source, return_predecessors=True)
        spare = _delivered(network.fixed_head[source], distance, parent, changes) - needed
        # Among sources that are all too low, distance must not count in favour.
        slope = np.where(spare > 0, spare / np.maximum(distance, 1e-9), spare)
        better = np.isfinite(distance) & (slope > steepest)
        steepest[better], preferred[better] = slope[better], source
    return connected_zones(network, preferred)


def _head_changes(network: Network) -> _Changes:
    """The head that each pump adds, and the ceiling that each reducing valve sets."""
    index, changes = network.node_index, {}
    for pump in network.pumps:
        if pump.status is not Status.CLOSED:
            lift = typical_lift(pump, float(np.abs(network.demand).sum()))
            changes[index[pump.start], index[pump.end]] = (lift, np.inf)
    for valve in network.valves:
        start, end = index[valve.start], index[valve.end]
        if valve.status is Status.ACTIVE and valve.kind is ValveKind.PRV:
            changes[start, end] = (0.0, network.elevation[end] + valve.setting)
        elif valve.status is Status.ACTIVE and valve.kind is ValveKind.PBV:
            changes[start, end] = (-valve.setting, np.inf)
    return changes


def _delivered(source_head: float, distance: Floats, parent: Ints, changes: _Changes) -> Floats:
    """The head that a source brings to each node by its shortest route, without friction."""
    head, parents = [source_head] * len(distance), parent.tolist()
    if changes:
        for node in np.argsort(distance)[1 : np.isfinite(distance).sum()].tolist():
            lift, ceiling = changes.get((parents[node], node), (0.0, np.inf))
            head[node] = min(head[parents[node]] + lift, ceiling)
    return np.array(head)
