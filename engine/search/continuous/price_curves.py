"""Sizes made continuous: a pipe may be part one size and part the next."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...model.elements import HeadLoss
from ..scoring.space import GENE, DesignSpace

_GRID = 48  # levels at which each decision's curve is tabulated
# A longer catalog is sampled for its hull, whose work grows as the square of the options.
_MOST_CORNERS = 100
# How steeply log resistance may follow log price. Steeper is truer to the catalog's steps.
STEEPNESS = 2.0


class PriceCurves:
    """For each decision, the resistance worth buying at a given price of resistance.

    The price is what one more unit of resistance would cost the rest of the network. A
    decision's `level` is its logarithm. Pipes follow `loss = resistance * flow ** exponent`.
    """

    def __init__(self, space: DesignSpace) -> None:
        self._space = space
        table = space.table
        loss, slope = table.law.loss(table.area)  # at 1 m/s
        self.exponent = float(np.median(slope * table.area / loss))
        if space.problem.network.headloss is HeadLoss.DARCY_WEISBACH:
            self.exponent = max(self.exponent, 1.75)
        self.pipe_log_resistance = np.log(loss) - self.exponent * np.log(table.area)
        self._resistance = np.maximum(space.members @ np.exp(self.pipe_log_resistance), 1e-300)
        self.option_log_resistance = np.log(self._resistance)
        own = self.option_log_resistance[space.decision] * space.is_free[:, None]
        self._pipe_offset = (self.pipe_log_resistance - own).mean(axis=1, keepdims=True)
        self._follows = space.members.T.tocsr()

        corners = self._lower_hull()
        self._corner_resistance = np.take_along_axis(self._resistance, corners, 1)
        self._corner_cost = np.take_along_axis(space.cost, corners, 1)
        steps = np.diff(np.log(self._corner_resistance))
        real = steps < 0
        saved = np.where(real, -np.diff(self._corner_resistance), 1.0)
        self._price = np.diff(self._corner_cost) / saved
        self._segment_cost = np.where(real, self._corner_cost[:, :-1], -np.inf)
        centre = np.log(np.maximum(self._price, 1e-300))
        width = np.where(real, -steps / STEEPNESS, 1.0)
        has_choice = real.any(axis=1, keepdims=True)
        lowest = np.min(centre - width / 2, 1, where=real, initial=np.inf, keepdims=True)
        highest = np.max(centre + width / 2, 1, where=real, initial=-np.inf, keepdims=True)
        self.lowest = np.where(has_choice, lowest, 0.0)
        self.highest = np.where(has_choice, highest, 1.0)
        self._spacing = (self.highest - self.lowest) / (_GRID - 2)
        levels = self.lowest + self._spacing * np.arange(_GRID)
        self._table = np.repeat(np.log(self._corner_resistance[:, :1]), _GRID, axis=1)
        for k in range(steps.shape[1]):
            taken = np.clip((levels - centre[:, [k]]) / width[:, [k]] + 0.5, 0, 1)
            self._table += steps[:, [k]] * taken
        self._row_start = _GRID * np.arange(len(levels))[:, None]

    def _lower_hull(self) -> Ints:
        """The options worth mixing, from the cheapest up. The last one repeats."""
        cost, resistance = self._space.cost, self._resistance
        rows = np.arange(len(cost))
        sample = np.broadcast_to(np.arange(cost.shape[1]), cost.shape)
        if cost.shape[1] > _MOST_CORNERS:
            sample = np.linspace(0, self._space.options - 1, _MOST_CORNERS, axis=1)
            sample = sample.round().astype(np.intp)
            cost, resistance = cost[rows[:, None], sample], resistance[rows[:, None], sample]
        corners = [np.lexsort((resistance, cost), axis=1)[:, 0]]
        for _ in range(max(cost.shape[1] - 1, 1)):
            here = corners[-1]
            saved = resistance[rows, here, None] - resistance
            useful = saved > 1e-9 * resistance
            price = (cost - cost[rows, here, None]) / np.where(useful, saved, 1.0)
            following = np.where(useful, price, np.inf).argmin(axis=1)
            corners.append(np.where(useful.any(axis=1), following, here))
        return sample[rows[:, None], np.column_stack(corners)]

    def log_resistance(self, level: Floats) -> Floats:
        position = (level - self.lowest) / self._spacing
        cell = position.astype(np.intp)
        position -= cell
        cell += self._row_start
        below = self._table.take(cell)
        return below + position * (self._table.take(cell + 1) - below)

    def level_of(self, designs: Ints) -> Floats:
        """The levels that come nearest to the designs in the rows of `designs`."""
        wanted = np.take_along_axis(self.option_log_resistance, designs.T, 1)
        gap = np.abs(self._table[:, None, :-1] - wanted[:, :, None])
        return self.lowest + self._spacing * gap.argmin(axis=2)

    def of_pipes(self, log_resistance: Floats) -> Floats:
        return self._pipe_offset + self._follows @ log_resistance

    def cost(self, log_resistance: Floats) -> Floats:
        resistance = np.exp(log_resistance)
        cost = np.repeat(self._corner_cost[:, :1], resistance.shape[1], axis=1)
        line = np.empty(cost.shape)
        for k in range(self._price.shape[1]):
            np.subtract(self._corner_resistance[:, k, None], resistance, out=line)
            line *= self._price[:, k, None]
            line += self._segment_cost[:, k, None]
            np.maximum(cost, line, out=cost)
        return cost.sum(axis=0)

    def neighbours(self, log_resistance: Floats) -> tuple[Floats, Floats, Floats]:
        """The log resistances of the sizes on either side, narrower first, and the step in cost."""
        corners = np.log(self._corner_resistance)
        inner = np.where(corners[:, 2:] < corners[:, 1:-1], corners[:, 1:-1], -np.inf)
        narrower = (inner.T[:, :, None] > log_resistance).sum(axis=0)
        return (
            np.take_along_axis(corners, narrower, 1),
            np.take_along_axis(corners, narrower + 1, 1),
            np.take_along_axis(np.diff(self._corner_cost), narrower, 1),
        )

    def nearest(self, log_resistance: Floats) -> Ints:
        """For each column, the design whose resistances are closest. Ties go to the cheaper."""
        gap = np.abs(self._resistance[:, None, :] / np.exp(log_resistance)[:, :, None] - 1)
        cost = self._space.cost
        gap += (cost / np.maximum(cost.max(axis=1, keepdims=True), 1e-30))[:, None, :] * 1e-3
        return gap.argmin(axis=2).T.astype(GENE)
