"""The cells of a price list, from a layer or from a text file of any make."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ...engine.text import BOM, read_text
from .. import compat
from .catalog_headers import headers_of
from .values import as_text

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".tab")
_LONGEST_LINE = 10_000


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

    @classmethod
    def of_layer(cls, source: Any) -> Sheet:
        rows = [[*map(compat.plain, f.attributes())] for f in compat.all_features(source)]
        return cls(source.sourceName(), [source.fields().names(), *rows], 0)

    @classmethod
    def of_file(cls, path: Path, chosen: Mapping[str, str]) -> Sheet:
        """The delimiter is the one that reveals a header."""
        text = read_text(path)[0].lstrip(BOM).replace("\0", "").rstrip("\x1a")
        text = io.StringIO(text, newline=None).read()
        sheets = [cls(path.name, _cells(text, mark)) for mark in ";\t,|"]
        fitting = [sheet for sheet in sheets if sheet.table(chosen)]
        return fitting[0] if fitting else max(sheets, key=lambda sheet: sum(map(len, sheet.rows)))

    def table(self, chosen: Mapping[str, str]) -> tuple[list[Any], dict[int, list[Any]]] | None:
        """The header, and the rows below it by number. A row of units joins the header."""
        for at, header in enumerate(self.rows):
            if {"diameter", "cost"} <= headers_of(header, chosen).keys():
                below = enumerate(self.rows[at + 1 :], self.first_number + at + 1)
                body = {n: row for n, row in below if any(map(as_text, row)) and row != header}
                first = [as_text(cell) or "" for cell in next(iter(body.values()), [])]
                if sum(map(bool, first)) > 1 and not any(map(str.isdigit, "".join(first))):
                    del body[min(body)]
                    titled = zip_longest(header, first)
                    header = [f"{title} ({unit})" if unit else title for title, unit in titled]
                return header, body
        return None
