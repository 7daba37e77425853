"""The loadings of a job, each as a network of its own with the limits that hold in it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from .data import Job, Junction, Limits, Loading, Pipe, Pump, Source
from .paths import delivers_to_reservoir, within_reach

TRICKLE = 0.001  # L/s at every junction, which settles the valves at rest


@dataclass(frozen=True)
class Case:
    """`floors` is the least pressure by junction. The minimum in `limits` is not read."""

    name: str
    job: Job
    floors: dict[str, float] = field(default_factory=dict)
    limits: Limits = field(default_factory=Limits)
    nearly_still: bool = False


def _with_tank_states(job: Job) -> Job:
    """A full or empty tank makes its links one-way.

    EPANET's own rule overlooks a tank at the far end of a link from another source.
    """
    full = {source.name for source in job.sources if source.state == "full"}
    empty = {source.name for source in job.sources if source.state == "empty"}

    def passes(start: str, end: str) -> bool:
        return start not in empty and end not in full

    def restricted(pipe: Pipe) -> Pipe:
        forward = pipe.status != "closed" and passes(pipe.start, pipe.end)
        backward = pipe.status == "open" and passes(pipe.end, pipe.start)
        if forward == backward:
            return pipe if forward else replace(pipe, status="closed")
        start, end = (pipe.start, pipe.end) if forward else (pipe.end, pipe.start)
        return replace(pipe, start=start, end=end, status="cv")

    pumps = [p if passes(p.start, p.end) else replace(p, status="closed") for p in job.pumps]
    return replace(job, pipes=tuple(map(restricted, job.pipes)), pumps=tuple(pumps))


def _without_dry_parts(job: Job) -> Job:
    """Junctions that no source reaches make EPANET's matrix singular. Each gets a fixed head."""
    wet = within_reach(job)
    return replace(
        job,
        nodes=tuple(n if n.name in wet else Source(n.name, n.elevation) for n in job.nodes),
        pipes=tuple(p if p.start in wet else replace(p, status="closed") for p in job.pipes),
        pumps=tuple(p if p.start in wet else replace(p, status="closed") for p in job.pumps),
        valves=tuple(valve for valve in job.valves if valve.start in wet),
    )


def _drawing(job: Job, demands: dict[str, float]) -> Job:
    nodes = [
        replace(node, demand=demands[node.name]) if isinstance(node, Junction) else node
        for node in job.nodes
    ]
    drawing = _with_tank_states(replace(job, nodes=tuple(nodes)))
    active = {node.name for node in drawing.junctions if node.demand or node.emitter}
    return _without_dry_parts(drawing) if active <= within_reach(drawing) else drawing


def _floors(job: Job, minimum: float) -> dict[str, float]:
    floors = {n.name: minimum if n.demand > 0 or n.emitter else 0.0 for n in job.junctions}
    return floors | {n.name: n.min_pressure for n in job.junctions if n.min_pressure is not None}


def _loaded(job: Job, loading: Loading) -> Case:
    demands = {
        node.name: node.demand * loading.factor + loading.extra.get(node.name, 0.0)
        for node in job.junctions
    }
    drawing = _drawing(job, demands)
    return Case(
        loading.name, drawing, _floors(drawing, loading.limits.min_pressure), loading.limits
    )


def _fire(job: Job, burning: Junction) -> Case:
    demands = {node.name: node.demand for node in job.junctions}
    demands[burning.name] += burning.fire
    usual = _floors(job, job.limits.min_pressure)
    floors = {name: min(floor, job.fire_pressure) for name, floor in usual.items()}
    floors[burning.name] = job.fire_pressure
    limits = Limits(max_velocity=job.fire_max_velocity)
    return Case(f"fire at {burning.name}", _drawing(job, demands), floors, limits)


def _pump_at_rest(job: Job, pump: Pump) -> Pump:
    if not pump.curve:
        return pump if delivers_to_reservoir(job, pump) else replace(pump, status="closed")
    if len(pump.curve) == 1 or pump.curve[0][0] == 0:
        return pump
    (flow, head), (next_flow, next_head) = pump.curve[:2]
    shutoff = head + flow * (head - next_head) / (next_flow - flow)
    # EPANET would fit a power law to exactly three points from zero.
    kept = pump.curve[1:] if len(pump.curve) == 2 else pump.curve
    return replace(pump, curve=((0.0, shutoff), *kept))


def at_rest(job: Job) -> Case:
    def resting(node: Junction | Source) -> Junction | Source:
        if isinstance(node, Junction):
            return replace(node, demand=TRICKLE, emitter=0.0)
        return replace(node, state="full") if node.is_tank else node

    pumps = tuple(_pump_at_rest(job, pump) for pump in job.pumps)
    still = _with_tank_states(replace(job, nodes=tuple(map(resting, job.nodes)), pumps=pumps))
    limits = Limits(max_pressure=job.limits.max_pressure)
    return Case("at rest", _without_dry_parts(still), {}, limits, True)


def refill(job: Job) -> Case:
    demands = {n.name: n.demand * (job.refill_factor if n.demand > 0 else 1) for n in job.junctions}
    nodes = tuple(replace(n, state="") if isinstance(n, Source) else n for n in job.nodes)
    return Case("refill", _drawing(replace(job, nodes=nodes), demands))


def service_cases(job: Job) -> list[Case]:
    """Every loading but the refill, the base demand first."""
    cases = [_loaded(job, each) for each in (Loading("base", 1.0, job.limits), *job.loadings)]
    cases += [_fire(job, node) for node in job.junctions if node.fire]
    if job.limits.max_pressure is not None or any(row.pressure_class for row in job.rows):
        cases.append(at_rest(job))
    return cases
