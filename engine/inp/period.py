"""The lowest pressures of a model's whole extended period, from EPANET."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..messages import clock, tr
from .document import Document
from .toolkit import Count, NodeValue, Time


@dataclass(frozen=True)
class Low:
    node: str
    pressure: float
    seconds: int
    has_demand: bool


def lowest_pressures(
    document: Document, on_progress: Callable[[float], None]
) -> tuple[list[Low], list[str]]:
    """Each junction's low, the lowest first; and EPANET's warnings, each with its first time."""
    with document.open() as project:
        junctions = len(project.indexes(Count.NODES)) - len(project.indexes(Count.SOURCES))
        elevation = project.node_values(NodeValue.ELEVATION)[:junctions]
        lowest, when = np.full(junctions, np.inf), np.zeros(junctions, dtype=int)
        draws = np.zeros(junctions, dtype=bool)
        duration, now = project.seconds("gettimeparam", Time.DURATION), 0
        troubles: dict[str, int] = {}
        project.call("initH", 0)
        try:
            while True:
                now, warning = project.run()
                if warning:
                    troubles.setdefault(project.describe(warning), now)
                pressure = project.node_values(NodeValue.HEAD)[:junctions] - elevation
                draws |= project.node_values(NodeValue.DEMAND)[:junctions] > 0
                when[pressure < lowest] = now
                lowest = np.minimum(lowest, pressure)
                on_progress(now / max(duration, 1))
                if not project.seconds("nextH"):
                    break
        except InputError as error:
            troubles[str(error)] = now
        if not duration and len(project.indexes(Count.PATTERNS)):
            troubles[
                tr("The duration is 0, so no pattern was run. Give PERIOD_HOURS to run them.")
            ] = 0
        if now < duration:
            troubles[tr("The run stopped before the end of its period.")] = now
        metres = lowest * project.units.length
        lows = [
            Low(project.name("node", k + 1), float(metres[k]), int(when[k]), bool(draws[k]))
            for k in np.argsort(lowest).tolist()
            if np.isfinite(metres[k])
        ]
    return lows, [f"{clock(seconds)} {text}" for text, seconds in troubles.items()]
