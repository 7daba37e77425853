"""Sizes a design anew, around a main that is held one size narrower.

Among few pipes the errors of rounding do not cancel. The cheapest design then sends its water by
whichever routes fill the catalog's sizes best, and those are seldom the relaxation's. A main that
is held narrower forces other routes, and a beam rounds them.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...assessment.margins import Limit
from ..scoring.search_state import SearchState
from . import beam
from .price_curves import PriceCurves
from .relaxation import Relaxation

# The numbers of decisions at which rerouting runs.
# Among fewer the method does as well, and among more the roundings cancel out.
_DECISIONS = range(24, 121)
_MOST_HELD = 0.3  # the share of the decisions that keep their size is drawn from 0 to this
_NARROWING = 0.85  # the chance that a main is held narrower
_FATIGUE = 0.5  # what each such try leaves of that main's chance to be drawn again
_MOST_FATIGUE = 60  # tries that count, so that no chance runs down to zero
_WIDTH = 64  # roundings side by side
_SCATTER = (0.45, 4.5)  # the spread of their starting levels, from the first to the last
_BIAS = 1.2  # the spread of the log prices that push them off the old routes
_ROUNDS = 30  # in which they find their routes, before any is rounded
_FEWEST_TRIES = 12  # that the work must pay for


class Rerouting:
    def __init__(self, search: SearchState, curves: PriceCurves, rng: np.random.Generator) -> None:
        self._search, self._curves, self._rng = search, curves, rng
        self._space, self._relaxation = search.space, Relaxation(search, curves)
        self._narrowed = np.zeros(len(search.space.options))

    def pays(self, work: float) -> bool:
        """Whether the problem is of the right size and kind, and `work` is enough."""
        rules = self._search.active.rules
        # The relaxation leaves these limits out, so what they cost would pass for rounding.
        if Limit.MIN_VELOCITY in rules.inverse_capacity or rules.feeder is not None:
            return False
        one = _WIDTH * (_ROUNDS + beam.ROUNDS) * self._current().work_per_round
        return int((self._space.options > 1).sum()) in _DECISIONS and work >= _FEWEST_TRIES * one

    def _current(self) -> Relaxation:
        if self._relaxation.revision != self._search.active.revision:
            self._relaxation = Relaxation(self._search, self._curves)
        return self._relaxation

    def variants(self, design: Ints, ceiling: float) -> Ints:
        """Other designs in rows, or none if all would cost more than `ceiling`."""
        relaxation, rng = self._current(), self._rng
        pinned = np.tile(self._pins(design)[:, None], _WIDTH)
        scatter = np.geomspace(*_SCATTER, _WIDTH) * rng.standard_normal(pinned.shape)
        starts = relaxation.start(self._curves.level_of(design[None]) + scatter)
        relaxation.settle(starts, pinned, _ROUNDS, rng.normal(0.0, _BIAS, pinned.shape))
        designs = beam.beam_rounded(relaxation, starts, pinned, ceiling, rng)
        return designs[(designs != design).any(axis=1)]

    def _pins(self, design: Ints) -> Floats:
        """Some decisions keep their size. The main is drawn by what its next size would save."""
        rng, each, narrower = self._rng, np.arange(len(design)), np.maximum(design - 1, 0)
        log_resistance, cost = self._curves.option_log_resistance, self._space.cost
        is_held = rng.random(len(design)) < rng.uniform(0.0, _MOST_HELD)
        pins = np.where(is_held, log_resistance[each, design], np.nan)
        saving = np.maximum(cost[each, design] - cost[each, narrower], 0.0)
        if saving.any() and rng.random() < _NARROWING:
            chance = saving * _FATIGUE ** np.minimum(self._narrowed, _MOST_FATIGUE)
            main = rng.choice(each, p=chance / chance.sum())
            self._narrowed[main] += 1
            pins[main] = log_resistance[main, narrower[main]]
        return pins
