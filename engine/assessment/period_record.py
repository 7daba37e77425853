"""What a design's period looked like, for results and reports."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Floats, Ints


@dataclass(frozen=True)
class PeriodRecord:
    """`pressure` has a row per node and a column per step of `seconds`. A tank's is its level.

    `low_level` and `end_level` are the limits that each of `tanks` was held to. `lowest_pressure`
    and `lowest_at` (s) run by node. `kwh_a_day` is the mean pumping energy. `troubles` are
    EPANET's warnings, each with its first time.
    """

    seconds: Ints
    pressure: Floats
    tanks: Ints
    low_level: Floats
    end_level: Floats
    lowest_pressure: Floats
    lowest_at: Ints
    kwh_a_day: float
    troubles: tuple[str, ...]
