"""The period as the existing pipes run it, to set beside a design's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints
from .assessment.today import todays_network
from .hydraulics.period_run import period_runner
from .hydraulics.state import WorkHook
from .model.problem import Problem


@dataclass(frozen=True)
class ExistingPeriod:
    """As a `PeriodRecord`. The pressure is NaN at nodes that only new pipes reach."""

    seconds: Ints
    pressure: Floats
    kwh_a_day: float


def existing_period(problem: Problem, on_work: WorkHook) -> ExistingPeriod | None:
    """Without the pipes that have no diameter yet. None if the rest serves no one, or fails."""
    network = problem.network
    if problem.period is None:
        return None
    today, table, unbuilt = todays_network(network)
    built = np.ones(len(network.links), dtype=bool)
    built[: len(unbuilt)] = ~unbuilt
    dry = ~today.supplied(built)
    if unbuilt.any() and not network.demand[~dry].any():
        return None
    with period_runner(network, problem.period, on_work) as runner:
        runner.leave_out(unbuilt, dry)
        run = runner.run(table, table.first_pick)
    pressure = np.where(dry[:, None], np.nan, run.head - network.elevation[:, None])
    return ExistingPeriod(run.seconds, pressure, run.kwh_a_day) if run.is_complete else None
