"""Networks with pumps, valves and fire flow: real utilities' files, and the hillside."""

from __future__ import annotations

import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..engine.api import optimize, simulate
from ..engine.examples import hillside
from ..engine.inp.reader import read_inp
from ..engine.model.catalog import Size
from ..engine.model.design import existing_design
from ..engine.model.problem import Limits, Problem
from ..engine.search.settings import Effort, Settings
from .reporting import heading, parser, row

_GOYANG_SIZES = (80, 100, 125, 150, 200, 250, 300, 350)
_GOYANG_PRICES = (37.890, 38.933, 40.563, 42.554, 47.624, 54.125, 62.109, 71.524)
_HILLSIDES = {"hillside": 0, "hillside-fire": 200}  # hydrants


def goyang(path: Path) -> Problem:
    catalog = tuple(Size(mm / 1000, cost) for mm, cost in zip(_GOYANG_SIZES, _GOYANG_PRICES))
    return Problem(read_inp(path).network, catalog, Limits(min_pressure=15.0))


def renewal(path: Path) -> Problem:
    """Size every pipe anew, each junction held to the lower of 20 m and its present pressure.

    The catalog is the network's own diameters from 50 mm up, at 14 + 0.03 mm^1.45 a metre.
    """
    network = read_inp(path).network
    pressure = simulate(Problem(network)).assessment.pressure
    nodes = tuple(
        node if np.isnan(now) else replace(node, min_pressure=min(20.0, float(now)))
        for node, now in zip(network.nodes, pressure)
    )
    sizes = sorted({round(1000 * (pipe.diameter or 0), 1) for pipe in network.pipes})
    catalog = tuple(Size(mm / 1000, 14 + 0.03 * mm**1.45) for mm in sizes if mm >= 50)
    return Problem(replace(network, nodes=nodes), catalog)


def verified_run(problem: Problem, effort: Effort, seed: int = 1) -> tuple[list[str], float]:
    """The cells for pipes, existing cost, design cost and EPANET's verdict; and processor time."""
    began = time.process_time()
    result = optimize(problem, Settings(effort=effort, seed=seed))
    seconds = time.process_time() - began
    figures = (len(problem.network.pipes), existing_design(problem).cost, result.cost)
    verdict = "feasible" if result.check.feasible else "not verified"
    return [*(f"{figure:,.0f}" for figure in figures), verdict], seconds


def _problem(name: str, folder: Path) -> Problem:
    """A real network's tanks are fixed levels, so that the search alone is measured."""
    if name in _HILLSIDES:
        return hillside(1, _HILLSIDES[name]).problem
    if name == "GOY.inp":
        return goyang(folder / name)
    return replace(renewal(folder / name), refill_factor=0)


def main() -> None:
    arguments = parser(__doc__, seeds=1, effort="standard")
    arguments.add_argument("folder", type=Path, help="holds the INP files")
    usual = ["GOY.inp", "CTOWN.INP", *_HILLSIDES]
    arguments.add_argument("--networks", nargs="+", default=usual, help=", ".join(usual))
    given = arguments.parse_args()
    heading("Network", "Seed", "Pipes", "Existing", "Design", "EPANET", "Seconds")
    for name in given.networks:
        problem = _problem(name, given.folder)
        for seed in range(1, given.seeds + 1):
            cells, seconds = verified_run(problem, Effort[given.effort.upper()], seed)
            row([Path(name).stem, seed, *cells, f"{seconds:.0f}"])


if __name__ == "__main__":
    main()
