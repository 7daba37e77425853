"""A problem as decisions, each with a row of options that runs from narrow to wide."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...arrays import Bools, Floats, Ints
from ...assessment.rules import Rules
from ...hydraulics.options import OptionTable
from ...model.branches import feeders
from ...model.design import Design, bought, unchanged
from ...model.elements import Action
from ...model.offers import Offers
from ...model.problem import Problem

UNCHANGED = -1  # the catalog row of an option that buys nothing
GENE = np.int16


class DesignSpace:
    """A design is one option per decision. A decision is a pipe, or a group of pipes.

    `needed_class` is the pressure that each pipe must at least be rated for.
    """

    def __init__(self, problem: Problem, needed_class: Floats | None = None) -> None:
        self.problem = problem
        network, catalog = problem.network, problem.catalog
        offers = Offers(problem)
        self.is_free = offers.decision >= 0
        # Kept pipes repeat their one option in every column, so any decision serves them.
        self.decision = np.maximum(offers.decision, 0)
        free = np.flatnonzero(self.is_free)
        self.members = sparse.csr_matrix(
            (np.ones(len(free)), (self.decision[free], free)),
            shape=(len(offers.allowed), len(network.pipes)),
        )
        self._rating = np.array([size.pressure_class or np.inf for size in catalog] + [np.inf])
        allowed = np.column_stack([offers.allowed, offers.may_stay])
        if needed_class is not None:
            allowed = self._strong_enough(allowed, needed_class)
        self.options = allowed.sum(axis=1)

        rows = np.where(allowed, [*range(len(catalog)), UNCHANGED], allowed.argmax(axis=1)[:, None])
        rows[rows == len(catalog)] = UNCHANGED
        price = np.array([size.cost for size in catalog] + [0.0])
        table = self._table(rows)
        loss, _ = table.law.loss(table.area.mean(axis=1, keepdims=True))
        order = np.lexsort((price[rows], -(self.members @ loss), ~allowed), axis=1)
        padded = np.minimum(np.arange(self.options.max()), self.options[:, None] - 1)
        self.rows = np.take_along_axis(rows, np.take_along_axis(order, padded, 1), 1)
        self.table, self.rating = self._table(self.rows), self._rating[self.rows]
        weight = network.length * [pipe.cost_factor for pipe in network.pipes]
        self.cost = (self.members @ weight)[:, None] * price[self.rows]
        self._first_cost = np.arange(len(self.options)) * self.cost.shape[1]
        self.narrowest, self.widest = 0 * self.options, self.options - 1

    def strict_rules(self) -> Rules:
        """The problem's limits for these options, with no concession."""
        feeder = self._sized_feeders() if self.problem.telescopic else None
        return Rules(self.problem, self.table, self.table.diameter.min(axis=1), feeder)

    def _strong_enough(self, allowed: Bools, needed: Floats) -> Bools:
        worst = np.zeros(len(allowed))
        np.maximum.at(worst, self.decision[self.is_free], needed[self.is_free])
        strongest = np.where(allowed, self._rating, 0.0)[:, :-1].max(axis=1)
        return allowed & (self._rating >= np.minimum(worst, strongest)[:, None])

    def _table(self, decision_rows: Ints) -> OptionTable:
        network, catalog = self.problem.network, self.problem.catalog
        rows = np.where(self.is_free[:, None], decision_rows[self.decision], UNCHANGED)
        old = np.array([[p.diameter or 1.0, network.roughness_of(p)] for p in network.pipes])
        new = np.array([[s.diameter, s.roughness] for s in catalog] + [[0.0, None]], dtype=float)
        diameter, roughness = new[rows, 0], new[rows, 1]
        roughness = np.where(np.isnan(roughness), old[:, 1:], roughness)
        twinned = np.array([[pipe.action is Action.PARALLEL] for pipe in network.pipes])
        stays = twinned | (rows == UNCHANGED)
        return OptionTable(
            network,
            np.where(stays, old[:, :1], diameter),
            np.where(stays, old[:, 1:], roughness),
            np.where(twinned, diameter, 0.0),
            roughness,
            self._rating[rows],
        )

    def _sized_feeders(self) -> Ints:
        network = self.problem.network
        feeder = feeders(network)
        sized = np.array([pipe.action is Action.SIZE for pipe in network.pipes])
        return np.where(sized & sized[feeder], feeder, -1)

    def picks(self, designs: Ints) -> Ints:
        """Designs in rows become picks in columns."""
        return designs.T.take(self.decision, axis=0) + self.table.first_pick[:, None]

    def cost_of(self, designs: Ints) -> Floats:
        return self.cost.take(designs + self._first_cost).sum(axis=-1)

    def design(self, options: Ints) -> Design:
        network, catalog = self.problem.network, self.problem.catalog
        rows = np.where(self.is_free, self.rows[self.decision, options[self.decision]], UNCHANGED)
        return Design(
            tuple(
                unchanged(network, pipe)
                if row == UNCHANGED
                else bought(network, pipe, catalog[row])
                for pipe, row in zip(network.pipes, rows.tolist())
            )
        )
