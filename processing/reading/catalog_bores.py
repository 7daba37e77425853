"""The bore of a pipe that is sold by its outer or nominal size."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ...engine.units import INCH
from .catalog_words import is_metal

# Metric plastic pipe is named by its outer diameter in mm. No metal pipe has the first of these.
_ONLY_PLASTIC = {63, 75, 90, 110, 140, 160, 180, 225, 280, 315, 355, 560, 630, 710}
_PLASTIC = _ONLY_PLASTIC | {16, 20, 25, 32, 40, 50, 125, 200, 250, 400, 450, 500, 800, 900}
_PLASTIC |= {1000, 1200, 1400, 1600}
_THICKEST_METAL_SDR = 18  # above 100 mm, a thicker wall is that of plastic pipe
# Outer diameters in inches by nominal size: iron pipe sizes, and ductile iron pipe sizes.
_IPS = {0.5: 0.84, 0.75: 1.05, 1: 1.315, 1.25: 1.66, 1.5: 1.9, 2: 2.375, 2.5: 2.875, 3: 3.5}
_IPS |= {4: 4.5, 5: 5.563, 6: 6.625, 8: 8.625, 10: 10.75, 12: 12.75}
_DIPS = {3.0: 3.96, 4: 4.8, 6: 6.9, 8: 9.05, 10: 11.1, 12: 13.2, 14: 15.3, 16: 17.4, 18: 19.5}
_DIPS |= {20: 21.6, 24: 25.8, 30: 32.0, 36: 38.3}


@dataclass(frozen=True)
class Wall:
    """A thickness in m wins over the ratio of outer diameter to thickness, which is rounded."""

    thickness: float | None = None
    sdr: float | None = None

    def __bool__(self) -> bool:
        return bool(self.thickness or self.sdr)

    def bore(self, outer: float) -> float:
        thickness = self.thickness or (outer / self.sdr if self.sdr else 0.0)
        return round(outer - 2 * thickness, 9)


def are_plastic_sizes(diameters: Iterable[float]) -> bool:
    sizes = {round(1000 * diameter, 3) for diameter in diameters}
    return sizes <= _PLASTIC and bool(sizes & _ONLY_PLASTIC)


def bore_of_nominal(
    size: float, wall: Wall, description: str, is_plastic: bool
) -> tuple[float, bool]:
    """The bore, and whether it is assumed. Metal pipe is named by about its bore."""
    inches = round(size / INCH, 4)
    if not wall:
        return size, True
    if inches % 0.25 == 0:
        text = description.upper()
        is_ductile = any(word in text for word in ("DIPS", "C900", "C905", "CIOD", "DUCTILE"))
        outer = (
            inches + 0.125
            if "CTS" in text.split()
            else (_DIPS if is_ductile else _IPS).get(inches, inches)
        )
        return wall.bore(outer * INCH), True
    is_thick = size > 0.1 and (wall.thickness or 0.0) > size / _THICKEST_METAL_SDR
    if is_metal(description) or not (is_plastic or is_thick or wall.sdr):
        return size, True
    return wall.bore(size), round(1000 * size, 3) not in _PLASTIC
