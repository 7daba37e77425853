"""An input layer again, whole, with result fields added."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsField

from ...engine.messages import tr
from .. import compat
from ..call import Call
from ..reading.table import Table
from .attribute_table import arrangement
from .locations import destination_of
from .outputs import Column, Layer

# Marker fields, and the fields that they show to be an earlier run's and so ours to refresh.
# Write results back leaves only the first set of each layer, beside the user's own fields.
_RESULTS = {
    "opt_diam": "opt_diam par_diam opt_label opt_rough opt_cost",
    "opt_diam opt_work": "opt_work opt_series opt_bore opt_class opt_price opt_units",
    "opt_diam opt_units": "opt_assume opt_phase",
    "opt_diam flow_dir": "flow flow_dir velocity headloss gradient zone why broken cont_diam",
    "opt_diam flow_dir broken": "fed_by",
    "opt_diam opt_design": "opt_design",
    "opt_head": "opt_head pressure margin",
    "opt_head broken": "loading zone broken ideal_head opt_elev opt_pmin opt_hour fed_by",
    "opt_diam flow_dir why": "brk_press brk_short brk_share brk_cut",
    "is_cut": "zone district is_cut",
    "is_inlet": "zone district is_inlet",
}


def _free_name(name: str, taken: set[str]) -> str:
    candidates = (f"{name[:7]}_in" if k == 1 else f"{name[:6]}_in{k}" for k in range(1, 1000))
    return next(candidate for candidate in candidates if candidate.lower() not in taken)


def _is_bad_key(call: Call, output: str, values: list[Any]) -> bool:
    """A GeoPackage takes a field named fid as its key, which must hold unique whole numbers."""
    place = destination_of(call, output)
    is_key = all(isinstance(value, int) for value in values) and len(set(values)) == len(values)
    return bool(place and place.suffix == ".gpkg") and not is_key


def annotated(
    call: Call,
    output: str,
    table: Table,
    title: str,
    columns: list[Column],
    style: Callable[[Any], None],
    copies: int = 1,
) -> Layer:
    """An earlier result's fields are refreshed. A user's field of the same name is renamed.

    The features come `copies` times over.
    """
    names = [name.lower() for name in table.fields.names()]
    new = {column.name for column in columns}
    stale: set[str] = set()
    for markers, own in ((set(m.split()), set(o.split())) for m, o in _RESULTS.items()):
        if markers <= set(names):
            stale |= own if markers <= new else own & new
    rows = [feature.attributes() for feature in table.features] * copies
    kept = [index for index, name in enumerate(names) if name not in stale]
    fields, taken = [], {*names, *new}
    for index in kept:
        field, name = QgsField(table.fields[index]), names[index]
        is_fid = name == "fid" and _is_bad_key(call, output, [compat.plain(r[index]) for r in rows])
        if name in new or is_fid:
            field.setName(_free_name(name, taken))
            taken.add(field.name())
            text = tr(
                'Layer "{layer}": the output needs the name "{name}", so your field is kept as '
                '"{new}".'
            )
            call.warn(text.format(layer=table.name, name=name, new=field.name()))
        fields.append(field)
    geometries = [feature.geometry() for feature in table.features] * copies
    carried = fields, [[row[index] for index in kept] for row in rows]
    arrange = arrangement(table, new)
    return Layer(title, columns, geometries, table.wkb_type, table.crs, style, carried, arrange)
