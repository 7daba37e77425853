"""One loading of a looped network, as what every feasible design must obey in it."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...arrays import Bools, Floats, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import FLOW_WEIGHT, Limit
from ...hydraulics.devices import shutoff_head
from ...messages import tr
from ...model.cases import Case
from ...model.elements import Status, ValveKind
from ...model.reach import passable_directions, usable_links
from ..scoring.search_state import SearchState
from .admissible import admissible_options, least_heads
from .tolerance import SLACK

FLOOD = 1e3  # m3/s: more than any link carries
_TRICKLE = 1e-5  # m3/s: what a shut link may leak, or a one-way link pass backwards
_PLAY = 1e-3  # m: by how much a switch may miss the head at which it should act
_PUMP_STEPS = 80  # along a pump's curve
_MOST_LINKS = 2500  # beyond these, one linear program outlasts a user's patience with Cancel
_SAME_SHARE = 1e-9  # of a random circulation, in links that are in series


def obstacle(case: Case) -> str:
    """Why the relaxation cannot hold this case, or nothing."""
    network = case.network
    forcing = (ValveKind.PBV, ValveKind.GPV)
    if network.is_emitting.any():
        return tr("the flow of an emitter depends on its pressure")
    if (case.node_demands() < 0).any():
        return tr("an inflow puts no ceiling on the heads")
    if any(not pump.curve and pump.status is not Status.CLOSED for pump in network.pumps):
        return tr("a constant-power pump puts no ceiling on the heads")
    if any(valve.kind in forcing and valve.status is not Status.CLOSED for valve in network.valves):
        return tr("a PBV or GPV can force a loss against the flow")
    if len(network.links) > _MOST_LINKS:
        return tr("the network has more than {count} links").format(count=_MOST_LINKS)
    return ""


class RelaxedLoading:
    """Arrays run by link or node, and heads count from the highest source.

    A pipe's flow and loss lie on the curve of one of its options. Any link's may instead lie in
    one of its `boxes`, whose columns are the least and most flow and the least and most loss.

    Links of one `chain` are in series: each carries `offset + sense * y` for one flow `y`.
    """

    def __init__(self, search: SearchState, case: int) -> None:
        space, criteria = search.space, Criteria(search.active.rules, np.array([case]), False)
        self.network = network = space.problem.network
        self.table, self.pipes = space.table, len(network.pipes)
        self.usable = usable = usable_links(network)
        self.is_junction = network.supplied(usable) & ~network.is_source
        self.demand = np.where(self.is_junction, criteria.demand[:, 0], 0.0)
        links = np.arange(len(usable))
        ends = (np.tile(links, 2), np.concatenate([network.start, network.end]))
        self.drop = sparse.csr_matrix(
            (np.concatenate([1.0 * usable, -1.0 * usable]), ends), (len(links), len(self.demand))
        )
        self.admissible = admissible_options(search)
        self.admissible[~space.is_free, 1:] = False
        weight = network.length * [pipe.cost_factor for pipe in network.pipes] * space.is_free
        share = weight / np.maximum(space.members @ weight, 1e-300)[space.decision]
        self.cost = share[:, None] * space.cost[space.decision]
        self.datum = float(np.nanmax(network.fixed_head))
        self.source_drop = self.drop @ np.nan_to_num(network.fixed_head - self.datum)

        forwards, backwards = passable_directions(network)
        is_plain = forwards & backwards & (links < self.pipes)
        self.least_flow = np.where(backwards, -FLOOD, -_TRICKLE) * usable
        self.most_flow = np.where(forwards, FLOOD, _TRICKLE) * usable
        self.least_flow[self.pipes : self.pipes + len(network.pumps)] = -FLOOD
        self.capacity = _capacity(criteria)
        self.low, self.high = self._heads(criteria, network.components(is_plain))
        self.box_link, self.boxes = self._boxes(search, forwards, backwards)
        self.chain, self.sense, self.offset = self._chains()
        self.reducing = [
            (link, network.elevation[network.end[link]] + valve.setting + _PLAY - self.datum)
            for link, valve in enumerate(network.valves, self.pipes + len(network.pumps))
            if valve.kind is ValveKind.PRV and valve.status is Status.ACTIVE
        ]

    def _heads(self, criteria: Criteria, zone: Ints) -> tuple[Floats, Floats]:
        """Without a pump, no head is above the highest source or below the lowest outlet.

        A zone that draws nothing may be shut off, and then has no limits.
        """
        network = self.network
        lift = sum(shutoff_head(pump) for pump in network.pumps if pump.curve)
        lift += _PLAY * (len(network.links) - self.pipes)
        limited = self.is_junction & np.isin(zone, zone[network.is_source | (self.demand > 0)])
        low = np.where(limited, least_heads(criteria)[:, 0], -np.inf)
        allowed = criteria.allowance.get(Limit.MAX_PRESSURE, np.zeros((1, 1, 1)))[:, 0, 0]
        high = np.where(limited, criteria.max_head[:, 0] + allowed + SLACK, np.inf)
        floor = low[self.demand > 0].min(initial=np.nanmin(network.fixed_head)) - lift
        low, high = np.maximum(low, floor), np.minimum(high, self.datum + lift)
        low, high = (np.where(network.is_source, network.fixed_head, h) for h in (low, high))
        return low - self.datum, high - self.datum

    def _boxes(self, search: SearchState, forwards: Bools, backwards: Bools) -> tuple[Ints, Floats]:
        """A valve may lose any head along its flow. A one-way link may be shut."""
        network, devices, inf = self.network, search.nodal.devices, np.inf
        first_valve = self.pipes + len(network.pumps)
        rows: list[tuple[float, ...]] = []
        for link in np.flatnonzero(~self.usable).tolist():
            rows += [(link, 0.0, 0.0, 0.0, 0.0)] * (link >= self.pipes)
        for link in np.flatnonzero(self.usable).tolist():
            if link >= first_valve:
                rows += [(link, -_TRICKLE, _TRICKLE, -inf, inf)]
                rows += [(link, 0.0, FLOOD, -_PLAY, inf), (link, -FLOOD, 0.0, -inf, _PLAY)]
            elif link >= self.pipes:
                pump = network.pumps[link - self.pipes]
                shut = _PLAY - shutoff_head(pump)
                along = np.linspace(0, 2 * pump.speed * pump.curve[-1][0], _PUMP_STEPS)
                back = -np.geomspace(along[-1], _TRICKLE, 8)
                flow = np.concatenate([back, along, [FLOOD]])
                loss = devices.loss(np.tile(flow, (devices.count, 1)))[0][link - self.pipes]
                steps = zip(flow, flow[1:], loss, loss[1:])
                rows += [(link, *step) for step in steps if step[3] > shut - 2 * _PLAY]
                rows += [(link, -_TRICKLE, _TRICKLE, -inf, shut)]
            elif forwards[link] != backwards[link]:
                against = (-inf, _PLAY) if forwards[link] else (-_PLAY, inf)
                rows += [(link, -_TRICKLE, _TRICKLE, *against)]
        table = np.array(rows, dtype=float).reshape(-1, 5)
        return table[:, 0].astype(np.intp), table[:, 1:]

    def _chains(self) -> tuple[Ints, Floats, Floats]:
        """Links are in series if every circulation is as large in both. Two random ones tell.

        `sense` is 0 for a link on no loop.
        """
        drop = self.drop[:, np.flatnonzero(self.is_junction)]
        stirred = np.random.default_rng(0).normal(size=(drop.shape[0], 2)) * self.usable[:, None]
        offset = np.zeros(drop.shape[0])
        if drop.shape[1]:
            solve = splu((drop.T @ drop).tocsc()).solve
            offset = drop @ solve(-self.demand[self.is_junction])
            stirred -= drop @ solve(drop.T @ stirred)
        sense = np.sign(stirred[:, 0]) * (np.abs(stirred).max(axis=1) > _SAME_SHARE)
        stirred *= sense[:, None]
        order = np.argsort(stirred[:, 0])
        is_new = np.abs(np.diff(stirred[order], axis=0)).max(axis=1) > _SAME_SHARE
        chain = np.zeros(len(order), dtype=np.intp)
        chain[order[1:]] = np.cumsum(is_new)
        return chain, sense, offset

    def most_head_below_valves(self, least_flow: Floats, high: Floats) -> None:
        """A reducing valve that surely passes water caps its outlet. Changes `high` in place."""
        for link, cap in self.reducing:
            if least_flow[link] > _TRICKLE:
                high[self.network.end[link]] = min(high[self.network.end[link]], cap)


def _capacity(criteria: Criteria) -> Floats:
    """By pipe and option: the most flow that velocity and gradient allow."""
    rules = criteria.rules
    capacity = np.full(rules.table.area.shape, FLOOD)
    for limit in {Limit.MAX_VELOCITY, Limit.MAX_GRADIENT} & rules.inverse_capacity.keys():
        inverse = rules.inverse_capacity[limit][rules.cases.limit_set[criteria.which[0]]]
        allowed = criteria.allowance.get(limit, np.zeros((1, 1, 1)))[:, 0]
        usable = 1 + (allowed + SLACK) / FLOW_WEIGHT
        capacity = np.minimum(capacity, usable / np.maximum(inverse, 1 / FLOOD))
    return capacity
