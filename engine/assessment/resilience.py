"""Network resilience (Prasad and Park 2004), at the base demand.

    resilience = sum of uniformity * draw * (head - minimum head) / (power supplied - power needed)

Without the uniformity it is Todini's index (2000). Powers are in m4/s: flow times head.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Floats
from ..model.cases import base_case
from ..model.problem import Problem


@dataclass(frozen=True)
class Powers:
    """`draw` and `surplus` run by node and design. `available` is NaN where there is none."""

    draw: Floats
    surplus: Floats
    available: Floats

    def index(self, uniformity: Floats | float = 1.0) -> Floats:
        return (uniformity * self.surplus).sum(axis=0) / self.available


class Resilience:
    """Arrays have a column per design.

    A pump adds its power to the supply, and so does a node with an inflow. A tank supplies what it
    gives, and takes from the supply while it fills. An emitter's flow is part of its node's draw.
    """

    def __init__(self, problem: Problem) -> None:
        self._network = network = problem.network
        base, pipes = base_case(problem), len(network.pipes)
        self._consumes = ((base.demand > 0) | network.is_emitting)[:, None]
        self._supplies = (network.is_source | (base.demand < 0))[:, None] & ~self._consumes
        minimum = np.where(np.isfinite(base.min_pressure), base.min_pressure, 0.0)
        self._min_head = (network.elevation + minimum)[:, None]
        self._pumps = slice(pipes, pipes + len(network.pumps))
        links = np.arange(len(network.links))
        self.inflow = sparse.csr_matrix(
            (
                np.repeat([-1.0, 1.0], len(links)),
                (np.concatenate([network.start, network.end]), np.tile(links, 2)),
            ),
            shape=(len(network.nodes), len(links)),
        )
        opened = np.flatnonzero(network.is_open[:pipes])
        ends = np.concatenate([network.start[opened], network.end[opened]])
        self._meeting = sparse.csr_matrix(
            (np.ones(len(ends)), (ends, np.tile(opened, 2))), shape=(len(network.nodes), pipes)
        )
        self._degree = np.diff(self._meeting.indptr)

    def powers(self, head: Floats, flow: Floats) -> Powers:
        """A node without water has a head of NaN, and counts for nothing."""
        network = self._network
        head, flow = head[: len(network.nodes)], flow[: len(network.links)]
        inflow = np.where(np.isnan(head), 0.0, self.inflow @ flow)
        head, draw = np.nan_to_num(head), inflow * self._consumes
        lift = head[network.end[self._pumps]] - head[network.start[self._pumps]]
        available = (flow[self._pumps] * lift).sum(axis=0)
        available -= (inflow * self._supplies * head + draw * self._min_head).sum(axis=0)
        available = np.where((available > 0) & draw.any(axis=0), available, np.nan)
        return Powers(draw, draw * (head - self._min_head), available)

    def uniformity(self, diameter: Floats, twin_diameter: Floats) -> Floats:
        """By node: the mean diameter of its open pipes, over the largest.

        A twin is one more pipe. Pumps and valves are none, and a node with no pipe has 1.
        """
        meeting = self._meeting
        count, wider = self._degree[:, None], diameter
        if twin_diameter.any():
            count = count + meeting @ (1.0 * (twin_diameter > 0))
            wider, diameter = np.maximum(diameter, twin_diameter), diameter + twin_diameter
        largest = np.zeros((len(self._degree), diameter.shape[1]))
        for place in range(self._degree.max(initial=0)):
            nodes = np.flatnonzero(self._degree > place)
            pipes = meeting.indices[meeting.indptr[nodes] + place]
            largest[nodes] = np.maximum(largest[nodes], wider[pipes])
        uniformity = np.ones(largest.shape)
        return np.divide(meeting @ diameter, count * largest, out=uniformity, where=largest > 0)
