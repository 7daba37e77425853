"""Plans on a budget: against enumeration on tiny networks, or on a problem folder."""

from __future__ import annotations

import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..engine.api import plan_upgrades
from ..engine.model.design import Design
from ..engine.search.settings import Effort, Settings
from ..engine.search.upgrades.phasing import LAST_WEIGHT
from .folders import load
from .oracle.data import Job
from .oracle.upgrades import Enumeration, Works, old_network
from .oracle_trial import problem_of
from .reporting import heading, parser, row


@dataclass(frozen=True)
class Trial:
    """All as EPANET finds it. `gap` is the shortfall beyond the best plan's, over today's.

    Where some plan ends all shortfall, `dearer` is our cost over the least, and infinite if ours
    does not.
    """

    gap: float
    dearer: float | None
    is_harmful: bool
    overspends: bool


def _works(job: Job, design: Design) -> Works:
    rows = {round(row.diameter): row for row in job.rows}
    return tuple(
        ("parallel" if c.twin_diameter else "replace", rows[round(1000 * c.size.diameter)])
        if c.size
        else None
        for c in design.choices
    )


def trial(seed: int, phases: int, settings: Settings) -> Trial:
    job = old_network(seed)
    budgets = (np.random.default_rng(seed).uniform(18_000, 70_000, phases) / phases**0.7).tolist()
    either = [k for k, pipe in enumerate(job.pipes) if pipe.action == "either"]
    pipes = (replace(p, action="replace") if k in either else p for k, p in enumerate(job.pipes))
    plan = plan_upgrades(problem_of(replace(job, pipes=tuple(pipes))), budgets, either, settings)
    ours = [_works(job, phase.after.design) for phase in plan.phases]
    with closing(Enumeration(job)) as every:

        def left(stages: Sequence[Works]) -> float:
            *earlier, last = (every.outcome(works).shortfall for works in stages)
            return sum(earlier) + LAST_WEIGHT * last

        plans, dearer = every.plans(budgets), None
        today = left([every.nothing] * phases)
        gap = (left(ours) - min(map(left, plans))) / today if today else 0.0
        if complete := [every.cost(p[-1]) for p in plans if not every.outcome(p[-1]).shortfall]:
            is_complete = every.outcome(ours[-1]).shortfall < 0.01
            gap, dearer = 0.0, (plan.cost + 1) / (min(complete) + 1) if is_complete else np.inf
        spent = np.diff([every.cost(works) for works in ours], prepend=0.0)
        is_harmful = any(every.outcome(works).is_harmful for works in ours)
        return Trial(gap, dearer, is_harmful, bool((spent > budgets).any()))


def _against_enumeration(seeds: int, settings: Settings) -> None:
    heading("Phases", "Networks", "Best plan", "Worst gap", "Complete", "Dearest", "Faults")
    for phases in (1, 2):
        trials = [trial(seed, phases, settings) for seed in range(seeds)]
        ratios = [t.dearer for t in trials if t.dearer]
        best = sum(t.gap < 1e-4 and (t.dearer or 1) < 1.0001 for t in trials)
        faults = sum(t.is_harmful or t.overspends for t in trials)
        gap, dearest = max(t.gap for t in trials), max(ratios, default=1.0) - 1
        cells = phases, seeds, best, f"{gap:.2%}", len(ratios), f"{dearest:+.1%}", faults
        row([*map(str, cells)])


def _on_folder(folder: Path, budgets: list[str], settings: Settings) -> None:
    benchmark = load(folder)
    heading(
        "Budgets", "Spent", "Pipes", "Nodes short", "Shortfall left", "Referee's cost", "Seconds"
    )
    for text in budgets:
        began = time.process_time()
        plan = plan_upgrades(benchmark.problem, [*map(float, text.split(";"))], (), settings)
        seconds, phases = time.process_time() - began, plan.phases
        today, verdict = phases[0].before, benchmark.verdict(benchmark.diameters(plan.design))
        row(
            [
                text,
                "; ".join(f"{phase.cost:,.0f}" for phase in phases),
                "; ".join(str(len(phase.pipes)) for phase in phases),
                " to ".join(str(len(s.short)) for s in (today, *(p.after for p in phases))),
                "; ".join(f"{phase.after.shortfall / today.shortfall:.4%}" for phase in phases),
                f"{verdict['cost']:,.0f}{', feasible' * verdict['feasible']}",
                f"{seconds:.0f}",
            ]
        )


def main() -> None:
    arguments = parser(__doc__, seeds=40, effort="standard")
    arguments.add_argument("folder", nargs="?", type=Path, help="beside referee.py")
    arguments.add_argument("budgets", nargs="*", help='each such as "20000;35000"')
    given = arguments.parse_args()
    settings = Settings(effort=Effort[given.effort.upper()])
    if given.folder:
        _on_folder(given.folder, given.budgets, settings)
    else:
        _against_enumeration(given.seeds, settings)


if __name__ == "__main__":
    main()
