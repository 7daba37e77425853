"""Timed runs that a folder's referee judges, as rows of a table."""

from __future__ import annotations

import time
from pathlib import Path

from ..engine.api import optimize
from ..engine.model.design import Design
from ..engine.model.problem import Problem
from ..engine.search.settings import Effort, Settings
from .folders import referee_verdict
from .reporting import percent, row


def refused_seeds(
    folder: Path, problem: Problem, simpler: Problem | None, effort: Effort, seeds: int
) -> int:
    """Prints a row for each seed, with its time against a run of `simpler`."""
    baseline = None if simpler is None else _timed(simpler, Settings(effort=effort))[1]
    refused = 0
    for seed in range(1, seeds + 1):
        design, seconds = _timed(problem, Settings(effort=effort, seed=seed))
        pairs = zip(problem.network.pipes, design.choices)
        diameters = {pipe.id: 1000 * choice.diameter for pipe, choice in pairs}
        verdict = referee_verdict(folder, diameters)
        refused += not verdict["feasible"]
        cost, gap = f"{verdict['cost']:,.0f}", percent(verdict["gap_percent"])
        ratio = "" if baseline is None else f"{seconds / baseline:.1f}"
        row([folder.name, seed, verdict["feasible"], cost, gap, f"{seconds:.0f}", ratio])
    return refused


def _timed(problem: Problem, settings: Settings) -> tuple[Design, float]:
    began = time.process_time()
    design = optimize(problem, settings).design
    return design, time.process_time() - began
