"""One price in a price list, and the length of pipe that it buys."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, TypeVar

from ...engine.messages import tr
from .catalog_cells import Basis, basis_in, read_measure, read_price
from .catalog_columns import cell_of
from .catalog_headers import Header
from .catalog_layout import Layout, Section
from .catalog_words import plain, run_in
from .values import NumberColumn, UnreadableError, as_text, is_blank

_Value = TypeVar("_Value")


class RowError(UnreadableError):
    def __init__(self, field: str, text: str, remedy: str) -> None:
        super().__init__(text, remedy)
        self.field = field


class PricedRow:
    """A row, as seen from one of its prices. `doubts` hold a field, a text and a remedy."""

    def __init__(self, layout: Layout, row: list[Any], price: Header, section: Section) -> None:
        self._layout, self._row, self._price, self._section = layout, row, price, section
        self._columns, self._units = layout.columns, layout.conventions.units
        self.doubts: list[tuple[str, str, str]] = []
        self.priced_length: float | None = None

    def _header(self, role: str) -> Header | None:
        return self._columns.one(role, self._price.grade)

    def _text(self, role: str) -> str:
        return as_text(cell_of(self._row, self._header(role))) or ""

    def _read(self, header: Header, read: Callable[[Any, NumberColumn], _Value]) -> _Value:
        try:
            return read(cell_of(self._row, header), self._columns.numbers(header))
        except UnreadableError as error:
            raise RowError(header.title, error.text, error.remedy) from None

    def _piece_length(self) -> float | None:
        """From the column of lengths."""
        header, text = self._header("length"), self._text("length")
        if header is None or is_blank(text):
            return None
        if re.search("[a-z'′]", plain(text)) and not plain(text).endswith("mm"):
            return run_in(plain(text))
        measure = self._read(header, read_measure)
        if measure is None or measure.number <= 0:
            return None
        # No pipe comes in pieces of 3 km, and many do in pieces of 3000 mm.
        usual = 1e-3 if measure.number >= 3000 else self._units.length
        return measure.number * (measure.scale or header.scale or usual)

    def _cost(self, run: float | None) -> float:
        """Per m. `run` is the length of a piece by the product's description."""
        title = self._price.title
        price, in_cell = self._read(self._price, read_price)
        typed = cell_of(self._row, self._price)
        is_grouped = isinstance(typed, str) and re.search(
            r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])", typed
        )
        if is_grouped and title != "cost" and not self._columns.numbers(self._price).shows_mark:
            text = tr("The point in the prices is taken as a decimal point.")
            self.doubts.append(
                (title, text, tr("Remove the thousands separator, or add a fourth decimal."))
            )
        cells = (as_text(cell_of(self._row, h)) or "" for h in self._columns.all("unit"))
        # A price unit of 100 and a unit of m are 100 m.
        unit = " ".join(sorted(filter(None, cells), key=lambda text: not text.isdigit()))
        in_title = basis_in(title)
        in_column = basis_in(unit, is_unit=True) if not is_blank(unit) else Basis()
        if unit.isdigit() and in_title.metres:
            in_title = Basis(int(unit) * in_title.metres)
        stated = (
            in_cell,
            in_title if in_title.metres else in_column,
            in_title,
            self._section.basis,
        )
        basis = next(filter(None, stated), Basis())
        if basis.unknown:
            text = tr('The unit "{unit}" is not understood.')
            text = text.format(unit=unit if basis is in_column else basis.unknown)
            raise RowError(title, text, tr("Give the price per unit length or per piece."))
        self.priced_length = basis.metres or self._length_priced(basis.is_piece, run)
        return price / self.priced_length

    def _length_priced(self, is_piece: bool, run: float | None) -> float:
        title, listed, given = (
            self._price.title,
            self._piece_length(),
            self._layout.defaults.piece_length,
        )
        if is_piece or given:
            if length := listed or run or given:
                return length
            text = tr("The price is for a piece, whose length is not given.")
            raise RowError(title, text, tr("Add a column of lengths, or set CATALOG_PIECE_LENGTH."))
        remedy = tr('Say which in the title of the column: "per m", "per ft" or "per piece".')
        if listed and title != "cost":
            text = tr("The list gives lengths, so each price is taken as that of a piece.")
            self.doubts.append((title, text, remedy))
            return listed
        if listed or run or self._text("length"):
            text = tr("The prices are taken per unit length, but may be those of a piece.")
            self.doubts.append((title, text, remedy))
        return self._units.length
