"""What every feasible design has, whatever its flows."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Floats
from ...assessment.criteria import Criteria
from ...assessment.margins import Limit
from ...assessment.rules import Rules
from ...model.cases import Kind
from ..scoring.pruning import least_head_at_rest
from ..scoring.search_state import SearchState
from .tolerance import SLACK


def least_heads(criteria: Criteria) -> Floats:
    """By node and case: the lowest head that the verdict accepts."""
    allowance = criteria.allowance.get(Limit.MIN_PRESSURE, np.zeros((1, 1, 1)))
    return criteria.min_head - allowance[..., 0] - SLACK


def strands_a_demand(rules: Rules) -> bool:
    """Whether some node that draws water is out of its reach, whatever the sizes."""
    return any(
        (case.node_demands()[~rules.reached(case)] > 0).any()
        for case in rules.cases
        if case.serves_demand
    )


def admissible_options(search: SearchState) -> Bools:
    """By pipe and option: whether it exists, and its class bears the pressure at rest.

    If the pressure at rest must break a maximum, no option is admissible.
    """
    space, rules = search.space, search.active.rules
    options = np.arange(space.cost.shape[1])
    admissible = (options < space.options[space.decision, None]) | ~space.is_free[:, None]
    for index in rules.cases.of_kind(Kind.REST).tolist():
        criteria = Criteria(rules, np.array([index]), waived=False)
        head = least_head_at_rest(space, rules.cases[index], search.meter.spend)
        picks = space.table.first_pick[:, None] + options
        with np.errstate(invalid="ignore"):
            margins = criteria.margins(
                np.tile(head[:, None], len(options)), np.zeros(picks.shape), picks
            )
        if Limit.PRESSURE_CLASS in margins:
            admissible &= ~(margins[Limit.PRESSURE_CLASS][:, 0] < -SLACK)
        if Limit.MAX_PRESSURE in margins and (margins[Limit.MAX_PRESSURE] < -SLACK).any():
            admissible[:] = False
    return admissible
