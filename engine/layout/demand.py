"""Consumers' use, and the nodes that draw it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from .routes import Route, nearest_on
from .stations import NODE_REACH

MOST_STRANDED = 0.501  # share of the demand on islands, beyond which it is not moved


@dataclass(frozen=True)
class Allocation:
    """By consumer: its `pipe`, m `along` and `distance` from it, and two `nodes` with `shares`."""

    pipe: Ints
    along: Floats
    distance: Floats
    nodes: Ints
    shares: Floats

    def at_nodes(self, amounts: Floats, count: int) -> Floats:
        return np.bincount(self.nodes.ravel(), (self.shares * amounts[:, None]).ravel(), count)

    @property
    def main_node(self) -> Ints:
        return self.nodes[np.arange(len(self.nodes)), self.shares.argmax(axis=1)]


def allocate(
    pipes: list[Route], can_draw: Bools, consumers: Floats, is_fed: Bools | bool = True
) -> Allocation:
    """To the ends of the nearest fed pipe, the nearer end taking more. One must be able to."""
    ends = np.array([(pipe.start, pipe.end) for pipe in pipes])
    usable = np.flatnonzero(can_draw[ends].any(axis=1) & is_fed)
    feet = nearest_on([pipes[k] for k in usable], consumers)
    pipe = usable[feet.segment]
    length = np.array([route.length for route in pipes])[pipe]
    share = feet.along / np.maximum(length, 1e-9)
    is_at_node = np.minimum(feet.along, length - feet.along) <= NODE_REACH
    share = np.where(is_at_node, share.round(), share)
    start_draws, end_draws = can_draw[ends[pipe]].T
    share = np.where(start_draws & end_draws, share, end_draws)
    shares = np.column_stack([1 - share, share])
    return Allocation(pipe, feet.along, feet.distance, ends[pipe], shares)
