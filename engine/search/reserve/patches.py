"""Moves that resize a few neighbouring pipes together.

Uniformity rewards pipes of one size, so a pipe that changes alone nearly always loses. The network
is therefore cut at random into patches that share no node. A move changes any of one patch's pipes,
and its effect on the uniformity is exact, whatever is done in the other patches.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ... import timings
from ...arrays import Bools, Floats, Ints
from ..scoring.space import UNCHANGED
from .rating import Rater, Slopes

_NODES_PER_PATCH = (2.5, 14.0)  # the range of the mean, which is drawn anew for each cut
_MOST_SINGLES = 64  # moves of one decision alone, in a patch
_STEPS = (-2, -1, -1, -1, 0, 0, 1, 1, 1, 2)  # sizes up or down, as often as they are drawn
NO_PATCH = -1


@dataclass(frozen=True)
class Cut:
    """The patch of each node and decision. A decision that spans two has NO_PATCH."""

    of_node: Ints
    of_decision: Ints

    def some(self, decisions: int, rng: np.random.Generator) -> Cut:
        """Patches taken at random, with about so many decisions in all."""
        inside = np.flatnonzero(self.of_decision != NO_PATCH)
        turn = rng.permutation(len(self.of_node))[self.of_decision[inside]]
        of_decision = self.of_decision.copy()
        of_decision[inside[np.argsort(turn, kind="stable")[decisions:]]] = NO_PATCH
        return Cut(self.of_node, of_decision)


@dataclass(frozen=True)
class Steps:
    """Changes of one decision each, and what they add to the resilience through the heads."""

    decision: Ints
    option: Ints
    cost: Floats
    gain: Floats


@dataclass(frozen=True)
class PatchMoves:
    """`parts` has a row per move, which marks its steps. A patch may make only one move."""

    steps: Steps
    parts: sparse.csr_matrix
    patch: Ints
    cost: Floats
    gain: Floats

    def only(self, which: Ints | Bools) -> PatchMoves:
        chosen = self.parts[which], self.patch[which], self.cost[which], self.gain[which]
        return PatchMoves(self.steps, *chosen)

    def applied(self, design: Ints, sets: Bools) -> Ints:
        """The design after each row of `sets`."""
        designs = np.tile(design, (len(sets), 1))
        row, step = (sparse.csr_matrix(sets) @ self.parts).nonzero()
        designs[row, self.steps.decision[step]] = self.steps.option[step]
        return designs


class Patches:
    """`level` gives each decision's options their places among the catalog's diameters."""

    def __init__(self, rater: Rater, rng: np.random.Generator) -> None:
        self._rater, self._rng, self._meter = rater, rng, rater.search.meter
        self._space = space = rater.search.space
        network = space.problem.network
        self._nodes = len(network.nodes)
        pipes = np.flatnonzero(space.is_free & (space.options[space.decision] > 1))
        self._ends = network.start[pipes], network.end[pipes]
        self._decision = space.decision[pipes]
        self._first_node = np.zeros(len(space.options), dtype=np.intp)
        self._first_node[self._decision] = self._ends[0]
        diameters = np.array([size.diameter for size in space.problem.catalog] + [0.0])
        bought = space.rows != UNCHANGED
        self.level = np.searchsorted(np.unique(diameters[space.rows]), diameters[space.rows])
        # Buying nothing ranks just below the first option that is wider.
        wider = np.roll(self.level, -1, axis=1) - 1
        self.level = np.where(bought, self.level, np.maximum(wider, 0))

    def cut(self) -> Cut:
        rng, nodes = self._rng, self._nodes
        self._meter.spend(timings.PATCH_CUTTING(nodes))
        size = np.exp(rng.uniform(*np.log(_NODES_PER_PATCH)))
        seeds = rng.permutation(nodes)[: 1 + int(nodes / size)]
        lengths = 0.1 + rng.random(len(self._decision))
        graph = sparse.csr_matrix((lengths, self._ends), (nodes, nodes))
        seed = csgraph.dijkstra(graph, False, seeds, True, min_only=True)[2]
        # A part without a seed is one patch, and half of the groups draw their patches together.
        sizes = np.bincount(self._decision)
        joins = ((sizes > 1) & (rng.random(len(sizes)) < 0.5))[self._decision]
        joins |= seed[self._ends[0]] < 0
        seeded = np.flatnonzero(seed >= 0)
        first = self._first_node[self._decision]
        here = np.concatenate([seeded, *(end[joins] for end in self._ends)])
        there = np.concatenate([seed[seeded], first[joins], first[joins]])
        ties = sparse.csr_matrix((np.ones(len(here)), (here, there)), (nodes, nodes))
        of_node = csgraph.connected_components(ties, directed=False)[1]
        of_decision = np.where(self._space.options > 1, of_node[self._first_node], NO_PATCH)
        for end in self._ends:
            of_decision[self._decision[of_node[end] != of_node[first]]] = NO_PATCH
        return Cut(of_node, of_decision)

    def moves(self, design: Ints, slopes: Slopes, cut: Cut, steps: Steps, draws: int) -> PatchMoves:
        """Each step alone, and `draws` sets of steps in each patch."""
        rng, patches = self._rng, len(cut.of_node)
        decisions, column = np.unique(steps.decision, return_inverse=True)
        patch = cut.of_decision[decisions]
        # A trial holds a move of every patch: for each decision a step, or -1.
        turn = _turns(patch[column], rng)
        alone = np.flatnonzero(turn < _MOST_SINGLES)
        singles = np.full((turn[alone].max() + 1, len(decisions)), -1)
        singles[turn[alone], column[alone]] = alone
        trials = np.vstack([singles, self._drawn(design, steps, column, patch, draws)])
        self._meter.spend(timings.PATCH_DRAWING(trials.size))
        trial, place = np.nonzero(trials >= 0)
        step = trials[trial, place]
        designs = np.tile(design, (len(trials), 1))
        designs[trial, decisions[place]] = steps.option[step]
        change = (self._rater.uniformity(designs) - slopes.uniformity) * slopes.by_uniformity
        each = np.arange(patches)
        by_patch = sparse.csr_matrix((np.ones(patches), (cut.of_node, each)), (patches, patches))
        evenness = by_patch @ change

        names, move = np.unique(trial * patches + patch[place], return_inverse=True)
        keys = np.bincount(move, rng.integers(2**40, size=len(column))[step])
        distinct = np.unique(keys, return_index=True)[1]
        shape = len(names), len(column)
        parts = sparse.csr_matrix((np.ones(len(step)), (move, step)), shape)[distinct]
        trial, patch = np.divmod(names[distinct], patches)
        gain = parts @ steps.gain + evenness[patch, trial]
        return PatchMoves(steps, parts, patch, parts @ steps.cost, gain)

    def _drawn(self, design: Ints, steps: Steps, column: Ints, patch: Ints, draws: int) -> Ints:
        """Around one pipe of each patch, shift pipes alike, or level them, or scatter them."""
        rng = self._rng
        decisions = np.unique(steps.decision)
        level = self.level[decisions, design[decisions]]
        _, patch, sizes = np.unique(patch, return_inverse=True, return_counts=True)
        shape = draws, len(sizes)
        pick = np.cumsum(sizes) - sizes + rng.integers(sizes, size=shape)
        anchor = level[np.argsort(patch, kind="stable")[pick]][:, patch]
        shift, kind = rng.choice(_STEPS, shape)[:, patch], rng.integers(5, size=shape)[:, patch]
        reach = rng.uniform(0.2, 1.4, shape)[:, patch]
        scattered = rng.choice(_STEPS, anchor.shape)
        alike = level == anchor
        between = np.abs(level - anchor - shift) <= 1
        change = np.select(
            [kind == 0, kind == 1, kind == 2, kind == 3],
            [shift, shift * alike, anchor + shift - level, (anchor + shift - level) * between],
            scattered * (rng.random(anchor.shape) < 0.5),
        )
        change *= rng.random(anchor.shape) < reach
        table = self._step_table(design, steps, column)
        most = table.shape[1] // 2
        return table[np.arange(len(level)), np.clip(change, -most, most) + most]

    def _step_table(self, design: Ints, steps: Steps, column: Ints) -> Ints:
        """By decision and change of level, the step that makes it, or -1.

        Among the classes of one size, the present class comes first, then the stronger ones.
        """
        now, then = (steps.decision, design[steps.decision]), (steps.decision, steps.option)
        change, rating = self.level[then] - self.level[now], self._space.rating
        most = int(np.abs(change).max())
        order = np.lexsort((steps.cost, rating[then] != rating[now], rating[then] < rating[now]))
        cells, first = np.unique(
            (column * (2 * most + 1) + change + most)[order], return_index=True
        )
        table = np.full((column.max() + 1, 2 * most + 1), -1)
        table.flat[cells] = order[first]
        table[:, most] = -1
        return table


def _turns(names: Ints, rng: np.random.Generator) -> Ints:
    """Numbers the items of each name from 0, in a random order."""
    order = np.lexsort((rng.random(len(names)), names))
    turn = np.empty(len(names), dtype=np.intp)
    turn[order] = np.arange(len(names)) - np.searchsorted(names[order], names[order])
    return turn
