"""A branched network as tables: its flows are fixed, so each option's loss is known."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import Limit
from ...hydraulics.state import chunks
from ...hydraulics.switches import HEAD_TOLERANCE
from ...model.cases import Kind
from ...model.elements import Status, ValveKind
from ...model.network import Network
from ...model.reach import has_fixed_flow, passable_directions, usable_links
from ..scoring.search_state import SearchState
from .admissible import admissible_options, least_heads
from .tolerance import SLACK

_MOST_LINKS = 5000  # beyond these, one linear program outlasts a user's patience with Cancel
_MOST_CELLS = 5e6  # links times cases
_SAME_FLOW = 1e-13  # m3/s: flows that differ by less differ by round-off
_STILL = 1e-5  # m3/s: with less, round-off may shut a one-way link, and the limits behind it lapse
# m: a reducing valve may stand open above its setting, or regulate with too little head.
VALVE_PLAY = 2 * HEAD_TOLERANCE


@dataclass(frozen=True)
class Tree:
    """A row is a link and the node below it, and comes after its `parent`.

    Row 0 stands above everything. Below it, each source is a link from an endless head, with its
    own head as its `cap`, and each pipe that can carry no water is a leaf. A reducing valve has
    its setting as its `cap`.

    `low` is the least head, by row and case. `loading` indexes the rows of `loss`, and rises with
    the link's flow. `loss`, `cost` and `diameter` run by option, and a barred option costs inf.
    A row that `tapers` may be no wider than its parent.
    """

    cases: Ints
    parent: Ints
    decision: Ints
    cap: Floats
    low: Floats
    loading: Ints
    loss: Floats
    cost: Floats
    diameter: Floats
    tapers: Bools

    def __len__(self) -> int:
        return len(self.parent)

    def heads(self, loss: Floats) -> tuple[Floats, Ints]:
        """By row and case, with one `loss` for each loading; and the row whose cap sets each."""
        head = np.full(self.low.shape, np.inf)
        anchor = np.zeros(head.shape, dtype=np.int32)
        for row, parent in enumerate(self.parent.tolist()[1:], 1):
            head[row], anchor[row] = head[parent] - loss[self.loading[row]], anchor[parent]
            if np.isfinite(cap := self.cap[row]):
                anchor[row, head[row] > cap] = row
                head[row] = np.minimum(head[row], cap)
        return head, anchor

    @property
    def row_of_loading(self) -> Ints:
        return np.repeat(np.arange(len(self)), np.ptp(self.loading, axis=1) + 1)


def is_branched(network: Network) -> bool:
    """Whether each node has one way to one source, and only demands decide the flows."""
    throttles = any(
        valve.status is Status.ACTIVE and valve.kind in (ValveKind.PSV, ValveKind.FCV)
        for valve in network.valves
    )
    return bool(has_fixed_flow(network).all()) and not throttles


def tree_of(search: SearchState) -> Tree | None:
    """None if the network is not branched, is too large, or cannot pass its demands."""
    space, rules = search.space, search.active.rules
    network = space.problem.network
    cases = np.flatnonzero([case.network is network and not case.shut for case in rules.cases])
    cases = np.setdiff1d(cases, rules.cases.of_kind(Kind.REFILL))
    if not is_branched(network) or len(network.links) > min(_MOST_LINKS, _MOST_CELLS / len(cases)):
        return None
    criteria = Criteria(rules, cases, waived=False)
    parent, link, node = _rows(network)
    is_link, has_node = link >= 0, node >= 0
    flow = np.where(has_node[:, None], criteria.demand[node], 0.0)
    for row in range(len(parent) - 1, 0, -1):
        flow[parent[row]] += flow[row]
    flow[~is_link] = 0.0
    flow = np.round(flow / _SAME_FLOW) * _SAME_FLOW

    along = network.end[link] == node
    forwards, backwards = (way[link] for way in passable_directions(network))
    down, up = np.where(along, forwards, backwards), np.where(along, backwards, forwards)
    carries = (is_link & has_node)[:, None]
    if (carries & np.where(flow > 0, ~down[:, None], (flow < 0) & ~up[:, None])).any():
        return None
    uncertain = carries & (down != up)[:, None] & (np.abs(flow) < _STILL)
    for row in range(1, len(parent)):
        uncertain[row] |= uncertain[parent[row]]
    low = np.where(has_node[:, None] & ~uncertain, least_heads(criteria)[node], -np.inf)

    is_pipe = is_link & (link < len(network.pipes))
    pipe = np.where(is_pipe, link, 0)
    decision = np.where(is_pipe & space.is_free[pipe], space.decision[pipe], -1)
    allowed = _within_flow_limits(search, criteria, pipe[is_pipe], flow[is_pipe])
    allowed = (allowed & admissible_options(search))[pipe] | ~is_pipe[:, None]
    allowed[decision < 0, 1:] = False
    members = np.bincount(decision[decision >= 0], minlength=len(space.cost))
    share = np.where(
        (decision >= 0)[:, None], space.cost[decision] / np.maximum(members, 1)[decision, None], 0.0
    )

    cap = np.where(has_node, network.fixed_head[node], np.nan)
    cap[np.isnan(cap)] = np.inf
    loading, loss = _losses(search, link, np.where(along, 1.0, -1.0), flow)
    first_valve = len(network.pipes) + len(network.pumps)
    for row in np.flatnonzero((link >= first_valve) & along).tolist():
        valve = network.valves[link[row] - first_valve]
        if valve.kind is ValveKind.PRV and valve.status is Status.ACTIVE:
            cap[row] = network.elevation[node[row]] + valve.setting + VALVE_PLAY / 2
            loss[loading[row].min() : loading[row].max() + 1] -= VALVE_PLAY
    tapers = np.zeros(len(parent), dtype=bool)
    if rules.feeder is not None:
        tapers = is_pipe & (rules.feeder[pipe] >= 0) & (rules.feeder[pipe] == link[parent])
        tapers &= _taper_allowance(criteria)[pipe] == 0
    cost = np.where(allowed, share, np.inf)
    return Tree(
        cases, parent, decision, cap, low, loading, loss, cost, space.table.diameter[pipe], tapers
    )


def _taper_allowance(criteria: Criteria) -> Floats:
    none = np.zeros((len(criteria.rules.problem.network.pipes), 1, 1))
    return criteria.allowance.get(Limit.TELESCOPE, none)[:, 0, 0]


def _rows(network: Network) -> tuple[Ints, Ints, Ints]:
    """Each row's parent, link and node, or -1 for none."""
    usable = usable_links(network)
    start, end = network.start.tolist(), network.end.tolist()
    incident: list[list[int]] = [[] for _ in network.nodes]
    for link in np.flatnonzero(usable).tolist():
        incident[start[link]].append(link)
        incident[end[link]].append(link)
    rows = [(0, -1, -1), *((0, -1, node) for node in np.flatnonzero(network.is_source).tolist())]
    row = 1
    while row < len(rows):
        _, inlet, node = rows[row]
        rows += [(row, k, start[k] + end[k] - node) for k in incident[node] if k != inlet]
        row += 1
    rows += [(0, pipe, -1) for pipe in np.flatnonzero(~usable[: len(network.pipes)]).tolist()]
    parent, links, nodes = np.array(rows).T
    return parent, links, nodes


def _within_flow_limits(
    search: SearchState, criteria: Criteria, pipes: Ints, flow: Floats
) -> Bools:
    """By pipe and option: whether its velocity and gradient hold in every case."""
    table = search.space.table
    within = np.ones(table.area.shape, dtype=bool)
    by_pipe = np.zeros((len(within), flow.shape[1]))
    by_pipe[pipes] = flow
    nodes = len(search.space.problem.network.nodes)
    for option in range(within.shape[1] if criteria.rules.inverse_capacity else 0):
        search.meter.spend(0.0)
        picks = table.first_pick[:, None] + option
        margins = criteria.margins(np.zeros((nodes, flow.shape[1])), by_pipe, picks)
        for limit in criteria.rules.inverse_capacity:
            within[:, option] &= (margins[limit] >= -SLACK).all(axis=(1, 2))
    return within


def _losses(search: SearchState, link: Ints, sign: Floats, flow: Floats) -> tuple[Ints, Floats]:
    """`Tree.loading` and `Tree.loss`. `sign` is 1 where a link is drawn downstream."""
    table, devices = search.space.table, search.nodal.devices
    order = np.argsort(flow, axis=1)
    ascending = np.take_along_axis(flow, order, 1)
    is_new = np.diff(ascending, axis=1, prepend=-np.inf) > 0
    loading = np.empty(flow.shape, dtype=np.intp)
    np.put_along_axis(loading, order, np.cumsum(is_new).reshape(flow.shape) - 1, 1)
    rows, flows = np.nonzero(is_new)[0], ascending[is_new]
    pipes, options = table.area.shape
    loss = np.zeros((len(rows), options))
    of_pipes = np.flatnonzero((link[rows] >= 0) & (link[rows] < pipes))
    for part in chunks(len(of_pipes), options):
        which = of_pipes[part]
        picks = table.first_pick[link[rows[which]], None] + np.arange(options)
        loss[which] = table.law_of(picks).loss(flows[which, None] + np.zeros(options))[0]
    for row in np.flatnonzero(link >= pipes).tolist():
        own = slice(loading[row].min(), loading[row].max() + 1)
        through = np.tile(sign[row] * flows[own], (devices.count, 1))
        loss[own] = sign[row] * devices.loss(through)[0][link[row] - pipes, :, None]
    return loading, loss
