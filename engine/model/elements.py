"""Nodes and links. Lengths, diameters and heads are in m, flows in m3/s, power in W."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, IntEnum

Curve = tuple[tuple[float, float], ...]
PLACEHOLDER_DIAMETER = 0.003  # below this, a diameter stands for none


class HeadLoss(IntEnum):
    HAZEN_WILLIAMS = 0
    DARCY_WEISBACH = 1
    CHEZY_MANNING = 2

    @property
    def default_roughness(self) -> float:
        return (130.0, 1e-4, 0.011)[self]


class NodeKind(Enum):
    JUNCTION = "junction"
    RESERVOIR = "reservoir"
    TANK = "tank"


class Status(Enum):
    OPEN = "open"
    CLOSED = "closed"
    CHECK_VALVE = "cv"
    ACTIVE = "active"


class Action(Enum):
    SIZE = "size"
    KEEP = "keep"
    REPLACE = "replace"
    PARALLEL = "parallel"


class ValveKind(Enum):
    PRV = "PRV"
    PSV = "PSV"
    PBV = "PBV"
    FCV = "FCV"
    TCV = "TCV"
    GPV = "GPV"


REGULATING = (ValveKind.PRV, ValveKind.PSV, ValveKind.FCV)


@dataclass(frozen=True)
class Node:
    """A junction, or a source if it has a `head`.

    An emitter discharges `emitter * pressure ** exponent`. An empty tank cannot drain and a
    full one cannot fill. `top_head` is a tank's head when it is full, if that is known. A tank
    that is `filled_outside` the drawing is not held to refill. In a period, a tank stays above
    `low_level` and ends above `end_level`, both from its elevation; None means the default.
    """

    id: str
    elevation: float = 0.0
    demand: float = 0.0
    head: float | None = None
    is_tank: bool = False
    emitter: float = 0.0
    min_pressure: float | None = None
    max_pressure: float | None = None
    fire_flow: float = 0.0
    can_fill: bool = True
    can_drain: bool = True
    top_head: float | None = None
    filled_outside: bool = False
    low_level: float | None = None
    end_level: float | None = None

    @property
    def kind(self) -> NodeKind:
        if self.head is None:
            return NodeKind.JUNCTION
        return NodeKind.TANK if self.is_tank else NodeKind.RESERVOIR


@dataclass(frozen=True)
class Pipe:
    """`roughness` is Hazen-Williams C, Darcy-Weisbach height in m, or Manning's n."""

    id: str
    start: str
    end: str
    length: float
    diameter: float | None = None
    roughness: float | None = None
    minor_loss: float = 0.0
    status: Status = Status.OPEN
    action: Action = Action.SIZE
    series: tuple[str, ...] = ()
    group: str | None = None
    cost_factor: float = 1.0
    min_diameter: float = 0.0


@dataclass(frozen=True)
class Pump:
    """A (flow, head) curve, or else a constant `power`."""

    id: str
    start: str
    end: str
    curve: Curve = ()
    power: float = 0.0
    speed: float = 1.0
    status: Status = Status.OPEN


@dataclass(frozen=True)
class Valve:
    """`setting` is a pressure (PRV, PSV, PBV), a flow (FCV) or a loss coefficient (TCV).

    A GPV has a (flow, head loss) curve instead. OPEN or CLOSED overrides the setting.
    """

    id: str
    start: str
    end: str
    kind: ValveKind
    diameter: float
    setting: float = 0.0
    minor_loss: float = 0.0
    curve: Curve = ()
    status: Status = Status.ACTIVE
