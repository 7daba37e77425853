"""What a run returns."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..assessment.assess import Assessment
from ..model.design import Design
from ..model.problem import Problem
from ..partition.zones import Partition
from .discrete.reasons import Reason
from .settings import Settings, Stage

SAME_COST = 1e-9  # costs that differ by less than this share differ by round-off


@dataclass(frozen=True)
class StageRecord:
    """`cost` is the best feasible one when the stage ended, if there was one."""

    stage: Stage
    cost: float | None
    seconds: float


@dataclass(frozen=True)
class EpanetCheck:
    """`skipped` says why the check did not run, and is empty if it did.

    `unsolved` names the cases that EPANET could not solve. That is no verdict on the design, and
    `feasible` then stays False.
    """

    skipped: str = ""
    feasible: bool = False
    head_difference: float = 0.0
    repairs: int = 0
    unsolved: tuple[str, ...] = ()


@dataclass(frozen=True)
class Bound:
    """No feasible design costs less than `cost`, which is inf if there is no such design.

    It is None if no bound was sought, or if `refusal` says why none can be given.
    """

    cost: float | None = None
    refusal: str = ""

    def settles(self, cost: float | None) -> bool:
        """Whether it proves that `cost` is the least; or, given None, that there is no design."""
        least = math.inf if cost is None else cost
        return self.cost is not None and math.isclose(self.cost, least, rel_tol=2 * SAME_COST)


@dataclass(frozen=True)
class Result:
    """`history` pairs the number of designs generated with each new best cost.

    `reasons` has an entry for each pipe that has a cheaper option. It is None if the
    design is infeasible, or the time ran out.
    """

    problem: Problem
    settings: Settings
    design: Design
    assessment: Assessment
    partition: Partition
    check: EpanetCheck
    reasons: dict[int, Reason | None] | None
    stages: tuple[StageRecord, ...]
    history: tuple[tuple[int, float], ...]
    generated: int
    evaluations: int
    efficiency: float
    seconds: float
    timed_out: bool
    bound: Bound = Bound()

    @property
    def cost(self) -> float:
        return self.design.cost

    @property
    def feasible(self) -> bool:
        return self.assessment.feasible

    @property
    def lower_bound(self) -> float | None:
        """A cost that no feasible design is below, if one is known."""
        least = self.bound.cost
        if least is None or math.isinf(least):
            return None
        return self.cost if self.is_proven else least

    @property
    def is_proven(self) -> bool:
        """Whether no feasible design is cheaper than this one."""
        return self.feasible and self.bound.settles(self.cost)

    @property
    def is_impossible(self) -> bool:
        """Whether it is proven that no design is feasible."""
        return not self.feasible and self.bound.settles(None)
