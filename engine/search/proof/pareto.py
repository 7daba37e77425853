"""Pareto fronts of cost against needs, where less of each is better."""

from __future__ import annotations

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...hydraulics.state import WorkHook

_NO_NEED = -1e6  # stands for -inf, which cannot be subtracted
_SAME = 1e-10  # m: needs that differ by less differ by round-off
_BLOCK = 256  # points that are compared with the front at once


def telling_columns(needs: Floats) -> Floats:
    """`needs` without the columns that are constant, or another column plus a constant."""
    if needs.shape[1] < 2:
        return needs
    finite = np.maximum(needs, _NO_NEED)
    shifted = finite - finite[0]
    kept: list[int] = []
    for column in np.flatnonzero(np.abs(shifted).max(axis=0) > _SAME).tolist():
        if all(np.abs(shifted[:, column] - shifted[:, other]).max() > _SAME for other in kept):
            kept.append(column)
    return needs[:, kept]


def no_needier(first: Floats, second: Floats) -> Bools:
    """By row of `second` and row of `first`: whether the latter needs no more in any column."""
    within = np.ones((len(second), len(first)), dtype=bool)
    for ours, theirs in zip(np.ascontiguousarray(first.T), second.T):
        within &= ours <= theirs[:, None]
    return within


def undominated(cost: Floats, needs: Floats, value: Floats, most: int, spend: WorkHook) -> Ints:
    """The points that no other beats, by rising `value`, or at least the first `most` of them.

    `value` may not fall as the cost or a need rises.
    """
    needs = telling_columns(needs)
    spend(timings.FRONT(len(cost), needs.size))
    if not needs.shape[1]:
        return cost.argmin()[None]
    if needs.shape[1] == 1:
        order = np.lexsort((needs[:, 0], cost))
        least = np.minimum.accumulate(needs[order, 0])
        kept = order[np.concatenate([[True], least[1:] < least[:-1]])]
        return kept[np.argsort(value[kept], kind="stable")]
    points = np.column_stack([cost, needs])
    order = np.lexsort((cost, value))
    kept = order[:0]
    for first in range(0, len(order), _BLOCK):
        block = order[first : first + _BLOCK]
        spend(timings.DOMINANCE(len(block) * (len(kept) + _BLOCK // 4) * points.shape[1]))
        block = block[~no_needier(points[kept], points[block]).any(axis=1)]
        block = block[~np.tril(no_needier(points[block], points[block]), -1).any(axis=1)]
        kept = np.concatenate([kept, block])
        if len(kept) >= most:
            break
    return kept


def staircase_pairs(first: Floats, second: Floats) -> tuple[Ints, Ints]:
    """Two fronts with one need each: each point, with the neediest of the other that it covers."""

    def covered(ours: Floats, theirs: Floats) -> tuple[Ints, Ints]:
        order = np.argsort(theirs)
        place = np.searchsorted(theirs[order], ours, side="right") - 1
        return np.flatnonzero(place >= 0), order[place[place >= 0]]

    (a, b), (d, c) = covered(first, second), covered(second, first)
    return np.concatenate([a, c]), np.concatenate([b, d])
