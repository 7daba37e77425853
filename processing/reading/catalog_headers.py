"""What the title of a price list's column says: its role and its unit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...engine.units import BAR, FOOT, INCH, PSI
from .values import as_text, folded


@dataclass(frozen=True)
class Role:
    """`words` open a title. `units` turn a value into SI."""

    words: str
    units: dict[str, float] = field(default_factory=dict)


def _spelt(factors: dict[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in factors.items() for word in words.split()}


_LENGTHS = _spelt(
    {
        "mm milimetros millimetres millimeters": 1e-3,
        "cm": 1e-2,
        "m ml metro metros metre meter metres meters": 1.0,
        "km": 1e3,
        "in inch inches pulg plg pulgada pulgadas": INCH,
        "ft lf foot feet pie pies": FOOT,
    }
)
ROLES = {
    "pressure_class": Role(
        "pressure_class pressure_c class clase pn presion timbraje rating pressure",
        _spelt({"m mca": 1.0, "bar pn": BAR, "psi": PSI, "kpa": BAR / 100, "mpa": BAR * 10}),
    ),
    "diameter": Role("diameter diametro diam dia dint di dn od ø size", _LENGTHS),
    "cost": Role(
        "cost costo coste price precio costs", {word: 1 / f for word, f in _LENGTHS.items()}
    ),
    "roughness": Role("roughness rugosidad", {"mm": 1e-3, "m": 1.0}),
    "series": Role("series serie material"),
    "label": Role("label etiqueta name nombre description descripcion"),
}
_INNER = {"inner", "internal", "inside", "interior", "interno", "int", "dint", "di"}
_OUTER = {"outer", "external", "outside", "exterior", "externo", "ext", "nominal", "dn", "od"}
_FILLERS = {"unit", "unitario", "pipe", "de", "la", "tuberia", "tubo", *_INNER, *_OUTER}
_LONGEST_TITLE = 7


@dataclass(frozen=True)
class Header:
    column: int
    title: str
    scale: float | None
    unknown_unit: str
    is_nominal: bool
    rank: int


def _header(column: int, title: str, role: str, words: list[str]) -> Header:
    units = ROLES[role].units
    # In "price in EUR" or "diameter in mm", the "in" is no inch.
    stated = [w for k, w in enumerate(words) if w in units and (w != "in" or k == len(words) - 1)]
    per = re.search(r"(?:/|\b(?:per|por)\b)\s*(.+?)[)\]]?$", folded(title).replace("_", " "))
    bracketed = re.search(r"[(\[](.+)[)\]]", title)
    unknown = ""
    if role == "cost" and per and (not stated or re.search(r"\d\d|[2-9]", per[1])):
        unknown = per[1]
    elif role in ("diameter", "pressure_class") and bracketed and not stated:
        unknown = "" if set(_words(bracketed[1])) <= _FILLERS else bracketed[1]
    is_outer = role == "diameter" and bool(_OUTER & set(words))
    vague = words[0] in ("size", "material")
    rank = 0 if role == "diameter" and _INNER & set(words) else 1 + is_outer + 2 * vague
    return Header(column, title, units[stated[-1]] if stated else None, unknown, is_outer, rank)


def _words(title: str) -> list[str]:
    return re.findall(r"[a-zø]+", folded(title).replace('"', " inch ").replace("″", " inch "))


def headers_of(row: list[Any], chosen: Mapping[str, str]) -> dict[str, list[Header]]:
    """The best columns for each role. More than one is a tie."""
    found: dict[str, list[Header]] = {}
    for column, cell in enumerate(row):
        title = as_text(cell) or ""
        words = _words(title)
        picked = [
            role
            for role, name in chosen.items()
            if title and folded(name) in (folded(title), folded(title).rpartition(" (")[0])
        ]
        telling = [
            word for word in words if word not in _FILLERS or word in ("dn", "od", "di", "dint")
        ]
        if not picked and telling and len(words) <= _LONGEST_TITLE:
            openers = {telling[0], "_".join(telling[:2])}
            picked = [
                r for r in ROLES if r not in chosen and openers & set(ROLES[r].words.split())
            ][:1]
        for role in picked:
            found.setdefault(role, []).append(_header(column, title, role, words or [""]))
    return {
        role: [h for h in headers if h.rank == min(other.rank for other in headers)]
        for role, headers in found.items()
    }
