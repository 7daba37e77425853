"""A DEM's levels at many places."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...engine.arrays import Bools, Floats
from ...engine.units import Units
from ..reading.ground import Ground
from ..reading.heights import Dem
from ..reading.nodes import ELEVATION_RANGE

_FILLERS = (0.0, -99.0, -999.0, 9999.0)  # what a DEM may hold for no data, without saying so
_BATCH = 20_000  # places between looks at the cancel button


def is_filler(levels: Floats, dem: Dem, units: Units) -> Bools:
    """Real ground can lie there too, so such a level is doubted and not replaced."""
    return np.isin((levels / dem.scale(units)).round(6), _FILLERS)


def ground_levels(
    dem: Dem, ground: Ground, units: Units, checkpoint: Callable[[], None], places: Floats
) -> Floats:
    """In m. NaN outside the DEM and in its holes, also those that only hold a value like -9999."""
    levels = np.full(len(places), np.nan)
    for first in range(0, len(places), _BATCH):
        checkpoint()
        for k, point in enumerate(ground.in_crs(places[first : first + _BATCH], dem.crs), first):
            value, found = (np.nan, False) if point is None else dem.provider.sample(point, 1)
            if found:
                levels[k] = value
    levels *= dem.scale(units)
    return np.where((levels >= ELEVATION_RANGE[0]) & (levels <= ELEVATION_RANGE[1]), levels, np.nan)
