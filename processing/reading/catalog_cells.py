"""The cells of a price list: sizes such as 110 x 10.0 or 1 1/2", and prices with their units."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from ...engine.messages import tr
from ...engine.units import INCH
from .catalog_headers import Gauge
from .catalog_words import (
    LENGTHS,
    NUMBER,
    PER,
    PIECE,
    decimal,
    plain,
    run_in,
    spaced,
    without_grade,
)
from .values import NumberColumn, UnreadableError, as_text, is_blank

_DIGITS = r"[+-]?(?:\d(?:[\d.,]|['’ ](?=\d{3}(?!\d)))*|[.,]\d+)(?:e[+-]?\d+)?"
_UNIT = "|".join(['"', *sorted(LENGTHS, key=len, reverse=True)])
_FRACTION = r"(?:(\d+)[ .-]+)?([1-9]|1[135])/(2|4|8|16)(?!\d)"
_PREFIX = r"(?:ø\s*)?(dn/od|dn|nb|nps|od|de|da|id|di|d|ø)"
_SIZE = re.compile(
    rf"'?(?:{_PREFIX}[\s.:=]*)?(?:{_FRACTION}|({_DIGITS}))\s*({_UNIT})?"
    rf"(?:\s*x\s*({NUMBER})\s*(mm|in|\")?)?"
    rf"(?:\s*x\s*{NUMBER}\s*(?:m|ft))?(?:\s*\([^)]*\)|\s*/\s*[\d /]+\"|\s*(?:d?ips|cts|od|nb))?"
)
_NOMINAL_AND_OUTER = re.compile(r"(?:dn\s*)?(\d{2,4})\s*(?:/|/?\s*(?:de|od))\s*(\d{2,4})(?:\s*mm)?")
_SIZES_IN_TEXT = [
    re.compile(pattern)
    for pattern in (
        rf"(?<![a-z\d.,])(?:{_PREFIX}\s*)?{NUMBER}\s*(?:mm)?\s*x\s*{NUMBER}(?![\d.,]|\s*(?:mt?s?|ft)\b)",
        rf"(?<![a-z])(?!de |da ){_PREFIX}\s*{NUMBER}(?![\d.,/\"]| \d/)",
        r"(?<![\d.,])\d{2,4}\s*mm\b",
        rf"(?<![a-z\d.,])(?:{_FRACTION}|{NUMBER})\s*(?:\"|(?:in|inch|pulg)\b)",
    )
]
_GAUGES = {
    **dict.fromkeys(("dn", "nb", "nps"), Gauge.NOMINAL),
    **dict.fromkeys(("dn/od", "od", "de", "da", "d"), Gauge.OUTER),
    **dict.fromkeys(("id", "di"), Gauge.INNER),
}
_MONEY = re.compile(
    r"[A-Z]{0,3}\$|[€£¥₹₡₲₱₽₩₦₺]|S/\.?|(?<![A-Za-z])(?:(?:Bs|Rs|Rp|Fr|kr|Ksh)\.?|zł|[Ee]uros?"
    r"|(?!MTR|PCS|UND|STK|LFM|RMT)[A-Z]{3})(?![A-Za-z])|^[RQ](?=\s*\d)"
)
_MULTIPLE = re.compile(
    r"\b(?:k[$€£]|(?:keur|lakhs?|crores?|thousands?|millions?|miles de|cents?)\b)"
)
_TAX = re.compile(r"\s*(?:\bht|\bttc|\bnet(?:to|o)?|(?:\+|\bexc?l?\.?)\s*(?:vat|iva|gst))\b")
_ON_REQUEST = re.compile(
    r"request|appli|enquir|inquir|consult|cotiz|pedido|demande|devis|anfrage|quot|stock|agotado"
    r"|discontinued|disponi|availab|\b(?:call|ask|tb[acd]|p\.?o\.?[ar]|a\. ?a|n[./]?[cd]|s/[cp])\b"
    r"|^[-–—*x]+$"
)


def _refusal(cell: Any, remedy: str) -> UnreadableError:
    return UnreadableError(tr('"{value}" is not a number.').format(value=cell), remedy)


def digits_of(cells: list[Any]) -> list[str]:
    """The numbers in the cells, which show the decimal mark."""
    texts = (re.sub(_FRACTION, "", plain(cell)) for cell in cells if isinstance(cell, str))
    return [digits for text in texts for digits in re.findall(_DIGITS, text)]


def _read(column: NumberColumn, digits: str, cell: Any) -> float:
    try:
        return column.read(digits) or 0.0
    except UnreadableError as error:
        raise UnreadableError(
            error.text.replace(f'"{digits}"', f'"{cell}"'), error.remedy
        ) from None


@dataclass(frozen=True)
class Measure:
    """A number, with the unit (in m), wall and gauge that its own cell states."""

    number: float
    scale: float | None = None
    wall: float | None = None
    gauge: Gauge | None = None


def read_measure(cell: Any, column: NumberColumn) -> Measure | None:
    if is_blank(cell):
        return None
    if not isinstance(cell, str):
        return Measure(column.read(cell) or 0.0)
    text = re.sub(r"(?<=\d)\s*['′]$", " ft", without_grade(plain(cell)).strip())
    if both := _NOMINAL_AND_OUTER.fullmatch(text):
        nominal, outer = map(int, both.groups())
        if nominal <= outer <= 1.5 * nominal:
            return Measure(outer, 1e-3, None, Gauge.OUTER)
    if not (match := _SIZE.fullmatch(text)):
        raise _refusal(cell, tr('Write a size as 110, 110 mm, 110 x 10.0 or 1 1/2".'))
    prefix, whole, above, below, digits, unit, wall, wall_unit = match.groups()
    number = int(whole or 0) + int(above) / int(below) if above else _read(column, digits, cell)
    unit = unit or wall_unit or ('"' if above else "")
    scale = LENGTHS.get(unit, INCH) if unit else None
    thickness = decimal(wall) if wall else None
    if thickness and scale and wall_unit:
        thickness *= LENGTHS.get(wall_unit, INCH) / scale
    if thickness and thickness >= 1000:
        thickness = None  # 110 x 6000 is a piece's length
    gauge = _GAUGES.get(prefix)
    if thickness and gauge is None:
        gauge = Gauge.NOMINAL if scale == INCH else Gauge.OUTER
    return Measure(number, scale, thickness, gauge)


def measure_in(description: str) -> Measure | None:
    """The size in a text such as "Pipe PE100 110 x 10.0"."""
    text = without_grade(plain(description))
    for pattern in _SIZES_IN_TEXT:
        if match := pattern.search(text):
            return read_measure(match[0], NumberColumn([], {"," if "," in match[0] else "."}))
    return None


@dataclass(frozen=True)
class Basis:
    """What a price buys: `metres` of pipe, or a piece whose length is stated elsewhere."""

    metres: float | None = None
    is_piece: bool = False
    unknown: str = ""

    def __bool__(self) -> bool:
        return bool(self.metres or self.is_piece or self.unknown)


def basis_in(typed: str, is_unit: bool = False) -> Basis:
    """From a price's title or suffix. A text that `is_unit` is nothing but the basis."""
    text = re.sub(r"20\d\d/\d+|\bw/o?", "", without_grade(plain(spaced(typed))))
    if multiple := _MULTIPLE.search(text):
        return Basis(unknown=multiple[0])
    text = re.sub(
        r"\b(?:linear|lineal|lin|running|laufende[rn]?|lfd)\b\.?|\bc/(?=iva)|\bs/", "", text
    )
    per = re.search(rf"{PER}\s*(.+?)[)\]]?$", text)
    tail = per[1] if per else text
    if re.match(r"unit (?:of )?length", tail):
        return Basis()
    units = [LENGTHS[w] for w in re.findall(r"[a-z]+", tail) if LENGTHS.get(w, 0) > INCH]
    # In "per m (6 m bars)" the first word decides.
    if (per or is_unit) and (first := re.match("[a-z]+", tail)) and first[0] in LENGTHS:
        return Basis(LENGTHS[first[0]])
    if run := run_in(text):
        return Basis(run)
    if PIECE.search(tail if per or is_unit else re.sub(r"\b(?:unit\w*|pipe|u)\b", "", tail)):
        return Basis(is_piece=True)
    if units and not re.search(r"\d\s*[a-z]", tail):
        return Basis(units[-1])
    return Basis(unknown=tail.strip() if per or is_unit or units else "")


def is_on_request(cell: Any) -> bool:
    text = plain(as_text(cell) or "")
    return bool(text) and (
        is_blank(cell) or bool(_ON_REQUEST.search(text) and not re.search(r"\d", text))
    )


def currency_of(cell: Any) -> str:
    sign = _MONEY.search(cell) if isinstance(cell, str) else None
    code = (
        sign[0].rstrip(".") if sign and sign[0] not in ("TTC", "VAT", "IVA", "GST", "NET") else ""
    )
    return {"EUR": "€", "GBP": "£", "USD": "$", "US$": "$", "INR": "₹", "Rs": "₹"}.get(code, code)


def read_price(cell: Any, column: NumberColumn) -> tuple[float, Basis]:
    if not isinstance(cell, str):
        return column.read(cell) or 0.0, Basis()
    text = re.sub(r"(?<=\d)[,./][-–]+", "", plain(_MONEY.sub("", cell)).replace("−", "-"))
    text = _TAX.sub("", text)
    match = re.fullmatch(rf"'?({_DIGITS})\s*([a-z/(].*)?", text.strip())
    basis = basis_in(match[2].lstrip("("), is_unit=True) if match and match[2] else Basis()
    if not match or basis.unknown:
        raise _refusal(cell, tr("Write a price as 12.50, 12.50/m or 75 per 6 m."))
    return _read(column, match[1], cell), basis
