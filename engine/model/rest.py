"""The network as it stands when nobody draws water."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Bools
from .elements import Node, Pump, Status, ValveKind
from .network import Network
from .reach import downstream, passable_directions


def at_rest(network: Network) -> tuple[Network, Bools]:
    """The network at rest, and the nodes whose pressure there is unknown.

    A constant-power pump with nowhere to deliver would give endless head. It counts as shut,
    which leaves unknown the pressure that the real pump would hold.
    """
    still = replace(
        network,
        nodes=tuple(map(_still, network.nodes)),
        pumps=tuple(map(_down_to_zero_flow, network.pumps)),
    )
    forwards, backwards = passable_directions(still)
    first_valve = len(still.pipes) + len(still.pumps)
    unregulated = np.ones(len(still.links), dtype=bool)
    unregulated[first_valve:] = [
        valve.kind is not ValveKind.PRV or valve.status is not Status.ACTIVE
        for valve in still.valves
    ]
    pumps, unknown = list(still.pumps), np.zeros(len(still.nodes), dtype=bool)
    for index, pump in enumerate(pumps):
        link = len(still.pipes) + index
        if pump.curve or not forwards[link]:
            continue
        delivery = np.arange(len(still.nodes)) == still.end[link]
        outlets = downstream(still, delivery, forwards & unregulated, backwards)
        if not (outlets & still.is_source).any() and not outlets[still.start[link]]:
            pumps[index] = replace(pump, status=Status.CLOSED)
            onwards = ~still.is_source[still.start], ~still.is_source[still.end]
            unknown |= downstream(still, delivery, forwards & onwards[0], backwards & onwards[1])
    return replace(still, pumps=tuple(pumps)), unknown & ~still.is_source


def _still(node: Node) -> Node:
    """A tank that fills while nobody draws will be full."""
    if node.head is not None and node.is_tank:
        top = node.head if node.top_head is None else max(node.top_head, node.head)
        return replace(node, head=top, can_fill=False, can_drain=True)
    return replace(node, demand=0.0, emitter=0.0) if node.demand or node.emitter else node


def _down_to_zero_flow(pump: Pump) -> Pump:
    """EPANET shuts a pump above its curve's first head, and opens it again, without end."""
    if len(pump.curve) < 2 or pump.curve[0][0] <= 0:
        return pump
    (flow, head), (next_flow, next_head) = pump.curve[:2]
    shutoff = head + (head - next_head) * flow / (next_flow - flow)
    return replace(pump, curve=((0.0, shutoff), *pump.curve))
