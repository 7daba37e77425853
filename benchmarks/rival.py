"""Our quick effort against scipy's differential evolution on the toolkit, at ten times the time."""

from __future__ import annotations

import time

import numpy as np
from scipy.optimize import differential_evolution

from ..engine.arrays import Floats
from ..engine.inp.document import Document
from ..engine.search.settings import Effort, Settings
from .folders import Benchmark, load
from .reporting import Judged, heading, judged, judged_run, parser, percent, row, with_folders
from .toolkit_baseline import ToolkitScorer

_TIME_FACTOR = 10
_POPULATION = 60  # scipy's 15 per variable would not get past its first generations


def scipy_run(benchmark: Benchmark, seconds: float) -> Judged:
    network, catalog = benchmark.problem.network, benchmark.problem.catalog
    sizes, prices = np.array([(size.diameter, size.cost) for size in catalog]).T
    dearest, count = prices.max() * network.length.sum(), len(network.pipes)
    deadline = time.process_time() + seconds
    with Document.read(benchmark.folder / "network.inp").open() as project:
        scorer = ToolkitScorer(benchmark, project)

        def fitness(x: Floats) -> float:
            options = x.astype(int)
            violation = scorer.violation(sizes[options])
            return dearest * (1 + violation) if violation else prices[options] @ network.length

        first = np.random.default_rng(1).integers(len(sizes), size=(_POPULATION, count))
        first[0] = len(sizes) - 1
        found = differential_evolution(
            fitness,
            [(0, len(sizes) - 1)] * count,
            maxiter=10**9,
            tol=0,
            seed=1,
            callback=lambda x, convergence: time.process_time() > deadline,
            polish=False,
            init=first,
            integrality=[True] * count,
        )
    chosen = {pipe.id: 1000 * sizes[int(k)] for pipe, k in zip(network.pipes, found.x)}
    return judged(benchmark, chosen, seconds + time.process_time() - deadline)


def main() -> None:
    given = with_folders(parser(__doc__)).parse_args()
    heading("Problem", "Ours", "Seconds", "scipy", "Seconds", "Cost ratio")
    for folder in given.folders:
        benchmark = load(folder)
        ours = judged_run(benchmark, Settings(effort=Effort.QUICK))
        theirs = scipy_run(benchmark, _TIME_FACTOR * ours.seconds)
        cells = [
            (percent(r.gap) if r.accepted else "refused", f"{r.seconds:.0f}")
            for r in (ours, theirs)
        ]
        row([folder.name, *cells[0], *cells[1], f"{theirs.cost / ours.cost:.2f}"])


if __name__ == "__main__":
    main()
