"""What is known of a design once it is solved."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...assessment.margins import Limit, Margins
from ...hydraulics.state import State

UNSOLVED = 1e12  # the violation of a design that does not converge
_MIN_GAIN = 1 - 1e-12  # a cost that differs by rounding alone is no gain
ROUND_OFF = 1 + 1e-12  # a cost may pass its budget or bound by this factor, by rounding alone


@dataclass(frozen=True)
class Scores:
    """`violation` sums the broken margins, in metres. It is 0 for a feasible design."""

    cost: Floats
    violation: Floats

    def __getitem__(self, which: Ints | Bools | slice) -> Scores:
        return Scores(self.cost[which], self.violation[which])

    def order(self) -> Ints:
        """Best first: feasible designs by cost, then the others by violation."""
        return np.lexsort((self.cost, self.violation))


@dataclass(frozen=True)
class Candidate:
    design: Ints
    cost: float
    violation: float

    def beats(self, other: Candidate) -> bool:
        return (self.violation, self.cost) < (other.violation, other.cost * _MIN_GAIN)


@dataclass(frozen=True)
class Solved:
    """Designs under the active cases. The state has a column per case and design."""

    state: State
    margins: Margins
    violation: Floats  # by case and design

    @property
    def stacked(self) -> Floats:
        """Every margin of every case in a row of its own, and a column per design."""
        return np.concatenate([*self.margins.values()]).reshape(-1, self.violation.shape[1])

    def places(self, case: int) -> dict[Limit, Ints]:
        """The rows of `stacked` that hold one case's margins."""
        ends = np.cumsum([len(values) for values in self.margins.values()])
        rows = case + len(self.violation) * np.arange(ends[-1])
        return dict(zip(self.margins, np.split(rows, ends[:-1])))
