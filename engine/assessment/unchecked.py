"""Where each criterion was not checked, so that one checked in part never reads as met."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Bools
from ..model.cases import Kind, chosen_mains, kind_of
from ..model.closures import Closures
from ..model.design import Design
from ..model.problem import Problem
from ..model.tanks import Feed, tank_feeds
from .assess import Assessment
from .extremes import Criterion, criterion_of
from .margins import Limit


@dataclass(frozen=True)
class LeftOut:
    """By index. `pumps` stand for the nodes behind them, and `mains` for their breaks."""

    pipes: list[int] = field(default_factory=list)
    nodes: list[int] = field(default_factory=list)
    pumps: list[int] = field(default_factory=list)
    mains: list[int] = field(default_factory=list)
    in_the_period: bool = False

    def __bool__(self) -> bool:
        return bool(self.pipes or self.nodes or self.pumps or self.mains or self.in_the_period)


class Unchecked:
    def __init__(self, problem: Problem, design: Design | None, found: Assessment) -> None:
        self._problem, self._design, self._found = problem, design, found
        self._network = problem.network

    def is_partial(self, criterion: Criterion) -> bool:
        return bool(self.left_out(criterion)) or self.misses_a_loading(criterion)

    def misses_a_loading(self, criterion: Criterion) -> bool:
        """Whether a loading in which it holds could not be solved."""
        limit, found = criterion[0], self._found
        return any(
            criterion_of(limit, name) == criterion and _holds_in(limit, name)
            for name in (*found.unsolved, *found.unchecked)
        )

    def left_out(self, criterion: Criterion) -> LeftOut:
        """Of the loadings that were solved."""
        (limit, kind), found = criterion, self._found
        if limit is Limit.MIN_PRESSURE:
            dry = sorted({v.element for v in found.violations if v.limit is Limit.SUPPLY})
            mains = self._mains_never_shut() if kind is Kind.BREAK else []
            return LeftOut(nodes=dry, pumps=found.stalled, mains=mains)
        if limit is Limit.MAX_PRESSURE:
            return LeftOut(nodes=found.unknown_at_rest, pumps=found.stalled)
        if limit is Limit.PRESSURE_CLASS:
            is_left = self.has_unknown_pressure() | self._has_unknown_class()
            return LeftOut(pipes=np.flatnonzero(is_left).tolist(), pumps=found.stalled)
        if limit in (Limit.MAX_VELOCITY, Limit.MAX_GRADIENT):
            return LeftOut(pipes=found.standby)
        if limit is Limit.MIN_VELOCITY:
            return LeftOut(in_the_period=self._problem.period is not None)
        if limit is Limit.REFILL:
            feeds = tank_feeds(self._network).items()
            return LeftOut(nodes=[tank for tank, feed in feeds if feed is not Feed.OPEN])
        return LeftOut()

    def has_unknown_pressure(self) -> Bools:
        """By pipe: an end has no known head at rest, or neither end ever has water."""
        network, found = self._network, self._found
        ends = np.stack([network.start, network.end])[:, : len(network.pipes)]
        is_dry = np.isnan(found.peak_pressure)[ends].all(axis=0)
        return is_dry | np.isin(ends, found.unknown_at_rest).any(axis=0)

    def _has_unknown_class(self) -> Bools:
        """The pipe beside a twin stays, and its class is not known."""
        if self._design is None:
            return np.zeros(len(self._network.pipes), dtype=bool)
        return np.array(
            [
                not c.size or c.size.pressure_class is None or c.twin_diameter > 0
                for c in self._design.choices
            ]
        )

    def _mains_never_shut(self) -> list[int]:
        is_shut = chosen_mains(self._problem) & ~Closures(self._network).is_sole_route
        return np.flatnonzero(~is_shut).tolist()


def _holds_in(limit: Limit, loading: str) -> bool:
    kind = kind_of(loading)
    if limit is Limit.REFILL or kind is Kind.REFILL:
        return limit is Limit.REFILL and kind is Kind.REFILL
    return kind is not Kind.REST or limit in (Limit.MAX_PRESSURE, Limit.PRESSURE_CLASS)
