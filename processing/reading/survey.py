"""Reads all the layers into one network, and remembers which feature each element came from."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...engine.inp.layout import Drawing, completed
from ...engine.messages import tr
from ...engine.model.elements import Action, HeadLoss, Node, NodeKind, Pipe, Valve, ValveKind
from ...engine.model.network import WATER_VISCOSITY, Network
from ...engine.model.validation import Purpose, require_size_within_limit
from ...engine.units import METRIC, Units
from . import links, names, plausibility, schema
from .conventions import LayerUnits, ProjectSettings, resolve
from .drawing_checks import check_drawing
from .findings import Finding, Place, Severity
from .ground import Ground, Shape
from .heights import Dem, warn_of_outliers
from .nodes import ElevationFrom, NodeReader
from .passed_over import name_passed_over
from .point_devices import device_sites, insert_devices
from .stated_units import require_stated_units
from .table import Table, described_fields
from .topology import LinkRun, Site, Topology

DEFAULT_TOLERANCE = 0.25
_LINK_LAYERS = ("PIPES", "PUMPS", "VALVES")
_NODE_LAYERS = {"NODES": None, "RESERVOIRS": NodeKind.RESERVOIR, "TANKS": NodeKind.TANK}


@dataclass(frozen=True)
class Inputs:
    """`sources` and `chosen_fields` go by parameter name. `sized` holds feature ids, or is None."""

    sources: Mapping[str, Any]
    transform_context: Any
    chosen_fields: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    units: Units = METRIC
    headloss: HeadLoss = HeadLoss.HAZEN_WILLIAMS
    layer_units: LayerUnits = LayerUnits.AUTOMATIC
    project: ProjectSettings = field(default_factory=dict)
    tolerance: float = DEFAULT_TOLERANCE
    dem: Dem | None = None
    elevation_from: ElevationFrom = ElevationFrom.AUTOMATIC
    sized: set[int] | None = None
    default_action: Action = Action.SIZE
    instead_of_sizing: Action = Action.SIZE


class Survey:
    """`sites` run with the network's nodes, and `runs` with its links.

    `without_action` lists the pipes whose feature states no action.
    `checkpoint` is called between steps, and may raise to cancel.
    """

    def __init__(self, inputs: Inputs, purpose: Purpose, checkpoint: Callable[[], None]) -> None:
        self._inputs, self._purpose = inputs, purpose
        self.findings: list[Finding] = []
        self.currency = ""  # of the catalog, once that is read
        require_size_within_limit(inputs.sources["PIPES"].featureCount())
        self.tables: dict[str, Table] = {}
        for name, source in inputs.sources.items():
            self.tables[name] = Table(
                source, schema.LAYERS[name], self.findings, self._chosen(name)
            )
            checkpoint()
        self.pipes = pipes = self.tables["PIPES"]
        self.conventions = resolve(
            pipes, inputs.units, inputs.headloss, inputs.layer_units, inputs.project
        )
        require_stated_units(self.tables["NODES"], self.conventions.stored)
        unit = self.conventions.stored.length
        self.ground = Ground(list(self.tables.values()), inputs.transform_context, unit)
        self._shapes: dict[str, list[list[Shape]]] = {}
        for name, table in self.tables.items():
            self._shapes[name] = self.ground.shapes(table)
            checkpoint()

        self.sites: list[Site] = []
        settings, self._is_dem_used = self.conventions.settings, False
        exponent = self._uniform(self.tables["NODES"], "emit_exp", settings.emitter_exponent)
        reader = NodeReader(
            self.conventions, self._terrain if inputs.dem else None, inputs.elevation_from
        )
        drawn = self._drawn_nodes(reader, exponent)
        checkpoint()
        topology, outlets = self._connect(checkpoint)
        nodes = self._with_implied_nodes(reader, drawn, outlets)
        by_layer = {
            name: [run for run in topology.runs if run.table is self.tables.get(name)]
            for name in _LINK_LAYERS
        }
        self.runs = [run for runs in by_layer.values() for run in runs]
        self.network = Network(
            tuple(nodes),
            tuple(self._read_pipes(by_layer["PIPES"])),
            self._devices("PUMPS", by_layer["PUMPS"], links.read_pumps),
            self._devices("VALVES", by_layer["VALVES"], links.read_valves),
            self.conventions.headloss,
            self._uniform(pipes, "viscosity", settings.viscosity) * WATER_VISCOSITY,
            exponent,
        )
        checkpoint()
        if inputs.dem and self._is_dem_used:
            self.findings.append(inputs.dem.statement(self.conventions.stored))
        if not any(finding.severity is Severity.ERROR for finding in self.findings):
            warn_of_outliers(self.network, self.sites, self.conventions.stored)

    def _chosen(self, name: str) -> Mapping[str, str]:
        """A node field holds for each node layer that has it, and must be in one of them."""
        chosen, sources = self._inputs.chosen_fields, self._inputs.sources
        if name not in _NODE_LAYERS:
            return chosen.get(name, {})
        layers, own = [layer for layer in _NODE_LAYERS if layer in sources], {}
        for role, wanted in chosen.get("NODES", {}).items():
            holders = [n for n in layers if sources[n].fields().lookupField(wanted) >= 0]
            if name in (holders or ["NODES"]):
                own[role] = wanted
        return own

    def review_fields(self) -> None:
        """Warn of doubtful names and of fields passed over. For when all else has been read."""
        for name, table in self.tables.items():
            for doubt in dict.fromkeys(table.choice.doubts):
                table.warn(None, *doubt)
            name_passed_over(table, name)

    def _terrain(self, place: Place) -> float | None:
        if (dem := self._inputs.dem) is None:
            return None
        (point,) = self.ground.in_crs(np.array(place), dem.crs)
        value, found = (math.nan, False) if point is None else dem.provider.sample(point, 1)
        self._is_dem_used = True
        is_known = found and not math.isnan(value)
        return value * dem.scale(self.conventions.stored) if is_known else None

    @staticmethod
    def _uniform(table: Table, role: str, default: float) -> float:
        """A value of the whole network, which travels in a field."""
        values = {value for value in table.numbers(role) if value is not None}
        if len(values) > 1 or any(value <= 0 for value in values):
            text = tr("The values differ or are not positive.")
            table.error(None, role, text, tr("The whole network has one such value."))
            return default
        return values.pop() if values else default

    def _drawn_nodes(self, reader: NodeReader, exponent: float) -> list[Node]:
        nodes = []
        for name, kind in _NODE_LAYERS.items():
            if (table := self.tables.get(name)) is None:
                continue
            sites, named = [], table.texts("id")
            for row, parts in enumerate(self._shapes[name]):
                if len(parts) > 1:
                    table.error(row, "", tr("The node has several points."), tr("Keep one."))
                z = parts[0].first_z if parts else math.nan
                # Feature numbers, unlike ids, repeat from layer to layer.
                own = table.ids[row] if kind is None or named[row] else kind.value + table.ids[row]
                sites.append(Site(own, table.places[row], table, row, z=z))
            read = reader.read(table, sites, kind, exponent)
            if kind is None:
                plausibility.check_nodes(table, read)
            self.sites += sites
            nodes += read
        return nodes

    def _connect(self, checkpoint: Callable[[], None]) -> tuple[Topology, dict[int, int]]:
        tolerance = max(self._inputs.tolerance, 1e-4)
        link_layers = {name: self.tables[name] for name in _LINK_LAYERS if name in self.tables}
        points = {
            name: device_sites(self.sites, table, self._shapes[name], tolerance)
            for name, table in link_layers.items()
            if table.is_points
        }
        topology = Topology(self.sites, tolerance)
        for name, table in link_layers.items():
            if name not in points:
                topology.add_lines(table, self._shapes[name])
        self._require_node_ids(topology)
        for step in (topology.snap, topology.drop_specks, lambda: topology.split(self.pipes)):
            checkpoint()
            step()
        checkpoint()
        check_drawing(topology, self.pipes)
        outlets: dict[int, int] = {}
        for name, site_of in points.items():
            outlets |= insert_devices(topology, link_layers[name], site_of)
        return topology, outlets

    def _require_node_ids(self, topology: Topology) -> None:
        """Where the pipes name unknown nodes, the fault may be in a node layer."""
        ends = {*self.pipes.texts("from_node"), *self.pipes.texts("to_node")}
        if all(topology.site_named(end) is not None for end in ends if end):
            return
        for name, table in self.tables.items():
            if name == "NODES" and not len(table):
                table.error(None, "", tr("There are no nodes."), tr("Check the layer."))
            elif name in _NODE_LAYERS and len(table):
                table.require("id")

    def _with_implied_nodes(
        self, reader: NodeReader, drawn: list[Node], outlets: dict[int, int]
    ) -> list[Node]:
        stored: dict[int, float] = {}
        for table in (self.tables.get(name) for name in ("PUMPS", "VALVES")):
            if table and table.is_points:
                values = table.numbers("elevation", self.conventions.stored.length)
                own = ((k, values[s.row]) for k, s in enumerate(self.sites) if s.table is table)
                stored |= {k: value for k, value in own if value is not None}
        stored |= {outlet: drawn[k].elevation for outlet, k in outlets.items() if k < len(drawn)}
        nodes = reader.implied(
            self.sites, [*drawn, *[None] * (len(self.sites) - len(drawn))], stored
        )
        self._guessed = {
            k for k in range(len(drawn), len(nodes)) if k not in stored and not self._inputs.dem
        }
        return nodes

    def _ends(self, runs: list[LinkRun]) -> list[links.Ends]:
        return [(self.sites[run.start].id, self.sites[run.end].id) for run in runs]

    def _read_pipes(self, runs: list[LinkRun]) -> list[Pipe]:
        table, sized = self.pipes, self._inputs.sized
        rows = (
            None if sized is None else {r for r, f in enumerate(table.features) if f.id() in sized}
        )
        default, stated = self._inputs.default_action, table.texts("action")
        pipes = links.read_pipes(table, runs, self._ends(runs), self.conventions, rows, default)
        self.without_action = [k for k, run in enumerate(runs) if not stated[run.row]]
        self.is_sizing_overruled = False
        if (instead := self._inputs.instead_of_sizing) is not Action.SIZE:
            sizes = [k for k, pipe in enumerate(pipes) if pipe.action is Action.SIZE]
            self.is_sizing_overruled = bool({*sizes} - {*self.without_action})
            for k in sizes:
                pipes[k] = replace(pipes[k], action=instead)
        if self._purpose is not Purpose.LAYOUT:
            plausibility.check_pipes(
                table, runs, pipes, self.conventions, self._purpose is Purpose.SIZE
            )
        lengths = table.values("length")
        if self.ground.is_geodetic:
            plausibility.check_lengths(table, runs, pipes, self.conventions.stored)
        elif any(not run.named or lengths[run.row] is None for run in runs if run.drawn_length):
            plausibility.check_plain_coordinates(table, runs, self.conventions.stored)
        return pipes

    def _devices(
        self, name: str, runs: list[LinkRun], read: Callable[..., list[Any]]
    ) -> tuple[Any, ...]:
        if not self.tables.get(name):
            return ()
        table, once = self.tables[name], {run.row: run for run in runs}
        for row in {run.row for run in runs if once[run.row] is not run}:
            table.error(row, "", tr("The line has several parts."), tr("Draw it as one line."))
        runs = list(once.values())
        devices = read(table, [run.row for run in runs], self._ends(runs), self.conventions.stored)
        for run, device in zip(runs, devices):
            held = {ValveKind.PRV: run.end, ValveKind.PSV: run.start}
            if isinstance(device, Valve) and held.get(device.kind) in self._guessed:
                text = tr("The valve sets a pressure at a point whose elevation is not known.")
                table.error(run.row, "elevation", text, tr("Put a node there, or give a DEM."))
        return tuple(devices)

    def fields_taken(self) -> list[str]:
        return [described_fields(t.name, t.used) for t in self.tables.values() if t.used]

    def drawing(self) -> Drawing:
        """On the ground plane."""
        places = [site.place or (math.nan, math.nan) for site in self.sites]
        bends = {
            k: [*map(tuple, run.points[1:-1].tolist())]
            for k, run in enumerate(self.runs)
            if len(run.points) > 2
        }
        return Drawing(completed(self.network, np.array(places, dtype=float)), bends)

    def node_values(self, field_name: str, units: names.Scales, scale: float) -> dict[str, float]:
        """Any numeric field of the nodes, by node id."""
        table = self.tables["NODES"]
        if not (found := table.named(field_name)):
            return {}
        numbers = table.numbers_in(found, units, scale)
        return {name: value for name, value in zip(table.ids, numbers) if value is not None}
