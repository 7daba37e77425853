"""The two stages of Guzmán and Ramírez (2023), without hydraulic guidance."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Bools, Ints
from ...model.elements import Action
from ...model.problem import Problem
from ...partition.zones import NO_ZONE, Partition
from ..methods import METHODS
from ..scoring.search_state import SearchState
from ..scoring.space import GENE, DesignSpace
from ..settings import Settings
from .context import MethodContext

_CUT_PIPE_SIZES = 3  # the smallest sizes, among which stage 2 first keeps a cut pipe


def _run_method(
    search: SearchState, rng: np.random.Generator, settings: Settings, lower: Ints, upper: Ints
) -> None:
    no_seeds = np.empty((0, len(lower)), dtype=GENE)
    METHODS[settings.method](MethodContext(search, rng, settings, lower, upper, no_seeds))
    search.incumbent.confirm()


def zone_problem(problem: Problem, partition: Partition, source: int) -> Problem:
    """One zone alone, without the cut links."""
    zone = problem.network.part(partition.source == source, partition.link_source == source)
    return replace(problem, network=zone)


def size_zones(
    search: SearchState,
    partition: Partition,
    rng: np.random.Generator,
    settings: Settings,
    share: float,
) -> Ints:
    """Stage 1: the zones' designs joined, with the cut pipes at their smallest."""
    space, meter = search.space, search.meter
    zone_of = partition.link_source[: len(space.is_free)]
    sized = space.is_free & (zone_of != NO_ZONE)
    joined = np.zeros(len(space.options), dtype=GENE)
    first, done = meter.share, 0
    for source in np.unique(zone_of[sized]):
        pipes = np.flatnonzero(zone_of == source)
        done += int(sized[pipes].sum())
        zone = SearchState.of(DesignSpace(zone_problem(space.problem, partition, source)), meter)
        with meter.until(first + (share - first) * done / sized.sum()):
            _run_method(zone, rng, settings, zone.space.narrowest, zone.space.widest)
        meter.best_cost = None
        search.evaluator.counts.add(zone.evaluator.counts)
        for local, pipe in enumerate(pipes.tolist()):
            if space.problem.network.pipes[pipe].action is not Action.KEEP:
                own, decision = zone.space.decision[local], space.decision[pipe]
                same = space.rows[decision] == zone.space.rows[own, zone.incumbent.best.design[own]]
                joined[decision] = max(joined[decision], same.argmax())
    return joined


def narrowed_table(options: Ints, joined: Ints, cut: Bools, width: int) -> tuple[Ints, Ints]:
    """Zone pipes within `width` sizes of stage 1, and cut pipes among the smallest."""
    upper = np.where(cut, _CUT_PIPE_SIZES * width - 1, joined + width)
    return np.where(cut, 0, np.maximum(joined - width, 0)), np.minimum(upper, options - 1)


def search_whole(
    search: SearchState,
    partition: Partition,
    joined: Ints | None,
    rng: np.random.Generator,
    settings: Settings,
    share: float,
) -> None:
    """Stage 2. The narrowed table is widened for as long as it yields no feasible design."""
    space, meter = search.space, search.meter
    cut = space.members @ partition.is_cut[: len(space.is_free)] > 0
    width = 1
    while joined is not None and settings.narrow and width < space.options.max():
        with meter.until(meter.share + 0.7 * (share - meter.share)):
            _run_method(search, rng, settings, *narrowed_table(space.options, joined, cut, width))
        if not search.incumbent.confirmed.violation:
            return
        width *= 3
    seeds = np.empty((0, len(cut)), dtype=GENE) if joined is None else joined[None]
    with meter.until(share):
        METHODS[settings.method](
            MethodContext(search, rng, settings, 0 * cut, space.options - 1, seeds)
        )
    search.incumbent.confirm()
