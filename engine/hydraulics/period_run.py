"""A design run through its whole period by EPANET, with the model's own settings."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from .. import timings
from ..arrays import Bools, Floats, Ints
from ..constants import CUBIC_FOOT, FOOT
from ..errors import InputError
from ..inp.toolkit import UNBALANCED, Count, LinkValue, NodeValue, Option, Project, Time
from ..inp.twin_controls import copy_controls
from ..model.elements import Status
from ..model.network import Network
from ..model.period import Period
from .options import OptionTable
from .state import WorkHook

_FRESH_AND_SAVED = 11  # EPANET's flag: start from new flows, and save each step
_HEADER_WORDS = 8  # of the file of saved steps
_LAST_CLOSED, _ACTIVE = 2, 4  # EPANET's link statuses in that file
_RELATIVE_ERROR = 1  # the statistic
_PLAIN_PIPE = 1  # the link type: EPANET cannot shut a pipe with a check valve
_NO_TWIN = 1e-4  # m: a twin that is not laid stays in the model as a hair


@dataclass(frozen=True)
class PeriodRun:
    """Arrays have a row per node or link of the network, and a column per step of `seconds`.

    A node that EPANET cannot hold has NaN. `power` is in kW, by pump. The `unbalanced` steps did
    not converge, and the `frozen` ones only once EPANET had stopped switching links. `troubles`
    gives each of EPANET's warnings its first time.
    """

    seconds: Ints
    head: Floats
    demand: Floats
    flow: Floats
    is_open: Bools
    is_active: Bools
    power: Floats
    unbalanced: list[int]
    frozen: list[int]
    troubles: dict[str, int]
    is_complete: bool

    @property
    def durations(self) -> Floats:
        return np.diff(self.seconds, append=self.seconds[-1]).astype(float)

    @property
    def kwh_a_day(self) -> float:
        return float(24 * self.power.sum(axis=0) @ self.durations / max(self.seconds[-1], 1))


class PeriodRunner:
    """Keeps the model open. Each run sets only the pipes that differ from the last.

    `lowest_level`, `first_level` and `highest_level` run by `tanks`, the tanks that have a shape.
    """

    def __init__(
        self, network: Network, period: Period, project: Project, on_work: WorkHook
    ) -> None:
        self._network, self._seconds, self._project = network, period.seconds, project
        self._on_work, self._units = on_work, project.units
        self._nodes, self._links = (
            _indexes(project, kind, count, ids)
            for kind, count, ids in (
                ("node", Count.NODES, period.node_ids),
                ("link", Count.LINKS, period.link_ids),
            )
        )
        self._twins = np.zeros(len(network.pipes), dtype=int)
        self._laid = np.full((4, len(network.pipes)), np.nan)
        project.set_time(Time.DURATION, period.seconds)
        project.call("setreport", b"MESSAGES NO")
        self.tanks = np.flatnonzero(network.is_tank & (self._nodes > 0))
        shapes = [
            project.node_values(what)[self._nodes[self.tanks] - 1] * self._units.length
            for what in (
                NodeValue.MIN_LEVEL,
                NodeValue.FIRST_LEVEL,
                NodeValue.MAX_LEVEL,
                NodeValue.ELEVATION,
            )
        ]
        # The layers' own elevation is the datum of the levels.
        shift = shapes.pop() - network.elevation[self.tanks]
        has_room = shapes[2] > shapes[0]
        self.tanks = self.tanks[has_room]
        self.lowest_level, self.first_level, self.highest_level = (
            (level + shift)[has_room] for level in shapes
        )
        least, most = (
            project.node_values(what)[self._nodes[self.tanks] - 1] * self._units.length**3
            for what in (NodeValue.MIN_VOLUME, NodeValue.MAX_VOLUME)
        )
        self.tank_area = (most - least) / (self.highest_level - self.lowest_level)

    def _add_twins(self, pipes: list[int]) -> None:
        project = self._project
        if not pipes:
            return
        self._laid[2:, pipes] = np.nan
        project.call("closeH")
        for pipe in pipes:
            main = int(self._links[pipe])
            ends = project.outputs("getlinknodes", [ctypes.c_int] * 2, main)
            kind = project.integer("getlinktype", main)
            names = (project.raw_name("node", node) for node in ends)
            self._twins[pipe] = twin = project.integer("addlink", b"~twin~%d" % pipe, kind, *names)
            sizes = (
                LinkValue.LENGTH,
                LinkValue.DIAMETER,
                LinkValue.ROUGHNESS,
                LinkValue.MINOR_LOSS,
            )
            project.call(
                "setpipedata", twin, *(project.number("getlinkvalue", main, v) for v in sizes)
            )
            if not project.number("getlinkvalue", main, LinkValue.FIRST_STATUS):
                project.call("setlinkvalue", twin, LinkValue.FIRST_STATUS, 0.0)
        copy_controls(project, {int(self._links[p]): int(self._twins[p]) for p in pipes})
        project.call("openH")

    def leave_out(self, pipes: Bools, nodes: Bools) -> None:
        """Shut `pipes`, and take the demand of `nodes` away."""
        project = self._project
        for pipe in np.flatnonzero(pipes & (self._links[: len(pipes)] > 0)).tolist():
            link = int(self._links[pipe])
            if self._network.pipes[pipe].status is Status.CHECK_VALVE:
                project.call("closeH")
                project.call("setlinktype", ctypes.byref(ctypes.c_int(link)), _PLAIN_PIPE, 0)
                project.call("openH")
            project.call("setlinkvalue", link, LinkValue.FIRST_STATUS, 0.0)
        for node in self._nodes[nodes & ~self._network.is_source & (self._nodes > 0)].tolist():
            for category in range(project.integer("getnumdemands", node)):
                project.call("setbasedemand", node, category + 1, 0.0)

    def _lay(self, table: OptionTable, picks: Ints) -> None:
        parts = (table.diameter, table.roughness, table.twin_diameter, table.twin_roughness)
        wanted = np.array([part.take(picks) for part in parts])
        missing = (wanted[2] > 0) & (self._twins == 0) & (self._links[: len(picks)] > 0)
        self._add_twins(np.flatnonzero(missing).tolist())
        wanted[3] = np.where(wanted[2] > 0, wanted[3], wanted[1])
        wanted[2] = np.maximum(wanted[2], _NO_TWIN)
        scales = (self._units.diameter, self._units.roughness(self._network.headloss))
        for part, pipe in zip(*np.nonzero(wanted != self._laid)):
            if link := int((self._twins if part > 1 else self._links)[pipe]):
                what = LinkValue.ROUGHNESS if part % 2 else LinkValue.DIAMETER
                value = max(float(wanted[part, pipe]) / scales[part % 2], 1e-9)  # EPANET refuses 0
                self._project.call("setlinkvalue", link, what, value)
        self._laid = wanted

    def run(self, table: OptionTable, picks: Ints, with_power: bool = True) -> PeriodRun:
        """`picks` has one per pipe. Asking for the pumps' power takes time."""
        project, network = self._project, self._network
        self._lay(table, picks)
        pumps = self._links[len(network.pipes) :][: len(network.pumps) * with_power].tolist()
        accuracy, step_work = (
            project.number("getoption", Option.ACCURACY),
            timings.PERIOD_STEP(len(self._links)),
        )
        unbalanced: list[int] = []
        frozen: list[int] = []
        power, now = [], 0
        troubles: dict[str, int] = {}
        project.call("initH", _FRESH_AND_SAVED)
        try:
            while True:
                self._on_work(step_work)
                now, warning = project.run()
                if warning:
                    troubles.setdefault(project.describe(warning), now)
                if warning == UNBALANCED:
                    balanced = project.number("getstatistic", _RELATIVE_ERROR) <= accuracy
                    (frozen if balanced else unbalanced).append(now)
                power.append(
                    [p and project.number("getlinkvalue", p, LinkValue.ENERGY) for p in pumps]
                )
                if not project.seconds("nextH"):
                    break
        except InputError as error:
            troubles[str(error)] = now
            unbalanced.append(now)
        return self._recorded(
            np.array(power, float).reshape(len(power), len(pumps)).T, unbalanced, frozen, troubles
        )

    def _recorded(
        self, power: Floats, unbalanced: list[int], frozen: list[int], troubles: dict[str, int]
    ) -> PeriodRun:
        """Reading EPANET's file of saved steps is many times quicker than asking for each value."""
        project = self._project
        nodes, links = (len(project.indexes(what)) for what in (Count.NODES, Count.LINKS))
        size = 2 + 2 * nodes + 3 * links
        saved = project.record.read_bytes()[4 * _HEADER_WORDS :]
        steps = max(min(power.shape[1], (len(saved) + 4) // (4 * size)), 1)
        words = np.frombuffer(saved[: 4 * size * steps].ljust(4 * size * steps, b"\0"), np.float32)
        words = words.reshape(steps, size)
        seconds = words[:, 0].copy().view(np.int32).astype(int)

        def rows(first: int, indexes: Ints, absent: float) -> Floats:
            values = words[:, first + indexes].T.astype(float, order="C")
            values[indexes == 0] = absent
            return values

        flow, status = rows(2 * nodes, self._links, 0.0), rows(2 * nodes + links, self._links, 0.0)
        if self._twins.any():
            flow[: len(self._twins)] += rows(2 * nodes, self._twins, 0.0)
        return PeriodRun(
            seconds=seconds,
            head=rows(nodes, self._nodes, np.nan) * FOOT,
            demand=rows(0, self._nodes, 0.0) * CUBIC_FOOT,
            flow=flow * CUBIC_FOOT,
            is_open=(status > _LAST_CLOSED) | (flow != 0),
            is_active=status == _ACTIVE,
            power=power[:, :steps] if power.shape[1] else np.zeros((len(power), steps)),
            unbalanced=unbalanced,
            frozen=frozen,
            troubles=troubles,
            is_complete=bool(seconds[-1] >= self._seconds),
        )


def _indexes(project: Project, kind: str, count: Count, ids: tuple[str, ...]) -> Ints:
    """EPANET's index of each id, or 0."""
    known = {project.name(kind, index): index for index in project.indexes(count)}
    return np.array([known[name] if name else 0 for name in ids], dtype=int)


@contextmanager
def period_runner(network: Network, period: Period, on_work: WorkHook) -> Iterator[PeriodRunner]:
    with period.model.open(recorded=True) as project:
        yield PeriodRunner(network, period, project, on_work)
