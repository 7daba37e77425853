"""Several seeds on each problem folder: the referee's verdict, the gap and the time."""

from __future__ import annotations

import statistics
import sys

from ..engine.search.settings import Effort, Method, Settings
from .folders import load
from .plugin_run import judged_plugin_run
from .reporting import heading, judged_run, parser, percent, row, with_folders

_ROUNDING = 1e-6  # per cent


def main() -> int:
    arguments = with_folders(parser(__doc__, seeds=10, effort="standard"))
    arguments.add_argument("--method", choices=[method.name for method in Method], default="DE")
    arguments.add_argument("--qgis", action="store_true", help="run through scripts/qgis-process")
    given = arguments.parse_args()
    run = judged_plugin_run if given.qgis else judged_run
    heading(
        "Problem",
        "Accepted",
        "At or below reference",
        "Best cost",
        "Best",
        "Median",
        "Worst",
        "Seconds",
    )
    refused = 0
    for folder in given.folders:
        benchmark, effort = load(folder), Effort[given.effort.upper()]
        runs = [
            run(benchmark, Settings(Method[given.method], effort, seed + 1))
            for seed in range(given.seeds)
        ]
        gaps = [one.gap for one in runs]
        accepted = [one for one in runs if one.accepted]
        refused += len(runs) - len(accepted)
        row(
            [
                folder.name,
                f"{len(accepted)}/{len(runs)}",
                sum(one.gap <= _ROUNDING for one in accepted),
                f"{min(one.cost for one in runs):,.0f}",
                *(percent(summary(gaps)) for summary in (min, statistics.median, max)),
                f"{statistics.median(one.seconds for one in runs):.1f}",
            ]
        )
    return int(refused > 0)


if __name__ == "__main__":
    sys.exit(main())
