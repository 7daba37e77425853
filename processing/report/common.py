"""The parts that several reports and logs share."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...engine.arrays import Floats
from ...engine.assessment.assess import Assessment
from ...engine.messages import tr
from ...engine.model.cases import base_case
from ...engine.model.problem import Problem
from ...engine.units import Units
from .. import compat, palette
from ..about import version
from ..call import Call
from ..reading.values import as_text
from .charts import Series, line_chart
from .markup import Html, section, table

_ALWAYS_SHOWN = ("SEED", "EFFORT", "METHOD")


def grade_line_chart(
    problem: Problem,
    assessment: Assessment,
    route: tuple[Sequence[int], Sequence[float]],
    units: Units,
    ideal: Floats | None = None,
) -> Html:
    """`route` holds nodes and their distances."""
    nodes, x = list(route[0]), (np.array(route[1]) / units.length).tolist()
    ground = problem.network.elevation[nodes]
    needed = ground + base_case(problem).min_pressure[nodes]
    lines = [
        (tr("Ground"), ground, palette.NEUTRAL, "none"),
        (tr("Minimum head"), needed, palette.ALARM, "2 3"),
        (tr("Actual grade line"), assessment.head[nodes], palette.CATEGORIES[0], "none"),
    ]
    if ideal is not None:
        lines.append((tr("Ideal grade line"), ideal, palette.CATEGORIES[2], "7 4"))
    series = [Series(label, x, (y / units.length).tolist(), *look) for label, y, *look in lines]
    distance = f"{tr('Distance from the source')} ({units.length_label})"
    return line_chart(series, distance, f"{tr('Head')} ({units.length_label})")


def shown_value(call: Call, definition: Any) -> str:
    """Layers go by name, because a source string can hold a password."""
    name, kind = definition.name(), definition.type()
    if kind == "enum":
        picked = call.get("Enums", name) if definition.allowMultiple() else [call.get("Enum", name)]
        return ", ".join(f"{k}: {definition.options()[k]}" for k in picked)
    if kind == "matrix":
        return ",".join(as_text(compat.plain(cell)) or "" for cell in call.get("Matrix", name))
    if kind == "source":
        source = call.get("Source", name)
        return Path(call.get("String", name)).name if source is None else source.sourceName()
    if kind == "file":
        return Path(call.get("String", name)).name
    return call.get("RasterLayer", name).name() if kind == "raster" else call.get("String", name)


def settings_section(call: Call, *notes: str) -> Html:
    rows = []
    for definition in call.algorithm.parameterDefinitions():
        name = definition.name()
        is_default = call.parameters.get(name) == compat.plain(definition.defaultValue())
        notable = call.is_set(name) and not (is_default and definition.flags() & compat.ADVANCED)
        if definition.isDestination() or not (notable or name in _ALWAYS_SHOWN):
            continue
        if not name.startswith("REPORT_") and (shown := shown_value(call, definition)):
            rows.append((definition.description(), name, shown))
    text = tr(
        "Mainsizer {version}, algorithm {id}. Parameters not listed have their defaults. Values "
        "are written as in a script, with a decimal point."
    )
    heading = (tr("Parameter"), tr("Name"), tr("Value"))
    opening = text.format(version=version(), id=f"mainsizer:{call.algorithm.name()}")
    return section(tr("To repeat this run"), opening, table(heading, rows, "compact"), *notes)
