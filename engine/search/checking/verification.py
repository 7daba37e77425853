"""The final check, from cold and in EPANET, and the repair of a design that fails it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...assessment.assess import Assessment, assess, own_hydraulics
from ...errors import MissingDependencyError
from ...hydraulics.epanet_cases import epanet_hydraulics
from ..discrete.descent import Descent
from ..result import EpanetCheck
from ..scoring.search_state import SearchState
from .concessions import tighten, unwaived

_MOST_REPAIRS = 4  # then as many earlier designs are tried


def checked(search: SearchState, design: Ints) -> tuple[Assessment, EpanetCheck]:
    """The verdict is the stricter of ours and EPANET's."""
    space = search.space
    rules, picks = search.active.rules, space.picks(design[None])
    ours = assess(rules, picks, own_hydraulics(rules, picks, search.solver))
    try:
        with epanet_hydraulics(space.design(design), search.meter.spend) as hydraulics:
            theirs = assess(rules, picks, hydraulics)
    except MissingDependencyError as error:
        return ours, EpanetCheck(skipped=str(error))
    difference = float(np.nan_to_num(np.abs(ours.head - theirs.head)).max())
    check = EpanetCheck("", theirs.feasible, difference, unsolved=tuple(theirs.unsolved))
    if not (ours.feasible and theirs.violations):
        return ours, check
    return (replace(ours, violations=theirs.violations) if theirs.unsolved else theirs), check


def verified(search: SearchState, descent: Descent) -> tuple[Ints, Assessment, EpanetCheck]:
    """The best design, repaired until the check agrees with the search; or else an earlier one."""
    design = search.incumbent.confirmed.design
    first = (design, *checked(search, design))
    if search.incumbent.confirmed.violation:
        return first
    fallbacks = [*search.incumbent.earlier]
    _, assessment, check = first
    for repairs in range(2 * _MOST_REPAIRS):
        shortfalls = unwaived(search, assessment)
        if not shortfalls and not assessment.unsolved:
            return design, assessment, replace(check, repairs=repairs)
        if repairs < _MOST_REPAIRS and not assessment.unsolved:
            tighten(search, shortfalls)
            design = descent.repair(design).design
        elif fallbacks:
            # Halving reaches the oldest and safest design within a few tries.
            del fallbacks[len(fallbacks) // 2 + 1 :]
            design = fallbacks.pop()
        else:
            break
        assessment, check = checked(search, design)
    return first
