"""Verdicts on designs, and the cheapest one that meets the limits."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from .cases import Case, refill, service_cases
from .data import Design, Job, Junction, Pipe, Row, cost_of
from .paths import held_tanks, pipes_of_fixed_flow
from .solving import Solution, Solver, velocity_of

# Nearer to a limit than this, two sound solvers may differ on the verdict.
_HEAD_DOUBT = 0.002  # m
_VELOCITY_DOUBT = 0.001  # m/s
_FLOW_DOUBT = 0.005  # L/s


class Grade(IntEnum):
    MET = 0
    MARGINAL = 1
    UNSOLVED = 2
    BROKEN = 3


@dataclass(frozen=True, order=True)
class Verdict:
    """Ordered so that the worst is the greatest."""

    grade: Grade = Grade.MET
    reason: str = field(default="", compare=False)


@dataclass(frozen=True)
class Terms:
    """The two limits that give way if no design can meet them."""

    tanks_held: bool = True
    slow_pipes_held: bool = True


@dataclass(frozen=True)
class Cheapest:
    """`design` surely meets the limits, or is None. A cheaper one may be in `doubt`."""

    design: Design | None
    cost: float
    doubt: Verdict | None


def every_design(job: Job) -> list[Design]:
    """From the cheapest upward."""
    lots: dict[str, list[Pipe]] = {}
    for pipe in job.pipes:
        if pipe.action != "keep":
            lots.setdefault(pipe.group or pipe.name, []).append(pipe)
    options: list[tuple[Row | None, ...]] = [
        job.rows if any(pipe.action == "size" for pipe in lot) else (None, *job.rows)
        for lot in lots.values()
    ]
    place = {pipe.name: k for k, lot in enumerate(lots.values()) for pipe in lot}
    designs = [
        tuple(picks[place[p.name]] if p.name in place else None for p in job.pipes)
        for picks in itertools.product(*options)
    ]
    return sorted(designs, key=lambda design: cost_of(job, design))


def _graded(margin: float, doubt: float, *about: str) -> Verdict:
    if margin > doubt:
        return Verdict()
    grade = Grade.MARGINAL if margin >= -doubt else Grade.BROKEN
    return Verdict(grade, f"{', '.join(about)}: margin {margin:.4f}")


def _behind_shut_inlets(job: Job, pipe: Pipe, solution: Solution) -> Iterator[float]:
    """Just outside a full tank, a main has the head of its other end."""
    full = {source.name for source in job.sources if source.state == "full"}
    ground = {node.name: node.elevation for node in job.nodes}
    ways = [(pipe.start, pipe.end), (pipe.end, pipe.start)]
    for far, tank in ways[: {"closed": 0, "cv": 1, "open": 2}[pipe.status]]:
        if tank in full and far in solution.pressure:
            yield solution.pressure[far] + ground[far] - ground[tank]


def _stands_above_its_feed(job: Job, node: Junction, solution: Solution) -> bool:
    """Without flow, round-off decides whether the check valve into such a node is open."""
    feeds = {link.start for link in job.links if link.end == node.name} & solution.pressure.keys()
    heads = [n.elevation + solution.pressure[n.name] for n in job.nodes if n.name in feeds]
    return any(head < node.elevation for head in heads)


class Judge:
    def __init__(self, job: Job) -> None:
        self.job, self.held, self.designs = job, held_tanks(job), every_design(job)
        self._cases, self._refill, self._solver = service_cases(job), refill(job), Solver()
        self._fixed_flow = pipes_of_fixed_flow(job)
        self._service: dict[Design, tuple[Verdict, Verdict]] = {}
        self._cheapest: dict[Terms, Cheapest] = {}

    def close(self) -> None:
        self._solver.close()

    def verdict(self, design: Design, terms: Terms) -> Verdict:
        if design not in self._service:
            self._service[design] = self._in_service(design)
        verdict, slowness = self._service[design]
        if terms.slow_pipes_held:
            verdict = max(verdict, slowness)
        if terms.tanks_held and self.held and verdict.grade is not Grade.BROKEN:
            verdict = max(verdict, self._in_refill(design))
        return verdict

    def cheapest(self, terms: Terms) -> Cheapest:
        if terms not in self._cheapest:
            self._cheapest[terms] = self._enumerated(terms)
        return self._cheapest[terms]

    def _enumerated(self, terms: Terms) -> Cheapest:
        doubt = None
        for design in self.designs:
            verdict = self.verdict(design, terms)
            if verdict.grade is Grade.MET:
                return Cheapest(design, cost_of(self.job, design), doubt)
            if verdict.grade is not Grade.BROKEN:
                doubt = doubt or verdict
        return Cheapest(None, math.inf, doubt)

    def _in_service(self, design: Design) -> tuple[Verdict, Verdict]:
        """On the limits that never give way, and on the pipes too slow even at their smallest."""
        firm, yielding = Verdict(), Verdict()
        for case in self._cases:
            solution = self._solver.solve(case, design)
            if solution is None:
                firm = max(firm, Verdict(Grade.UNSOLVED, f"{case.name}: EPANET finds no state"))
                continue
            firm = max(
                [firm, *self._at_nodes(case, solution), *self._in_pipes(case, design, solution)]
            )
            for pipe, slow, avoidable in self._slow_pipes(case, design, solution):
                firm = max(firm, min(slow, avoidable))
                yielding = max(yielding, Verdict() if pipe.name in self._fixed_flow else slow)
            if firm.grade is Grade.BROKEN:
                break
        return firm, yielding

    def _in_refill(self, design: Design) -> Verdict:
        solution = self._solver.solve(self._refill, design)
        if solution is None:
            return Verdict(Grade.UNSOLVED, "refill: EPANET finds no state")
        # A tank behind shut links neither gains nor loses, exactly.
        gains = {tank: gain for tank in self.held if (gain := solution.outflow[tank])}
        verdicts = [_graded(gain, _FLOW_DOUBT, "refill", tank) for tank, gain in gains.items()]
        return max(verdicts, default=Verdict())

    def _at_nodes(self, case: Case, solution: Solution) -> Iterator[Verdict]:
        ceiling = case.limits.max_pressure
        for node in case.job.junctions:
            pressure, about = solution.pressure.get(node.name), (case.name, node.name)
            if pressure is None:
                if (node.demand or node.emitter) and not case.nearly_still:
                    yield Verdict(Grade.BROKEN, f"{case.name}, {node.name}: cut off")
                elif node.name in case.floors and _stands_above_its_feed(case.job, node, solution):
                    yield Verdict(Grade.MARGINAL, f"{case.name}, {node.name}: dry or below zero")
                continue
            if node.name in case.floors:
                yield _graded(pressure - case.floors[node.name], _HEAD_DOUBT, *about, "low")
            if ceiling is not None:
                yield _graded(ceiling - pressure, _HEAD_DOUBT, *about, "high")

    def _in_pipes(self, case: Case, design: Design, solution: Solution) -> Iterator[Verdict]:
        fastest, steepest = case.limits.max_velocity, case.limits.max_gradient
        for pipe, row in zip(self.job.pipes, design):
            about = (case.name, pipe.name)
            if fastest is not None:
                margin = fastest - solution.velocity[pipe.name]
                yield _graded(margin, _VELOCITY_DOUBT, *about, "fast")
            if steepest is not None:
                spare_head = (steepest - solution.gradient[pipe.name]) * pipe.length / 1000
                yield _graded(spare_head, _HEAD_DOUBT, *about, "steep")
            if row and row.pressure_class:
                for end in {pipe.start, pipe.end} & solution.pressure.keys():
                    margin = row.pressure_class - solution.pressure[end]
                    yield _graded(margin, _HEAD_DOUBT, *about, "class")
                for pressure in _behind_shut_inlets(case.job, pipe, solution):
                    yield _graded(row.pressure_class - pressure, _HEAD_DOUBT, *about, "inlet")

    def _slow_pipes(
        self, case: Case, design: Design, solution: Solution
    ) -> Iterator[tuple[Pipe, Verdict, Verdict]]:
        """Each pipe's verdict, and one that is met if even its smallest size would be too slow."""
        least = case.limits.min_velocity
        if least is None:
            return
        for pipe in self.job.pipes:
            if pipe.status == "closed":
                continue
            about, flow = (case.name, pipe.name, "slow"), solution.flow[pipe.name]
            slow = _graded(solution.velocity[pipe.name] - least, _VELOCITY_DOUBT, *about)
            best = velocity_of(flow, self._smallest(pipe, self.job.rows))
            excuse = _graded(least - best, _VELOCITY_DOUBT, *about)
            is_at_fault = slow.grade is not Grade.MET and excuse.grade is Grade.BROKEN
            if is_at_fault and velocity_of(flow, self._smallest_in_class(pipe, design)) < least:
                # The rules leave open whether a size of too low a class counts as the smallest.
                excuse = Verdict(Grade.MARGINAL, f"{', '.join(about)}: only weak rows are smaller")
            yield pipe, slow, excuse

    def _smallest_in_class(self, pipe: Pipe, design: Design) -> float:
        rest = self._cases[-1]
        solution = self._solver.solve(rest, design) if rest.nearly_still else None
        lot = [p for p in self.job.pipes if (p.group or p.name) == (pipe.group or pipe.name)]
        pressure = solution.pressure if solution else {}
        peak = max(pressure.get(end, 0.0) for p in lot for end in (p.start, p.end))
        strong = [row for row in self.job.rows if (row.pressure_class or math.inf) >= peak]
        return self._smallest(pipe, strong or self.job.rows)

    def _smallest(self, pipe: Pipe, rows: Sequence[Row]) -> float:
        on_sale = min(row.diameter for row in rows)
        if pipe.action in ("keep", "parallel"):
            return pipe.diameter or on_sale
        column = self.job.pipes.index(pipe)
        # The cheapest design keeps every pipe that may be kept.
        return on_sale if self.designs[0][column] else min(on_sale, pipe.diameter or on_sale)
