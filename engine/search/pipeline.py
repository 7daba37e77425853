"""The stages of a run, in order, and the share of the work that each gets."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import numpy as np

from ..arrays import Ints
from ..assessment.assess import Assessment
from ..assessment.margins import CHECK_SLACK, Limit
from ..assessment.refill import unrefillable_tanks
from ..messages import tr
from ..model.problem import Problem
from ..partition.slope import partition_by_slope
from ..partition.tracing import partition_by_tracing
from ..partition.zones import Partition, SupplyTree
from ..threads import one_blas_thread
from . import published, schemes
from .descent import Descent
from .enumeration import enumerate_designs, is_enumerable
from .evaluator import UNSOLVED, Evaluator
from .guided import GuidedSearch
from .meter import Feedback, Meter, OutOfTimeError
from .polish import Reason, explained, is_quick_to_explain, polish
from .pruning import pruned_space
from .result import EpanetCheck, Result, StageRecord
from .settings import Method, PartitionRule, Settings, Stage, work_budget
from .verification import checked, verified
from .waivers import concede, unwaived, waive_unreachable

# The share of the work by which each stage ends.
_START, _FLOWS, _ROUNDING, _SEARCH, _POLISH = 0.02, 0.3, 0.45, 0.9, 0.97
_LONG_FLOWS = _PUBLISHED_ZONES = 0.4
_MOST_WORK_FOR_CASES = 3.0
_MOST_REJECTIONS = 40  # enumerated designs that the final check may turn down
_SCHEMES = {Method.PMIN: schemes.pmin, Method.VMAX: schemes.vmax}


def stage_name(stage: Stage) -> str:
    return {
        Stage.START: tr("First design"),
        Stage.ZONES: tr("Sizing each zone"),
        Stage.FLOWS: tr("Searching flow patterns"),
        Stage.ROUNDING: tr("Rounding to the catalog"),
        Stage.SEARCH: tr("Searching the whole network"),
        Stage.POLISH: tr("Polishing"),
        Stage.CHECK: tr("Checking with EPANET"),
        Stage.ENUMERATION: tr("Trying every design"),
    }[stage]


def partition_of(problem: Problem, rule: PartitionRule, feedback: Feedback) -> Partition:
    if rule is PartitionRule.TRACING:
        return partition_by_tracing(problem, feedback.check)
    return partition_by_slope(problem)


class Pipeline:
    def __init__(self, problem: Problem, settings: Settings, feedback: Feedback) -> None:
        self._problem, self._settings = problem, settings
        self._rng = np.random.default_rng(settings.seed % 2**64)
        self._meter = Meter(feedback, settings.time_limit)
        self._space = pruned_space(problem, feedback.check)
        feedback.check()
        self._evaluator = Evaluator(self._space, self._meter)
        feedback.check()
        self._enumerates = (
            settings.guidance
            and settings.method not in _SCHEMES
            and self._wants(Stage.ENUMERATION)
            and is_enumerable(self._evaluator)
        )
        self._partition = partition_of(problem, settings.partition, feedback)
        sources = int(problem.network.is_source.sum())
        self._has_zones = sources > 1 and settings.partition is not PartitionRule.NONE
        self._descent = Descent(self._evaluator, SupplyTree(self._partition), self._rng)
        more_cases = min(1 + (len(self._evaluator.binding_cases) - 1) / 4, _MOST_WORK_FOR_CASES)
        self._budget = more_cases * work_budget(settings.effort, int(self._space.is_free.sum()))
        self._records: list[StageRecord] = []
        self._explained: tuple[Ints, dict[int, Reason | None]] | None = None

    @one_blas_thread()
    def run(self) -> Result:
        evaluator, meter = self._evaluator, self._meter
        with meter.unhurried():
            self._concede_at_once()
        meter.plan(self._budget)
        if scheme := _SCHEMES.get(self._settings.method):
            with meter.unhurried(), self._stage(Stage.SEARCH):
                design = scheme(evaluator)
                evaluator.evaluate(design[None])
            with meter.unhurried():
                return self._result(design, *checked(evaluator, design))
        self._search()
        if evaluator.confirmed.violation:
            self._search_with_concessions()
        if evaluator.confirmed.violation and self._settings.allow_infeasible:
            with meter.unhurried():
                waive_unreachable(evaluator, evaluator.confirmed.design)
                evaluator.candidate(evaluator.confirmed.design)
            meter.plan(self._budget)
            self._search()
        meter.skip_to(_POLISH)
        with meter.unhurried():
            with self._stage(Stage.CHECK):
                design, assessment, check = verified(evaluator, self._descent)
            check = replace(check, repairs=check.repairs + evaluator.rejections)
            return self._result(design, assessment, check)

    def _concede_at_once(self) -> None:
        """Spare the search the rules that it plainly cannot meet. An enumeration finds out."""
        space, rules = self._space, self._space.rules
        if self._settings.method in _SCHEMES:
            rules.excuses_slow_pipes = True
        if rules.held_tanks and not self._enumerates:
            narrowest, widest = (
                space.picks(d[None]) for d in (0 * space.options, space.options - 1)
            )
            solver = self._evaluator.solver
            rules.released_tanks = unrefillable_tanks(rules, solver, space.table, narrowest, widest)
        if rules.released_tanks or rules.excuses_slow_pipes:
            self._evaluator.rules_changed()

    def _search_with_concessions(self) -> None:
        """Tanks are released only if that gives a feasible design."""
        evaluator, meter, rules = self._evaluator, self._meter, self._space.rules
        closest, released = evaluator.confirmed.design, rules.released_tanks
        while evaluator.confirmed.violation:
            with meter.unhurried():
                if not concede(evaluator):
                    break
            meter.plan(self._budget)
            self._search()
            if rules.released_tanks == released:
                closest = evaluator.confirmed.design
        if evaluator.confirmed.violation and rules.released_tanks != released:
            rules.released_tanks = released
            with meter.unhurried():
                evaluator.restart_from(closest)

    def _wants(self, stage: Stage) -> bool:
        return stage not in self._settings.skip

    @contextmanager
    def _stage(self, stage: Stage, share: float = math.inf) -> Iterator[None]:
        meter = self._meter
        meter.stage, began = stage_name(stage), meter.seconds
        meter.report()
        try:
            with meter.until(share):
                yield
            self._evaluator.confirm()
        finally:
            self._records.append(StageRecord(stage, meter.best_cost, meter.seconds - began))

    def _search(self) -> None:
        evaluator = self._evaluator
        with suppress(OutOfTimeError):
            if self._enumerates:
                self._enumerate()
            elif self._settings.guidance:
                self._guided()
            else:
                self._published()
        with self._meter.unhurried():
            evaluator.confirm()
            cut_short = self._meter.hurried or not self._settings.guidance
            # The first design knew nothing of the cases that have become active since.
            outdated = self._meter.hurried and evaluator.revision
            if outdated or (cut_short and evaluator.confirmed.violation):
                self._start(math.inf)
            if math.isinf(evaluator.confirmed.cost):
                evaluator.candidate(evaluator.confirmed.design)
                evaluator.confirm()

    def _enumerate(self) -> None:
        """A design that fails the final check is struck off, and the next cheapest is taken."""
        evaluator = self._evaluator
        with self._meter.unhurried(), self._stage(Stage.ENUMERATION):
            for _ in range(_MOST_REJECTIONS):
                enumerate_designs(evaluator)
                if evaluator.confirmed.violation:
                    return
                assessment, _ = checked(evaluator, evaluator.confirmed.design)
                missing = sum(short for *_, short in unwaived(evaluator, assessment))
                if not (missing or assessment.unsolved):
                    return
                evaluator.reject(evaluator.confirmed.design, missing or UNSOLVED)
            enumerate_designs(evaluator)

    def _start(self, share: float) -> None:
        """A design to fall back on. Even a time limit waits for the rule of thumb."""
        if not self._wants(Stage.START):
            return
        evaluator = self._evaluator
        with self._stage(Stage.START, share):
            with self._meter.unhurried():
                schemes.start_designs(evaluator)
            if evaluator.confirmed.violation:
                self._descent.repair(evaluator.confirmed.design)

    def _guided(self) -> None:
        evaluator = self._evaluator
        self._start(_START)
        if self._is_settled():
            return
        search = GuidedSearch(evaluator, self._descent, self._rng)
        if self._wants(Stage.FLOWS):
            with self._stage(Stage.FLOWS, _FLOWS if self._descent.is_nimble else _LONG_FLOWS):
                search.search_flows()
        if self._wants(Stage.ROUNDING):
            with self._stage(Stage.ROUNDING, _ROUNDING):
                search.round_drafts(_POLISH)
        # A network too large to model whole gains more from further sweeps than from offspring.
        if self._wants(Stage.SEARCH) and self._descent.is_nimble:
            with self._stage(Stage.SEARCH, _SEARCH):
                search.search(self._settings)
        if self._wants(Stage.POLISH) and not evaluator.confirmed.violation:
            with self._stage(Stage.POLISH, _POLISH):
                search.deepen()
                why = polish(evaluator)
                self._explained = evaluator.confirmed.design, why

    def _is_settled(self) -> bool:
        """Whether the cheapest pipes will do, or a node needs more head than anything gives."""
        best = self._evaluator.best
        if not best.violation or self._space.options.max() == 1:
            return best.cost <= self._space.cost.min(axis=1).sum() * (1 + 1e-12)
        network, criteria = self._problem.network, self._evaluator.criteria
        needed = (
            criteria.min_head
            - criteria.allowance.get(Limit.MIN_PRESSURE, np.zeros((1, 1, 1)))[..., 0]
        )
        lifted = network.pumps or (criteria.demand < 0).any()
        return not lifted and needed.max() > np.nanmax(network.fixed_head) + CHECK_SLACK

    def _published(self) -> None:
        parts = self._evaluator, self._partition
        joined = None
        if self._has_zones and self._wants(Stage.ZONES):
            with self._stage(Stage.ZONES):
                joined = published.size_zones(*parts, self._rng, self._settings, _PUBLISHED_ZONES)
        with self._stage(Stage.SEARCH):
            published.search_whole(*parts, joined, self._rng, self._settings, _POLISH)

    def _reasons(self, design: Ints) -> dict[int, Reason | None] | None:
        evaluator = self._evaluator
        known = None
        if self._explained and np.array_equal(self._explained[0], design):
            known = self._explained[1]
        elif evaluator.candidate(design).violation:
            return None
        if not self._meter.hurried or is_quick_to_explain(evaluator, design):
            by_decision = explained(evaluator, design, known)
        elif known is None:
            return None
        else:
            by_decision = known
        decisions = np.where(self._space.is_free, self._space.decision, -1).tolist()
        return {pipe: by_decision[d] for pipe, d in enumerate(decisions) if d in by_decision}

    def _result(self, design: Ints, assessment: Assessment, check: EpanetCheck) -> Result:
        evaluator = self._evaluator
        return Result(
            problem=self._problem,
            settings=self._settings,
            design=self._space.design(design),
            assessment=assessment,
            partition=self._partition,
            check=check,
            reasons=self._reasons(design),
            stages=tuple(self._records),
            history=tuple(evaluator.history),
            generated=evaluator.generated,
            evaluations=evaluator.evaluations,
            efficiency=evaluator.feasible / max(evaluator.generated, 1),
            seconds=self._meter.seconds,
            timed_out=self._meter.hurried,
        )
