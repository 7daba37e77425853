"""What the benchmark commands share: their arguments, one judged run, and Markdown rows."""

from __future__ import annotations

import argparse
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ..engine.api import optimize
from ..engine.search.settings import Effort, Settings
from .folders import Benchmark


@dataclass(frozen=True)
class Judged:
    """The cost, verdict and gap are the referee's. A search has one thread, so `seconds` of
    processor time are what it takes on an idle machine.
    """

    cost: float
    accepted: bool
    gap: float
    seconds: float


def judged(benchmark: Benchmark, diameters: dict[str, float], seconds: float) -> Judged:
    verdict = benchmark.verdict(diameters)
    gap = 100 * (verdict["cost"] / (benchmark.reference or verdict["cost"]) - 1)
    return Judged(verdict["cost"], verdict["feasible"], gap, seconds)


def judged_run(benchmark: Benchmark, settings: Settings) -> Judged:
    began = time.process_time()
    result = optimize(benchmark.problem, replace(settings, allow_infeasible=True))
    seconds = time.process_time() - began
    return judged(benchmark, benchmark.diameters(result.design), seconds)


def parser(description: str | None, seeds: int = 0, effort: str = "") -> argparse.ArgumentParser:
    arguments = argparse.ArgumentParser(description=description)
    if seeds:
        arguments.add_argument("--seeds", type=int, default=seeds)
    if effort:
        names = [level.name.lower() for level in Effort]
        arguments.add_argument("--effort", choices=names, default=effort)
    return arguments


def with_folders(arguments: argparse.ArgumentParser) -> argparse.ArgumentParser:
    arguments.add_argument(
        "folders", nargs="+", type=Path, help="problem folders, beside referee.py"
    )
    return arguments


def heading(*titles: str) -> None:
    print()
    row(titles)
    row(["---"] * len(titles))


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def percent(value: float) -> str:
    return f"{round(value, 3) + 0.0:+.3f}%"
