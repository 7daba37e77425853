"""How far a solved design stands from each limit. A negative margin is a broken limit."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

import numpy as np

from ..arrays import Floats, Ints
from ..hydraulics.headloss import area, flow_at
from ..hydraulics.options import OptionTable
from ..hydraulics.switches import reachable_nodes
from ..model.cases import Cases
from ..model.problem import Limits, Problem

# Margins on flow are shares of the allowed flow. This makes them comparable with metres.
FLOW_WEIGHT = 10.0
SEARCH_SLACK = 1e-4
CHECK_SLACK = 5e-4
# Where limits conflict, the closest design must not starve high nodes to relieve low ones.
_SECOND_PLACE = 1e-3


class Limit(Enum):
    MIN_PRESSURE = "min_pressure"
    MAX_PRESSURE = "max_pressure"
    MAX_VELOCITY = "max_velocity"
    MAX_GRADIENT = "max_gradient"
    MIN_VELOCITY = "min_velocity"
    PRESSURE_CLASS = "pressure_class"
    TELESCOPE = "telescope"
    SUPPLY = "supply"

    @property
    def is_at_node(self) -> bool:
        return self in (Limit.MIN_PRESSURE, Limit.MAX_PRESSURE, Limit.SUPPLY)

    @property
    def caps_pressure(self) -> bool:
        return self in (Limit.MAX_PRESSURE, Limit.PRESSURE_CLASS)


Margins = dict[Limit, Floats]
Waivers = dict[tuple[int, Limit], Floats]


class Rules:
    """The limits of a problem, laid out for one option table.

    `narrowest` is the smallest diameter open to each pipe: a minimum velocity that is out of
    reach even there does not count. `feeder` is the pipe that each may not outgrow, or -1.
    """

    def __init__(
        self, problem: Problem, table: OptionTable, narrowest: Floats, feeder: Ints | None = None
    ) -> None:
        network = problem.network
        self.problem, self.table, self.feeder = problem, table, feeder
        self.cases = Cases(problem)
        self.supplied = reachable_nodes(network)
        self.narrowest_area = area(narrowest)
        self.is_rated = bool(np.isfinite(table.pressure_class).any())
        self.waivers: Waivers = {}

        def flow_at_gradient(gradient: float) -> Floats:
            loss = np.broadcast_to(gradient * network.length[:, None], table.diameter.shape)
            return flow_at(table.law, loss)

        self.inverse_capacity: dict[Limit, Floats] = {}
        self._tabulate(Limit.MAX_VELOCITY, table.flow_at_velocity)
        self._tabulate(Limit.MAX_GRADIENT, flow_at_gradient)
        self._tabulate(Limit.MIN_VELOCITY, table.flow_at_velocity)

    @property
    def binds_at_rest(self) -> bool:
        static = self.cases.static
        if static is None:
            return False
        return self.is_rated or bool(np.isfinite(self.cases.profiles[static].max_pressure).any())

    def _tabulate(self, limit: Limit, flow_of: Callable[[float], Floats]) -> None:
        values = [setting(profile.limits, limit) for profile in self.cases.profiles]
        if any(values):
            none = np.zeros(self.table.diameter.shape)
            self.inverse_capacity[limit] = np.stack([1 / flow_of(v) if v else none for v in values])


def setting(limits: Limits, limit: Limit) -> float:
    """The value of a limit on pipes, or 0 for none."""
    return getattr(limits, limit.value) or 0.0


class Judge:
    """The rules of some cases. Arrays run by element, then case, then design."""

    def __init__(self, rules: Rules, which: Ints, waived: bool = True) -> None:
        self.rules, self.which = rules, which
        network, cases = rules.problem.network, rules.cases
        self.demand = cases.demand(which)
        elevation, supplied = network.elevation[:, None], rules.supplied[:, None]
        self.min_head = np.where(supplied, elevation + cases.min_pressure(which), -np.inf)
        self.max_head = np.where(supplied, elevation + cases.max_pressure(which), np.inf)
        self._is_capped = bool(np.isfinite(self.max_head).any())
        profiles = cases.profile[which]
        self._table_start = (profiles * rules.table.diameter.size)[:, None]
        slowest = [setting(cases.profiles[k].limits, Limit.MIN_VELOCITY) for k in profiles]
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
                    beyond_reach = 1 - carried / np.maximum(self._reachable_flow, 1e-30)
                    spare = np.maximum(-spare, beyond_reach)
                    spare[:, self._reachable_flow[0, :, 0] == 0] = np.inf
                spare *= FLOW_WEIGHT
                margins[limit] = spare
        if rules.is_rated:
            pressure = head - network.elevation[:, None, None]
            pipes = len(picks)
            highest = np.maximum(pressure[network.start[:pipes]], pressure[network.end[:pipes]])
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
            margins[limit] += allowance
        return margins


def shortfall(margins: Margins) -> Floats:
    """The sum of the broken margins, by case and design."""
    total = np.zeros(margins[Limit.MIN_PRESSURE].shape[1:])
    for limit, values in margins.items():
        broken = values + SEARCH_SLACK
        weight = _SECOND_PLACE if limit.caps_pressure else 1.0
        total -= weight * np.minimum(broken, 0.0, out=broken).sum(axis=0)
    return total
