"""The verdict's tolerance, which a bound must grant to every design."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ...assessment.assess import own_hydraulics, solved_cases
from ...assessment.margins import CHECK_SLACK, SEARCH_SLACK
from ..scoring.search_state import SearchState

# m: a design whose margins all exceed -SLACK may pass. The excess covers the solver's round-off.
SLACK = CHECK_SLACK + 2e-6


def admit(search: SearchState, design: Ints) -> None:
    """Submit `design`. The search is stricter than the verdict, and gives way where that counts."""
    incumbent, rules = search.incumbent, search.active.rules
    cost = incumbent.candidate(design).cost
    incumbent.confirm()
    if not incumbent.confirmed.violation and incumbent.confirmed.cost <= cost:
        return
    picks, waivers = search.space.picks(design[None]), dict(rules.concessions.waivers)
    for criteria, solution, margins in solved_cases(
        rules, picks, own_hydraulics(rules, picks, search.solver)
    ):
        if not solution.converged.all() or min(v.min() for v in margins.values()) < -CHECK_SLACK:
            return
        for limit, values in margins.items():
            for column in np.flatnonzero((values < -SEARCH_SLACK / 2).any(axis=0)).tolist():
                key = int(criteria.which[column]), limit
                waivers[key] = np.maximum(waivers.get(key, 0.0), -values[:, column])
    incumbent.restart(rules.conceding(waivers=waivers), design)
