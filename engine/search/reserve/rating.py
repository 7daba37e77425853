"""Rates designs by resilience, and forecasts what a change of size would add to it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ... import timings
from ...arrays import Floats, Ints
from ...assessment.resilience import Powers, Resilience
from ...hydraulics.sensitivity import Sensitivity, resistance_gradient
from ...hydraulics.state import State, chunks
from ..scoring.evaluator import Counts
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState

_WORST = -1e9  # the resilience of a design that has none


@dataclass(frozen=True)
class Rated:
    """`violation` is that in the active cases."""

    design: Ints
    cost: float
    violation: float
    resilience: float

    def rank(self, budget: float) -> tuple[float, float, float, float]:
        """Lower is better. Of two designs that are as resilient, the cheaper is."""
        return max(self.cost - budget, 0.0), self.violation, -round(self.resilience, 7), self.cost


@dataclass(frozen=True)
class Batch:
    """Designs that were solved together. `base` is their state in the base case."""

    cost: Floats
    violation: Floats
    resilience: Floats
    base: State
    powers: Powers


class Rater:
    """The base case is the first active case, so its columns come first in every solve."""

    def __init__(self, search: SearchState) -> None:
        self.search, self._space = search, search.space
        self.resilience = Resilience(search.space.problem)

    def uniformity(self, designs: Ints) -> Floats:
        """By node and design."""
        picks, table = self._space.picks(designs), self._space.table
        self.search.meter.spend(timings.UNIFORMITY(picks.size))
        return self.resilience.uniformity(
            table.diameter.take(picks), table.twin_diameter.take(picks)
        )

    def solve(self, designs: Ints, cold: bool = False) -> Batch:
        search = self.search
        solved = search.evaluator.solve(designs, cold)
        base = solved.state.columns(slice(len(designs)))
        search.meter.spend(timings.POWERS(base.head.size))
        with np.errstate(invalid="ignore", over="ignore"):
            powers = self.resilience.powers(base.head, base.flow)
            index = np.nan_to_num(powers.index(self.uniformity(designs)), nan=_WORST)
        violation = solved.violation.sum(axis=0)
        search.evaluator.counts.add(Counts(len(designs), int((violation == 0).sum()), len(designs)))
        return Batch(self._space.cost_of(designs), violation, index, base, powers)

    def rate(self, designs: Ints, cold: bool = False) -> list[Rated]:
        rated: list[Rated] = []
        for part in chunks(len(designs), len(self.search.nodal.start) * len(self.search.active)):
            batch = self.solve(designs[part], cold)
            figures = batch.cost, batch.violation, batch.resilience
            rated += map(Rated, designs[part], *(values.tolist() for values in figures))
        return rated

    def rate_one(self, design: Ints) -> Rated:
        return self.rate(design[None])[0]


class Slopes:
    """The resilience near one solved design, as a sum over uniformities, heads and inflows."""

    def __init__(self, rater: Rater, design: Ints, solved: Solved) -> None:
        self._search, self._inflow = rater.search, rater.resilience.inflow
        self._space = space = rater.search.space
        self._state = state = solved.state.columns(slice(1))
        self._conditions = rater.search.active.conditions.column(0)
        self._law = space.table.law_of(space.picks(design[None]))
        powers = rater.resilience.powers(state.head, state.flow)
        self.uniformity = rater.uniformity(design[None])
        share = np.nan_to_num(1 / powers.available)
        self.by_uniformity = powers.surplus * share
        self._by_head = self.uniformity * powers.draw * share
        # Water from a higher source adds to the power supplied, which is the denominator.
        source_head = np.nan_to_num(space.problem.network.fixed_head)[:, None]
        self._by_inflow = np.nan_to_num(powers.index(self.uniformity)) * share * source_head

    def head_gains(self, decision: Ints, option: Ints) -> Floats:
        """What each move alone adds through the heads, as the water finds its new way."""
        space, state = self._space, self._state
        move, pipe = space.members[decision].nonzero()
        pipes, which = np.unique(pipe, return_inverse=True)
        self._search.meter.spend(timings.SENSITIVITY(len(state.head), len(state.head) * len(pipes)))
        response = Sensitivity(self._search.nodal, self._law, state, self._conditions.shut, pipes)
        nodes, links = self._inflow.shape
        flow = response.flow_change(
            response.head, pipes, np.arange(len(pipes)), np.ones(len(pipes))
        )
        per_metre = self._by_head[:, 0] @ response.head[:nodes]
        per_metre += (self._inflow.T @ self._by_inflow[:, 0]) @ flow[:links]
        law = space.table.law_of(space.table.first_pick[pipe] + option[move])
        gains = per_metre[which] * response.extra_loss(law, which)
        return np.bincount(move, np.nan_to_num(gains), len(decision))

    def rough_head_gains(self) -> Floats:
        """The same by decision and option, at the present flows. One adjoint solve gives all."""
        space, solver = self._space, self._search.nodal
        slope = resistance_gradient(
            solver, self._law, self._state, self._conditions, self._by_head, self._by_inflow
        )
        flow = np.abs(self._state.flow[: solver.pipes]) + 1e-9
        self._search.meter.spend(timings.GRADIENT_RULE(space.table.area.size))
        growth = space.table.law.loss(flow + 0 * space.table.area)[0] / self._law.loss(flow)[0] - 1
        return np.nan_to_num(space.members @ (slope * growth))
