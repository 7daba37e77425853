"""How each consumer is served: warnings, and the layer that shows it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...engine.arrays import Floats
from ...engine.layout.demand import Allocation
from ...engine.layout.segments import least_of_each
from ...engine.messages import listing, tr
from ...engine.units import Units
from .. import compat, palette
from ..call import Call
from ..figures import short
from ..parameters.form import Form
from ..reading.ground import Ground
from ..writing.outputs import Column, Layer
from ..writing.styles import apply_rules, marker_symbol
from .consumers import Consumers, Taps

_HIGH = 10.0  # m above its nodes, from which a consumer is named
_ELSEWHERE = 20_000.0  # m from every pipe to every consumer, which is a fault of the layers


def define_service_outputs(form: Form) -> None:
    label = tr("Consumers, with their distance from a pipe")
    form.sink("OUTPUT_CONSUMERS", label, compat.POINTS, by_default=False)
    form.number_output("TOTAL_DEMAND", tr("Total demand"))
    form.number_output("FAR_CONSUMERS", tr("Number of far consumers"))


def points_in_crs(ground: Ground, places: Floats) -> list[Any]:
    points = ground.in_crs(places, ground.crs)
    return [None if point is None else QgsGeometry.fromPointXY(point) for point in points]


class Service:
    """A consumer that draws at several places is shown at the farthest, with its greatest rise.

    `rise` is each tap's height above its nodes, in m.
    """

    def __init__(
        self,
        call: Call,
        consumers: Consumers,
        taps: Taps,
        allocation: Allocation,
        rise: Floats | None = None,
    ) -> None:
        self._consumers, self._taps, self._allocation = consumers, taps, allocation
        self._shown = least_of_each(taps.row, -allocation.distance)
        self._rows = taps.row[self._shown]
        self._distance = allocation.distance[self._shown]
        limit, table = call.get("Double", "FAR_DISTANCE"), consumers.table
        far = np.bincount(taps.row, taps.share * (allocation.distance > limit))
        self._far_share, self.is_far = far[self._rows], self._distance > limit
        if (nearest := allocation.distance.min()) > max(_ELSEWHERE, limit):
            text = tr("The nearest consumer is {distance:.0f} km from the pipes.")
            remedy = tr("Check the layers and their CRSs.")
            table.error(None, "", text.format(distance=nearest / 1000), remedy)
        elif self.is_far.any():
            self._warn_of_far(limit)
        self._rise = None
        if rise is not None:
            self._rise = rise[least_of_each(taps.row, -rise)]
            self._warn_of_high(self._rise)

    def _warn_of_far(self, limit: float) -> None:
        table, demands = self._consumers.table, self._consumers.demands[self._rows]
        named = []
        for k in _beyond(self._distance, limit):
            is_whole = self._far_share[k] > 1 - 1e-9
            text = "{id} ({m:.0f} m)" if is_whole else tr("{id} ({share} of it, up to {m:.0f} m)")
            share = _percent(self._far_share[k])
            named.append(text.format(id=table.ids[self._rows[k]], share=share, m=self._distance[k]))
        text = tr(
            "Consumers more than {limit:g} m from a pipe: {count}, with {share} of the demand. It "
            "is included, but no pipe to them is. The farthest: {ids}."
        )
        share = _percent(self._far_share @ demands / demands.sum())
        shown = text.format(limit=limit, count=len(named), share=share, ids=listing(named))
        remedy = tr("Draw lines to them. The output OUTPUT_CONSUMERS shows them on the map.")
        table.warn(None, "", shown, remedy)

    def _warn_of_high(self, rise: Floats) -> None:
        table = self._consumers.table
        if named := [f"{table.ids[self._rows[k]]} ({rise[k]:.0f} m)" for k in _beyond(rise, _HIGH)]:
            text = tr("These consumers stand well above their nodes, and get less pressure: {ids}.")
            remedy = tr("Draw lines to them, or raise the min_pressure of their nodes.")
            table.warn(None, "", text.format(ids=listing(named)), remedy)

    def layer(
        self, ground: Ground, units: Units, nodes: Sequence[str], pipes: Sequence[str]
    ) -> Layer:
        """No field is named demand, which would make the layer pass for nodes."""
        shown, allocation, consumers = self._shown, self._allocation, self._consumers
        rows = self._rows

        def length(name: str, metres: Floats) -> Column:
            values = (metres / units.length).round(2).tolist()
            return Column(name, float, f"{name} ({units.length_label})", values)

        flows = (consumers.demands[rows] / units.flow).tolist()
        columns = [
            Column("consumer", str, "", [consumers.table.ids[row] for row in rows]),
            Column("peak_use", float, f"peak_use ({units.flow_label})", flows),
            Column("pipe", str, "", [pipes[k] for k in allocation.pipe[shown]]),
            Column("node", str, "", [nodes[k] for k in allocation.main_node[shown]]),
            length("distance", self._distance),
            Column("is_far", int, "", self.is_far.astype(int).tolist()),
            Column("far_share", float, "", self._far_share.round(4).tolist()),
            *([] if self._rise is None else [length("rise", self._rise)]),
        ]
        points = points_in_crs(ground, self._taps.places[shown])
        return Layer(tr("Consumers"), columns, points, compat.WKB_POINT, ground.crs, _by_distance)


def _beyond(metres: Floats, limit: float) -> list[int]:
    """The greatest first."""
    return np.argsort(-metres, kind="stable")[: (metres > limit).sum()].tolist()


def _percent(share: float) -> str:
    return f"{short(100 * share, 2)}%"


def _by_distance(layer: Any) -> None:
    near = palette.CATEGORIES[4]
    apply_rules(
        layer,
        [
            (tr("Near a pipe"), '"is_far" = 0', marker_symbol(near, 0.9, outline=near)),
            (tr("Far from a pipe"), '"is_far" = 1', marker_symbol(palette.ALARM, 3.0, "diamond")),
        ],
    )
