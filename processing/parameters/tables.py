"""Input layers that QGIS opens from a path: their names, and text tables that it would misread."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsProviderRegistry

from ...engine.messages import listing, tr
from .. import compat
from ..call import Call
from ..reading import schema
from ..reading.text_table import TextTable, read_text_table
from .catalog import catalog_file
from .network import chosen_fields

_OTHER_TABLES = ("CATALOG", "PATTERN", "LINES", "SOURCES", "CONSUMERS", "HYDRANTS")


def text_file(call: Call, name: str) -> Path | None:
    """The text file behind a catalog or a network layer, which is ours to read."""
    is_table = name in (*schema.LAYERS, *_OTHER_TABLES) and call.is_set(name)
    if not is_table or call.algorithm.parameterDefinition(name).type() != "source":
        return None
    return catalog_file(call.parameters[name], call.reading_context)


def name_after_tables(call: Call) -> None:
    for definition in call.algorithm.parameterDefinitions():
        if definition.type() in ("source", "vector"):
            _name_after_table(call.parameters.get(definition.name()), call.context)


def open_tables(call: Call) -> None:
    for name, roles in schema.LAYERS.items():
        # A selection is of the features as QGIS reads them.
        if (name == "PIPES" and call.selection is not None) or not (path := text_file(call, name)):
            continue
        chosen = chosen_fields(call, "NODES" if roles is schema.NODES else name)
        if (table := read_text_table(path, roles, chosen.values())) is None:
            continue
        warn_of_overlong(call, table)
        if not _is_read_well(call, name, table):
            call.parameters[name] = table.layer()
        call.checkpoint()


def warn_of_overlong(call: Call, table: TextTable) -> None:
    if table.overlong:
        text = tr(
            'Layer "{name}": these lines have more cells than the header, and the rest is left '
            "out: {lines}. Check them for decimal commas."
        )
        call.warn(text.format(name=table.name, lines=listing([*map(str, table.overlong)])))


def _is_read_well(call: Call, name: str, table: TextTable) -> bool:
    """QGIS's reading is kept where it can be, with the types and geometry that the user set."""
    source = call.get("Source", name)
    if source is None:
        return False
    is_drawn = source.wkbType() != compat.WKB_NONE
    if is_drawn and source.sourceCrs().isValid():
        return True
    fields = {field.strip() for field in source.fields().names()}
    return (table.is_plain or is_drawn) and (is_drawn or fields == set(table.header))


def _name_after_table(value: Any, context: Any) -> None:
    """QGIS names every layer of a GeoPackage after the file."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    if not isinstance(value, str) or "|layername=" not in value:
        return
    layer = QgsProcessingUtils.mapLayerFromString(value, context)
    if layer is not None and context.temporaryLayerStore().mapLayer(layer.id()) is not None:
        parts = QgsProviderRegistry.instance().decodeUri("ogr", value)
        layer.setName(parts.get("layerName") or layer.name())
