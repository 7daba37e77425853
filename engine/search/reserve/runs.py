"""Runs that find the least cost first, and then buy resilience with what is left."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Ints
from ...assessment.measures import network_resilience
from ...assessment.rules import Rules
from ...errors import InputError
from ...messages import tr
from ...model.design import Design
from ...model.elements import Action
from ...model.problem import Problem
from ...threads import one_blas_thread
from ..checking.concessions import tighten, unwaived
from ..checking.verification import checked
from ..discrete.enumeration import is_enumerable
from ..discrete.reasons import Reason, explained, is_quick_to_explain
from ..meter import Feedback, Meter, OutOfTimeError
from ..pipeline import Pipeline, stage_name
from ..result import Result
from ..scoring.narrowing import never_narrowed
from ..scoring.pruning import pruned_space
from ..scoring.scores import ROUND_OFF
from ..scoring.search_state import SearchState
from ..scoring.space import UNCHANGED, DesignSpace
from ..settings import Settings, Stage, work_budget
from .front import Front
from .ladder import DESIGNS, farthest, ladder
from .rating import Rated

# The work on resilience, in times that of the search for the least cost.
_BUDGET_WORK, _TRADEOFF_WORK = 1.6, 7.0
_LEAST_WORK = 0.5  # of the effort's work, which counts where the least cost was found at once
_SEARCH = 0.95  # the share of the work by which the search ends, and the check begins
_TOP, _UPWARD = 0.04, 0.5  # the same, for the dearest design and the first pass of a trade-off
_MOST_REPAIRS = 4  # of one budget's design after the final check; then cheaper ones are tried


@dataclass(frozen=True)
class ReserveResult(Result):
    """A design that was bought for its resilience, and the figures of the cheapest one found.

    A None in `reasons` is a pipe that is wider than any limit needs. `stages` and `history` are
    those of the search for the least cost.
    """

    least_cost: float = 0.0
    least_resilience: float | None = None


class BudgetError(InputError):
    """The budget is below the cost of `result`, the cheapest design found."""

    def __init__(self, budget: float, result: Result) -> None:
        text = tr(
            "A budget of {budget} is too small: the cheapest design found costs {cost}. Raise "
            "BUDGET to that at least, leave it empty, or ease the limits."
        )
        needed = math.ceil(round(result.cost * 100, 4)) / 100
        super().__init__(text.format(budget=f"{budget:.2f}", cost=f"{needed:.2f}"))
        self.result = result


def most_resilient(problem: Problem, settings: Settings, feedback: Feedback) -> Result:
    with one_blas_thread():
        return _Run(problem, settings, feedback, _BUDGET_WORK).one()


def designs_upward(problem: Problem, settings: Settings, feedback: Feedback) -> list[Result]:
    with one_blas_thread():
        return _Run(problem, settings, feedback, _TRADEOFF_WORK).several()


def _options_of(space: DesignSpace, design: Design) -> Ints:
    rows = {id(size): row for row, size in enumerate(space.problem.catalog)}
    bought = np.zeros(len(space.options), dtype=int)
    for pipe in np.flatnonzero(space.is_free).tolist():
        bought[space.decision[pipe]] = rows.get(id(design.choices[pipe].size), UNCHANGED)
    return (space.rows == bought[:, None]).argmax(axis=1)


def _afresh(search: SearchState, cheapest: Design, meter: Meter) -> SearchState:
    """Under the rules that the least-cost search ended with, and with its cases idle again.

    The index would pay for narrowing a main, since that makes pipes alike or starves a tank.
    """
    rules, space = search.active.rules, search.space
    if any(pipe.action is Action.REPLACE for pipe in space.problem.network.pipes):
        narrowest = space.table.diameter.min(axis=1)
        space = pruned_space(never_narrowed(space.problem, cheapest), meter.feedback.check)
        concessions = vars(rules.concessions)
        rules = Rules(space.problem, space.table, narrowest, rules.feeder).conceding(**concessions)
    return SearchState.under(rules, space, meter)


class _LeastCost(Pipeline):
    @property
    def search(self) -> SearchState:
        return self._search


class _Run:
    """If no design meets the limits, the closest one is the only result."""

    def __init__(
        self, problem: Problem, settings: Settings, feedback: Feedback, work: float
    ) -> None:
        if problem.period:
            raise InputError(
                tr(
                    "Resilience is bought for steady loadings only, so BUDGET and the trade-off "
                    "cannot be used with a period (INP). Leave one of them out."
                )
            )
        self._budget = math.inf if settings.budget is None else settings.budget * ROUND_OFF
        split, limit = 1 / (1 + work), settings.time_limit
        first = replace(settings, time_limit=limit and limit * max(split, 0.3))
        pipeline = _LeastCost(problem, first, feedback.part(0.0, split))
        self._cheapest = cheapest = replace(pipeline.run(), settings=settings)
        if cheapest.cost > self._budget and (cheapest.feasible or settings.allow_infeasible):
            raise BudgetError(self._budget, cheapest)
        left = limit and max(limit - cheapest.seconds, 1e-3)
        self._meter = meter = Meter(feedback.part(split, 1.0), left)
        usual = work_budget(settings.effort, int(pipeline.search.space.is_free.sum()))
        meter.plan(work * max(pipeline.search.meter.work, _LEAST_WORK * usual))
        meter.stage = tr("Buying resilience")
        with meter.unhurried():
            self._search = search = _afresh(pipeline.search, cheapest.design, meter)
            rng = np.random.default_rng(settings.seed % 2**64)
            self._front = Front(search, _options_of(search.space, cheapest.design), rng)
        self._verdicts = {id(self._front.cheapest): (cheapest.assessment, cheapest.check)}

    def one(self) -> Result:
        if not self._cheapest.feasible:
            return self._cheapest
        if is_enumerable(self._search):
            self._enumerate()
        else:
            with self._until(_SEARCH):
                self._front.improve(self._budget, anneals=True)
        with self._checking():
            return self._result(self._verified(self._budget))

    def several(self) -> list[Result]:
        if not self._cheapest.feasible:
            return [self._cheapest]
        if is_enumerable(self._search):
            self._enumerate()
        else:
            self._climb()
        with self._checking():
            least = self._front.undominated()[0].cost
            chosen = [self._verified(budget) for budget in (least, *self._ladder())]
            # Where the catalog is coarse, several budgets buy one design.
            others = [r.cost for r in self._front.undominated() if r.cost <= self._budget]
            while others and len({*map(id, chosen)}) < DESIGNS:
                chosen.append(
                    self._verified(others.pop(farthest(others, [r.cost for r in chosen])))
                )
            distinct = sorted({id(r): r for r in chosen}.values(), key=lambda rated: rated.cost)
            return _rising([self._result(rated) for rated in distinct])

    def _ladder(self) -> list[float]:
        least, top = self._front.undominated()[0], self._front.best_within(self._budget)
        return ladder(least.cost, top.cost)

    def _enumerate(self) -> None:
        with self._meter.unhurried():
            self._front.enumerate()

    def _climb(self) -> None:
        """Up the ladder, and down again, so that each budget learns from both its neighbours."""
        front = self._front
        with self._until(_UPWARD):
            front.reach(self._budget)
        with self._until(self._meter.share + _TOP):
            front.improve(self._budget)
        for direction, end in ((1, _UPWARD), (-1, _SEARCH)):
            budgets = self._ladder()[::direction]
            began = self._meter.share
            if direction > 0:
                with self._until(_SEARCH):
                    for budget in budgets:
                        front.reach(budget)
            for done, budget in enumerate(budgets, 1):
                with self._until(began + (end - began) * done / len(budgets)):
                    front.improve(budget)

    @contextmanager
    def _until(self, share: float) -> Iterator[None]:
        with suppress(OutOfTimeError), self._meter.until(share):
            yield

    @contextmanager
    def _checking(self) -> Iterator[None]:
        meter = self._meter
        meter.stage = stage_name(Stage.CHECK)
        meter.skip_to(_SEARCH)
        meter.report()
        with meter.unhurried():
            yield

    def _verified(self, budget: float) -> Rated:
        """The best design within `budget` that passes the final check, from cold and in EPANET."""
        repairs = 0
        while id(best := self._front.best_within(budget)) not in self._verdicts:
            assessment, check = checked(self._search, best.design)
            if assessment.feasible:
                self._verdicts[id(best)] = assessment, replace(check, repairs=repairs)
                continue
            self._front.strike_off(best)
            repairs += 1
            if repairs <= _MOST_REPAIRS and not assessment.unsolved:
                tighten(self._search, unwaived(self._search, assessment))
                self._front.mend(best.design, budget)
        return best

    def _reasons(self, design: Ints) -> dict[int, Reason | None] | None:
        search, space = self._search, self._search.space
        if self._meter.hurried and not is_quick_to_explain(search, design):
            return None
        by_decision = explained(search, design, None)
        decisions = np.where(space.is_free, space.decision, -1).tolist()
        return {pipe: by_decision[d] for pipe, d in enumerate(decisions) if d in by_decision}

    def _result(self, rated: Rated) -> Result:
        cheapest, counts, meter = self._cheapest, self._search.evaluator.counts, self._meter
        assessment, check = self._verdicts[id(rated)]
        reasons = cheapest.reasons if rated is self._front.cheapest else self._reasons(rated.design)
        generated = cheapest.generated + counts.generated
        feasible = cheapest.efficiency * cheapest.generated + counts.feasible
        result = replace(
            cheapest,
            design=self._search.space.design(rated.design),
            assessment=assessment,
            check=check,
            reasons=reasons,
            generated=generated,
            evaluations=cheapest.evaluations + counts.solved,
            efficiency=feasible / max(generated, 1),
            seconds=cheapest.seconds + meter.seconds,
            timed_out=cheapest.timed_out or meter.hurried,
        )
        least = resilience_of(cheapest)
        return ReserveResult(**vars(result), least_cost=cheapest.cost, least_resilience=least)


def _rising(results: list[Result]) -> list[Result]:
    """Drops a design that, as finally solved, is no more resilient than a cheaper one."""
    kept, record = results[:1], resilience_of(results[0])
    for result in results[1:]:
        index = resilience_of(result)
        if index is not None and (record is None or index > record):
            kept, record = [*kept, result], index
    return kept


def resilience_of(result: Result) -> float | None:
    return network_resilience(result.problem, result.design, result.assessment)
