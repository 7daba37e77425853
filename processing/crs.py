"""CRSs that outlive the threads of tasks.

QGIS shares one definition among all copies of a CRS, and drops it when the thread that first made
it ends. The copies still call themselves valid, but transforms leave their coordinates unchanged.
"""

from __future__ import annotations

from functools import cache

from qgis.core import QgsCoordinateReferenceSystem

from ..engine.errors import InputError
from ..engine.messages import tr
from . import compat

DEGREES, EXAMPLES = "EPSG:4326", "EPSG:25830"


@cache
def lasting_crs(code: str) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem(code)


def make_lasting_crss() -> None:
    """To be called on the main thread, before any task."""
    for code in (DEGREES, EXAMPLES):
        lasting_crs(code)


def defined(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Refuses a CRS that the task of some other tool has left without its definition."""
    if crs.isValid() and not crs.toWkt(compat.UNCACHED_WKT):
        text = tr(
            "QGIS has lost the definition of the CRS {crs}, so nothing in it can be measured. "
            "Save the project, restart QGIS and run again."
        )
        raise InputError(text.format(crs=crs.authid() or crs.description()))
    return crs
