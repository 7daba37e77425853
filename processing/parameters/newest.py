"""The results that a project holds, from the newest to the oldest, and the designs in them."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from qgis.core import QgsVectorLayer

from .. import compat
from ..reading import schema

_SCOPE = "Mainsizer"
# A field that only a result has, by the parameter that takes its layer.
_MARKS = {"PIPES": "flow_dir", "NODES": "broken"}
_SAMPLE = 50  # changed pipes that are enough to know a design by


def _is_result(layer: Any, kind: str) -> bool:
    if not (isinstance(layer, QgsVectorLayer) and layer.isSpatial()):
        return False
    names = layer.fields().names()
    is_right_shape = (layer.geometryType() == compat.POINT_GEOMETRY) == (kind == "NODES")
    return is_right_shape and _MARKS[kind] in names and "opt_design" not in names


def _key(layer: Any) -> str:
    """It becomes the name of an XML element."""
    return f"added/layer_{layer.id().encode().hex()}"


def _added(project: Any, layer: Any) -> float:
    return float(project.readEntry(_SCOPE, _key(layer))[0] or 0)


def note_arrival(project: Any, layer: Any) -> None:
    """The project keeps when each result was added: neither ids nor the legend tell."""
    if any(_is_result(layer, kind) for kind in _MARKS) and not _added(project, layer):
        project.writeEntry(_SCOPE, _key(layer), repr(time.time()))


def results(project: Any, kind: str) -> list[Any]:
    """Newest first. A temporary layer is empty once its project is reopened, and is left out."""
    layers = project.mapLayers().values()
    found = [layer for layer in layers if _is_result(layer, kind) and layer.featureCount()]
    return sorted(found, key=lambda layer: -_added(project, layer))


def nodes_beside(project: Any, pipes: Any) -> Any:
    """The node result that was added nearest in time, or None."""
    then = _added(project, pipes)
    return min(
        results(project, "NODES"), key=lambda n: abs(_added(project, n) - then), default=None
    )


def _value(feature: Any, field: str | None) -> Any:
    index = feature.fields().lookupField(field) if field else -1
    return compat.plain(feature[index]) if index >= 0 else None


def _shape(feature: Any) -> bytes:
    return bytes(feature.geometry().asWkb())


def _changes(layer: Any) -> Iterator[tuple[bytes, Any]]:
    """The shape and old diameter of each pipe that the layer's design changes."""
    own = schema.find(schema.PIPES["diameter"], layer.fields().names())
    for feature in layer.getFeatures():
        old, new = _value(feature, own), _value(feature, "opt_diam")
        is_changed = _value(feature, "par_diam") or new not in (None, old)
        if is_changed and _value(feature, "opt_work") != "keep":
            yield _shape(feature), old


class DesignAtHand:
    """Enough of a result to tell, in any thread, whether other pipes are the ones it changes."""

    def __init__(self, layer: Any) -> None:
        self.layer_id, self.name = layer.id(), layer.name()
        self.old_diameters = dict(islice(_changes(layer), _SAMPLE))

    def is_ignored_by(self, features: Iterable[Any], fields: list[str | None]) -> bool:
        """`fields` hold the features' diameter: the first that has a value counts."""
        same = [f for f in features if _shape(f) in self.old_diameters]
        return bool(same) and all(self._is_old(feature, fields) for feature in same)

    def _is_old(self, feature: Any, fields: list[str | None]) -> bool:
        diameter = next(filter(None, (_value(feature, field) for field in fields)), None)
        is_twinned = "opt_diam" in fields and _value(feature, "par_diam")
        return not is_twinned and diameter == (self.old_diameters[_shape(feature)] or None)


def designs(project: Any) -> Iterator[DesignAtHand]:
    """Newest first. A simulation of the pipes as they are is no design."""
    return (d for d in map(DesignAtHand, results(project, "PIPES")) if d.old_diameters)
