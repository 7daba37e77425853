"""The text of an INP file: its sections, and the harmless faults that EPANET would refuse."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

from ..text import BOM, read_text
from .toolkit import Project, open_project

Point = tuple[float, float]

_LINE = re.compile(r"[^\r\n]*(?:\r+\n|\r|\n)|[^\r\n]+")
TOKEN = re.compile(r'"[^"]*"|[^\s;]+')
_BLANKS = str.maketrans(dict.fromkeys(f"\0\x1a{BOM}\u00a0\u200b\u202f", " "))
# These say nothing of the hydraulics, and [REPORT] can name files to write.
_IGNORED = ("[COORD", "[VERTI", "[LABEL", "[BACKD", "[TAGS", "[REPORT", "[TITLE")
_FILE_OPTIONS = ("HYDR", "MAP", "VERI")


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
    def tokens(self) -> list[str]:
        return [normalize("NFC", token.strip('"')) for token in TOKEN.findall(self.data)]


@dataclass(frozen=True)
class Document:
    lines: tuple[Line, ...]
    codec: str

    @classmethod
    def read(cls, path: Path) -> Document:
        return cls.parse(*read_text(path))

    @classmethod
    def parse(cls, text: str, codec: str) -> Document:
        lines, section = [], ""
        for raw in _LINE.findall(text):
            data = raw.split(";")[0].translate(_BLANKS).rstrip()
            if data.lstrip().startswith("[") and not section.startswith("[END"):
                section = data.strip().upper()
            lines.append(Line(raw, data, section))
        return cls(tuple(lines), codec)

    def rows(self, section: str) -> Iterator[Line]:
        for line in self.lines:
            if line.section.startswith(section) and line.data and not line.is_heading:
                yield line

    def points(self, section: str) -> Iterator[tuple[str, Point]]:
        for line in self.rows(section):
            try:
                name, x, y = line.tokens[:3]
                point = float(x), float(y)
            except ValueError:
                continue
            if math.isfinite(point[0] + point[1]):
                yield name, point

    def open(self) -> AbstractContextManager[Project]:
        kept = [
            line.data
            for line in self.lines
            if line.section and not line.section.startswith(_IGNORED)
            if not (
                line.section.startswith("[OPTIONS")
                and line.data.lstrip().upper().startswith(_FILE_OPTIONS)
            )
        ]
        # An id of 31 single-byte characters could outgrow EPANET's limit in UTF-8.
        codec = "utf-8" if self.codec.startswith("utf") else self.codec
        return open_project(normalize("NFC", "\n".join(kept) + "\n"), codec)
