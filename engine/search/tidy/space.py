"""The decisions of a problem, with a charge for each change of size along a run."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...model.tidiness import Tidiness, continuations
from ..scoring.space import UNCHANGED, DesignSpace


class TidySpace(DesignSpace):
    """`cost_of` includes the charge, so every stage that ranks designs heeds it. `cost` does not.

    `joints` has the two decisions of each place where the size could change. `runs` lists the
    decisions in their order along each run. `option_of` gives a decision's option for a catalog
    row, or -1. Its last column is that of buying nothing, so UNCHANGED indexes it.
    """

    def __init__(self, space: DesignSpace, tidiness: Tidiness) -> None:
        vars(self).update(vars(space))
        network, count = self.problem.network, len(self.options)
        self.change_cost = tidiness.change_cost
        self.max_sizes = tidiness.max_sizes or len(self.problem.catalog)
        given = continuations(network) if tidiness.pairs is None else tidiness.pairs
        pairs = np.array(given, dtype=np.intp).reshape(-1, 2)
        joints = self.decision[pairs[self.is_free[pairs].all(axis=1)]]
        self.joints = joints[joints[:, 0] != joints[:, 1]]
        self.runs = _paths(count, self.joints)
        self.option_of = np.full((count, len(self.problem.catalog) + 1), -1, dtype=np.int16)
        decision, option = np.nonzero(np.arange(self.rows.shape[1]) < self.options[:, None])
        self.option_of[decision, self.rows[decision, option]] = option

    def rows_of(self, designs: Ints) -> Ints:
        return self.rows[np.arange(len(self.rows)), designs]

    def changes(self, designs: Ints) -> Ints:
        return count_changes(self.rows_of(designs), self.joints)

    def sizes(self, designs: Ints) -> Ints:
        """How many catalog rows each design buys."""
        rows = np.sort(self.rows_of(designs), axis=-1)
        return np.count_nonzero(np.diff(rows, axis=-1, prepend=UNCHANGED), axis=-1)

    def bought(self, design: Ints) -> Bools:
        """By catalog row, and last for buying nothing, which is always open."""
        used = np.zeros(self.option_of.shape[1], dtype=bool)
        used[self.rows_of(design)] = used[UNCHANGED] = True
        return used

    def cost_of(self, designs: Ints) -> Floats:
        return super().cost_of(designs) + self.change_cost * self.changes(designs)

    def gains(self, design: Ints, others: Ints) -> Bools:
        """Which of `others` keep the cap and cost less than `design`, with the charges."""
        is_cheaper = self.cost_of(others) < self.cost_of(design) * (1 - 1e-12)
        return is_cheaper & (self.sizes(others) <= self.max_sizes)


def count_changes(rows: Ints, joints: Ints) -> Ints:
    """`joints` index the last axis of `rows`."""
    one, other = rows[..., joints[:, 0]], rows[..., joints[:, 1]]
    return ((one != other) & (one != UNCHANGED) & (other != UNCHANGED)).sum(axis=-1)


def _paths(count: int, joints: Ints) -> list[list[int]]:
    """Each decision lies on one path. A group that several runs cross goes to the first."""
    beside: list[list[int]] = [[] for _ in range(count)]
    for a, b in joints.tolist():
        beside[a].append(b)
        beside[b].append(a)
    paths, seen = [], set()
    for first in sorted(range(count), key=lambda decision: len(beside[decision])):
        path, ahead = [], [first]
        while ahead := [decision for decision in ahead if decision not in seen]:
            path.append(ahead[0])
            seen.add(ahead[0])
            ahead = beside[ahead[0]]
        if path:
            paths.append(path)
    return paths
