"""A short tree that reaches given points: Mehlhorn's (1988) heuristic for the Steiner problem."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csgraph

from ..arrays import Bools, Ints
from .segments import Segments, graph_of, least_of_each, pair_keys


def steiner_forest(segments: Segments, sources: Ints, targets: Ints) -> Bools:
    """The segments that link each target to one source, at most twice as long as the shortest.

    Each point belongs to its nearest terminal. A minimum spanning tree over the shortest paths
    between neighbouring terminals is then laid along those paths.
    """
    count, terminals = len(segments.points), np.union1d(sources, targets)
    distance, previous, owner = csgraph.dijkstra(
        segments.graph(), indices=terminals, return_predecessors=True, min_only=True
    )
    # As one terminal, the sources need no pipe between them.
    owners = np.where(np.isin(owner, sources), sources[0], owner)[segments.ends]
    border = np.flatnonzero(owners[:, 0] != owners[:, 1])
    detour = segments.lengths[border] + distance[segments.ends[border]].sum(axis=1)
    keys = pair_keys(owners[border], count)
    tree = csgraph.minimum_spanning_tree(graph_of(owners[border], detour, count))
    best = least_of_each(keys, detour)
    links = border[best[np.isin(keys[best], pair_keys(np.column_stack(tree.nonzero()), count))]]
    is_on_path = np.zeros(count, dtype=bool)
    for point in segments.ends[links].ravel().tolist():
        while previous[point] >= 0 and not is_on_path[point]:
            is_on_path[point], point = True, previous[point]
    steps = np.column_stack([np.flatnonzero(is_on_path), previous[is_on_path]])
    is_laid = np.isin(pair_keys(segments.ends, count), pair_keys(steps, count))
    is_laid[links] = True
    return is_laid
