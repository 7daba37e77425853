"""Sets of works that promise less shortfall for the money, on a linear model of one design."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ..discrete.linear_model import forecasts
from ..discrete.scope import influence
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState
from .shortfall import Weights, finite

_MODEL_CELLS = 600_000  # moves times nodes times cases
_MOVES = (240, 900)  # the fewest and the most in one model
_DECISIONS = (36, 80)  # likewise
_ROWS = 600  # margins in one model, of those broken today and of those that hold
_GUARD = 10.0  # a metre short of a limit that holds today, in metres short at all nodes
_STEPS = 24  # of a chain
_TENURE = (2, 6)  # steps for which a move may not be undone

Rank = Callable[[Floats, Floats], Floats]  # of shortfalls and costs; less is better


def choose_moves(
    search: SearchState,
    weights: Weights,
    design: Ints,
    solved: Solved,
    allowed: Bools,
    rng: np.random.Generator,
) -> tuple[Ints, Ints]:
    """Decisions and options: of some works in hand, and of the pipes that bear most on the lack.

    Each of those decisions has its present option among them.
    """
    cost, each = search.space.cost, np.arange(len(design))
    is_open = allowed & (np.arange(cost.shape[1]) != design[:, None])
    lacking = {
        limit: (finite(values[..., 0]) + weights.give[limit] < 0)
        * (weights.weight[limit] + weights.holds[limit] * weights.minor)
        for limit, values in solved.margins.items()
    }
    merit = np.nan_to_num(influence(search, design, solved, lacking).sum(axis=1))
    merit *= rng.lognormal(0.0, 0.7, len(merit)) / (cost.mean(axis=1) + 1e-9)
    most = int(np.clip(_MODEL_CELLS // solved.state.head.size, *_MOVES))
    free = np.flatnonzero(is_open.any(axis=1))
    count = int(np.clip(most * len(free) // max(is_open.sum(), 1), *_DECISIONS))
    merit[rng.permutation(free[cost[free, design[free]] > 0])[: count // 2]] = np.inf
    chosen = np.isin(each, free[np.lexsort((rng.random(len(free)), -merit[free]))[:count]])
    # Where options abound, those near the present one are the likeliest to be modelled.
    distance = np.abs(np.arange(cost.shape[1]) - design[:, None])
    priority = rng.random(cost.shape) * np.where(cost[each, design, None] > 0, distance, 4) ** 0.5
    priority[cost == 0] = 0.0
    offered = np.flatnonzero(is_open & chosen[:, None])
    kept = np.zeros(cost.shape, dtype=bool)
    kept.flat[offered[np.argsort(priority.flat[offered])[:most]]] = True
    kept[each, design] = kept.any(axis=1)
    decision, option = np.nonzero(kept)
    return decision, option


class Exchanges:
    """Each move gives one decision an option, and the effects of several moves add up."""

    def __init__(
        self,
        search: SearchState,
        weights: Weights,
        design: Ints,
        solved: Solved,
        moves: tuple[Ints, Ints],
    ) -> None:
        self._meter, self._design = search.meter, design
        self._decision, self._option = decision, option = moves
        self._stays = option == design[decision]
        self._cost = search.space.cost[decision, option]
        self._spent = float(search.space.cost_of(design))
        guard = _GUARD * sum(weight.sum() for weight in weights.weight.values())
        columns, parts = np.arange(len(search.active)), []
        for column, ahead in zip(columns, forecasts(search, design, solved, moves, columns)):
            for limit, after in ahead.items():
                if limit in solved.margins:
                    now = finite(solved.margins[limit][:, column, 0])
                    effect = np.where(self._stays, 0.0, finite(after[:, 0]) - now[:, None])
                    slack = now + weights.give[limit][:, column]
                    rows = slack + np.minimum(effect, 0).sum(axis=1) < 0
                    holds = weights.holds[limit][rows, column]
                    weight = np.where(holds, guard, weights.weight[limit][rows, column])
                    parts.append((holds, slack[rows], weight, effect[rows]))
        self._keep_rows(*(np.concatenate(values) for values in zip(*parts)))

    def _keep_rows(self, holds: Bools, slack: Floats, weight: Floats, effect: Floats) -> None:
        """The tightest guards, and an even sample of the other margins that weighs as they all."""
        guards, others = np.flatnonzero(holds), np.flatnonzero(~holds)
        reach = np.maximum(-effect[guards].min(axis=1), 1e-9)
        guards = guards[np.argsort(slack[guards] / reach)[: _ROWS // 3]]
        if len(others) > _ROWS:
            summed = np.cumsum(weight[others])
            steps = np.searchsorted(summed, summed[-1] * (np.arange(_ROWS) + 0.5) / _ROWS)
            others, times = np.unique(others[steps], return_counts=True)
            weight[others] = times * summed[-1] / _ROWS
        rows = np.concatenate([guards, others])
        self._slack, self._weight = slack[rows].astype(np.float32), weight[rows].astype(np.float32)
        self._effect = np.ascontiguousarray(effect[rows].T, dtype=np.float32)

    def chain(
        self, ceiling: float, rank: Rank, rng: np.random.Generator
    ) -> Iterator[tuple[float, Ints]]:
        """Buys while there is money and sells while there is none, by shortfall per money.

        At each step it yields the best design within `ceiling` that is one move away, after its
        forecast rank.
        """
        self._meter.spend(_STEPS * timings.TABU_STEP(len(self._cost), 4 * self._effect.size))
        decision, design, spent = self._decision, self._design.copy(), self._spent
        slack, effect = self._slack.copy(), self._effect.copy()
        held = np.flatnonzero(self._stays)
        outlay = self._cost - self._cost[held[np.searchsorted(decision[held], decision)]]
        barred_until, power = np.zeros(len(outlay), dtype=int), rng.uniform(0.4, 1.0)
        now, after = -float(np.minimum(slack, 0) @ self._weight), np.empty_like(effect)
        for step in range(_STEPS):
            np.minimum(np.add(effect, slack, out=after), 0, out=after)
            short = -(after @ self._weight).astype(float)
            is_move = self._option != design[decision]
            ranks = np.where(
                is_move & (spent + outlay <= ceiling), rank(short, spent + outlay), np.inf
            )
            if np.isfinite(ranks[(top := int(ranks.argmin()))]):
                found = design.copy()
                found[decision[top]] = self._option[top]
                yield float(ranks[top]), found

            gain = (now - short) * rng.lognormal(0.0, 0.15, len(short))
            is_free = is_move & (barred_until <= step)
            buys = is_free & (gain > 1e-6 * now) & (spent <= ceiling)
            if buys.any():
                merit = np.where(buys, gain / np.maximum(outlay, 1e-9) ** power, -np.inf)
            else:
                needed = spent - ceiling if spent > ceiling else np.inf
                freed = np.clip(-outlay, 1e-9, max(needed, 1e-9))
                merit = np.where(is_free & (outlay < 0), (gain - 1e-12) / freed, -np.inf)
            if merit[(move := int(merit.argmax()))] == -np.inf:
                return
            own = np.flatnonzero(decision == decision[move])
            back = own[(outlay[own] - outlay[move]) * outlay[move] < 0]
            barred_until[back] = step + rng.integers(*_TENURE)
            design[decision[move]], now = self._option[move], float(short[move])
            slack += effect[move]
            spent += outlay[move]
            effect[own] -= effect[move]
            outlay[own] -= outlay[move]
