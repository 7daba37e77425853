"""The enumeration oracle, with a further loading for each pipe that has another route."""

from dataclasses import replace
from random import Random

from mainsizer.benchmarks.oracle import cases
from mainsizer.benchmarks.oracle.data import Junction
from mainsizer.benchmarks.oracle.generator import tiny_job
from mainsizer.benchmarks.oracle.judge import Judge
from mainsizer.benchmarks.oracle.paths import _passages, reached, within_reach


def _without(job, name):
    def closed(links):
        return tuple(replace(k, status="closed") if k.name == name else k for k in links)

    return replace(job, pipes=closed(job.pipes), pumps=closed(job.pumps))


def _drains(job, node, outlets):
    return bool(reached([node], _passages(job)) & outlets)


def with_pipe_shut(job, name):
    """None if the pipe is the only route of a demand or an inflow."""
    job = cases._with_tank_states(job)
    shut, sources = _without(job, name), {source.name for source in job.sources}
    draws = {node.name for node in job.junctions if node.demand or node.emitter}
    for pump in job.pumps:
        if not pump.curve and not _drains(shut, pump.end, draws | sources):
            shut = _without(shut, pump.name)
    inflows = [node.name for node in job.junctions if node.demand < 0]
    trapped = any(_drains(job, n, sources) and not _drains(shut, n, sources) for n in inflows)
    return None if trapped or draws & within_reach(job) - within_reach(shut) else shut


class BreakJudge(Judge):
    def __init__(self, job, pressure, factor):
        super().__init__(job)
        usual = cases._floors(job, job.limits.min_pressure)
        floors = {name: min(floor, pressure) for name, floor in usual.items()}
        demands = {n.name: n.demand * (factor if n.demand > 0 else 1) for n in job.junctions}
        self.breaks = [
            cases.Case(f"break {pipe.name}", cases._drawing(shut, demands), floors)
            for pipe in job.pipes
            if pipe.status != "closed" and (shut := with_pipe_shut(job, pipe.name))
        ]
        self._cases[1:1] = self.breaks


def job_with_breaks(seed):
    """A tiny job with one more main, which mostly closes a loop; a break pressure; and a factor."""
    job, rng = tiny_job(seed), Random(seed)
    end = rng.choice([node for node in job.nodes if isinstance(node, Junction)])
    start = rng.choice([node for node in job.nodes if node is not end])
    ends = {"start": start.name, "end": end.name}
    main = replace(job.pipes[0], name="X", status="open", action="size", group=None, **ends)
    limits = replace(job.limits, min_velocity=None)
    pressure = round(job.limits.min_pressure * rng.uniform(0.7, 1.1), 1)
    return (
        replace(job, pipes=(*job.pipes, main), limits=limits),
        pressure,
        rng.choice([0.8, 1.0, 1.4]),
    )
