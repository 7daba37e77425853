"""The least cost of a tiny problem, by the verdict's own tolerance."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Ints
from ...assessment.criteria import Criteria
from ...assessment.rules import Rules
from ...hydraulics.state import SEARCH_TOLERANCE, Solution, chunks
from ..discrete.enumeration import every_design
from ..scoring.search_state import SearchState
from .tolerance import SLACK

_CLEARLY_BROKEN = -SLACK - 5 * SEARCH_TOLERANCE  # m


def least_cost_of_all(search: SearchState, rules: Rules, ceiling: float) -> float:
    """The cost of the cheapest design that is not seen to break `rules`, or else `ceiling`.

    A design that does not converge is not seen to break anything.
    """
    designs = every_design(search.space)
    designs = designs[search.space.cost_of(designs) < ceiling]
    for case in filter(lambda index: rules.binds(rules.cases[index]), range(len(rules.cases))):
        criteria = Criteria(rules, np.array([case]), waived=False)
        parts = chunks(len(designs), len(search.nodal.start))
        if broken := [_break_limits(search, criteria, designs[part]) for part in parts]:
            designs = designs[~np.concatenate(broken)]
    return float(search.space.cost_of(designs).min(initial=ceiling))


def _break_limits(search: SearchState, criteria: Criteria, designs: Ints) -> Bools:
    space, solver, network = search.space, search.solver, search.space.problem.network
    picks, conditions = space.picks(designs), solver.conditions(criteria.cases)
    state = solver.solve(space.table, picks, conditions, solver.first_guess(space.table, picks))
    head, flow = state.head[: len(network.nodes)], state.flow[: len(network.links)]
    if len(search.nodal.switches.links):
        # The verdict holds no node to a pressure while a switch has shut it off.
        is_open = search.nodal.open_links(state, conditions)[: len(flow)]
        solution = Solution.of(network, head, flow, is_open, state.converged)
        head, flow = solution.head, solution.flow
    draws = (criteria.demand != 0) & criteria.cases[0].serves_demand
    broken = (np.isnan(head) & draws).any(axis=0)
    with np.errstate(invalid="ignore"):
        for margins in criteria.margins(head, flow, picks).values():
            broken |= (margins < _CLEARLY_BROKEN).any(axis=(0, 1))
    return broken & state.converged
