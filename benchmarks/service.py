"""Problems over a period: the referee's verdict, the gap, and the time against a steady run."""

from __future__ import annotations

import json
import sys
from dataclasses import replace
from pathlib import Path

from ..engine.inp.document import Document
from ..engine.inp.reader import read_inp
from ..engine.model.period import Period
from ..engine.model.problem import Problem
from ..engine.search.settings import Effort
from .folders import catalog_of, csv_rows
from .refereed import refused_seeds
from .reporting import heading, parser, with_folders


def period_problem(folder: Path) -> Problem:
    facts = json.loads((folder / "problem.json").read_text())
    path = folder / facts["network"]
    network = read_inp(path).network
    own: dict[str, dict[str, float]] = {
        r["node"]: {"min_pressure": float(r["min_pressure_m"])}
        for r in csv_rows(folder / "limits.csv")
    }
    for r in csv_rows(folder / "tanks.csv"):
        own[r["tank"]] = {
            "low_level": float(r["low_level_m"]),
            "end_level": float(r["end_level_m"]),
        }
    nodes = tuple(replace(node, **own.get(node.id, {})) for node in network.nodes)  # type: ignore[arg-type]
    ids = (tuple(element.id for element in part) for part in (nodes, network.links))
    period = Period(Document.read(path), round(3600 * facts["hours"]), *ids)
    return Problem(replace(network, nodes=nodes), catalog_of(folder), period=period)


def main() -> int:
    arguments = with_folders(parser(__doc__, seeds=1, effort="standard"))
    arguments.add_argument("--no-steady", action="store_true", help="skip the steady run")
    given = arguments.parse_args()
    heading("Problem", "Seed", "Accepted", "Cost", "Gap", "Seconds", "Times the steady run")
    refused = 0
    for folder in given.folders:
        problem, effort = period_problem(folder), Effort[given.effort.upper()]
        steady = None if given.no_steady else replace(problem, period=None)
        refused += refused_seeds(folder, problem, steady, effort, given.seeds)
    return int(refused > 0)


if __name__ == "__main__":
    sys.exit(main())
