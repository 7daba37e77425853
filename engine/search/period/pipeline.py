"""The stages of a run that has a period."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...assessment.assess import Assessment
from ...assessment.period_rules import hold_as_today
from ...assessment.period_verdict import over_the_period
from ...errors import InputError
from ...hydraulics.period_run import PeriodRunner, period_runner
from ...messages import tr
from ...model.cases import Kind
from ...model.period import Period
from ...model.problem import Problem
from ...threads import one_blas_thread
from ..checking.concessions import concede, waive_unreachable
from ..checking.verification import checked
from ..discrete.enumeration import every_design
from ..discrete.first_designs import existing_sizes, sizes_for_gradient
from ..meter import Feedback, Meter, OutOfTimeError
from ..pipeline import partition_of, stage_name
from ..proof.wording import no_bound
from ..result import Bound, EpanetCheck, Result, StageRecord
from ..scoring.pruning import pruned_space
from ..scoring.search_state import SearchState
from ..settings import Method, Settings, Stage, work_budget
from .descent import PeriodDescent
from .linear_model import Forecasts
from .reasons import period_reasons
from .trials import Trials

_WORK_FOR_A_DAY = 3.0  # times that of a steady run
_STEPS_IN_A_DAY = 30  # for a longer period, work grows as the root of the steps
_MOST_WORK = 12.0  # times that of a steady run
_FEWEST_RUNS = 40  # of the period, that the work must pay for however large the network is
_FIRST_GRADIENTS = (3e-4, 1e-3, 3e-3)  # m/m: each gives a first design
_MOST_ENUMERATED = 1500  # designs
_PATIENCE, _KICK_PATIENCE = 8, 2  # steps without a gain: in a descent, and after a kick
_STALE_KICKS = 150  # without a gain, after which the search ends
_RESTARTS = 3  # from scattered sizes, after a repair that gained nothing
_DETOUR = 0.015  # how much dearer than the best a design may be, at first, to be kicked next
_SEARCH = 0.9  # the share of the work by which the search ends
_WAIVER_LEEWAY = 0.05  # m: added to a waived limit, so that the rest can be sized


class PeriodPipeline:
    def __init__(
        self, problem: Problem, period: Period, settings: Settings, feedback: Feedback
    ) -> None:
        if settings.method is not Method.DE or not settings.guidance:
            raise InputError(
                tr(
                    "A period has a search of its own. Leave METHOD and GUIDANCE at their "
                    "defaults, or run without the period."
                )
            )
        self._problem, self._period, self._settings = problem, period, settings
        self._rng = np.random.default_rng(settings.seed % 2**64)
        self._meter = Meter(feedback, settings.time_limit)
        self._search = SearchState.of(pruned_space(problem, feedback.check), self._meter)
        self._partition = partition_of(problem, settings.partition, feedback)
        self._records: list[StageRecord] = []
        self._is_waived = False

    @contextmanager
    def _stage(self, stage: Stage) -> Iterator[None]:
        meter = self._meter
        meter.stage, began = stage_name(stage), meter.seconds
        meter.report()
        try:
            yield
        finally:
            self._records.append(StageRecord(stage, meter.best_cost, meter.seconds - began))

    @one_blas_thread()
    def run(self) -> Result:
        search, meter = self._search, self._meter
        search.incumbent.activate(
            np.intersect1d(search.active.idle, search.active.rules.cases.of_kind(Kind.REST))
        )
        with period_runner(self._problem.network, self._period, meter.spend) as runner:
            with meter.unhurried(), self._stage(Stage.START):
                trials, budget = self._first_designs(runner)
            forecasts = Forecasts(search, runner, self._rng)
            descent = PeriodDescent(trials, forecasts)
            self._searched(trials, descent, budget)
            while trials.best.violation and self._loosened(trials):
                self._searched(trials, descent, budget)
            with meter.unhurried():
                with self._stage(Stage.POLISH):
                    why = period_reasons(trials, forecasts, (1 - _SEARCH) * budget)
                meter.skip_to(_SEARCH)
                with self._stage(Stage.CHECK):
                    design, assessment, check = self._verified(trials)
        counts, space = search.evaluator.counts, search.space
        decisions = np.where(space.is_free, space.decision, -1).tolist()
        is_explained = why is not None and not check.repairs
        refusal = tr("PROVE covers steady loadings, and not a period or its energy")
        return Result(
            problem=self._problem,
            settings=self._settings,
            design=space.design(design),
            assessment=assessment,
            partition=self._partition,
            check=check,
            reasons={p: why[d] for p, d in enumerate(decisions) if why and d in why}
            if is_explained
            else None,
            bound=Bound(refusal=no_bound(refusal) if self._settings.prove else ""),
            stages=tuple(self._records),
            history=tuple(trials.history),
            generated=counts.generated,
            evaluations=counts.solved,
            efficiency=counts.feasible / max(counts.generated, 1),
            seconds=meter.seconds,
            timed_out=meter.hurried,
        )

    def _first_designs(self, runner: PeriodRunner) -> tuple[Trials, float]:
        """The existing pipes, the widest, and even gradients at the peak flows. And the budget."""
        search, space, began = self._search, self._search.space, self._meter.work
        has_diameters = any(pipe.diameter for pipe in self._problem.network.pipes)
        trials = Trials(
            search, runner, existing_sizes(search, space.widest) if has_diameters else space.widest
        )
        run_work, run = self._meter.work - began, trials.best.run
        if self._problem.no_worse_than_today:
            hold_as_today(trials.limits, search.active.rules, self._period, self._meter.spend)
        trials.start_afresh()
        peak = np.abs(run.flow[: len(space.decision)]).max(axis=1, keepdims=True)
        for design in (
            space.widest,
            *(sizes_for_gradient(search, peak, g) for g in _FIRST_GRADIENTS),
        ):
            trials.score(design)
        times = min(
            _WORK_FOR_A_DAY * np.sqrt(max(len(run.seconds) / _STEPS_IN_A_DAY, 1)), _MOST_WORK
        )
        steady = work_budget(self._settings.effort, int(space.is_free.sum()))
        return trials, max(times * steady, _FEWEST_RUNS * (1 + self._settings.effort) * run_work)

    def _searched(self, trials: Trials, descent: PeriodDescent, budget: float) -> None:
        meter, space = self._meter, self._search.space
        meter.plan(budget)
        is_tiny = np.log(space.options).sum() <= np.log(_MOST_ENUMERATED)
        if is_tiny and Stage.ENUMERATION not in self._settings.skip:
            with suppress(OutOfTimeError), self._stage(Stage.ENUMERATION):
                for design in every_design(space):
                    if not trials.best.violation and space.cost_of(design) >= trials.best.cost:
                        break
                    trials.score(design)
            return
        with suppress(OutOfTimeError), self._stage(Stage.PERIOD), meter.until(_SEARCH):
            descent.improve(descent.repair(trials.best), _PATIENCE)
            stale, here = 0, trials.best
            while not meter.exhausted and stale < _STALE_KICKS:
                best = trials.best
                if best.violation:
                    descent.repair(best)
                    for _ in range(_RESTARTS):
                        if trials.best is best and not meter.exhausted:
                            descent.scattered(best)
                    stale, here = stale + _STALE_KICKS // 10, trials.best
                else:
                    found = descent.improve(descent.kicked(here, _KICK_PATIENCE), _KICK_PATIENCE)
                    if trials.best is not best:
                        descent.improve(trials.best, _PATIENCE)
                        here = trials.best
                    elif not found.violation and found.cost < best.cost * (
                        1 + _DETOUR * (1 - meter.share)
                    ):
                        here = found
                gained = (
                    trials.best.violation < 0.9 * best.violation
                    or trials.best.cost < 0.9999 * best.cost
                )
                stale = 0 if gained else stale + 1

    def _loosened(self, trials: Trials) -> bool:
        """Give up the minimum velocity of slow pipes; then, if that is allowed, what is broken."""
        search, closest = self._search, trials.best
        with self._meter.unhurried():
            search.incumbent.restart(search.active.rules, closest.design)
            if not (closest.steady.violation.any() and concede(search)):
                if not self._settings.allow_infeasible or self._is_waived:
                    return False
                self._is_waived = True
                waive_unreachable(search, closest.design)
                trials.limits.allow_what_is_broken(closest.margins, _WAIVER_LEEWAY)
            trials.start_afresh()
        return True

    def _verified(self, trials: Trials) -> tuple[Ints, Assessment, EpanetCheck]:
        """The best design that a fresh EPANET passes too; or else the best, with its verdict."""
        first = self._checked(trials.best.design)
        if first[1].feasible or trials.best.violation or self._is_waived:
            return first
        for repairs, earlier in enumerate(reversed(trials.earlier), 1):
            design, assessment, check = self._checked(earlier)
            if assessment.feasible:
                return design, assessment, replace(check, repairs=repairs)
        return first

    def _checked(self, design: Ints) -> tuple[Ints, Assessment, EpanetCheck]:
        search = self._search
        steady, check = checked(search, design)
        picks = search.space.picks(design[None])[:, 0]
        whole = over_the_period(search.active.rules, picks, steady, self._meter.spend)
        return design, whole, replace(check, feasible=check.feasible and whole.feasible)
