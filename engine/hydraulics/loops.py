"""Newton's method on the loop flows: the fastest way for pipe networks with few loops."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .. import timings
from ..arrays import Bools, Floats, Ints
from ..model.network import Network
from .conditions import Conditions
from .headloss import Law
from .nodal import NodalSolver
from .products import multiplier
from .state import MIN_SLOPE, SEARCH_TOLERANCE, Solver, State, WorkHook, widened, width_of

# Beyond these, the solver on node heads is the faster.
_MAX_LOOPS = 16
_MAX_NODES = 1500
_MAX_ITERATIONS = 60


def fastest_solver(network: Network, general: NodalSolver, on_work: WorkHook | None) -> Solver:
    plain = not (general.devices.count or len(general.switches.links) or general.may_shut)
    if not plain or len(network.nodes) > _MAX_NODES:
        return general
    usable = general.usable
    loops = usable.sum() - (~general.fixed).sum()
    return LoopSolver(network, usable, on_work) if loops <= _MAX_LOOPS else general


def _paths_from_sources(network: Network, usable: Bools) -> tuple[sparse.csr_matrix, Ints]:
    """The signed pipes of each node's path in a spanning forest, and the node at its root."""
    count = len(network.nodes)
    links = np.flatnonzero(usable)
    sources = np.flatnonzero(network.is_source)
    tails = np.concatenate([network.start[links], np.full(len(sources), count)])
    heads = np.concatenate([network.end[links], sources])
    graph = sparse.csr_matrix((np.ones(len(tails)), (tails, heads)), shape=(count + 1, count + 1))
    order, parent = csgraph.breadth_first_order(graph, count, directed=False)
    joining = {}
    for link in links.tolist():
        joining[network.start[link], network.end[link]] = (link, 1.0)
        joining[network.end[link], network.start[link]] = (link, -1.0)
    paths = np.zeros((count, len(network.pipes)), dtype=np.int8)
    root = np.arange(count)
    for node in order[1 + len(sources) :]:
        link, sign = joining[parent[node], node]
        paths[node] = paths[parent[node]]
        paths[node, link] = sign
        root[node] = root[parent[node]]
    return sparse.csr_matrix(paths, dtype=float), root


class LoopSolver:
    """Flows are tree flows plus loop flows. A path between two sources counts as a loop."""

    def __init__(self, network: Network, usable: Bools, on_work: WorkHook | None = None) -> None:
        self._on_work = on_work
        paths, self._root = _paths_from_sources(network, usable)
        self._sources = np.flatnonzero(network.is_source)
        self._own_head = np.where(network.is_source, network.fixed_head, network.elevation)[:, None]
        self._chords = chords = np.flatnonzero(usable & (paths.getnnz(axis=0) == 0))
        self._ends = start, end = network.start[chords], network.end[chords]
        loops = (paths[start] - paths[end]).toarray()
        loops[np.arange(len(chords)), chords] = 1.0
        # Branches have fixed flows, so only the pipes on loops iterate.
        self._looped = np.flatnonzero(loops.any(axis=0))
        self._loops = loops[:, self._looped]
        pairs = self._loops[:, None, :] * self._loops[None, :, :]
        self._pairs = multiplier(pairs.reshape(len(chords) ** 2, len(self._looped)))
        self._carried, self._lost = multiplier(paths.T), multiplier(paths)
        self._path_entries = paths.nnz

    def solve(
        self,
        law: Law,
        conditions: Conditions,
        start: State | None = None,
        tolerance: float = SEARCH_TOLERANCE,
    ) -> State:
        width = width_of(law)
        flow = widened(self._carried(conditions.demand), width)
        root_head = self._own_head
        if conditions.source_head is not None:
            root_head = widened(root_head, conditions.source_head.shape[1])
            root_head[self._sources] = conditions.source_head
        root_head = root_head[self._root]
        converged = np.ones(width, dtype=bool)
        if len(self._chords):
            drive = root_head[self._ends[0]] - root_head[self._ends[1]]
            circulation = start.flow[self._chords] if start else np.full(drive.shape, 1e-3)
            looped = flow[self._looped] + self._loops.T @ circulation
            with np.errstate(all="ignore"):
                on_loops = law.select(lambda values: values[self._looped])
                converged = self._balance(on_loops, drive, looped, tolerance)
            flow[self._looped] = looped
        if self._on_work:
            self._on_work(timings.LOOP_HEADS(flow.size, self._path_entries * width))
        head = root_head - self._lost(law.loss(flow)[0])
        return State(head, flow, np.zeros((0, width), dtype=np.int8), converged)

    def _balance(self, law: Law, drive: Floats, flow: Floats, tolerance: float) -> Bools:
        """Correct `flow` in place, and say which columns converged."""
        count = len(self._chords)
        converged = np.zeros(flow.shape[1], dtype=bool)
        running, part = np.arange(flow.shape[1]), flow
        for _ in range(_MAX_ITERATIONS):
            if self._on_work:
                self._on_work(timings.LOOP_STEP(count, part.size, count**3 * len(running)))
            loss, slope = law.loss(part)
            error = drive - self._loops @ loss
            done = np.abs(error).max(axis=0) < tolerance
            if not done.all():
                slope += MIN_SLOPE
                matrices = self._pairs(slope).reshape(count, count, -1)
                part += self._loops.T @ _solve_each(matrices, error)
            if 4 * done.sum() < 3 * len(done):
                continue
            if part is not flow:
                flow[:, running] = part
            converged[running] = done
            keep = np.flatnonzero(~done)
            if not len(keep):
                break

            def pick(values: Floats, keep: Ints = keep) -> Floats:
                return values.take(keep, axis=1)

            law, part, running = law.select(pick), pick(part), running[keep]
            drive = pick(drive) if drive.shape[1] > 1 else drive
        return converged


def _solve_each(matrices: Floats, right: Floats) -> Floats:
    """Gauss-Jordan elimination across the last axis. The matrices are positive definite."""
    system = np.concatenate([matrices, right[:, None]], axis=1)
    for k in range(len(right)):
        row = system[k, k + 1 :] / system[k, k]
        system[:, k + 1 :] -= system[:, k, None] * row
        system[k, k + 1 :] = row
    return system[:, -1]
