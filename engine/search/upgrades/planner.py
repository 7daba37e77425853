"""The steps of a plan: the design without a budget, the phases, and the check of each."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...errors import InputError
from ...messages import tr
from ...model.catalog import with_roughness
from ...model.elements import Action
from ...model.problem import Problem
from ...model.validation import Purpose, require_valid
from ...threads import one_blas_thread
from ..checking.concessions import release_unrefillable_tanks
from ..checking.verification import checked
from ..meter import Feedback, Meter
from ..pipeline import Pipeline, stage_name
from ..result import Result
from ..scoring.search_state import SearchState
from ..settings import Settings, Stage, work_budget
from .phasing import Phasing
from .plan import Phase, Plan, Service
from .shortfall import Shortfall
from .space import UpgradeSpace, with_action
from .spending import Spending

MOST_PHASES = 30
_FULL_SHARE = 0.45  # of the progress bar and the time limit, for the design without a budget
_PHASED_WORK = 2.0  # what several phases multiply the effort by


def require_budgets(budgets: Sequence[float]) -> None:
    if not (all(0 <= budget < math.inf for budget in budgets) and any(budgets)):
        raise InputError(tr("BUDGETS needs an amount above zero, and none may be negative."))
    if len(budgets) > MOST_PHASES:
        text = tr("BUDGETS has {count} phases, and {most} are the most. Join some.")
        raise InputError(text.format(count=len(budgets), most=MOST_PHASES))


class _PatientMeter(Meter):
    """Past the time limit every stage is exhausted, and ends by itself with a whole schedule."""

    def __init__(self, feedback: Feedback, time_limit: float | None) -> None:
        super().__init__(feedback)
        self._limit = time_limit or math.inf

    @property
    def share(self) -> float:
        return max(super().share, self.seconds / self._limit)

    @property
    def exhausted(self) -> bool:
        self.hurried = self.hurried or self.seconds / self._limit >= self._stop_share
        return self.share >= self._stop_share


class Planner:
    """Of the pipes that may be replaced, the `twinnable` ones may be twinned instead."""

    def __init__(
        self,
        problem: Problem,
        budgets: Sequence[float],
        twinnable: Collection[int],
        settings: Settings,
        feedback: Feedback,
    ) -> None:
        require_budgets(budgets)
        if settings.budget is not None:
            text = tr(
                "{name} cannot be combined with BUDGETS. Leave it out, or use Optimize pipe sizes."
            )
            raise InputError(text.format(name="BUDGET"))
        pipes = problem.network.pipes
        sized = [k for k, pipe in enumerate(pipes) if pipe.action is Action.SIZE]
        problem = with_action(problem, sized, Action.REPLACE)
        require_valid(problem, Purpose.SIZE)
        if problem.period or problem.no_worse_than_today or problem.break_pressure is not None:
            raise InputError(
                tr('Upgrades cannot be planned with a period, breaks or "no worse than today".')
            )
        # A new pipe is not as rough as the worn one that it relieves.
        new = problem.network.headloss.default_roughness
        self._assumed = new if any(size.roughness is None for size in problem.catalog) else None
        problem = replace(problem, catalog=with_roughness(problem.catalog, new))
        self._twinnable = [
            k for k in twinnable if problem.network.pipes[k].action is Action.REPLACE
        ]
        self._budgets, self._settings, self._feedback = np.array(budgets, float), settings, feedback
        self._space = UpgradeSpace(problem, self._twinnable, feedback.check)

    def _within(self, low: float, high: float, stage: str = "") -> Feedback:
        def progress(share: float, own: str, _cost: float | None) -> None:
            self._feedback.progress(low + share * (high - low), stage or own, None)

        return replace(self._feedback, progress=progress)

    def _without_a_budget(self) -> list[Result]:
        """A twin carries more than a replacement of the same price.

        So replacements get a search of their own only where less capacity could be of use.
        """
        replaced, twinned = self._space.variants
        rules, limit = twinned.strict_rules(), self._settings.time_limit
        has_more_limits = rules.inverse_capacity or twinned.problem.network.is_source.sum() > 1
        has_more_limits = has_more_limits or np.isfinite(rules.cases.base.max_pressure).any()
        spaces = [twinned, replaced] if self._twinnable and has_more_limits else [twinned]
        share, stage = _FULL_SHARE / len(spaces), tr("Finding what meets every limit")
        settings = replace(
            self._settings, allow_infeasible=True, time_limit=limit and limit * share
        )
        return [
            Pipeline(space.problem, settings, self._within(k * share, (k + 1) * share, stage)).run()
            for k, space in enumerate(spaces)
        ]

    @one_blas_thread()
    def run(self) -> Plan:
        space, settings, limit = self._space, self._settings, self._settings.time_limit
        full = self._without_a_budget()
        meter = _PatientMeter(self._within(_FULL_SHARE, 1.0), limit and limit * (1 - _FULL_SHARE))
        search = SearchState.of(space, meter)
        search.incumbent.change_rules(search.active.rules.conceding(excuses_slow_pipes=True))
        release_unrefillable_tanks(search)
        shortfall = Shortfall(search, space.today)
        meter.stage = tr("Choosing the works of each phase")
        more = _PHASED_WORK if np.count_nonzero(self._budgets) > 1 else 1.0
        meter.plan(more * work_budget(settings.effort, int(space.is_free.sum())))
        meter.report()
        schedule = np.tile(space.today, (len(self._budgets), 1))
        if shortfall.today:
            total = float(self._budgets.sum())
            money = min(max(result.cost for result in full) or total, total)
            rng = np.random.default_rng(settings.seed % 2**64)
            spending = Spending(search, shortfall, money, rng)
            phasing = Phasing(search, space, shortfall, spending, self._budgets)
            schedule = phasing.best([space.options_of(result.design) for result in full])
        meter.stage = stage_name(Stage.CHECK)
        meter.report()
        return self._plan(search, shortfall, schedule, full)

    def _plan(
        self, search: SearchState, shortfall: Shortfall, schedule: Ints, full: list[Result]
    ) -> Plan:
        space, stages = self._space, np.vstack([self._space.today, schedule])
        services: list[Service] = []
        phases = []
        for number, stage in enumerate(stages):
            if not number or (stage != stages[number - 1]).any():
                assessment, check = checked(search, stage)
                lack = shortfall.in_all_cases(stage)
                service = Service.of(space.problem.network, space.design(stage), assessment, lack)
            services.append(service)
        for budget, change, before, after in zip(
            self._budgets.tolist(), np.diff(stages, axis=0), services, services[1:]
        ):
            pipes = np.flatnonzero(space.is_free & (change != 0)[space.decision])
            phases.append(Phase(budget, tuple(pipes.tolist()), before, after))
        design, first = service.design, full[0]
        twins = [k for k in self._twinnable if design.choices[k].twin_diameter]
        costs = [r.cost for r in full if r.feasible] + [design.cost] * assessment.feasible
        has_no_work = space.is_free & (space.options == 1)[space.decision]
        return Plan(
            problem=with_action(space.problem, twins, Action.PARALLEL),
            settings=self._settings,
            design=design,
            assessment=assessment,
            partition=first.partition,
            check=check,
            reasons=None,
            stages=first.stages,
            history=first.history,
            generated=first.generated,
            evaluations=first.evaluations,
            efficiency=first.efficiency,
            seconds=search.meter.seconds + sum(result.seconds for result in full),
            timed_out=search.meter.hurried or any(result.timed_out for result in full),
            phases=tuple(phases),
            full_cost=min(costs, default=None),
            assumed_roughness=self._assumed,
            irreplaceable=tuple(np.flatnonzero(has_no_work).tolist()),
        )
