"""The price list."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...engine.messages import tr
from ...engine.model.capacity import MAX_CATALOG_BYTES
from .. import compat
from ..call import Call
from ..reading.catalog import CatalogReader
from ..reading.sheet import TEXT_SUFFIXES, Sheet
from ..reading.survey import Survey
from .form import Form
from .ranges import require_file_within

_ROLES = ("diameter", "cost", "label", "roughness", "series", "pressure_class")


def define_catalog(form: Form, optional: bool = False) -> None:
    tip = tr("A table with the inner diameter and the cost per unit length of each size.")
    form.layer("CATALOG", tr("Catalog (price list)"), [compat.TABLE], optional, tip)


def define_catalog_fields(form: Form) -> None:
    for role in _ROLES:
        label = tr("Catalog field: {role}").format(role=role)
        form.advanced.field(f"CATALOG_{role.upper()}_FIELD", label, "CATALOG")


def catalog_file(value: Any, context: Any) -> Path | None:
    """The text file behind a catalog, unless its layer shows something other than the file."""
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
    names = {role: call.text(f"CATALOG_{role.upper()}_FIELD") for role in _ROLES}
    chosen = {role: name for role, name in names.items() if name}
    # QGIS guesses the header, types and encoding of a text file, and a wrong guess is silent.
    path = catalog_file(call.parameters["CATALOG"], call.context)
    if path:
        remedy = tr("Keep only the sizes that you would buy.")
        require_file_within(str(path), MAX_CATALOG_BYTES, remedy)
    sheet = Sheet.of_file(path, chosen) if path else Sheet.of_layer(call.source("CATALOG"))
    return CatalogReader(sheet, survey.conventions, chosen, survey.findings)
