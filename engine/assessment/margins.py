"""How far a solved design stands from each limit. A negative margin is a broken limit."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ..arrays import Floats
from ..model.problem import Limits

# Margins on flow are shares of the allowed flow. This makes them comparable with metres.
FLOW_WEIGHT = 10.0
SEARCH_SLACK = 1e-4  # m: how far the search may go past a limit
CHECK_SLACK = 5e-4  # m: and the verdict
# Where limits conflict, the closest design must not starve high nodes to relieve low ones.
_SECOND_PLACE = 1e-3


class Limit(Enum):
    MIN_PRESSURE = "min_pressure"
    MAX_PRESSURE = "max_pressure"
    MAX_VELOCITY = "max_velocity"
    MAX_GRADIENT = "max_gradient"
    MIN_VELOCITY = "min_velocity"
    PRESSURE_CLASS = "pressure_class"
    TELESCOPE = "telescope"
    SUPPLY = "supply"
    REFILL = "refill"
    LOW_LEVEL = "low_level"
    END_LEVEL = "end_level"
    ENERGY = "energy"  # only ever a reason: a smaller pipe would cost more to pump through

    @property
    def is_at_node(self) -> bool:
        at_any_node = self in (Limit.MIN_PRESSURE, Limit.MAX_PRESSURE, Limit.SUPPLY)
        return at_any_node or self is Limit.REFILL or self.is_level

    @property
    def is_level(self) -> bool:
        return self in (Limit.LOW_LEVEL, Limit.END_LEVEL)

    @property
    def caps_pressure(self) -> bool:
        return self in (Limit.MAX_PRESSURE, Limit.PRESSURE_CLASS)


Margins = dict[Limit, Floats]
Waivers = dict[tuple[int, Limit], Floats]


def setting(limits: Limits, limit: Limit) -> float:
    """The value of a limit on pipes, or 0 for none."""
    return getattr(limits, limit.value) or 0.0


def shortfall(margins: Margins) -> Floats:
    """The sum of the broken margins, by case and design."""
    total = np.zeros(margins[Limit.MIN_PRESSURE].shape[1:])
    for limit, values in margins.items():
        broken = values + SEARCH_SLACK
        weight = _SECOND_PLACE if limit.caps_pressure else 1.0
        total -= weight * np.minimum(broken, 0.0, out=broken).sum(axis=0)
    return total
