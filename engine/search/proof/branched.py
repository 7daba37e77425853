"""The cheapest design of a branched network, and the proof of it."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...model.cases import Kind
from ..discrete.reasons import smaller_options
from ..result import SAME_COST
from ..scoring.search_state import SearchState
from ..scoring.space import GENE
from .head_prices import head_prices
from .sweep import Sweep
from .tolerance import admit
from .tree import Tree, tree_of

_FRONT_SIZES = (64, 1024, 8192, 100_000)  # ways kept in each front, sweep by sweep


def size_branches(search: SearchState) -> float | None:
    """Submits the designs that it finds, and returns a cost that no feasible design is below.

    That is inf if there is none, and None if the network is not branched. Narrow sweeps find a
    good design, whose cost prunes the wider ones, until one drops no way or the work is spent.
    """
    if (tree := tree_of(search)) is None:
        return None
    if not np.isfinite(tree.cost).any(axis=1).all():
        return math.inf
    prices = head_prices(tree, search.meter)
    heeded = _with_all_fires(search, tree, prices.at_node.any(axis=0))
    bound, ceiling, sizes = 0.0, math.inf, list(_FRONT_SIZES)
    while sizes and bound < ceiling * (1 - SAME_COST):
        swept = Sweep(tree, prices, search.meter, heeded, sizes[0], ceiling).run()
        bound = max(bound, swept.bound)
        if swept.design is not None:
            design = np.zeros(len(search.space.options), dtype=GENE)
            design[list(swept.design)] = list(swept.design.values())
            if (broken := _broken_cases(tree, design) & ~heeded).any():
                heeded = _with_all_fires(search, tree, heeded | broken)
                continue
            ceiling = swept.cost
            admit(search, design)
        if search.meter.exhausted:
            break
        del sizes[0]
    if not (best := search.incumbent.confirmed).violation:
        # The reason for each size is sought in the active cases.
        governing = tree.cases[_governing_cases(search, tree, best.design)]
        search.incumbent.activate(np.intersect1d(governing, search.active.idle))
    return bound


def _with_all_fires(search: SearchState, tree: Tree, heeded: Bools) -> Bools:
    """Fires of one flow share their fronts, so many are no more work than a few."""
    fires = np.isin(tree.cases, search.active.rules.cases.of_kind(Kind.FIRE))
    return heeded | (fires & heeded[fires].any())


def _losses(tree: Tree, design: Ints) -> Floats:
    option = np.where(tree.decision >= 0, design[tree.decision], 0)[tree.row_of_loading]
    return tree.loss[np.arange(len(option)), option]


def _broken_cases(tree: Tree, design: Ints) -> Bools:
    return (tree.heads(_losses(tree, design))[0] < tree.low).any(axis=0)


def _governing_cases(search: SearchState, tree: Tree, design: Ints) -> list[int]:
    """A few cases, of which one fails whenever one pipe is made a size smaller."""
    decisions, options = smaller_options(search, design)
    smaller = design.copy()
    smaller[decisions] = options
    loss, smaller_loss = _losses(tree, design)[tree.loading], _losses(tree, smaller)[tree.loading]
    head, need = tree.heads(_losses(tree, design))[0], tree.low.copy()
    for row in range(len(tree) - 1, 0, -1):
        need[tree.parent[row]] = np.maximum(need[tree.parent[row]], need[row] + loss[row])
    rows = np.flatnonzero(np.isin(tree.decision, decisions))
    fails = (head[tree.parent] - smaller_loss < need)[rows]
    too_fast = np.isinf(tree.cost[rows, smaller[tree.decision[rows]]])
    heaviest = tree.loading[rows] == tree.loading[rows].max(axis=1, keepdims=True)
    fails |= heaviest & (too_fast & ~fails.any(axis=1))[:, None]
    chosen = []
    while fails.any():
        chosen.append(int(fails.sum(axis=0).argmax()))
        fails = fails[~fails[:, chosen[-1]]]
    return chosen
