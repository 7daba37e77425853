"""The final check, from cold and in EPANET, and the repair of a design that fails it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Ints
from ..assessment.assess import Assessment, assess, own_hydraulics
from ..errors import MissingDependencyError
from ..hydraulics.epanet_cases import epanet_hydraulics
from .descent import Descent
from .evaluator import Evaluator
from .result import EpanetCheck
from .waivers import tighten, unwaived

_MOST_REPAIRS = 4


def checked(evaluator: Evaluator, design: Ints) -> tuple[Assessment, EpanetCheck]:
    """The verdict is the stricter of ours and EPANET's."""
    space = evaluator.space
    rules, picks = space.rules, space.picks(design[None])
    ours = assess(rules, picks, own_hydraulics(rules, picks, evaluator.solver))
    try:
        with epanet_hydraulics(space.design(design), evaluator.meter.spend) as hydraulics:
            theirs = assess(rules, picks, hydraulics)
    except MissingDependencyError as error:
        return ours, EpanetCheck(skipped=str(error))
    difference = float(np.nan_to_num(np.abs(ours.head - theirs.head)).max())
    check = EpanetCheck("", theirs.feasible, difference, unsolved=tuple(theirs.unsolved))
    if not (ours.feasible and theirs.violations):
        return ours, check
    return (replace(ours, violations=theirs.violations) if theirs.unsolved else theirs), check


def verified(evaluator: Evaluator, descent: Descent) -> tuple[Ints, Assessment, EpanetCheck]:
    """The best design, repaired until the check agrees with the search; or else an earlier one."""
    design = evaluator.confirmed.design
    first = (design, *checked(evaluator, design))
    if evaluator.confirmed.violation:
        return first
    fallbacks = [*evaluator.earlier]
    _, assessment, check = first
    for repairs in range(2 * _MOST_REPAIRS):
        shortfalls = unwaived(evaluator, assessment)
        if not shortfalls and not assessment.unsolved:
            return design, assessment, replace(check, repairs=repairs)
        if repairs < _MOST_REPAIRS and not assessment.unsolved:
            tighten(evaluator, shortfalls)
            design = descent.repair(design).design
        elif fallbacks:
            # Halving reaches the oldest and safest design within a few tries.
            del fallbacks[len(fallbacks) // 2 + 1 :]
            design = fallbacks.pop()
        else:
            break
        assessment, check = checked(evaluator, design)
    return first
