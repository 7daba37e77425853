"""The options of an existing network, where a pipe may be replaced or twinned."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...hydraulics.options import OptionTable
from ...hydraulics.state import WorkHook
from ...model.design import Design
from ...model.elements import Action
from ...model.problem import Problem
from ..scoring.narrowing import never_narrowed
from ..scoring.pruning import pruned_space
from ..scoring.space import GENE, UNCHANGED, DesignSpace

_TABLES = ("diameter", "roughness", "twin_diameter", "twin_roughness", "pressure_class")


def with_action(problem: Problem, pipes: Collection[int], action: Action) -> Problem:
    network, chosen = problem.network, set(pipes)
    changed = (replace(p, action=action) if k in chosen else p for k, p in enumerate(network.pipes))
    return replace(problem, network=replace(network, pipes=tuple(changed)))


class UpgradeSpace(DesignSpace):
    """The options of `problem`, and those in which its `twinnable` pipes are twinned instead.

    `variants` are those two spaces. `today` is the design that buys nothing. No replacement is
    narrower than its pipe.
    """

    def __init__(self, problem: Problem, twinnable: Collection[int], on_work: WorkHook) -> None:
        super().__init__(problem)
        twinned = with_action(problem, twinnable, Action.PARALLEL)
        self.variants = [pruned_space(never_narrowed(p), on_work) for p in (problem, twinned)]
        first, second = self.variants
        has_both = np.isin(np.arange(len(first.options)), self.decision[list(twinnable)])
        exists = [np.arange(s.rows.shape[1]) < s.options[:, None] for s in self.variants]
        offered = np.hstack([exists[0], exists[1] & has_both[:, None] & (second.rows != UNCHANGED)])
        tables = [np.hstack([getattr(s.table, name) for s in self.variants]) for name in _TABLES]
        table, cost = OptionTable(problem.network, *tables), np.hstack([first.cost, second.cost])
        loss, _ = table.law.loss(table.area.mean(axis=1, keepdims=True))
        order = np.lexsort((cost, -(self.members @ loss), ~offered), axis=1)

        self.options = offered.sum(axis=1)
        padded = np.minimum(np.arange(self.options.max()), self.options[:, None] - 1)
        self._column = column = np.take_along_axis(order, padded, 1)
        self.rows = np.take_along_axis(np.hstack([first.rows, second.rows]), column, 1)
        self.cost, self.rating = np.take_along_axis(cost, column, 1), self._rating[self.rows]
        self.table = OptionTable(
            problem.network, *(np.take_along_axis(t, column[self.decision], 1) for t in tables)
        )
        self._first_cost = np.arange(len(self.options)) * self.cost.shape[1]
        self.widest = self.options - 1
        self.exists = np.arange(self.options.max()) < self.options[:, None]
        self.today = (self.rows == UNCHANGED).argmax(axis=1).astype(GENE)

    def design(self, options: Ints) -> Design:
        first, second = self.variants
        column, width = self._column[np.arange(len(options)), options], first.rows.shape[1]
        is_second = column >= width
        pairs = zip(
            first.design(np.where(is_second, 0, column)).choices,
            second.design(np.where(is_second, column - width, 0)).choices,
        )
        return Design(tuple(pair[k] for pair, k in zip(pairs, is_second[self.decision].tolist())))

    def options_of(self, design: Design) -> Ints:
        """The inverse of `design`."""
        options = self.today.copy()
        for pipe, choice in enumerate(design.choices):
            if choice.size:
                decision, row = self.decision[pipe], self.problem.catalog.index(choice.size)
                alike = self.table.twin_diameter[pipe] == choice.twin_diameter
                # Only one of a group's pipes may tell its two variants apart.
                found = np.flatnonzero(alike & (self.rows[decision] == row))
                if len(found) and options[decision] not in found:
                    options[decision] = found[0]
        return options
