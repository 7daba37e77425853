"""Chooses which sizes to buy, by what each decision would lose without its own."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ..meter import Meter
from ..scoring.space import UNCHANGED
from .space import TidySpace

# What doubling a pipe's head loss, or a lower class, is taken to cost, in times the pipe's price:
# so much that sizes are rounded up; and about what it takes to make up for it elsewhere.
CAUTIOUS, BALANCED = 100.0, 0.3


class Palettes:
    """A palette marks catalog rows, as `TidySpace.bought` does. All is judged from `design`."""

    def __init__(self, space: TidySpace, design: Ints, caution: float, meter: Meter) -> None:
        self._space, self._design, self._meter = space, design, meter
        table, each = space.table, np.arange(len(design))
        loss = space.members @ table.law.loss(table.area.mean(axis=1, keepdims=True))[0]
        harm = np.maximum(loss / np.maximum(loss[each, design, None], 1e-300) - 1, 0)
        harm += space.rating < space.rating[each, design, None]
        price = space.cost[each, design, None]
        regret = np.abs(space.cost - price + caution * harm * (price + 1e-3 * space.cost.mean()))
        regret += 1e-9 * (np.arange(regret.shape[1]) != design[:, None])
        self._barred = 2 * regret.max(axis=1).sum() + 1
        by_row = np.take_along_axis(regret, space.option_of.astype(np.intp), 1)
        self._regret = np.where(space.option_of >= 0, by_row, self._barred)

    def first(self) -> Bools:
        """Drops the size that is missed least until the cap is met. Then swaps while that gains."""
        palette = self._space.bought(self._design)
        while palette[:UNCHANGED].sum() > self._space.max_sizes:
            palette = min(_without_one(palette), key=lambda fewer: self._lost(fewer).sum())
        while True:
            other = next(self.around(palette), palette)
            if self._lost(other).sum() >= self._lost(palette).sum():
                return palette
            palette = other

    def around(self, palette: Bools) -> Iterator[Bools]:
        """With one size more, or at the cap with one swapped. The most promising come first."""
        is_full = palette[:UNCHANGED].sum() >= self._space.max_sizes
        bases = [*_without_one(palette)] if is_full else [palette]
        rows = np.flatnonzero(~palette)
        regret = self._regret[:, rows]
        totals = np.array([np.minimum(self._lost(b)[:, None], regret).sum(axis=0) for b in bases])
        for place in np.argsort(totals, axis=None, kind="stable").tolist():
            base, row = divmod(place, len(rows))
            other = bases[base].copy()
            other[rows[row]] = True
            yield other

    def fitted(self, palette: Bools) -> Ints | None:
        """The design with the sizes of `palette` alone. None if some pipe may take none of them."""
        if self._lost(palette).max() >= self._barred:
            return None
        rows = np.flatnonzero(palette)[self._regret[:, palette].argmin(axis=1)]
        return self._space.option_of[np.arange(len(rows)), rows].astype(self._design.dtype)

    def _lost(self, palette: Bools) -> Floats:
        self._meter.spend(timings.PALETTE_RANKING(self._regret.size))
        return self._regret[:, palette].min(axis=1)


def _without_one(palette: Bools) -> Iterator[Bools]:
    for row in np.flatnonzero(palette[:UNCHANGED]):
        yield palette & (np.arange(len(palette)) != row)
