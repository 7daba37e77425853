"""The worst that each limit, pipe and hydrant comes to over all loadings, met or not."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.state import Solution
from ..model.cases import Kind, kind_of
from .criteria import Criteria
from .margins import CHECK_SLACK, Limit, Margins, setting
from .violations import Readings, Violation


class Standing(Enum):
    """An `EXCUSED` limit is missed, but gives way: a notice, or one that is held as today."""

    MET = "met"
    BROKEN = "broken"
    EXCUSED = "excused"


Criterion = tuple[Limit, Kind]


def criterion_of(limit: Limit, loading: str) -> Criterion:
    """Fires and breaks have bounds of their own. All other loadings count as `Kind.BASE`."""
    kind = kind_of(loading)
    is_own = kind in (Kind.FIRE, Kind.BREAK) and limit not in (Limit.PRESSURE_CLASS, Limit.SUPPLY)
    return limit, kind if is_own else Kind.BASE


@dataclass(frozen=True)
class HydrantResult:
    """A fire at `node`. `tightest` has the least to spare in it. Unsolved, it has only NaN."""

    node: int
    pressure: float
    tightest: int
    tightest_pressure: float
    fastest: int
    velocity: float
    standing: Standing | None


@dataclass(frozen=True)
class CriticalState:
    """The loading in which a node comes closest to its minimum pressure, or misses it most."""

    node: int
    loading: str
    margin: float
    head: Floats
    flow: Floats
    min_head: Floats


@dataclass
class Extremes:
    """Filled as the loadings are solved. Arrays run by pipe, and are empty until then.

    `worst` holds each criterion's closest reading of each standing, against the limit as given.
    `served` is the closest minimum pressure outside fires and breaks among those above zero.
    `at_rest` is the pressure in each pipe at zero demand, if that loading was solved.
    """

    worst: dict[tuple[Criterion, Standing], Violation] = field(default_factory=dict)
    served: Violation | None = None
    hydrants: list[HydrantResult] = field(default_factory=list)
    critical: CriticalState | None = None
    peak_velocity: Floats = field(default_factory=lambda: np.empty(0))
    fastest_in: list[str] = field(default_factory=list)
    at_rest: Floats = field(default_factory=lambda: np.empty(0))

    def add_cases(
        self, criteria: Criteria, picks: Ints, solution: Solution, margins: Margins
    ) -> None:
        readings, names = Readings(criteria, picks, solution), [c.name for c in criteria.cases]
        solved, advisory = solution.converged, readings.advisory_margins()
        is_broken, is_missed = np.zeros((2, len(names)), dtype=bool)
        for limit in dict.fromkeys([*margins, *advisory]):
            binding = strict = margins.get(limit, np.inf)
            if limit in criteria.allowance:
                strict = strict - criteria.allowance[limit][..., 0]
            applies = solved
            if limit in criteria.rules.inverse_capacity:
                applies = solved & [setting(case.limits, limit) > 0 for case in criteria.cases]
            strict = np.where(applies, np.fmin(strict, advisory.get(limit, np.inf)), np.inf)
            broken = (binding < -CHECK_SLACK) & (strict < -CHECK_SLACK)
            is_broken |= broken.any(axis=0)
            is_missed |= strict.min(axis=0) < -CHECK_SLACK
            self.add_margins(limit, names, strict, broken, readings.at)
            if limit is Limit.MIN_PRESSURE:
                lowest = strict
        elevation = criteria.rules.problem.network.elevation
        self.add_served(names, lowest, criteria.min_head - elevation[:, None], readings.at)
        self.add_states(names, lowest, solution.head, solution.flow, criteria.min_head)
        speed = criteria.rules.table.velocity(picks, solution.flow[: len(picks)])
        self.add_velocities(names, np.where(solved, speed, np.nan))
        for column, case in enumerate(criteria.cases):
            if case.kind is Kind.REST and solved[column]:
                with np.errstate(invalid="ignore"):
                    loads = criteria.pipe_pressures(solution.head[:, :, None])[:, column, 0]
                self.at_rest = np.where(np.isfinite(loads), loads, np.nan)
            elif case.kind is Kind.FIRE and not solved[column]:
                self.hydrants.append(
                    HydrantResult(case.hydrant, np.nan, 0, np.nan, 0, np.nan, None)
                )
            elif case.kind is Kind.FIRE:
                pressure = solution.head[:, column] - elevation
                node, pipe = int(lowest[:, column].argmin()), int(speed[:, column].argmax())
                missed = Standing.BROKEN if is_broken[column] else Standing.EXCUSED
                self.hydrants.append(
                    HydrantResult(
                        case.hydrant,
                        float(pressure[case.hydrant]),
                        node,
                        float(pressure[node]),
                        pipe,
                        float(speed[pipe, column]),
                        missed if is_missed[column] else Standing.MET,
                    )
                )

    def add_margins(
        self,
        limit: Limit,
        names: Sequence[str],
        strict: Floats,
        is_broken: Bools,
        reading: Callable[[Limit, int, int, float], Violation],
    ) -> None:
        """`strict` are margins to the limit as given, by element and loading."""
        parts = {Standing.MET: strict}
        if (is_missed := strict < -CHECK_SLACK).any():
            parts = {
                Standing.MET: np.where(is_missed, np.inf, strict),
                Standing.BROKEN: np.where(is_broken, strict, np.inf),
                Standing.EXCUSED: np.where(is_missed & ~is_broken, strict, np.inf),
            }
        for standing, values in parts.items():
            for column, margin in enumerate(values.min(axis=0).tolist()):
                key = criterion_of(limit, names[column]), standing
                if margin < (self.worst[key].margin - 1e-9 if key in self.worst else np.inf):
                    element = int(values[:, column].argmin())
                    self.worst[key] = reading(limit, element, column, margin)

    def add_served(
        self,
        names: Sequence[str],
        strict: Floats,
        minimum: Floats,
        reading: Callable[[Limit, int, int, float], Violation],
    ) -> None:
        usual = [criterion_of(Limit.MIN_PRESSURE, name)[1] is Kind.BASE for name in names]
        margin = np.where((minimum > CHECK_SLACK) & usual, strict, np.inf)
        node, column = divmod(int(margin.argmin()), len(names))
        if margin[node, column] < (self.served.margin if self.served else np.inf):
            self.served = reading(Limit.MIN_PRESSURE, node, column, float(margin[node, column]))

    def add_states(
        self, names: Sequence[str], margin: Floats, head: Floats, flow: Floats, min_head: Floats
    ) -> None:
        node, column = divmod(int(margin.argmin()), len(names))
        if margin[node, column] < (self.critical.margin - 1e-9 if self.critical else np.inf):
            state = (values[:, column].copy() for values in (head, flow, min_head))
            self.critical = CriticalState(node, names[column], float(margin[node, column]), *state)

    def add_velocities(self, names: Sequence[str], speed: Floats) -> None:
        known = np.where(np.isnan(speed), -1.0, speed)
        peak, column = known.max(axis=1), known.argmax(axis=1)
        before = self.peak_velocity if len(self.peak_velocity) else np.full(len(peak), np.nan)
        faster = peak > np.nan_to_num(before, nan=-0.5) + 1e-6
        self.peak_velocity = np.where(faster, peak, before)
        self.fastest_in = list(self.fastest_in or [""] * len(peak))
        for pipe in np.flatnonzero(faster).tolist():
            self.fastest_in[pipe] = names[column[pipe]]
