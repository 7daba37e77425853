"""What resizing a few pipes would do to every head and flow, without solving again.

The resized pipe keeps its true law and the rest of the network is linear, so each change
reduces to one scalar equation. That holds for large changes too, where a gradient does not.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from .conditions import Conditions
from .headloss import Law
from .nodal import Linearisation, NodalSolver
from .remainder import sparse_lu
from .state import State
from .switches import ACTIVE

# An idle pipe has no slope, and would pass for a short circuit.
_IDLE_LOSS = 1e-3
_RESPONSE_CELLS = 100_000  # nodes times pipes solved at once, to stay in the processor's cache
_FEWEST_COLUMNS = 16  # pipes solved at once, however large the network
_VALVE_CASCADE = 12  # the most reducing valves in a row that the adjoint follows


def resistance_gradient(
    solver: NodalSolver,
    law: Law,
    state: State,
    conditions: Conditions,
    by_head: Floats,
    by_inflow: Floats | None = None,
) -> Floats:
    """The slope of a weighted sum of heads and sources' inflows, by each pipe's log resistance.

    The weights run by node and column. One adjoint solve serves all pipes.
    """
    line = solver.linearise(law, state.head, state.flow, state.status, conditions.shut)
    demand = solver.padded(conditions.demand)
    factors, _ = solver.step(line, demand, state.head.copy(), state.flow.copy(), state.status)
    adjoint = np.zeros(state.head.shape)
    for _ in range(min(1 + len(solver.switches.held_node), _VALVE_CASCADE)):
        solver.charge_back_substitution(adjoint.shape[1])
        load = solver.padded(by_head.copy())
        adjoint = solver.adjoint(factors, line, state.status, load, by_inflow, adjoint)
    share = line.conductance[: solver.pipes] * (solver.pipe_drop @ adjoint)
    return share * (solver.pipe_drop @ state.head)


class Sensitivity:
    """The response of one solved column. `head` is that to a metre more loss in each of `pipes`."""

    def __init__(
        self, solver: NodalSolver, law: Law, state: State, shut: Bools | None, pipes: Ints
    ) -> None:
        self._solver, self._state = solver, state
        self._flow = state.flow[pipes, 0]
        self._loss = law.loss(state.flow[: solver.pipes])[0][pipes, 0]
        line = solver.linearise(law, state.head, state.flow, state.status, shut)
        self._conductance = conductance = line.conductance[:, 0]
        typical = np.full((solver.pipes, 1), 0.01)
        idle_flow = (typical * np.sqrt(_IDLE_LOSS / law.loss(typical)[0]))[:, 0]
        of_pipes = conductance[: solver.pipes]
        np.minimum(of_pipes, idle_flow / (2 * _IDLE_LOSS), out=of_pipes)
        own = conductance[pipes]
        self._slope = 1 / np.maximum(own, 1e-12)

        switches = solver.switches
        self._active = active = state.status[switches.pressure, 0] == ACTIVE
        self._reducing = np.flatnonzero(active & (switches.mirror[:, 0] > 0))
        if active.any():
            self.head, self._below_valve = self._regulated_response(pipes)
        else:
            self.head = self._free_response(line, pipes)
            self._below_valve = np.empty((len(solver.fixed), 0))
        each = np.arange(len(pipes))
        across = self.head[solver.start[pipes], each] - self.head[solver.end[pipes], each]
        self._yield = np.maximum(own * (1 - across), 0.0)

    def _free_response(self, line: Linearisation, pipes: Ints) -> Floats:
        """With no valve regulating, the equations are those of a Newton step."""
        solver, state = self._solver, self._state
        nodes = len(solver.fixed)
        factors, _ = solver.step(
            line, np.zeros((nodes, 1)), state.head.copy(), state.flow.copy(), state.status
        )
        head = np.empty((nodes, len(pipes)))
        width = max(_RESPONSE_CELLS // nodes, _FEWEST_COLUMNS)
        for first in range(0, len(pipes), width):
            part = pipes[first : first + width]
            pushed, each = np.zeros((nodes, len(part))), np.arange(len(part))
            pushed[solver.start[part], each] = self._conductance[part]
            pushed[solver.end[part], each] -= self._conductance[part]
            head[:, first : first + width] = factors.solve(pushed)
        return head if np.isfinite(head.sum()) else np.zeros(head.shape)

    def _regulated_response(self, pipes: Ints) -> list[Floats]:
        """The response to each of `pipes`, and to a metre more head below each reducing valve."""
        solver, conductance = self._solver, self._conductance
        held = solver.switches.held_node[self._reducing]
        outflow, unknown = balances(solver, self._active)
        matrix = (outflow @ (sparse.diags(conductance) @ solver.drop)).tocsc()
        own = outflow[:, pipes].toarray() * conductance[pipes]
        pushed = np.hstack([own, -matrix[:, held].toarray()])
        response = np.zeros((len(solver.fixed), pushed.shape[1]))
        if len(unknown) and (lu := sparse_lu(matrix[:, unknown])) is not None:
            response[unknown] = lu.solve(pushed)
        response[held, len(pipes) + np.arange(len(held))] = 1.0
        return np.hsplit(response, [len(pipes)])

    def extra_loss(self, law: Law, which: Ints) -> Floats:
        """The extra loss that acts like giving each of `pipes[which]` its element of `law`."""
        flow, loss, slope, give = (
            values[which] for values in (self._flow, self._loss, self._slope, self._yield)
        )
        rest = np.maximum(1 - slope * give, 0.0)
        extra = np.zeros(len(which))
        for _ in range(6):
            new_loss, new_slope = law.loss(flow - give * extra)
            extra += (new_loss - loss - rest * extra) / (new_slope * give + rest + 1e-12)
        return extra

    def flow_change(self, rise: Floats, pipe: Ints, column: Ints, extra: Floats) -> Floats:
        """The change of the links' flows, where each `pipe` has `extra` loss in its `column`."""
        drop = self._solver.drop @ rise
        drop[pipe, column] -= extra
        drop *= self._conductance[:, None]
        # A regulating valve passes whatever its node lacks.
        switches = self._solver.switches
        if self._active.any():
            lack = switches.mirror * (self._solver.held_outflow @ drop)
            drop[switches.links[switches.pressure][self._active]] += lack[self._active]
        return drop

    def valve_guards(self, spare: Floats, rise: Floats) -> tuple[Floats, Floats]:
        """A reducing valve hides its zone from upstream losses only until it stands wide open.

        For each, the head that may be lost above it before the zone's tightest node fails,
        given the nodes' `spare` pressure; and what each column of `rise` does to that. `rise`
        may as well be `head`.
        """
        switches, follows = self._solver.switches, self._below_valve
        valves, each = self._reducing, np.arange(len(self._reducing))
        inlet = switches.free_node[valves]
        surplus = self._state.head[inlet, 0] - switches.held_head[valves, 0]
        spare = np.pad(spare, (0, len(follows) - len(spare)), constant_values=np.inf)
        room = np.where(follows > 0.2, spare[:, None] / np.maximum(follows, 0.2), np.inf)
        tightest = room.argmin(axis=0)
        share = np.maximum(follows[tightest, each], 0.2)[:, None]
        return surplus + room[tightest, each], rise[inlet] + rise[tightest] / share


def balances(solver: NodalSolver, active: np.ndarray) -> tuple[sparse.csr_matrix, Ints]:
    """The net outflow of each equation by link, and the nodes whose head is free.

    A regulated node's head is known, and its balance joins that of its valve's other end.
    """
    switches = solver.switches
    joins = np.arange(len(solver.fixed))
    joins[switches.held_node[active]] = switches.free_node[active]
    free = ~solver.fixed & (joins == np.arange(len(joins)))
    for _ in range(int(active.sum()).bit_length()):
        joins = joins[joins]
    nodes = np.flatnonzero(free[joins])
    rows = (np.cumsum(free) - 1)[joins[nodes]]
    summing = sparse.csr_matrix((np.ones(len(nodes)), (rows, nodes)), (free.sum(), len(joins)))
    return summing @ solver.outflow, np.flatnonzero(free)
