"""Designs evaluated per second, against the EPANET toolkit, on neighbours of a good design."""

from __future__ import annotations

import time
from collections.abc import Callable

import numpy as np

from ..engine.inp.document import Document
from ..engine.search.discrete.first_designs import submit_first_designs
from ..engine.search.meter import Meter
from ..engine.search.scoring.search_state import SearchState
from ..engine.search.scoring.space import DesignSpace
from ..engine.threads import one_blas_thread
from .folders import Benchmark, load
from .reporting import heading, parser, row, with_folders
from .toolkit_baseline import ToolkitScorer

_CHANGED_PIPES = 2
_REPEATS = 25


def _seconds(job: Callable[[], object]) -> float:
    began = time.perf_counter()
    job()
    return time.perf_counter() - began


def microseconds(benchmark: Benchmark, batch: int) -> tuple[float, float]:
    """Per design, ours and the toolkit's. They take turns, and the best time of each counts."""
    search = SearchState.of(DesignSpace(benchmark.problem), Meter())
    space, evaluator, rng = search.space, search.evaluator, np.random.default_rng(1)
    submit_first_designs(search)
    designs = np.tile(search.incumbent.best.design, (batch, 1))
    for _ in range(_CHANGED_PIPES):
        designs[np.arange(batch), rng.integers(len(space.options), size=batch)] += rng.choice(
            [-1, 1], batch
        )
    designs = np.clip(designs, 0, space.options - 1).astype(designs.dtype)
    diameters = space.table.diameter.take(space.picks(designs)).T.copy()
    evaluator.focus(search.incumbent.best.design)
    with Document.read(benchmark.folder / "network.inp").open() as project:
        scorer = ToolkitScorer(benchmark, project)
        jobs = (lambda: evaluator.violations(designs), lambda: [*map(scorer.violation, diameters)])
        if not np.allclose(jobs[0](), jobs[1](), rtol=0.05, atol=0.5):
            raise SystemExit(f"{benchmark.folder.name}: the two do not score the designs alike")
        ours, theirs = np.min([[_seconds(job) for job in jobs] for _ in range(_REPEATS)], axis=0)
    return 1e6 * ours / batch, 1e6 * theirs / batch


@one_blas_thread()
def main() -> None:
    arguments = with_folders(parser(__doc__))
    arguments.add_argument("--batches", type=int, nargs="+", default=[128, 1024])
    given = arguments.parse_args()
    heading("Problem", "Batch", "Ours, µs", "Toolkit, µs", "Ratio")
    for folder in given.folders:
        benchmark = load(folder)
        for batch in given.batches:
            ours, theirs = microseconds(benchmark, batch)
            row([folder.name, batch, f"{ours:.1f}", f"{theirs:.0f}", f"{theirs / ours:.1f}"])


if __name__ == "__main__":
    main()
