"""Leaves out the pressure classes that no design could use."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Bools, Floats
from ...hydraulics.case_solver import CaseSolver
from ...hydraulics.state import WorkHook
from ...model.cases import Case, Cases, Kind
from ...model.elements import ValveKind
from ...model.network import Network
from ...model.problem import Problem
from .space import DesignSpace

_STILL = 1e-5  # m3/s: less than this through the widest pipes is no flow
_DOUBT = 1e-3  # m: a class that misses by less is left to the search


def pruned_space(problem: Problem, on_work: WorkHook) -> DesignSpace:
    space, network = DesignSpace(problem), problem.network
    if not np.isfinite(space.table.pressure_class).any():
        return space
    rest = next(case for case in Cases(problem) if case.kind is Kind.REST)
    pressure = least_head_at_rest(space, rest, on_work) - network.elevation
    ends = np.fmax(pressure[network.start], pressure[network.end])[: len(network.pipes)]
    return DesignSpace(problem, np.nan_to_num(ends) - _DOUBT)


def least_head_at_rest(space: DesignSpace, rest: Case, on_work: WorkHook) -> Floats:
    """A head at rest that no design gets below, or NaN.

    Where nothing flows, the sizes make no difference. Where water runs from one source to
    another they do, but without pumps the head is no less than with every source at the lowest.
    """
    network = rest.network
    lowest = float(np.nanmin(network.fixed_head))
    nodes = tuple(n if n.head is None else replace(n, head=lowest) for n in network.nodes)
    cases = [rest, replace(rest, network=replace(network, nodes=nodes))]
    solver = CaseSolver(space.problem.network, cases, on_work)
    solution = solver.solve_cold(space.table, space.picks(space.widest[None]), cases)
    head = np.where(solution.converged, solution.head, np.nan)
    flowing = _parts_with(network, ~(np.abs(solution.flow[:, 0]) < _STILL))
    # A valve that forces a loss drives water round a loop, as a pump does.
    forcing = [valve.kind in (ValveKind.PBV, ValveKind.GPV) for valve in network.valves]
    drives = [False] * len(network.pipes) + [True] * len(network.pumps) + forcing
    pumped = _parts_with(network, np.array(drives))
    least = np.where(flowing, np.where(pumped, np.nan, head[:, 1]), head[:, 0])
    return np.where(network.is_source, network.fixed_head, least)


def _parts_with(network: Network, links: Bools) -> Bools:
    """The nodes of each connected part that holds one of `links`."""
    part = network.components(network.is_open)
    return np.isin(part, part[network.start[links]])
