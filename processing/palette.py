"""Colours that people with any common colour blindness can tell apart."""

from __future__ import annotations

import numpy as np

# Okabe and Ito's set, without the yellow that is lost on white.
CATEGORIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000")
ALARM, CAUTION, NEUTRAL = "#d55e00", "#e69f00", "#777777"
# Both run from light to dark, so their order shows in grey too. The first samples viridis.
DIAMETERS = ("#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154")
PRESSURES = ("#f1f6fb", "#b9d5ea", "#6baed6", "#2676b8", "#08306b")


def ramp(stops: tuple[str, ...], count: int) -> list[str]:
    channels = np.array([list(bytes.fromhex(stop[1:])) for stop in stops], dtype=float)
    at = np.linspace(0, len(stops) - 1, count)
    mixed = np.column_stack([np.interp(at, range(len(stops)), c) for c in channels.T])
    return ["#" + bytes(colour).hex() for colour in mixed.round().astype(int).tolist()]
