"""Scores a design on the true period and on the steady cases, and keeps the best."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from ...arrays import Ints
from ...assessment.margins import SEARCH_SLACK, Limit, Margins
from ...assessment.period_rules import PeriodRules
from ...hydraulics.period_run import PeriodRun, PeriodRunner
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState

LEVEL_WEIGHT = 10.0  # metres of pressure that a metre of a tank's level counts as
_WORST_SHORTFALL = 100.0  # m: a node that is cut off counts no more than this
_UNBALANCED = 1e3  # the violation of a run that EPANET could not finish or balance
_EARLIER_KEPT = 8  # former best designs that the final check may fall back on


def weight_of(limit: Limit) -> float:
    return LEVEL_WEIGHT if limit.is_level else 1.0


@dataclass(frozen=True)
class Trial:
    """`cost` is that of the pipes, and of the energy if it has a price.

    `margins` are those of the period, and `steady` holds the active steady cases.
    """

    design: Ints
    cost: float
    violation: float
    run: PeriodRun
    margins: Margins
    steady: Solved

    def beats(self, other: Trial) -> bool:
        return (self.violation, self.cost) < (other.violation, other.cost * (1 - 1e-12))


class Trials:
    """`best` holds in the idle steady cases too, if it holds at all."""

    def __init__(self, search: SearchState, runner: PeriodRunner, first: Ints) -> None:
        self._search, self._runner = search, runner
        run = self._run(first)
        self.limits = PeriodRules(search.active.rules, runner, run)
        # Some models chatter whatever the sizes. A design may only not make that worse.
        self._frozen_steps = len(run.frozen)
        self._seen: set[int] = set()
        self.history: list[tuple[int, float]] = []
        self.earlier: deque[Ints] = deque(maxlen=_EARLIER_KEPT)
        self.best = self._scored(first, run, math.inf)

    def _run(self, design: Ints) -> PeriodRun:
        space = self._search.space
        picks, has_price = space.picks(design[None])[:, 0], bool(space.problem.energy_price)
        return self._runner.run(space.table, picks, with_power=has_price)

    def is_new(self, design: Ints) -> bool:
        return int(self._search.evaluator.keys(design)) not in self._seen

    def start_afresh(self) -> Trial:
        """After the limits have changed."""
        self._seen.clear()
        self.best = self._scored(self.best.design, self.best.run, math.inf)
        return self.score(self.best.design)

    def score(self, design: Ints) -> Trial:
        search = self._search
        self._seen.add(int(search.evaluator.keys(design)))
        trial = self._scored(design, self._run(design))
        while trial.beats(self.best) and search.incumbent.activate_broken(design):
            trial = self._scored(design, trial.run)
            if trial.steady.violation.any():
                break
        counts = search.evaluator.counts
        counts.generated, counts.solved = counts.generated + 1, counts.solved + 1
        counts.feasible += not trial.violation
        if trial.beats(self.best):
            if not self.best.violation:
                self.earlier.append(self.best.design)
            self.best = trial
            if not trial.violation:
                search.meter.best_cost = cost = float(search.space.cost_of(design))
                self.history.append((counts.generated, cost))
        return trial

    def current(self, trial: Trial) -> Trial:
        """`trial` in the steady cases that are active now."""
        if len(trial.steady.violation) == len(self._search.active):
            return trial
        return self._scored(trial.design, trial.run)

    def _scored(self, design: Ints, run: PeriodRun, violation: float = 0.0) -> Trial:
        space = self._search.space
        margins = self.limits.margins(self.limits.steps_of(run), space.picks(design[None])[:, 0])
        for limit, values in margins.items():
            short = np.clip(-values.min(axis=1) - SEARCH_SLACK, 0.0, _WORST_SHORTFALL)
            violation += weight_of(limit) * float(short.sum())
        violation += _UNBALANCED * bool(run.unbalanced or not run.is_complete)
        violation += max(len(run.frozen) - self._frozen_steps, 0)
        steady = self._search.evaluator.focus(design)
        price = space.problem.energy_price
        cost = float(space.cost_of(design)) + (price.present_value(run.kwh_a_day) if price else 0)
        return Trial(
            design.copy(), cost, violation + float(steady.violation.sum()), run, margins, steady
        )
