"""Counts work, so that a seed repeats exactly, and watches the clock and the cancel button."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..errors import CancelledError

_REPORT_INTERVAL = 0.2  # s between two reports of progress


@dataclass(frozen=True)
class Feedback:
    """`progress` gets the share done, the stage's name and the best feasible cost, if any."""

    progress: Callable[[float, str, float | None], None] = lambda share, stage, cost: None
    is_cancelled: Callable[[], bool] = lambda: False

    def check(self, _work: float = 0.0) -> None:
        if self.is_cancelled():
            raise CancelledError

    def part(self, first: float, last: float) -> Feedback:
        """For a job that takes the progress from `first` to `last`."""

        def progress(share: float, stage: str, cost: float | None) -> None:
            self.progress(first + share * (last - first), stage, cost)

        return Feedback(progress, self.is_cancelled)


class OutOfTimeError(Exception):
    """The time limit has passed."""


class Meter:
    def __init__(self, feedback: Feedback | None = None, time_limit: float | None = None) -> None:
        self.feedback = feedback or Feedback()
        self.work = self._share_done = 0.0
        self.stage = ""
        self.hurried = False  # whether the time limit has cut anything short
        self.best_cost: float | None = None
        self._started = self._reported = time.monotonic()
        self._deadline = self._started + time_limit if time_limit else math.inf
        self._stop_share = math.inf
        self.plan(math.inf)

    def plan(self, work: float) -> None:
        """From here, `work` is the whole. Under a time limit, so is the time that is left."""
        self._origin, self._planned, self._planned_at = self.work, work, time.monotonic()
        self._share_before = self._share_done

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def share(self) -> float:
        """How much of the planned work is done."""
        return (self.work - self._origin) / self._planned

    @property
    def _share_of_time(self) -> float:
        return (time.monotonic() - self._planned_at) / max(self._deadline - self._planned_at, 1e-9)

    @property
    def progress(self) -> float:
        """The share of the work that is done, or of the time limit if that is more."""
        return max(self.share, self._share_of_time)

    @property
    def work_left(self) -> float:
        """In this stage."""
        return (self._stop_share - self.progress) * self._planned

    def part_way(self, part: float) -> float:
        """The share that lies `part` of the way from here to the end of this stage."""
        return self.progress + part * (self._stop_share - self.progress)

    @property
    def exhausted(self) -> bool:
        return self.share >= self._stop_share or self.is_late

    @property
    def is_late(self) -> bool:
        """Whether this stage has had its share of the time limit."""
        late = self._share_of_time >= self._stop_share
        self.hurried = self.hurried or late
        return late

    @contextmanager
    def unhurried(self) -> Iterator[None]:
        """For work that must be finished whatever the time limit."""
        deadline, self._deadline = self._deadline, math.inf
        try:
            yield
        finally:
            self._deadline = deadline

    @contextmanager
    def until(self, share: float) -> Iterator[None]:
        """Within this, the meter is exhausted once `share` of the plan is used."""
        outer, self._stop_share = self._stop_share, share
        try:
            yield
        finally:
            self._stop_share = outer

    def spend(self, work: float) -> None:
        self.work += work
        now = time.monotonic()
        self.feedback.check()
        if now > self._deadline:
            self.hurried = True
            raise OutOfTimeError
        if now - self._reported > _REPORT_INTERVAL:
            self.report()

    def skip_to(self, share: float) -> None:
        """Show `share` as done, when the stages before it have ended early."""
        self._share_done = max(share, self._share_done)

    def report(self) -> None:
        self._reported = time.monotonic()
        done = self._share_before + (1 - self._share_before) * min(self.progress, 1.0)
        self._share_done = max(done, self._share_done)
        self.feedback.progress(self._share_done, self.stage, self.best_cost)
