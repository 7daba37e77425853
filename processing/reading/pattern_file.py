"""The table of a demand pattern in a text file, which may be one column under a title."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from . import schema
from .pattern import ROLES
from .text_table import TextTable, read_text_table

_MARK = re.compile(r"[,;\t|]")
_TOP_ROWS = 50  # searched for the header


def read_pattern_file(path: Path, lines: Sequence[str]) -> TextTable | None:
    """QGIS cannot open a lone column, and would read 0,5 between commas as a factor of 0."""
    cells = [line.strip().strip('"') for line in lines]
    lone = {k: cell for k, cell in enumerate(cells[:_TOP_ROWS]) if cell and not _MARK.search(cell)}

    def column_under(at: int) -> TextTable:
        return TextTable(path.stem, [cells[at]], [[cell] for cell in cells[at + 1 :]], True, [])

    if table := read_text_table(path, ROLES, ()):
        return table
    if headers := [k for k, cell in lone.items() if schema.find(ROLES["factor"], [cell])]:
        return column_under(headers[-1])
    # Without a known header, the reader of the table asks for one.
    table = read_text_table(path, ROLES, (), fewest_known=1)
    return table or (column_under(0) if 0 in lone else None)
