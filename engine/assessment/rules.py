"""The limits of a problem, laid out for the options of a search or for one design."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from ..hydraulics.headloss import area, flow_at
from ..hydraulics.options import OptionTable
from ..model.cases import Case, Cases, Kind
from ..model.elements import Status
from ..model.problem import Problem
from ..model.reach import has_fixed_flow, reachable_nodes
from .margins import Limit, Waivers, setting

_LEAK = 1e-6  # m3/s: a tank that loses less than this is within what closed links leak
_LEAST_TANK_FLOW = 1e-3  # m3/s: the smallest flow against which a tank's balance is weighed


@dataclass(frozen=True)
class Concessions:
    """Where the rules give way, because no design meets them.

    `released_tanks` need not refill. With `excuses_slow_pipes`, no pipe needs a minimum velocity
    that its flow would miss even at its narrowest; without it, only a pipe whose flow no design
    can change is excused. `waivers` are added to the search's margins, by case and limit, and
    `as_today` to the verdict's too. `missed_today` holds the violations behind the latter.
    """

    released_tanks: frozenset[int] = frozenset()
    excuses_slow_pipes: bool = False
    waivers: Waivers = field(default_factory=dict)
    as_today: Waivers = field(default_factory=dict)
    missed_today: tuple[Any, ...] = ()


class Rules:
    """The limits of a problem, laid out for one option table.

    `narrowest` is the smallest diameter open to each pipe. `feeder` is the pipe that each may
    not outgrow, or -1. `planned` are the cases that these must match, if this is today's network.
    """

    def __init__(
        self,
        problem: Problem,
        table: OptionTable,
        narrowest: Floats,
        feeder: Ints | None = None,
        planned: Cases | None = None,
    ) -> None:
        network = problem.network
        self.problem, self.table, self.feeder = problem, table, feeder
        self.cases = Cases(problem, planned)
        self.narrowest_area = area(narrowest)
        self.is_rated = bool(np.isfinite(table.pressure_class).any())
        self.concessions = Concessions()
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

    def conceding(self, **changes: Any) -> Rules:
        """These rules with some of the `Concessions` changed."""
        rules = copy(self)
        rules.concessions = replace(self.concessions, **changes)
        return rules

    def reached(self, case: Case) -> Bools:
        """The nodes that water can come to in `case`."""
        reached = self._reached[id(case.network)]
        if case.dry:
            reached = reached.copy()
            reached[list(case.dry)] = False
        return reached

    @cached_property
    def has_fixed_flow(self) -> Bools:
        network = self.problem.network
        return has_fixed_flow(network)[: len(network.pipes)]

    @cached_property
    def tank_inlets(self) -> list[tuple[Ints, Ints, Ints]]:
        """The open pipes that end at a tank, the tanks and the far ends; then those that start."""
        network = self.problem.network
        is_open = network.is_open[: len(network.pipes)]
        two_way = is_open & [pipe.status is Status.OPEN for pipe in network.pipes]
        sides = ((is_open, network.end, network.start), (two_way, network.start, network.end))
        found = [
            (
                pipes := np.flatnonzero(fills & network.is_tank[near[: len(fills)]]),
                near[pipes],
                far[pipes],
            )
            for fills, near, far in sides
        ]
        return [side for side in found if len(side[0])]

    def tank_inflow(self, flow: Floats) -> Floats:
        """The net inflow of each of `tanks`."""
        return self._into_tanks @ flow[: self._into_tanks.shape[1]]

    def min_inflow(self, case: Case, released: bool = False) -> Floats:
        """What each of `tanks` must gain in `case`; or would have to, if it were not `released`."""
        if case.min_inflow is None:
            return np.full(len(self.tanks), -np.inf)
        held = np.isin(self.tanks, list(self.concessions.released_tanks)) == released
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
