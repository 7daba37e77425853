"""A sizing job as plain data: m, L/s and kW, with diameters and wall roughness in mm."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Optional


@dataclass(frozen=True)
class Junction:
    name: str
    elevation: float
    demand: float = 0.0
    emitter: float = 0.0
    fire: float = 0.0
    min_pressure: float | None = None


@dataclass(frozen=True)
class Source:
    """A tank if it has a `level`. Its `state` is "full", "empty" or neither."""

    name: str
    head: float
    level: float = 0.0
    state: str = ""
    filled_outside: bool = False

    @property
    def is_tank(self) -> bool:
        return self.level > 0

    @property
    def elevation(self) -> float:
        return self.head - self.level


@dataclass(frozen=True)
class Pipe:
    name: str
    start: str
    end: str
    length: float
    roughness: float
    minor_loss: float = 0.0
    status: str = "open"
    action: str = "size"
    diameter: float | None = None
    group: str | None = None
    cost_factor: float = 1.0


@dataclass(frozen=True)
class Pump:
    name: str
    start: str
    end: str
    curve: tuple[tuple[float, float], ...] = ()
    power: float = 0.0
    status: str = "open"


@dataclass(frozen=True)
class Valve:
    name: str
    start: str
    end: str
    kind: str
    diameter: float
    setting: float
    minor_loss: float = 0.0


@dataclass(frozen=True)
class Row:
    """One row of the price list."""

    diameter: float
    price: float
    roughness: float | None = None
    pressure_class: float | None = None


@dataclass(frozen=True)
class Limits:
    """The gradient is in m/km."""

    min_pressure: float = 20.0
    max_pressure: float | None = None
    min_velocity: float | None = None
    max_velocity: float | None = None
    max_gradient: float | None = None


@dataclass(frozen=True)
class Loading:
    name: str
    factor: float
    limits: Limits
    extra: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Job:
    """`formula` is "H-W", "D-W" or "C-M"."""

    formula: str
    nodes: tuple[Junction | Source, ...]
    pipes: tuple[Pipe, ...]
    rows: tuple[Row, ...]
    pumps: tuple[Pump, ...] = ()
    valves: tuple[Valve, ...] = ()
    limits: Limits = Limits()
    loadings: tuple[Loading, ...] = ()
    fire_pressure: float = 14.0
    fire_max_velocity: float | None = None
    refill_factor: float = 0.5

    @property
    def junctions(self) -> list[Junction]:
        return [node for node in self.nodes if isinstance(node, Junction)]

    @property
    def sources(self) -> list[Source]:
        return [node for node in self.nodes if isinstance(node, Source)]

    @property
    def links(self) -> list[Pipe | Pump | Valve]:
        return [*self.pipes, *self.pumps, *self.valves]


# The row bought for each pipe, or None where nothing is bought.
Design = tuple[Optional[Row], ...]


def cost_of(job: Job, design: Design) -> float:
    pairs = zip(job.pipes, design)
    return sum(row.price * pipe.length * pipe.cost_factor for pipe, row in pairs if row)
