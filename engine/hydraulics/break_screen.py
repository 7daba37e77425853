"""Estimates the heads with each pipe shut, all from one factorisation.

Shutting a pipe is a change of rank one, which says where its water goes instead. The detours
then lose far more than their slopes foretell, so the heads are fitted to their true losses.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from .conditions import Conditions
from .headloss import Law
from .nodal import NodalSolver
from .remainder import sparse_lu
from .sensitivity import balances
from .state import State
from .switches import ACTIVE

_IDLE_FLOW = 0.05  # of the mean flow: a pipe's slope is taken at no less, or it is a short circuit
_NO_DETOUR = 1e-4  # a smaller share of a pipe's flow finds another way through the open links


class BreakScreen:
    """Holds near one solved column, with every pump and valve in the state that it has there."""

    def __init__(self, solver: NodalSolver, law: Law, state: State, conditions: Conditions) -> None:
        self._solver, self._law, self._head = solver, law, state.head
        self._flow = state.flow[: solver.pipes]
        self._loss = law.loss(self._flow)[0]
        busy = state.flow.copy()
        least = _IDLE_FLOW * np.abs(self._flow).mean() + 1e-9
        busy[: solver.pipes] = np.maximum(np.abs(self._flow), least)
        line = solver.linearise(law, state.head, busy, state.status, conditions.shut)
        self._conductance = line.conductance[: solver.pipes]
        holding = state.status[solver.switches.pressure, 0] == ACTIVE
        outflow, self._unknown = balances(solver, holding)
        matrix = (outflow @ (sparse.diags(line.conductance[:, 0]) @ solver.drop)).tocsc()
        self._factors = sparse_lu(matrix[:, self._unknown]) if len(self._unknown) else None
        self._outflow = outflow[:, : solver.pipes]

    def heads(self, pipes: Ints) -> tuple[Floats, Bools]:
        """A column for each pipe; and whether it holds, which it cannot if a valve has to open."""
        own = pipes, np.arange(len(pipes))
        conductance, drop = self._conductance, self._solver.pipe_drop
        unit = np.zeros((len(conductance), len(pipes)))
        unit[own] = 1.0
        rise = self._rise(unit)
        detour = conductance * (drop @ rise)
        share = 1 - detour[own]
        scale = 1 / np.maximum(share, _NO_DETOUR)
        detour *= self._flow[pipes, 0] * scale
        push = conductance * (self._law.loss(self._flow + detour)[0] - self._loss)
        push[own] = 0.0
        fitted = self._rise(push)
        # The factors still hold the shut pipe, so what they let it carry goes round as well.
        fitted += rise * ((conductance * (drop @ fitted))[own] * scale)
        return self._head + fitted, share > _NO_DETOUR

    def _rise(self, push: Floats) -> Floats:
        """The change of head that balances `push` less flow in each pipe."""
        self._solver.charge_back_substitution(push.shape[1])
        rise = np.zeros((len(self._head), push.shape[1]))
        if self._factors is not None:
            rise[self._unknown] = self._factors.solve(self._outflow @ push)
        return rise
