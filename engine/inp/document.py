"""The text of an INP file: its sections, and the model that EPANET's library is given."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from unicodedata import normalize

from ..errors import InputError
from ..messages import listing, tr
from ..text import BOM, guess_note, read_text
from .dialect import dialect_of
from .lines import Line, number, rows_in
from .mending import with_diameters, with_pump_curves
from .outflows import Leaks, Outflows, leaks_of
from .toolkit import Project, open_project
from .translation import translated

Point = tuple[float, float]

_LINE = re.compile(r"[^\r\n]*(?:\r+\n|\r|\n)|[^\r\n]+")
_BLANKS = str.maketrans(dict.fromkeys(f"\0\x1a{BOM}\u00a0\u200b\u202f", " "))
# These say nothing of the hydraulics, and [REPORT] can name files to write.
_IGNORED = ("[COORD", "[VERTI", "[LABEL", "[BACKD", "[TAGS", "[REPORT", "[TITLE")
_FILE_OPTIONS = ("HYDR", "MAP", "VERI")
_PROJECT_MARK = "<EPANET2>"  # opens the binary files of EPANET's own program


@dataclass(frozen=True)
class Runnable:
    """A model as the 2.2 library takes it, with what `Outflows` must add to it.

    `unsized` are the pipes of diameter 0, which run with a stand-in. `notes` are for the user.
    """

    text: str
    leaks: Leaks
    one_way_emitters: bool
    unsized: frozenset[str]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Document:
    lines: tuple[Line, ...]
    codec: str

    @classmethod
    def read(cls, path: Path, encoding: str | None = None) -> Document:
        text, codec = read_text(path, encoding)
        if _PROJECT_MARK in text[:20] or (path.suffix.lower() == ".net" and "\0" in text[:200]):
            message = tr(
                "{name} is an EPANET project, not an INP file. Open it in EPANET, choose File > "
                "Export > Network, and give the file that this writes."
            )
            raise InputError(message.format(name=path.name))
        return cls.parse(text, codec)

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
        return rows_in(self.lines, section)

    def points(self, section: str) -> Iterator[tuple[str, Point | None]]:
        """None for a row that holds no point. A comma is a decimal mark."""
        for line in self.rows(section):
            name, *rest = line.tokens
            x, y = (number([token.replace(",", ".") for token in rest], k) for k in (0, 1))
            yield name, None if x is None or y is None else (x, y)

    def encoding_notes(self) -> list[str]:
        """For a file read with no encoding given. A guess at titles and comments does no harm."""
        note = guess_note("\n".join(line.data for line in self._model()), self.codec, "ENCODING")
        return [note] if note else []

    def _model(self) -> list[Line]:
        return [
            line
            for line in self.lines
            if line.section and not line.section.startswith((*_IGNORED, "[END"))
            if not (
                line.section.startswith("[OPTIONS")
                and line.data.lstrip().upper().startswith(_FILE_OPTIONS)
            )
        ]

    @cached_property
    def runnable(self) -> Runnable:
        lines = with_pump_curves(self._model())
        dialect = dialect_of(lines)
        notes = list(dialect.notes)
        lines, unsized, stand_in = with_diameters(lines, dialect.is_metric)
        if unsized:
            note = tr("These pipes have a diameter of 0, and EPANET ran them with {size}: {ids}.")
            size = f"{stand_in:g} {'mm' if dialect.is_metric else 'in'}"
            notes.append(note.format(size=size, ids=listing(unsized)))
        if dialect.is_23:
            lines, changes = translated(lines, dialect)
            notes += changes
        return Runnable(
            normalize("NFC", "".join(f"{line.data}\n" for line in lines)),
            leaks_of(self.rows("[LEAKAGE")),
            not dialect.backflow and any(self.rows("[EMITTERS")),
            frozenset(unsized),
            tuple(notes),
        )

    @contextmanager
    def open(self, recorded: bool = False) -> Iterator[Project]:
        """The model, of any EPANET version. Read its numbers in `Project.units`, not the file's.

        Solve it with `Project.run`, which keeps leakage true, and show `runnable.notes`. A
        `recorded` model can save its steps to `Project.record`.
        """
        model = self.runnable
        # An id of 31 single-byte characters could outgrow EPANET's limit in UTF-8.
        fits = model.text.encode(self.codec, "replace").decode(self.codec) == model.text
        codec = self.codec if fits and not self.codec.startswith("utf") else "utf-8"
        with open_project(model.text, codec, recorded) as project:
            if model.leaks or model.one_way_emitters:
                project.outflows = Outflows(project, model.leaks, not model.one_way_emitters)
            yield project
