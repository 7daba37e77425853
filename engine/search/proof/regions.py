"""A region of flows, heads and options, and what the network's equations cut off it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...hydraulics.headloss import Law, flow_at
from ...hydraulics.state import WorkHook
from .loading import FLOOD, RelaxedLoading

HEAD_ERROR, _FLOW_ERROR = 1e-6, 1e-9  # m and m3/s: by which a solved design may miss the equations
_PASSES = 2  # from flows to heads and back
_MOST_STEPS = 25  # from node to node in one pass
_SETTLED = 0.01  # the share of the ranges that a step must cut off to earn another


@dataclass(frozen=True)
class Region:
    """The range of each link's flow and each node's head, and each pipe's open options."""

    least: Floats
    most: Floats
    low: Floats
    high: Floats
    allowed: Bools

    @classmethod
    def whole(cls, loading: RelaxedLoading) -> Region:
        flows = loading.least_flow, loading.most_flow
        return cls(*flows, loading.low, loading.high, loading.admissible)


@dataclass(frozen=True)
class Pieces:
    """What is left of the options' curves and of the boxes in a region.

    Curves are given by their `picks`, and their least and most flow.
    """

    region: Region
    picks: Ints
    least: Floats
    most: Floats
    box_link: Ints
    boxes: Floats


def narrowed(loading: RelaxedLoading, region: Region, spend: WorkHook) -> Pieces | None:
    """None if no design has its flows and heads in `region`."""
    least, most, low, high = (
        v.copy() for v in (region.least, region.most, region.low, region.high)
    )
    start, end, usable = loading.network.start, loading.network.end, loading.usable
    picks = np.flatnonzero(region.allowed)
    for _ in range(_PASSES):
        spend(timings.NARROWING(len(least), len(picks)))
        _balance(loading, least, most)
        loading.most_head_below_valves(least, high)
        falls = (low[start] - high[end]) * usable, (high[start] - low[end]) * usable
        fall = falls[0] - HEAD_ERROR, falls[1] + HEAD_ERROR
        pipe, law = picks // region.allowed.shape[1], loading.table.law_of(picks)
        capacity = loading.capacity.take(picks)
        first = np.maximum(np.maximum(least[pipe], -capacity), -_flow_losing(law, -fall[0][pipe]))
        last = np.minimum(np.minimum(most[pipe], capacity), _flow_losing(law, fall[1][pipe]))
        box_link = loading.box_link
        floor = np.column_stack([least, fall[0]])[box_link]
        ceiling = np.column_stack([most, fall[1]])[box_link]
        boxes = loading.boxes.copy()
        boxes[:, ::2] = np.maximum(boxes[:, ::2], floor)
        boxes[:, 1::2] = np.minimum(boxes[:, 1::2], ceiling)
        left = (boxes[:, ::2] <= boxes[:, 1::2]).all(axis=1)
        box_link, boxes = box_link[left], boxes[left]
        left = first <= last
        spans = np.column_stack([first, last, law.loss(first)[0], law.loss(last)[0]])[left]
        owner, spans = np.concatenate([pipe[left], box_link]), np.vstack([spans, boxes])
        curves = picks[left], first[left], last[left]
        # A pipe that may be shut can have any option, whatever that could carry.
        picks = picks[left | np.isin(pipe, box_link)]
        least, least_loss = (_by(np.minimum, owner, spans[:, k], len(least)) for k in (0, 2))
        most, most_loss = (_by(np.maximum, owner, spans[:, k], len(least)) for k in (1, 3))
        if (least > most).any() or not _level(loading, least_loss, most_loss, low, high):
            return None
    allowed = np.zeros(region.allowed.shape, dtype=bool)
    allowed.flat[picks] = True
    if not allowed.any(axis=1).all():
        return None
    return Pieces(Region(least, most, low, high, allowed), *curves, box_link, boxes)


def _by(extreme: np.ufunc, owner: Ints, values: Floats, count: int) -> Floats:
    found = np.full(count, np.inf if extreme is np.minimum else -np.inf)
    extreme.at(found, owner, values)
    return found


def _flow_losing(law: Law, loss: Floats) -> Floats:
    """A flow that is seen to lose at least `loss`, whether or not the inversion converged."""
    flow = np.sign(loss) * flow_at(law, loss)
    flow += 1e-7 * np.abs(flow) + _FLOW_ERROR
    return np.where(law.loss(flow)[0] >= loss, flow, FLOOD)


def _balance(loading: RelaxedLoading, least: Floats, most: Floats) -> None:
    """Narrows the flows in place: what enters a junction leaves it."""
    network, sense, offset, chain = loading.network, loading.sense, loading.offset, loading.chain
    nodes, links = len(loading.demand), len(least)
    node = np.concatenate([network.start, network.end])
    counts = loading.is_junction[node] & np.tile(loading.usable, 2)
    for _ in range(_MOST_STEPS):
        width = (most - least).sum()
        out_least, out_most = np.concatenate([least, -most]), np.concatenate([most, -least])
        if links == loading.pipes:
            # Water runs downhill, so no pipe carries more than all that leaves the network.
            drawn = loading.demand.sum() - np.minimum(out_least, 0)[network.is_source[node]].sum()
            np.maximum(least, -drawn - _FLOW_ERROR, out=least)
            np.minimum(most, drawn + _FLOW_ERROR, out=most)
        spare = -(np.bincount(node, out_least, nodes) + loading.demand) + _FLOW_ERROR
        short = -(np.bincount(node, out_most, nodes) + loading.demand) - _FLOW_ERROR
        above = np.where(counts, out_least + spare[node], np.inf)
        below = np.where(counts, out_most + short[node], -np.inf)
        np.minimum(most, np.minimum(above[:links], -below[links:]), out=most)
        np.maximum(least, np.maximum(below[:links], -above[links:]), out=least)
        first = np.where(sense < 0, offset - most, least - offset) * np.abs(sense)
        last = np.where(sense < 0, offset - least, most - offset) * np.abs(sense)
        first = _by(np.maximum, chain, first, links)[chain] - _FLOW_ERROR
        last = _by(np.minimum, chain, last, links)[chain] + _FLOW_ERROR
        np.maximum(least, np.where(sense < 0, offset - last, offset + first), out=least)
        np.minimum(most, np.where(sense < 0, offset - first, offset + last), out=most)
        if (least > most).any() or (most - least).sum() >= (1 - _SETTLED) * width:
            return


def _level(loading: RelaxedLoading, least: Floats, most: Floats, low: Floats, high: Floats) -> bool:
    """Narrows the heads in place, by each link's `least` and `most` loss. False if none is left."""
    usable = loading.usable
    start, end = loading.network.start[usable], loading.network.end[usable]
    here, there = np.concatenate([start, end]), np.concatenate([end, start])
    rise = np.concatenate([-least[usable], most[usable]]) + HEAD_ERROR
    for _ in range(_MOST_STEPS):
        width = (high - low).sum()
        np.minimum.at(high, there, high[here] + rise)
        np.maximum.at(low, here, low[there] - rise)
        if (low > high).any():
            return False
        if (high - low).sum() >= (1 - _SETTLED / 10) * width:
            break
    return True
