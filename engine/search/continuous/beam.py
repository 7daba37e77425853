"""Rounds relaxed designs to the catalog by beam search.

Which way a dear pipe is rounded decides what all the others cost. So many roundings go forward
side by side. Each step pins a few more pipes in each, lets the free pipes make up for them, and
keeps the roundings whose relaxed cost is the lowest.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ..meter import Meter
from .relaxation import Relaxation, RelaxedDesigns

# Where a beam pays. Among fewer the method does better, and among more the roundings cancel out.
DECISIONS = range(40, 121)
_STEPS = 60  # in which all pipes are pinned
_WIDTH = (48, 150)  # roundings side by side: fewer are no better than one careful one
_OFFSPRING = 3  # of each rounding that is kept
_AT_A_SIZE = 0.02  # a pipe this share of a step above a size needs no pin
_FARTHER_SIZE = 0.15  # the least chance that a pipe is rounded to either neighbour
_SHUFFLE = 0.2  # the spread, in log cost, of the order in which pipes are pinned


def beam_width(relaxation: Relaxation, decisions: int, work: float) -> int:
    """How many roundings `work` pays for, or 0 if they are too few."""
    width = int(min(work / (min(decisions, _STEPS) * relaxation.work_to_make_up), _WIDTH[1]))
    return width if width >= _WIDTH[0] else 0


def beam_rounded(
    relaxation: Relaxation,
    starts: RelaxedDesigns,
    width: int,
    rng: np.random.Generator,
    meter: Meter,
) -> Ints:
    """Designs in rows, the most promising first. They may just miss a limit."""
    curves, each = relaxation.curves, np.arange(width)
    beam = starts.take(each % len(starts.value))
    pinned = np.full(beam.level.shape, np.nan)
    signature = rng.random(len(pinned))

    def log_resistance() -> Floats:
        return np.where(np.isnan(pinned), curves.log_resistance(beam.level), pinned)

    for steps_left in range(_STEPS, 0, -1):
        own = log_resistance()
        narrower, wider, cost_step = curves.neighbours(own)
        way = np.clip((narrower - own) / np.maximum(narrower - wider, 1e-12), 0.0, 1.0)
        stake = cost_step * (np.isnan(pinned) & (way > _AT_A_SIZE))
        if not stake.any() or meter.is_late:
            break
        count = -(-int(np.median(np.count_nonzero(stake, axis=0))) // steps_left) or 1
        stake *= rng.lognormal(0.0, _SHUFFLE, stake.shape)
        chosen = (stake > 0) & (stake >= np.partition(stake, -count, axis=0)[-count])
        least = _FARTHER_SIZE / count
        widens = rng.random(way.shape) < least + (1 - 2 * least) * way
        pinned = np.where(chosen, np.where(widens, wider, narrower), pinned)
        relaxation.make_up(beam, pinned)

        ranked = np.argsort(beam.value, kind="stable")
        keys = (signature[:, None] * np.nan_to_num(pinned)).sum(axis=0)
        distinct = ranked[np.sort(np.unique(keys[ranked], return_index=True)[1])]
        parents = distinct[each % min(len(distinct), width // _OFFSPRING)]
        beam, pinned = beam.take(parents), pinned[:, parents]
    return curves.nearest(log_resistance()[:, : width // _OFFSPRING])
