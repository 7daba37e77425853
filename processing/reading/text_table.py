"""A table of nodes or links in a text file of any make."""

from __future__ import annotations

import csv
import io
from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer, QgsWkbTypes

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model import capacity
from ...engine.text import BOM, read_text
from .. import compat
from . import names, schema
from .table import require_layer_within_limit

_MARKS = ",;\t|"
_TOP_ROWS, _TOP_CHARACTERS = 50, 50_000  # searched for the header
_LONGEST_TITLE = 80


@dataclass(frozen=True)
class TextTable:
    """`is_plain` if it is UTF-8, with a header of one row. `overlong` rows outrun the header."""

    name: str
    header: list[str]
    rows: list[list[str]]
    is_plain: bool
    overlong: list[int]

    def layer(self) -> QgsVectorLayer:
        """With fields of text, and the geometry of a WKT column."""
        column = next((k for k, title in enumerate(self.header) if title.lower() == "wkt"), None)
        shapes = [QgsGeometry.fromWkt("" if column is None else row[column]) for row in self.rows]
        kinds = [shape.wkbType() for shape in shapes if not shape.isNull()]
        kind = next(filter(QgsWkbTypes.isMultiType, kinds), kinds[0] if kinds else compat.WKB_NONE)
        made = QgsVectorLayer(QgsWkbTypes.displayString(kind), self.name, "memory")
        made.setCrs(type(made.crs())())
        made.dataProvider().addAttributes([compat.new_field(title, str) for title in self.header])
        features = [QgsFeature() for _ in self.rows]
        for feature, row, shape in zip(features, self.rows, shapes):
            feature.setAttributes([cell or None for cell in row])
            feature.setGeometry(shape)
        if not made.dataProvider().addFeatures(features)[0]:
            text = tr('Layer "{name}": the WKT column mixes kinds of geometry. Keep one kind.')
            raise InputError(text.format(name=self.name))
        made.updateFields()
        return made


def read_text_table(
    path: Path, roles: schema.Roles, chosen: Collection[str], fewest_known: int = 2
) -> TextTable | None:
    """None if no row looks like a header. The delimiter is the one that reveals the best."""
    text, codec = read_text(path)
    text = io.StringIO(text.lstrip(BOM).replace("\0", "").rstrip("\x1a"), newline=None).read()
    known, wanted = " ".join(roles.values()), {name.casefold() for name in chosen}
    best, at, mark = 0, 0, ""
    for candidate in _MARKS:
        top = csv.reader(io.StringIO(text[:_TOP_CHARACTERS]), delimiter=candidate)
        for number, row in enumerate(islice(top, _TOP_ROWS)):
            titles = {cell.strip() for cell in row if len(cell) < _LONGEST_TITLE}
            found = {match.field for match in names.matches(known, titles, names.ANY_UNIT)}
            score = len(found | {title for title in titles if title.casefold() in wanted})
            if score > max(best, fewest_known - 1):
                best, at, mark = score, number, candidate
    if not best:
        return None
    lines = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        cells = ([cell.strip() for cell in row] for row in islice(lines, at, None))
        header = next(cells)
        filled = ((lines.line_num, row) for row in cells if any(row) and row != header)
        body = dict(islice(filled, capacity.MAX_NODES + 1))
    except csv.Error:
        if not at and codec == "utf-8":
            return None
        problem = tr('Layer "{name}": line {number} cannot be read. Check its quotation marks.')
        raise InputError(problem.format(name=path.stem, number=lines.line_num)) from None
    require_layer_within_limit(path.stem, len(body))
    what = tr('Columns in "{name}"').format(name=path.name)
    remedy = tr("Keep only the columns that describe the network.")
    capacity.require_at_most(what, len(header), capacity.MAX_CATALOG_COLUMNS, remedy)
    has_units = _is_row_of_units(next(iter(body.values()), []))
    if has_units:
        units = (unit.strip("()[]-") for unit in body.pop(min(body)))
        pairs = islice(zip_longest(header, units), len(header))
        header = [f"{title} ({unit})" if unit else title for title, unit in pairs]
    width = len(header)
    return TextTable(
        path.stem,
        _distinct(header),
        [(row + [""] * width)[:width] for row in body.values()],
        codec == "utf-8" and not has_units and not at,
        [number for number, row in body.items() if any(row[width:])],
    )


def _is_row_of_units(row: list[str]) -> bool:
    """Letters such as "M" and "N" alone are rather ids."""
    units = [unit for unit in map(names.compact, row) if unit]
    if not row or not all(unit in names.ANY_UNIT for unit in units):
        return False
    return not row[0].isalpha() or bool(set(units[1:]) - set("cmnw"))


def _distinct(header: list[str]) -> list[str]:
    titles: dict[str, str] = {}
    for number, title in enumerate(header, 1):
        while not title or title.casefold() in titles:
            title = f"{title or 'field'}_{number}"
        titles[title.casefold()] = title
    return list(titles.values())
