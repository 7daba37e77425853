"""Which columns of a price list are read, and a word on those that are not."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ...engine.messages import listing, tr
from .catalog_cells import basis_in, digits_of, measure_in, read_measure
from .catalog_headers import Gauge, Header, headers_of
from .findings import Severity
from .values import NumberColumn, UnreadableError, as_text, decimal_marks, folded

Say = Callable[[Severity, str, str, str, str], None]  # with row, field, text and remedy
_WITH_TAX = re.compile(
    r"\b(?:ttc|(?:inc\w*|con|com|c|with|ink\w*|mit)\W+(?:vat|iva|gst|tax|mwst))\b"
)
_NUMERIC = ("diameter", "wall", "cost", "roughness", "length")


def cell_of(row: list[Any], header: Header | None) -> Any:
    return row[header.column] if header and header.column < len(row) else None


class Columns:
    """A diameter's role is the value of its gauge. A role has several columns, one per class."""

    def __init__(
        self, titles: list[Any], rows: list[list[Any]], chosen: Mapping[str, str], say: Say
    ) -> None:
        self._rows, self._say = rows, say
        self._numbers: dict[int, NumberColumn] = {}
        found = headers_of(titles, chosen)
        numeric = [header for role in _NUMERIC for header in found.get(role, [])]
        self._marks = decimal_marks(d for header in numeric for d in self._digits(header))
        picked = [h for headers in found.values() for h in headers if h.rank < 0]
        for name in chosen.values():
            if not any(folded(h.title).startswith(folded(name)) for h in picked):
                say(Severity.ERROR, "", name, tr("There is no such field."), tr("Check the field."))
        # Rank 3 is a title that is only a class: prices, unless there are others.
        found["cost"] = [h for h in found["cost"] if h.rank < 3] or found["cost"]
        found |= self._gauges(found.pop("diameter", []), found.get("label", []), chosen)
        # An "Item" that holds numbers counts the rows.
        found["label"] = [
            h
            for h in found.get("label", [])
            if h.rank < 2 or not all((as_text(cell_of(row, h)) or "0").isdigit() for row in rows)
        ]
        for header in found.pop("hydraulic", []):
            if any(self.values(header)):
                text = tr("The column may change the bore or the roughness, and is not used.")
                remedy = tr('Give the true values in columns titled "bore" and "roughness".')
                say(Severity.WARNING, "", header.title, text, remedy)
        doubtful = found.pop("extra", [])
        self._headers = {role: self._best(role, some) for role, some in found.items() if some}
        used = {h.column for headers in self._headers.values() for h in headers}
        if "cost" not in chosen:
            doubtful += [h for h in found["cost"] if h.column not in used and not self._is_twin(h)]
        for header in doubtful:
            text = tr("The column may change the cost, and is not used.")
            remedy = tr("Put the price that you pay in one column, and set CATALOG_COST_FIELD.")
            say(Severity.WARNING, "", header.title, text, remedy)
        if unused := [
            str(t)
            for k, t in enumerate(titles)
            if as_text(t) not in (None, "", "fid") and k not in used
        ]:
            text = tr("Columns that are not used: {fields}.").format(fields=listing(unused, 20))
            say(Severity.NOTE, "", "", text, "")

    def all(self, role: str) -> list[Header]:
        return self._headers.get(role, [])

    def one(self, role: str, grade: str = "") -> Header | None:
        headers = self.all(role)
        if len(headers) == 1 and not (grade and headers[0].grade):
            return headers[0]
        own = set(grade.split())
        fitting = (
            h
            for h in headers
            if set(h.grade.split()) <= own or (own and own <= set(h.grade.split()))
        )
        return next(fitting, None)

    def numbers(self, header: Header) -> NumberColumn:
        if header.column not in self._numbers:
            self._numbers[header.column] = NumberColumn([*self._digits(header)], self._marks)
        return self._numbers[header.column]

    def taken(self) -> dict[str, str]:
        names = {"plain": "diameter"}
        return {
            names.get(role, role): " + ".join(h.title for h in headers)
            for role, headers in self._headers.items()
        }

    def values(self, header: Header) -> list[float | None]:
        """In the column's own unit. Faults are left for the reading of the row."""
        values: list[float | None] = []
        for row in self._rows:
            try:
                measure = read_measure(cell_of(row, header), self.numbers(header))
            except UnreadableError:
                measure = None
            values.append(measure.number if measure else None)
        return values

    def _digits(self, header: Header) -> list[str]:
        return digits_of([cell_of(row, header) for row in self._rows])

    def _gauges(
        self, headers: list[Header], labels: list[Header], chosen: Mapping[str, str]
    ) -> dict[str, list[Header]]:
        found: dict[str, list[Header]] = {}
        for header in headers:
            if header.rank < 0 and folded(header.title).startswith(
                folded(chosen.get("outer", "?"))
            ):
                header = replace(header, gauge=Gauge.OUTER)
            elif header.rank < 0 and header.gauge is Gauge.PLAIN:
                header = replace(header, gauge=Gauge.INNER)
            elif (header.gauge is Gauge.PLAIN and "diameter" in chosen) or (
                header.rank >= 0
                and folded(header.title) == "id"
                and not self._holds_bores(header, headers, labels)
            ):
                continue
            found.setdefault(header.gauge.value, []).append(header)
        return found

    def _holds_bores(self, header: Header, headers: list[Header], labels: list[Header]) -> bool:
        """A bare "ID" may number the rows. Bores are a little under the size, in mm or inches."""
        own = self.values(header)
        numbers = [value for value in own if value]
        if not numbers or (
            len(numbers) > 1 and {b - a for a, b in zip(numbers, numbers[1:])} == {1}
        ):
            return False
        others = [self.values(other) for other in headers if other is not header]
        if not others and labels:
            described = (measure_in(str(cell_of(row, labels[0]))) for row in self._rows)
            others = [[size.number if size else None for size in described]]
        others = [sizes for sizes in others if any(sizes)]
        return not others or any(
            sum(0.55 < a * unit / b < 1.3 for a, b in zip(own, sizes) if a and b)
            > 0.7 * len(numbers)
            for sizes in others
            for unit in (1, 25.4, 1 / 25.4)
        )

    def _is_twin(self, price: Header) -> bool:
        """The price of a piece, beside that of a unit length."""
        return bool(basis_in(price.title)) and basis_in(price.title) != basis_in(
            self.all("cost")[0].title
        )

    def _best(self, role: str, headers: list[Header]) -> list[Header]:
        if role == "unit" or (role == "pressure_class" and headers[0].rank >= 0):
            best = headers
        elif headers[0].rank < 0 or role in ("label", "code", "material"):
            best = headers[:1]
        else:
            grades: dict[str, list[Header]] = {}
            for header in headers:
                grades.setdefault(header.grade, []).append(header)
            best = [self._single(role, alike) for alike in grades.values()]
        for header in best:
            if header.unknown_unit:
                text = tr('The unit "{unit}" is not understood.').format(unit=header.unknown_unit)
                remedy = tr("Convert the values, and remove the unit.")
                self._say(Severity.ERROR, "", header.title, text, remedy)
        return best

    def _single(self, role: str, headers: list[Header]) -> Header:
        def order(header: Header) -> tuple[bool, bool, int]:
            if role == "cost":
                basis = basis_in(header.title)
                is_piece = basis.is_piece or (basis.metres or 0) > 1
                return (
                    is_piece or bool(basis.unknown),
                    bool(_WITH_TAX.search(folded(header.title))),
                    header.rank,
                )
            # Of one size in mm and in inches, the mm are the exact ones.
            return header.rank > 0, (header.scale or 0) > 1e-3, header.rank

        tied = [header for header in headers if order(header) == min(map(order, headers))]
        if len(tied) > 1:
            text = tr("Several columns could be meant: {fields}.")
            text = text.format(fields=listing([header.title for header in tied]))
            field = "diameter" if role in (gauge.value for gauge in Gauge) else role
            self._say(
                Severity.ERROR, "", field, text, tr("Choose one under the advanced parameters.")
            )
        return tied[0]
