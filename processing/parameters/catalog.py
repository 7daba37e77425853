"""The price list."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.capacity import MAX_CATALOG_BYTES
from ...engine.units import Units
from .. import compat
from ..call import Call
from ..reading.catalog import CatalogReader
from ..reading.catalog_bores import Wall
from ..reading.catalog_layout import Defaults
from ..reading.sheet import TEXT_SUFFIXES, Sheet
from ..reading.survey import Survey
from ..snapshots import VectorSnapshot
from .form import Form
from .ranges import require_file_within

_ROLES = ("diameter", "cost", "label", "roughness", "series", "pressure_class")
_SUPPLIER_ROLES = ("outer", "wall", "sdr", "length")


def define_catalog(form: Form, optional: bool = False) -> None:
    tip = tr("A price list, with the bore of each size, or its outer diameter and wall.")
    form.layer("CATALOG", tr("Catalog (price list)"), [compat.TABLE], optional, tip)


def define_catalog_fields(form: Form) -> None:
    for role in _ROLES + _SUPPLIER_ROLES:
        label = tr("Catalog field: {role}").format(role=role)
        form.advanced.field(f"CATALOG_{role.upper()}_FIELD", label, "CATALOG")
    tip = tr("For rows that give an outer or nominal size, and neither a bore nor a wall.")
    form.advanced.number(
        "CATALOG_SDR", tr("Catalog: SDR (outer diameter / wall)"), least=4, most=120, tip=tip
    )
    form.advanced.number("CATALOG_WALL", tr("Catalog: wall thickness (mm or in)"), tip=tip)
    tip = tr("For prices that are per piece, bar or coil, where the list gives no length.")
    form.advanced.number(
        "CATALOG_PIECE_LENGTH", tr("Catalog: length of a piece (m or ft)"), tip=tip
    )
    label = tr("Catalog: text encoding")
    tip = tr("Such as Windows-1251 or GBK. If it is not set, it is guessed.")
    form.advanced.add(QgsProcessingParameterString("CATALOG_ENCODING", label, optional=True), tip)


def catalog_file(value: Any, context: Any) -> Path | None:
    """The text file behind a catalog, unless its layer shows something other than the file."""
    if isinstance(value, VectorSnapshot):
        return value.text_file
    if isinstance(value, QgsProcessingFeatureSourceDefinition) or value is None:
        return None
    if not isinstance(value, QgsVectorLayer) and not os.path.isfile(str(value)):
        value = QgsProcessingUtils.mapLayerFromString(str(value), context, False)
    if isinstance(value, QgsVectorLayer):
        provider = value.dataProvider()
        if (
            value.subsetString()
            or value.isModified()
            or len(value.fields()) != len(provider.fields())
        ):
            return None
        value = (
            QgsProviderRegistry.instance().decodeUri(provider.name(), value.source()).get("path")
        )
    path = Path(str(value))
    return path if path.suffix.lower() in TEXT_SUFFIXES and os.path.isfile(path) else None


def read_catalog(call: Call, survey: Survey) -> CatalogReader | None:
    if not call.is_set("CATALOG"):
        return None
    names = {role: call.text(f"CATALOG_{role.upper()}_FIELD") for role in _ROLES + _SUPPLIER_ROLES}
    chosen = {role: name for role, name in names.items() if name}
    # QGIS guesses the header, types and encoding of a text file, and a wrong guess is silent.
    path = catalog_file(call.parameters["CATALOG"], call.reading_context)
    if path:
        remedy = tr("Keep only the sizes that you would buy.")
        require_file_within(str(path), MAX_CATALOG_BYTES, remedy)
        sheet = Sheet.of_file(path, chosen, call.text("CATALOG_ENCODING").strip())
    else:
        sheet = Sheet.of_layer(call.source("CATALOG"))
        if call.is_set("CATALOG_ENCODING"):
            call.warn(
                tr("CATALOG_ENCODING is for text files. Set a layer's encoding in its properties.")
            )
    defaults = _defaults(call, survey.conventions.units)
    reader = CatalogReader(sheet, survey.conventions, chosen, survey.findings, defaults)
    survey.currency = reader.currency
    for line in reader.as_understood():
        call.log(line)
    return reader


def _defaults(call: Call, units: Units) -> Defaults:
    wall = Wall(call.number("CATALOG_WALL", units.diameter), call.number("CATALOG_SDR"))
    if wall.thickness and wall.sdr:
        raise InputError(tr("Set CATALOG_SDR or CATALOG_WALL, not both."))
    return Defaults(wall, call.number("CATALOG_PIECE_LENGTH", units.length))
