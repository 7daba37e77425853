"""The stages of a run, in order, and the share of the work that each gets."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np

from ..arrays import Floats, Ints
from ..assessment.assess import Assessment
from ..assessment.margins import CHECK_SLACK, Limit
from ..hydraulics.nodal import NodalSolver
from ..messages import tr
from ..model.problem import Problem
from ..partition.slope import partition_by_slope
from ..partition.tracing import partition_by_tracing
from ..partition.zones import Partition, SupplyTree
from ..threads import one_blas_thread
from . import published, schemes
from .descent import Descent
from .evaluator import Evaluator
from .guided import GuidedSearch
from .meter import Feedback, Meter, OutOfTimeError
from .polish import Reason, is_quick_to_explain, polish, reasons
from .result import EpanetCheck, Result, StageRecord
from .settings import Method, PartitionRule, Settings, Stage, work_budget
from .space import DesignSpace
from .verification import checked, verified
from .waivers import waive_unreachable

# The share of the work by which each stage ends.
_START, _FLOWS, _ROUNDING, _SEARCH, _POLISH = 0.02, 0.3, 0.45, 0.9, 0.97
_LONG_FLOWS = _PUBLISHED_ZONES = 0.4
_MOST_WORK_FOR_CASES = 3.0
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
    }[stage]


def _design_space(problem: Problem, feedback: Feedback) -> DesignSpace:
    """Leaves out the classes that the pressure at rest rules out, with wide or narrow pipes."""
    space, network = DesignSpace(problem), problem.network
    if not space.rules.is_rated:
        return space
    law = space.table.law_of(space.picks(np.array([0 * space.options, space.options - 1])))
    state = NodalSolver(network, feedback.check).solve(law, np.zeros((len(network.nodes), 1)))
    pressure: Floats = state.head[: len(network.nodes)].min(axis=1) - network.elevation
    ends = np.maximum(pressure[network.start], pressure[network.end])[: len(network.pipes)]
    return DesignSpace(problem, ends - 1e-4) if state.converged.all() else space


def partition_of(problem: Problem, rule: PartitionRule, feedback: Feedback) -> Partition:
    if rule is PartitionRule.TRACING:
        return partition_by_tracing(problem, feedback.check)
    return partition_by_slope(problem)


class Pipeline:
    def __init__(self, problem: Problem, settings: Settings, feedback: Feedback) -> None:
        self._problem, self._settings = problem, settings
        self._rng = np.random.default_rng(settings.seed % 2**64)
        self._meter = Meter(feedback, settings.time_limit)
        self._space = _design_space(problem, feedback)
        feedback.check()
        self._evaluator = Evaluator(self._space, self._meter)
        feedback.check()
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
        meter.plan(self._budget)
        if scheme := _SCHEMES.get(self._settings.method):
            with meter.unhurried(), self._stage(Stage.SEARCH):
                design = scheme(evaluator)
                evaluator.evaluate(design[None])
            with meter.unhurried():
                return self._result(design, *checked(evaluator, design))
        self._search()
        if evaluator.confirmed.violation and self._settings.allow_infeasible:
            with meter.unhurried():
                waive_unreachable(evaluator, evaluator.confirmed.design)
                evaluator.candidate(evaluator.confirmed.design)
            meter.plan(self._budget)
            self._search()
        with meter.unhurried():
            with self._stage(Stage.CHECK):
                outcome = verified(evaluator, self._descent)
            return self._result(*outcome)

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
            if self._settings.guidance:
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
        network, judge = self._problem.network, self._evaluator.judge
        needed = (
            judge.min_head - judge.allowance.get(Limit.MIN_PRESSURE, np.zeros((1, 1, 1)))[..., 0]
        )
        lifted = network.pumps or (judge.demand < 0).any()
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
        if self._explained and np.array_equal(self._explained[0], design):
            by_decision = self._explained[1]
        elif evaluator.candidate(design).violation or (
            self._meter.hurried and not is_quick_to_explain(evaluator, design)
        ):
            return None
        else:
            by_decision = reasons(evaluator, design)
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
