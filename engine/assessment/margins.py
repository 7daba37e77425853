"""How far a solved design stands from each limit. A negative margin is a broken limit."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from functools import cached_property

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from ..hydraulics.headloss import area, flow_at
from ..hydraulics.options import OptionTable
from ..model.cases import Case, Cases, Kind
from ..model.problem import Limits, Problem
from ..model.reach import has_fixed_flow, reachable_nodes

# Margins on flow are shares of the allowed flow. This makes them comparable with metres.
FLOW_WEIGHT = 10.0
SEARCH_SLACK = 1e-4
CHECK_SLACK = 5e-4
# Where limits conflict, the closest design must not starve high nodes to relieve low ones.
_SECOND_PLACE = 1e-3
_LEAK = 1e-6  # m3/s: a tank that loses less than this is within what closed links leak
_LEAST_TANK_FLOW = 1e-3  # m3/s: the smallest flow against which a tank's balance is weighed


class Limit(Enum):
    MIN_PRESSURE = "min_pressure"
    MAX_PRESSURE = "max_pressure"
    MAX_VELOCITY = "max_velocity"
    MAX_GRADIENT = "max_gradient"
    MIN_VELOCITY = "min_velocity"
    PRESSURE_CLASS = "pressure_class"
    TELESCOPE = "telescope"
    SUPPLY = "supply"
    REFILL = "refill"

    @property
    def is_at_node(self) -> bool:
        return self in (Limit.MIN_PRESSURE, Limit.MAX_PRESSURE, Limit.SUPPLY, Limit.REFILL)

    @property
    def caps_pressure(self) -> bool:
        return self in (Limit.MAX_PRESSURE, Limit.PRESSURE_CLASS)


Margins = dict[Limit, Floats]
Waivers = dict[tuple[int, Limit], Floats]


class Rules:
    """The limits of a problem, laid out for one option table.

    `narrowest` is the smallest diameter open to each pipe. `feeder` is the pipe that each may
    not outgrow, or -1.

    Two rules give way where no design can meet them. `released_tanks` need not refill. With
    `excuses_slow_pipes`, no pipe needs a minimum velocity that its flow would miss even at its
    narrowest; without it, only a pipe whose flow no design can change is excused.
    """

    def __init__(
        self, problem: Problem, table: OptionTable, narrowest: Floats, feeder: Ints | None = None
    ) -> None:
        network = problem.network
        self.problem, self.table, self.feeder = problem, table, feeder
        self.cases = Cases(problem)
        self.narrowest_area = area(narrowest)
        self.is_rated = bool(np.isfinite(table.pressure_class).any())
        self.waivers: Waivers = {}
        self.released_tanks: frozenset[int] = frozenset()
        self.excuses_slow_pipes = False
        operated = {id(case.network): case.network for case in self.cases}
        self._reached = {key: reachable_nodes(way) for key, way in operated.items()}

        def flow_at_gradient(gradient: float) -> Floats:
            loss = np.broadcast_to(gradient * network.length[:, None], table.diameter.shape)
            return flow_at(table.law, loss)

        self.inverse_capacity: dict[Limit, Floats] = {}
        self._tabulate(Limit.MAX_VELOCITY, table.flow_at_velocity)
        self._tabulate(Limit.MAX_GRADIENT, flow_at_gradient)
        self._tabulate(Limit.MIN_VELOCITY, table.flow_at_velocity)

        self.tanks = np.flatnonzero(network.is_tank)
        links = np.arange(len(network.links))
        ends = (np.concatenate([network.end, network.start]), np.tile(links, 2))
        signs = np.repeat([1.0, -1.0], len(links))
        self._into_tanks = sparse.csr_matrix((signs, ends), (len(network.nodes), len(links)))
        self._into_tanks = self._into_tanks[self.tanks]
        share = float(np.abs(network.demand).sum()) / max(int(network.is_source.sum()), 1)
        self.tank_flow_scale = max(share, _LEAST_TANK_FLOW)

    def _tabulate(self, limit: Limit, flow_of: Callable[[float], Floats]) -> None:
        values = [setting(limits, limit) for limits in self.cases.limit_sets]
        if any(values):
            none = np.zeros(self.table.diameter.shape)
            self.inverse_capacity[limit] = np.stack([1 / flow_of(v) if v else none for v in values])

    def reached(self, case: Case) -> Bools:
        """The nodes that water can come to in `case`."""
        return self._reached[id(case.network)]

    @cached_property
    def has_fixed_flow(self) -> Bools:
        network = self.problem.network
        return has_fixed_flow(network)[: len(network.pipes)]

    def tank_inflow(self, flow: Floats) -> Floats:
        """The net inflow of each of `tanks`."""
        return self._into_tanks @ flow[: self._into_tanks.shape[1]]

    def min_inflow(self, case: Case, released: bool = False) -> Floats:
        """What each of `tanks` must gain in `case`; or would have to, if it were not `released`."""
        if case.min_inflow is None:
            return np.full(len(self.tanks), -np.inf)
        held = np.isin(self.tanks, list(self.released_tanks)) == released
        return np.where(held, case.min_inflow[self.tanks] - _LEAK, -np.inf)

    @property
    def held_tanks(self) -> list[int]:
        """The tanks that must refill."""
        refills = self.cases.among(self.cases.of_kind(Kind.REFILL))
        return [t for c in refills for t in self.tanks[np.isfinite(self.min_inflow(c))].tolist()]

    def binds(self, case: Case) -> bool:
        """Whether a design can fail `case`. One that does not bind gives only notices."""
        if case.kind is Kind.REST:
            return self.is_rated or bool(np.isfinite(case.max_pressure).any())
        return case.kind is not Kind.REFILL or bool(self.held_tanks)


def setting(limits: Limits, limit: Limit) -> float:
    """The value of a limit on pipes, or 0 for none."""
    return getattr(limits, limit.value) or 0.0


class Criteria:
    """The rules of some cases. Arrays run by element, then case, then design."""

    def __init__(self, rules: Rules, which: Ints, waived: bool = True) -> None:
        self.rules, self.which = rules, which
        self.cases = cases = rules.cases.among(which)
        elevation = rules.problem.network.elevation[:, None]
        self.demand = np.column_stack([case.node_demands() for case in cases])
        reached = np.column_stack([rules.reached(case) for case in cases])
        low = np.column_stack([case.node_minimums() for case in cases])
        high = np.column_stack([case.max_pressure for case in cases])
        self.min_head = np.where(reached, elevation + low, -np.inf)
        self.max_head = np.where(reached, elevation + high, np.inf)
        self.min_inflow = np.column_stack([rules.min_inflow(case) for case in cases])
        self.holds_tanks = bool(np.isfinite(self.min_inflow).any())
        self._is_capped = bool(np.isfinite(self.max_head).any())
        # A node without water, and the refill case, put no pressure on a pipe's class.
        loads = reached & [case.kind is not Kind.REFILL for case in cases]
        self._class_datum = np.where(loads, elevation, np.inf)[:, :, None]
        self._table_start = (rules.cases.limit_set[which] * rules.table.diameter.size)[:, None]
        slowest = [setting(case.limits, Limit.MIN_VELOCITY) for case in cases]
        self._reachable_flow = (rules.narrowest_area[:, None] * slowest)[:, :, None]
        self.allowance: Margins = {}
        for column, case in enumerate(which.tolist() if waived and rules.waivers else []):
            for limit in Limit:
                if (waiver := rules.waivers.get((case, limit))) is not None:
                    shape = (len(waiver), len(which), 1)
                    self.allowance.setdefault(limit, np.zeros(shape))[:, column, 0] = waiver

    def margins(self, head: Floats, flow: Floats, picks: Ints) -> Margins:
        """`head` and `flow` have a column per case and design, cases outermost."""
        rules, network = self.rules, self.rules.problem.network
        shape = (-1, len(self.which), picks.shape[1])
        head = head[: len(network.nodes)].reshape(shape)
        margins = {Limit.MIN_PRESSURE: head - self.min_head[:, :, None]}
        if self._is_capped:
            margins[Limit.MAX_PRESSURE] = self.max_head[:, :, None] - head
        if rules.inverse_capacity:
            carried = np.abs(flow[: len(picks)]).reshape(shape)
            cells = picks[:, None, :] + self._table_start
            for limit, inverse in rules.inverse_capacity.items():
                spare = 1 - carried * inverse.take(cells)
                if limit is Limit.MIN_VELOCITY:
                    spare = self._unless_excused(-spare, carried)
                spare *= FLOW_WEIGHT
                margins[limit] = spare
        if self.holds_tanks:
            margins[Limit.REFILL] = self.refill_margins(flow, self.min_inflow)
        if rules.is_rated:
            pressure, pipes = head - self._class_datum, len(picks)
            highest = np.fmax(pressure[network.start[:pipes]], pressure[network.end[:pipes]])
            margins[Limit.PRESSURE_CLASS] = (
                rules.table.pressure_class.take(picks)[:, None] - highest
            )
        if rules.feeder is not None:
            diameter = rules.table.diameter.take(picks)
            taper = np.full((len(picks), *shape[1:]), np.inf)
            fed = rules.feeder >= 0
            taper[fed, 0] = 100 * (diameter[rules.feeder[fed]] - diameter[fed])
            margins[Limit.TELESCOPE] = taper
        for limit, allowance in self.allowance.items():
            if limit in margins:
                margins[limit] += allowance
        return margins

    def refill_margins(self, flow: Floats, min_inflow: Floats) -> Floats:
        rules = self.rules
        inflow = rules.tank_inflow(flow).reshape(len(rules.tanks), len(self.which), -1)
        margins = np.full((len(self.demand), *inflow.shape[1:]), np.inf)
        margins[rules.tanks] = (
            FLOW_WEIGHT * (inflow - min_inflow[:, :, None]) / rules.tank_flow_scale
        )
        return margins

    def _unless_excused(self, spare: Floats, carried: Floats) -> Floats:
        rules = self.rules
        beyond_reach = 1 - carried / np.maximum(self._reachable_flow, 1e-30)
        if not rules.excuses_slow_pipes:
            beyond_reach[~rules.has_fixed_flow] = -np.inf
        spare = np.maximum(spare, beyond_reach)
        spare[:, self._reachable_flow[0, :, 0] == 0] = np.inf
        return spare


def shortfall(margins: Margins) -> Floats:
    """The sum of the broken margins, by case and design."""
    total = np.zeros(margins[Limit.MIN_PRESSURE].shape[1:])
    for limit, values in margins.items():
        broken = values + SEARCH_SLACK
        weight = _SECOND_PLACE if limit.caps_pressure else 1.0
        total -= weight * np.minimum(broken, 0.0, out=broken).sum(axis=0)
    return total
