"""What the title of a price list's column says: its role and its unit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import Any

from .catalog_words import (
    LENGTHS,
    PIECE,
    PRESSURES,
    PRICE_WORDS,
    facts_in,
    plain,
    spaced,
    without_grade,
)
from .values import as_text, folded


class Gauge(Enum):
    """Which diameter a number is. A PLAIN one does not say."""

    INNER = "inner"
    PLAIN = "plain"
    OUTER = "outer"
    NOMINAL = "nominal"


CURRENCY = r"[€£¥₹₡₲₱₽₩₦₺$]|\b(?:eur|euros?|usd|gbp|chf|inr|brl|mxn|rs)\b"
_DIAMETER = r"diameters?|diametros?|diametres?|diam|dia|ø|\w*durchmesser"
_SIZE = r"sizes?|medidas?|dimensions?|dimensao|dimensiones|abmessung|bitola|calibre|taille|tamano"
_INNER = r"inner|internal|inside|interior|intern[oe]|interieur|innen\w*|int|dint|di|id|bore|lichte"
_OUTER = (
    r"outer|external|outside|exterior|e[xs]tern[oe]|exterieur|aussen\w*|ext|dext|od|da|ad"
    r"|de(?= *$| (?:x|mm|in|inch)\b)"
)
_NOMINAL = r"nominale?|nom|dn|nb|nd|nps|nw|nennweite"
_FILLERS = re.compile(
    r"\b(?:pipe|tuberia|tubo|tube|rohr|la|du|min|minimum|mean|avg|average|approx|max|standard|std"
    r"|working|de(?= (?!x|mm|in)\w))\b"
)
# A title has the role of the first pattern that opens it. Of two columns, the lower rank is taken.
_TITLES = [
    (role, rank, re.compile(rf"(?:{words})\b"))
    for role, rank, words in (
        ("extra", 0, r".*(discount|descuento|dto|desconto|remise|rabatt|surcharge|zuschlag)"),
        (
            "extra",
            0,
            r"install\w*|instala\w*|laying|labou?r|freight|flete|frete|fracht|pose|verlegung",
        ),
        ("extra", 0, r"(vat|iva|tva|mwst|gst|ipi|tax)( rate)?$"),
        ("hydraulic", 0, r"(\w+ )?(lining|liner|revestimiento|revestimento|auskleidung)"),
        ("hydraulic", 0, r"(c|k|ks|c value|coef\w*( c)?|manning( n)?)( mm)?$"),
        ("currency", 0, r"currency|moneda|moeda|devise|wahrung"),
        ("unit", 0, r"(price unit|preiseinheit|unidad precio|price per|per|pe)$"),
        ("cost", 0, r"(unit |unitario )?(costs?|costo|coste|price|precio)"),
        ("cost", 1, rf"(\w+ ){{0,3}}({PRICE_WORDS})|(unit )?rate|pvp|pu|p u|tarifa?|valor|mrp"),
        ("unit", 0, r"(units?|unidad|unidade|unite|einheit|ud|und|un|um|u m|me)( \w+)?$"),
        ("unit", 0, r"uom|unit of measure|mengeneinheit|sold (by|per)"),
        ("sdr", 0, r"sdr|dr|rde|rd|dimension ratio"),
        (
            "wall",
            0,
            r"(nominal )?(wall|thickness|thk|espesor|espessura|spessore|epaisseur|wand\w*|pared)",
        ),
        ("wall", 1, r"(e|s|t|en|ep|esp|wt|emin)( mm| in| inch| in mm)?$"),
        ("pressure_class", 0, r"pn|pfa|presion|pressure|pressao|pression|\w*druck\w*|timbraje"),
        ("pressure_class", 0, r"nominal pressure|rating"),
        ("pressure_class", 1, r"class|clase|classe|klasse|schedule|sch|cedula"),
        ("length", 0, r"(\w+ )?(length|longitud|largo|comprimento|longueur|\w*lange)"),
        ("length", 1, r"(l|long|lg|coil|roll|rollo|barra|rolo|couronne)( m| ft| mm)?$"),
        ("length", 1, r"presentacion|formato|suministro|conditionnement|lieferform|packaging"),
        ("length", 1, rf"(m|metros|metres|meters|ft) (per |por |par |pro |je )?{PIECE.pattern}"),
        ("length", 1, r"(pack|coil|roll) size|embalaje|embalagem"),
        ("code", 0, r"code|codigo|cod|ref|reference|referencia|sku|artikelnummer|artikelnr"),
        ("code", 0, r"(item|product|part|art|artikel|article|bestell) (no|nr|number|code|id)"),
        ("diameter", 0, rf"(({_INNER}|{_OUTER}|{_NOMINAL}) )*({_DIAMETER})"),
        ("diameter", 0, rf"dn|od|di|dint|dext|bore|nennweite|(d )?({_INNER}|{_OUTER}|{_NOMINAL})"),
        ("diameter", 1, rf"{_SIZE}|d(?= *$| (x|mm|in|inch)\b)"),
        ("roughness", 0, r"roughness|rugosidad"),
        ("roughness", 1, r"rugosidade|rugosite|rauh?heit|rauh?igkeit|hazen|hw c|c factor"),
        ("series", 0, r"series|serie"),
        ("material", 0, r"material|materiau|matiere|werkstoff"),
        ("label", 0, r"label|etiqueta|name|nombre|description|descripcion"),
        ("label", 1, r"product|producto|produto|produit|produkt|descricao|designation|libelle"),
        ("label", 1, r"\w*bezeichnung|beschreibung|denominacion|designacao|item description|nome"),
        ("label", 2, r"item|article|articulo|artigo|artikel|concepto|particulars"),
    )
]
_UNITS = {
    "diameter": LENGTHS,
    "wall": LENGTHS,
    "length": LENGTHS,
    "pressure_class": PRESSURES,
    "roughness": {"mm": 1e-3, "m": 1.0},
}
_NO_UNIT = re.compile(rf"\b(?:{_INNER}|{_OUTER}|{_NOMINAL}|[dest]|x|ips|dips)\b")
_LONGEST_TITLE = 9


@dataclass(frozen=True)
class Header:
    """`scale` turns a value into SI. `grade` is the class that the column is about, if any."""

    column: int
    title: str
    scale: float | None
    unknown_unit: str
    gauge: Gauge
    rank: int
    grade: str


def _words(title: str) -> str:
    title = spaced(title)
    text = re.sub(r"\b([a-z])\.\s?([a-z])\b\.?", r"\1\2", without_grade(plain(title)))
    text = re.sub(r"\b(d|da|de|dn|od)x([est])\b", r"\1 x \2", text.replace("ø", " ø "))
    words = " ".join(re.findall(r"[^\W\d]+", text.replace('"', " inch ")))
    return " ".join(_FILLERS.sub("", words).split())


def _gauge(words: str) -> Gauge:
    def says(pattern: str) -> bool:
        return bool(re.search(rf"\b(?:{pattern})\b", words))

    if says(_INNER) and not says("nominal bore"):
        return Gauge.INNER
    if says(f"{_OUTER}|^d$|^d (?:x|mm|in|inch)"):
        return Gauge.OUTER
    return Gauge.NOMINAL if says(f"{_NOMINAL}|{_SIZE}") else Gauge.PLAIN


def _header(column: int, title: str, role: str, rank: int) -> Header:
    units, words = _UNITS.get(role, {}), _words(title).split()
    # In "diameter in mm", the "in" is no inch.
    stated = [units[w] for w in words if w in units and w != "in"]
    if not stated and "in" in words and "in" in units:
        stated = [units["in"]]
    bracketed, unknown = re.search(r"[(\[](.+)[)\]]", title), ""
    if role in ("diameter", "wall", "pressure_class") and bracketed and not stated:
        unknown = bracketed[1] if _NO_UNIT.sub("", _words(bracketed[1])).strip() else ""
    scale = stated[-1] if stated else None
    gauge = _gauge(" ".join(words))
    return Header(column, title, scale, unknown, gauge, rank, facts_in(title).grade)


@lru_cache(maxsize=4096)
def _role(title: str) -> tuple[str, int] | None:
    words = _words(title)
    if len(words.split()) > _LONGEST_TITLE:
        return None
    for role, rank, pattern in _TITLES:
        if pattern.match(words):
            # Above bare numbers, "PE100 SDR11" is the title of that class's prices.
            return ("cost", 3) if role == "unit" and facts_in(title).grade else (role, rank)
    if re.search(CURRENCY, plain(title)) and not re.search(r"\d[.,]\d|^\W*\d+\W*$", title):
        return "cost", 2
    return ("cost", 3) if facts_in(title).grade and "kg" not in words.split() else None


def headers_of(row: list[Any], chosen: Mapping[str, str]) -> dict[str, list[Header]]:
    """The columns that could have each role, the best first. A chosen one has rank -1."""
    found: dict[str, list[Header]] = {}
    for column, cell in enumerate(row):
        if not (isinstance(cell, str) and (title := as_text(cell)) and len(title) < 200):
            continue
        names = folded(title), folded(title).rpartition(" (")[0]
        picked = [(role, -1) for role, name in chosen.items() if folded(name) in names]
        guess = None if picked else _role(title)
        for role, rank in [guess] if guess else picked:
            role = "diameter" if role == "outer" else role
            found.setdefault(role, []).append(_header(column, title, role, rank))
    return {role: sorted(headers, key=lambda h: h.rank) for role, headers in found.items()}
