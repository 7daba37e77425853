"""Where nodes and links are drawn."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import spsolve

from ..arrays import Floats
from ..model.network import Network
from .document import Point

_PIVOTS = 30
_DEVICE_LENGTH = 10.0


@dataclass(frozen=True)
class Drawing:
    """`points` has a row per node. `vertices` are the bends of links, by link index."""

    points: Floats
    vertices: Mapping[int, list[Point]] = field(default_factory=dict)

    def line(self, network: Network, link: int) -> list[Point]:
        (x0, y0), (x1, y1) = self.points[[network.start[link], network.end[link]]].tolist()
        return [(x0, y0), *self.vertices.get(link, []), (x1, y1)]


def completed(network: Network, points: Floats) -> Floats:
    """Fill the NaN rows of `points`: among their neighbours, or as a schematic if all are NaN."""
    missing = np.isnan(points[:, 0])
    if not missing.any():
        return points
    count = len(points)
    length = np.full(len(network.links), _DEVICE_LENGTH)
    length[: len(network.pipes)] = network.length
    graph = sparse.csr_matrix((length, (network.start, network.end)), shape=(count, count))
    if missing.all():
        filled = _schematic(graph)
    else:
        laplacian = csgraph.laplacian(((graph + graph.T) > 0).astype(float)).tocsr()[missing]
        centre = points[~missing].mean(axis=0)
        system = laplacian[:, missing] + 1e-6 * sparse.identity(missing.sum())
        filled = points.copy()
        pull = -laplacian[:, ~missing] @ (points[~missing] - centre)
        filled[missing] = centre + spsolve(system.tocsc(), pull).reshape(-1, 2)
    # Nodes that fall on one spot could not be told apart on the map.
    turn = np.arange(count)[missing] * 2.4
    radius = 0.003 * max(float(np.ptp(filled, axis=0).max()), 1e-3)
    filled[missing] += radius * np.column_stack([np.cos(turn), np.sin(turn)])
    return filled


def _schematic(graph: sparse.csr_matrix) -> Floats:
    """Pivot multidimensional scaling of the distances along the pipes."""
    count = graph.shape[0]
    pivots = np.unique(np.linspace(0, count - 1, _PIVOTS).astype(int))
    distance = csgraph.dijkstra(graph, directed=False, indices=pivots).T
    farthest = distance[np.isfinite(distance)].max()
    squares = np.minimum(distance, 1.2 * farthest) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, weights, _ = np.linalg.svd(squares, full_matrices=False)
    points = axes[:, :2] * np.sqrt(weights[:2])
    return (points - points.min(axis=0)) * farthest / np.ptp(points, axis=0).max()
