"""Field names as people write them: with punctuation, with a unit, or cut by a shapefile."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...engine.units import BAR, DAY, FOOT, HORSEPOWER, INCH, PSI, UNIT_SYSTEMS, US_GALLON
from .values import folded

SHAPEFILE_NAME = 10  # bytes
Scales = Mapping[str, float]  # a unit without punctuation -> its size in SI


def words_of(name: str) -> list[str]:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.replace('"', " in "))
    return re.findall(r"[^\W_]+|%", folded(parted))


def compact(name: str) -> str:
    return "".join(words_of(name))


def _scales(spellings: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in spellings.items() for word in words.split()}


LENGTH = _scales(
    {
        "m meter meters metre metres metros masl mamsl maod msnm mca": 1.0,
        "mm millimeters millimetres milimetros": 0.001,
        "cm": 0.01,
        "dm": 0.1,
        "km": 1000.0,
        "ft foot feet pies ftus usft ussurveyfoot footus": FOOT,
        "in inch inches pulg plg pulgadas": INCH,
        "yd": 3 * FOOT,
        "mi miles": 5280 * FOOT,
    }
)
FLOW = {
    **{compact(n): u.flow for u in UNIT_SYSTEMS for n in (u.epanet_name, u.flow_label)},
    **_scales(
        {
            "lsec lseg lts ltss": 0.001,
            "lh lph lhr": 0.001 / 3600,
            "ld lpd lday ldia": 0.001 / DAY,
            "m3hr m3hour m3hora": 1 / 3600,
            "m3day m3dia kld": 1 / DAY,
            "galmin usgpm": US_GALLON / 60,
            "gpd gald galday": US_GALLON / DAY,
        }
    ),
}
PRESSURE = _scales(
    {
        "m meters metres metros mca mh2o mwc mce mhead": 1.0,
        "ft feet fth2o": FOOT,
        "psi psig": PSI,
        "bar bars barg": BAR,
        "kpa": BAR / 100,
        "mpa": BAR * 10,
        "kgcm2 kgfcm2": 10.0,
        "atm": BAR * 1.01325,
    }
)
POWER = _scales({"w": 1.0, "kw": 1000.0, "hp": HORSEPOWER})
# A coefficient has no unit, but is often named by its letter.
ROUGHNESS = _scales({"mm": 0.001, "m": 1.0, "ft": FOOT, "mft 0001ft": FOOT / 1000, "c hw n": 1.0})
ANY_UNIT = {**LENGTH, **FLOW, **PRESSURE, **POWER, **ROUGHNESS}


@dataclass(frozen=True)
class Match:
    """A field, the unit in its name or "", and whether the name is only the start of ours.

    `size` is that of a unit which no table lists, in SI.
    """

    field: str
    unit: str = ""
    is_cut: bool = False
    size: float | None = None


def may_be_cut(field: str) -> bool:
    """The cut counts bytes, so a name with an accent loses one more letter."""
    return len(field) <= SHAPEFILE_NAME <= len(field.encode())


def _unit(words: list[str], units: Scales) -> str:
    spellings = ["".join(words), "".join(words[1:]) if words[:1] in (["in"], ["en"]) else ""]
    return next((unit for unit in spellings if unit in units), "")


def unit_in(field: str, units: Scales) -> str:
    """The unit that ends a name of any meaning, or ""."""
    if bracket := re.search(r"[(\[]([^(\[]*)[)\]]\s*$", field):
        return _unit(words_of(bracket[1]), units)
    words = words_of(field)
    return next(filter(None, (_unit(words[k:], units) for k in range(len(words)))), "")


def matches(names: str, fields: Iterable[str], units: Scales) -> list[Match]:
    """The fields that bear one of `names`, in that order. Of each name, the plainest is first."""
    wanted = [name.replace("_", "") for name in names.split()]
    ranked = []
    for field in fields:
        words = words_of(field)
        whole = "".join(words)
        readings = [(whole, "")] + [
            ("".join(words[:k]), unit)
            for k in range(1, min(len(words), 6))
            if (unit := _unit(words[k:], units))
        ]
        own = [(wanted.index(n), bool(u), Match(field, u)) for n, u in readings if n in wanted]
        if not own and whole and may_be_cut(field):
            starts = (k for k, name in enumerate(wanted) if name.startswith(whole))
            own = [(k, True, Match(field, is_cut=True)) for k in starts]
        ranked += own[:1]
    return [match for *_, match in sorted(ranked, key=lambda entry: entry[:2])]


def has_exactly(name: str, fields: Iterable[str]) -> bool:
    """As a program writes it, whole or cut."""
    return any(field.lower() in (name, name[:SHAPEFILE_NAME]) for field in fields)
