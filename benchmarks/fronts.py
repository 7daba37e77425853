"""Budgets and trade-offs against the published fronts of cost and resilience, in front.csv."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from ..engine.api import optimize, tradeoff
from ..engine.arrays import Floats
from ..engine.search.result import Result
from ..engine.search.settings import Effort, Settings
from .folders import Benchmark, load
from .reporting import heading, parser, row, with_folders

_Answer = TypeVar("_Answer")
_AGREEMENT = 2e-5  # the referee's resilience and a front's differ by so much for one design


def _timed(job: Callable[[], _Answer]) -> tuple[_Answer, float]:
    began = time.process_time()
    return job(), time.process_time() - began


def _front(benchmark: Benchmark) -> Floats:
    return np.loadtxt(benchmark.folder / "front.csv", delimiter=",", skiprows=1)


def _published(front: Floats, cost: float) -> float:
    """The best resilience for that money. Below the front's least cost, that of its cheapest."""
    return float(front[front[:, 0] <= cost, 1].max(initial=front[0, 1]))


def _judged(benchmark: Benchmark, result: Result) -> tuple[float, float]:
    """The referee's cost and resilience."""
    verdict = benchmark.verdict(benchmark.diameters(result.design))
    if not verdict["feasible"]:
        raise SystemExit(f"{benchmark.folder.name}: the referee refuses a design: {verdict}")
    return verdict["cost"], verdict["resilience"]


def _budget_rows(
    benchmark: Benchmark, settings: Settings, factors: list[float], usual: float
) -> list[list[str]]:
    front, rows = _front(benchmark), []
    for factor in factors:
        budget = factor * front[0, 0]
        job = partial(optimize, benchmark.problem, replace(settings, budget=budget))
        result, seconds = _timed(job)
        cost, ours = _judged(benchmark, result)
        if cost > budget:
            raise SystemExit(f"{benchmark.folder.name}: {cost} is above the budget of {budget}")
        figures = f"{_published(front, budget):.6f}", f"{ours:.6f}", f"{seconds / usual:.1f}"
        rows.append([benchmark.folder.name, f"{factor:g}", f"{budget:,.0f}", *figures])
    return rows


def _tradeoff_row(benchmark: Benchmark, points: Floats, times: float) -> list[object]:
    front = _front(benchmark)
    ahead = np.array(
        [index - _published(front, cost) for cost, index in points if cost >= front[0, 0]]
    )
    return [
        benchmark.folder.name,
        len(points),
        len(points) - len(ahead),
        int((ahead >= -_AGREEMENT).sum()),
        *(f"{summary(ahead):+.4f}" for summary in (np.min, np.median, np.max)),
        f"{times:.1f}",
    ]


def draw(curves: dict[str, tuple[Floats, Floats]], path: Path) -> None:
    """`curves` holds each problem's published front, and ours."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import NullFormatter

    columns = min(len(curves), 3)
    rows = -(-len(curves) // columns)
    figure = Figure((3.6 * columns, 2.9 * rows + 0.4), layout="constrained")
    for place, (name, (front, ours)) in enumerate(curves.items(), 1):
        axes, least = figure.add_subplot(rows, columns, place), front[0, 0]
        label = "Wang, Guidolin, Savic and Kapelan (2014)"
        axes.plot(
            front[:, 0] / least, front[:, 1], color="#777777", drawstyle="steps-post", label=label
        )
        axes.plot(ours[:, 0] / least, ours[:, 1], "o", color="#0072b2", ms=4, label="Mainsizer")
        axes.set(title=name, xscale="log")
        ticks = [1, 1.2, 1.5] if front[-1, 0] < 2 * least else [1, 2, 5, 10, 20, 50]
        ticks = [tick for tick in ticks if tick * least <= 1.1 * max(front[-1, 0], ours[-1, 0])]
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.xaxis.set_minor_formatter(NullFormatter())
    figure.axes[-1].legend(loc="lower right", fontsize=8, frameon=False)
    figure.supxlabel("Cost, in times the published front's least")
    figure.supylabel("Network resilience")
    figure.savefig(path, dpi=90, metadata={"Software": None})


def main() -> int:
    arguments = with_folders(parser(__doc__, effort="standard"))
    arguments.add_argument("--seed", type=int, default=1)
    arguments.add_argument("--factors", type=float, nargs="*", default=[1.1, 1.5])
    arguments.add_argument("--picture", type=Path, help="also run the trade-offs, and draw them")
    given = arguments.parse_args()
    settings = Settings(effort=Effort[given.effort.upper()], seed=given.seed)
    curves, tradeoffs = {}, []
    heading("Problem", "Factor", "Budget", "Published", "Ours", "Time, in least-cost runs")
    for benchmark in map(load, given.folders):
        _, usual = _timed(partial(optimize, benchmark.problem, settings))
        for cells in _budget_rows(benchmark, settings, given.factors, usual):
            row(cells)
        if given.picture:
            results, seconds = _timed(partial(tradeoff, benchmark.problem, settings))
            points = np.array([_judged(benchmark, result) for result in results])
            curves[benchmark.folder.name] = _front(benchmark), points
            tradeoffs.append(_tradeoff_row(benchmark, points, seconds / usual))
    if given.picture:
        counts = "Designs", "Cheaper than the front", "On or above it"
        heading("Problem", *counts, "Least lead", "Median", "Most", "Time, in least-cost runs")
        for line in tradeoffs:
            row(line)
        draw(curves, given.picture)
    return 0


if __name__ == "__main__":
    sys.exit(main())
