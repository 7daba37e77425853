"""The unit in the name of a field that the user chose, which may be named in any way."""

from __future__ import annotations

import math
import re

from ...engine.units import DAY
from . import names
from .names import Match
from .use_names import unit_named

# Words that scale the unit beside them.
_FACTOR = re.compile(
    r"x\d+|10{2,}s?|hundreds?|thousands?|millions?|miles|millones|(per)?(capita|person)|persona|"
    r"hab|habitante|[lg]pcd|ha|m2|km2|acre"
)
# Units that are more often other words.
_AMBIGUOUS = {"in", "c", "n", "w", "l", "hw"}


def chosen_match(field: str, units: names.Scales) -> Match:
    """A flow may be any volume in any period, anywhere in the name."""
    named = unit_named(field) if units is names.FLOW else None
    unit = names.unit_in(field, units)
    if named and named.flow and not math.isclose(named.flow, units.get(unit, 0.0)):
        return Match(field, names.compact(field), size=named.flow)
    return Match(field, unit)


def is_billed(match: Match) -> bool:
    """Whether it is a volume over so long a time that it can only be a mean."""
    named = unit_named(match.field) if match.size else None
    return bool(named and named.period and named.period > DAY)


def unread_size(match: Match, units: names.Scales) -> float | None:
    """The size of a unit that the name hints at and that is not applied. NaN if it is unknown."""
    words = names.words_of(match.field)
    if units is names.FLOW and not match.size:
        named = unit_named(match.field)
        if named is None and any(map(_FACTOR.fullmatch, words)):
            return math.nan
        if named and not match.unit and (named.volume or (named.period or 0.0) > DAY):
            return math.nan
    if match.unit or not units:
        return None
    if "/" in match.field or names.unit_in(match.field, names.ANY_UNIT) not in ("", *_AMBIGUOUS):
        return math.nan
    return next((units[word] for word in words if word in units.keys() - _AMBIGUOUS), None)
