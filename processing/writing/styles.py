"""How the output layers look when they load."""

from __future__ import annotations

from itertools import cycle
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
)

from ...engine.messages import tr
from ...engine.units import Units
from .. import compat, palette
from .products import label_products, products_in

Rule = tuple[str, str, Any]  # label, filter and symbol


def line_symbol(colour: str, width: float, dashed: bool = False) -> Any:
    style = "dash" if dashed else "solid"
    cap = "flat" if dashed else "round"
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "line_style": style, "capstyle": cap}
    )


def marker_symbol(colour: str, size: float, shape: str = "circle", outline: str = "#333333") -> Any:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "color": colour,
            "size": str(size),
            "outline_color": outline,
            "outline_width": "0.2",
        }
    )


def apply_rules(layer: Any, rules: list[Rule]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def distinct_values(layer: Any, name: str) -> list[Any]:
    values = map(compat.plain, layer.uniqueValues(layer.fields().indexOf(name)))
    return sorted(value for value in values if value is not None)


def _with_arrow(line: Any, colour: str, width: float) -> Any:
    head = marker_symbol(colour, 1.8 + 2 * width, "filled_arrowhead", colour)
    head.symbolLayer(0).setDataDefinedProperty(
        compat.SYMBOL_ANGLE, QgsProperty.fromExpression('if("flow_dir" < 0, 180, 0)')
    )
    arrow = QgsMarkerLineSymbolLayer.create({"placement": "centralpoint", "rotate": "1"})
    arrow.setSubSymbol(head)
    # On a line too short to hold it, an arrow is only clutter.
    shown = '"flow_dir" <> 0 AND coalesce($length / @map_scale > 0.007, true)'
    arrow.setDataDefinedProperty(compat.SYMBOL_SHOWN, QgsProperty.fromExpression(shown))
    line.appendSymbolLayer(arrow)
    return line


def _offer_source_styles(layer: Any) -> None:
    """Further styles, under the layer's Styles menu."""
    manager = layer.styleManager()
    main = manager.currentStyle()
    for name, style in ((tr("Fed by"), by_supplier), (tr("Zones"), by_zone)):
        manager.addStyleFromLayer(name)
        manager.setCurrentStyle(name)
        style(layer)
        manager.setCurrentStyle(main)


def by_diameter(layer: Any, units: Units) -> None:
    """The legend and the labels name the products. Colour and width follow the bore."""
    sizes = distinct_values(layer, "opt_diam")
    rules: list[Rule] = []
    if distinct_values(layer, "broken"):
        rules.append((tr("Broken limit"), '"broken" IS NOT NULL', line_symbol(palette.ALARM, 3.0)))
    widths = np.linspace(0.35, 1.5, len(sizes)).tolist()
    looks = dict(zip(sizes, zip(palette.ramp(palette.DIAMETERS, len(sizes)), widths)))
    for size, name, condition in products_in(layer, units):
        rules.append((name, condition, _with_arrow(line_symbol(*looks[size]), *looks[size])))
    if any(distinct_values(layer, "par_diam")):
        twin = line_symbol("#000000", 0.4, dashed=True)
        twin.symbolLayer(0).setOffset(1.4)
        rules.append((tr("New twin"), '"par_diam" > 0', twin))
    apply_rules(layer, rules)
    label_products(layer)
    _offer_source_styles(layer)


def by_pressure(layer: Any, units: Units) -> None:
    judged = [f for f in layer.getFeatures() if compat.plain(f["margin"]) is not None]
    pressures = [f["pressure"] for f in judged if compat.plain(f["pressure"]) is not None] or [0.0]
    edges = np.unique(
        np.linspace(np.floor(min(pressures)), np.floor(max(pressures)) + 1, 6).round()
    )
    sound = '"broken" IS NULL AND "margin" IS NOT NULL'
    rules: list[Rule] = [
        (
            f"{low:g} – {high:g} {units.pressure_label}",
            f'{sound} AND "pressure" >= {low} AND "pressure" < {high}',
            marker_symbol(colour, 2.4),
        )
        for low, high, colour in zip(
            edges, edges[1:], palette.ramp(palette.PRESSURES, len(edges) - 1)
        )
    ]
    rules += [
        (
            tr("Source"),
            '"margin" IS NULL AND "opt_head" IS NOT NULL',
            marker_symbol("#000000", 3.6, "square", "#ffffff"),
        ),
        (
            tr("Cut off"),
            '"opt_head" IS NULL AND "broken" IS NULL',
            marker_symbol(palette.NEUTRAL, 2.6, "cross2"),
        ),
        (
            tr("Broken limit"),
            '"broken" IS NOT NULL',
            marker_symbol(palette.ALARM, 4.5, "triangle", "#000000"),
        ),
    ]
    apply_rules(layer, rules)
    _offer_source_styles(layer)


def _by_source(layer: Any, field: str, line_without: str) -> None:
    is_points = layer.geometryType() == compat.POINT_GEOMETRY
    rules: list[Rule] = [
        (
            source,
            QgsExpression.createFieldEqualityExpression(field, source),
            marker_symbol(colour, 2.0) if is_points else line_symbol(colour, 0.7),
        )
        for source, colour in zip(distinct_values(layer, field), cycle(palette.CATEGORIES))
    ]
    if is_points:
        rules.append(
            (tr("Cut off"), f'"{field}" IS NULL', marker_symbol(palette.NEUTRAL, 2.6, "cross2"))
        )
    else:
        rules.append((line_without, f'"{field}" IS NULL', line_symbol("#000000", 0.7, dashed=True)))
    apply_rules(layer, rules)


def by_zone(layer: Any) -> None:
    _by_source(layer, "zone", tr("Between zones"))


def by_supplier(layer: Any) -> None:
    _by_source(layer, "fed_by", tr("Cut off"))


def by_severity(layer: Any) -> None:
    apply_rules(
        layer,
        [
            (tr("Note"), "\"severity\" = 'note'", marker_symbol(palette.CATEGORIES[4], 2.4)),
            (
                tr("Warning"),
                "\"severity\" = 'warning'",
                marker_symbol(palette.CAUTION, 3.6, "diamond"),
            ),
            (
                tr("Error"),
                "\"severity\" = 'error'",
                marker_symbol(palette.ALARM, 5.0, "triangle", "#000000"),
            ),
        ],
    )


def plain_nodes(layer: Any) -> None:
    apply_rules(
        layer,
        [
            (tr("Junction"), "\"type\" = 'junction'", marker_symbol("#ffffff", 1.6)),
            (tr("Source"), "ELSE", marker_symbol("#000000", 3.6, "square", "#ffffff")),
        ],
    )


def plain_pipes(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line_symbol(palette.NEUTRAL, 0.3)))


def plain_devices(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line_symbol(palette.CAUTION, 1.4)))
