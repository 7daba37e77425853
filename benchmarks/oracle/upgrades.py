"""Tiny old networks, and every plan that their budgets allow, solved in EPANET."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Optional

import numpy as np

from .cases import Case, service_cases
from .data import Job, Junction, Limits, Loading, Pipe, Row, Source
from .solving import Solver

# For each pipe, None, or the action and the row that it buys.
Works = tuple[Optional[tuple[str, Row]], ...]
_ROWS = (Row(80, 30.0, 140), Row(125, 42.0, 140), Row(200, 70.0, 140))
_DOUBT = 0.002  # m or m/s: nearer to a limit than this, two sound solvers may differ
_MINOR = 0.01  # of a mean demand: what a metre of a limit other than pressure weighs


def old_network(seed: int) -> Job:
    """Five junctions and two loops or fewer. A pipe's action may be "either"."""
    rng = np.random.default_rng(seed)
    names = ["R", *"ABCDE"]
    fires = rng.choice(5, 2, replace=False) if seed % 3 == 1 else []
    junctions = [
        Junction(name, rng.uniform(0, 22), rng.uniform(1, 6), fire=8.0 * (k in fires))
        for k, name in enumerate(names[1:])
    ]
    ends = [(names[rng.integers(max(k - 2, 0), k)], names[k]) for k in range(1, 6)]
    spare = [pair for pair in itertools.combinations(names, 2) if pair not in ends]
    ends += [spare[k] for k in rng.choice(len(spare), rng.integers(3), replace=False)]
    actions = rng.choice(["either", "replace", "parallel", "keep"], 7, p=[0.4, 0.3, 0.2, 0.1])
    pipes = [
        Pipe(
            a + b, a, b, rng.uniform(200, 700), rng.uniform(60, 100), action=str(action), diameter=d
        )
        for (a, b), action, d in zip(ends, actions, rng.choice([80.0, 100.0, 125.0], 7).tolist())
    ]
    limits = Limits(max_velocity=1.5 if seed % 4 == 3 else None)
    loadings = (Loading("peak", 1.3, limits),) if seed % 3 == 2 else ()
    nodes: tuple[Junction | Source, ...] = (Source("R", 55.0), *junctions)
    return Job("H-W", nodes, tuple(pipes), _ROWS, limits=limits, loadings=loadings)


@dataclass(frozen=True)
class Outcome:
    """The shortfall is in m times L/s. A harmful plan surely breaks a limit that holds today."""

    shortfall: float
    is_harmful: bool
    is_safe: bool


class Enumeration:
    def __init__(self, job: Job) -> None:
        self._job, self._solver, self._cases = job, Solver(), service_cases(job)
        self.nothing: Works = (None,) * len(job.pipes)
        self._today = self._margins(self.nothing)
        self._known: dict[Works, Outcome] = {}

    def close(self) -> None:
        self._solver.close()

    def cost(self, works: Works) -> float:
        return sum(w[1].price * pipe.length for pipe, w in zip(self._job.pipes, works) if w)

    def _weight(self, case: Case) -> float:
        fires = sum(bool(node.fire) for node in self._job.junctions)
        return 1 / fires if case.name.startswith("fire") else 1.0

    def _margins(self, works: Works) -> list[tuple[float, float]]:
        """Each limit's margin in each loading, with its weight."""
        margins = []
        minor = _MINOR * np.mean([node.demand for node in self._job.junctions])
        for case in self._cases:
            pipes = [replace(p, action=w[0]) if w else p for p, w in zip(case.job.pipes, works)]
            built = replace(case, job=replace(case.job, pipes=tuple(pipes)))
            found = self._solver.solve(built, tuple(w and w[1] for w in works))
            if found is None:
                raise RuntimeError(f"EPANET finds no state for {works}.")
            weight, fastest = self._weight(case), case.limits.max_velocity
            for node in case.job.junctions:
                spare = found.pressure[node.name] - case.floors[node.name]
                margins.append((spare, weight * node.demand))
            if fastest:
                margins += [
                    (10 * (1 - v / fastest), weight * minor) for v in found.velocity.values()
                ]
        return margins

    def outcome(self, works: Works) -> Outcome:
        if works not in self._known:
            margins = self._margins(works)
            held = [now for (now, _), (was, _) in zip(margins, self._today) if was >= 0]
            shortfall = sum(weight * max(-margin, 0.0) for margin, weight in margins)
            least = min(held, default=math.inf)
            self._known[works] = Outcome(shortfall, least < -_DOUBT, least > _DOUBT)
        return self._known[works]

    def _additions(self, base: Works, budget: float) -> list[Works]:
        found: list[tuple[Works, float]] = [((), 0.0)]
        for pipe, bought in zip(self._job.pipes, base):
            bore = pipe.diameter or 0.0
            ways = {"either": ["replace", "parallel"], "keep": []}.get(pipe.action, [pipe.action])
            more = [] if bought else list(itertools.product(ways, self._job.rows))
            more = [(w, row) for w, row in more if w != "replace" or row.diameter >= bore]
            priced = [(bought, 0.0), *((work, work[1].price * pipe.length) for work in more)]
            found = [
                ((*works, work), spent + cost)
                for works, spent in found
                for work, cost in priced
                if spent + cost <= budget
            ]
        return [works for works, _ in found]

    def plans(self, budgets: Sequence[float]) -> list[list[Works]]:
        """All that surely do no harm, each as the works that stand after each phase."""
        plans: list[list[Works]] = [[self.nothing]]
        for budget in budgets:
            plans = [
                [*plan, works]
                for plan in plans
                for works in self._additions(plan[-1], budget)
                if works == self.nothing or self.outcome(works).is_safe
            ]
        return [plan[1:] for plan in plans]
