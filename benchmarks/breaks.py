"""Problems with a main shut: the referee's verdict, the gap, and the time against no breaks."""

from __future__ import annotations

import json
import sys
from dataclasses import replace
from pathlib import Path

from ..engine.inp.reader import read_inp
from ..engine.model.problem import Problem
from ..engine.search.settings import Effort
from .folders import catalog_of, csv_rows
from .refereed import refused_seeds
from .reporting import heading, parser, with_folders


def break_problem(folder: Path) -> Problem:
    facts = json.loads((folder / "problem.json").read_text())
    network = read_inp(folder / facts["network"]).network
    least = {r["node"]: float(r["min_pressure_m"]) for r in csv_rows(folder / "limits.csv")}
    nodes = tuple(replace(node, min_pressure=least.get(node.id)) for node in network.nodes)
    return Problem(
        replace(network, nodes=nodes), catalog_of(folder), break_pressure=facts["break_pressure_m"]
    )


def main() -> int:
    given = with_folders(parser(__doc__, seeds=1, effort="standard")).parse_args()
    heading("Problem", "Seed", "Accepted", "Cost", "Gap", "Seconds", "Times a run without breaks")
    refused = 0
    for folder in given.folders:
        problem, effort = break_problem(folder), Effort[given.effort.upper()]
        intact = replace(problem, break_pressure=None)
        refused += refused_seeds(folder, problem, intact, effort, given.seeds)
    return int(refused > 0)


if __name__ == "__main__":
    sys.exit(main())
