"""Time and memory on large networks. Each runs in a process of its own."""

from __future__ import annotations

import multiprocessing
import resource
from pathlib import Path

from ..engine.examples import town
from ..engine.search.settings import Effort
from .reporting import heading, parser, row
from .utilities import renewal, verified_run

_LOOP_SHARE = 1 / 3
_PIPES_PER_SOURCE = 5000


def _measure(name: str, effort: Effort) -> tuple[list[str], float, float]:
    if name.isdigit():
        problem = town(
            int(name), sources=1 + (int(name) - 1) // _PIPES_PER_SOURCE, loops=_LOOP_SHARE
        ).problem
    else:
        problem = renewal(Path(name))
    return (
        *verified_run(problem, effort),
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    )


def main() -> None:
    arguments = parser(__doc__, effort="standard")
    arguments.add_argument("networks", nargs="+", help="INP files, or numbers of pipes to generate")
    given = arguments.parse_args()
    heading(
        "Network",
        "Pipes",
        "Existing",
        "Design",
        "EPANET",
        "Seconds",
        "MB",
        "Time ratio",
        "Memory ratio",
    )
    first = None
    for name in given.networks:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            cells, seconds, memory = pool.apply(_measure, (name, Effort[given.effort.upper()]))
        first = first or (seconds, memory)
        label = "generated city" if name.isdigit() else Path(name).stem
        row(
            [
                label,
                *cells,
                f"{seconds:.0f}",
                f"{memory:.0f}",
                f"{seconds / first[0]:.1f}",
                f"{memory / first[1]:.1f}",
            ]
        )


if __name__ == "__main__":
    main()
