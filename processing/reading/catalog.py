"""A price list as suppliers send it: any delimiter, title, headings, units and currency."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ...engine.messages import listing, tr
from ...engine.model import capacity
from ...engine.model.catalog import Catalog, Size
from ..figures import short
from . import plausibility
from .catalog_cells import currency_of, is_on_request
from .catalog_columns import Columns, cell_of
from .catalog_headers import CURRENCY, headers_of
from .catalog_layout import Defaults, Layout, Section
from .catalog_prices import RowError
from .catalog_row import Offer
from .catalog_sections import Rows, row_label
from .conventions import Conventions
from .findings import Finding, Severity
from .sheet import Sheet
from .table import described_fields
from .values import as_text

_LIKELY_BAR = 25
_MOST_LOGGED = 60


class CatalogReader:
    """`labels` name the row of each size, for messages."""

    def __init__(
        self,
        sheet: Sheet,
        conventions: Conventions,
        chosen: Mapping[str, str],
        findings: list[Finding],
        defaults: Defaults,
    ) -> None:
        self._sheet, self._conventions, self._findings = sheet, conventions, findings
        self.name = sheet.name
        self.labels: list[str] = []
        self.taken: dict[str, str] = {}
        self.catalog: Catalog = ()
        self.is_readable, self.currency = False, ""
        self._offers: list[tuple[int, Size, Offer]] = []
        if sheet.encoding_note:
            self._add(Severity.NOTE, "", "", sheet.encoding_note, "")
        if (table := sheet.table(chosen)) is None:
            self._missing_columns(chosen)
            return
        header, self._body = table
        self._columns = Columns(header, list(self._body.values()), chosen, self._add)
        self._layout = Layout(self._columns, conventions, defaults)
        self.taken = self._columns.taken()
        prices = (cell_of(row, h) for row in self._body.values() for h in self._columns.all("cost"))
        self._is_unpriced = all(is_on_request(cell) for cell in prices if as_text(cell))
        rows = Rows(header, self._body, self._columns, self._add)
        for number, row, section in rows.products(sheet.title(chosen)):
            self._read_row(number, row, section)
        self.is_readable = bool(self._offers) or not any(
            f.severity is Severity.ERROR and f.layer == sheet.name for f in findings
        )
        ordered = sorted(
            self._offers, key=lambda o: (o[1].diameter, o[1].cost, o[1].series, o[1].label)
        )
        self.labels = [row_label(number) for number, _, _ in ordered]
        self.catalog = tuple(size for _, size, _ in ordered)
        self._announce_doubts()
        self._check()

    def fields_taken(self) -> str:
        return described_fields(self.name, self.taken)

    def as_understood(self) -> list[str]:
        """A line for each product. Of a long list, the first and the last."""
        offers, half = self._offers, _MOST_LOGGED // 2
        if len(offers) <= _MOST_LOGGED:
            return [self._understood(*offer) for offer in offers]
        lines = [self._understood(*offer) for offer in offers[:half] + offers[-half:]]
        lines.insert(half, tr("And {count} more like that.").format(count=len(offers) - 2 * half))
        return lines

    def _understood(self, number: int, size: Size, offer: Offer) -> str:
        units = self._conventions.units
        bore = tr("assumed bore {bore}") if size.is_bore_assumed else tr("bore {bore}")
        parts = [
            bore.format(bore=f"{short(size.diameter / units.diameter)} {units.diameter_label}"),
            f"{short(size.cost * units.length, 8)}/{units.length_label}",
        ]
        if offer.priced_length not in (None, units.length):
            length = f"{short((offer.priced_length or 0) / units.length, 6)} {units.length_label}"
            parts.append(tr("from the price of {length}").format(length=length))
        if size.pressure_class:
            rating = f"{short(size.pressure_class / units.pressure, 4)} {units.pressure_label}"
            parts.append(tr("rated {pressure}").format(pressure=rating))
        if size.roughness is not None:
            roughness = size.roughness / units.roughness(self._conventions.headloss)
            parts.append(tr("roughness {value:g}").format(value=roughness))
        text = tr("Catalog row {number}, {product}: {facts}.")
        return text.format(number=number, product=size.label, facts=", ".join(parts))

    def _add(self, severity: Severity, row: str, role: str, text: str, remedy: str) -> None:
        field = self.taken.get(role, role)
        self._findings.append(Finding(severity, self._sheet.name, row, field, text, remedy))

    def _say(self, refuse: bool, row: str, role: str, text: str, remedy: str) -> None:
        self._add(Severity.ERROR if refuse else Severity.WARNING, row, role, text, remedy)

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

    def _read_row(self, number: int, row: list[Any], section: Section) -> None:
        label, prices = row_label(number), self._columns.all("cost")
        filled = [price for price in prices if as_text(cell_of(row, price))]
        if not filled:
            text = tr("The value is missing.")
            self._say(len(prices) == 1, label, "cost", text, tr("Enter it, or delete the row."))
        for price in filled:
            if is_on_request(cell := cell_of(row, price)):
                # In a table of sizes by classes, a dash is a class that is not made.
                if len(prices) == 1 or re.search(r"\w\w|\w\W\w", str(cell)):
                    text = tr('The price is "{value}", so the size is left out.').format(value=cell)
                    remedy = tr("Enter a price to offer it.")
                    self._say(self._is_unpriced, label, price.title, text, remedy)
                continue
            try:
                offer = Offer(self._layout, row, price, section)
                if size := offer.size():
                    self._offers.append((number, size, offer))
            except RowError as error:
                self._say(True, label, error.field, error.text, error.remedy)
        if len(self._offers) > capacity.MAX_CATALOG_ROWS:
            what = tr('Rows in "{name}"').format(name=self.name)
            capacity.require_catalog_within_limit(what, len(self._offers))

    def _announce_doubts(self) -> None:
        offers = [offer for _, _, offer in self._offers]
        for doubt in dict.fromkeys(doubt for offer in offers for doubt in offer.doubts):
            self._say(False, "", *doubt)
        if assumed := [size.label for size in self.catalog if size.is_bore_assumed]:
            text = tr("A nominal or outer diameter is taken as the inner one.")
            if any(offer.has_wall for _, size, offer in self._offers if size.is_bore_assumed):
                text = tr("The bore is estimated from a nominal size.")
            remedy = tr(
                "Add a column of inner diameters, or set CATALOG_SDR or CATALOG_WALL where "
                "the list gives no wall."
            )
            self._say(False, "", "diameter", f"{text} ({listing(assumed)})", remedy)
        if self._layout.defaults.wall and offers and not any(o.uses_default_wall for o in offers):
            text = tr("CATALOG_SDR and CATALOG_WALL are not used: each row has a bore or a wall.")
            self._say(
                False, "", "", text, tr("If the diameters are outer, set CATALOG_OUTER_FIELD.")
            )
        named = [s.class_name for s in self.catalog if s.class_name and s.pressure_class is None]
        if named:
            text = tr(
                "These classes are kept as names, and their pressure is not checked: {names}."
            )
            remedy = tr("To check it, add a column PN.")
            self._add(
                Severity.NOTE, "", "", text.format(names=listing([*dict.fromkeys(named)])), remedy
            )
        prices = self._columns.all("cost") + self._columns.all("currency")
        cells = [cell_of(self._body[number], h) for number, _, _ in self._offers for h in prices]
        signs = {currency_of(cell) for cell in cells if not is_on_request(cell)} - {""}
        headed = (re.search(rf"(?i)\b[a-z]{{1,3}}\$|{CURRENCY}", h.title) for h in prices)
        stated = signs or {currency_of(sign[0].upper()) or sign[0] for sign in headed if sign}
        self.currency = min(stated) if len(stated) == 1 else ""
        if len(signs) > 1:
            text = tr("The prices are in several currencies, which are not converted: {names}.")
            self._say(
                False, "", "cost", text.format(names=listing(sorted(signs))), tr("Check the price.")
            )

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
        last: dict[tuple[str, str, str], Size] = {}
        for label, size in zip(self.labels, catalog):
            if doubt := plausibility.roughness_doubt(
                size.roughness or 0.0, self._conventions, units
            ):
                self._say(doubt[0], label, "roughness", doubt[1], plausibility.roughness_remedy())
            smaller = last.get((size.series, size.material, size.class_name))
            if (smaller and size.cost < smaller.cost) or size.cost == 0:
                self._say(
                    False,
                    label,
                    "cost",
                    tr("It is free, or cheaper than a smaller size."),
                    tr("Check the price."),
                )
            last[size.series, size.material, size.class_name] = size
        ratings = [size.pressure_class for size in catalog if size.pressure_class]
        if ratings and max(ratings) <= _LIKELY_BAR * units.pressure:
            text = tr("The classes look like bar, but are read as {unit}.").format(
                unit=units.pressure_label
            )
            self._say(
                False, "", "pressure_class", text, tr('Put "(bar)" in the header, or write PN10.')
            )
