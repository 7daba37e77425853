"""The stages of a run, in order, and the share of the work that each gets."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Ints
from ..assessment.assess import Assessment
from ..assessment.margins import CHECK_SLACK, Limit
from ..messages import tr
from ..model.problem import Problem
from ..partition.slope import partition_by_slope
from ..partition.tracing import partition_by_tracing
from ..partition.zones import Partition, SupplyTree
from ..threads import one_blas_thread
from .checking.concessions import concede, release_unrefillable_tanks, unwaived, waive_unreachable
from .checking.verification import checked, verified
from .discrete.descent import Descent
from .discrete.enumeration import enumerate_designs, is_enumerable
from .discrete.first_designs import submit_first_designs
from .discrete.polish import polish
from .discrete.reasons import Reason, explained, is_quick_to_explain
from .guided import GuidedSearch
from .meter import Feedback, OutOfTimeError
from .methods import published, schemes
from .proof.prover import Prover, meter_for_search
from .result import Bound, EpanetCheck, Result, StageRecord
from .scoring.pruning import pruned_space
from .scoring.scores import ROUND_OFF, UNSOLVED
from .scoring.search_state import SearchState
from .settings import Method, PartitionRule, Settings, Stage, work_budget


class _Ends(NamedTuple):
    """The share of the work by which each stage of a guided search ends."""

    flows: float
    rounding: float
    districts: float
    seams: float
    search: float


_SMALL = _Ends(0.3, 0.45, 0.45, 0.45, 0.9)  # where one linear model holds the network
_MIDDLING = _Ends(0.35, 0.5, 0.66, 0.72, 0.9)  # where a few do
_LARGE = _Ends(0.66, 0.72, 0.86, 0.92, 0.92)
_REROUTED = _Ends(0.09, 0.12, 0.12, 0.12, 0.95)  # where rerouting may follow the rounding
_REROUTING = 0.89  # the share of the work by which rerouting ends
_START, _POLISH = 0.02, 0.97  # the same for the first and the last stage
_PUBLISHED_ZONES = 0.4  # and for the zones, without guidance
_BRANCHES = 0.5  # the share that the exact method may take, before the search starts afresh
_MOST_WORK_FOR_CASES = 3.0  # the most that many cases multiply the budget by
_MOST_REJECTIONS = 40  # enumerated designs that the final check may turn down
_SCHEMES = {Method.PMIN: schemes.pmin, Method.VMAX: schemes.vmax}


def stage_name(stage: Stage) -> str:
    return {
        Stage.START: tr("First design"),
        Stage.ZONES: tr("Sizing each zone"),
        Stage.FLOWS: tr("Searching flow patterns"),
        Stage.ROUNDING: tr("Rounding to the catalog"),
        Stage.REROUTING: tr("Trying other routes"),
        Stage.SEARCH: tr("Searching the whole network"),
        Stage.POLISH: tr("Polishing"),
        Stage.CHECK: tr("Checking with EPANET"),
        Stage.PERIOD: tr("Sizing over the period"),
        Stage.ENUMERATION: tr("Trying every design"),
        Stage.BRANCHES: tr("Sizing the branches exactly"),
        Stage.DISTRICTS: tr("Searching each district"),
        Stage.SEAMS: tr("Searching between the districts"),
        Stage.BOUND: tr("Seeking a lower bound"),
    }[stage]


def partition_of(problem: Problem, rule: PartitionRule, feedback: Feedback) -> Partition:
    if rule is PartitionRule.TRACING:
        return partition_by_tracing(problem, feedback.check)
    return partition_by_slope(problem)


class Pipeline:
    def __init__(self, problem: Problem, settings: Settings, feedback: Feedback) -> None:
        self._problem, self._settings = problem, settings
        self._rng = np.random.default_rng(settings.seed % 2**64)
        self._meter = meter_for_search(settings, feedback)
        self._space = pruned_space(problem, feedback.check)
        feedback.check()
        self._search = search = SearchState.of(self._space, self._meter)
        self._active, self._incumbent = search.active, search.incumbent
        self._evaluator, self._rejections = search.evaluator, 0
        feedback.check()
        self._enumerates = (
            settings.guidance
            and settings.method not in _SCHEMES
            and self._wants(Stage.ENUMERATION)
            and is_enumerable(self._search)
        )
        self._partition = partition_of(problem, settings.partition, feedback)
        sources = int(problem.network.is_source.sum())
        self._has_zones = sources > 1 and settings.partition is not PartitionRule.NONE
        self._descent = Descent(self._search, SupplyTree(self._partition), self._rng)
        more_cases = min(1 + (len(self._active.binding) - 1) / 4, _MOST_WORK_FOR_CASES)
        self._budget = more_cases * work_budget(settings.effort, int(self._space.is_free.sum()))
        self._prover = Prover(search, settings, feedback)
        self._reroutes = False
        self._records: list[StageRecord] = []
        self._explained: tuple[Ints, dict[int, Reason | None]] | None = None

    @one_blas_thread()
    def run(self) -> Result:
        meter = self._meter
        if not self._enumerates:
            with meter.unhurried():
                release_unrefillable_tanks(self._search)
        meter.plan(self._budget)
        if scheme := _SCHEMES.get(self._settings.method):
            self._incumbent.change_rules(self._active.rules.conceding(excuses_slow_pipes=True))
            with meter.unhurried(), self._stage(Stage.SEARCH):
                design = scheme(self._search)
                self._incumbent.submit(design[None])
            with meter.unhurried():
                return self._result(design, *checked(self._search, design))
        self._run_stages()
        if self._incumbent.confirmed.violation:
            self._search_with_concessions()
        if self._incumbent.confirmed.violation and self._settings.allow_infeasible:
            with meter.unhurried():
                waive_unreachable(self._search, self._incumbent.confirmed.design)
                self._incumbent.candidate(self._incumbent.confirmed.design)
            meter.plan(self._budget)
            self._run_stages()
        meter.skip_to(_POLISH)
        with meter.unhurried():
            with self._stage(Stage.CHECK):
                design, assessment, check = verified(self._search, self._descent)
            check = replace(check, repairs=check.repairs + self._rejections)
            return self._result(design, assessment, check)

    def _search_with_concessions(self) -> None:
        """Tanks are released only if that gives a feasible design."""
        incumbent, meter, rules = self._incumbent, self._meter, self._active.rules
        closest = incumbent.confirmed.design
        while incumbent.confirmed.violation:
            with meter.unhurried():
                if not concede(self._search):
                    break
            meter.plan(self._budget)
            self._run_stages()
            if self._active.rules.held_tanks == rules.held_tanks:
                rules, closest = self._active.rules, incumbent.confirmed.design
        if incumbent.confirmed.violation and self._active.rules is not rules:
            with meter.unhurried():
                incumbent.restart(rules, closest)
        elif conceded := sorted({*rules.held_tanks} - {*self._active.rules.held_tanks}):
            with meter.unhurried():
                regained = [tank for tank in conceded if self._holds_again(tank)]
            if regained and not self._enumerates:
                meter.plan(self._budget)
                self._run_stages()

    def _holds_again(self, tank: int) -> bool:
        """A search that failed is no proof, and a feasible design is a better start."""
        incumbent, rules = self._incumbent, self._active.rules
        feasible = incumbent.confirmed.design
        others = rules.concessions.released_tanks - {tank}
        incumbent.restart(rules.conceding(released_tanks=others), feasible)
        if self._enumerates:
            self._enumerate()
        elif incumbent.confirmed.violation:
            self._descent.repair(feasible)
        if incumbent.confirmed.violation:
            incumbent.restart(rules, feasible)
        return self._active.rules is not rules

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
            self._incumbent.confirm()
        finally:
            self._records.append(StageRecord(stage, meter.best_cost, meter.seconds - began))

    def _run_stages(self) -> None:
        with suppress(OutOfTimeError):
            if self._enumerates:
                self._enumerate()
            elif self._settings.guidance:
                self._guided()
            else:
                self._published()
        with self._meter.unhurried():
            self._incumbent.confirm()
            cut_short = self._meter.hurried or not self._settings.guidance
            # The first design knew nothing of the cases that have become active since.
            outdated = self._meter.hurried and self._active.revision
            if outdated or (cut_short and self._incumbent.confirmed.violation):
                self._start(math.inf)
            if math.isinf(self._incumbent.confirmed.cost):
                self._incumbent.candidate(self._incumbent.confirmed.design)
                self._incumbent.confirm()

    def _enumerate(self) -> None:
        """A design that fails the final check is struck off, and the next cheapest is taken."""
        with self._meter.unhurried(), self._stage(Stage.ENUMERATION):
            for _ in range(_MOST_REJECTIONS):
                enumerate_designs(self._search)
                if self._incumbent.confirmed.violation:
                    return
                assessment, _ = checked(self._search, self._incumbent.confirmed.design)
                missing = sum(short for *_, short in unwaived(self._search, assessment))
                if not (missing or assessment.unsolved):
                    return
                self._evaluator.overrule(self._incumbent.confirmed.design, missing or UNSOLVED)
                self._incumbent.change_rules(self._active.rules)
                self._rejections += 1
            enumerate_designs(self._search)

    def _start(self, share: float) -> None:
        """A design to fall back on. Even a time limit waits for the rule of thumb."""
        if not self._wants(Stage.START):
            return
        with self._stage(Stage.START, share):
            with self._meter.unhurried():
                submit_first_designs(self._search)
            if self._incumbent.confirmed.violation:
                self._descent.repair(self._incumbent.confirmed.design)

    def _guided(self) -> None:
        if self._prover.sizes_branches:
            with self._stage(Stage.BRANCHES, _BRANCHES):
                if self._prover.size_branches():
                    return
            self._meter.plan(self._budget)
        self._start(_START)
        if self._is_settled():
            return
        guided = GuidedSearch(self._search, self._descent, self._rng)
        descent, work = self._descent, (_REROUTING - _REROUTED.rounding) * self._budget
        self._reroutes = self._wants(Stage.REROUTING) and guided.rerouting.pays(work)
        if self._wants(Stage.FLOWS):
            with self._stage(Stage.FLOWS, self._ends.flows):
                guided.search_flows()
        if self._wants(Stage.ROUNDING):
            with self._stage(Stage.ROUNDING, self._ends.rounding):
                guided.round_relaxed(_POLISH)
        if self._reroutes and guided.excess_rounding:
            with self._stage(Stage.REROUTING, _REROUTING):
                guided.reroute(self._settings.effort)
        if not descent.is_whole and self._wants(Stage.DISTRICTS):
            self._breed(Stage.DISTRICTS, self._ends.districts, guided.breed_districts)
            self._breed(Stage.SEAMS, self._ends.seams, guided.breed_seams)
        # Repairing one offspring of a large network would take a sweep of all its districts.
        if descent.is_short:
            self._breed(Stage.SEARCH, self._ends.search, guided.breed)
        if self._wants(Stage.POLISH) and not self._incumbent.confirmed.violation:
            with self._stage(Stage.POLISH, _POLISH):
                guided.deepen()
                why = polish(self._search)
                self._explained = self._incumbent.confirmed.design, why

    @property
    def _ends(self) -> _Ends:
        """They shift as cases become active, because a model then holds fewer pipes."""
        if self._reroutes:
            return _REROUTED
        if self._descent.is_whole:
            return _SMALL
        return _MIDDLING if self._descent.is_short else _LARGE

    def _breed(self, stage: Stage, share: float, breed: Callable[[Settings], None]) -> None:
        """A stage that has no work left is not run, and not recorded."""
        if self._wants(stage) and self._meter.share < share:
            with self._stage(stage, share):
                breed(self._settings)

    def _is_settled(self) -> bool:
        """Whether the cheapest pipes will do, or a node needs more head than anything gives."""
        best = self._incumbent.best
        if not best.violation or self._space.options.max() == 1:
            return best.cost <= self._space.cost.min(axis=1).sum() * ROUND_OFF
        network, criteria = self._problem.network, self._active.criteria
        needed = (
            criteria.min_head
            - criteria.allowance.get(Limit.MIN_PRESSURE, np.zeros((1, 1, 1)))[..., 0]
        )
        lifted = network.pumps or (criteria.demand < 0).any()
        return not lifted and needed.max() > np.nanmax(network.fixed_head) + CHECK_SLACK

    def _published(self) -> None:
        parts = self._search, self._partition
        joined = None
        if self._has_zones and self._wants(Stage.ZONES):
            with self._stage(Stage.ZONES):
                joined = published.size_zones(*parts, self._rng, self._settings, _PUBLISHED_ZONES)
        with self._stage(Stage.SEARCH):
            published.search_whole(*parts, joined, self._rng, self._settings, _POLISH)

    def _reasons(self, design: Ints) -> dict[int, Reason | None] | None:
        known = None
        if self._explained and np.array_equal(self._explained[0], design):
            known = self._explained[1]
        elif self._incumbent.candidate(design).violation:
            return None
        if not self._meter.hurried or is_quick_to_explain(self._search, design):
            by_decision = explained(self._search, design, known)
        elif known is None:
            return None
        else:
            by_decision = known
        decisions = np.where(self._space.is_free, self._space.decision, -1).tolist()
        return {pipe: by_decision[d] for pipe, d in enumerate(decisions) if d in by_decision}

    def _bound(self, design: Ints, assessment: Assessment) -> Bound:
        cost = float(self._space.cost_of(design)) if assessment.feasible else None
        bound, began = self._prover.bound(cost, self._enumerates), self._meter.seconds
        if self._settings.prove and not bound.settles(cost):
            bound = self._prover.raised(bound, design, cost, self._budget, stage_name(Stage.BOUND))
            self._records.append(StageRecord(Stage.BOUND, cost, self._meter.seconds - began))
        return bound

    def _result(self, design: Ints, assessment: Assessment, check: EpanetCheck) -> Result:
        counts = self._evaluator.counts
        return Result(
            problem=self._problem,
            settings=self._settings,
            design=self._space.design(design),
            assessment=assessment,
            partition=self._partition,
            check=check,
            reasons=self._reasons(design),
            bound=self._bound(design, assessment),
            stages=tuple(self._records),
            history=tuple(self._incumbent.history),
            generated=counts.generated,
            evaluations=counts.solved,
            efficiency=counts.feasible / max(counts.generated, 1),
            seconds=self._meter.seconds,
            timed_out=self._meter.hurried,
        )
