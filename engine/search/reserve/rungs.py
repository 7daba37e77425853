"""The figures by which the designs of a trade-off are compared."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...assessment.breaks import Strain, worst_break
from ...hydraulics.state import WorkHook
from ..result import Result
from ..scoring.scores import ROUND_OFF
from .runs import resilience_of


@dataclass(frozen=True)
class Rung:
    """`extra` is the cost above the first design's, as a share of that, unless that is 0.

    `least_pressure` is that of the nodes with demand, at the base demand.
    """

    number: int
    result: Result
    extra: float | None
    resilience: float | None
    least_pressure: float | None
    worst_break: Strain | None


def rungs_of(results: list[Result], on_work: WorkHook | None = None) -> list[Rung]:
    least = results[0].cost
    return [
        Rung(
            number,
            result,
            result.cost / least - 1 if least else None,
            resilience_of(result),
            _least_pressure(result),
            worst_break(result.problem, result.design, on_work),
        )
        for number, result in enumerate(results, 1)
    ]


def best_within(rungs: list[Rung], extra: float) -> Rung:
    """The most resilient design that costs at most so much more than the cheapest."""
    most = rungs[0].result.cost * (1 + extra) * ROUND_OFF
    return [rung for rung in rungs if rung.result.cost <= most][-1]


def _least_pressure(result: Result) -> float | None:
    network, pressure = result.problem.network, result.assessment.pressure
    served = ((network.demand > 0) | network.is_emitting) & ~np.isnan(pressure)
    return float(pressure[served].min()) if served.any() else None
