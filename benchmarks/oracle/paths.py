"""What follows from the layout alone: where water can go, and which flows are fixed."""

from __future__ import annotations

from collections.abc import Iterable

from .data import Job, Pump

Step = tuple[str, str]


def reached(starts: Iterable[str], steps: list[Step]) -> set[str]:
    found = set(starts)
    while more := {end for start, end in steps if start in found} - found:
        found |= more
    return found


def both_ways(steps: list[Step]) -> list[Step]:
    return steps + [(end, start) for start, end in steps]


def _passages(job: Job, through_prv: bool = True) -> list[Step]:
    two_way = [(p.start, p.end) for p in job.pipes if p.status == "open"]
    two_way += [(v.start, v.end) for v in job.valves if v.kind not in ("PRV", "PSV")]
    one_way = [(p.start, p.end) for p in job.pipes if p.status == "cv"]
    one_way += [(p.start, p.end) for p in job.pumps if p.status == "open"]
    kinds = ("PRV", "PSV") if through_prv else ("PSV",)
    return both_ways(two_way) + one_way + [(v.start, v.end) for v in job.valves if v.kind in kinds]


def within_reach(job: Job) -> set[str]:
    return reached([source.name for source in job.sources], _passages(job))


def held_tanks(job: Job) -> list[str]:
    """The tanks that may not lose water in the refill loading."""
    if not job.refill_factor:
        return []
    feeds = [s.name for s in job.sources if s.filled_outside or not s.is_tank]
    feeds += [node.name for node in job.junctions if node.demand < 0]
    feeds += [pump.end for pump in job.pumps if pump.status == "open"]
    wet = reached(feeds, _passages(job))
    return [s.name for s in job.sources if s.is_tank and not s.filled_outside and s.name in wet]


def delivers_to_reservoir(job: Job, pump: Pump) -> bool:
    """A full tank takes no water, so it passes none on either."""
    tanks = {source.name for source in job.sources if source.is_tank}
    steps = [step for step in _passages(job, through_prv=False) if step[1] not in tanks]
    beyond = reached({pump.end} - tanks, steps)
    return any(source.name in beyond for source in job.sources)


def pipes_of_fixed_flow(job: Job) -> set[str]:
    """Those that are the only way into a part without a source or an emitter."""
    links = {p.name: (p.start, p.end) for p in job.pipes if p.status != "closed"}
    pipes = list(links)
    links |= {p.name: (p.start, p.end) for p in job.pumps if p.status != "closed"}
    links |= {v.name: (v.start, v.end) for v in job.valves}
    free = {s.name for s in job.sources} | {n.name for n in job.junctions if n.emitter}
    fixed = set()
    for name in pipes:
        others = both_ways([ends for other, ends in links.items() if other != name])
        if any(not reached([end], others) & free for end in links[name]):
            fixed.add(name)
    return fixed
