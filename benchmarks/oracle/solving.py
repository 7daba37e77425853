"""A design in one loading: EPANET's answer, taken only if it is a state that water can be in."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from .cases import Case
from .data import Design, Job
from .epanet import Model, State
from .paths import both_ways, reached

_FLOW_SLIP = 0.005  # L/s by which an answer may miss continuity or a valve's setting
_HEAD_SLIP = 0.002  # m by which it may miss a valve's setting
_DRY = -500.0  # m; only a demand forced through a shut link draws the pressure below this


@dataclass(frozen=True)
class Solution:
    """`pressure` leaves out the nodes without water. A pipe's `flow` includes its twin's."""

    pressure: dict[str, float]
    outflow: dict[str, float]
    flow: dict[str, float]
    velocity: dict[str, float]
    gradient: dict[str, float]


def velocity_of(flow: float, diameter: float) -> float:
    return abs(flow) * 4000 / (math.pi * diameter**2)


def _twin(name: str) -> str:
    return f"{name}+"


def _bores(job: Job, design: Design) -> dict[str, tuple[float, float]]:
    bores = {}
    for pipe, row in zip(job.pipes, design):
        if pipe.diameter:
            bores[pipe.name] = (pipe.diameter, pipe.roughness)
        if row:
            name = _twin(pipe.name) if pipe.action == "parallel" else pipe.name
            bores[name] = (row.diameter, row.roughness or pipe.roughness)
    return bores


def _pressures(job: Job, state: State) -> dict[str, float]:
    steps = both_ways([(link.start, link.end) for link in job.links if link.name not in state.shut])
    wet = reached([source.name for source in job.sources], steps)
    pressures = {n.name: state.head[n.name] - n.elevation for n in job.nodes if n.name in wet}
    return {name: pressure for name, pressure in pressures.items() if pressure > _DRY}


def _is_sound(job: Job, state: State, pressure: dict[str, float]) -> bool:
    """When its matrix is singular, EPANET forces a valve open and still reports success."""
    if not all(map(math.isfinite, state.head.values())):
        return False
    if any(abs(node.demand) > _FLOW_SLIP and node.name not in pressure for node in job.junctions):
        return True  # a demand is cut off, which is a verdict
    surplus = {name: -outflow for name, outflow in state.outflow.items()}
    for link in job.links:
        surplus[link.start] -= state.flow[link.name]
        surplus[link.end] += state.flow[link.name]
    if any(abs(surplus[node.name]) > _FLOW_SLIP for node in job.junctions if node.name in pressure):
        return False
    for valve in job.valves:
        flow = state.flow[valve.name]
        excess = {
            "FCV": flow - valve.setting - _FLOW_SLIP,
            "PRV": pressure.get(valve.end, -math.inf) - valve.setting - _HEAD_SLIP,
            "PSV": valve.setting - pressure.get(valve.start, math.inf) - _HEAD_SLIP,
        }
        if flow > _FLOW_SLIP and excess.get(valve.kind, 0.0) > 0:
            return False
        if flow < -_FLOW_SLIP and valve.kind in ("PRV", "PSV"):
            return False
    return True


class Solver:
    """Keeps one open model for each loading and set of twins. Close it after use."""

    def __init__(self) -> None:
        self._models: dict[tuple[str, tuple[str, ...], bool], tuple[Job, Model]] = {}

    def close(self) -> None:
        while self._models:
            self._models.popitem()[1][1].close()

    def solve(self, case: Case, design: Design) -> Solution | None:
        """None if EPANET finds no sound state, with the nodes in either order."""
        bores = _bores(case.job, design)
        for backwards in (False, True):
            job, model = self._model(case, tuple(bores), backwards)
            state = model.solve(bores)
            if state and _is_sound(job, state, pressure := _pressures(job, state)):
                break
        else:
            return None
        flow, velocity, gradient = {}, {}, {}
        for pipe in case.job.pipes:
            pair = [name for name in (pipe.name, _twin(pipe.name)) if name in bores]
            flow[pipe.name] = sum(state.flow[name] for name in pair)
            velocity[pipe.name] = max(velocity_of(state.flow[n], bores[n][0]) for n in pair)
            fall = abs(state.head[pipe.start] - state.head[pipe.end])
            gradient[pipe.name] = 0.0 if pipe.name in state.shut else 1000 * fall / pipe.length
        return Solution(pressure, state.outflow, flow, velocity, gradient)

    def _model(self, case: Case, names: tuple[str, ...], backwards: bool) -> tuple[Job, Model]:
        key = (case.name, names, backwards)
        if key not in self._models:
            job = case.job
            twins = [replace(p, name=_twin(p.name)) for p in job.pipes if _twin(p.name) in names]
            nodes = job.nodes[::-1] if backwards else job.nodes
            job = replace(job, nodes=nodes, pipes=(*job.pipes, *twins))
            self._models[key] = job, Model(job, case.nearly_still)
        return self._models[key]
