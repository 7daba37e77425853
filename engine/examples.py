"""Example problems: one from the literature, and generated ones of any size."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .arrays import Floats, Ints
from .inp.layout import Drawing
from .model.capacity import MAX_HYDRANTS, MAX_PIPES, require_within
from .model.catalog import Catalog, Size
from .model.elements import Node, Pipe, Valve, ValveKind
from .model.network import Network
from .model.problem import Limits, Problem
from .units import INCH


@dataclass(frozen=True)
class Example:
    """The drawing is in metres, from any origin."""

    problem: Problem
    drawing: Drawing


def two_loop() -> Example:
    """Alperovits and Shamir (1977). Its optimum costs 419,000."""
    ground = (150, 160, 155, 150, 165, 160)
    cubic_metres_an_hour = (100, 100, 120, 270, 330, 200)
    nodes = [Node("1", 210.0, head=210.0)] + [
        Node(str(number), float(elevation), demand / 3600, min_pressure=30.0)
        for number, (elevation, demand) in enumerate(zip(ground, cubic_metres_an_hour), start=2)
    ]
    ends = ("12", "23", "24", "45", "46", "67", "35", "57")
    pipes = [Pipe(str(k + 1), e[0], e[1], 1000.0, 18 * INCH, 130.0) for k, e in enumerate(ends)]
    inches = (1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24)
    prices = (2, 5, 8, 11, 16, 23, 32, 50, 60, 90, 130, 170, 300, 550)
    catalog = tuple(Size(d * INCH, float(cost), f"{d} in") for d, cost in zip(inches, prices))
    points = 1000.0 * np.array([(2, 2), (1, 2), (0, 2), (1, 1), (0, 1), (1, 0), (0, 0)])
    return Example(Problem(Network(tuple(nodes), tuple(pipes)), catalog), Drawing(points))


def _streets(
    rng: np.random.Generator, rows: int, columns: int, spacing: float, count: int
) -> tuple[Floats, Ints]:
    """A bent grid of corners, and `count` of its streets, which join them all."""
    corner = np.arange(rows * columns).reshape(rows, columns)
    across = np.column_stack([corner[:, :-1].ravel(), corner[:, 1:].ravel()])
    streets = np.vstack([across, np.column_stack([corner[:-1].ravel(), corner[1:].ravel()])])
    weight = 1 + rng.random(len(streets))
    graph = sparse.csr_matrix((weight, tuple(streets.T)), shape=(corner.size, corner.size))
    in_tree = np.isin(weight, csgraph.minimum_spanning_tree(graph).data)
    chosen = np.argsort(np.where(in_tree, 0.0, rng.random(len(streets))), kind="stable")[:count]
    y, x = np.divmod(corner.ravel(), columns)
    points = np.column_stack([x + 0.4 * np.sin(y / 2.5), y + 0.4 * np.sin(x / 3.5)])
    return spacing * (points + rng.uniform(-0.2, 0.2, points.shape)), streets[np.sort(chosen)]


def _pipes(nodes: list[Node], points: Floats, ends: Ints, diameter: float) -> tuple[Pipe, ...]:
    length = np.hypot(*(points[ends[:, 0]] - points[ends[:, 1]]).T).round(1).tolist()
    return tuple(
        Pipe(f"P{k + 1}", nodes[a].id, nodes[b].id, length[k], diameter, 140.0)
        for k, (a, b) in enumerate(ends.tolist())
    )


def _price_list(largest: int) -> Catalog:
    """Made-up prices that grow with diameter as laid pipe does."""
    sizes = (50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 700, 800, 1000, 1200)
    return tuple(
        Size(mm / 1000, round(14 + 0.03 * mm**1.45, 2), f"DN {mm}") for mm in sizes if mm <= largest
    )


def town(pipes: int = 300, seed: int = 1, sources: int = 2, loops: float = 0.25) -> Example:
    """A hilly town with reservoirs on its outskirts. `loops` is the share of pipes closing one."""
    require_within("pipes", pipes, 1, MAX_PIPES)
    require_within("sources", sources, 1, pipes)
    require_within("loops", loops, 0, 1)
    rng = np.random.default_rng(seed)
    rows = max(round((pipes * (1 - loops) / 1.4) ** 0.5), 2)
    columns = max(round(pipes * (1 - loops) / rows), 2)
    count = max(pipes - sources, rows * columns - 1)
    points, ends = _streets(rng, rows, columns, 140.0, count)
    extent = np.ptp(points, axis=0)
    ground = np.zeros(len(points))
    for _ in range(6):
        distance = np.hypot(*(points - rng.random(2) * extent).T) / extent.min()
        ground += rng.uniform(0.4, 1) * np.exp(-((distance / rng.uniform(0.15, 0.35)) ** 2))
    ground = 640 + 30 * (ground - ground.min()) / np.ptp(ground)
    litres = rng.lognormal(-0.6, 0.6, len(points)) * (rng.random(len(points)) > 0.1)
    litres *= min(1.0, (1500 / pipes) ** 0.5)
    nodes = [
        Node(f"J{k + 1}", round(elevation, 1), round(demand, 3) / 1000)
        for k, (elevation, demand) in enumerate(zip(ground.tolist(), litres.tolist()))
    ]
    for number in range(sources):
        angle = 0.4 + 2 * np.pi * number / sources
        outwards = np.array([np.cos(angle), np.sin(angle)])
        inlet = int(np.hypot(*(points[: len(ground)] - extent * (0.5 + 0.7 * outwards)).T).argmin())
        head = 702.0 + round(float(extent.max()) / 1000) - 2 * (number % 2)
        ends = np.vstack([ends, [len(nodes), inlet]])
        points = np.vstack([points, points[inlet] + 300 * outwards])
        nodes.append(Node(f"R{number + 1}", head, head=head))
    largest = 400 if pipes <= 1000 else 1200
    network = Network(tuple(nodes), _pipes(nodes, points, ends, 0.15))
    return Example(Problem(network, _price_list(largest)), Drawing(points))


def old_town(seed: int = 1) -> Example:
    """A small town that has outgrown its cast iron."""
    new = town(70, seed, sources=1)
    network = new.problem.network
    *streets, main = (replace(pipe, diameter=0.1, roughness=80.0) for pipe in network.pipes)
    network = Network(network.nodes, (*streets, replace(main, diameter=0.15)))
    return replace(new, problem=replace(new.problem, network=network))


def hillside(seed: int = 1, hydrants: int = 0) -> Example:
    """Eleven pressure zones down a slope, fed by 2 tanks through 22 reducing valves.

    Its size, limits and catalog follow Marsella in Méndez-Morales (2014), which is not public.
    """
    require_within("hydrants", hydrants, 0, MAX_HYDRANTS)
    rng = np.random.default_rng(seed)
    zones, rows, columns, spacing, fall = 11, 3, 10, 90.0, 10.0
    nodes: list[Node] = []
    points: list[Floats] = []
    ends: list[tuple[int, int]] = []
    valves: list[Valve] = []

    def add(node: Node, point: Floats) -> int:
        nodes.append(node)
        points.append(point)
        return len(nodes) - 1

    def feed(above: int, below: int, grade: float) -> None:
        outlet = Node(f"V{len(valves) + 1}-out", nodes[above].elevation - 1)
        setting = round(grade - outlet.elevation, 1)
        name = f"V{len(valves) + 1}"
        valves.append(Valve(name, nodes[above].id, outlet.id, ValveKind.PRV, 0.1, setting))
        ends.append((add(outlet, 0.8 * points[above] + 0.2 * points[below]), below))

    last_row = 0
    for zone in range(zones):
        corners, streets = _streets(rng, rows, columns, spacing, rows * columns + zone % 2)
        first, top = len(nodes), 1200 - zone * rows * fall
        for k, (x, y) in enumerate(corners):
            elevation = round(top - fall * (k // columns) + rng.uniform(-2, 2), 1)
            demand = round(rng.uniform(0.06, 0.13), 3) / 1000
            add(
                Node(f"J{len(nodes) + 1}", elevation, demand),
                np.array([x, -y - zone * rows * spacing]),
            )
        ends += [(first + a, first + b) for a, b in streets.tolist()]
        grade = min(node.elevation for node in nodes[first:]) + 58
        for column in (int(rng.integers(1, 4)), int(rng.integers(6, 9))) if zone else ():
            feed(last_row + column, first + column, grade - column / 10)
        if zone in (0, zones // 2):
            side, outwards = (columns // 2, (0, 1)) if zone == 0 else (columns - 1, (1, 0.3))
            at, step = points[first + side], spacing * np.array(outwards)
            tank = add(
                Node(f"T{1 + bool(zone)}", grade + 12, head=grade + 15, is_tank=True), at + 3 * step
            )
            ends.append((tank, add(Node(f"J{len(nodes) + 1}", top + 8), at + step)))
            feed(len(nodes) - 1, first + side, grade)
        last_row = first + (rows - 1) * columns

    served = [k for k, node in enumerate(nodes) if node.demand]
    for k in rng.choice(served, hydrants, replace=False):
        nodes[k] = replace(nodes[k], fire_flow=0.008)
    inner, prices = (55.71, 68.55, 83.42, 105.52, 155.32), (0.31, 0.44, 0.65, 1.00, 2.38)
    catalog = tuple(Size(mm / 1000, cost, f"{mm} mm") for mm, cost in zip(inner, prices))
    pipes = _pipes(nodes, np.array(points), np.array(ends), 0.10552)
    network = Network(tuple(nodes), pipes, valves=tuple(valves))
    limits = Limits(min_pressure=10.0, max_pressure=60.0, min_velocity=0.01, max_velocity=2.5)
    return Example(Problem(network, catalog, limits), Drawing(np.array(points)))
