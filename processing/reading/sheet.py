"""The cells of a price list, from a layer or from a text file of any make."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model import capacity
from ...engine.model.magnitudes import too_long
from ...engine.text import BOM, guess_note, read_text
from .. import compat
from .catalog_cells import measure_in
from .catalog_columns import cell_of
from .catalog_headers import headers_of
from .catalog_words import facts_in
from .findings import Finding, Severity
from .values import as_text

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".tab")
_MARKS = ";\t,|"
_LONGEST_LINE = 10_000
_SPARE_ROWS = 100  # for titles, headers and footnotes
_MOST_LINES = 20 * capacity.MAX_CATALOG_ROWS  # with the empty ones between the rows


def _require_few_rows(name: str, rows: int) -> None:
    """Before the cells are parsed. The sizes among them are counted exactly later."""
    if rows > capacity.MAX_CATALOG_ROWS + _SPARE_ROWS:
        capacity.require_catalog_within_limit(tr('Rows in "{name}"').format(name=name), rows)


def _cells(text: str, mark: str) -> list[list[str]]:
    try:
        return list(
            csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)
        )
    except csv.Error:
        # Line by line, a stray quote cannot swallow the rows after it.
        lines = ([line[:_LONGEST_LINE]] for line in text.split("\n"))
        return [next(csv.reader(line, delimiter=mark, skipinitialspace=True), []) for line in lines]


@dataclass(frozen=True)
class Sheet:
    """Cells as they stand, the header somewhere among them. Rows count from `first_number`."""

    name: str
    rows: list[list[Any]]
    first_number: int = 1
    encoding_note: str | None = None

    def __post_init__(self) -> None:
        for number, row in enumerate(self.rows, self.first_number):
            if any(isinstance(cell, str) and len(cell) > capacity.MAX_TEXT_LENGTH for cell in row):
                where = self.name, tr("in row {number}").format(number=number), ""
                fault = too_long(capacity.MAX_TEXT_LENGTH)
                raise InputError(str(Finding(Severity.ERROR, *where, *fault)))

    @classmethod
    def of_layer(cls, source: Any) -> Sheet:
        _require_few_rows(source.sourceName(), source.featureCount())
        features = compat.all_features(source, capacity.MAX_CATALOG_ROWS + _SPARE_ROWS + 1)
        _require_few_rows(source.sourceName(), len(features))
        rows = [[*map(compat.plain, feature.attributes())] for feature in features]
        return cls(source.sourceName(), [source.fields().names(), *rows], 0)

    @classmethod
    def of_file(cls, path: Path, chosen: Mapping[str, str], encoding: str | None = None) -> Sheet:
        """The delimiter is the one that reveals a header."""
        text, codec = read_text(path, encoding)
        note = None if encoding else guess_note(text, codec, "CATALOG_ENCODING")
        text = text.lstrip(BOM).replace("\0", "").rstrip("\x1a")
        text = io.StringIO(text, newline=None).read()
        # Spreadsheets save rows and columns that were formatted and hold nothing.
        text = text.rstrip(_MARKS + " \n")
        lines = [line.rstrip(_MARKS + " ") for line in text.split("\n")]
        _require_few_rows(path.name, sum(map(bool, lines)))
        if len(lines) > _MOST_LINES:
            _require_few_rows(path.name, len(lines))
        capacity.require_at_most(
            tr('Columns in "{name}"').format(name=path.name),
            1 + max(line.count(mark) for line in set(lines) for mark in _MARKS),
            capacity.MAX_CATALOG_COLUMNS,
            tr("Keep only the columns that describe the sizes."),
        )
        sheets = [cls(path.name, _cells(text, mark), 1, note) for mark in _MARKS]
        fitting = [sheet for sheet in sheets if sheet.table(chosen)]
        return fitting[0] if fitting else max(sheets, key=lambda sheet: sum(map(len, sheet.rows)))

    def table(self, chosen: Mapping[str, str]) -> tuple[list[Any], dict[int, list[Any]]] | None:
        """The header, and the rows below it by number. A row of units joins the header."""
        if (found := self._header(chosen)) is None:
            return None
        start, end, header = found
        below = enumerate(self.rows[end:], self.first_number + end)
        repeats = self.rows[start:end]
        body = {n: row for n, row in below if any(map(as_text, row)) and row not in repeats}
        first = [as_text(cell) or "" for cell in next(iter(body.values()), [])]
        if _is_units(first):
            units = body[min(body)]
            body = {n: row for n, row in body.items() if row != units}
            titled = zip_longest(header, first)
            header = [f"{title} ({unit})" if unit else title for title, unit in titled]
        return header, body

    def title(self, chosen: Mapping[str, str]) -> list[list[Any]]:
        """The rows above the header."""
        found = self._header(chosen)
        return self.rows[: found[0]] if found else []

    def _header(self, chosen: Mapping[str, str]) -> tuple[int, int, list[Any]] | None:
        """Where it starts and ends, and its titles. Sizes may stand in the descriptions only."""
        described = None
        for at, row in enumerate(self.rows):
            if sum(cell not in (None, "") for cell in row) < 2:
                continue
            joined = _joined(row, self.rows[at + 1]) if at + 1 < len(self.rows) else None
            for end, header in ((at + 2, joined), (at + 1, row)):
                found = headers_of(header, chosen) if header else {}
                if header and {"diameter", "cost"} <= found.keys() and not _has_numbers(header):
                    return at, end, header
                if header and not described and {"label", "cost"} <= found.keys():
                    names = (
                        cell_of(below, found["label"][0]) for below in self.rows[end : end + 20]
                    )
                    if any(measure_in(name) for name in names if isinstance(name, str)):
                        described = at, end, header
        return described


def _has_numbers(row: list[Any]) -> bool:
    return (
        sum(bool(re.fullmatch(r"\W*\d[\d.,\s]*\W*", as_text(cell) or "")) for cell in row)
        > len(row) / 2
    )


def _is_units(texts: list[str]) -> bool:
    """Such as mm, €/100 m and kg/m."""
    bare = re.sub(r"/\s*\d+|cm[2²]", "", "".join(texts))
    return sum(map(bool, texts)) > 1 and not any(map(str.isdigit, bare))


def _joined(upper: list[Any], lower: list[Any]) -> list[str] | None:
    """A header of two rows, one of which names the classes. A merged cell spans to the right."""
    rows = [[as_text(cell) or "" for cell in row] for row in (upper, lower)]
    if sum(map(bool, rows[1])) < 2 or any(re.fullmatch(r"\W*\d[\d.,\s]*\W*", t) for t in rows[1]):
        return None
    if not any(sum(bool(facts_in(text).grade) for text in row) > 1 for row in rows):
        return None
    titles, spanning = [], ""
    for above, below in zip_longest(*rows, fillvalue=""):
        spanning = above or spanning
        titles.append(f"{below} {spanning}".strip() if below else above)
    return titles
