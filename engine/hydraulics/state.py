"""What a solver returns, and what every solver offers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..model.network import Network
from .conditions import Conditions
from .headloss import Law

SEARCH_TOLERANCE = 2e-5
REPORT_TOLERANCE = 1e-7
MIN_SLOPE = 1e-6
_BATCH_CELLS = 60_000

# Told the size of each step of work, in rough nanoseconds. It may raise to stop the solver.
WorkHook = Callable[[float], None]


@dataclass(frozen=True)
class State:
    """Rows follow the network's nodes and links; a solver may add rows of its own after them."""

    head: Floats
    flow: Floats
    status: Ints
    converged: Bools

    def columns(self, which: Ints | Bools | slice) -> State:
        return State(
            self.head[:, which], self.flow[:, which], self.status[:, which], self.converged[which]
        )

    def repeated(self, times: int) -> State:
        return self.columns(np.repeat(np.arange(len(self.converged)), times))


@dataclass(frozen=True)
class Solution:
    """One design as a verdict reads it, with a column per case. A node without water has NaN."""

    head: Floats
    flow: Floats
    is_open: Bools
    converged: Bools

    @classmethod
    def of(
        cls, network: Network, head: Floats, flow: Floats, is_open: Bools, converged: Bools
    ) -> Solution:
        """A solver lets closed links leak, so the heads behind them mean nothing."""
        head, reached = head.copy(), {}
        for column, links in enumerate(is_open.T):
            if (key := links.tobytes()) not in reached:
                reached[key] = network.supplied(links)
            head[~reached[key], column] = np.nan
        return cls(head, flow * is_open, is_open, converged)


class Solver(Protocol):
    def solve(
        self, law: Law, conditions: Conditions, start: State | None = None, tolerance: float = ...
    ) -> State:
        """Solve each column of `law` until no link's energy is off by `tolerance` metres.

        `conditions` and `start` have as many columns, or just one.
        """


def width_of(law: Law) -> int:
    """The number of columns of a law's coefficients."""
    widths = []

    def note(values: Floats) -> Floats:
        widths.append(values.shape[1])
        return values

    law.select(note)
    return max(widths)


def widened(values: np.ndarray, width: int) -> np.ndarray:
    """A writable copy with `width` columns."""
    return np.array(np.broadcast_to(values, (len(values), width)), order="C")


def chunks(count: int, cells_each: int) -> list[slice]:
    """Split `count` columns into batches that stay in the processor's cache."""
    step = max(_BATCH_CELLS // cells_each, 1)
    return [slice(first, first + step) for first in range(0, count, step)]
