"""Takes every single step to a smaller size that holds."""

from __future__ import annotations

import numpy as np

from ..scoring.search_state import SearchState
from .reasons import Reason, is_quick_to_explain, reasons, smaller_options, stepped


def polish(search: SearchState) -> dict[int, Reason | None]:
    """Shrink the best design until no single pipe can be smaller. Returns why none can.

    On a large network, the pipes that could not shrink at first are not asked again.
    """
    search.incumbent.confirm()
    why = reasons(search, search.incumbent.confirmed.design)
    while spare := [decision for decision, reason in why.items() if reason is None]:
        start, revision = search.incumbent.confirmed, search.active.revision
        decisions, options = smaller_options(search, start.design)
        cost = search.space.cost
        saving = cost[decisions, start.design[decisions]] - cost[decisions, options]
        for move in np.argsort(-saving):
            if why.get(int(decisions[move]), True) is None:
                search.incumbent.submit(
                    stepped(search.incumbent.best.design, decisions[[move]], options[[move]])
                )
        search.incumbent.confirm()
        if search.incumbent.confirmed is start and revision == search.active.revision:
            break
        design = search.incumbent.confirmed.design
        if is_quick_to_explain(search, design):
            why = reasons(search, design)
        else:
            why = {d: reason for d, reason in why.items() if reason} | reasons(
                search, design, spare
            )
    return why
