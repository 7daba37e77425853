"""A lower bound for a looped network, by branching on its flows and its sizes."""

from __future__ import annotations

import heapq
import itertools
import math
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ..meter import Meter
from ..result import SAME_COST
from .hull import Hull, Priced, Prices
from .loading import RelaxedLoading
from .regions import Region, narrowed

_FIRST_ROUNDS, _ROUNDS = 12, 4  # programs for the whole, and for each part of it
_MOST_POINTS = 3000  # in a program, beyond which the unused ones are left out of the next
_CLOSE = 0.15  # the share of a region's gap that a further program must promise to close
_SIZE_GAIN = 0.15  # the share of a pipe's spread of costs that a choice of size tends to gain
_CENTRING = 0.3  # how far a cut moves from the mixture's flow to the middle of the range
_LEAST_RANGE = 1e-7  # m3/s: a narrower range of flow is not cut
_LEAST_GAIN = 1e-9  # of the cost: a cut that promises less is not made


class LoopedBound:
    """Regions wait in a heap, the lowest bound first, until theirs reaches `ceiling`.

    With no design known, the ceiling is inf, and a region must pass the cost of the dearest.
    """

    def __init__(self, loading: RelaxedLoading, meter: Meter, ceiling: float) -> None:
        self._loading, self._meter, self._ceiling = loading, meter, ceiling
        self._step = _cost_step(loading.cost)
        dearest = float(loading.cost.max(axis=1).sum())
        self._scale = min(ceiling, dearest) or 1.0
        self._cutoff = min(
            ceiling * (1 - SAME_COST), ceiling - 0.99 * self._step, 1.001 * dearest + 1e-6
        )
        self._numbers, self._stuck = itertools.count(), math.inf
        self._heap: list[tuple[float, int, Region, Prices | None]] = []
        self._keep(float(loading.cost.min(axis=1).sum()), Region.whole(loading), None)

    @property
    def bound(self) -> float:
        return min(self._heap[0][0] if self._heap else math.inf, self._stuck, self._ceiling)

    @property
    def can_rise(self) -> bool:
        return bool(self._heap) and self._heap[0][0] < self._stuck

    def _keep(self, bound: float, region: Region, prices: Prices | None) -> None:
        if bound < self._cutoff:
            heapq.heappush(self._heap, (bound, next(self._numbers), region, prices))

    def advance(self) -> None:
        """Bounds the lowest region and cuts it in two. It stays in the heap until that is done."""
        bound, _, region, prices = self._heap[0]
        parts: list[Region] = []
        if pieces := narrowed(self._loading, region, self._meter.spend):
            hull = Hull(self._loading, pieces, self._meter.spend)
            priced, share = self._solved(hull, prices)
            bound = max(bound, hull.least_cost, priced.bound if priced else 0.0)
            if bound < self._cutoff:
                if priced and share is not None:
                    parts, prices = self._cut(hull, priced, share), priced.prices
                if not parts:
                    self._stuck = min(self._stuck, bound)
        heapq.heappop(self._heap)
        for part in parts:
            self._keep(bound, part, prices)

    def _solved(self, hull: Hull, prices: Prices | None) -> tuple[Priced | None, Floats | None]:
        """The best prices found, and the last mixture. Each round adds the points that pay."""
        best, share = hull.priced(prices) if prices else None, None
        points = hull.first_points(best)
        for _ in range(_ROUNDS if prices else _FIRST_ROUNDS):
            if best and best.bound >= self._cutoff:
                break
            if (mixture := hull.mixture(points, self._scale)) is None:
                break
            cost, prices, share = mixture
            priced = hull.priced(prices)
            if best is None or priced.bound > best.bound:
                best = priced
            # What the cells sag below their points, no further program can win back.
            promise = cost - best.bound - hull.least_by_link(best.point.min(axis=1)).sum()
            if promise < _CLOSE * (self._cutoff - cost) or self._meter.exhausted:
                break
            curves, cheapest = np.arange(len(points)), priced.point.argmin(axis=1)
            known = hull.least_by_link(np.where(points, priced.point, np.inf).min(axis=1))
            pays = priced.point[curves, cheapest] < known[hull.link]
            if not pays.any():
                break
            if points.sum() > _MOST_POINTS:
                points = hull.first_points(best) | (share > 0)
            points[curves[pays], cheapest[pays]] = True
        return best, share

    def _cut(self, hull: Hull, priced: Priced, share: Floats) -> list[Region]:
        """Where the mixture gains most from being no design: between flows, or between sizes."""
        loading, region = self._loading, self._hopeful(hull, priced)
        links, of_curve = len(region.least), share.sum(axis=1)

        def total(by_curve: Floats) -> Floats:
            return np.bincount(hull.link, by_curve, links)

        flow = total((share * hull.flow).sum(axis=1))
        distance = np.abs(hull.flow - flow[hull.link, None])
        nearest, curves = distance.argmin(axis=1), np.arange(len(share))
        reaches = distance.min(axis=1) <= np.diff(hull.flow).max(axis=1) + _LEAST_RANGE
        at_flow = hull.least_by_link(np.where(reaches, priced.point[curves, nearest], np.inf))
        spread = total((share * distance).sum(axis=1))
        cost = total(of_curve * hull.cost)
        width = region.most - region.least
        by_flow = np.minimum(at_flow, self._scale) + cost * _CLOSE * spread / np.maximum(
            np.maximum(region.most, -region.least), _LEAST_RANGE
        )
        by_flow *= width > _LEAST_RANGE
        by_chain = np.bincount(loading.chain, by_flow)
        by_size = _SIZE_GAIN * total(of_curve * np.abs(hull.cost - cost[hull.link]))
        if max(by_chain.max(), by_size.max()) <= _LEAST_GAIN * self._scale:
            return []
        if by_size.max() > by_chain.max():
            pipe = int(by_size.argmax())
            cheaper, dearer = region.allowed.copy(), region.allowed.copy()
            cheaper[pipe] &= loading.cost[pipe] <= cost[pipe]
            dearer[pipe] &= loading.cost[pipe] > cost[pipe]
            return [replace(region, allowed=allowed) for allowed in (cheaper, dearer)]
        link = int((by_flow * (loading.chain == by_chain.argmax())).argmax())
        least, most = region.least.copy(), region.most.copy()
        inside = np.clip(flow[link], least[link], most[link])
        least[link] = most[link] = inside + _CENTRING * (least[link] + width[link] / 2 - inside)
        return [replace(region, most=most), replace(region, least=least)]

    def _hopeful(self, hull: Hull, priced: Priced) -> Region:
        """The region without the options and flows whose own bound reaches the cutoff."""
        hopeful = priced.bound + priced.cell < self._cutoff
        least = hull.least_by_link(np.where(hopeful, hull.flow[:, :-1], np.inf).min(axis=1))
        most = -hull.least_by_link(np.where(hopeful, -hull.flow[:, 1:], np.inf).min(axis=1))
        may_shut = np.isin(hull.link, hull.link[hull.option < 0])
        barred = ~hopeful.any(axis=1) & ~may_shut
        allowed = hull.region.allowed.copy()
        allowed[hull.link[barred], hull.option[barred]] = False
        return replace(hull.region, least=least, most=most, allowed=allowed)


def _cost_step(cost: Floats) -> float:
    """A sum of money that every design costs a whole number of times, or 0."""
    cents = np.round(100 * cost)
    if np.abs(100 * cost - cents).max() > 1e-6 or cents.max() > 2**53:
        return 0.0
    return float(np.gcd.reduce(cents.astype(np.int64), axis=None)) / 100
