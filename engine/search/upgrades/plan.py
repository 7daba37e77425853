"""What the planner returns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...assessment.assess import Assessment
from ...assessment.margins import Limit
from ...model.design import Design
from ...model.network import Network
from ..result import Result


@dataclass(frozen=True)
class Service:
    """The network at one time. `short` nodes lack pressure or water in some loading.

    `demand` is their base demand in m3/s, and `shortfall` the objective, in m times m3/s.
    """

    design: Design
    assessment: Assessment
    short: frozenset[int]
    demand: float
    shortfall: float

    @classmethod
    def of(cls, network: Network, design: Design, found: Assessment, shortfall: float) -> Service:
        lacks = (Limit.MIN_PRESSURE, Limit.SUPPLY)
        short = frozenset(v.element for v in found.violations if v.limit in lacks)
        demand = float(np.maximum(network.demand[sorted(short)], 0).sum())
        return cls(design, found, short, demand, shortfall)


@dataclass(frozen=True)
class Phase:
    """`pipes` are those that are bought in it."""

    budget: float
    pipes: tuple[int, ...]
    before: Service
    after: Service

    @property
    def cost(self) -> float:
        return sum(self.after.design.choices[pipe].cost for pipe in self.pipes)

    @property
    def restored(self) -> list[int]:
        return sorted(self.before.short - self.after.short)


@dataclass(frozen=True)
class Plan(Result):
    """The result after the last phase. `full_cost` would meet every limit, if any design does.

    `assumed_roughness` was given to the catalog rows that had none, if there were any.
    `irreplaceable` pipes may be replaced, but no row is wide enough for them or their group.
    """

    phases: tuple[Phase, ...] = ()
    full_cost: float | None = None
    assumed_roughness: float | None = None
    irreplaceable: tuple[int, ...] = ()
