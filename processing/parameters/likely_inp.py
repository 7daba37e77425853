"""The INP parameter, for which a dialog offers the file that the project's layers came from."""

from __future__ import annotations

import os

from qgis.core import QgsFeatureRequest, QgsProcessingParameterFile, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QThread

from ...engine.messages import tr
from .. import compat
from ..reading.imported_file import FILE_FIELD
from ..reading.values import as_text
from .form import Form

_ROWS_TRIED = 20  # nodes drawn since the import name no file


def define_inp(form: Form, label: str, tip: str = "") -> None:
    pattern = tr("EPANET files (*.inp *.INP)")
    parameter = QgsProcessingParameterFile("INP", label, optional=True, fileFilter=pattern)
    if path := _likely_file():
        parameter.setGuiDefaultValueOverride(path)
    form.add(parameter, tip)


def _likely_file() -> str | None:
    """The only file that the project's layers came from."""
    project, paths = QgsProject.instance(), set()
    if QThread.currentThread() != project.thread():
        return None
    layers = (layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer))
    for layer in layers:
        if (index := layer.fields().lookupField(FILE_FIELD)) >= 0:
            features = layer.getFeatures(QgsFeatureRequest().setLimit(_ROWS_TRIED))
            paths |= {as_text(compat.plain(feature[index])) for feature in features}
    files = [path for path in paths if path]
    return files[0] if len(files) == 1 and os.path.isfile(files[0]) else None
