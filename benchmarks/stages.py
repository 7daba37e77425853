"""The median gap with each stage of the default search switched off."""

from __future__ import annotations

import statistics

from ..engine.search.settings import Effort, Settings, Stage
from .folders import load
from .reporting import heading, judged_run, parser, percent, row, with_folders

_STAGES = (
    Stage.FLOWS,
    Stage.ROUNDING,
    Stage.REROUTING,
    Stage.DISTRICTS,
    Stage.SEARCH,
    Stage.POLISH,
)


def main() -> None:
    arguments = with_folders(parser(__doc__, seeds=3, effort="quick"))
    arguments.add_argument("--stages", nargs="+", type=Stage, default=_STAGES, metavar="STAGE")
    given = arguments.parse_args()
    stages = given.stages
    heading("Problem", "All stages", *(f"No {stage.value}" for stage in stages))
    for folder in given.folders:
        benchmark, cells = load(folder), []
        for skip in (frozenset(), *(frozenset({stage}) for stage in stages)):
            effort = Effort[given.effort.upper()]
            runs = [
                judged_run(benchmark, Settings(effort=effort, seed=s + 1, skip=skip))
                for s in range(given.seeds)
            ]
            accepted = all(run.accepted for run in runs)
            cells.append(
                percent(statistics.median(run.gap for run in runs)) if accepted else "refused"
            )
        row([folder.name, *cells])


if __name__ == "__main__":
    main()
