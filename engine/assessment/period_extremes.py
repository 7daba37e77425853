"""The steps of a period, added to the extremes of the steady loadings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Ints
from ..hydraulics.period_run import PeriodRun
from .extremes import Extremes
from .margins import CHECK_SLACK, FLOW_WEIGHT, Limit, Margins, setting
from .period_rules import PeriodRules
from .rules import Rules
from .violations import Violation


def with_steps(
    steady: Extremes,
    rules: Rules,
    picks: Ints,
    limits: PeriodRules,
    run: PeriodRun,
    margins: Margins,
    names: Sequence[str],
) -> Extremes:
    network, extremes = rules.problem.network, replace(steady, worst=dict(steady.worst))

    def reading(limit: Limit, row: int, step: int, margin: float) -> Violation:
        element = int(limits.tanks[row]) if limit.is_level else row
        if limit.is_at_node:
            value = float(run.head[element, step] - network.elevation[element])
            bound = value + (margin if limit is Limit.MAX_PRESSURE else -margin)
        elif limit is Limit.PRESSURE_CLASS:
            bound = float(rules.table.pressure_class.take(picks[row]))
            value = bound - margin
        else:
            bound = setting(rules.problem.limits, limit)
            value = bound * (1 - margin / FLOW_WEIGHT)
        return Violation(limit, element, -1, names[step], value, bound, margin)

    for limit, values in margins.items():
        strict = values - limits.allowance[limit][:, None] if limit in limits.allowance else values
        extremes.add_margins(limit, names, strict, values < -CHECK_SLACK, reading)
        if limit is Limit.MIN_PRESSURE:
            extremes.add_served(names, strict, limits.min_pressure[:, None], reading)
            needed = (network.elevation + limits.min_pressure)[:, None]
            extremes.add_states(
                names, strict, run.head, run.flow, np.broadcast_to(needed, strict.shape)
            )
    extremes.add_velocities(names, rules.table.velocity(picks[:, None], run.flow[: len(picks)]))
    return extremes
