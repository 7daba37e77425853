"""Unit systems, as EPANET pairs them. The engine itself works in m and m3/s."""

from __future__ import annotations

from dataclasses import dataclass

from .constants import BAR, CUBIC_FOOT, DAY, FOOT, HORSEPOWER, IMPERIAL_GALLON, INCH, PSI, US_GALLON
from .model.elements import HeadLoss, ValveKind

__all__ = [
    "BAR",
    "CUBIC_FOOT",
    "DAY",
    "FOOT",
    "HORSEPOWER",
    "IMPERIAL_GALLON",
    "INCH",
    "METRIC",
    "PSI",
    "UNITS_BY_NAME",
    "UNIT_SYSTEMS",
    "US_GALLON",
    "Units",
]


@dataclass(frozen=True)
class Units:
    """Each factor turns a value in this system into SI."""

    epanet_name: str
    flow_label: str
    flow: float
    us: bool = False

    @property
    def length(self) -> float:
        return FOOT if self.us else 1.0

    @property
    def diameter(self) -> float:
        return INCH if self.us else 0.001

    @property
    def pressure(self) -> float:
        return PSI if self.us else 1.0

    @property
    def power(self) -> float:
        return HORSEPOWER if self.us else 1000.0

    @property
    def wall_roughness(self) -> float:
        """Darcy-Weisbach roughness comes in mm or thousandths of a foot."""
        return self.length / 1000

    def roughness(self, formula: HeadLoss) -> float:
        return self.wall_roughness if formula is HeadLoss.DARCY_WEISBACH else 1.0

    def setting(self, kind: ValveKind) -> float:
        return {ValveKind.FCV: self.flow, ValveKind.TCV: 1.0}.get(kind, self.pressure)

    @property
    def length_label(self) -> str:
        return "ft" if self.us else "m"

    @property
    def diameter_label(self) -> str:
        return "in" if self.us else "mm"

    @property
    def pressure_label(self) -> str:
        return "psi" if self.us else "m"

    @property
    def velocity_label(self) -> str:
        return f"{self.length_label}/s"

    @property
    def gradient_label(self) -> str:
        return "ft/kft" if self.us else "m/km"


# The order is that of the FLOW_UNITS parameter: append only.
UNIT_SYSTEMS = (
    Units("LPS", "L/s", 0.001),
    Units("LPM", "L/min", 0.001 / 60),
    Units("MLD", "ML/d", 1000 / DAY),
    Units("CMH", "m³/h", 1 / 3600),
    Units("CMD", "m³/d", 1 / DAY),
    Units("CFS", "ft³/s", CUBIC_FOOT, us=True),
    Units("GPM", "gpm", US_GALLON / 60, us=True),
    Units("MGD", "Mgal/d", 1e6 * US_GALLON / DAY, us=True),
    Units("IMGD", "Imp Mgal/d", 1e6 * IMPERIAL_GALLON / DAY, us=True),
    Units("AFD", "acre-ft/d", 43560 * CUBIC_FOOT / DAY, us=True),
    Units("CMS", "m³/s", 1.0),
)
UNITS_BY_NAME = {units.epanet_name: units for units in UNIT_SYSTEMS}
METRIC = UNIT_SYSTEMS[0]
