"""Demands, with the multiplier and the patterns that other tools keep beside them."""

from __future__ import annotations

import math
import re
from collections import Counter

import numpy as np

from ...engine.messages import listing, number, tr
from .conventions import Conventions
from .field_choice import is_filled
from .schema import Tool
from .table import Table

_MOST_STEPS = 10_000  # searched for the peak, where patterns of unlike lengths repeat


def read_demands(table: Table, conventions: Conventions) -> list[float]:
    """At the step of the patterns at which the total is greatest."""
    settings = conventions.settings
    demands = [
        (demand or 0.0) * settings.demand_multiplier
        for demand in table.numbers("demand", conventions.stored.flow)
    ]
    patterns = [
        (text if is_filled(text) else settings.default_pattern) if demand else None
        for text, demand in zip(table.texts("pattern"), demands)
    ]
    factors = {text: _factors(text, conventions.tool) for text in set(patterns) if text}
    if named := sorted(text for text, own in factors.items() if not own):
        text = tr("These patterns are only named, so their base demands are used: {names}.")
        remedy = tr("Enter the peak demands, or each pattern's factors, as in 0.5 1 2.5.")
        table.warn(None, "pattern", text.format(names=listing(named)), remedy)
    factors = {text: own for text, own in factors.items() if set(own) - {1.0}}
    if not factors:
        return demands
    totals: Counter[str | None] = Counter()
    for pattern, demand in zip(patterns, demands):
        totals[pattern] += demand  # type: ignore[assignment]
    steps = min(math.lcm(*map(len, factors.values())), _MOST_STEPS)
    peak = int(np.argmax(sum(np.resize(own, steps) * totals[t] for t, own in factors.items())))
    at_peak = {text: own[peak % len(own)] for text, own in factors.items()}
    text = tr(
        "The demands are those of step {step} of their patterns, when the total is greatest "
        "(factors: {factors}). No other step is checked."
    )
    shown = listing([number(factor) for factor in sorted(set(at_peak.values()))])
    remedy = tr("To use other demands, enter them and clear the patterns.")
    table.warn(None, "pattern", text.format(step=peak + 1, factors=shown), remedy)
    return [demand * at_peak.get(pattern or "", 1.0) for demand, pattern in zip(demands, patterns)]


def _factors(text: str, tool: Tool) -> list[float]:
    """Empty if the text is a pattern's name, as a lone number is outside Gusnet."""
    try:
        factors = [float(word) for word in re.split(r"[,;]?\s+|;", text.strip("[]() "))]
    except ValueError:
        return []
    is_list = len(factors) > 1 or tool is Tool.GUSNET
    return factors if is_list and all(map(math.isfinite, factors)) else []
