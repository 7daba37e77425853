"""PMIN and VMAX, which enlarge pipes until one kind of limit is met."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ...assessment.margins import SEARCH_SLACK, Limit
from ...errors import InputError
from ...messages import tr
from ..discrete.first_designs import peak_flows
from ..discrete.scope import influence
from ..scoring.search_state import SearchState
from ..scoring.space import GENE


def pmin(search: SearchState) -> Ints:
    """Start small, and enlarge the steepest pipe that feeds a node short of pressure.

    It meets only the minimum pressures (Méndez-Morales 2014).
    """
    space = search.space
    length = space.problem.network.length
    design = np.zeros(len(space.options), dtype=GENE)
    at_once = 1 + len(design) // 500
    while True:
        solved = search.evaluator.focus(design)
        short = 1.0 * ~(solved.margins[Limit.MIN_PRESSURE][..., 0] >= -SEARCH_SLACK)
        if not short.any():
            revision = search.active.revision
            search.incumbent.activate_broken(design)
            if revision == search.active.revision:
                return design
            continue
        bearing = influence(search, design, solved, {Limit.MIN_PRESSURE: short}).sum(axis=1)
        loss, _ = space.table.law_of(space.picks(design[None])).loss(peak_flows(search, solved))
        gradient = (space.members @ loss[:, 0]) / np.maximum(space.members @ length, 1e-9)
        bearing[design == space.options - 1] = 0.0
        useful = np.flatnonzero(bearing > max(0.02 * bearing.max(), 1e-6))
        if not len(useful):
            return design
        design[useful[np.argsort(-gradient[useful])[:at_once]]] += 1


def vmax(search: SearchState) -> Ints:
    """Start small, and enlarge each pipe that runs too fast. It ignores the pressures."""
    space = search.space
    inverse = search.active.rules.inverse_capacity.get(Limit.MAX_VELOCITY)
    if inverse is None:
        raise InputError(tr("The VMAX scheme sizes by velocity. Set a maximum velocity."))
    design = np.zeros(len(space.options), dtype=GENE)
    while True:
        fast = (
            search.evaluator.focus(design).margins[Limit.MAX_VELOCITY].min(axis=(1, 2))
            < -SEARCH_SLACK
        )
        growing = (space.members @ fast > 0) & (design < space.options - 1)
        if not growing.any():
            return design
        design += growing
