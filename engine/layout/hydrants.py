"""Hydrants at a spacing."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ..arrays import Bools, Ints
from .routes import Route
from .segments import graph_of


def spaced_hydrants(
    pipes: list[Route], sources: Ints, has_demand: Bools, given: Ints, spacing: float
) -> Ints:
    """Further nodes, so that all demand is within half the spacing of one, along the pipes.

    The remotest node is covered first, from as near the source as will do. On a tree that takes
    the fewest.
    """
    ends, lengths = np.array([(p.start, p.end) for p in pipes]), np.array([p.length for p in pipes])
    graph = graph_of(ends, lengths, len(has_demand))

    def near(nodes: Ints | int) -> Bools:
        reach = csgraph.dijkstra(graph, indices=nodes, limit=0.501 * spacing, min_only=True)
        return np.isfinite(reach)

    remoteness = csgraph.dijkstra(graph, indices=sources, min_only=True)
    is_open = has_demand & ~near(given) if len(given) else has_demand.copy()
    chosen = []
    for node in np.argsort(-remoteness, kind="stable").tolist():
        if is_open[node]:
            candidates = np.flatnonzero(near(node) & has_demand)
            chosen.append(candidates[remoteness[candidates].argmin()])
            is_open &= ~near(chosen[-1])
    return np.array(chosen, dtype=int)
