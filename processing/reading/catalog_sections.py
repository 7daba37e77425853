"""Which rows of a price list are pipes, and what the headings above them say."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ...engine.messages import tr
from .catalog_cells import Basis, basis_in, measure_in, read_measure
from .catalog_columns import Columns, Say, cell_of
from .catalog_headers import Gauge
from .catalog_layout import Section
from .catalog_words import PER, PRICE_WORDS, Facts, facts_in, is_fitting, plain
from .findings import Severity
from .values import UnreadableError, as_text

_TOTAL = re.compile(r"(sub|grand )?(totals?|totales|sum|suma|summe|gesamt)\W*", re.IGNORECASE)
_PRICED_PER = re.compile(rf"\b(?:{PRICE_WORDS}|rates?)\b.*?({PER}.*)")
_ADJUSTMENT = re.compile(r"discount|descuento|desconto|remise|rabatt|surcharge|zuschlag|recargo")


def row_label(number: int) -> str:
    return tr("in row {number}").format(number=number)


def _words(row: list[Any]) -> str:
    return " ".join(filter(None, map(as_text, row)))


def _below(heading: str, above: Section) -> Section:
    """A heading's class replaces the last one. The material and the price's basis carry on."""
    per = _PRICED_PER.search(plain(heading))
    basis = basis_in(per[1]) if per else Basis()
    facts = facts_in(heading) | Facts(material=above.facts.material)
    return Section(heading, facts, basis if basis and not basis.unknown else above.basis)


class Rows:
    """`body` holds the rows below the header, by their numbers."""

    def __init__(
        self, header: list[Any], body: Mapping[int, list[Any]], columns: Columns, say: Say
    ) -> None:
        self._body, self._columns, self._say = body, columns, say
        self._width = max(k for k, cell in enumerate(header) if as_text(cell)) + 1

    def _is_remark(self, row: list[Any]) -> bool:
        """A row with neither a price nor a size."""
        columns = self._columns
        prices = [as_text(cell_of(row, header)) for header in columns.all("cost")]
        if any(prices) and (sum(bool(as_text(c)) for c in row) > 1 or _words(row)[0].isdigit()):
            return False
        headers = [header for gauge in Gauge for header in columns.all(gauge.value)]
        for header in headers:
            try:
                if read_measure(cell_of(row, header), columns.numbers(header)):
                    return False
            except UnreadableError:
                if re.fullmatch(r"[\d.,\s]+", str(cell_of(row, header))):
                    return False
        return bool(headers) or not measure_in(_words(row))

    def products(self, title: list[list[Any]]) -> Iterator[tuple[int, list[Any], Section]]:
        """The rows that are pipes, each with what the headings above it say."""
        heading = " ".join(map(_words, title))
        if _ADJUSTMENT.search(plain(heading)):
            text = tr('The title may change the cost, and is not applied: "{text}".')
            self._say(
                Severity.WARNING, "", "", text.format(text=heading.strip()), tr("Check the price.")
            )
        section, are_fittings = _below(heading, Section()), False
        remarks = {number for number, row in self._body.items() if self._is_remark(row)}
        last = max(self._body.keys() - remarks, default=0)
        footnotes = " ".join(
            _words(self._body[number]) for number in sorted(remarks) if number > last
        )
        section = Section(
            section.text, section.facts, section.basis or _below(footnotes, section).basis
        )
        heading = ""
        for number, row in self._body.items():
            label = row_label(number)
            name = as_text(cell_of(row, self._columns.one("label"))) or ""
            if any(_TOTAL.fullmatch(as_text(cell) or "") for cell in row):
                text = tr("The row is a total, and is left out.")
                self._say(Severity.WARNING, label, "", text, tr("Delete it."))
            elif number in remarks:
                words = _words(row)
                is_telling = _below(words, Section()) != Section(words) or is_fitting(words)
                if number < last and is_telling:
                    heading = f"{heading} {words}".strip()
                    section, are_fittings = _below(heading, section), is_fitting(words)
                    text = tr('"{text}" is taken as a heading of the rows below.')
                    self._say(Severity.NOTE, label, "", text.format(text=words), "")
                elif (
                    number > last
                    and section.basis
                    and _below(words, Section()).basis == section.basis
                ):
                    text = tr('"{text}" is applied to the prices that state no unit.')
                    self._say(Severity.NOTE, label, "", text.format(text=words), "")
                else:
                    text = tr("The row has no diameter and no cost, and is left out.")
                    self._say(Severity.WARNING, label, "", f'{text} "{words}"', tr("Delete it."))
                    if not heading:
                        # It may open another range, to which the last heading does not apply.
                        section, are_fittings = Section(basis=section.basis), False
            elif any(map(as_text, row[self._width :])):
                text = tr("The row has more cells than the header.")
                remedy = tr("With decimal commas, separate columns by semicolons.")
                self._say(Severity.ERROR, label, "", text, remedy)
            elif are_fittings or is_fitting(name):
                heading = ""
                text = tr('"{text}" is a fitting, and is left out.').format(
                    text=name or _words(row)
                )
                self._say(
                    Severity.WARNING,
                    label,
                    "",
                    text,
                    tr("If it is a pipe, rename it or its heading."),
                )
            else:
                heading = ""
                yield number, row, section
