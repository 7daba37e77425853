"""What a metre of head is worth in a branched network, if pipes could be split between sizes.

The prices only prune. Any prices that are not negative give a valid bound, so no proof rests on
the solver that finds them.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Floats, Ints
from ...linear_programs import minimize_with_equalities
from ..meter import Meter
from .tree import Tree

_MOST_ROUNDS = 25  # of adding the limits that the last program broke
_BROKEN = 1e-3  # m


@dataclass(frozen=True)
class HeadPrices:
    """By row and case: the price of a node's least head, and of a link's loss.

    `by_loading` sums the latter by loading. `capped` is the price of each row's cap.
    """

    at_node: Floats
    in_link: Floats
    by_loading: Floats
    capped: Floats


def head_prices(tree: Tree, meter: Meter) -> HeadPrices:
    """A limit is a node's least head in one case, counted from one of the caps above it."""
    program = _SplitPipes(tree)
    limits: list[tuple[int, int, int]] = []
    paths: list[list[int]] = []
    price, loss = np.zeros(0), program.losses(program.cheapest)
    for _ in range(_MOST_ROUNDS):
        meter.spend(timings.TREE_HEADS(len(tree), tree.low.size))
        if meter.exhausted or not (broken := _broken_limits(tree, loss)):
            break
        limits += broken
        paths += [_path(tree, row, anchor) for row, _, anchor in broken]
        if (solved := program.solve(limits, paths, meter)) is None:
            break
        price, loss = solved
    at_node, in_link = np.zeros(tree.low.shape), np.zeros(tree.low.shape)
    capped = np.zeros(len(tree))
    for (row, case, anchor), path, each in zip(limits, paths, price.tolist()):
        at_node[row, case] += each
        in_link[path, case] += each
        capped[anchor] += each
    by_loading = np.bincount(tree.loading.ravel(), in_link.ravel(), len(tree.loss))
    return HeadPrices(at_node, in_link, by_loading, capped)


def _path(tree: Tree, row: int, anchor: int) -> list[int]:
    path = []
    while row != anchor:
        path.append(row)
        row = int(tree.parent[row])
    return path


def _broken_limits(tree: Tree, loss: Floats) -> list[tuple[int, int, int]]:
    """The worst case of each node that lacks more head than any node below it."""
    head, anchor = tree.heads(loss)
    lack = tree.low - head
    worst, below = lack.max(axis=1), np.full(len(tree), _BROKEN)
    for row in range(len(tree) - 1, 0, -1):
        if not np.isfinite(tree.cap[row]):
            below[tree.parent[row]] = max(below[tree.parent[row]], below[row], worst[row])
    rows = np.flatnonzero(worst > below)
    cases = lack[rows].argmax(axis=1)
    return list(zip(rows.tolist(), cases.tolist(), anchor[rows, cases].tolist()))


class _SplitPipes:
    """The variables are each decision's shares of its options, then the losses that limits use."""

    def __init__(self, tree: Tree) -> None:
        self._tree, self._owner = tree, tree.row_of_loading
        own = np.where(tree.decision >= 0, tree.decision, -1 - np.arange(len(tree)))
        self._lot = np.unique(own, return_inverse=True)[1]
        cost = np.zeros((self._lot.max() + 1, tree.cost.shape[1]))
        np.add.at(cost, self._lot, tree.cost)
        self._open = np.isfinite(cost)
        self._cost = cost[self._open]
        self._column = np.cumsum(self._open).reshape(cost.shape) - 1
        self.cheapest = np.eye(cost.shape[1])[cost.argmin(axis=1)]

    def losses(self, shares: Floats) -> Floats:
        return (shares[self._lot[self._owner]] * self._tree.loss).sum(axis=1)

    def solve(
        self, limits: list[tuple[int, int, int]], paths: list[list[int]], meter: Meter
    ) -> tuple[Floats, Floats] | None:
        """The price of each limit, and the loss in each loading."""
        tree, shares = self._tree, len(self._cost)
        rows, cases, anchors = np.array(limits).T
        limit = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
        on_paths: Ints = np.array([row for path in paths for row in path], dtype=np.intp)
        used, place = np.unique(tree.loading[on_paths, cases[limit]], return_inverse=True)
        width = shares + len(used)
        spent = sparse.csr_matrix(
            (np.ones(len(limit)), (limit, shares + place)), (len(rows), width)
        )
        lots = self._lot[self._owner[used]]
        which, option = np.nonzero(self._open[lots])
        mixed = sparse.csr_matrix(
            (tree.loss[used[which], option], (which, self._column[lots[which], option])),
            (len(used), shares),
        )
        whole = sparse.csr_matrix((np.ones(shares), (np.nonzero(self._open)[0], np.arange(shares))))
        equal = sparse.bmat([[whole, None], [mixed, -sparse.identity(len(used))]], format="csr")
        meter.spend(timings.SPLIT_PIPES(equal.nnz + spent.nnz))
        spare = tree.cap[anchors] - tree.low[rows, cases]
        scale = max(float(self._cost.mean()), 1e-9)
        solution = minimize_with_equalities(
            np.concatenate([self._cost / scale, np.zeros(len(used))]),
            sparse.vstack([equal, spent], format="csr"),
            np.concatenate([np.ones(whole.shape[0]), np.zeros(len(used)), spare]),
            equal.shape[0],
            np.array([[0.0, np.inf]] * shares + [[-np.inf, np.inf]] * len(used)),
        )
        if solution is None:
            return None
        found = np.zeros(self._open.shape)
        found[self._open] = solution.x[:shares]
        return np.maximum(solution.prices[equal.shape[0] :], 0.0) * scale, self.losses(found)
