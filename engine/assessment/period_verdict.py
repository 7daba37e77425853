"""A steady verdict extended over the period, from a fresh run of EPANET."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Ints
from ..hydraulics.period_run import PeriodRun, period_runner
from ..hydraulics.state import WorkHook
from ..messages import clock
from ..model.cases import CaseName, Kind
from .assess import Assessment, standby_pipes
from .margins import CHECK_SLACK, FLOW_WEIGHT, Limit, Margins, setting
from .period_extremes import with_steps
from .period_record import PeriodRecord
from .period_rules import PeriodRules, hold_as_today
from .rules import Rules
from .violations import Violation

NO_CASE = -1  # a step of the period is none of the steady cases


def instant(seconds: int) -> CaseName:
    return CaseName.of(Kind.INSTANT, clock(int(seconds)))


def over_the_period(rules: Rules, picks: Ints, steady: Assessment, on_work: WorkHook) -> Assessment:
    """`picks` has one per pipe. Without a period, `steady` is the whole verdict."""
    problem, network = rules.problem, rules.problem.network
    if problem.period is None:
        return steady
    with period_runner(network, problem.period, on_work) as runner:
        run = runner.run(rules.table, picks)
        limits = PeriodRules(rules, runner, run)
    as_today = steady.as_today
    if problem.no_worse_than_today:
        missed = _violations(rules, *hold_as_today(limits, rules, problem.period, on_work))
        as_today = _worst_of_each([*as_today, *missed])
    margins = limits.margins(limits.steps_of(run), picks)
    pressure = run.head - network.elevation[:, None]
    lowest_at = np.nan_to_num(pressure, nan=np.inf).argmin(axis=1)
    margin = margins[Limit.MIN_PRESSURE].min(axis=1)
    tighter = np.isfinite(margin) & ~(margin > steady.margin - 1e-4)
    peak = np.fmax(steady.peak_pressure, np.fmax.reduce(pressure, axis=1))
    ends = np.fmax(peak[network.start], peak[network.end])[: len(picks)]
    unsolved = run.unbalanced or ([] if run.is_complete else [run.seconds[-1]])
    idle = standby_pipes(network, run.flow, run.is_open)
    loosened = {k: limits.allowance.get(k, 0.0) for k in (Limit.LOW_LEVEL, Limit.END_LEVEL)}
    return replace(
        steady,
        margin=np.where(tighter, margin, steady.margin),
        governing=[
            instant(run.seconds[step]) if now else name
            for step, now, name in zip(lowest_at, tighter, steady.governing)
        ],
        violations=_worst_of_each([*steady.violations, *_violations(rules, limits, run, margins)]),
        unsolved=[*steady.unsolved, *map(instant, unsolved)],
        unchecked=[*steady.unchecked, *map(instant, run.frozen)],
        standby=sorted({*steady.standby} & {*idle}),
        peak_pressure=peak,
        peak_in_pipes=np.fmax(steady.peak_in_pipes, ends),
        as_today=as_today,
        extremes=with_steps(
            steady.extremes, rules, picks, limits, run, margins, [*map(instant, run.seconds)]
        ),
        period=PeriodRecord(
            seconds=run.seconds,
            pressure=pressure,
            tanks=limits.tanks,
            low_level=limits.low_level - loosened[Limit.LOW_LEVEL],
            end_level=limits.end_level - loosened[Limit.END_LEVEL],
            lowest_pressure=np.fmin.reduce(pressure, axis=1),
            lowest_at=run.seconds[lowest_at],
            kwh_a_day=run.kwh_a_day,
            troubles=tuple(f"{clock(when)} {text}" for text, when in run.troubles.items()),
        ),
    )


def _worst_of_each(violations: list[Violation]) -> list[Violation]:
    ranked = sorted(violations, key=lambda violation: violation.margin)
    worst = {(v.limit, v.element): v for v in reversed(ranked)}
    return sorted(worst.values(), key=lambda violation: violation.margin)


def _violations(
    rules: Rules, limits: PeriodRules, run: PeriodRun, margins: Margins
) -> list[Violation]:
    network, found = rules.problem.network, []
    pressure = run.head - network.elevation[:, None]
    for limit, values in margins.items():
        for row in np.flatnonzero(values.min(axis=1) < -CHECK_SLACK).tolist():
            step = int(values[row].argmin())
            margin, element = (
                float(values[row, step]),
                int(limits.tanks[row]) if limit.is_level else row,
            )
            if limit.is_at_node:
                value = float(pressure[element, step])
                bound = value + (margin if limit is Limit.MAX_PRESSURE else -margin)
            elif limit is Limit.PRESSURE_CLASS:
                value = float(np.nanmax(pressure[[network.start[row], network.end[row]], step]))
                bound = value + margin
            else:
                allowed = limits.allowance[limit][row] if limit in limits.allowance else 0.0
                nominal = setting(rules.problem.limits, limit)
                bound = nominal * (1 + allowed / FLOW_WEIGHT)
                value = bound - nominal * margin / FLOW_WEIGHT
            name = instant(run.seconds[step])
            found.append(Violation(limit, element, NO_CASE, name, value, bound, margin))
    return found
