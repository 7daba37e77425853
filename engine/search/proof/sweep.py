"""Dynamic programming from the leaves of a branched network to its source.

Each branch has a front: its ways of being sized that no other beats in cost and in the head
needed at its top. docs/proofs.md derives the pruning.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ..meter import Meter
from ..result import SAME_COST
from .head_prices import HeadPrices
from .pareto import no_needier, staircase_pairs, telling_columns, undominated
from .tolerance import SLACK
from .tree import VALVE_PLAY, Tree

_TAPER_PLAY = SLACK / 100  # m: the margin of a taper is in centimetres


@dataclass(frozen=True)
class Lineage:
    """For each way, the way that it takes in each of `parts`, and its option for `decision`."""

    parts: tuple[tuple[Lineage, Ints], ...] = ()
    decision: int = -1
    option: Ints | None = None


@dataclass(frozen=True)
class Front:
    """Ways to size a branch. In each case, a way needs the head in that case's `column` of `need`.

    The pipe above must have at least its `width`. For each group that also has pipes elsewhere,
    `groups` holds each way's option and `seen` counts the pipes. `price` runs by case, and `value`
    is the cost plus the priced needs.
    """

    cost: Floats
    need: Floats
    width: Floats
    groups: dict[int, Ints]
    seen: dict[int, int]
    column: Ints
    price: Floats
    value: Floats
    lineage: Lineage


@dataclass(frozen=True)
class Swept:
    """No design costs less than `bound`. `design` is the cheapest found below the ceiling."""

    bound: float
    design: dict[int, int] | None = None
    cost: float = math.inf


class _NoWayLeftError(Exception):
    pass


class Sweep:
    """Keeps `most` ways in each front, heeds the cases in `heeded`, and prunes at `ceiling`."""

    def __init__(
        self, tree: Tree, prices: HeadPrices, meter: Meter, heeded: Bools, most: int, ceiling: float
    ) -> None:
        self._tree, self._prices, self._meter, self._most = tree, prices, meter, most
        self._low = np.where(heeded, tree.low, -np.inf)
        self._ceiling = ceiling
        self._members = np.bincount(tree.decision[tree.decision >= 0])
        owner = tree.row_of_loading
        priced = np.zeros(tree.cost.shape)
        np.add.at(priced, owner, prices.by_loading[:, None] * tree.loss)
        # A group's pipes share its cost so that all of them prefer the same option.
        whole = tree.cost + priced
        free = tree.decision >= 0
        by_decision = np.zeros((len(self._members), whole.shape[1]))
        np.add.at(by_decision, tree.decision[free], whole[free])
        whole[free] = (by_decision / np.maximum(self._members, 1)[:, None])[tree.decision[free]]
        self._cost = whole - priced
        self._link_term = whole.min(axis=1) - prices.capped * np.where(prices.capped, tree.cap, 0)
        self._node_term = (prices.at_node * np.where(prices.at_node, tree.low, 0)).sum(axis=1)
        self._bound = float(self._link_term.sum() + self._node_term.sum())
        self._least_dropped = math.inf
        least_loss = np.where(np.isfinite(whole)[owner], tree.loss, np.inf).min(axis=1)
        self._highest = tree.heads(np.nan_to_num(least_loss, posinf=0.0))[0]
        # Cases with the same flows all the way from the source share a route, and so a head.
        self._route = np.zeros(tree.low.shape, dtype=np.intp)
        for row, parent in enumerate(tree.parent.tolist()[1:], 1):
            self._route[row] = _pairs(self._route[parent], tree.loading[row])[1]
        meter.spend(timings.TREE_HEADS(3 * len(tree), 6 * tree.low.size))

    def run(self) -> Swept:
        """Small branches go first: what each adds to the bound prunes the larger ones."""
        tree = self._tree
        if math.isinf(self._bound):
            return Swept(math.inf)
        size = np.ones(len(tree), dtype=int)
        for row in range(len(tree) - 1, 0, -1):
            size[tree.parent[row]] += size[row]
        below: list[list[Front]] = [[] for _ in size]
        try:
            for row in np.argsort(size, kind="stable").tolist():
                if self._meter.exhausted:
                    return Swept(min(self._bound, self._least_dropped, self._ceiling))
                front = self._node(row)
                for branch in sorted(below[row], key=lambda other: len(other.cost)):
                    front = self._joined(front, branch, row)
                below[row] = []
                if row:
                    below[tree.parent[row]].append(self._laid(front, row))
        except _NoWayLeftError:
            return Swept(min(self._least_dropped, self._ceiling))
        best = int(front.cost.argmin())
        cost = float(front.cost[best])
        return Swept(min(cost, self._least_dropped), _traced(front.lineage, best), cost)

    def _node(self, row: int) -> Front:
        route, price = self._route[row], self._prices.at_node[row]
        highest = np.full(route.max() + 1, -np.inf)
        np.maximum.at(highest, route, self._low[row])
        need, column = np.unique(highest, return_inverse=True)
        need, column, none = need[None], column[route], np.zeros(1)
        value = _priced(need, column, price)
        self._bound += float(value[0]) - self._node_term[row]
        return Front(none, need, none, {}, {}, column, price, value, Lineage())

    def _laid(self, front: Front, row: int) -> Front:
        """The front above the link of `row`, from the one below it."""
        tree, decision = self._tree, int(self._tree.decision[row])
        highest = np.full(front.need.shape[1], np.inf)
        np.minimum.at(highest, front.column, self._highest[row])
        fits = (front.need <= highest).all(axis=1)[:, None] & np.isfinite(self._cost[row])
        fits &= tree.diameter[row] >= front.width[:, None] - _TAPER_PLAY
        if decision in front.groups:
            fits &= front.groups[decision][:, None] == np.arange(fits.shape[1])
        way, option = np.nonzero(fits)
        need, parent = front.need[way], int(tree.parent[row])
        if not parent:
            need = np.full(need.shape, -np.inf)
        elif np.isfinite(tree.cap[row]):
            need = np.minimum(need + VALVE_PLAY, tree.cap[row])
        cases, column = _pairs(front.column, tree.loading[row])
        need = need[:, front.column[cases]] + tree.loss[tree.loading[row, cases]].T[option]
        need, column = _by_route(need, column, self._route[parent])
        groups, seen = {group: each[way] for group, each in front.groups.items()}, dict(front.seen)
        if decision >= 0:
            groups[decision], seen[decision] = option, seen.get(decision, 0) + 1
        cost, price = front.cost[way] + self._cost[row, option], self._prices.in_link[row]
        laid = Front(
            cost,
            need,
            tree.diameter[row, option] * tree.tapers[row],
            groups,
            seen,
            column,
            price,
            cost + _priced(need, column, price),
            Lineage(((front.lineage, way),), decision, option),
        )
        return self._thinned(laid, self._bound - front.value[0] - self._link_term[row], parent)

    def _joined(self, first: Front, second: Front, row: int) -> Front:
        """Two fronts that hang from the node of `row`, as one."""
        cases, column = _pairs(first.column, second.column)
        first = replace(first, need=first.need[:, first.column[cases]])
        second = replace(second, need=second.need[:, second.column[cases]])
        rest = self._bound - first.value[0] - second.value[0]
        a, b = self._promising_pairs(first, second, rest)
        need, cost = np.maximum(first.need[a], second.need[b]), first.cost[a] + second.cost[b]
        groups = {group: each[a] for group, each in first.groups.items()}
        groups |= {group: each[b] for group, each in second.groups.items()}
        price = first.price + second.price
        joined = Front(
            cost,
            need,
            np.maximum(first.width[a], second.width[b]),
            groups,
            {group: first.seen.get(group, 0) + second.seen.get(group, 0) for group in groups},
            column,
            price,
            cost + _priced(need, column, price),
            Lineage(((first.lineage, a), (second.lineage, b))),
        )
        return self._thinned(joined, rest, row)

    def _promising_pairs(self, first: Front, second: Front, rest: float) -> tuple[Ints, Ints]:
        """Of the partners that add nothing to a way's needs, only the cheapest can pay."""
        count = len(first.cost)
        if count == 1 and not first.groups:
            return np.zeros(len(second.cost), dtype=np.intp), np.arange(len(second.cost))
        needs = np.vstack([np.column_stack([f.need, f.width]) for f in (first, second)])
        needs = telling_columns(needs)
        ours, theirs = needs[:count], needs[count:]
        if needs.shape[1] == 1 and not first.groups and not second.groups:
            a, b = (undominated(f.cost, n, f.value, len(n), self._meter.spend)
                    for f, n in ((first, ours), (second, theirs)))  # fmt: skip
            i, j = staircase_pairs(ours[a, 0], theirs[b, 0])
            return a[i], b[j]
        self._meter.spend(timings.DOMINANCE(count * len(theirs) * (2 * needs.shape[1] + 30)))
        shared = first.groups.keys() & second.groups.keys()
        useful = second.value <= (self._ceiling - rest - first.value)[:, None]
        for group in shared:
            useful &= first.groups[group][:, None] == second.groups[group]
        agreed = useful.copy()
        if len(second.groups) == len(shared):
            useful &= _up_to_cheapest(agreed & no_needier(theirs, ours), second.cost)
        if len(first.groups) == len(shared):
            useful &= _up_to_cheapest(agreed.T & no_needier(ours, theirs), first.cost).T
        return np.nonzero(useful)

    def _thinned(self, front: Front, rest: float, row: int) -> Front:
        """Without the ways that cannot win. `rest` bounds what the other rows add to a value."""
        self._meter.spend(timings.BRANCH(len(front.column), front.need.size))
        hopeful = np.flatnonzero(rest + front.value <= self._ceiling * (1 - SAME_COST / 2))
        if not len(hopeful):
            raise _NoWayLeftError
        need, column = self._without_implied(front.need[hopeful], front.column, front.price, row)
        seen = {group: n for group, n in front.seen.items() if n < self._members[group]}
        tags = [sign * front.groups[group][hopeful] for group in seen for sign in (1, -1)]
        needs = np.column_stack([need, front.width[hopeful], *tags])
        cost, value = front.cost[hopeful], front.value[hopeful]
        kept = undominated(cost, needs, value, self._most + 1, self._meter.spend)
        if len(kept) > self._most:
            self._least_dropped = min(self._least_dropped, rest + float(value[kept[self._most]]))
            kept = kept[: self._most]
        self._bound, ways, was = rest + float(value[kept[0]]), hopeful[kept], front.lineage
        return Front(
            cost[kept],
            need[kept],
            front.width[ways],
            {group: front.groups[group][ways] for group in seen},
            seen,
            column,
            front.price,
            value[kept],
            Lineage(
                tuple((part, way[ways].astype(np.int32)) for part, way in was.parts),
                was.decision,
                None if was.option is None else was.option[ways].astype(np.int16),
            ),
        )

    def _without_implied(
        self, need: Floats, column: Ints, price: Floats, row: int
    ) -> tuple[Floats, Ints]:
        """Forgets a need that is met whenever that of a case with more flow all the way is."""
        if need.shape[1] == 1:
            return need, column
        path = [row]
        while path[-1]:
            path.append(int(self._tree.parent[path[-1]]))
        _, cases, route = np.unique(self._route[row], return_index=True, return_inverse=True)
        flows = self._tree.loading[np.ix_(path, cases)]
        heaviest = int(flows.sum(axis=0).argmax())
        lighter = (flows <= flows[:, [heaviest]]).all(axis=0)
        lighter[heaviest] = False
        covered = (need <= need[:, [column[cases[heaviest]]]]).all(axis=0)
        implied = lighter & covered[column[cases]] & (np.bincount(route, price) == 0)
        used, column = np.unique(np.where(implied[route], -1, column), return_inverse=True)
        return np.where(used < 0, -np.inf, need[:, used]), column


def _pairs(first: Ints, second: Ints) -> tuple[Ints, Ints]:
    """One case for each distinct pair of labels, and the number of each case's pair."""
    if len(first) == 1:
        return 0 * first, 0 * first
    key = first * (int(second.max()) + 1) + second
    return np.unique(key, return_index=True, return_inverse=True)[1:]


def _by_route(need: Floats, column: Ints, route: Ints) -> tuple[Floats, Ints]:
    """Cases of one route get one column: the highest of their needs."""
    if len(column) == 1:
        return need, column
    cases = _pairs(route, column)[0]
    columns: list[list[int]] = [[] for _ in range(route.max() + 1)]
    for each, own in zip(route[cases].tolist(), column[cases].tolist()):
        columns[each].append(own)
    numbers: dict[tuple[int, ...], int] = {}
    number = np.array([numbers.setdefault(tuple(own), len(numbers)) for own in columns])
    return np.column_stack([need[:, own].max(axis=1) for own in numbers]), number[route]


def _priced(need: Floats, column: Ints, price: Floats) -> Floats:
    by_column = np.bincount(column, price, need.shape[1])
    return need[:, by_column > 0] @ by_column[by_column > 0]


def _up_to_cheapest(free: Bools, cost: Floats) -> Bools:
    """In each row, the columns that cost no more than the cheapest `free` one."""
    rank = np.argsort(np.argsort(cost, kind="stable")).astype(np.int32)
    return rank <= np.where(free, rank, len(rank)).min(axis=1, keepdims=True)


def _traced(lineage: Lineage, way: int) -> dict[int, int]:
    design, pending = {}, [(lineage, way)]
    while pending:
        lineage, way = pending.pop()
        if lineage.option is not None and lineage.decision >= 0:
            design[lineage.decision] = int(lineage.option[way])
        pending += [(part, int(ways[way])) for part, ways in lineage.parts]
    return design
