"""How to search. Enum values are those of the algorithm's parameters: append only."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum, IntEnum

import numpy as np

from ..model import capacity
from ..timings import SECOND


class Method(IntEnum):
    DE = 0
    GA = 1
    SA = 2
    CHC = 3
    PMIN = 4
    VMAX = 5


class Effort(IntEnum):
    QUICK = 0
    STANDARD = 1
    THOROUGH = 2


class PartitionRule(IntEnum):
    SLOPE = 0
    TRACING = 1
    NONE = 2


class Strategy(IntEnum):
    RAND_1 = 0
    RAND_2 = 1
    BEST_1 = 2
    BEST_2 = 3
    RAND_TO_BEST = 4
    CURRENT_TO_BEST = 5


class Bounds(IntEnum):
    """What DE does with a gene that leaves the catalog."""

    BOUNCE = 0
    REDRAW = 1
    WALL = 2


class GaForm(IntEnum):
    ELITIST = 0
    GENERATIONAL = 1


class Selection(IntEnum):
    TOURNAMENT = 0
    ROULETTE = 1
    RANK = 2


class Crossover(IntEnum):
    ONE_POINT = 0
    TWO_POINT = 1


class Relinking(IntEnum):
    NONE = 0
    HALF_AND_REDRAW = 1
    SOME_OF_HALF = 2
    SOME_OF_ALL = 3
    NEXT_SIZE = 4


class Stage(Enum):
    START = "start"
    ZONES = "zones"
    FLOWS = "flows"
    ROUNDING = "rounding"
    SEARCH = "search"
    POLISH = "polish"
    CHECK = "check"
    ENUMERATION = "enumeration"
    PERIOD = "period"
    BRANCHES = "branches"
    DISTRICTS = "districts"
    SEAMS = "seams"
    BOUND = "bound"
    REROUTING = "rerouting"


@dataclass(frozen=True)
class Settings:
    """None leaves a value to the method: as published without guidance, as tuned with it.

    `penalty` is the lambda of `cost * (1 + lambda * deficit)`. `skip` switches stages off, to
    measure what they earn. With a `budget`, the aim is the most resilience that it buys. To
    `prove` is to spend as much work again on a lower bound.
    """

    method: Method = Method.DE
    effort: Effort = Effort.STANDARD
    seed: int = 1
    time_limit: float | None = None
    allow_infeasible: bool = False
    guidance: bool = True
    partition: PartitionRule = PartitionRule.SLOPE
    narrow: bool = True
    population: int | None = None
    generations: int | None = None
    max_evaluations: int | None = None
    strategy: Strategy = Strategy.RAND_TO_BEST
    f: float | None = None
    cr: float | None = None
    self_adapt: bool = False
    bounds: Bounds = Bounds.BOUNCE
    ga_form: GaForm = GaForm.ELITIST
    selection: Selection = Selection.TOURNAMENT
    crossover: Crossover = Crossover.ONE_POINT
    mutation: float | None = None
    penalty: float | None = None
    relinking: Relinking = Relinking.NONE
    skip: frozenset[Stage] = frozenset()
    budget: float | None = None
    prove: bool = False

    def __post_init__(self) -> None:
        for name, most in _MOST.items():
            if (value := getattr(self, name)) is not None:
                capacity.require_within(name, value, 0, most)


_MOST = {
    "seed": math.inf,
    "time_limit": math.inf,
    "budget": math.inf,
    "population": capacity.MAX_POPULATION,
    "generations": capacity.MAX_GENERATIONS,
    "max_evaluations": capacity.MAX_EVALUATIONS,
    "f": 2.0,
    "cr": 1.0,
    "mutation": 1.0,
    "penalty": capacity.MAX_MAGNITUDE,
}


# Seconds of work at each effort, by the number of pipes to size.
_PIPES = (8, 35, 60, 100, 500, 2000, 20_000)
_SECONDS = {
    Effort.QUICK: (0.3, 1.0, 3.0, 3.3, 4.5, 7.0, 18.0),
    Effort.STANDARD: (0.9, 2.4, 12.5, 12.5, 18.5, 27.0, 55.0),
    Effort.THOROUGH: (2.5, 8.0, 60.0, 72.0, 130.0, 150.0, 600.0),
}


def work_budget(effort: Effort, pipes: int) -> float:
    """Beyond the table, work grows in step with the network."""
    seconds = np.exp(np.interp(np.log(max(pipes, 1)), np.log(_PIPES), np.log(_SECONDS[effort])))
    return float(seconds * max(pipes / _PIPES[-1], 1.0) * SECOND)
