"""The experiments of the four papers, with guidance off, ours beside theirs."""

from __future__ import annotations

import statistics
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..engine.api import optimize
from ..engine.assessment.describe import limit_name
from ..engine.comparison import compare
from ..engine.examples import hillside
from ..engine.search.settings import (
    Effort,
    GaForm,
    Method,
    PartitionRule,
    Relinking,
    Settings,
    Stage,
)
from ..engine.series import size_series
from .folders import load
from .random_series import exact_cost, random_series
from .reporting import heading, judged_run, parser, percent, row

# Thorough effort leaves the stopping to each paper's own rule. No stage of ours may help out.
_PUBLISHED = Settings(effort=Effort.THOROUGH, guidance=False, skip=frozenset({Stage.START}))
_EQUAL = 1 + 1e-9


def relinking(folder: Path, share: float) -> None:
    """Pereyra, Pandolfi and Villagra (2016)."""
    ga = replace(_PUBLISHED, method=Method.GA, ga_form=GaForm.GENERATIONAL)
    chc = replace(_PUBLISHED, method=Method.CHC)
    entries = [
        ("GA", ga),
        ("GA with relinking", replace(ga, relinking=Relinking.NEXT_SIZE)),
        ("CHC", chc),
        ("CHC with relinking", replace(chc, relinking=Relinking.NEXT_SIZE)),
    ]
    theirs = {"two-loop": (6.6, 13.3, 36.6, 53.3), "new-york": (0.0, 6.6, 66.6, 83.3)}
    heading("Problem", "Method", "Runs at the optimum", "Theirs", "Median cost")
    for name, rates in theirs.items():
        benchmark = load(folder / name)
        for entry, rate in zip(entries, rates):
            (outcome,) = compare(benchmark.problem, [entry], range(1, 1 + round(30 * share)))
            success = 100 * outcome.success_rate(benchmark.reference or 0.0)
            row(
                [
                    name,
                    outcome.label,
                    f"{success:.1f}%",
                    f"{rate}%",
                    f"{statistics.median(outcome.costs):,.0f}",
                ]
            )


def partition(folder: Path, share: float) -> None:
    """Guzmán and Ramírez (2023)."""
    rules = {"with partition": PartitionRule.SLOPE, "alone": PartitionRule.NONE}
    theirs = iter((1_875_623, 2_189_598, 2_213_997, 2_418_265))
    heading("Problem", "Method", "Accepted", "Best", "Median", "Theirs", "Seconds")
    for name in ("pescara", "balerma"):
        benchmark = load(folder / name)
        for method in (Method.DE, Method.GA):
            for label, rule in rules.items():
                settings = replace(_PUBLISHED, method=method, partition=rule)
                runs = [
                    judged_run(benchmark, replace(settings, seed=s + 1))
                    for s in range(max(round(5 * share), 1))
                ]
                costs = [run.cost if run.accepted else np.inf for run in runs]
                published = f"{next(theirs):,}" if name == "pescara" else "did not run"
                ours = (f"{summary(costs):,.0f}" for summary in (min, statistics.median))
                accepted = f"{sum(run.accepted for run in runs)}/{len(runs)}"
                row(
                    [
                        name,
                        f"{method.name} {label}",
                        accepted,
                        *ours,
                        published,
                        f"{statistics.median(r.seconds for r in runs):.0f}",
                    ]
                )


def series(_: Path, share: float) -> None:
    """Saldarriaga, Ochoa and Solano."""
    rng = np.random.default_rng(1)
    ga = replace(_PUBLISHED, method=Method.GA, allow_infeasible=True)
    heading(
        "Series",
        "Count",
        "OHGL no dearer than GA",
        "Theirs",
        "OHGL above exact",
        "GA above exact",
        "OHGL exact",
        "GA exact",
    )
    for label, count, even, theirs in (
        ("even lengths and demands", 160, (True, True), 95.0),
        ("random lengths", 120, (False, True), 90.8),
        ("both random", 120, (False, False), 91.7),
    ):
        costs = []
        for _number in range(round(count * share)):
            problem = random_series(rng, *even)
            explicit, evolved = size_series(problem), optimize(problem, ga)
            if not (explicit.check.feasible and evolved.check.feasible):
                raise SystemExit("EPANET refused a design")
            costs.append(np.array([explicit.design.cost, evolved.cost]) / exact_cost(problem))
        ohgl, genetic = np.array(costs).T
        gaps = (percent(100 * (ratio.mean() - 1)) for ratio in (ohgl, genetic))
        exact = (f"{(ratio <= 1 + 1e-6).mean():.0%}" for ratio in (ohgl, genetic))
        row(
            [
                label,
                len(costs),
                f"{(ohgl <= genetic * _EQUAL).mean():.1%}",
                f"{theirs}%",
                *gaps,
                *exact,
            ]
        )


def annealing(_: Path, _share: float) -> None:
    """Méndez-Morales (2014)."""
    problem = hillside().problem
    methods = {
        m.name: replace(_PUBLISHED, method=m, partition=PartitionRule.NONE)
        for m in (Method.PMIN, Method.VMAX, Method.SA)
    }
    sizes = [f"{size.label}, m" for size in problem.catalog]
    heading("Method", "Cost", "Broken limits", "Seconds", *sizes)
    for label, settings in (methods | {"Our default": Settings()}).items():
        result = optimize(problem, replace(settings, allow_infeasible=True))
        broken = [limit_name(violation.limit) for violation in result.assessment.violations]
        pairs = list(zip(problem.network.pipes, result.design.choices))
        lengths = [
            f"{sum(p.length for p, c in pairs if c.size == size):,.0f}" for size in problem.catalog
        ]
        listed = ", ".join(f"{name} ({broken.count(name)})" for name in sorted(set(broken)))
        row([label, f"{result.cost:,.0f}", listed or "none", f"{result.seconds:.1f}", *lengths])


_EXPERIMENTS: dict[str, Callable[[Path, float], None]] = {
    experiment.__name__: experiment for experiment in (relinking, partition, series, annealing)
}


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("folder", type=Path, help="holds the problem folders")
    arguments.add_argument(
        "--only", nargs="+", choices=list(_EXPERIMENTS), default=list(_EXPERIMENTS)
    )
    arguments.add_argument("--share", type=float, default=1.0, help="of the full number of runs")
    given = arguments.parse_args()
    for name in given.only:
        _EXPERIMENTS[name](given.folder, given.share)


if __name__ == "__main__":
    main()
