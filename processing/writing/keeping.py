"""A safe place for a finished result whose destination has failed."""

from __future__ import annotations

import shutil
import tempfile
import time
import uuid
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter

from ...engine.errors import InputError
from ..profile import kept_results_folder


def keep(write: Callable[[Path], None]) -> Path | None:
    """The new folder that `write` filled. Not in QGIS's temporary one, which goes with QGIS."""
    name = f"mainsizer-{time.strftime('%Y-%m-%d-%H%M%S')}-{uuid.uuid4().hex[:4]}"
    for parent in (kept_results_folder, tempfile.gettempdir):
        try:
            folder = Path(parent(), name)
            folder.mkdir(0o700, parents=True)
        except OSError:
            continue
        try:
            write(folder)
        except (OSError, InputError):
            shutil.rmtree(folder, ignore_errors=True)
        else:
            return folder
    return None


def write_geopackage(
    path: Path, fields: Any, wkb_type: Any, crs: Any, features: Iterable[Any]
) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    # A field of the user's that is called fid need not be a key.
    options.layerOptions = ["FID=kept_row", "GEOMETRY_NAME=kept_shape"]
    context = QgsCoordinateTransformContext()
    writer = QgsVectorFileWriter.create(str(path), fields, wkb_type, crs, context, options)
    failed = writer.hasError() or not all(map(writer.addFeature, features))
    reason = writer.errorMessage()
    del writer
    if failed:
        raise OSError(reason)
