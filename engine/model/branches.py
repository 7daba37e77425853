"""The dead-end branches of a network, where water can only run one way."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .network import Network


def feeders(network: Network) -> Ints:
    """For each pipe on a branch, the branch pipe just upstream. -1 where there is none."""
    incident: list[set[int]] = [set() for _ in network.nodes]
    start, end = network.start.tolist(), network.end.tolist()
    for link in np.flatnonzero(network.is_open).tolist():
        incident[start[link]].add(link)
        incident[end[link]].add(link)
    inlet, upstream_node = {}, {}
    tips = [node for node, links in enumerate(incident) if len(links) == 1]
    while tips:
        node = tips.pop()
        if network.is_source[node] or network.demand[node] < 0 or len(incident[node]) != 1:
            continue
        inlet[node] = link = incident[node].pop()
        upstream_node[link] = parent = start[link] + end[link] - node
        incident[parent].discard(link)
        tips.append(parent)
    pipes = len(network.pipes)
    feeder = np.array([inlet.get(upstream_node.get(pipe, -1), -1) for pipe in range(pipes)])
    return np.where(feeder < pipes, feeder, -1)
