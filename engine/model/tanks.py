"""Which tanks the drawing can fill."""

from __future__ import annotations

from dataclasses import replace
from enum import Enum

import numpy as np

from ..arrays import Bools
from .network import Network
from .reach import downstream


class Feed(Enum):
    """How a tank gets its water."""

    OPEN = "open"  # from a reservoir, an inflow or a running pump
    SHUT = "shut"  # only through a stopped pump or a closed link
    NONE = "none"
    OUTSIDE = "outside"  # the user says that it is filled from outside the drawing


def with_tanks_part_full(network: Network) -> Network:
    """A tank that is full or empty at one instant will not stay so."""
    if all(node.can_fill and node.can_drain for node in network.nodes):
        return network
    nodes = (replace(n, can_fill=True, can_drain=True) if n.is_tank else n for n in network.nodes)
    return replace(network, nodes=tuple(nodes))


def tank_feeds(network: Network) -> dict[int, Feed]:
    """By the tank's index among the nodes."""
    tanks = np.flatnonzero(network.is_tank).tolist()
    if not tanks:
        return {}
    nodes, unlimited = network.nodes, with_tanks_part_full(network)
    now, ever = _fed(unlimited, network.is_open), _fed(unlimited, np.ones_like(network.is_open))
    feeds = {t: Feed.OPEN if now[t] else Feed.SHUT if ever[t] else Feed.NONE for t in tanks}
    return feeds | {tank: Feed.OUTSIDE for tank in tanks if nodes[tank].filled_outside}


def _fed(network: Network, links: Bools) -> Bools:
    forwards, backwards = (links & allowed for allowed in network.allowed_directions)
    outside = np.array([node.filled_outside for node in network.nodes])
    origins = (network.is_source & (~network.is_tank | outside)) | (network.demand < 0)
    primed = downstream(network, network.is_source | origins, forwards, backwards)
    pumps = len(network.pipes) + np.arange(len(network.pumps))
    origins[network.end[pumps[links[pumps] & primed[network.start[pumps]]]]] = True
    return downstream(network, origins, forwards, backwards)
