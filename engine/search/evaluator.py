"""The one way to score designs. It owns the cache, the counts and the best design."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..assessment.margins import Criteria, Margins, shortfall
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.conditions import Conditions
from ..hydraulics.state import State, chunks
from ..model.cases import Kind
from .meter import Meter
from .space import DesignSpace

UNSOLVED = 1e12  # the violation of a design that does not converge
_HEAP_PRIMER = 30 * 2**20
_CACHE_LIMIT = 500_000
_MIN_GAIN = 1 - 1e-12


@dataclass(frozen=True)
class Scores:
    """`violation` sums the broken margins, in metres. It is 0 for a feasible design."""

    cost: Floats
    violation: Floats

    def __getitem__(self, which: Ints | Bools | slice) -> Scores:
        return Scores(self.cost[which], self.violation[which])

    def order(self) -> Ints:
        """Best first: feasible designs by cost, then the others by violation."""
        return np.lexsort((self.cost, self.violation))


@dataclass(frozen=True)
class Candidate:
    design: Ints
    cost: float
    violation: float

    def beats(self, other: Candidate) -> bool:
        return (self.violation, self.cost) < (other.violation, other.cost * _MIN_GAIN)


@dataclass(frozen=True)
class Solved:
    """Designs under the active cases. The state has a column per case and design."""

    state: State
    margins: Margins
    violation: Floats  # by case and design


class Evaluator:
    """Designs are scored on the active cases only.

    Rest, refill and the fires become active when they are seen to break the best design.
    `confirmed` is the best design that was checked against every case. When cases are added,
    `revision` goes up and earlier scores no longer hold.
    """

    def __init__(self, space: DesignSpace, meter: Meter) -> None:
        self.space, self.meter, self.options = space, meter, space.options
        # Once glibc has freed a block this large, it stops returning each batch's arrays to the
        # system, whose page faults would otherwise take as long as the arithmetic.
        np.empty(_HEAP_PRIMER, dtype=np.uint8)
        cases = space.rules.cases
        self.solver = CaseSolver(space.problem.network, cases, meter.spend)
        self.nodal = self.solver.nodal
        self._set_active(cases.of_kind(Kind.BASE, Kind.FURTHER))
        self._rejected: dict[int, float] = {}
        self.generated = self.feasible = self.evaluations = self.revision = 0
        self.history: list[tuple[int, float]] = []
        self.earlier: deque[Ints] = deque(maxlen=64)  # feasible designs that were once the best
        self._cache: dict[int, float] = {}
        self._hash = np.random.default_rng(0).integers(-(2**63), 2**63, len(space.options))
        self._warm: State | None = None
        self._next_confirmation = 0.0
        self.best = self.confirmed = Candidate(space.options - 1, math.inf, math.inf)

    def _set_active(self, which: Ints) -> None:
        rules = self.space.rules
        self.binding_cases = [k for k, case in enumerate(rules.cases) if rules.binds(case)]
        self.criteria = Criteria(rules, which[np.isin(which, self.binding_cases)])
        self.conditions = self.solver.conditions(self.criteria.cases)

    def evaluate(
        self, designs: Ints, ceiling: Floats | float = math.inf, follow: bool = True
    ) -> Scores:
        """Score each row. One that costs more than `ceiling` is not solved, and scores worst."""
        self.meter.spend(40e3 + 400 * len(designs) + 3 * designs.size)
        cost = self.space.cost_of(designs)
        wanted = np.flatnonzero(cost <= ceiling)
        keys = self.keys(designs[wanted]).tolist()
        if len(self._cache) > _CACHE_LIMIT:
            self._cache.clear()
        cache = self._cache
        fresh = {key: row for key, row in zip(keys, wanted.tolist()) if key not in cache}
        if fresh:
            violations = self.violations(designs[list(fresh.values())], follow)
            cache.update(zip(fresh, violations.tolist()))
            cache.update(self._rejected)
            self.evaluations += len(fresh)
        violation = np.full(len(designs), np.inf)
        violation[wanted] = [cache[key] for key in keys]
        self.generated += len(designs)
        self.feasible += int(np.count_nonzero(violation == 0))
        scores = Scores(cost, violation)
        if len(wanted):
            top = scores.order()[0]
            self._offer(Candidate(designs[top].copy(), float(cost[top]), float(violation[top])))
        return scores

    def keys(self, designs: Ints) -> Ints:
        """A 64-bit hash of each row."""
        return designs @ self._hash

    def candidate(self, design: Ints) -> Candidate:
        scores = self.evaluate(design[None])
        return Candidate(design.copy(), float(scores.cost[0]), float(scores.violation[0]))

    def violations(self, designs: Ints, follow: bool = False) -> Floats:
        """Solve each row, past the cache. To `follow` is to focus on the best of the last."""
        cells = len(self.nodal.start) * len(self.criteria.which)
        parts = []
        for part in chunks(len(designs), cells):
            solved = self.solve(designs[part])
            parts.append(solved.violation.sum(axis=0))
        if follow and parts[-1].min() < UNSOLVED:
            self._warm = solved.state.columns(slice(int(parts[-1].argmin()), None, len(parts[-1])))
        return np.concatenate(parts)

    def solve(self, designs: Ints) -> Solved:
        """Starts from the flows of the design last given to `focus`."""
        start = self._warm
        if start and len(self.criteria.which) > 1:
            start = start.repeated(len(designs))
        return self._solve(designs, self.criteria, self.conditions, start)

    def focus(self, design: Ints) -> Solved:
        """Solve one design, and expect the next ones to resemble it."""
        solved = self.solve(design[None])
        self._warm = solved.state if solved.state.converged.all() else None
        return solved

    def _solve(
        self, designs: Ints, criteria: Criteria, conditions: Conditions, start: State | None
    ) -> Solved:
        picks = self.space.picks(designs)
        state = self.solver.solve(self.space.table, picks, conditions, start)
        with np.errstate(invalid="ignore"):
            margins = criteria.margins(state.head, state.flow, picks)
            violation = np.minimum(shortfall(margins), UNSOLVED / 2)
        self.meter.spend(40e3 + 3 * sum(values.size for values in margins.values()))
        solved = state.converged.reshape(violation.shape) & ~np.isnan(violation)
        return Solved(state, margins, np.where(solved, violation, UNSOLVED))

    def _offer(self, candidate: Candidate) -> None:
        if candidate.beats(self.best):
            self.best = candidate
            if self.meter.work >= self._next_confirmation:
                self.confirm()

    def confirm(self) -> bool:
        """Check the best design against the idle cases. False if that activated some."""
        candidate = self.best
        if candidate is self.confirmed:
            return True
        began = self.meter.work
        extra = self.activate_broken(candidate.design)
        # Keeps these checks to a fifth of the work, however many hydrants there are.
        self._next_confirmation = self.meter.work + 4 * (self.meter.work - began)
        if extra:
            candidate = Candidate(candidate.design, candidate.cost, candidate.violation + extra)
        if candidate.beats(self.confirmed):
            if not self.confirmed.violation:
                self.earlier.append(self.confirmed.design)
            self.confirmed = candidate
            if not candidate.violation:
                self.meter.best_cost = candidate.cost
                self.history.append((self.generated, candidate.cost))
        self.best = self.confirmed
        return not extra

    def activate_broken(self, design: Ints) -> float:
        """Activate the idle cases that `design` breaks worst. Returns its violation in them all."""
        rules, active = self.space.rules, self.criteria.which
        idle = np.setdiff1d(self.binding_cases, active)
        if not len(idle):
            return 0.0
        start = self._warm.columns(slice(1)) if self._warm else None
        violation, weakest = [], []
        for part in chunks(len(idle), len(self.nodal.start)):
            criteria = Criteria(rules, idle[part])
            solved = self._solve(
                design[None], criteria, self.solver.conditions(criteria.cases), start
            )
            violation += solved.violation[:, 0].tolist()
            weakest += np.concatenate([*solved.margins.values()])[..., 0].argmin(axis=0).tolist()
        # Cases that fail at the same place usually have one cure, so the worst stands for them.
        ranked = [k for k in np.argsort(violation).tolist() if violation[k] > 0]
        worst_at = {weakest[k]: k for k in ranked}
        chosen = sorted(worst_at.values(), key=lambda k: -violation[k])[: 2 + 2 * len(active)]
        if chosen:
            self._set_active(np.concatenate([active, idle[chosen]]))
            self._forget_scores()
        return sum(violation)

    def activate_all(self) -> None:
        self._set_active(np.arange(len(self.space.rules.cases)))
        self._forget_scores()

    def reject(self, design: Ints, violation: float) -> None:
        """Score `design` as the final check did, from now on."""
        self._rejected[int(self.keys(design))] = violation
        self.rules_changed()

    @property
    def rejections(self) -> int:
        return len(self._rejected)

    def absorb_counts(self, other: Evaluator) -> None:
        self.generated += other.generated
        self.feasible += other.feasible
        self.evaluations += other.evaluations

    def rules_changed(self) -> None:
        """Start afresh after the rules were changed."""
        self._set_active(self.criteria.which)
        self.confirmed = Candidate(self.confirmed.design, math.inf, math.inf)
        self.meter.best_cost = None
        self._forget_scores()

    def restart_from(self, design: Ints) -> None:
        """Make `design` the best under the changed rules."""
        self.rules_changed()
        self.candidate(design)
        self.confirm()

    def _forget_scores(self) -> None:
        self._cache.clear()
        self._warm, self.best = None, self.confirmed
        self.revision += 1
