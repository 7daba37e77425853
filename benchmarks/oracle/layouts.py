"""Random layouts of 2 to 6 pipes, with their sources, devices and demands."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from .data import Job, Junction, Pipe, Pump, Row, Source, Valve

# By formula: two walls of new pipe, and an old one.
ROUGHNESS = {"H-W": (140.0, 125.0, 90.0), "D-W": (0.01, 0.15, 1.5), "C-M": (0.009, 0.011, 0.015)}


def random_layout(rng: Random, formula: str, rows: tuple[Row, ...]) -> Job:
    sketch = _Sketch(rng, formula)
    count = rng.randint(2, 6)
    sketch.add_supply()
    while len(sketch.pipes) < count:
        steps = [sketch.add_branch, sketch.add_loop, sketch.add_source, sketch.add_tank_feed]
        rng.choices(steps, [5, 2.5, 2, 1])[0]()
    for _ in range(rng.choice([0, 0, 1, 1, 1, 2])):
        sketch.insert_device()
    sketch.vary_junctions()
    sketch.vary_pipes()
    nodes: tuple[Junction | Source, ...] = (*sketch.sources, *sketch.junctions)
    return Job(formula, nodes, tuple(sketch.pipes), rows, tuple(sketch.pumps), tuple(sketch.valves))


class _Sketch:
    def __init__(self, rng: Random, formula: str) -> None:
        self.rng, self.walls = rng, ROUGHNESS[formula]
        self.head = self.between(55, 90)  # about where the supply holds the water
        self.junctions: list[Junction] = []
        self.sources: list[Source] = []
        self.pipes: list[Pipe] = []
        self.pumps: list[Pump] = []
        self.valves: list[Valve] = []

    def between(self, low: float, high: float) -> float:
        return round(self.rng.uniform(low, high), 1)

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def add_supply(self) -> None:
        first = self.junction(self.between(1, 7))
        if self.chance(0.3):
            suction = self.between(5, 25)
            outlet = self.junction(0.0, suction - 2)
            self.pump(self.source(suction, self.chance(0.15)), outlet, self.head - suction)
            self.pipe(outlet, first)
        else:
            self.pipe(self.source(self.head, self.chance(0.2)), first)

    def add_branch(self) -> None:
        start = self.rng.choice(self.junctions).name
        demand = 0.0 if self.chance(0.12) else self.between(0.5, 7)
        self.pipe(start, self.junction(demand), cv=0.08, closed=0.0 if demand else 0.2)

    def add_loop(self) -> None:
        start = self.rng.choice([*(node.name for node in self.junctions), self.sources[0].name])
        if ends := [node.name for node in self.junctions if node.name != start]:
            self.pipe(start, self.rng.choice(ends), cv=0.15, closed=0.12)

    def add_source(self) -> None:
        if len(self.sources) < 3:
            source = self.source(self.head + self.between(-18, 5), self.chance(0.7))
            ends = [source, self.rng.choice(self.junctions).name]
            start, end = self.rng.sample(ends, 2)
            self.pipe(start, end, cv=0.15, closed=0.06)

    def add_tank_feed(self) -> None:
        """A main that fills a tank, from a higher source or through a pump."""
        if not (tanks := [source for source in self.sources if source.is_tank]):
            return
        tank = self.rng.choice(tanks)
        if self.chance(0.6):
            self.pipe(self.source(tank.head + self.between(4, 25), self.chance(0.15)), tank.name)
            return
        suction = tank.head - self.between(15, 40)
        outlet = self.junction(0.0, suction - 2)
        self.pump(self.source(suction, False), outlet, tank.head - suction + 6, closed=0.15)
        self.pipe(outlet, tank.name)

    def insert_device(self) -> None:
        """At one end of a pipe. EPANET lets a control valve touch no source and no other."""
        index = self.rng.randrange(len(self.pipes))
        pipe, at_start = self.pipes[index], self.chance(0.5)
        taken = {end for valve in self.valves for end in (valve.start, valve.end)}
        free = {node.name: node for node in self.junctions if node.name not in taken}
        if pipe.start not in free or pipe.end not in free:
            at_start = pipe.start in free
        if not (node := free.get(pipe.start if at_start else pipe.end)):
            return
        middle = self.junction(0.0, node.elevation)
        self.pipes[index] = replace(pipe, start=middle) if at_start else replace(pipe, end=middle)
        ends = (node.name, middle) if at_start else (middle, node.name)
        kind = self.rng.choice(["PRV", "PRV", "PRV", "PSV", "FCV", "TCV", "PBV", "booster"])
        if kind == "booster":
            self.pump(*ends, self.between(8, 25))
            return
        static = self.head - node.elevation
        low, high = {
            "PRV": (0.45 * static, static),
            "PSV": (0.3 * static, 0.9 * static),
            "FCV": (3, 25),
            "TCV": (2, 80),
            "PBV": (2, 12),
        }[kind]
        size, loss = self.rng.choice([80.0, 100.0, 150.0]), self.rng.choice([0.0, 0.0, 3.0])
        name = f"V{len(self.valves) + 1}"
        self.valves.append(Valve(name, *ends, kind, size, self.between(low, high), loss))

    def vary_junctions(self) -> None:
        for index, node in enumerate(self.junctions):
            if index and self.chance(0.05):
                node = replace(node, demand=-self.between(0.5, 4))
            elif self.chance(0.07):
                demand = node.demand if not index or self.chance(0.5) else 0.0
                node = replace(node, demand=demand, emitter=self.between(0.1, 0.8))
            if self.chance(0.08):
                node = replace(node, fire=self.between(4, 14))
            if node.demand > 0 and self.chance(0.05):
                node = replace(node, min_pressure=self.between(5, 25))
            self.junctions[index] = node

    def vary_pipes(self) -> None:
        """The first pipe is always sized, so that there is something to buy."""
        if self.chance(0.4):
            for index, pipe in enumerate(self.pipes[1:], 1):
                action = self.rng.choice(["size", "keep", "replace", "parallel"])
                if action != "size":
                    size = self.rng.choice([50.0, 63.0, 75.0, 100.0])
                    wall = self.rng.choice(self.walls)
                    self.pipes[index] = replace(pipe, action=action, diameter=size, roughness=wall)
        free = [index for index, pipe in enumerate(self.pipes) if pipe.action != "keep"]
        if len(free) > 2 and self.chance(0.2):
            for index in self.rng.sample(free, 2):
                self.pipes[index] = replace(self.pipes[index], group="G")

    def junction(self, demand: float, elevation: float | None = None) -> str:
        ground = self.between(0, 30) if elevation is None else round(elevation, 1)
        self.junctions.append(Junction(f"J{len(self.junctions) + 1}", ground, demand))
        return self.junctions[-1].name

    def source(self, head: float, is_tank: bool) -> str:
        source = Source(f"{'T' if is_tank else 'R'}{len(self.sources) + 1}", round(head, 1))
        if is_tank:
            states = ["", "", "", "full", "empty"] if self.sources else ["", "", "full"]
            state, outside = self.rng.choice(states), self.chance(0.12)
            source = replace(source, level=self.between(1, 5), state=state, filled_outside=outside)
        self.sources.append(source)
        return source.name

    def pipe(self, start: str, end: str, cv: float = 0.0, closed: float = 0.0) -> None:
        self.pipes.append(
            Pipe(
                f"P{len(self.pipes) + 1}",
                start,
                end,
                self.between(120, 900),
                self.rng.choice(self.walls[:2]),
                self.between(1, 10) if self.chance(0.15) else 0.0,
                self.rng.choices(["cv", "closed", "open"], [cv, closed, 1 - cv - closed])[0],
                cost_factor=self.between(1.1, 2) if self.chance(0.1) else 1.0,
            )
        )

    def pump(self, start: str, end: str, lift: float, closed: float = 0.0) -> None:
        """One that lifts about `lift` at its duty flow."""
        duty = self.between(8, 22)
        shape = self.rng.choice(
            [
                (),
                ((1.0, 1.0),),
                ((0.0, 1.25), (1.0, 1.0), (1.8, 0.45)),
                ((0.0, 1.2), (0.6, 1.12), (1.1, 0.96), (2.0, 0.4)),
                ((0.3, 1.18), (1.0, 1.0), (2.0, 0.4)),
                ((0.25, 1.2), (1.9, 0.6)),
            ]
        )
        curve = tuple((round(q * duty, 2), round(h * lift, 2)) for q, h in shape)
        power = 0.0 if curve else round(0.00981 * 0.7 * duty * lift, 2)
        status = "closed" if self.chance(closed) else "open"
        self.pumps.append(Pump(f"U{len(self.pumps) + 1}", start, end, curve, power, status))
