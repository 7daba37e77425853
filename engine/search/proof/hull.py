"""The bound of one region: each link may be any mixture of points on its curves.

A linear program over some of the points gives prices. The bound is Lagrange's for those prices,
over the whole curves, so it holds whatever the program's accuracy.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...hydraulics.state import WorkHook
from ...linear_programs import minimize_with_equalities
from .loading import RelaxedLoading
from .regions import HEAD_ERROR, Pieces

_CELLS = 48  # along each curve
_CROWDING = 1.5  # how much closer the points lie at small flows, where the curves bend most
_CANDIDATES, _FAVOURITES = 6, 3  # curves of each link that start with their best point; with more
# What the program pays for missing an equation, in whole designs: by metre, and by the demand.
_HEAD_FINE, _FLOW_FINE = 3.0, 300.0


@dataclass(frozen=True)
class Prices:
    """Of each link's loss, of each node's outflow, and of the power lost."""

    loss: Floats
    outflow: Floats
    power: float


@dataclass(frozen=True)
class Priced:
    """`point` is each point's priced cost, and `cell` the least between it and the next.

    Both count from the least of their link.
    """

    prices: Prices
    bound: float
    point: Floats
    cell: Floats


def _grid(first: Floats, last: Floats) -> Floats:
    """Rising flows from each `first` to its `last`. The inner one nearest to zero is put on it."""
    low, high = (np.sign(end) * np.abs(end) ** (1 / _CROWDING) for end in (first, last))
    even = low + (high - low) * np.linspace(0, 1, _CELLS + 1)
    even[np.abs(even) < (high - low) / (2 * _CELLS)] = 0.0
    flow = np.clip(np.sign(even) * np.abs(even) ** _CROWDING, first, last)
    flow[:, :1], flow[:, -1:] = first, last
    return flow


class Hull:
    """Arrays have a row per curve and a column per point. A box is two level curves."""

    def __init__(self, loading: RelaxedLoading, pieces: Pieces, spend: WorkHook) -> None:
        self._loading, self.region, self._spend = loading, pieces.region, spend
        picks, boxes, table = pieces.picks, np.repeat(pieces.boxes, 2, axis=0), loading.table
        pipe, option = np.divmod(picks, loading.cost.shape[1])
        self.link = np.concatenate([pipe, np.repeat(pieces.box_link, 2)])
        self.option = np.concatenate([option, np.full(len(boxes), -1)])
        cheapest = np.zeros(len(loading.usable))
        cheapest[: loading.pipes] = np.where(self.region.allowed, loading.cost, np.inf).min(axis=1)
        self.cost = np.concatenate([loading.cost.take(picks), cheapest[self.link[len(picks) :]]])
        self.least_cost = float(cheapest.sum())
        first = np.concatenate([pieces.least, boxes[:, 0]])[:, None]
        last = np.concatenate([pieces.most, boxes[:, 1]])[:, None]
        self.flow = flow = _grid(first, last)
        spend(timings.CURVES(flow.size))
        on_curves = slice(len(picks))
        self._loss, slope = np.zeros(flow.shape), np.zeros(flow.shape)
        self._loss[on_curves], slope[on_curves] = table.law_of(picks[:, None]).loss(flow[on_curves])
        self._loss[len(picks) :] = pieces.boxes[:, 2:].reshape(-1, 1)
        self._power = flow * self._loss

        # Where loss is convex in the flow's size, a cell sags below its chord by at most
        # `sag * t * (1 - t)`. Elsewhere only its rise is known, by which it may `stray`.
        step = np.diff(flow)
        rough = flow[:, :-1] * flow[:, 1:] < 0
        rough[on_curves] |= table.in_transition(picks[:, None], self._loss[on_curves])
        rough[len(picks) :] = False
        self._loss_sag = step * np.diff(slope) * ~rough
        self._power_sag = step * np.abs(np.diff(self._loss + flow * slope)) * ~rough
        self._loss_stray = np.diff(self._loss) * rough + HEAD_ERROR
        self._power_stray = np.maximum(self._power[:, :-1], self._power[:, 1:]) * rough
        self._power_stray += HEAD_ERROR * np.maximum(-first, last)

    def least_by_link(self, by_curve: Floats) -> Floats:
        least = np.full(len(self._loading.usable), np.inf)
        np.minimum.at(least, self.link, by_curve)
        return least

    def priced(self, prices: Prices) -> Priced:
        loading, region, power = self._loading, self.region, prices.power
        self._spend(timings.CURVES(self.flow.size))
        by_flow = (loading.drop @ prices.outflow - power * loading.source_drop)[self.link, None]
        by_loss = prices.loss[self.link, None]
        point = (
            self.cost[:, None] + by_flow * self.flow + by_loss * self._loss + power * self._power
        )
        sag = np.maximum(by_loss * self._loss_sag, 0.0) + power * self._power_sag
        rise = np.diff(point)
        t = np.clip(sag - rise, 0.0, 2 * sag) / np.maximum(2 * sag, 1e-300)
        cell = np.minimum(point[:, :-1] + t * (rise - sag * (1 - t)), point[:, 1:])
        cell -= np.abs(by_loss) * self._loss_stray + power * self._power_stray
        least = self.least_by_link(cell.min(axis=1))
        by_head = power * loading.demand - loading.drop.T @ prices.loss
        heads = np.minimum(by_head * region.low, by_head * region.high).sum()
        bound = float(least.sum() + heads + prices.outflow @ loading.demand)
        return Priced(prices, bound, point - least[self.link, None], cell - least[self.link, None])

    def first_points(self, priced: Priced | None) -> Bools:
        """Those to start the program with, by the prices of a region like this one."""
        points = np.zeros(self.flow.shape, dtype=bool)
        if priced is None:
            points[:, :: _CELLS // 2] = True
        else:
            curves, best = np.arange(len(points)), priced.point.argmin(axis=1)
            order = np.lexsort((priced.point[curves, best], self.link))
            rank = curves - np.searchsorted(self.link[order], self.link[order])
            liked = order[rank < _FAVOURITES]
            kept = order[rank < _CANDIDATES]
            points[kept, best[kept]] = True
            points[liked, :: _CELLS // 2] = True
            for shift in (-3, 3):
                points[liked, np.clip(best[liked] + shift, 0, _CELLS)] = True
        is_one_point = np.ptp(self.flow, axis=1) < 1e-7
        points[is_one_point] = np.arange(_CELLS + 1) == 0
        return points

    def mixture(self, points: Bools, scale: float) -> tuple[float, Prices, Floats] | None:
        """The least cost of a mixture of `points`, its prices, and each point's share.

        `scale` is about the cost of a design.
        """
        loading, (curve, _) = self._loading, np.nonzero(points)
        network, link, count = loading.network, self.link[curve], len(curve)
        links, nodes = loading.drop.shape
        unit, money = max(loading.demand.sum(), 1e-6) / 10, scale / links
        flow, balanced = self.flow[points] / unit, loading.is_junction * 1.0
        power = self._power[points] / unit - flow * loading.source_drop[link]
        start, end, last = network.start[link], network.end[link], 2 * links + nodes
        drop, fined = loading.drop.tocoo(), np.arange(links, last + 1)
        mixed, slack = np.arange(count), count + nodes + np.arange(len(fined))
        entries: list[tuple[Ints, Ints, Floats]] = [
            (link, mixed, np.ones(count)),
            (links + link, mixed, self._loss[points]),
            (2 * links + start, mixed, flow * balanced[start]),
            (2 * links + end, mixed, -flow * balanced[end]),
            (np.full(count, last), mixed, power),
            (links + drop.row, count + drop.col, -drop.data),
            (np.full(nodes, last), count + np.arange(nodes), loading.demand / unit),
            (fined, slack, np.ones(len(fined))),
            (fined, slack + len(fined), -np.ones(len(fined))),
        ]
        rows, columns, values = map(np.concatenate, zip(*entries))
        fine = links * np.where(fined < 2 * links, _HEAD_FINE, _FLOW_FINE / 10)
        cost = np.concatenate([self.cost[curve] / money, np.zeros(nodes), fine, fine])
        bounds = np.tile([0.0, np.inf], (len(cost), 1))
        bounds[count : count + nodes] = np.column_stack([self.region.low, self.region.high])
        self._spend(timings.HULL_PROGRAM(count, count * links))
        optimum = minimize_with_equalities(
            cost,
            sparse.csr_matrix((values, (rows, columns))),
            np.concatenate([np.ones(links), np.zeros(links), -loading.demand / unit, [0.0]]),
            last,
            bounds,
        )
        if optimum is None:
            return None
        dual, share = optimum.prices * money, np.zeros(points.shape)
        share[points] = optimum.x[:count]
        by_node = dual[2 * links : last] * balanced / unit
        prices = Prices(dual[links : 2 * links], by_node, max(float(dual[last]), 0.0) / unit)
        return float(cost @ optimum.x) * money, prices, share
