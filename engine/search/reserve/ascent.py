"""Walks a design uphill in resilience: first by spending, then by moving money between pipes."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Floats, Ints
from ..discrete.knapsack import Knapsack
from ..discrete.linear_model import Moves, linear_moves
from ..discrete.scope import Scope, Scopes
from ..scoring.scores import UNSOLVED, Solved
from .patches import NO_PATCH, Patches, PatchMoves, Steps
from .rating import Rated, Rater, Slopes

_SPENDING_DRAWS, _EXCHANGE_DRAWS = 24, 96  # sets of steps tried in each patch
_SPENDING_REACH = 3  # sizes up, in one step
_SPENDING_PATIENCE = 6  # rounds without a gain
_STRIDE = 0.04  # the most that one round of spending adds to the cost, as a share of it
_MOST_MOVES = 700  # that the knapsack chooses among
_WATCHED_ROWS = 48  # margins that count in picking those
_MOST_CASES = 12  # in one model
_TRIAL_CELLS = 40_000  # links times cases times the sets of moves that a round solves
_FEWEST_TRIALS = 6  # sets, however large the network
_KEPT_SHARES = (0.3, 0.6, 0.8)  # of a set's moves, in the thinned copies that are solved with it


class Ascent:
    def __init__(self, rater: Rater, rng: np.random.Generator) -> None:
        self._rater, self._rng, self._search = rater, rng, rater.search
        self._space, self._meter = rater.search.space, rater.search.meter
        self._patches, self._scopes = Patches(rater, rng), Scopes(rater.search, rng)

    @property
    def districts(self) -> float:
        """How many models it takes to cover the network."""
        return max(len(self._scopes.open) / self._scopes.capacity, 1.0)

    def spend(self, best: Rated, budget: float, heeds_limits: bool = True) -> Rated:
        """Buy the moves that give most for their money, all over the network at once."""
        failures, barred = 0, np.zeros(len(best.design), dtype=bool)
        while failures < _SPENDING_PATIENCE and not self._meter.exhausted:
            tried = [r for r in self._purchases(best, budget, barred) if r.cost <= budget]
            if heeds_limits:
                found = self._best_of([best, *tried], budget)
            else:
                found = max([best, *tried], key=lambda r: (r.violation < UNSOLVED, r.resilience))
            # A wider pipe can break a limit too, and would be first in line again.
            if broken := [r.design != best.design for r in tried if r.violation > found.violation]:
                barred |= min(broken, key=np.count_nonzero) & (found is best)
            best, failures = found, (failures + 1) * (found is best)
        return best

    def _purchases(self, here: Rated, budget: float, barred: Bools) -> list[Rated]:
        design, cost, cut = here.design, self._space.cost, self._patches.cut()
        option = np.arange(cost.shape[1])
        level = self._patches.level
        climb = level - np.take_along_axis(level, design[:, None], 1)
        near = (option > design[:, None]) & (climb <= _SPENDING_REACH)
        near &= option < self._space.options[:, None]
        near[barred | (cut.of_decision == NO_PATCH)] = False
        if not near.any():
            return []
        slopes = Slopes(self._rater, design, self._search.evaluator.focus(design))
        decision, option = np.nonzero(near)
        price = cost[decision, option] - cost[decision, design[decision]]
        steps = Steps(decision, option, price, slopes.rough_head_gains()[near])
        moves = self._patches.moves(design, slopes, cut, steps, _SPENDING_DRAWS)
        moves = moves.only((moves.gain > 0) & (moves.cost <= budget - here.cost))
        if not len(moves.cost):
            return []
        ranked = np.argsort(-moves.gain / np.maximum(moves.cost, 1e-9), kind="stable")
        moves = moves.only(ranked[np.sort(np.unique(moves.patch[ranked], return_index=True)[1])])
        allowed = min(budget - here.cost, _STRIDE * here.cost)
        count = max(int(np.searchsorted(np.cumsum(moves.cost), allowed, "right")), 1)
        count = min(count, 1 + len(moves.cost) // 3)
        sets = np.arange(len(moves.cost)) < np.array([[count], [1 + count // 5]])
        return self._rater.rate(moves.applied(design, self._with_thinned(sets)))

    def exchange(self, best: Rated, budget: float, patience: int) -> Rated:
        """Also mends a design that breaks a limit or the budget."""
        here, failures = best, 0
        while failures < patience and not self._meter.exhausted:
            tried = self._exchanges(here, budget)
            found = self._best_of([best, *tried], budget)
            best, failures = found, (failures + 1) * (found is best)
            # A better design that just misses a limit is worth a round of its own.
            near = [r for r in tried if r.violation and r.resilience > best.resilience]
            detour = near and failures and here is best
            here = (
                min(near, key=lambda r: r.violation / (r.resilience - best.resilience))
                if detour
                else best
            )
        return best

    def _exchanges(self, here: Rated, budget: float) -> list[Rated]:
        design, solved = here.design, self._search.evaluator.focus(here.design)
        cut = self._patches.cut().some(self._scopes.capacity, self._rng)
        decisions = np.flatnonzero(cut.of_decision != NO_PATCH)
        if solved.violation.max() >= UNSOLVED or not len(decisions):
            return []
        scope = Scope(decisions, np.ones(len(decisions), dtype=bool), self._cases(solved))
        model = linear_moves(self._search, design, solved, scope)
        if not len(model.cost):
            return []
        slopes = Slopes(self._rater, design, solved)
        gains = slopes.head_gains(model.decision, model.option)
        steps = Steps(model.decision, model.option, model.cost, gains)
        moves = self._patches.moves(design, slopes, cut, steps, _EXCHANGE_DRAWS)
        moves = moves.only(self._shortlist(moves, model, budget - here.cost))

        # To the knapsack, resilience is a saving and the budget is one more margin.
        money = max(float(np.median(np.abs(moves.cost))), 1e-9)
        worth = max(float(np.median(np.abs(moves.gain))), 1e-12)
        task = Moves(
            moves.patch,
            np.arange(len(moves.cost)),
            -moves.gain / worth,
            np.append(model.slack, min((budget - here.cost) / money, UNSOLVED)),
            np.vstack([(moves.parts @ model.effect.T).T, -moves.cost / money]),
        )
        knapsack = Knapsack(task, self._rng, self._meter)
        count = max(_TRIAL_CELLS // solved.state.flow.size, _FEWEST_TRIALS)
        sets = self._with_thinned(knapsack.search()[: count // 2])
        designs = moves.only(knapsack.moves.option).applied(design, sets)
        designs = designs[np.sort(np.unique(self._search.evaluator.keys(designs), True)[1])]
        affordable = self._space.cost_of(designs) <= max(budget, here.cost)
        return self._rater.rate(designs[affordable][:count])

    def _cases(self, solved: Solved) -> Ints:
        """The columns of the base case, and of those nearest to a limit."""
        margin = np.min([values[..., 0].min(axis=0) for values in solved.margins.values()], axis=0)
        margin[0] = -np.inf
        return np.sort(np.argsort(margin, kind="stable")[:_MOST_CASES])

    def _shortlist(self, moves: PatchMoves, model: Moves, spare: float) -> Ints:
        """The moves that do best at the going price of resilience.

        Those that break no limit, and those that mend one, each have a ranking of their own too.
        """
        if len(moves.cost) <= _MOST_MOVES:
            return np.arange(len(moves.cost))
        loss = _going_price(moves, spare) * moves.cost - moves.gain
        rows = np.argsort(model.slack)[:_WATCHED_ROWS]
        left = model.slack[rows] + moves.parts @ model.effect[rows].T
        harm = np.minimum(model.slack[rows], 0).sum() - np.minimum(left, 0).sum(axis=1)
        ranked = np.argsort(loss, kind="stable")
        place = np.arange(len(ranked))
        for kind in (harm[ranked] <= 0, harm[ranked] < 0):
            place = np.where(kind, np.minimum(place, np.cumsum(kind)), place)
        return ranked[np.argsort(place, kind="stable")[:_MOST_MOVES]]

    def _with_thinned(self, sets: Bools) -> Bools:
        """Moves that gain one by one may lose together."""
        copies = np.repeat(sets, len(_KEPT_SHARES), axis=0)
        kept = self._rng.random(copies.shape) < np.tile(_KEPT_SHARES, len(sets))[:, None]
        return np.vstack([sets, copies & kept])

    @staticmethod
    def _best_of(designs: list[Rated], budget: float) -> Rated:
        return min(designs, key=lambda rated: rated.rank(budget))


def _going_price(moves: PatchMoves, spare: float) -> float:
    """The resilience for a unit of money, at which the patches' best moves spend what is spare."""
    scale = np.abs(moves.gain).mean() / max(np.abs(moves.cost).mean(), 1e-9)
    prices: Floats = scale * np.geomspace(1e-3, 10, 28)
    order = np.argsort(moves.patch, kind="stable")
    profit = moves.gain[order] - prices[:, None] * moves.cost[order]
    starts = np.unique(moves.patch[order], return_index=True)[1]
    total = np.maximum(np.maximum.reduceat(profit, starts, axis=1), 0).sum(axis=1)
    return float(prices[np.argmin(total + prices * min(spare, 1e30))])
