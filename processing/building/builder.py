"""Builds the network from its tables, step by step, and names each doubt."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...engine.arrays import Bools, Floats, Ints
from ...engine.errors import InputError
from ...engine.layout import plan
from ...engine.layout.demand import MOST_STRANDED, allocate
from ...engine.layout.hydrants import spaced_hydrants
from ...engine.layout.segments import Segments
from ...engine.messages import listing, tr
from ..call import Call
from ..parameters.network import flow_units
from ..reading.findings import Finding, Severity
from ..reading.ground import Ground
from ..reading.heights import Dem
from ..reading.table import Table
from ..reading.topology import place_of
from .consumers import Consumers
from .hydrants import read_hydrants
from .inputs import state_fields, stop_at_errors
from .service import Service
from .sources import Sources
from .streets import Streets
from .terrain import ground_levels, is_filler

_WIDEST_HOLE = 100.0  # m from a node to known ground, beyond which its level is not guessed
_OFF_THE_LINES = 30.0  # m from the lines, beyond which a source or a hydrant is named


class Builder:
    """Its arrays run with the nodes of `plan`, in SI. The sources of `source_rows` come first."""

    def __init__(
        self, call: Call, tables: dict[str, Table], dem: Dem, findings: list[Finding]
    ) -> None:
        self._call, self._findings, self._dem = call, findings, dem
        self.units = units = flow_units(call)
        self._tolerance = tolerance = call.get("Double", "SNAP_TOLERANCE")
        self.ground = Ground(list(tables.values()), call.context.transformContext(), units.length)
        self._terrain = partial(ground_levels, dem, self.ground, units, call.checkpoint)
        self.streets = Streets(tables["LINES"], self.ground, units, tolerance)
        self.sources = Sources(tables["SOURCES"], self.ground, units, tolerance)
        self._step(10, tr("Reading the consumers"))
        self.consumers = Consumers(call, tables["CONSUMERS"], self.ground)
        self._hydrants = tables.get("HYDRANTS")
        self._hydrant_places, self._hydrant_flows = read_hydrants(
            call, self._hydrants, self.ground, units
        )
        self._state_reading(tables)
        self._step(35, tr("Joining the lines"))
        segments = self.streets.joined()
        self._step(50, tr("Placing the nodes"))
        self._taps = self.consumers.taps()
        self.plan = self._laid_out(*self._fed(segments))
        count, first = len(self.plan.nodes), len(self.source_rows)
        source_ids = self.sources.ids()
        self.node_ids = [source_ids[row] for row in self.source_rows]
        self.node_ids += [f"J{k + 1}" for k in range(count - first)]
        self.pipe_ids = [f"P{k + 1}" for k in range(len(self.plan.pipes))]
        self._check_ground()
        self._doubt_fillers()
        self._step(80, tr("Allocating the demand"))
        self._allocate()
        self.fire_flows = self._fire_flows()
        self._step(90, tr("Writing the layers"))

    def _step(self, percent: float, text: str) -> None:
        if percent > 10:  # the faults of all the layers are told together
            stop_at_errors(self._call, self._findings)
        self._call.feedback.setProgress(percent)
        self._call.feedback.setProgressText(text)

    def _state_reading(self, tables: dict[str, Table]) -> None:
        state_fields(self._call, tables)
        if self.ground.crs.isValid() and not self._dem.crs.isValid():
            text = tr("The layer has no CRS, and is taken to be in that of the others.")
            self._of_dem(Severity.WARNING, text, tr("Set the layer's CRS."))
        if (bands := self._dem.provider.bandCount()) > 1:
            text = tr("It has {count} bands, and the first is taken as heights.").format(
                count=bands
            )
            self._of_dem(Severity.WARNING, text, tr("Check that it is a DEM, and not a picture."))
        self._findings.append(self._dem.statement(self.units))

    def _of_dem(self, severity: Severity, text: str, remedy: str, node: int | None = None) -> None:
        place = None if node is None else place_of(self.plan.nodes[node])
        self._findings.append(Finding(severity, self._dem.name, "", "", text, remedy, place))

    def _fed(self, segments: Segments) -> tuple[Segments, Ints]:
        """With the sources linked, and without what they cannot reach."""
        segments, sources, links = plan.with_sources(segments, self.sources.places, self._tolerance)
        for row in np.flatnonzero(links):
            text = tr("A straight pipe of {length:.0f} m links it to the nearest line.")
            severity = Severity.WARNING if links[row] > _OFF_THE_LINES else Severity.NOTE
            remedy = tr("Draw a line to it, if the pipe takes another way.")
            self.sources.table.report(severity, row, "", text.format(length=links[row]), remedy)
        segments = self.streets.tidied(segments, sources)
        fed, islands = plan.supplied(segments, sources)
        if islands:
            island_of = np.full(len(segments), len(islands))
            for number, island in enumerate(islands):
                island_of[island] = number
            beside = island_of[segments.nearest(self._taps.places).segment]
            pairs = np.unique(np.column_stack([beside, self._taps.row]), axis=0)
            counts = np.bincount(pairs[:, 0], minlength=len(islands))[: len(islands)]
            for number in np.argsort(-counts, kind="stable"):
                self.streets.warn_of_island(segments.only(islands[number]), counts[number])
            self._refuse_stranded(beside < len(islands))
        return fed, sources

    def _refuse_stranded(self, is_on_island: Bools) -> None:
        """As where a tank is nearest to a stray line: the design would be that line alone."""
        drawn = self.consumers.demands[self._taps.row] * self._taps.share
        if (share := drawn[is_on_island].sum() / drawn.sum()) > MOST_STRANDED:
            text = tr("{percent:.0f}% of the demand is beside lines that no source reaches.")
            remedy = tr("Draw a line from a source to them, or remove their consumers.")
            self.streets.table.error(None, "", text.format(percent=100 * share), remedy)
            stop_at_errors(self._call, self._findings)

    def _laid_out(self, segments: Segments, sources: Ints) -> plan.Plan:
        call, places, hydrants = self._call, self._taps.places, sources[:0]
        if self._hydrants:
            feet = segments.nearest(self._hydrant_places)
            segments, hydrants = segments.cut(feet, self._tolerance)
            for row in np.flatnonzero(feet.distance > _OFF_THE_LINES):
                text = tr("It is {distance:.0f} m from a pipe, and its flow is drawn at the pipe.")
                shown = text.format(distance=feet.distance[row])
                self._hydrants.warn(row, "", shown, tr("Draw a line to it."))
        if call.choice("LAYOUT"):
            segments = plan.branched(segments, sources, hydrants, places, self._tolerance)
        if not len(segments):
            raise InputError(tr("Every consumer is nearest to a source, so no pipe is needed."))
        self.source_rows = np.flatnonzero(segments.degrees[sources] > 0)
        for row in np.flatnonzero(segments.degrees[sources] == 0):
            text = tr("The branched layout does not need this source, so it is left out.")
            self.sources.table.warn(row, "", text, tr("To keep it, lay pipes along every line."))
        # A hydrant on a source that is left out is named later, like one on any other source.
        hydrants = np.where(segments.degrees[hydrants] > 0, hydrants, sources[self.source_rows[0]])
        longest = call.get("Double", "MAX_LENGTH")
        if spacing := call.number("HYDRANT_SPACING"):
            longest = min(longest, spacing / 2)
        limits = longest, call.get("Double", "RELIEF")
        return plan.lay_out(
            segments, sources[self.source_rows], hydrants, places, self._terrain, *limits
        )

    def _check_ground(self) -> None:
        first, gap = len(self.source_rows), self.plan.gap
        for node, row in enumerate(self.source_rows):
            if gap[node] <= _WIDEST_HOLE:
                self.sources.compare_with_ground(row, self.plan.ground[node])
        holes = first + np.flatnonzero(gap[first:] > 0)
        if len(lost := holes[gap[holes] > _WIDEST_HOLE]):
            lines = {
                self.streets.table.ids[line]: None
                for pipe, line in zip(self.plan.pipes, self.plan.line)
                if line >= 0 and gap[[pipe.start, pipe.end]].max() > _WIDEST_HOLE
            }
            text = tr("It has no value within {reach:g} m of {count} nodes, on the lines {ids}.")
            shown = text.format(reach=_WIDEST_HOLE, count=len(lost), ids=listing([*lines]) or "–")
            remedy = tr("Check its CRS, fill its holes, or give a DEM that covers the lines.")
            self._of_dem(Severity.ERROR, shown, remedy)
            return
        for node in holes:
            text = tr("It has no value at node {node}, so the level {gap:.0f} m away is taken.")
            shown = text.format(node=self.node_ids[node], gap=gap[node])
            self._of_dem(Severity.WARNING, shown, tr("Check the node's elevation."), node)

    def _doubt_fillers(self) -> None:
        """A source's elevation is its head, and not the DEM's."""
        first, ground = len(self.source_rows), self.plan.ground
        doubted = first + np.flatnonzero(is_filler(ground[first:], self._dem, self.units))
        text = tr("It holds exactly {value:g}, which may stand for no data, at these nodes: {ids}.")
        remedy = tr(
            "Unless the ground is at that level, set it as the no-data value in the layer's "
            "properties, or give a DEM that covers the lines."
        )
        for level in np.unique(ground[doubted]):
            nodes = doubted[ground[doubted] == level]
            ids = listing([self.node_ids[node] for node in nodes])
            shown = text.format(value=level / self._dem.scale(self.units) + 0.0, ids=ids)
            self._of_dem(Severity.WARNING, shown, remedy, nodes[0])

    def _allocate(self) -> None:
        taps, count = self._taps, len(self.plan.nodes)
        can_draw = np.arange(count) >= len(self.source_rows)
        allocation = allocate(self.plan.pipes, can_draw, taps.places)
        self.demands, self.persons = (
            allocation.at_nodes(amounts[taps.row] * taps.share, count)
            for amounts in (self.consumers.demands, self.consumers.persons)
        )
        levels = np.where(allocation.shares > 0, self.plan.ground[allocation.nodes], -np.inf)
        rise = self._terrain(taps.places) - levels.max(axis=1)
        self.service = Service(self._call, self.consumers, taps, allocation, rise)

    def _fire_flows(self) -> Floats:
        first, flows = len(self.source_rows), np.zeros(len(self.plan.nodes))
        given = self.plan.pinned[first:]
        np.maximum.at(flows, given, self._hydrant_flows)
        if self._hydrants:
            for row in np.flatnonzero(given < first):
                text = tr("It is nearest to a source, where a fire is not checked.")
                self._hydrants.warn(row, "", text, tr("Move it along the line."))
        if spacing := self._call.number("HYDRANT_SPACING"):
            in_use = given[(given >= first) & (flows[given] > 0)]
            arguments = np.arange(first), self.demands > 0, in_use, spacing
            spaced = spaced_hydrants(self.plan.pipes, *arguments)
            flows[spaced] = self._call.get("Double", "FIRE_FLOW") / 1000
        flows[:first] = 0.0
        return flows
