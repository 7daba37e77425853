"""The lines of an INP file, and their tokens."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from unicodedata import normalize

TOKEN = re.compile(r'"[^"]*"|[^\s;]+')


@dataclass(frozen=True)
class Line:
    """`data` is `raw` up to its comment, character for character, with odd blanks made plain."""

    raw: str
    data: str
    section: str

    @property
    def is_heading(self) -> bool:
        return self.data.lstrip().startswith("[")

    @property
    def is_row(self) -> bool:
        return bool(self.data) and not self.is_heading

    @property
    def tokens(self) -> list[str]:
        return [normalize("NFC", token.strip('"')) for token in TOKEN.findall(self.data)]


def rows_in(lines: Iterable[Line], section: str) -> Iterator[Line]:
    return (line for line in lines if line.section.startswith(section) and line.is_row)


def row_of(section: str, tokens: Sequence[str]) -> Line:
    data = " ".join(token if token.split() == [token] else f'"{token}"' for token in tokens)
    return Line(data, data, section)


def word(tokens: Sequence[str], position: int) -> str:
    """In capitals, and empty if the row is shorter. EPANET knows a keyword by how it starts."""
    return tokens[position].upper() if position < len(tokens) else ""


def number(tokens: Sequence[str], position: int) -> float | None:
    """None for what is no finite number. Such a token is left for EPANET to report."""
    try:
        value = float(word(tokens, position))
    except ValueError:
        return None
    return value if math.isfinite(value) else None
