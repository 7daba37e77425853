"""The limits of a period, and a run's margins to them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.period_run import PeriodRun, PeriodRunner
from ..hydraulics.state import WorkHook
from ..model.cases import base_case
from ..model.period import Period
from .margins import FLOW_WEIGHT, Limit, Margins
from .rules import Rules
from .today import todays_run

_LOW_SHARE = 0.1  # of a tank's range: the default low level, above its lowest
_END_SHARE = 0.05  # of its range: how far below its first level it may end, by default
# m: EPANET's own accuracy moves heads by millimetres, so today's are held to within this.
_TODAYS_LEEWAY = 0.01
_CUT_OFF = 1000.0  # m short: EPANET forces a demand through closed links, at an absurd loss
_OUTAGE_LEEWAY = 300  # s: how much sooner or later than today's an outage may start or end


@dataclass(frozen=True)
class Steps:
    """The heads and flows of some steps of a run, with the levels of the tanks at all of them."""

    head: Floats
    flow: Floats
    level: Floats
    seconds: Ints


class PeriodRules:
    """Margins run by element and step. Those of levels run by `tanks`.

    The limits are those of the base case, but for the minimum velocity, which no night meets. A
    node needs the minimum pressure if it draws water at any step of `first_run`.
    """

    def __init__(self, rules: Rules, runner: PeriodRunner, first_run: PeriodRun) -> None:
        problem, self._rules = rules.problem, rules
        self._network = network = problem.network
        draws = np.where((first_run.demand > 0).any(axis=1), 1.0, network.demand)
        nodes = tuple(replace(n, demand=d) for n, d in zip(network.nodes, draws.tolist()))
        case = base_case(replace(problem, network=replace(network, nodes=nodes)))
        self.min_pressure, self.max_pressure = case.min_pressure, case.max_pressure
        self.tanks, tanks = runner.tanks, [network.nodes[tank] for tank in runner.tanks]
        span = runner.highest_level - runner.lowest_level
        # A tank that starts below the default could never meet it.
        low = np.minimum(runner.lowest_level + _LOW_SHARE * span, runner.first_level)
        own_low = np.array([tank.low_level for tank in tanks], dtype=float)
        own_end = np.array([tank.end_level for tank in tanks], dtype=float)
        self.low_level = np.where(np.isnan(own_low), low, own_low)
        self.end_level = np.where(
            np.isnan(own_end), runner.first_level - _END_SHARE * span, own_end
        )
        self.allowance: dict[Limit, Floats] = {}
        self._outages: tuple[Ints, Bools] | None = None

    def steps_of(self, run: PeriodRun) -> Steps:
        level = run.head[self.tanks] - self._network.elevation[self.tanks, None]
        return Steps(run.head, run.flow, level, run.seconds)

    def margins(self, steps: Steps, picks: Ints) -> Margins:
        """`picks` are in the table of the rules."""
        rules, network, pipes = self._rules, self._network, len(picks)
        pressure = steps.head[: len(network.nodes)] - network.elevation[:, None]
        margins = {Limit.MIN_PRESSURE: pressure - self.min_pressure[:, None]}
        if self._outages:
            seconds, is_cut_off = self._outages
            for shift in (-_OUTAGE_LEEWAY, 0, _OUTAGE_LEEWAY):
                step = np.maximum(np.searchsorted(seconds, steps.seconds + shift, "right") - 1, 0)
                margins[Limit.MIN_PRESSURE][is_cut_off[:, step]] = np.inf
        if np.isfinite(self.max_pressure).any():
            margins[Limit.MAX_PRESSURE] = self.max_pressure[:, None] - pressure
        for limit in (Limit.MAX_VELOCITY, Limit.MAX_GRADIENT):
            if limit in rules.inverse_capacity:
                used = rules.inverse_capacity[limit][0].take(picks)[:, None]
                margins[limit] = FLOW_WEIGHT * (1 - np.abs(steps.flow[:pipes]) * used)
        if rules.is_rated:
            highest = np.fmax(pressure[network.start[:pipes]], pressure[network.end[:pipes]])
            margins[Limit.PRESSURE_CLASS] = (
                rules.table.pressure_class.take(picks)[:, None] - highest
            )
        if len(self.tanks):
            margins[Limit.LOW_LEVEL] = steps.level - self.low_level[:, None]
            margins[Limit.END_LEVEL] = np.full(steps.level.shape, np.inf)
            margins[Limit.END_LEVEL][:, -1] = steps.level[:, -1] - self.end_level
        for limit, values in margins.items():
            values[np.isnan(values)] = np.inf
            if limit in self.allowance:
                values += self.allowance[limit][:, None]
        return margins

    def allow_outages(self, seconds: Ints, margins: Margins) -> Margins:
        """Excuse a node while it is cut off in `margins`. Returns those of the other steps.

        Held to its pressure in an outage, it would have no limit at any hour.
        """
        is_cut_off = margins[Limit.MIN_PRESSURE] < -_CUT_OFF
        if is_cut_off.any():
            self._outages = seconds, is_cut_off
        supplied = np.where(is_cut_off, np.inf, margins[Limit.MIN_PRESSURE])
        return margins | {Limit.MIN_PRESSURE: supplied}

    def allow_what_is_broken(self, margins: Margins, leeway: float) -> None:
        """Let each limit stay as far broken as it is in `margins`, and `leeway` more."""
        for limit, values in margins.items():
            worst = values.min(axis=1)
            if (worst < 0).any():
                more = np.where(worst < 0, leeway - worst, 0.0)
                self.allowance[limit] = self.allowance.get(limit, 0.0) + more


def hold_as_today(
    period_rules: PeriodRules, rules: Rules, period: Period, on_work: WorkHook
) -> tuple[PeriodRules, PeriodRun, Margins]:
    """Loosen `period_rules` to what the existing pipes give. Returns how those fare, strictly."""
    with todays_run(rules.problem.network, period, on_work) as (runner, table, run):
        strict = PeriodRules(Rules(rules.problem, table, table.diameter[:, 0]), runner, run)
    margins = strict.margins(strict.steps_of(run), table.first_pick)
    supplied = period_rules.allow_outages(run.seconds, margins)
    period_rules.allow_what_is_broken(supplied, _TODAYS_LEEWAY)
    return strict, run, margins
