"""Why each pipe is no smaller, over a period."""

from __future__ import annotations

import numpy as np

from ...assessment.margins import SEARCH_SLACK, Limit
from ...assessment.period_verdict import instant
from ..discrete.reasons import Reason, smaller_options, stepped
from .linear_model import Forecasts, Row
from .trials import Trial, Trials, weight_of


def period_reasons(
    trials: Trials, forecasts: Forecasts, work: float
) -> dict[int, Reason | None] | None:
    """By decision. The linear model answers for all, and true runs replace it as `work` allows.

    Those runs take the doubtful pipes first, and keep any smaller size that holds.
    """
    search, meter = forecasts.search, forecasts.search.meter
    if trials.best.violation:
        return None
    best, deadline = trials.current(trials.best), meter.work + (0.0 if meter.hurried else work)
    decisions, options = smaller_options(search, best.design)
    if not len(decisions):
        return {}
    model = forecasts.of(best)
    moves = model.moves(decisions, options)
    after = (moves.slack[:, None] + moves.effect)[: len(model.rows)]
    why: dict[int, Reason | None] = {
        decision: _reason(forecasts, best, model.rows[row], margin) if margin < 0 else None
        for decision, row, margin in zip(
            decisions.tolist(), after.argmin(axis=0), after.min(axis=0)
        )
    }
    for move in np.argsort(-after.min(axis=0)).tolist():
        if meter.work >= deadline:
            break
        before = trials.best
        trial = trials.score(stepped(before.design, decisions[[move]], options[[move]])[0])
        why[int(decisions[move])] = _worst(forecasts, trial)
        if trials.best is not before and not trials.best.design[decisions[move]]:
            del why[int(decisions[move])]
    return why


def _worst(forecasts: Forecasts, trial: Trial) -> Reason | None:
    steady = {limit: values[:, :, 0] for limit, values in trial.steady.margins.items()}
    rows = []
    for first, margins in ((0, trial.margins), (len(trial.run.seconds), steady)):
        for limit, values in margins.items():
            element, column = np.unravel_index(np.nan_to_num(values).argmin(), values.shape)
            rows.append(
                Row(limit, int(element), first + int(column), float(values[element, column]))
            )
    # An empty tank cuts nodes off, and is the cause of their pressures.
    row = min(
        rows,
        key=lambda r: (
            not (r.limit is Limit.LOW_LEVEL and r.slack < 0),
            weight_of(r.limit) * r.slack,
        ),
    )
    if row.slack < -SEARCH_SLACK:
        return _reason(forecasts, trial, row, row.slack)
    saves_energy = forecasts.search.space.problem.energy_price and not trial.violation
    return Reason(Limit.ENERGY, 0, "", 0.0) if saves_energy else None


def _reason(forecasts: Forecasts, trial: Trial, row: Row, margin: float) -> Reason:
    active, steps = forecasts.search.active, len(trial.run.seconds)
    element = int(forecasts.runner.tanks[row.element]) if row.limit.is_level else row.element
    if row.column < steps:
        return Reason(row.limit, element, instant(trial.run.seconds[row.column]), float(margin))
    name = active.rules.cases.names[active.which[row.column - steps]]
    return Reason(row.limit, element, name, float(margin))
