"""Figures that sum a design up."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.cases import base_case
from ..model.catalog import Size
from ..model.design import Design
from ..model.network import Network
from ..model.problem import Problem
from .assess import Assessment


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
    network, head = problem.network, np.nan_to_num(assessment.head)
    base = base_case(problem)
    served = (base.demand > 0) & ~np.isnan(assessment.head) & np.isfinite(base.min_pressure)
    needed = base.demand[served] @ (network.elevation + base.min_pressure)[served]
    outflow = np.bincount(network.start, assessment.flow, len(head))
    outflow -= np.bincount(network.end, assessment.flow, len(head))
    pumps = slice(len(network.pipes), len(network.pipes) + len(network.pumps))
    lift = head[network.end[pumps]] - head[network.start[pumps]]
    entering = network.is_source | (base.demand < 0)
    available = outflow[entering] @ head[entering] + assessment.flow[pumps] @ lift - needed
    return (
        float((base.demand[served] @ head[served] - needed) / available) if available > 0 else None
    )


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
