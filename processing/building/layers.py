"""What was built, as layers."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineSymbol, QgsSingleSymbolRenderer

from ...engine.arrays import Floats
from ...engine.layout.segments import Segments
from ...engine.messages import tr
from .. import compat, palette
from ..reading.findings import Finding
from ..reading.ground import Ground
from ..reading.stated_units import UNITS_FIELD
from ..writing import styles
from ..writing.outputs import Column, Layer
from .builder import Builder
from .service import points_in_crs


def _measure(name: str, unit: str, values: Floats, decimals: int | None = 3) -> Column:
    """NaN is written as empty."""
    values = values if decimals is None else values.round(decimals)
    return Column(name, float, f"{name} ({unit})" if unit else "", values.tolist())


def pipe_layer(built: Builder, group_by_street: bool) -> Layer:
    """Each pipe names its nodes, so that lines which only cross stay apart when they are read."""
    pipes, ids, units, ground = built.plan.pipes, built.node_ids, built.units, built.ground
    streets = [built.streets.names[row] if row >= 0 else None for row in built.plan.line]
    lengths = np.array([pipe.length for pipe in pipes]) / units.length
    columns = [
        Column("id", str, "", built.pipe_ids),
        Column("from_node", str, "", [ids[pipe.start] for pipe in pipes]),
        Column("to_node", str, "", [ids[pipe.end] for pipe in pipes]),
        _measure("length", units.length_label, lengths),
        Column("roughness", float, "", [None] * len(pipes)),
        Column("street", str, "", streets),
        *([Column("group", str, "", streets)] if group_by_street else []),
    ]
    points = iter(ground.in_crs(np.vstack([pipe.points for pipe in pipes]), ground.crs))
    lines = [QgsGeometry.fromPolylineXY([next(points) for _ in pipe.points]) for pipe in pipes]
    return Layer(tr("Pipes"), columns, lines, compat.WKB_LINE, ground.crs, _unsized)


def _unsized(layer: Any) -> None:
    """Unlike the streets that lie under them."""
    line = QgsLineSymbol.createSimple({"color": palette.CATEGORIES[0], "width": "0.6"})
    layer.setRenderer(QgsSingleSymbolRenderer(line))


def node_layer(built: Builder) -> Layer:
    """A tank stands at its bottom level, for sizing. Its top level gives the pressure at rest."""
    plan, units, rows = built.plan, built.units, built.source_rows
    junctions = np.full(len(plan.nodes) - len(rows), np.nan)
    heads = np.concatenate([built.sources.heads[rows], junctions])
    depths = np.concatenate([built.sources.depths[rows], junctions])
    is_tank, is_reservoir = depths > 0, depths == 0
    kinds = np.select([is_tank, is_reservoir], ["tank", "reservoir"], "junction")
    length = units.length_label
    elevations = np.where(np.isnan(heads), plan.ground, heads)
    columns = [
        Column("id", str, "", built.node_ids),
        Column("type", str, "", kinds.tolist()),
        _measure("elevation", length, elevations / units.length),
        _measure("demand", units.flow_label, built.demands / units.flow, None),
        _measure("head", length, heads / units.length),
        _measure("persons", "", built.persons, 2),
    ]
    if is_tank.any():
        ends = np.array([(pipe.start, pipe.end) for pipe in plan.pipes])
        part = Segments(plan.nodes, ends, plan.line).components()
        is_filled_outside = is_tank & ~np.isin(part, part[is_reservoir])
        columns += [
            _measure("max_level", length, np.where(is_tank, depths, np.nan) / units.length),
            Column("refill", str, "", ["no" if outside else None for outside in is_filled_outside]),
        ]
    if built.fire_flows.any():
        flows = np.where(built.fire_flows > 0, built.fire_flows, np.nan) / units.flow
        columns.append(_measure("fire_flow", units.flow_label, flows, 6))
    columns.append(Column(UNITS_FIELD, str, "", [units.epanet_name] * len(plan.nodes)))
    points, crs = points_in_crs(built.ground, plan.nodes), built.ground.crs
    return Layer(tr("Nodes"), columns, points, compat.WKB_POINT, crs, styles.plain_nodes)


def doubt_layer(findings: list[Finding], ground: Ground) -> Layer:
    """Those that have a place."""
    placed = [finding for finding in findings if finding.place]
    values: dict[str, list[Any]] = {
        "severity": [finding.severity.name.lower() for finding in placed],
        "problem": [str(finding) for finding in placed],
    }
    columns = [Column(name, str, "", own) for name, own in values.items()]
    points = points_in_crs(ground, np.array([finding.place for finding in placed]))
    title = tr("Data problems")
    return Layer(title, columns, points, compat.WKB_POINT, ground.crs, styles.by_severity)
