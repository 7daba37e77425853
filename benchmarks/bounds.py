"""Lower bounds: on problem folders, against the oracle on tiny networks, and on branched ones."""

from __future__ import annotations

import argparse
import math
import sys
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..engine.api import optimize
from ..engine.examples import town
from ..engine.model.problem import Problem
from ..engine.search.meter import Meter
from ..engine.search.proof.loading import RelaxedLoading, obstacle
from ..engine.search.proof.looped import LoopedBound
from ..engine.search.scoring.search_state import SearchState
from ..engine.search.scoring.space import DesignSpace
from ..engine.search.settings import Effort, Settings, Stage, work_budget
from .folders import load
from .oracle.generator import tiny_job
from .oracle.judge import Judge, Terms
from .oracle_trial import problem_of
from .reporting import heading, parser, row

_CENT = 0.01


def relaxed_bound(problem: Problem, regions: int, ceiling: float = math.inf) -> float | None:
    """The base case's bound after so many regions, or None if the relaxation cannot hold it."""
    search = SearchState.of(DesignSpace(problem), Meter())
    if obstacle(search.active.rules.cases.base):
        return None
    looped = LoopedBound(RelaxedLoading(search, 0), search.meter, ceiling)
    for _ in range(regions):
        if looped.can_rise:
            looped.advance()
    return looped.bound


def against_the_oracle(seed: int, regions: int = 25) -> tuple[float, float] | None:
    """The bound, which knows of no design, and the least cost by enumeration in EPANET."""
    job = tiny_job(seed)
    if (bound := relaxed_bound(problem_of(job), regions)) is None:
        return None
    with closing(Judge(job)) as judge:
        return bound, judge.cheapest(Terms(False, False)).cost


def branched_town(pipes: int, hydrants: float = 0.0) -> Problem:
    """`hydrants` is the share of the nodes that have a fire flow."""
    problem = town(pipes, 1, 1, 0.0).problem
    network, rng = problem.network, np.random.default_rng(0)
    numbers = np.arange(1, len(network.pipes) + 1)
    graph = sparse.csr_matrix((numbers, (network.start, network.end)), (len(network.nodes),) * 2)
    kept = np.sort(csgraph.minimum_spanning_tree(graph).data).astype(int) - 1
    nodes = tuple(
        replace(node, demand=0.3 * node.demand, fire_flow=0.008 * (rng.random() < hydrants))
        if node.head is None
        else replace(node, head=node.head + 25)
        for node in network.nodes
    )
    tree = replace(network, nodes=nodes, pipes=tuple(network.pipes[k] for k in kept))
    return replace(problem, network=tree)


def _folders(given: argparse.Namespace) -> int:
    heading("Problem", "Design", "Bound", "Gap", "Proven", "Seconds in all")
    faults = 0
    for folder in given.folders:
        benchmark, began = load(folder), time.process_time()
        settings = Settings(effort=Effort[given.effort.upper()], prove=True)
        result = optimize(benchmark.problem, settings)
        seconds, bound = time.process_time() - began, result.lower_bound or 0.0
        faults += bound > (benchmark.reference or math.inf) + 1  # a reference is rounded
        gap = f"{100 * (1 - bound / result.cost):.2f}%"
        costs = (f"{value:,.0f}" for value in (result.cost, bound))
        row([folder.name, *costs, gap, result.is_proven, f"{seconds:.1f}"])
    return faults


def _references(given: argparse.Namespace) -> None:
    """The bound alone, with the effort's work, and the reference cost as its ceiling."""
    heading("Problem", "Reference", "Bound", "Gap", "Seconds")
    for folder in given.folders:
        benchmark, began = load(folder), time.process_time()
        search = SearchState.of(DesignSpace(benchmark.problem), Meter())
        work = work_budget(Effort[given.effort.upper()], int(search.space.is_free.sum()))
        cost = benchmark.reference or math.inf
        looped = LoopedBound(RelaxedLoading(search, 0), search.meter, cost)
        while looped.can_rise and search.meter.work < work:
            looped.advance()
        gap, seconds = f"{100 * (1 - looped.bound / cost):.2f}%", time.process_time() - began
        row([folder.name, f"{cost:,.0f}", f"{looped.bound:,.0f}", gap, f"{seconds:.1f}"])


def _tiny(count: int) -> int:
    pairs = {seed: pair for seed in range(count) if (pair := against_the_oracle(seed))}
    false = [seed for seed, (bound, cost) in pairs.items() if bound > cost + _CENT]
    tight = sum(bound >= 0.999 * cost for bound, cost in pairs.values())
    heading("Networks", "With a bound", "Within 0.1%", "Seeds with a false bound")
    row([count, len(pairs), tight, false])
    return len(false)


def _branched(pipes: int) -> None:
    heading("Hydrants", "Method", "Cost", "Proven", "Seconds")
    for hydrants in (0.0, 0.2):
        for name, skip in (("exact", ()), ("search", (Stage.BRANCHES,))):
            problem, began = branched_town(pipes, hydrants), time.process_time()
            result = optimize(problem, Settings(skip=frozenset(skip)))
            seconds = f"{time.process_time() - began:.1f}"
            row([f"{hydrants:.0%}", name, f"{result.cost:,.0f}", result.is_proven, seconds])


def main() -> int:
    arguments = parser(__doc__, effort="standard")
    arguments.add_argument("folders", nargs="*", type=Path, help="problem folders")
    arguments.add_argument("--tiny", type=int, default=0, help="how many tiny networks")
    arguments.add_argument("--branched", type=int, default=0, help="pipes of a branched town")
    arguments.add_argument("--no-search", action="store_true", help="bound the reference costs")
    given = arguments.parse_args()
    if given.branched:
        _branched(given.branched)
    if given.no_search:
        _references(given)
    faults = _folders(given) if given.folders and not given.no_search else 0
    return int(faults + (_tiny(given.tiny) if given.tiny else 0) > 0)


if __name__ == "__main__":
    sys.exit(main())
