"""Solves designs in the active cases, remembers their scores, and counts them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ... import timings
from ...arrays import Floats, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import shortfall
from ...hydraulics.case_solver import CaseSolver
from ...hydraulics.conditions import Conditions
from ...hydraulics.state import State, WorkHook, chunks
from .active_cases import ActiveCases
from .scores import UNSOLVED, Scores, Solved
from .space import DesignSpace
from .suspect_breaks import suspects

_CACHE_LIMIT = 500_000  # scores kept before the cache starts afresh


@dataclass
class Counts:
    """Designs `generated`, those of them found `feasible`, and those `solved` past the cache."""

    generated: int = 0
    feasible: int = 0
    solved: int = 0

    def add(self, other: Counts) -> None:
        self.generated += other.generated
        self.feasible += other.feasible
        self.solved += other.solved


class Evaluator:
    """It reads the active cases and their rules, and never changes them."""

    def __init__(
        self, space: DesignSpace, solver: CaseSolver, active: ActiveCases, on_work: WorkHook
    ) -> None:
        self._space, self._solver, self._active, self._on_work = space, solver, active, on_work
        self.counts = Counts()
        self._hash = np.random.default_rng(0).integers(-(2**63), 2**63, len(space.options))
        self._cache: dict[int, float] = {}
        self._overruled: dict[int, float] = {}
        self._warm: State | None = None
        self._revision = active.revision

    def _drop_outdated(self) -> None:
        if self._revision != self._active.revision:
            self._revision, self._warm = self._active.revision, None
            self._cache.clear()

    def evaluate(
        self, designs: Ints, ceiling: Floats | float = math.inf, cold: bool = False
    ) -> Scores:
        """Score each row. One that costs more than `ceiling` is not solved, and scores worst.

        A `cold` solve starts from EPANET's first guess, and not from a design that was focused on.
        """
        self._on_work(timings.SCORING(len(designs), designs.size))
        self._drop_outdated()
        cost, cache = self._space.cost_of(designs), self._cache
        wanted = np.flatnonzero(cost <= ceiling)
        keys = self.keys(designs[wanted]).tolist()
        if len(cache) > _CACHE_LIMIT:
            cache.clear()
        fresh = {key: row for key, row in zip(keys, wanted.tolist()) if key not in cache}
        if fresh:
            violations = self.violations(designs[list(fresh.values())], not cold, cold)
            cache.update(zip(fresh, violations.tolist()))
            cache.update(self._overruled)
        violation = np.full(len(designs), np.inf)
        violation[wanted] = [cache[key] for key in keys]
        self.counts.add(Counts(len(designs), int(np.count_nonzero(violation == 0)), len(fresh)))
        return Scores(cost, violation)

    def overrule(self, design: Ints, violation: float) -> None:
        """From now on, `design` scores as the final check found it."""
        key = int(self.keys(design))
        self._overruled[key] = self._cache[key] = violation

    def keys(self, designs: Ints) -> Ints:
        """A 64-bit hash of each row."""
        return designs @ self._hash

    def violations(self, designs: Ints, follow: bool = False, cold: bool = False) -> Floats:
        """Solve each row, past the cache. To `follow` is to focus on the best of the last."""
        parts = []
        for part in chunks(len(designs), len(self._solver.nodal.start) * len(self._active)):
            solved = self.solve(designs[part], cold)
            parts.append(solved.violation.sum(axis=0))
        if follow and parts[-1].min() < UNSOLVED:
            self._warm = solved.state.columns(slice(int(parts[-1].argmin()), None, len(parts[-1])))
        return np.concatenate(parts)

    def solve(self, designs: Ints, cold: bool = False) -> Solved:
        """Starts from the flows of the design last given to `focus`."""
        self._drop_outdated()
        active, start = self._active, self._warm
        if cold:
            picks = np.tile(self._space.picks(designs), len(active))
            start = self._solver.first_guess(self._space.table, picks)
        elif start and len(active) > 1:
            start = start.repeated(len(designs))
        return self._solve(designs, active.criteria, active.conditions, start)

    def focus(self, design: Ints) -> Solved:
        """Solve one design, and expect the next ones to resemble it."""
        solved = self.solve(design[None])
        self._warm = solved.state if solved.state.converged.all() else None
        return solved

    def suspect_cases(self, design: Ints) -> Ints:
        """The idle cases that `design` may break."""
        active, picks = self._active, self._space.picks(design[None])
        return suspects(active.rules, self._solver, picks, active.idle, self._on_work)

    def solve_in(self, design: Ints, cases: Ints) -> Solved:
        """One design in any cases, active or not."""
        self._drop_outdated()
        criteria = Criteria(self._active.rules, cases)
        start = self._warm.columns(slice(1)) if self._warm else None
        return self._solve(design[None], criteria, self._solver.conditions(criteria.cases), start)

    def _solve(
        self, designs: Ints, criteria: Criteria, conditions: Conditions, start: State | None
    ) -> Solved:
        picks = self._space.picks(designs)
        state = self._solver.solve(self._space.table, picks, conditions, start)
        with np.errstate(invalid="ignore"):
            margins = criteria.margins(state.head, state.flow, picks)
            violation = np.minimum(shortfall(margins), UNSOLVED / 2)
        self._on_work(timings.MARGINS(sum(values.size for values in margins.values())))
        solved = state.converged.reshape(violation.shape) & ~np.isnan(violation)
        return Solved(state, margins, np.where(solved, violation, UNSOLVED))
