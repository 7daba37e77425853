"""What resizing a few pipes would do to every head and flow, without solving again.

The resized pipe keeps its true law and the rest of the network is linear, so each change
reduces to one scalar equation. That holds for large changes too, where a gradient does not.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints
from .headloss import Law
from .nodal import NodalSolver
from .state import State
from .switches import ACTIVE

# An idle pipe has no slope, and would pass for a short circuit.
_IDLE_LOSS = 1e-3


class Sensitivity:
    """The response of one solved column to a metre of extra loss in each of `pipes`."""

    def __init__(self, solver: NodalSolver, law: Law, state: State, pipes: Ints) -> None:
        self._flow = state.flow[pipes, 0]
        loss, _ = law.loss(state.flow[: solver.pipes])
        self._loss = loss[pipes, 0]
        conductance = solver.linearise(law, state.head, state.flow, state.status).conductance[:, 0]
        typical = np.full((solver.pipes, 1), 0.01)
        idle_flow = typical * np.sqrt(_IDLE_LOSS / law.loss(typical)[0])
        ceiling = idle_flow[:, 0] / (2 * _IDLE_LOSS)
        conductance[: solver.pipes] = np.minimum(conductance[: solver.pipes], ceiling)
        self._slope = 1 / np.maximum(conductance[pipes], 1e-12)

        balance, unknown = _equations(solver, state.status[:, 0])
        carried = solver.drop.multiply(conductance[:, None]).tocsr()
        outflow = balance @ solver.outflow
        matrix = (outflow @ carried).tocsc()[:, unknown]
        pushed = outflow[:, pipes].toarray(order="F") * conductance[pipes]
        self.head = np.zeros((len(solver.fixed), len(pipes)))
        if len(unknown):
            self.head[unknown] = splu(matrix, "MMD_AT_PLUS_A").solve(pushed)
        self.flow = carried[: solver.pipes] @ self.head
        self.flow[pipes, np.arange(len(pipes))] -= conductance[pipes]
        self._yield = np.maximum(-self.flow[pipes, np.arange(len(pipes))], 0.0)

    def extra_loss(self, law: Law, which: Ints) -> Floats:
        """The extra loss that acts like giving each of `pipes[which]` its element of `law`."""
        flow, loss, slope, give = (
            values[which] for values in (self._flow, self._loss, self._slope, self._yield)
        )
        rest = np.maximum(1 - slope * give, 0.0)
        extra = np.zeros(len(which))
        for _ in range(5):
            new_loss, new_slope = law.loss(flow - give * extra)
            extra += (new_loss - loss - rest * extra) / (new_slope * give + rest + 1e-12)
        return extra


def _equations(solver: NodalSolver, status: Ints) -> tuple[sparse.csr_matrix, Ints]:
    """Which node balances to sum into each equation, and the nodes whose head is free.

    A regulated node's head is known, and its balance joins that of its valve's other end.
    """
    switches = solver.switches
    active = status[switches.pressure] == ACTIVE
    joins = np.arange(len(solver.fixed))
    joins[switches.held_node[active]] = switches.free_node[active]
    free = ~solver.fixed & (joins == np.arange(len(joins)))
    for _ in range(int(active.sum()).bit_length()):
        joins = joins[joins]
    nodes = np.flatnonzero(free[joins])
    rows = (np.cumsum(free) - 1)[joins[nodes]]
    shape = (int(free.sum()), len(joins))
    return sparse.csr_matrix((np.ones(len(nodes)), (rows, nodes)), shape), np.flatnonzero(free)
