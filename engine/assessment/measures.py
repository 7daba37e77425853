"""Figures that sum a design up."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..model.catalog import Size
from ..model.design import Design
from ..model.network import Network
from ..model.problem import Problem
from .assess import Assessment
from .resilience import Resilience


@dataclass(frozen=True)
class BillLine:
    size: Size
    pipes: int
    length: float
    cost: float


def bill_of_quantities(network: Network, design: Design, feature_of: list[int]) -> list[BillLine]:
    """Pipes with the same `feature_of` are stretches of one, and count once."""
    bought: dict[Size, list[int]] = {}
    for pipe, choice in enumerate(design.choices):
        if choice.size:
            bought.setdefault(choice.size, []).append(pipe)
    return [
        BillLine(
            size,
            len({feature_of[pipe] for pipe in pipes}),
            float(network.length[pipes].sum()),
            sum(design.choices[pipe].cost for pipe in pipes),
        )
        for size, pipes in sorted(bought.items(), key=lambda item: (item[0].diameter, item[0].cost))
    ]


def resilience_index(problem: Problem, assessment: Assessment) -> float | None:
    """Todini (2000): the surplus power at the nodes, over the most that there could be."""
    powers = Resilience(problem).powers(assessment.head[:, None], assessment.flow[:, None])
    return _if_known(powers.index())


def network_resilience(problem: Problem, design: Design, assessment: Assessment) -> float | None:
    """Prasad and Park (2004). None where nothing is drawn, or the sources have nothing to spare."""
    resilience = Resilience(problem)
    powers = resilience.powers(assessment.head[:, None], assessment.flow[:, None])
    diameters = np.array([[choice.diameter, choice.twin_diameter] for choice in design.choices])
    return _if_known(powers.index(resilience.uniformity(*diameters.T[:, :, None])))


def _if_known(index: Floats) -> float | None:
    return float(index[0]) if np.isfinite(index[0]) else None


def supply_route(
    network: Network, assessment: Assessment, node: int
) -> tuple[list[int], list[float]]:
    """The nodes from a source to `node`, by the largest inflow at each; and their distances."""
    flow = np.nan_to_num(assessment.flow)
    nodes, lengths = [node], []
    while not network.is_source[nodes[-1]]:
        at_end, at_start = network.end == nodes[-1], network.start == nodes[-1]
        other = np.where(at_end, network.start, network.end)
        inflow = np.where(at_end, flow, -flow)
        # A node beyond the last demand has no inflow, but the route still leads to it.
        usable = (at_end | at_start) & network.is_open & ~np.isin(other, nodes) & (inflow > -1e-7)
        if not usable.any():
            break
        link = int(np.where(usable, inflow, -np.inf).argmax())
        nodes.append(int(other[link]))
        lengths.append(network.length[link] if link < len(network.pipes) else 0.0)
    return nodes[::-1], np.cumsum([0.0, *lengths[::-1]]).tolist()
