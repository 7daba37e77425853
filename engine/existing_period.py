"""The period as the existing pipes run it, to set beside a design's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints
from .assessment.today import todays_run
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
    with todays_run(network, problem.period, on_work) as (_, _, run):
        pressure = run.head - network.elevation[:, None]
    if network.demand.any() and not network.demand[~np.isnan(pressure[:, 0])].any():
        return None
    return ExistingPeriod(run.seconds, pressure, run.kwh_a_day) if run.is_complete else None
