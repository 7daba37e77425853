"""Chooses sets of moves that save money and keep every margin, on the linear model.

A linear program prices the margins and picks the moves worth trying. Tabu chains then search
their combinations side by side, which is many times faster here than branch and bound.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...linear_programs import minimize
from ..meter import Meter
from .linear_model import Moves

_MOVES = 150  # that the chains may choose among
_ROWS = 48  # margins that the chains watch
_ROWS_PER_PASS = 24  # margins added to the linear program at a time
_CHAINS = 16  # tabu searches that run side by side
_STEPS = 50  # of each chain
_REACH = 15.0  # how many moves the linear program may make
_STRICTNESS = (1.0, 3.0)  # the chains' penalties, as multiples of the prices
_TENURE = (2, 10)  # steps for which a move just made may not be undone
_HARDEN, _SOFTEN = np.float32(1.3), np.float32(0.93)  # a penalty's change when broken, and when not
_PLAIN_SHORTFALL = 0.1  # m: smaller shortfalls are magnified to this
_FINE = 300.0  # a broken metre, in typical moves


def _prices(moves: Moves, meter: Meter) -> tuple[Floats, Floats]:
    """The price of each margin, and each move's share, in the fractional optimum."""
    scale, count = max(float(np.abs(moves.cost).mean()), 1e-9), len(moves.cost)
    rows = np.argsort(moves.slack)[:_ROWS_PER_PASS]
    price, share = np.zeros(len(moves.slack)), np.zeros(count)
    for _ in range(4 if len(rows) else 0):
        meter.spend(timings.LINEAR_PROGRAM(len(rows) * count))
        effect = np.where(np.abs(moves.effect[rows]) > 1e-4, moves.effect[rows], 0.0)
        answer = minimize(
            np.concatenate([moves.cost / scale, np.full(len(rows), _FINE)]),
            np.block([[-effect, -np.eye(len(rows))], [np.ones(count), np.zeros(len(rows))]]),
            np.append(moves.slack[rows], _REACH + np.sqrt((moves.slack < 0).sum())),
            np.append(np.ones(count), np.full(len(rows), np.inf)),
        )
        if answer is None:
            break
        share, price[rows] = answer.x[:count], scale * answer.prices[:-1]
        left = moves.slack + moves.effect @ share
        left[rows] = np.inf
        broken = np.argsort(left)[:_ROWS_PER_PASS]
        if left[broken[0]] > -0.02:
            break
        rows = np.concatenate([rows, broken[left[broken] < 0]])
    return price, share


class Knapsack:
    def __init__(self, moves: Moves, rng: np.random.Generator, meter: Meter) -> None:
        self._rng, self._meter = rng, meter
        meter.spend(timings.MOVE_RANKING(moves.effect.size))
        # A millimetre short is as infeasible as a metre, and may cost as much to mend.
        zoom = np.where(
            moves.slack < 0, np.clip(_PLAIN_SHORTFALL / np.abs(moves.slack - 1e-9), 1, 300), 1
        )
        moves = replace(moves, slack=moves.slack * zoom, effect=moves.effect * zoom[:, None])
        price, share = _prices(moves, meter)
        priced = price > 0
        typical = float(price[priced].mean() if priced.any() else np.abs(moves.cost).mean() + 1e-9)
        reduced = moves.cost - price[priced] @ moves.effect[priced]
        # Harm to a margin that has no price yet still counts against a move.
        room = np.maximum(moves.slack, 0)[:, None]
        harm = -(room + moves.effect).min(axis=0, initial=0.0) * (moves.cost < 0)
        merit = np.maximum(reduced, 0) + 0.1 * typical * harm
        merit *= rng.lognormal(0.0, 0.3, len(merit))
        self.picked = np.argsort(np.where(share > 0, -1.0, merit))[:_MOVES]
        self.moves = moves.only(self.picked)
        self._weight = price + 0.4 * typical
        urgency = moves.slack / (np.abs(self.moves.effect).mean(axis=1) + 1e-9)
        rows = np.argsort(np.where(priced, -np.inf, urgency))[: 4 * _ROWS]
        self._rows = rows[priced[rows] | ~self._guarded(rows)][:_ROWS]

    def _guarded(self, rows: Ints) -> Bools:
        """The margins that a tighter, nearly parallel one already guards."""
        effect, slack = self.moves.effect[rows], self.moves.slack[rows]
        square = (effect**2).sum(axis=1)
        apart = np.sqrt(np.maximum(square[:, None] + square - 2 * effect @ effect.T, 0))
        looser = slack[:, None] - slack
        return ((looser > 0.5 * apart) | np.tril((apart < 1e-6) & (looser >= 0), -1)).any(axis=1)

    def search(self) -> Bools:
        """The best sets of moves that the chains met, a row each, most promising first."""
        chosen = self._chains()
        left = self.moves.slack[:, None] + self.moves.effect @ chosen.T
        left[self._rows] = np.inf
        if (failing := left.min(axis=0, initial=np.inf) < 0).any():
            self._rows = np.concatenate([self._rows, np.unique(left.argmin(axis=0)[failing])])
            chosen = np.vstack([chosen, self._chains()])
        chosen = np.unique(chosen, axis=0)
        left = self.moves.slack[:, None] + self.moves.effect @ chosen.T
        return chosen[np.lexsort((chosen @ self.moves.cost, -np.minimum(left, 0).sum(axis=0)))]

    def _chains(self) -> Bools:
        moves, rng, count = self.moves, self._rng, len(self.moves.cost)
        effect = np.ascontiguousarray(moves.effect[self._rows], dtype=np.float32)
        self._meter.spend(_STEPS * timings.TABU_STEP(count, _CHAINS * effect.size))
        slack = np.tile(moves.slack[self._rows].astype(np.float32), (_CHAINS, 1))
        strictness = np.geomspace(*_STRICTNESS, _CHAINS)[:, None]
        weight = (self._weight[self._rows] * strictness).astype(np.float32)
        softest = weight / 2
        rivals = (moves.decision[:, None] == moves.decision) & ~np.eye(count, dtype=bool)
        sign = np.ones((_CHAINS, count), dtype=np.float32)  # -1 once a move is made
        blocked = np.zeros(sign.shape, dtype=bool)
        tabu_until = np.zeros(sign.shape, dtype=int)
        spent, each = np.zeros(_CHAINS), np.arange(_CHAINS)
        best, best_value = sign.copy(), np.full(_CHAINS, np.inf)
        fine = np.abs(moves.cost).sum()
        noise = 0.05 * np.median(np.abs(moves.cost)) * rng.random((_STEPS, *sign.shape))
        tenure = rng.integers(*_TENURE, (_STEPS, _CHAINS))
        after = np.empty((_CHAINS, *effect.shape), dtype=np.float32)
        zero = np.zeros_like(after)
        for step in range(_STEPS):
            np.multiply(sign[:, None, :], effect, out=after)
            after += slack[:, :, None]
            penalty = -(weight[:, None, :] @ np.minimum(after, zero, out=after))[:, 0]
            cost = np.where(blocked, np.inf, spent[:, None] + sign * moves.cost)

            # Every neighbour is a candidate, bar those that cost just what the design does now.
            value = np.where(
                np.abs(cost) < 1e-7, np.inf, cost + 1e3 * penalty + fine * (penalty > 0)
            )
            top = value.argmin(axis=1)
            better = np.flatnonzero(value[each, top] < best_value - 1e-6)
            best[better] = sign[better]
            best[better, top[better]] *= -1
            best_value[better] = value[better, top[better]]

            pick = (cost + penalty + noise[step] + 1e30 * (tabu_until > step)).argmin(axis=1)
            turn = sign[each, pick]
            slack += turn[:, None] * effect[:, pick].T
            spent += turn * moves.cost[pick]
            sign[each, pick] = -turn
            blocked ^= rivals[pick]
            tabu_until[each, pick] = step + tenure[step]
            weight = np.maximum(weight * np.where(slack < 0, _HARDEN, _SOFTEN), softest)
        return best < 0
