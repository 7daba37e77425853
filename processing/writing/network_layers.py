"""A network as new layers, in the native field names."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY

from ...engine.inp.layout import Drawing
from ...engine.inp.network_reader import LEVEL_TOLERANCE
from ...engine.inp.operation import DemandPattern, Operation
from ...engine.messages import tr
from ...engine.model.catalog import Catalog
from ...engine.model.elements import Curve, Node, Valve, ValveKind
from ...engine.model.network import WATER_VISCOSITY, Network
from ...engine.units import Units
from .. import compat
from ..parameters.form import Form
from . import styles
from .outputs import Column, Layer

_Fields = list[tuple[str, type, str, Callable[[Any], Any]]]  # name, type, unit and value


def define_network_layers(form: Form, devices_by_default: bool) -> None:
    form.sink("OUTPUT_PIPES", tr("Pipes"), compat.LINES)
    form.sink("OUTPUT_NODES", tr("Nodes"), compat.POINTS)
    form.sink("OUTPUT_PUMPS", tr("Pumps"), compat.LINES, devices_by_default)
    form.sink("OUTPUT_VALVES", tr("Valves"), compat.LINES, devices_by_default)


def _tidy(value: float | None, scale: float = 1.0) -> float | None:
    """Without the noise that unit conversion leaves in the last digits."""
    return None if value is None else float(f"{value / scale:.12g}")


def _columns(items: Sequence[Any], spec: _Fields) -> list[Column]:
    return [
        Column(name, kind, f"{name} ({unit})" if unit else "", [value(item) for item in items])
        for name, kind, unit, value in spec
    ]


def catalog_layer(catalog: Catalog, units: Units) -> Layer:
    spec: _Fields = [
        ("label", str, "", lambda size: size.label),
        (
            "diameter",
            float,
            units.diameter_label,
            lambda size: _tidy(size.diameter, units.diameter),
        ),
        ("cost", float, f"/{units.length_label}", lambda size: _tidy(size.cost * units.length)),
    ]
    return Layer(tr("Catalog"), _columns(catalog, spec))


def pattern_layer(pattern: DemandPattern) -> Layer:
    spec: _Fields = [
        ("hour", float, "", lambda step: step * pattern.step / 3600),
        ("factor", float, "", lambda step: pattern.factors[step]),
    ]
    return Layer(tr("Demand pattern of a day"), _columns(range(len(pattern.factors)), spec))


class NetworkLayers:
    def __init__(
        self,
        network: Network,
        drawing: Drawing,
        units: Units,
        crs: Any,
        operation: Operation | None = None,
    ) -> None:
        self._operation = operation or Operation()
        self._network, self._drawing, self._units, self._crs = network, drawing, units, crs

    def all(self) -> dict[str, Layer]:
        return {
            "OUTPUT_PIPES": self._pipes(),
            "OUTPUT_NODES": self._nodes(),
            "OUTPUT_PUMPS": self._pumps(),
            "OUTPUT_VALVES": self._valves(),
        }

    def _nodes(self) -> Layer:
        network, units = self._network, self._units
        emitted = units.flow / units.pressure**network.emitter_exponent
        pressure = units.pressure_label

        def top_level(node: Node) -> float | None:
            top = node.top_head
            return None if top is None else _tidy(top - node.elevation, units.length)

        def state(node: Node) -> str | None:
            return "full" if not node.can_fill else None if node.can_drain else "empty"

        def overflow(node: Node) -> str | None:
            room = math.inf if node.top_head is None else node.top_head - (node.head or 0.0)
            return "yes" if node.can_fill and room <= LEVEL_TOLERANCE else None

        spec: _Fields = [
            ("id", str, "", lambda n: n.id),
            ("type", str, "", lambda n: n.kind.value),
            ("elevation", float, units.length_label, lambda n: _tidy(n.elevation, units.length)),
            ("demand", float, units.flow_label, lambda n: _tidy(n.demand, units.flow)),
            ("head", float, units.length_label, lambda n: _tidy(n.head, units.length)),
            ("min_pressure", float, pressure, lambda n: _tidy(n.min_pressure, units.pressure)),
            ("max_pressure", float, pressure, lambda n: _tidy(n.max_pressure, units.pressure)),
            (
                "fire_flow",
                float,
                units.flow_label,
                lambda n: _tidy(n.fire_flow or None, units.flow),
            ),
        ]
        if any(node.emitter for node in network.nodes):
            spec.append(("emitter", float, "", lambda n: _tidy(n.emitter or None, emitted)))
            spec.append(("emit_exp", float, "", lambda _: _tidy(network.emitter_exponent)))
        if any(node.top_head is not None for node in network.nodes):
            spec.append(("max_level", float, units.length_label, top_level))
        if any(node.filled_outside for node in network.nodes):
            spec.append(("refill", str, "", lambda n: "no" if n.filled_outside else None))
        if any(map(state, network.nodes)):
            spec.append(("tank_state", str, "", state))
        if any(map(overflow, network.nodes)):
            spec.append(("overflow", str, "", overflow))
        if shapes := self._operation.shapes:
            spec += [self._height(shapes, name) for name in ("min_level", "diameter")]
        points = [
            QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in self._drawing.points.tolist()
        ]
        columns = _columns(network.nodes, spec)
        return Layer(tr("Nodes"), columns, points, compat.WKB_POINT, self._crs, styles.plain_nodes)

    def _height(self, by_id: Mapping[str, Any], name: str) -> tuple[str, type, str, Any]:
        """A field for a length that only some elements have."""
        scale, label = self._units.length, self._units.length_label
        return name, float, label, lambda e: _tidy(getattr(by_id.get(e.id), name, None), scale)

    def _links(self, title: str, links: Sequence[Any], first: int, spec: _Fields) -> Layer:
        common: _Fields = [
            ("id", str, "", lambda link: link.id),
            ("from_node", str, "", lambda link: link.start),
            ("to_node", str, "", lambda link: link.end),
            *spec,
            ("status", str, "", lambda link: link.status.value),
        ]
        lines = [
            QgsGeometry.fromPolylineXY(
                [QgsPointXY(*p) for p in self._drawing.line(self._network, link)]
            )
            for link in range(first, first + len(links))
        ]
        style = styles.plain_devices if first else styles.plain_pipes
        return Layer(title, _columns(links, common), lines, compat.WKB_LINE, self._crs, style)

    def _pipes(self) -> Layer:
        network, units = self._network, self._units
        rough = units.roughness(network.headloss)
        spec: _Fields = [
            ("length", float, units.length_label, lambda p: _tidy(p.length, units.length)),
            ("diameter", float, units.diameter_label, lambda p: _tidy(p.diameter, units.diameter)),
            ("roughness", float, "", lambda p: _tidy(p.roughness, rough)),
            ("minor_loss", float, "", lambda p: _tidy(p.minor_loss)),
            ("action", str, "", lambda p: p.action.value),
        ]
        if (viscosity := _tidy(network.viscosity, WATER_VISCOSITY)) != 1:
            spec.append(("viscosity", float, "", lambda _: viscosity))
        return self._links(tr("Pipes"), network.pipes, 0, spec)

    def _curve(self, curve: Curve) -> str | None:
        units = self._units
        return (
            ", ".join(f"({q / units.flow:.8g}, {h / units.length:.8g})" for q, h in curve) or None
        )

    def _pumps(self) -> Layer:
        network, units = self._network, self._units
        spec: _Fields = [
            (
                "curve",
                str,
                f"{units.flow_label}, {units.length_label}",
                lambda p: self._curve(p.curve),
            ),
            (
                "power",
                float,
                "hp" if units.us else "kW",
                lambda p: _tidy(p.power or None, units.power),
            ),
            ("speed", float, "", lambda p: _tidy(p.speed)),
        ]
        if switches := self._operation.switches:
            spec.append(("tank", str, "", lambda p: getattr(switches.get(p.id), "tank", None)))
            spec += [self._height(switches, name) for name in ("on_level", "off_level")]
        return self._links(tr("Pumps"), network.pumps, len(network.pipes), spec)

    def _valves(self) -> Layer:
        network, units = self._network, self._units

        def setting(valve: Valve) -> float | None:
            return (
                None
                if valve.kind is ValveKind.GPV
                else _tidy(valve.setting, units.setting(valve.kind))
            )

        spec: _Fields = [
            ("type", str, "", lambda v: v.kind.value),
            ("diameter", float, units.diameter_label, lambda v: _tidy(v.diameter, units.diameter)),
            ("setting", float, "", setting),
            ("minor_loss", float, "", lambda v: _tidy(v.minor_loss)),
            (
                "curve",
                str,
                f"{units.flow_label}, {units.length_label}",
                lambda v: self._curve(v.curve),
            ),
        ]
        return self._links(
            tr("Valves"), network.valves, len(network.links) - len(network.valves), spec
        )
