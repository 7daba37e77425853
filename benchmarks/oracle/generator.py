"""Seeded tiny networks. Limits are set near what one random design gives, so that they bind."""

from __future__ import annotations

from contextlib import closing
from dataclasses import replace
from random import Random

from .cases import at_rest, service_cases
from .data import Design, Job, Limits, Loading, Row
from .layouts import ROUGHNESS, random_layout
from .solving import Solution, Solver

_DIAMETERS = (50.0, 63.0, 80.0, 100.0, 125.0, 150.0, 200.0)
_LEAST_SERVICE = 5.0  # m; a design that gives less does not set the limits
_TRIES = 6  # designs drawn in search of one that does


def tiny_job(seed: int) -> Job:
    rng = Random(seed)
    formula = rng.choice(list(ROUGHNESS))
    job = random_layout(rng, formula, _price_list(rng, formula))
    if rng.random() < 0.25:
        extra = {rng.choice(job.junctions).name: round(rng.uniform(1, 5), 1)}
        factor = rng.choice([0.4, 1.0, 1.3, 1.6])
        extra = extra if factor == 1 or rng.random() < 0.3 else {}
        job = replace(job, loadings=(Loading("other", factor, Limits(), extra),))
    job = replace(job, refill_factor=rng.choice([0.5, 0.5, 0.5, 0.3, 0.0]))
    with closing(Solver()) as solver:
        return _with_limits(rng, job, solver)


def redrawn(job: Job, seed: int) -> Job:
    """The same job, with plain pipes reversed and every list in another order."""
    rng = Random(seed)
    pipes = [
        replace(p, start=p.end, end=p.start) if p.status != "cv" and rng.random() < 0.7 else p
        for p in job.pipes
    ]
    return replace(
        job,
        nodes=tuple(rng.sample(job.nodes, len(job.nodes))),
        pipes=tuple(rng.sample(pipes, len(pipes))),
        rows=tuple(rng.sample(job.rows, len(job.rows))),
        pumps=job.pumps[::-1],
        valves=job.valves[::-1],
    )


def _price_list(rng: Random, formula: str) -> tuple[Row, ...]:
    count = rng.choice([3, 4])
    first = rng.randrange(3)
    diameters = sorted(rng.sample(_DIAMETERS[first : first + 5], count))
    own_roughness = rng.random() < 0.3
    return tuple(
        Row(
            diameter,
            round(0.03 * diameter**1.45 * rng.uniform(0.93, 1.07), 2),
            rng.choice(ROUGHNESS[formula][:2]) if own_roughness else None,
        )
        for diameter in diameters
    )


def _witness(rng: Random, job: Job, solver: Solver) -> tuple[Design, dict[str, Solution]]:
    """A design that serves every loading, and its states. Later tries draw larger sizes."""
    cases = service_cases(replace(job, limits=Limits(_LEAST_SERVICE)))
    for attempt in range(_TRIES):
        rows = job.rows[attempt * len(job.rows) // _TRIES :]
        picks = {pipe.group or pipe.name: rng.choice(rows) for pipe in job.pipes}
        design = tuple(None if p.action == "keep" else picks[p.group or p.name] for p in job.pipes)
        states = {}
        for case in cases:
            state = solver.solve(case, design)
            if state and all(state.pressure.get(n, 0) >= low for n, low in case.floors.items()):
                states[case.name] = state
        if len(states) == len(cases):
            return design, states
    return design, {}


def _with_limits(rng: Random, job: Job, solver: Solver) -> Job:
    design, states = _witness(rng, job, solver)
    if not states:
        return job
    chances = {"min_velocity": 0.2, "max_velocity": 0.25, "max_gradient": 0.15}
    chosen = [name for name, chance in chances.items() if rng.random() < chance]
    limits = {
        case.name: _limits_near(rng, job, case.floors, states[case.name], chosen)
        for case in service_cases(job)
    }
    fires = [limit for name, limit in limits.items() if name.startswith("fire")]
    if fires:
        job = replace(job, fire_pressure=min(limit.min_pressure for limit in fires))
        if "max_velocity" in chosen:
            job = replace(job, fire_max_velocity=max(limit.max_velocity or 0 for limit in fires))
    everywhere = [*states.values(), *filter(None, [solver.solve(at_rest(job), design)])]
    peaks = sorted(max(s.pressure.get(n.name, 0) for s in everywhere) for n in job.junctions)
    ceiling = round(peaks[-1] + rng.uniform(-1.5, 6), 1) if rng.random() < 0.2 else None
    if rng.random() < 0.3:
        job = replace(job, rows=_classed(rng, job.rows, peaks))
    return replace(
        job,
        limits=replace(limits["base"], max_pressure=ceiling),
        loadings=tuple(
            replace(loading, limits=replace(limits[loading.name], max_pressure=ceiling))
            for loading in job.loadings
        ),
    )


def _limits_near(
    rng: Random, job: Job, floors: dict[str, float], state: Solution, chosen: list[str]
) -> Limits:
    lowest = min((state.pressure.get(n, 0) for n, floor in floors.items() if floor), default=20)
    speeds = [state.velocity[pipe.name] for pipe in job.pipes if pipe.status != "closed"]
    near = {
        "min_velocity": max(min(speeds) * rng.uniform(0.7, 1.3), 0.15),
        "max_velocity": max(max(speeds) * rng.uniform(0.97, 1.4), 0.5),
        "max_gradient": max(max(state.gradient.values()) * rng.uniform(0.97, 1.6), 1.0),
    }
    minimum = round(max(lowest - rng.uniform(-0.2, 4), 1.0), 1)
    return Limits(minimum, **{name: round(near[name], 2) for name in chosen})


def _classed(rng: Random, rows: tuple[Row, ...], peaks: list[float]) -> tuple[Row, ...]:
    """Some rows hold only the lower pressures. One of them may be on sale in both classes."""
    weak = round(max(rng.choice(peaks) + rng.uniform(-4, 3), 10.0), 1)
    strong = round(max(peaks[-1], weak) + rng.uniform(2, 30), 1)
    classed = [replace(r, pressure_class=rng.choice([weak, strong])) for r in rows[:-1]]
    classed.append(replace(rows[-1], pressure_class=strong))
    if len(rows) == 3:
        row = rng.choice(rows)
        classed.append(replace(row, price=round(row.price * 0.8, 2), pressure_class=weak))
    return tuple(classed)
