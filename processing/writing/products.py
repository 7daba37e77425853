"""The products of a sized layer, for its legend and its labels."""

from __future__ import annotations

from collections import Counter
from typing import Any

from qgis.core import (
    QgsExpression,
    QgsPalLayerSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)

from ...engine.messages import tr
from ...engine.units import Units
from .. import compat
from ..figures import short

_SHORTEST_LABELLED = 25  # mm on the map
# A twinned pipe is drawn as the pipe that stays: its label is that of its twin.
_IS_BOUGHT = '"opt_label" IS NOT NULL AND "par_diam" = 0'
_NAMING = ("opt_label", "opt_series", "opt_class")


def products_in(layer: Any, units: Units) -> list[tuple[float, str, str]]:
    """The bore, name and filter of each kind of pipe, from the narrowest."""
    kinds = set()
    for feature in layer.getFeatures():
        if (bore := compat.plain(feature["opt_diam"])) is not None:
            label, series, rating = (compat.plain(feature[name]) for name in _NAMING)
            is_bought = label and not compat.plain(feature["par_diam"])
            kinds.add((bore, label, series, rating) if is_bought else (bore, None, None, None))
    uses = Counter(label for _, label, _, _ in kinds)
    found = []
    for bore, *naming in kinds:
        label, series, rating = naming
        name = f"{short(bore)} {units.diameter_label}"
        conditions = [f'abs("opt_diam" - {bore!r}) < 1e-7']
        if label:
            conditions += [_IS_BOUGHT, *map(_is, _NAMING, naming)]
            name = label if not series or series in label else f"{series} {label}"
            if uses[label] > 1 and rating:
                name += f" ({short(rating, 3)} {units.pressure_label})"
        else:
            conditions.append(f"NOT ({_IS_BOUGHT})")
            name = tr("{size}, existing").format(size=name) if any(uses) else name
        found.append((bore, name, " AND ".join(conditions)))
    return sorted(found)


def _is(field: str, value: Any) -> str:
    if isinstance(value, float):
        return f'abs("{field}" - {value!r}) < 1e-7'
    return QgsExpression.createFieldEqualityExpression(field, value)


def label_products(layer: Any, shortest: float = _SHORTEST_LABELLED) -> None:
    look = QgsTextFormat()
    look.setSize(8)
    look.buffer().setEnabled(True)
    look.buffer().setSize(0.7)
    settings = QgsPalLayerSettings()
    settings.fieldName = """if("par_diam" > 0, '+ ', '') || "opt_label" """
    settings.isExpression = True
    settings.placement, settings.dist = compat.LABEL_ALONG_LINE, 1.2
    settings.lineSettings().setMergeLines(True)
    settings.thinningSettings().setMinimumFeatureSize(shortest)
    settings.setFormat(look)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
