"""Rounds relaxed designs to the catalog by beam search.

Which way a dear pipe is rounded decides what all the others cost. So many roundings go forward
side by side. Each step pins a few more pipes in each, lets the free pipes make up for them, and
keeps the roundings whose relaxed cost is the lowest.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from .relaxation import Relaxation, RelaxedDesigns

_STEPS = 15  # in which all pipes are pinned
_ROUNDS_PER_STEP = 4  # in which the free pipes make up for them
ROUNDS = _STEPS * _ROUNDS_PER_STEP
_OFFSPRING = 3  # of each rounding that is kept
_HOPELESS = 1.025  # times the ceiling: a beam whose relaxed costs are all above it is given up
_AT_A_SIZE = 0.02  # a pipe this share of a step above a size needs no pin
_FARTHER_SIZE = 0.15  # the least chance that a pipe is rounded to either neighbour
_SHUFFLE = 0.2  # the spread, in log cost, of the order in which pipes are pinned


def beam_rounded(
    relaxation: Relaxation,
    beam: RelaxedDesigns,
    pinned: Floats,
    ceiling: float,
    rng: np.random.Generator,
) -> Ints:
    """Designs in rows, the most promising first. They may just miss a limit.

    `pinned` holds the log resistances that are given, and NaN for the others. A pin can only raise
    a relaxed cost, so there are no designs once every rounding is well above `ceiling`.
    """
    curves, width = relaxation.curves, len(beam.value)
    each, kept = np.arange(width), max(width // _OFFSPRING, 1)
    signature = rng.random(len(pinned))

    def log_resistance() -> Floats:
        return np.where(np.isnan(pinned), curves.log_resistance(beam.level), pinned)

    for steps_left in range(_STEPS, 0, -1):
        if beam.value.min() > _HOPELESS * ceiling:
            return curves.nearest(pinned[:, :0])
        own = log_resistance()
        narrower, wider, cost_step = curves.neighbours(own)
        way = np.clip((narrower - own) / np.maximum(narrower - wider, 1e-12), 0.0, 1.0)
        stake = cost_step * (np.isnan(pinned) & (way > _AT_A_SIZE))
        if not stake.any():
            break
        count = -(-int(np.median(np.count_nonzero(stake, axis=0))) // steps_left) or 1
        stake *= rng.lognormal(0.0, _SHUFFLE, stake.shape)
        chosen = (stake > 0) & (stake >= np.partition(stake, -count, axis=0)[-count])
        least = _FARTHER_SIZE / count
        widens = rng.random(way.shape) < least + (1 - 2 * least) * way
        pinned = np.where(chosen, np.where(widens, wider, narrower), pinned)
        relaxation.make_up(beam, pinned, _ROUNDS_PER_STEP)

        ranked = np.argsort(beam.value, kind="stable")
        keys = (signature[:, None] * np.nan_to_num(pinned)).sum(axis=0)
        distinct = ranked[np.sort(np.unique(keys[ranked], return_index=True)[1])]
        parents = distinct[each % min(len(distinct), kept)]
        beam, pinned = beam.take(parents), pinned[:, parents]
    return curves.nearest(log_resistance()[:, :kept])
