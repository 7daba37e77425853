"""Whether the tuning is general: freshly generated towns, against a much longer search."""

from __future__ import annotations

import statistics

import numpy as np

from ..engine.api import optimize
from ..engine.examples import town
from ..engine.search.settings import Effort, Settings
from .reporting import heading, parser, percent, row


def main() -> None:
    arguments = parser(__doc__, seeds=3, effort="standard")
    arguments.add_argument("towns", type=int, nargs="+", help="a seed for each town")
    given = arguments.parse_args()
    heading(
        "Town",
        "Pipes",
        "Sources",
        "Loops",
        f"Cost at {given.effort}",
        "Quick, median",
        "Quick, worst",
    )
    for seed in given.towns:
        rng = np.random.default_rng(seed)
        pipes, sources, loops = (
            int(rng.integers(60, 500)),
            int(rng.integers(1, 5)),
            rng.uniform(0.05, 0.4),
        )
        problem = town(pipes, seed, sources, loops).problem
        long = optimize(problem, Settings(effort=Effort[given.effort.upper()], seed=0)).cost
        costs = [
            optimize(problem, Settings(effort=Effort.QUICK, seed=s + 1)).cost
            for s in range(given.seeds)
        ]
        gaps = [100 * (cost / long - 1) for cost in costs]
        row(
            [
                seed,
                pipes,
                sources,
                f"{loops:.0%}",
                f"{long:,.0f}",
                percent(statistics.median(gaps)),
                percent(max(gaps)),
            ]
        )


if __name__ == "__main__":
    main()
