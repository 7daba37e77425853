"""What differs from one column of a solve to the next, apart from the pipes' sizes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats


@dataclass(frozen=True)
class Conditions:
    """Each array has a column per case, or one for all. None stands for the solver's own network.

    `source_head` runs by source and `shut` by link. `sense` and `shutoff` run by one-way switch,
    `idle` by pressure zone, and `dead_end` by pressure valve: see `Switches`.
    """

    demand: Floats
    source_head: Floats | None = None
    shut: Bools | None = None
    sense: Floats | None = None
    shutoff: Floats | None = None
    idle: Bools | None = None
    dead_end: Bools | None = None

    def select(self, pick: Callable[[np.ndarray], np.ndarray]) -> Conditions:
        demand, *others = vars(self).values()
        return Conditions(pick(demand), *(None if v is None else pick(v) for v in others))

    def column(self, index: int) -> Conditions:
        return self.select(lambda values: values[:, index : index + 1])

    def repeated(self, times: int) -> Conditions:
        """For `times` designs in each case."""
        if self.demand.shape[1] == 1 or times == 1:
            return self
        return self.select(lambda values: np.repeat(values, times, axis=1))
