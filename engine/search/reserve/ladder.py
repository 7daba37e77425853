"""The budgets at which a trade-off is shown."""

from __future__ import annotations

import numpy as np

DESIGNS = 20  # that a trade-off aims for
# Per cent above the least cost. They are dense where money buys most, and round, to be quoted.
_RUNGS = (1, 2, 3, 5, 7.5, 10, 15, 20, 30, 40, 50, 75, 100)


def ladder(least: float, most: float) -> list[float]:
    """Budgets above `least`, up to `most`: the round ones, then the middles of the widest gaps."""
    if most <= least:
        return []
    if not least:
        # Where the existing pipes are enough, there is no cost to take a share of.
        return np.geomspace(most / 200, most, DESIGNS - 1).tolist()
    rungs = [least * (1 + percent / 100) for percent in _RUNGS]
    budgets = [least, *(budget for budget in rungs if budget < most), most]
    while len(budgets) < DESIGNS:
        gap = int(np.diff(np.log(budgets)).argmax())
        budgets.insert(gap + 1, float(np.sqrt(budgets[gap] * budgets[gap + 1])))
    return budgets[1:]


def farthest(costs: list[float], taken: list[float]) -> int:
    """The place of the cost that differs from all those `taken` by the largest share."""
    ours, theirs = np.array(costs)[:, None], np.array(taken)
    return int((np.abs(ours - theirs) / np.maximum(ours + theirs, 1e-30)).min(axis=1).argmax())
