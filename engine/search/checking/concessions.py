"""Shifts rules: outwards where they cannot be met, inwards where EPANET disagrees with us."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ...assessment.assess import Assessment, assess, own_hydraulics, solved_cases
from ...assessment.margins import FLOW_WEIGHT, SEARCH_SLACK, Limit
from ...assessment.refill import unrefillable_tanks
from ..scoring.search_state import SearchState

_LEEWAY = 0.01  # m: added to a waived pressure, so that the closest design passes
_SAFETY = 0.002  # m: added to a tightened limit, so that one repair is enough


def release_unrefillable_tanks(search: SearchState) -> None:
    """Spares the search the tanks that it plainly cannot refill."""
    space, rules = search.space, search.active.rules
    if rules.held_tanks:
        ends = (space.picks(design[None]) for design in (space.narrowest, space.widest))
        if tanks := unrefillable_tanks(rules, search.solver, space.table, *ends):
            search.incumbent.change_rules(rules.conceding(released_tanks=tanks))


def concede(search: SearchState) -> bool:
    """After a search that found nothing, give up a rule that yields. False if none is left.

    The closest design shows what to give up first: the minimum velocity of pipes with too little
    flow, or the refilling of some tanks.
    """
    rules, closest = search.active.rules, search.incumbent.confirmed.design
    picks = search.space.picks(closest[None])
    broken = assess(rules, picks, own_hydraulics(rules, picks, search.solver)).violations
    draining = [violation for violation in broken if violation.limit is Limit.REFILL]
    too_slow = any(violation.limit is Limit.MIN_VELOCITY for violation in broken)
    may_excuse = (
        Limit.MIN_VELOCITY in rules.inverse_capacity
        and not rules.concessions.excuses_slow_pipes
        and not rules.has_fixed_flow.all()
    )
    if may_excuse and (too_slow or not rules.held_tanks):
        rules = rules.conceding(excuses_slow_pipes=True)
    elif rules.held_tanks:
        tanks = {violation.element for violation in draining} or {*rules.held_tanks}
        tanks |= rules.concessions.released_tanks
        # The tank may have been the only obstacle, so the slow pipes get another try.
        rules = rules.conceding(released_tanks=frozenset(tanks), excuses_slow_pipes=False)
    else:
        return False
    search.incumbent.restart(rules, closest)
    return True


def waive_unreachable(search: SearchState, closest: Ints) -> None:
    """Let the limits that `closest` breaks stay broken, so that the rest is sized economically.

    Chasing the last millimetre at a hopeless node would make every pipe above it huge. So such
    a node may lose about as much head as the others have to spend. The more nodes are hopeless,
    the less that is, until the result is simply the closest design.
    """
    rules = search.active.rules
    picks = search.space.picks(closest[None])
    spendable, waivers = 0.0, dict(rules.concessions.waivers)
    for criteria, _, margins in solved_cases(
        rules, picks, own_hydraulics(rules, picks, search.solver)
    ):
        if criteria.which[0] == 0:
            spare = margins[Limit.MIN_PRESSURE][:, 0]
            spare = spare[np.isfinite(spare) & (criteria.demand[:, 0] > 0)]
            if (spare > 0).any():
                spendable = float(np.median(spare[spare > 0]) * (spare > 0).mean())
        del margins[Limit.SUPPLY]
        for limit, values in margins.items():
            extra = spendable + _LEEWAY if limit is Limit.MIN_PRESSURE else 0.1 * FLOW_WEIGHT
            allowance = np.where(values < -SEARCH_SLACK, extra - values, 0.0)
            if limit.caps_pressure or limit is Limit.MIN_VELOCITY:
                allowance *= 1e3
            for column in np.flatnonzero(allowance.any(axis=0)):
                waivers[int(criteria.which[column]), limit] = allowance[:, column].copy()
    search.incumbent.change_rules(rules.conceding(waivers=waivers))


def unwaived(search: SearchState, assessment: Assessment) -> list[tuple[int, Limit, int, float]]:
    """The case, limit, element and shortfall of each violation that no waiver covers."""
    waivers = search.active.rules.concessions.waivers
    found: list[tuple[int, Limit, int, float]] = []
    for violation in assessment.violations:
        waiver = waivers.get((violation.case, violation.limit))
        allowed = 0.0 if waiver is None else max(float(waiver[violation.element]), 0.0)
        if violation.limit is not Limit.SUPPLY and violation.margin + allowed < 0:
            found.append(
                (violation.case, violation.limit, violation.element, -violation.margin - allowed)
            )
    return found


def tighten(search: SearchState, shortfalls: list[tuple[int, Limit, int, float]]) -> None:
    """Ask the search for as much more as the final check found missing."""
    rules = search.active.rules
    network = rules.problem.network
    waivers = {key: waiver.copy() for key, waiver in rules.concessions.waivers.items()}
    for case, limit, element, shortfall in shortfalls:
        size = len(network.nodes if limit.is_at_node else network.pipes)
        waivers.setdefault((case, limit), np.zeros(size))[element] -= shortfall + _SAFETY
    search.incumbent.change_rules(rules.conceding(waivers=waivers))
