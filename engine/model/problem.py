"""What a design must achieve. Pressures are in m, velocities in m/s, gradients in m/m."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from .catalog import Catalog
from .network import Network
from .period import EnergyPrice, Period
from .tidiness import Tidiness


class AtRest(IntEnum):
    """Which maximum pressures must hold at zero demand. The others only give a warning there.

    Sources set the pressure at rest, and diameters do not. So a node's own maximum that lies
    below it is by default taken as a limit for when water is drawn.
    """

    GENERAL = 0
    ALL = 1
    NONE = 2


@dataclass(frozen=True)
class Limits:
    """None means no limit. A node's own pressure limits win over these."""

    min_pressure: float = 20.0
    max_pressure: float | None = None
    min_velocity: float | None = None
    max_velocity: float | None = None
    max_gradient: float | None = None


@dataclass(frozen=True)
class Loading:
    """A further demand case: `factor` times the base demand, plus `extra` by node id.

    `limits` replace the problem's. `node_minimums` replace the nodes' own minimum pressures.
    """

    name: str
    factor: float = 1.0
    extra: Mapping[str, float] = field(default_factory=dict)
    limits: Limits | None = None
    node_minimums: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Problem:
    """With `telescopic`, sized diameters never grow downstream on a branch.

    At `refill_factor` times the base demand, no tank that the drawing can fill may lose water.
    A `period` replaces that test. With an `energy_price` too, the whole-life cost is minimised.
    With `no_worse_than_today`, a limit that the existing pipes miss is held at what they give.

    With a `break_pressure`, nodes keep the lower of it and their minimum while any one pipe is
    shut, at `break_factor` times the base demand. `break_pipes` are the ids to try; None is all.
    """

    network: Network
    catalog: Catalog = ()
    limits: Limits = Limits()
    loadings: tuple[Loading, ...] = ()
    fire_pressure: float = 14.0
    fire_max_velocity: float | None = None
    min_diameter: float = 0.0
    telescopic: bool = False
    at_rest: AtRest = AtRest.GENERAL
    refill_factor: float = 0.5
    period: Period | None = None
    energy_price: EnergyPrice | None = None
    no_worse_than_today: bool = False
    break_pressure: float | None = None
    break_factor: float = 1.0
    break_pipes: frozenset[str] | None = None
    tidiness: Tidiness | None = None
