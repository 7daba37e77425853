"""The same network solved by EPANET itself, for the final check."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats
from ..errors import InputError
from ..inp.toolkit import UNBALANCED, LinkValue, NodeValue, Option, open_project
from ..inp.writer import inp_text, legal_ids, with_tank_inlets, with_valve_stubs
from ..model.elements import Node, Pipe
from ..model.network import Network
from ..model.reach import usable_links
from ..units import UNITS_BY_NAME

# EPANET computes in these units. Its factors for the others are rounded.
_UNITS = UNITS_BY_NAME["CFS"]
_FRESH_FLOWS = 10
# Relative flow change and head error in ft. Where little flows, rounding noise never passes the
# first test, and the head error alone must decide.
_CRITERIA = ((1e-5, 1e-5), (1e-3, 1e-4), (0.1, 1e-4))


@dataclass(frozen=True)
class EpanetSolution:
    head: Floats
    flow: Floats
    is_open: Bools
    converged: bool


def _with_a_junction(network: Network) -> Network:
    """EPANET refuses a model without one, which is what a stopped pump may leave."""
    if not network.is_source.all():
        return network
    nodes = (*network.nodes, Node("\tsource", head=0.0), Node("\tjunction"))
    idle = Pipe("\tpipe", "\tsource", "\tjunction", 1.0, 0.1)
    return replace(network, nodes=nodes, pipes=(*network.pipes, idle))


class EpanetSolver:
    """Results follow the network's order. Nodes that no water can reach get a NaN head."""

    def __init__(self, network: Network, stack: ExitStack) -> None:
        self._network, self._closed = network, set[int]()
        supplied = network.supplied(usable_links(network))
        links = supplied[network.start] & supplied[network.end] & (network.start != network.end)
        nodes = np.isin(np.arange(len(network.nodes)), [network.start[links], network.end[links]])
        self._nodes, self._links = np.flatnonzero(nodes), np.flatnonzero(links)
        self._demand = network.demand[nodes]
        # EPANET's rounding noise grows with the heads, to a millimetre in the mountains.
        self._datum = float(np.nanmean(network.fixed_head))
        part = network.part(nodes, links)
        lowered = tuple(
            replace(
                n,
                elevation=n.elevation - self._datum,
                head=None if n.head is None else n.head - self._datum,
            )
            for n in part.nodes
        )
        written, _ = with_valve_stubs(
            _with_a_junction(with_tank_inlets(replace(part, nodes=lowered))[0])
        )
        self._project = project = stack.enter_context(open_project(inp_text(written, _UNITS)))
        node_ids = legal_ids([node.id for node in written.nodes])[: len(self._nodes)]
        link_ids = legal_ids([link.id for link in written.links])
        del link_ids[len(part.pipes) : len(written.pipes)]
        self._node_rows = [project.integer("getnodeindex", n.encode()) - 1 for n in node_ids]
        self._link_rows = [project.integer("getlinkindex", n.encode()) - 1 for n in link_ids]

    def solve(self, demand: Floats, shut: Sequence[int] = ()) -> EpanetSolution:
        """`shut` holds open pipes without a check valve, which are closed for this solve."""
        project, network = self._project, self._network
        closed = {self._link_rows[k] + 1 for k in np.flatnonzero(np.isin(self._links, shut))}
        for link in closed ^ self._closed:
            project.call("setlinkvalue", link, LinkValue.FIRST_STATUS, float(link not in closed))
        self._closed = closed
        demand = demand[self._nodes]
        for node in np.flatnonzero(demand != self._demand):
            value = float(demand[node] / _UNITS.flow)
            project.call("setnodevalue", self._node_rows[node] + 1, NodeValue.BASE_DEMAND, value)
        self._demand = demand
        converged = any(self._converges(*criteria) for criteria in _CRITERIA)
        head, flow = network.fixed_head.copy(), np.zeros(len(network.links))
        is_open = np.zeros(len(network.links), dtype=bool)
        head[self._nodes] = (
            project.node_values(NodeValue.HEAD)[self._node_rows] * _UNITS.length + self._datum
        )
        flow[self._links] = project.link_values(LinkValue.FLOW)[self._link_rows] * _UNITS.flow
        is_open[self._links] = project.link_values(LinkValue.IS_OPEN)[self._link_rows] > 0
        return EpanetSolution(head, flow, is_open, converged)

    def _converges(self, accuracy: float, head_error: float) -> bool:
        self._project.tighten(accuracy)
        self._project.call("setoption", Option.HEAD_ERROR, head_error)
        self._project.call("initH", _FRESH_FLOWS)
        try:
            return self._project.run()[1] != UNBALANCED
        except InputError:
            return False
