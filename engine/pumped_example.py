"""An example that is designed over a day: a pump, a tank and a pattern of demand."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .examples import Example, town
from .inp.layout import Drawing
from .inp.operation import DemandPattern, LevelSwitch, Operation, TankShape
from .model.elements import Node, Pipe, Pump

# Made up, with a morning and an evening peak. Their mean is 1.
_HOURLY = (
    *(0.4, 0.3, 0.3, 0.3, 0.4, 0.6, 1.1, 1.7, 1.6, 1.3, 1.1, 1.1),
    *(1.2, 1.2, 1.1, 1.0, 1.0, 1.2, 1.5, 1.7, 1.5, 1.1, 0.8, 0.5),
)


@dataclass(frozen=True)
class PumpedExample(Example):
    """`inp.period_model.period_from_pattern` makes its period of these."""

    pattern: DemandPattern
    operation: Operation


def pumped_town(seed: int = 1) -> PumpedExample:
    """A well pumps through a small town to a tank on its far side, whose level switches it."""
    base = town(60, seed)
    network, points = base.problem.network, base.drawing.points
    *junctions, well, _ = network.nodes
    *streets, main, riser = network.pipes
    demand, summit = float(network.demand.sum()), max(node.elevation for node in junctions)
    floor, water = summit + 28, summit - 40
    outlet = Node("Station", water + 5)
    nodes = (
        *junctions,
        Node("Well", water, head=water),
        Node("T1", floor, head=floor + 3, is_tank=True, top_head=floor + 5),
        outlet,
    )
    pipes = (*streets, replace(main, start=outlet.id), replace(riser, start="T1"))
    pump = Pump("Pump", "Well", outlet.id, ((round(1.4 * demand, 3), 80.0),))
    at_well, at_inlet = points[[network.node_index[name] for name in (well.id, main.end)]]
    drawn = np.vstack([points, at_well])
    drawn[network.node_index[well.id]] += 0.2 * (at_well - at_inlet)
    wide: tuple[Pipe, ...] = tuple(replace(pipe, diameter=0.2) for pipe in pipes)
    network = replace(network, nodes=nodes, pipes=wide, pumps=(pump,))
    operation = Operation({"T1": TankShape(16.0, 0.5)}, {pump.id: LevelSwitch("T1", 3.5, 4.8)})
    problem = replace(base.problem, network=network)
    return PumpedExample(problem, Drawing(drawn), DemandPattern(_HOURLY), operation)
