"""Rules of thumb that size a network in a few solves."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..assessment.margins import SEARCH_SLACK, Limit
from ..errors import InputError
from ..hydraulics.state import chunks
from ..messages import tr
from .evaluator import Evaluator, Solved
from .scope import leverage
from .space import GENE

_GRADIENTS = np.geomspace(1e-4, 5e-2, 12)
_REFLOWS = 5


def _first_that_fits(evaluator: Evaluator, misfit: Bools) -> Ints:
    """Each decision's narrowest option that suits all its pipes, or else its widest."""
    fits = evaluator.space.members @ misfit == 0
    return np.where(fits.any(axis=1), fits.argmax(axis=1), evaluator.options - 1).astype(GENE)


def _peak_flows(evaluator: Evaluator, solved: Solved) -> Floats:
    flow = np.nan_to_num(solved.state.flow[: evaluator.nodal.pipes])
    return np.abs(flow).reshape(len(flow), len(evaluator.criteria.which), -1).max(axis=1)


def start_designs(evaluator: Evaluator) -> None:
    """Scores the cheapest, widest and existing pipes, and the narrowest within some gradients."""
    cheapest = evaluator.space.cost.argmin(axis=1)
    plain = np.array([cheapest, evaluator.options - 1, _existing(evaluator)], dtype=GENE)
    while True:
        revision = evaluator.revision
        evaluator.evaluate(plain)
        evaluator.confirm()
        evaluator.evaluate(_even_gradient_designs(evaluator))
        evaluator.confirm()
        # A design that broke an idle case has activated it, and another attempt would heed it.
        if (
            revision == evaluator.revision
            or not evaluator.confirmed.violation
            or evaluator.meter.exhausted
        ):
            return


def _existing(evaluator: Evaluator) -> Ints:
    space = evaluator.space
    present = np.array([[pipe.diameter or 0.0] for pipe in space.problem.network.pipes])
    return _first_that_fits(evaluator, space.table.diameter < present - 1e-4)


def _even_gradient_designs(evaluator: Evaluator) -> Ints:
    space = evaluator.space
    length = space.problem.network.length[:, None]
    designs = np.tile(space.options - 1, (len(_GRADIENTS), 1)).astype(GENE)
    for part in chunks(len(designs), len(length) * len(evaluator.criteria.which)):
        for _ in range(_REFLOWS):
            flows = _peak_flows(evaluator, evaluator.solve(designs[part]))
            for row, flow in zip(range(len(designs))[part], flows.T[:, :, None]):
                loss, _ = space.table.law.loss(np.broadcast_to(flow, space.table.area.shape))
                misfit = loss > _GRADIENTS[row] * length
                if Limit.MAX_VELOCITY in space.rules.inverse_capacity:
                    misfit |= flow * space.rules.inverse_capacity[Limit.MAX_VELOCITY][0] > 1
                designs[row] = _first_that_fits(evaluator, misfit)
            evaluator.meter.spend(10.0 * space.table.area.size * len(flows.T))
    return designs


def pmin(evaluator: Evaluator) -> Ints:
    """Start small, and enlarge the steepest pipe that feeds a node short of pressure.

    It meets only the minimum pressures (Méndez-Morales 2014).
    """
    space = evaluator.space
    length = space.problem.network.length
    design = np.zeros(len(space.options), dtype=GENE)
    at_once = 1 + len(design) // 500
    while True:
        solved = evaluator.focus(design)
        short = 1.0 * ~(solved.margins[Limit.MIN_PRESSURE][..., 0] >= -SEARCH_SLACK)
        if not short.any():
            revision = evaluator.revision
            evaluator.activate_broken(design)
            if revision == evaluator.revision:
                return design
            continue
        bearing = leverage(evaluator, design, solved, {Limit.MIN_PRESSURE: short}).sum(axis=1)
        loss, _ = space.table.law_of(space.picks(design[None])).loss(_peak_flows(evaluator, solved))
        gradient = (space.members @ loss[:, 0]) / np.maximum(space.members @ length, 1e-9)
        bearing[design == space.options - 1] = 0.0
        useful = np.flatnonzero(bearing > max(0.02 * bearing.max(), 1e-6))
        if not len(useful):
            return design
        design[useful[np.argsort(-gradient[useful])[:at_once]]] += 1


def vmax(evaluator: Evaluator) -> Ints:
    """Start small, and enlarge each pipe that runs too fast. It ignores the pressures."""
    space = evaluator.space
    inverse = space.rules.inverse_capacity.get(Limit.MAX_VELOCITY)
    if inverse is None:
        raise InputError(tr("The VMAX scheme sizes by velocity. Set a maximum velocity."))
    design = np.zeros(len(space.options), dtype=GENE)
    while True:
        fast = evaluator.focus(design).margins[Limit.MAX_VELOCITY].min(axis=(1, 2)) < -SEARCH_SLACK
        growing = (space.members @ fast > 0) & (design < space.options - 1)
        if not growing.any():
            return design
        design += growing
