"""Demand put on an existing network, with a warning wherever it cannot stay beside its consumer."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.arrays import Bools, Floats, Ints
from ...engine.layout.demand import MOST_STRANDED, Allocation, allocate
from ...engine.layout.routes import nearest_on
from ...engine.layout.stations import NODE_REACH
from ...engine.messages import listing, tr
from ...engine.units import Units
from ..figures import short
from ..reading.findings import Severity
from .existing import ExistingNetwork

_TRUNK = 100.0  # m down a pipe from a source, beyond which moved demand is named


def allocate_to_junctions(
    network: ExistingNetwork, places: Floats, demands: Floats, units: Units
) -> Allocation:
    """Each of the `places` draws one of the `demands`."""

    def report(
        pipes: Ints, flows: Floats, text: str, remedy: str, severity: Severity = Severity.WARNING
    ) -> None:
        if flows.any():
            totals = np.bincount(pipes, flows)
            worst = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
            ids = listing([*dict.fromkeys(network.pipe_ids[pipe] for pipe in worst)])
            flow = f"{short(flows.sum() / units.flow, 3)} {units.flow_label}"
            network.pipes.report(severity, None, "", text.format(ids=ids, flow=flow), remedy)

    allocation = allocate(network.routes, network.can_draw, places, network.is_pipe_fed)
    if not (is_usable := network.is_usable).all():
        feet = nearest_on(network.routes, places)
        is_moved = ~is_usable[feet.segment] & (feet.distance < allocation.distance)
        is_fed = network.is_pipe_fed[feet.segment]
        text = tr(
            "No source reaches these pipes: {ids}. The {flow} beside them goes to the nearest "
            "other pipe."
        )
        remedy = tr("Connect them, or give the PUMPS, VALVES, RESERVOIRS or TANKS that feed them.")
        stranded = demands * (is_moved & ~is_fed)
        if is_most := stranded.sum() > MOST_STRANDED * demands.sum():
            text = tr("No source reaches these pipes, beside which is most of the demand: {ids}.")
        severity = Severity.ERROR if is_most else Severity.WARNING
        report(feet.segment, stranded, text, network.remedy(remedy), severity)
        text = tr(
            "These pipes lead to no junction: {ids}. The {flow} beside them goes to the nearest "
            "other pipe."
        )
        report(feet.segment, demands * (is_moved & is_fed), text, tr("Add a node."))
    is_nodeless = network.detour[allocation.nodes] > NODE_REACH
    is_nodeless &= network.can_draw[allocation.nodes]
    text = tr(
        "These pipes have an end without a node: {ids}. The {flow} that belongs there goes to the "
        "nearest junction along the pipes, so they may be sized for too little."
    )
    moved = demands * (allocation.shares * is_nodeless).sum(axis=1)
    report(allocation.pipe, moved, text, tr("Add a node at each end, and allocate again."))
    text = tr(
        "A source takes no demand, so {flow} is drawn more than {reach:g} m from its consumers, "
        "at the other end of these pipes: {ids}."
    ).format(flow="{flow}", ids="{ids}", reach=_TRUNK)
    moved = demands * _is_down_a_trunk(network, allocation)
    report(allocation.pipe, moved, text, tr("Add a node near the consumers."))
    # A source's share is 0, so any junction may stand for it.
    takers = network.taker[allocation.nodes]
    return replace(allocation, nodes=np.where(takers < 0, takers[:, ::-1], takers))


def _is_down_a_trunk(network: ExistingNetwork, allocation: Allocation) -> Bools:
    """Nearer to the source than to the node that takes the demand, and far from that."""
    length = np.array([route.length for route in network.routes])[allocation.pipe]
    from_start, from_end = network.is_source[allocation.nodes].T
    carried = (length - allocation.along) * from_start + allocation.along * from_end
    return carried > np.maximum(_TRUNK, length / 2)
