"""Rules of thumb that give a design to fall back on, in a few solves."""

from __future__ import annotations

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...assessment.margins import Limit
from ...hydraulics.state import chunks
from ...model.elements import PLACEHOLDER_DIAMETER
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState
from ..scoring.space import GENE, UNCHANGED

_GRADIENTS = np.geomspace(1e-4, 5e-2, 12)  # m/m: each gives one design
_REFLOWS = 5  # times that the flows are solved and the pipes sized for them


def _first_that_fits(search: SearchState, misfit: Bools) -> Ints:
    """Each decision's narrowest option that suits all its pipes, or else its widest."""
    fits = search.space.members @ misfit == 0
    return np.where(fits.any(axis=1), fits.argmax(axis=1), search.space.options - 1).astype(GENE)


def peak_flows(search: SearchState, solved: Solved) -> Floats:
    flow = np.nan_to_num(solved.state.flow[: search.nodal.pipes])
    return np.abs(flow).reshape(len(flow), len(search.active), -1).max(axis=1)


def submit_first_designs(search: SearchState) -> None:
    """Scores the cheapest, widest and existing pipes, and the narrowest within some gradients."""
    cheapest = search.space.cost.argmin(axis=1)
    plain = np.array([cheapest, search.space.options - 1, _existing(search)], dtype=GENE)
    while True:
        revision = search.active.revision
        search.incumbent.submit(plain)
        search.incumbent.confirm()
        search.incumbent.submit(_even_gradient_designs(search))
        search.incumbent.confirm()
        # A design that broke an idle case has activated it, and another attempt would heed it.
        if (
            revision == search.active.revision
            or not search.incumbent.confirmed.violation
            or search.meter.exhausted
        ):
            return


def _existing(search: SearchState) -> Ints:
    space = search.space
    present = np.array([[pipe.diameter or 0.0] for pipe in space.problem.network.pipes])
    return _first_that_fits(search, space.table.diameter < present - 1e-4)


def existing_sizes(search: SearchState, otherwise: Ints) -> Ints:
    """Today's pipes, left in place where they may be. Those not yet built follow `otherwise`."""
    space = search.space
    unbuilt = [
        (pipe.diameter or 0.0) < PLACEHOLDER_DIAMETER for pipe in space.problem.network.pipes
    ]
    design = np.where(space.members @ np.array(unbuilt) > 0, otherwise, _existing(search))
    stays = space.rows == UNCHANGED
    return np.where(stays.any(axis=1), stays.argmax(axis=1), design).astype(GENE)


def sizes_for_gradient(search: SearchState, flow: Floats, gradient: float) -> Ints:
    """The narrowest pipes that carry a column of flows within `gradient` and the top velocity."""
    table, capacities = search.space.table, search.active.rules.inverse_capacity
    loss, _ = table.law.loss(np.broadcast_to(flow, table.area.shape))
    misfit = loss > gradient * search.space.problem.network.length[:, None]
    if Limit.MAX_VELOCITY in capacities:
        misfit |= flow * capacities[Limit.MAX_VELOCITY][0] > 1
    return _first_that_fits(search, misfit)


def _even_gradient_designs(search: SearchState) -> Ints:
    space = search.space
    length = space.problem.network.length[:, None]
    designs = np.tile(space.options - 1, (len(_GRADIENTS), 1)).astype(GENE)
    for part in chunks(len(designs), len(length) * len(search.active)):
        for _ in range(_REFLOWS):
            flows = peak_flows(search, search.evaluator.solve(designs[part]))
            for row, flow in zip(range(len(designs))[part], flows.T[:, :, None]):
                designs[row] = sizes_for_gradient(search, flow, _GRADIENTS[row])
            search.meter.spend(timings.GRADIENT_RULE(space.table.area.size * len(flows.T)))
    return designs
