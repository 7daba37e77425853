"""Several methods, settings and seeds on one problem."""

from __future__ import annotations

import statistics
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum
from itertools import product
from typing import Any

from .messages import tr
from .model import capacity
from .model.problem import Problem
from .model.validation import Purpose, require_valid
from .search.meter import Feedback
from .search.pipeline import Pipeline
from .search.settings import (
    Bounds,
    Crossover,
    GaForm,
    Method,
    PartitionRule,
    Relinking,
    Selection,
    Settings,
    Stage,
    Strategy,
)

_SAME_COST = 1e-6


class Sweep(IntEnum):
    """What to vary. The order is that of the SWEEPS parameter: append only."""

    F_AND_CR = 0
    STRATEGY = 1
    BOUNDS = 2
    PARTITION = 3
    GA_OPERATORS = 4
    RELINKING = 5
    PENALTY = 6


_SEARCHES = (Method.DE, Method.GA, Method.SA, Method.CHC)
_SWEEPS: dict[Sweep, tuple[tuple[Method, ...], dict[str, Iterable[Any]]]] = {
    Sweep.F_AND_CR: ((Method.DE,), {"f": (0.2, 0.3, 0.5, 0.8), "cr": (0.3, 0.4, 0.5, 0.6)}),
    Sweep.STRATEGY: ((Method.DE,), {"strategy": Strategy}),
    Sweep.BOUNDS: ((Method.DE,), {"bounds": Bounds}),
    Sweep.PARTITION: (_SEARCHES, {"partition": PartitionRule}),
    Sweep.GA_OPERATORS: (
        (Method.GA,),
        {"ga_form": GaForm, "selection": Selection, "crossover": Crossover},
    ),
    Sweep.RELINKING: ((Method.GA, Method.CHC), {"relinking": Relinking}),
    Sweep.PENALTY: ((Method.GA, Method.CHC), {"penalty": (0.5, 1.0, 5.0)}),
}


@dataclass(frozen=True)
class Run:
    """`cost` is that of the design returned, feasible or not."""

    seed: int
    cost: float
    feasible: bool
    evaluations: int
    efficiency: float
    seconds: float
    history: tuple[tuple[int, float], ...]


@dataclass(frozen=True)
class Outcome:
    label: str
    runs: tuple[Run, ...]

    @property
    def costs(self) -> list[float]:
        """An infeasible run counts as infinitely dear."""
        return [run.cost if run.feasible else float("inf") for run in self.runs]

    def success_rate(self, target: float) -> float:
        return statistics.mean(float(cost <= target * (1 + _SAME_COST)) for cost in self.costs)

    def mean(self, quantity: str) -> float:
        return statistics.fmean(getattr(run, quantity) for run in self.runs)

    @property
    def median_run(self) -> Run:
        ranked = sorted(self.runs, key=lambda run: (not run.feasible, run.cost))
        return ranked[(len(ranked) - 1) // 2]


def variants(
    base: Settings, methods: Sequence[Method], sweeps: Sequence[Sweep]
) -> Iterator[tuple[str, Settings]]:
    """Each method under every combination of the sweeps that concern it."""
    for method in methods:
        axes = {
            k: v
            for sweep in sweeps
            if method in _SWEEPS[sweep][0]
            for k, v in _SWEEPS[sweep][1].items()
        }
        for values in product(*axes.values()):
            changes = dict(zip(axes, values))
            words = [
                f"{k}={v.name.lower() if isinstance(v, Enum) else v}" for k, v in changes.items()
            ]
            yield " ".join([method.name, *words]), replace(base, method=method, **changes)


def _require_within_limits(
    problem: Problem, entries: Sequence[tuple[str, Settings]], seeds: Sequence[int]
) -> None:
    capacity.require_within(tr("Seeds for each"), len(seeds), 1, capacity.MAX_SEEDS)
    capacity.require_at_most(
        tr("Settings times seeds"),
        len(entries) * len(seeds),
        capacity.MAX_COMPARED_RUNS,
        tr("Choose fewer sweeps or seeds."),
    )
    for _, settings in entries:
        capacity.require_population_within_limit(settings.population, len(problem.network.pipes))


def compare(
    problem: Problem,
    entries: Sequence[tuple[str, Settings]],
    seeds: Sequence[int],
    feedback: Feedback | None = None,
) -> list[Outcome]:
    """Unguided methods get no design to fall back on, so that their failures show."""
    _require_within_limits(problem, entries, seeds)
    require_valid(problem, Purpose.SIZE)
    outer, total = feedback or Feedback(), len(entries) * len(seeds)
    outcomes: list[Outcome] = []
    for label, settings in entries:
        runs: list[Run] = []
        skip = settings.skip if settings.guidance else settings.skip | {Stage.START}
        skip |= {Stage.BRANCHES}  # or the exact method would stand in for DE alone
        for seed in seeds:

            def progress(
                share: float, _: str, cost: float | None, label: str = label, runs: list[Run] = runs
            ) -> None:
                outer.progress(
                    (len(outcomes) * len(seeds) + len(runs) + share) / total, label, cost
                )

            own = replace(settings, seed=seed, skip=skip, allow_infeasible=False)
            result = Pipeline(problem, own, replace(outer, progress=progress)).run()
            counts = result.evaluations, result.efficiency, result.seconds, result.history
            runs.append(Run(seed, result.cost, result.feasible, *counts))
        outcomes.append(Outcome(label, tuple(runs)))
    return outcomes
