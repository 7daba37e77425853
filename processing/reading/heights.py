"""The unit of a DEM's heights, and elevations that stand far from the rest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from osgeo import gdal
from qgis.core import QgsUnitTypes

from ...engine.messages import tr
from ...engine.model.network import Network
from ...engine.units import Units
from . import names
from .findings import Finding, Severity
from .topology import Site

DEM_UNITS = ("", "m", "ft")  # in the order of the parameter
# In m: a 0 this far below every other junction, and any elevation this far from its
# neighbours or from all the rest, is doubted.
_ZERO_GAP, _GAP = 30.0, 100.0


@dataclass(frozen=True)
class Dem:
    """`unit` is that of the heights, as the user or else the raster states it, or ""."""

    provider: Any
    crs: Any
    name: str = ""
    unit: str = ""

    @classmethod
    def of_layer(cls, layer: Any, unit: str = "") -> Dem:
        return cls(layer.dataProvider().clone(), layer.crs(), layer.name(), unit or _unit_of(layer))

    def scale(self, layers: Units) -> float:
        """The metres in one unit of height."""
        return names.LENGTH.get(names.compact(self.unit), layers.length)

    def statement(self, layers: Units) -> Finding:
        """Which unit is taken. It is a warning where there is reason to doubt it."""
        if names.compact(self.unit) in names.LENGTH:
            text = tr("The DEM's heights are read in {unit}.").format(unit=self.unit)
            return Finding(Severity.NOTE, self.name, "", "", text, "")
        is_in_feet = QgsUnitTypes.encodeUnit(self.crs.mapUnits()).startswith("feet")
        severity = Severity.WARNING if self.unit or is_in_feet != layers.us else Severity.NOTE
        text = tr("The DEM states no known unit of height, so {unit} is assumed.")
        remedy = tr("If that is wrong, set DEM_UNITS.")
        return Finding(severity, self.name, "", "", text.format(unit=layers.length_label), remedy)


def _unit_of(layer: Any) -> str:
    """From the band, or else from the vertical part of the CRS. QGIS 3.22 shows neither."""
    try:
        raster = gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
    except RuntimeError:
        return ""
    if raster is None or not raster.RasterCount:
        return ""
    crs = raster.GetSpatialRef()
    vertical = crs.GetAttrValue("VERT_CS|UNIT") if crs and crs.IsCompound() else ""
    return raster.GetRasterBand(1).GetUnitType() or vertical or ""


def warn_of_outliers(network: Network, sites: Sequence[Site], units: Units) -> None:
    heights = {
        k: node.elevation
        for k, (node, site) in enumerate(zip(network.nodes, sites))
        if node.head is None and site.drawn and "elevation" in site.table.used
    }
    doubted = _stray_zeros(heights) or _far_from_all(heights) | _spikes(network, heights)
    text = tr("The elevation, {value:g} {unit}, is far from those of the other nodes.")
    for k in sorted(doubted):
        shown = text.format(value=heights[k] / units.length, unit=units.length_label)
        remedy = tr("Check it. An empty value may have been saved as 0, or a digit mistyped.")
        sites[k].table.warn(sites[k].row, "elevation", shown, remedy)


def _stray_zeros(heights: dict[int, float]) -> set[int]:
    zeros = {k for k, height in heights.items() if height == 0}
    rest = [height for height in heights.values() if height]
    if not rest:
        return set()
    gap = _ZERO_GAP if len(zeros) <= len(rest) else 2 * _GAP
    return zeros if min(rest) > max(gap, (max(rest) - min(rest)) / 2) else set()


def _far_from_all(heights: dict[int, float]) -> set[int]:
    """Those beyond the bulk by more than twice its own range."""
    if len(heights) < 4:
        return set()
    ordered, tail = sorted(heights.values()), 1 + len(heights) // 50
    low, high = ordered[tail], ordered[-1 - tail]
    reach = max(_GAP, 2 * (high - low))
    return {k for k, height in heights.items() if not low - reach <= height <= high + reach}


def _spikes(network: Network, heights: dict[int, float]) -> set[int]:
    """Those whose every pipe would be steeper than 45 degrees."""
    index = network.node_index
    steep: dict[int, bool] = {}
    for pipe in network.pipes:
        ends = index[pipe.start], index[pipe.end]
        rise = abs(network.nodes[ends[0]].elevation - network.nodes[ends[1]].elevation)
        for end, other in (ends, ends[::-1]):
            # A source high above a lone pipe is usual: its elevation may be only its head.
            if other in heights or rise <= max(_GAP, pipe.length):
                steep[end] = steep.get(end, True) and rise > max(_GAP, pipe.length)
    return {k for k in heights if steep.get(k)}
