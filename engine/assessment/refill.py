"""Finds the tanks that no choice of sizes could refill."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.options import OptionTable
from ..hydraulics.sensitivity import resistance_gradient
from ..hydraulics.state import chunks
from ..model.cases import Kind
from .margins import Limit
from .rules import Rules

_MOST_REVERSALS = 6  # rounds of widening what helps and narrowing what hinders
_NO_EFFECT = 1e-9  # m3/s


def unrefillable_tanks(
    rules: Rules, solver: CaseSolver, table: OptionTable, narrowest: Ints, widest: Ints
) -> frozenset[int]:
    """`narrowest` and `widest` are columns of picks in `table`. No other limit is heeded.

    Each tank gets a design of its own, which starts from the widest pipes and then narrows
    those that take its water.
    """
    hopeless: list[int] = []
    for index in rules.cases.of_kind(Kind.REFILL).tolist():
        case = rules.cases[index]
        conditions, needed = solver.conditions([case]), rules.min_inflow(case)
        if (allowed := rules.concessions.as_today.get((index, Limit.REFILL))) is not None:
            needed[allowed[rules.tanks] > 0] = -np.inf
        held = np.flatnonzero(np.isfinite(needed))
        for part in chunks(len(held), len(widest)):
            rows, picks = held[part], np.tile(widest, len(held[part]))
            for _ in range(_MOST_REVERSALS):
                law = table.law_of(picks)
                state = solver.nodal.solve(law, conditions)
                inflow = rules.tank_inflow(state.flow)[rows, np.arange(len(rows))]
                short = ~(state.converged & (inflow >= needed[rows]))
                if not short.any():
                    rows = rows[short]
                    break
                by_inflow = np.zeros(state.head.shape)
                by_inflow[rules.tanks[rows], np.arange(len(rows))] = 1.0
                gain = resistance_gradient(
                    solver.nodal, law, state, conditions, 0 * by_inflow, by_inflow
                )
                picks = np.where(
                    gain > _NO_EFFECT, narrowest, np.where(gain < -_NO_EFFECT, widest, picks)
                )
                rows, picks = rows[short], picks[:, short]
            hopeless += rules.tanks[rows].tolist()
    return frozenset(hopeless)
