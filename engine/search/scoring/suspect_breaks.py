"""Picks the idle cases that are worth solving for a design, by screening the breaks."""

from __future__ import annotations

import numpy as np

from ... import timings
from ...arrays import Bools, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import shortfall
from ...assessment.rules import Rules
from ...hydraulics.break_screen import BreakScreen
from ...hydraulics.case_solver import CaseSolver
from ...hydraulics.state import WorkHook, chunks
from ...model.cases import Kind, before_a_break
from ...model.reach import passable_directions

_SOLVED_CELLS = 2e5  # links times breaks, up to which all are solved
_EXAGGERATION = 1.5  # times its estimated change of head, a break must still hold to be cleared
_SWITCHING = 0.25  # m: a larger change at a pump, valve or one-way pipe may switch it


def suspects(rules: Rules, solver: CaseSolver, picks: Ints, idle: Ints, on_work: WorkHook) -> Ints:
    """`idle`, less the breaks that the design in `picks` holds with room to spare.

    That is an estimate. A break that the final check has found wanting is never cleared again.
    """
    network, cases = rules.problem.network, rules.cases
    wanting = {case for (case, _), waiver in rules.concessions.waivers.items() if waiver.min() < 0}
    plain = [
        case.kind is Kind.BREAK and len(case.shut) == 1 and not case.dry and index not in wanting
        for index, case in zip(idle.tolist(), cases.among(idle))
    ]
    breaks = idle[np.flatnonzero(plain)]
    if len(breaks) * len(network.links) <= _SOLVED_CELLS:
        return idle
    return idle[~np.isin(idle, breaks[_cleared(rules, solver, picks, breaks, on_work)])]


def _cleared(
    rules: Rules, solver: CaseSolver, picks: Ints, breaks: Ints, on_work: WorkHook
) -> Bools:
    network, law = rules.problem.network, rules.table.law_of(picks)
    conditions = solver.conditions([before_a_break(rules.problem)])
    intact = solver.nodal.solve(law, conditions, solver.first_guess(rules.table, picks))
    cleared = np.zeros(len(breaks), dtype=bool)
    if not intact.converged[0]:
        return cleared
    screen = BreakScreen(solver.nodal, law, intact, conditions)
    may_switch = np.not_equal(*passable_directions(network))
    may_switch[len(network.pipes) :] = True
    watched = np.union1d(network.start[may_switch], network.end[may_switch])
    for part in chunks(len(breaks), len(network.links)):
        criteria = Criteria(rules, breaks[part])
        head, holds = screen.heads(np.array([case.shut[0] for case in criteria.cases]))
        change = _EXAGGERATION * (head - intact.head)
        # No limit on flow applies in a break.
        flow = np.broadcast_to(intact.flow, (len(intact.flow), len(holds)))
        with np.errstate(invalid="ignore"):
            margins = criteria.margins(intact.head + change, flow, picks)
            is_steady = (np.abs(change[watched]) <= _SWITCHING).all(axis=0)
            cleared[part] = holds & is_steady & (shortfall(margins)[:, 0] == 0)
        on_work(timings.MARGINS(sum(values.size for values in margins.values())))
    return cleared
