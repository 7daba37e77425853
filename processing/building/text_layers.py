"""Inputs of a build in text files of any make, placed by their WKT or their coordinates."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ...engine.messages import tr
from .. import compat
from ..call import Call
from ..crs import DEGREES, lasting_crs
from ..parameters.tables import text_file, warn_of_overlong
from ..reading import schema
from ..reading.findings import Finding, Severity
from ..reading.table import Table
from ..reading.text_table import TextTable, read_text_table

_PLACE: schema.Roles = {
    "wkt": "wkt",
    "lon": "lon lng long longitude longitud",
    "lat": "lat latitude latitud",
    "x": "x easting este x_coord coord_x point_x",
    "y": "y northing norte y_coord coord_y point_y",
}


def drawn_source(
    call: Call, name: str, roles: schema.Roles, chosen: Collection[str], findings: list[Finding]
) -> Any:
    """QGIS's reading is kept where it has the geometry and the CRS that the user set."""
    if path := text_file(call, name):
        source = call.get("Source", name)
        is_drawn = source is not None and source.wkbType() != compat.WKB_NONE
        is_set_up = is_drawn and source.sourceCrs().isValid()
        if not is_set_up and (text := read_text_table(path, roles | _PLACE, chosen)):
            layer = text.layer()
            if layer.isSpatial() or not is_drawn:
                warn_of_overlong(call, text)
                return layer if layer.isSpatial() else _at_coordinates(text, layer, findings)
    return call.source(name)


def _at_coordinates(text: TextTable, plain: Any, findings: list[Finding]) -> Any:
    """`plain` if it has none."""
    table = Table(plain, _PLACE, findings)
    axes = next((pair for pair in (("lon", "lat"), ("x", "y")) if all(map(table.has, pair))), None)
    if axes is None or len(table) != len(text.rows):
        return plain
    points = [
        "" if x is None or y is None or math.isnan(x + y) else f"Point({x!r} {y!r})"
        for x, y in zip(*map(table.numbers, axes))
    ]
    rows = [[point, *row] for point, row in zip(points, text.rows)]
    header = ["WKT", *(f"{title}_" if title.lower() == "wkt" else title for title in text.header)]
    layer = replace(text, header=header, rows=rows).layer()
    x, y = (table.field_of[axis] for axis in axes)
    note = tr('The points are placed by "{x}" and "{y}".').format(x=x, y=y)
    if axes[0] == "lon":
        layer.setCrs(lasting_crs(DEGREES))
        note += " " + tr("They are taken as WGS 84.")
    table.report(Severity.NOTE, None, "", note, "")
    return layer
