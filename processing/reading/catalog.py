"""A price list as people save it: any delimiter, encoding, title, units and currency."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ...engine.messages import listing, tr
from ...engine.model.catalog import Catalog, Size
from . import plausibility
from .catalog_headers import ROLES, Header, headers_of
from .conventions import Conventions
from .findings import Finding, Severity
from .sheet import Sheet
from .table import described_fields
from .values import NumberColumn, UnreadableError, as_text, decimal_marks

_TOTAL = re.compile(r"(sub|grand )?(totals?|totales|sum|suma)\W*", re.IGNORECASE)
_CURRENCY = re.compile(r"(?:[A-Z]{0,3}\$|[€£¥₹₡₲₱]|S/\.?|Bs\.?|\b[A-Z]{3}\b)")
_NOMINAL_PRESSURE = re.compile(r"^PN[\s-]*", re.IGNORECASE)
_LIKELY_BAR = 25


class CatalogReader:
    """`labels` name the row of each size, for messages."""

    def __init__(
        self,
        sheet: Sheet,
        conventions: Conventions,
        chosen: Mapping[str, str],
        findings: list[Finding],
    ) -> None:
        self._sheet, self._conventions, self._findings = sheet, conventions, findings
        self.name = sheet.name
        self.labels: list[str] = []
        self.taken: dict[str, str] = {}
        self.catalog: Catalog = ()
        self.is_readable = False
        if (table := sheet.table(chosen)) is None:
            self._missing_columns(chosen)
            return
        header, self._body = table
        self._headers = self._unambiguous(headers_of(header, chosen), chosen)
        self.taken = {role: found.title for role, found in self._headers.items()}
        self._width = max(k for k, cell in enumerate(header) if as_text(cell)) + 1
        self.catalog = tuple(self._sizes())
        self._check()

    def fields_taken(self) -> str:
        return described_fields(self.name, self.taken)

    def _say(self, refuse: bool, row: str, role: str, text: str, remedy: str) -> None:
        severity = Severity.ERROR if refuse else Severity.WARNING
        field = self.taken.get(role, role)
        self._findings.append(Finding(severity, self._sheet.name, row, field, text, remedy))

    def _missing_columns(self, chosen: Mapping[str, str]) -> None:
        rows = self._sheet.rows
        best = max(rows, key=lambda row: len(headers_of(row, chosen)), default=[])
        titles = [text for text in map(as_text, best) if text]
        if not any(as_text(cell) for row in rows for cell in row):
            remedy = tr("Add a row for each size, with its diameter and cost.")
            self._say(True, "", "diameter", tr("The catalog is empty."), remedy)
            return
        for role in {"diameter", "cost"} - headers_of(best, chosen).keys():
            remedy = tr("Add the field, or choose it under the advanced parameters.")
            has = tr("The layer has: {fields}.").format(fields=listing(titles, 20))
            self._say(
                True, "", chosen.get(role, role), tr("The field is missing."), f"{remedy} {has}"
            )

    def _unambiguous(
        self, found: dict[str, list[Header]], chosen: Mapping[str, str]
    ) -> dict[str, Header]:
        for role in chosen.keys() - found.keys():
            self._say(True, "", chosen[role], tr("There is no such field."), tr("Check the field."))
        for role, headers in found.items():
            header = headers[0]
            if len(headers) > 1 and role != "label":
                text = tr("Several columns could be meant: {fields}.")
                text = text.format(fields=listing([h.title for h in headers]))
                self._say(True, "", role, text, tr("Choose one under the advanced parameters."))
            elif header.unknown_unit:
                text = tr('The unit "{unit}" is not understood.').format(unit=header.unknown_unit)
                self._say(
                    True, "", header.title, text, tr("Convert the values, and remove the unit.")
                )
            elif header.is_nominal:
                text = tr("A nominal or outer diameter is taken as the inner one.")
                self._say(False, "", header.title, text, tr("Add a column of inner diameters."))
        return {role: headers[0] for role, headers in found.items()}

    def _cells(self, role: str) -> list[Any]:
        column = self._headers[role].column if role in self._headers else None
        cells = [
            row[column] if column is not None and column < len(row) else None
            for row in self._body.values()
        ]
        if role == "cost":
            return [
                _CURRENCY.sub("", cell).strip() if isinstance(cell, str) else cell for cell in cells
            ]
        return cells

    def _numbers(self, role: str, usual_scale: float, skipped: set[int]) -> list[float | None]:
        cells = self._cells(role)
        marks = decimal_marks(
            self._cells("diameter") + self._cells("cost") + self._cells("roughness")
        )
        scale = (self._headers[role].scale if role in self._headers else None) or usual_scale
        rated = [
            role == "pressure_class" and isinstance(c, str) and bool(_NOMINAL_PRESSURE.match(c))
            for c in cells
        ]
        cells = [
            _NOMINAL_PRESSURE.sub("", cell) if is_pn else cell for cell, is_pn in zip(cells, rated)
        ]
        column, numbers = NumberColumn(cells, marks), []
        for number, cell, is_pn in zip(self._body, cells, rated):
            try:
                value = None if number in skipped else column.read(cell)
            except UnreadableError as error:
                self._say(True, self._label(number), role, error.text, error.remedy)
                skipped.add(number)
                value = None
            numbers.append(
                value and value * (ROLES["pressure_class"].units["bar"] if is_pn else scale)
            )
        return numbers

    @staticmethod
    def _label(number: int) -> str:
        return tr("in row {number}").format(number=number)

    def _remarks(self) -> set[int]:
        """The rows that are no sizes: totals, footnotes, and rows that spill past the header."""
        skipped = set()
        for (number, row), diameter, cost in zip(
            self._body.items(), self._cells("diameter"), self._cells("cost")
        ):
            label, words = self._label(number), as_text(diameter) or ""
            if any(_TOTAL.fullmatch(as_text(cell) or "") for cell in row):
                self._say(
                    False, label, "", tr("The row is a total, and is left out."), tr("Delete it.")
                )
                skipped.add(number)
            elif not as_text(cost) and not re.fullmatch(r"[\d.,\s]+", words):
                text = tr("The row has no diameter and no cost, and is left out.")
                self._say(False, label, "", text, tr("Delete it."))
                skipped.add(number)
            elif any(map(as_text, row[self._width :])):
                text = tr("The row has more cells than the header.")
                self._say(
                    True,
                    label,
                    "",
                    text,
                    tr("With decimal commas, separate columns by semicolons."),
                )
                skipped.add(number)
        return skipped

    def _sizes(self) -> list[Size]:
        units, skipped = self._conventions.units, self._remarks()
        darcy = units.roughness(self._conventions.headloss)
        columns = zip(
            self._body,
            self._numbers("diameter", units.diameter, skipped),
            self._numbers("cost", 1 / units.length, skipped),
            self._numbers("roughness", darcy, skipped),
            self._numbers("pressure_class", units.pressure, skipped),
            map(as_text, self._cells("label")),
            map(as_text, self._cells("series")),
        )
        sizes = {}
        for number, diameter, cost, roughness, rating, label, series in columns:
            # A size of 0 for nothing means "not built", which the parallel action always offers.
            if number in skipped or (diameter == 0 and cost == 0):
                continue
            if diameter is None or cost is None:
                role = "diameter" if diameter is None else "cost"
                self._say(
                    True,
                    self._label(number),
                    role,
                    tr("The value is missing."),
                    tr("Enter it, or delete the row."),
                )
                continue
            label = label or f"{diameter / units.diameter:.6g} {units.diameter_label}"
            sizes[number] = Size(diameter, cost, label, roughness, series or "", rating)
        self.is_readable = bool(sizes) or not any(
            f.severity is Severity.ERROR and f.layer == self._sheet.name for f in self._findings
        )
        ordered = sorted(
            sizes, key=lambda n: (sizes[n].diameter, sizes[n].cost, sizes[n].series, sizes[n].label)
        )
        self.labels = [self._label(number) for number in ordered]
        return [sizes[number] for number in ordered]

    def _check(self) -> None:
        units, catalog = self._conventions.units, self.catalog
        for k, refuse, text in plausibility.diameter_doubts(
            [size.diameter for size in catalog], units
        ):
            self._say(
                refuse,
                "" if k is None else self.labels[k],
                "diameter",
                text,
                plausibility.diameter_remedy(),
            )
        last: dict[tuple[str, float | None], Size] = {}
        for label, size in zip(self.labels, catalog):
            if doubt := plausibility.roughness_doubt(
                size.roughness or 0.0, self._conventions, units
            ):
                self._say(doubt[0], label, "roughness", doubt[1], plausibility.roughness_remedy())
            smaller = last.get((size.series, size.pressure_class))
            if (smaller and size.cost < smaller.cost) or size.cost == 0:
                self._say(
                    False,
                    label,
                    "cost",
                    tr("It is free, or cheaper than a smaller size."),
                    tr("Check the price."),
                )
            last[size.series, size.pressure_class] = size
        ratings = [size.pressure_class for size in catalog if size.pressure_class]
        if ratings and max(ratings) <= _LIKELY_BAR * units.pressure:
            text = tr("The classes look like bar, but are read as {unit}.").format(
                unit=units.pressure_label
            )
            self._say(
                False, "", "pressure_class", text, tr('Put "(bar)" in the header, or write PN10.')
            )
