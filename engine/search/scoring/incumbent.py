"""The best design so far, and the idle cases that it has to pass."""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from ...arrays import Floats, Ints
from ...assessment.rules import Rules
from ...hydraulics.state import chunks
from ..meter import Meter
from .active_cases import ActiveCases
from .evaluator import Evaluator
from .scores import Candidate, Scores

_EARLIER_KEPT = 64  # former best designs that the final check may fall back on
_WORK_BETWEEN_CHECKS = 4  # times the work of a check of the idle cases, however many there are


class Incumbent:
    """`best` holds in the active cases. `confirmed` is the best that was checked in all of them.

    An idle case becomes active when it is seen to break the best design. This is the only class
    that changes the active cases.
    """

    def __init__(
        self, evaluator: Evaluator, active: ActiveCases, meter: Meter, first: Ints
    ) -> None:
        self._evaluator, self._active, self._meter = evaluator, active, meter
        self.best = self.confirmed = Candidate(first, math.inf, math.inf)
        self.history: list[tuple[int, float]] = []
        self.earlier: deque[Ints] = deque(maxlen=_EARLIER_KEPT)
        self._next_check = 0.0

    def submit(
        self, designs: Ints, ceiling: Floats | float = math.inf, cold: bool = False
    ) -> Scores:
        """Have each row scored, and keep the best if it is a gain."""
        scores = self._evaluator.evaluate(designs, ceiling, cold)
        if np.isfinite(scores.violation).any():
            top = scores.order()[0]
            leader = Candidate(
                designs[top].copy(), float(scores.cost[top]), float(scores.violation[top])
            )
            if leader.beats(self.best):
                self.best = leader
                if self._meter.work >= self._next_check:
                    self.confirm()
        return scores

    def candidate(self, design: Ints) -> Candidate:
        """Submit one design."""
        scores = self.submit(design[None])
        return Candidate(design.copy(), float(scores.cost[0]), float(scores.violation[0]))

    def confirm(self) -> None:
        """Check the best design against the idle cases."""
        candidate, meter = self.best, self._meter
        if candidate is self.confirmed:
            return
        began = meter.work
        extra = self.activate_broken(candidate.design)
        self._next_check = meter.work + _WORK_BETWEEN_CHECKS * (meter.work - began)
        if extra:
            candidate = Candidate(candidate.design, candidate.cost, candidate.violation + extra)
        if candidate.beats(self.confirmed):
            if not self.confirmed.violation:
                self.earlier.append(self.confirmed.design)
            self.confirmed = candidate
            if not candidate.violation:
                meter.best_cost = candidate.cost
                self.history.append((self._evaluator.counts.generated, candidate.cost))
        self.best = self.confirmed

    def activate_broken(self, design: Ints) -> float:
        """Activate the idle cases that `design` breaks worst. Returns its violation in them all."""
        idle = self._evaluator.suspect_cases(design)
        violation, weakest = [], []
        for part in chunks(len(idle), len(self._active.rules.problem.network.links)):
            solved = self._evaluator.solve_in(design, idle[part])
            violation += solved.violation[:, 0].tolist()
            weakest += np.concatenate([*solved.margins.values()])[..., 0].argmin(axis=0).tolist()
        # Cases that fail at the same place usually have one cure, so the worst stands for them.
        ranked = [k for k in np.argsort(violation).tolist() if violation[k] > 0]
        worst_at = {weakest[k]: k for k in ranked}
        chosen = sorted(worst_at.values(), key=lambda k: -violation[k])[: 2 + 2 * len(self._active)]
        if chosen:
            self.activate(idle[chosen])
        return sum(violation)

    def activate(self, cases: Ints) -> None:
        self._active.activate(cases)
        self.best = self.confirmed

    def change_rules(self, rules: Rules) -> None:
        """No design is known to hold under other rules."""
        self._active.change_rules(rules)
        self.best = self.confirmed = Candidate(self.confirmed.design, math.inf, math.inf)
        self._meter.best_cost = None

    def restart(self, rules: Rules, design: Ints) -> None:
        """Begin again under `rules`, with `design` as the best."""
        self.change_rules(rules)
        self.candidate(design)
        self.confirm()
