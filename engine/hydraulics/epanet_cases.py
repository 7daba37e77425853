"""A design's cases solved by EPANET, as far as it can solve them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..model.cases import Case, Kind
from ..model.design import Design
from ..model.elements import Pipe, Status
from ..model.network import Network
from ..model.reach import reachable_nodes
from .epanet import EpanetSolution, EpanetSolver
from .state import Solution, WorkHook

# With no flow at all, a valve stays as EPANET's first guess leaves it. This much settles it.
_TRICKLE = 1e-6  # m3/s
_BYPASS_LENGTH, _BYPASS_DIAMETER = 1.0, 0.1
_MOST_OPEN_MODELS = 8


def _as_drawn(network: Network) -> tuple[Network, Ints]:
    return network, np.arange(len(network.nodes))


def _bypassed(network: Network) -> tuple[Network, Ints]:
    """A closed pipe beside each valve carries nothing, and keeps EPANET's matrix regular."""
    bypasses = tuple(
        Pipe(
            valve.id, valve.start, valve.end, _BYPASS_LENGTH, _BYPASS_DIAMETER, status=Status.CLOSED
        )
        for valve in network.valves
    )
    return _as_drawn(replace(network, pipes=network.pipes + bypasses))


def _reversed(network: Network) -> tuple[Network, Ints]:
    """Whether EPANET recovers from a singular matrix depends on the order of the nodes."""
    return replace(network, nodes=network.nodes[::-1]), np.arange(len(network.nodes))[::-1]


# Ways to write the same network, tried in turn. Each gives the order of its nodes.
_FORMS = (_as_drawn, _bypassed, _reversed)


def _with_closed(network: Network, shut: tuple[int, ...]) -> Network:
    if not shut:
        return network
    links = list[Any](network.links)
    for link in shut:
        links[link] = replace(links[link], status=Status.CLOSED)
    kept = iter(links)
    pipes, pumps = (tuple(next(kept) for _ in part) for part in (network.pipes, network.pumps))
    return replace(network, pipes=pipes, pumps=pumps, valves=tuple(kept))


def _trickle(network: Network) -> Floats:
    switching = np.logical_xor(*network.allowed_directions)
    switching[len(network.pipes) :] = True
    ends = np.concatenate([network.start[switching], network.end[switching]])
    draws = np.isin(np.arange(len(network.nodes)), ends) & ~network.is_source
    return _TRICKLE * (draws & reachable_nodes(network))


class _Models:
    """Keeps a model open for each way in which the network is operated and written."""

    def __init__(self, design: Design, on_work: WorkHook, stack: ExitStack) -> None:
        self._design, self._on_work, self._stack = design, on_work, stack
        self._twinned = [k for k, choice in enumerate(design.choices) if choice.twin_diameter]
        self._open: dict[tuple[int, object, object], tuple[EpanetSolver, Ints]] = {}

    def solve(self, cases: Sequence[Case]) -> Solution:
        columns = [vars(self._solved(case)).values() for case in cases]
        return Solution.of(cases[0].network, *(np.stack(part, axis=-1) for part in zip(*columns)))

    def _shut_links(self, case: Case) -> list[int]:
        """The plain pipe that `case` shuts, and its twin; or else nothing."""
        pipes = case.network.pipes
        if len(case.shut) != 1 or case.dry or pipes[case.shut[0]].status is not Status.OPEN:
            return []
        twins = [len(pipes) + k for k, pipe in enumerate(self._twinned) if pipe in case.shut]
        return [*case.shut, *twins]

    def _solved(self, case: Case) -> EpanetSolution:
        network, demand = case.network, case.node_demands()
        if case.kind is Kind.REST:
            demand = demand + _trickle(network)
        shut = self._shut_links(case)
        for form in _FORMS:
            self._on_work(0.0)
            if len(self._open) >= _MOST_OPEN_MODELS:
                self._open.clear()
                self._stack.close()
            # A link that switches by itself can only be closed in a model of its own.
            rewritten = case.shut if case.shut and not shut else ()
            if (key := (id(network), form, rewritten)) not in self._open:
                written, order = form(self._design.built(_with_closed(network, rewritten)))
                self._open[key] = EpanetSolver(written, self._stack), order
            solver, order = self._open[key]
            found = solver.solve(demand[order], shut)
            if found.converged:
                break
        pipes = len(network.pipes)
        added = slice(pipes, pipes + len(found.flow) - len(network.links))
        found.flow[self._twinned] += found.flow[added][: len(self._twinned)]
        flow, is_open = np.delete(found.flow, added), np.delete(found.is_open, added)
        return EpanetSolution(found.head[order], flow, is_open, found.converged)


@contextmanager
def epanet_hydraulics(
    design: Design, on_work: WorkHook
) -> Iterator[Callable[[Sequence[Case]], Solution]]:
    """Its solves raise MissingDependencyError without EPANET."""
    with ExitStack() as stack:
        yield _Models(design, on_work, stack).solve
