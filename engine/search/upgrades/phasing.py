"""Spreads works over the phases. A schedule holds the design after each phase, a row each."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import Bools, Floats, Ints
from ..scoring.scores import ROUND_OFF
from ..scoring.search_state import SearchState
from .shortfall import Shortfall
from .space import UpgradeSpace
from .spending import Spending

LAST_WEIGHT = 10.0  # of the shortfall that is left for good, against that after an earlier phase
_DEARER = 1.05  # how much more than the cheapest a complete plan may cost, to bring relief sooner
_DEFERRED = 3  # early works that are tried in the last phase instead
_PACKING_ORDERS = 200  # in which a design's works are offered to the phases


class Phasing:
    def __init__(
        self,
        search: SearchState,
        space: UpgradeSpace,
        shortfall: Shortfall,
        spending: Spending,
        budgets: Floats,
    ) -> None:
        self._space, self._meter, self._evaluator = space, search.meter, search.evaluator
        self._shortfall, self._spending, self._budgets = shortfall, spending, budgets * ROUND_OFF
        self._weight = np.append(np.ones(len(budgets) - 1), LAST_WEIGHT) * (budgets > 0)
        self._weight[np.flatnonzero(budgets)[-1]] = LAST_WEIGHT
        self._last = int(np.flatnonzero(budgets)[-1])

    def best(self, full: list[Ints]) -> Ints:
        """`full` are least-cost designs without a budget, or the closest ones."""
        space, meter, today = self._space, self._meter, self._space.today
        is_phased = np.count_nonzero(self._budgets) > 1
        with meter.until(0.35 if is_phased else 0.95):
            affordable = space.exists & (space.cost <= self._budgets.max())
            goal = self._spending.best(today, self._budgets.sum(), affordable, full)
        option, is_work = np.arange(space.cost.shape[1]), (goal != today)[:, None]
        schedules = [s for design in (goal, *full) if (s := self._packed(design)) is not None]
        if is_phased:
            as_goal = is_work & (option == goal[:, None])
            no_smaller = ~is_work | (option >= goal[:, None])
            for share, early in ((0.5, as_goal), (0.65, no_smaller), (0.8, space.exists)):
                schedules.append(self._in_turn(goal, early & space.exists, share))
            schedules += self._deferring(goal, self._chosen(schedules))
        with meter.until(1.0):
            chosen = self._chosen([np.tile(today, (len(self._budgets), 1)), *schedules])
            return self._chosen([self._tidied(chosen), chosen])

    def _in_turn(self, goal: Ints, early: Bools, share: float) -> Ints:
        """Each phase does what is best then; all but the last, only from the `early` options."""
        space, meter = self._space, self._meter
        stages = [space.today]
        for phase, budget in enumerate(self._budgets):
            base, left = stages[-1], len(self._budgets) - phase
            unbought = base == space.today
            allowed = (early if phase < self._last else space.exists) & unbought[:, None]
            start, ceiling = np.where(unbought, goal, base), space.cost_of(base) + budget
            with meter.until(meter.share + (share - meter.share) / left):
                stages.append(
                    self._spending.best(base, ceiling, allowed, [start]) if budget else base
                )
        return np.array(stages[1:])

    def _deferring(self, goal: Ints, schedule: Ints) -> Iterator[Ints]:
        """Plans in which one of the dearest early works of `schedule` waits for the last phase."""
        space, stage = self._space, schedule[self._last - 1]
        cost = space.cost[np.arange(len(stage)), stage]
        for work in np.argsort(-cost)[: min(_DEFERRED, np.count_nonzero(cost))]:
            if self._meter.share < 0.85:
                early = space.exists.copy()
                early[work] = False
                yield self._in_turn(goal, early, 0.95)

    def _packed(self, design: Ints) -> Ints | None:
        """All of `design` within the budgets, if it fits, with the most useful works first."""
        space, count = self._space, len(self._budgets)
        works = np.flatnonzero(design != space.today)
        cost, phase = space.cost[works, design[works]], np.zeros(len(design), dtype=int)
        if cost.sum() > self._budgets.sum():
            return None
        if cost.sum() > self._budgets[0]:
            alone = np.tile(space.today, (len(works), 1))
            alone[np.arange(len(works)), works] = design[works]
            self._evaluator.focus(space.today)
            relief = self._shortfall.today - self._shortfall.of(alone)
            if (fitted := _first_fit(cost, relief, self._budgets)) is None:
                return None
            phase[works] = fitted
        schedule = np.where(phase <= np.arange(count)[:, None], design, space.today)
        return schedule if self._is_affordable(schedule) else None

    def _is_affordable(self, schedules: Ints) -> Bools:
        spent = np.diff(self._space.cost_of(schedules), prepend=0.0)
        return (spent <= self._budgets).all(axis=-1)

    def _chosen(self, schedules: list[Ints]) -> Ints:
        """Judged in all cases. One that ends all shortfall at about the least cost comes first."""
        short = np.array([[self._shortfall.in_all_cases(d) for d in s] for s in schedules])
        cost = self._space.cost_of(np.array(schedules)[:, -1])
        is_harmful = (short > self._shortfall.today * (1 + 1e-6)).any(axis=1)
        is_complete = (short[:, -1] == 0) & ~is_harmful
        is_complete &= cost <= _DEARER * cost[is_complete].min(initial=np.inf)
        rank = self._spending.rank(short @ self._weight, cost)
        return schedules[int(np.lexsort((rank, ~is_complete, is_harmful))[0])]

    def _tidied(self, schedule: Ints) -> Ints:
        """Resizes, moves or drops one work at a time, for as long as the whole plan gains."""
        space, is_gaining = self._space, True
        while is_gaining:
            is_gaining = False
            self._evaluator.focus(schedule[-1])
            for work in np.flatnonzero(schedule[-1] != space.today).tolist():
                others = np.array([schedule, *self._variations(schedule, work)])
                others = others[self._is_affordable(others)]
                short = self._shortfall.of(others.reshape(-1, others.shape[2]))
                short, cost = short.reshape(len(others), -1), space.cost_of(others[:, -1])
                rank = self._spending.rank(short @ self._weight, cost)
                if not short[0, -1]:
                    rank[(short[:, -1] > 0) | (cost > cost[0])] = np.inf
                if rank.min() < rank[0] * (1 - 1e-7):
                    schedule, is_gaining = others[rank.argmin()], True
        return schedule

    def _variations(self, schedule: Ints, work: int) -> Iterator[Ints]:
        """Once the effort is spent, only the plan without the work."""
        space, phases = self._space, np.arange(len(schedule))
        option, nothing = schedule[-1, work], space.today[work]
        columns = [np.full(len(schedule), nothing)]
        if not self._meter.exhausted:
            near = np.flatnonzero(space.exists[work])
            near = near[np.abs(near - option) <= 6]
            columns += [np.where(schedule[:, work] == option, size, nothing) for size in near]
            columns += [np.where(phases >= phase, option, nothing) for phase in phases]
        for column in columns:
            varied = schedule.copy()
            varied[:, work] = column
            yield varied


def _first_fit(cost: Floats, relief: Floats, budgets: Floats) -> Ints | None:
    """Each work's phase: the first with room for it, in the first order that finds room for all."""
    rng = np.random.default_rng(0)
    shuffled = (-cost * rng.lognormal(0.0, 1.0, len(cost)) for _ in range(_PACKING_ORDERS))
    for priority in (-relief / np.maximum(cost, 1e-9), -cost, *shuffled):
        phase, left = np.zeros(len(cost), dtype=int), budgets.copy()
        for work in np.argsort(priority).tolist():
            phase[work] = (left >= cost[work]).argmax()
            left[phase[work]] -= cost[work]
        if left.min() >= 0:
            return phase
    return None
