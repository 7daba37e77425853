"""Solves many weighted Laplacians of one graph at once.

Nodes are removed by star-mesh transforms, a whole independent set per step, so that each step
is a few array operations across the batch. Nothing is subtracted, which keeps closed and wide
open links apart although their conductances differ by fourteen orders. What remains of a large
mesh is factorised a column at a time.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from .products import Multiplier, multiplier
from .remainder import Remainder

_LARGE_MESH = 800  # nodes; a smaller mesh is eliminated to its last node
_MAX_DEGREE = 40  # of a node that is eliminated
_MAX_DEGREE_IN_LARGE_MESH = 12
_FEWEST_STARS = 25  # that make another step worth its overhead, in a large mesh

_Star = tuple[int, list[int]]


def _summing(rows: list[list[int]], width: int) -> Multiplier:
    pointers = np.cumsum([0, *map(len, rows)])
    columns = np.array([column for row in rows for column in row], dtype=np.int32)
    ones = np.ones(len(columns))
    return multiplier(sparse.csr_matrix((ones, columns, pointers), (len(rows), width)))


@dataclass(frozen=True)
class _Level:
    """Nodes removed together. An arm joins such a node to a neighbour or to ground."""

    nodes: Ints
    arm_owner: Ints
    arm_neighbour: Ints
    gather: Multiplier  # conductance pool -> arms, then pivots
    collect: Multiplier  # message pool -> right-hand sides
    sum_arms: Multiplier
    first: Ints
    second: Ints
    products: slice
    messages: slice


class Elimination:
    """The removal order for links `start`-`end`. Nodes that are `fixed` are ground."""

    def __init__(self, start: Ints, end: Ints, fixed: Bools) -> None:
        self.ground = ground = len(fixed)
        node = np.where(fixed, ground, np.arange(ground))
        # Every conductance is a sum of pool rows: links, then fill-in products.
        self._terms: dict[tuple[int, int], list[int]] = defaultdict(list)
        self._neighbours: dict[int, set[int]] = {v: set() for v in np.flatnonzero(~fixed).tolist()}
        for link, (a, b) in enumerate(zip(node[start].tolist(), node[end].tolist())):
            self._join(a, b, link)
        self._inbox = {v: [v] for v in self._neighbours}
        self.links = self.pool_size = len(start)
        self.message_size = ground
        self.levels: list[_Level] = []
        while stars := self._independent_stars():
            self.levels.append(self._remove(stars))
        self._prepare_remainder()
        del self._terms, self._neighbours, self._inbox

    def _join(self, a: int, b: int, row: int) -> None:
        if a == b:
            return
        self._terms[min(a, b), max(a, b)].append(row)
        if a != self.ground:
            self._neighbours[a].add(b)
        if b != self.ground:
            self._neighbours[b].add(a)

    def _independent_stars(self) -> list[_Star]:
        neighbours = self._neighbours
        order = sorted(neighbours, key=lambda v: len(neighbours[v]))
        if not order:
            return []
        large = self.ground > _LARGE_MESH
        most = min(_MAX_DEGREE, len(neighbours[order[0]]) + 2)
        if large:
            median = len(neighbours[order[len(order) // 2]])
            most = min(_MAX_DEGREE_IN_LARGE_MESH, max(most, median))
        stars, blocked = [], set()
        for v in order:
            if len(neighbours[v]) > most:
                break
            if v not in blocked:
                stars.append((v, sorted(neighbours[v])))
                blocked |= neighbours[v]
        worthwhile = not large or len(stars) >= max(len(order) / 50, _FEWEST_STARS)
        return stars if worthwhile else []

    def _remove(self, stars: list[_Star]) -> _Level:
        arms: list[list[int]] = []
        pairs: list[tuple[int, int]] = []
        pivots, own_arms, inboxes, owner, neighbour = [], [], [], [], []
        pool_start, message_start = self.pool_size, self.message_size
        for position, (v, around) in enumerate(stars):
            mine = range(len(arms), len(arms) + len(around))
            terms = [self._terms.pop((min(v, u), max(v, u))) for u in around]
            arms += terms
            pivots.append([row for rows in terms for row in rows])
            own_arms.append(list(mine))
            inboxes.append(self._inbox.pop(v))
            owner += [position] * len(around)
            neighbour += around
            del self._neighbours[v]
            for arm, u in zip(mine, around):
                if u != self.ground:
                    self._neighbours[u].discard(v)
                    self._inbox[u].append(message_start + arm)
            for a, b in combinations(mine, 2):
                self._join(neighbour[a], neighbour[b], pool_start + len(pairs))
                pairs.append((a, b))
        self.pool_size += len(pairs)
        self.message_size += len(arms)
        first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T.copy()
        return _Level(
            nodes=np.array([v for v, _ in stars]),
            arm_owner=np.array(owner, dtype=np.intp),
            arm_neighbour=np.array(neighbour, dtype=np.intp),
            gather=_summing(arms + pivots, pool_start),
            collect=_summing(inboxes, message_start),
            sum_arms=_summing(own_arms, len(arms)),
            first=first,
            second=second,
            products=slice(pool_start, self.pool_size),
            messages=slice(message_start, self.message_size),
        )

    def _prepare_remainder(self) -> None:
        rest = sorted(self._neighbours)
        self.rest = np.array(rest, dtype=np.intp)
        position = {v: index for index, v in enumerate(rest)}
        entries, rows, pointers = [], [], [0]
        for v in rest:
            terms = {u: self._terms[min(v, u), max(v, u)] for u in self._neighbours[v]}
            terms[v] = [row for group in terms.values() for row in group]
            for u in sorted(terms.keys() - {self.ground}):
                entries.append(terms[u])
                rows.append(position[u])
            pointers.append(len(rows))
        pattern = np.array(rows, dtype=np.int32), np.array(pointers, dtype=np.int32)
        self.remainder = Remainder(*pattern) if rest else None
        diagonal = np.repeat(np.arange(len(rest)), np.diff(pointers)) == pattern[0]
        self.rest_sign = np.where(diagonal, 1.0, -1.0)[:, None]
        self.rest_gather = _summing(entries, self.pool_size)
        self.rest_collect = _summing([self._inbox[v] for v in rest], self.message_size)


class Factors:
    """The factorised Laplacians of one column of link conductances each."""

    def __init__(self, order: Elimination, conductance: Floats) -> None:
        self._order = order
        pool = np.empty((order.pool_size, conductance.shape[1]))
        pool[: order.links] = conductance
        self._steps = []
        for level in order.levels:
            values = level.gather(pool[: level.products.start])
            arms, inverse = values[: len(level.arm_owner)], 1 / values[len(level.arm_owner) :]
            weights = arms * inverse.take(level.arm_owner, axis=0)
            np.multiply(
                weights.take(level.first, axis=0),
                arms.take(level.second, axis=0),
                out=pool[level.products],
            )
            self._steps.append((level, weights, inverse))
        self._rest = []
        if order.remainder:
            entries = order.rest_gather(pool) * order.rest_sign
            self._rest = [order.remainder.inverse(column) for column in entries.T]

    def solve(self, inflow: Floats) -> Floats:
        """The heads that `inflow` raises at each node; 0 at fixed nodes.

        A single Laplacian takes any number of columns.
        """
        order = self._order
        pool = np.empty((order.message_size, inflow.shape[1]))
        pool[: order.ground] = inflow
        head = np.zeros((order.ground + 1, inflow.shape[1]))
        own = []
        for level, weights, inverse in self._steps:
            total = level.collect(pool[: level.messages.start])
            np.multiply(weights, total.take(level.arm_owner, axis=0), out=pool[level.messages])
            own.append(total * inverse)
        if self._rest:
            totals = order.rest_collect(pool)
            if len(self._rest) == 1:
                head[order.rest] = self._rest[0](totals)
            else:
                for column, inverse_of in enumerate(self._rest):
                    head[order.rest, column] = inverse_of(totals[:, column])
        for (level, weights, _), part in zip(reversed(self._steps), reversed(own)):
            part += level.sum_arms(weights * head.take(level.arm_neighbour, axis=0))
            head[level.nodes] = part
        return head[:-1]
