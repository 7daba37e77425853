"""The hydraulics of every option of every pipe, worked out once."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..model.design import Design
from ..model.network import Network
from .headloss import Law, area, flow_at, in_parallel, pipe_law, transition


class OptionTable:
    """Arrays have a row per pipe and a column per option. A "pick" is a flat index into them."""

    def __init__(
        self,
        network: Network,
        diameter: Floats,
        roughness: Floats,
        twin_diameter: Floats,
        twin_roughness: Floats,
        pressure_class: Floats,
    ) -> None:
        self.diameter, self.twin_diameter = diameter, twin_diameter
        self.roughness, self.twin_roughness = roughness, twin_roughness
        self.pressure_class = pressure_class
        self.first_pick = np.arange(len(diameter)) * diameter.shape[1]
        self.area = area(diameter) + area(twin_diameter)
        self.law = self._main = pipe_law(network, diameter, roughness)
        self._twin: Law | None = None
        if twin_diameter.any():
            laid = twin_diameter > 0
            self._twin = pipe_law(
                network,
                np.where(laid, twin_diameter, diameter),
                np.where(laid, twin_roughness, roughness),
            )
            self.law = in_parallel(self._main, self._twin, area(diameter), area(twin_diameter))

    @classmethod
    def of(cls, network: Network, design: Design) -> OptionTable:
        """A table whose only option is `design`."""
        ratings = (c.size.pressure_class if c.size else None for c in design.choices)
        rows = [
            (c.diameter, c.roughness, c.twin_diameter, c.twin_roughness, np.inf if r is None else r)
            for c, r in zip(design.choices, ratings)
        ]
        return cls(network, *np.array(rows).T.copy()[:, :, None])

    def law_of(self, picks: Ints) -> Law:
        return self.law.select(lambda values: values.take(picks))

    def in_transition(self, picks: Ints, loss: Floats) -> Bools:
        """Whether the law may fail to be convex between each `loss` and the next in its row."""
        found = np.zeros((len(loss), loss.shape[1] - 1), dtype=bool)
        size = np.abs(loss)
        least, most = np.minimum(size[:, :-1], size[:, 1:]), np.maximum(size[:, :-1], size[:, 1:])
        for law in filter(None, (self._main, self._twin)):
            if ends := transition(law.select(lambda values: values.take(picks))):
                found |= (most >= ends[0]) & (least <= ends[1])
        return found

    def flow_at_velocity(self, velocity: float) -> Floats:
        """The flow at which the faster of a pipe and its twin reaches `velocity`."""
        flow = velocity * area(self.diameter)
        if self._twin is None:
            return flow
        twin_loss, _ = self._twin.loss(velocity * area(self.twin_diameter))
        loss, _ = self._main.loss(flow)
        laid = self.twin_diameter > 0
        return np.where(laid, flow_at(self.law, np.minimum(loss, twin_loss)), flow)

    def velocity(self, picks: Ints, flow: Floats) -> Floats:
        """The speed in the faster of a pipe and its twin."""
        main_area, twin_area = area(self.diameter.take(picks)), area(self.twin_diameter.take(picks))
        if self._twin is None:
            return np.abs(flow) / main_area
        loss, _ = self.law_of(picks).loss(flow)
        main = flow_at(self._main.select(lambda values: values.take(picks)), loss)
        twin = (np.abs(flow) - main) / np.where(twin_area > 0, twin_area, np.inf)
        return np.maximum(main / main_area, twin)
