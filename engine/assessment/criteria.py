"""The margins of solved designs in some of the cases."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints
from ..model.cases import Kind
from .margins import FLOW_WEIGHT, Limit, Margins, setting
from .rules import Rules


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
        for waivers in (rules.concessions.as_today, rules.concessions.waivers if waived else {}):
            for column, case in enumerate(which.tolist() if waivers else []):
                for limit in Limit:
                    if (waiver := waivers.get((case, limit))) is not None:
                        shape = (len(waiver), len(which), 1)
                        self.allowance.setdefault(limit, np.zeros(shape))[:, column, 0] += waiver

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
            rating = rules.table.pressure_class.take(picks)[:, None]
            margins[Limit.PRESSURE_CLASS] = rating - self.pipe_pressures(head)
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

    def pipe_pressures(self, head: Floats) -> Floats:
        """The higher pressure of each pipe's ends. `head` runs by node, case and design."""
        network = self.rules.problem.network
        start, end = (ends[: len(network.pipes)] for ends in (network.start, network.end))
        pressure = head - self._class_datum
        highest = np.fmax(pressure[start], pressure[end])
        # A full tank shuts its inlet, and the main then stands at its far end's head.
        for pipes, tanks, far in self.rules.tank_inlets:
            full = np.array([[not c.network.nodes[t].can_fill for c in self.cases] for t in tanks])
            held_back = np.where(full[:, :, None], head[far] - self._class_datum[tanks], -np.inf)
            highest[pipes] = np.fmax(highest[pipes], held_back)
        return highest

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
        if not rules.concessions.excuses_slow_pipes:
            beyond_reach[~rules.has_fixed_flow] = -np.inf
        spare = np.maximum(spare, beyond_reach)
        spare[:, self._reachable_flow[0, :, 0] == 0] = np.inf
        return spare
