"""What layers can say of a period, beyond their network. In SI; levels are above the floor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class TankShape:
    """A cylinder, whose top is the node's `top_head`. None leaves a file's own value."""

    diameter: float | None = None
    min_level: float | None = None
    overflows: bool | None = None


@dataclass(frozen=True)
class LevelSwitch:
    """A pump starts at one level of `tank` and stops at the other."""

    tank: str
    on_level: float
    off_level: float


@dataclass(frozen=True)
class DemandPattern:
    """Multiples of the nodes' demands, each for `step` seconds. They repeat."""

    factors: tuple[float, ...]
    step: int = 3600


@dataclass(frozen=True)
class Operation:
    """`shapes` go by tank id, and `switches` by pump id."""

    shapes: Mapping[str, TankShape] = field(default_factory=dict)
    switches: Mapping[str, LevelSwitch] = field(default_factory=dict)
