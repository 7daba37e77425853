"""One price in a price list, and the product that it buys."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.units import INCH
from .catalog_bores import Wall, are_plastic_sizes, bore_of_nominal
from .catalog_cells import Basis, basis_in, measure_in, read_measure, read_price
from .catalog_columns import Columns, cell_of
from .catalog_headers import Gauge, Header
from .catalog_words import PRESSURES, Facts, facts_in, plain, run_in
from .conventions import Conventions
from .values import NumberColumn, UnreadableError, as_text, is_blank

_Value = TypeVar("_Value")
_SDR_RANGE = 4, 120  # of any pressure pipe, with room to spare


class RowError(UnreadableError):
    def __init__(self, field: str, text: str, remedy: str) -> None:
        super().__init__(text, remedy)
        self.field = field


@dataclass(frozen=True)
class Defaults:
    """The parameters that stand in for what a list does not say. In m."""

    wall: Wall
    piece_length: float | None


@dataclass(frozen=True)
class Section:
    """What the title and the last heading say of the rows below."""

    text: str = ""
    facts: Facts = field(default_factory=Facts)
    basis: Basis = field(default_factory=Basis)


class Layout:
    """What holds for every row."""

    def __init__(self, columns: Columns, conventions: Conventions, defaults: Defaults) -> None:
        self.columns, self.conventions, self.defaults = columns, conventions, defaults
        self.plastic_sizes: dict[Gauge, int] = {}
        for gauge in (Gauge.PLAIN, Gauge.NOMINAL):
            if header := columns.one(gauge.value):
                scale = header.scale or conventions.units.diameter
                sizes = {value * scale for value in columns.values(header) if value}
                self.plastic_sizes[gauge] = len(sizes) * are_plastic_sizes(sizes)


class Offer:
    """`doubts` are warnings about the whole list: field, text and remedy."""

    def __init__(self, layout: Layout, row: list[Any], price: Header, section: Section) -> None:
        self._layout, self._row, self._price, self._section = layout, row, price, section
        self._columns, self._units = layout.columns, layout.conventions.units
        self._name = self._text("label")
        self.doubts: list[tuple[str, str, str]] = []
        self.has_wall = self.uses_default_wall = False
        self.priced_length: float | None = None
        self._designation = ""
        self._size_number = ""
        sizes = [self._header(gauge.value) for gauge in Gauge]
        titles = " ".join(header.title for header in sizes if header)
        cells = " ".join(self._text(gauge.value) for gauge in Gauge)
        self._facts = self._stated() | facts_in(price.title)
        for text in (self._name, cells, self._text("series"), self._text("material"), titles):
            self._facts |= facts_in(text)
        self._facts |= section.facts
        words = (self._name, self._facts.material, self._facts.class_name, cells, titles)
        self._description = " ".join((*words, self._text("series"), section.text))

    def _header(self, role: str) -> Header | None:
        return self._columns.one(role, self._price.grade)

    def _text(self, role: str) -> str:
        return as_text(cell_of(self._row, self._header(role))) or ""

    def _read(self, header: Header, read: Callable[[Any, NumberColumn], _Value]) -> _Value:
        try:
            return read(cell_of(self._row, header), self._columns.numbers(header))
        except UnreadableError as error:
            raise RowError(header.title, error.text, error.remedy) from None

    def _stated(self) -> Facts:
        """From the columns of class, SDR and material."""
        facts = Facts(material=self._text("material"))
        if (header := self._header("sdr")) and not is_blank(text := self._text("sdr")):
            sdr = facts_in(text).sdr or self._read(header, lambda cell, column: column.read(cell))
            facts |= Facts(sdr=sdr)
        for header in self._columns.all("pressure_class"):
            cell = cell_of(self._row, header)
            if is_blank(cell):
                continue
            text, own = as_text(cell) or "", facts_in(as_text(cell) or "")
            if own.rating or own.sdr:
                facts |= own
            elif own.run and re.fullmatch(r"[\d.,]+\s*m", text):
                facts |= Facts(rating=own.run, rating_name=text)
            elif re.match(r"[^\W\d]", text) and not re.match("(?i)pn", text):
                facts |= Facts(class_name=text)
            elif facts.rating or plain(header.title).startswith(("sch", "cedula")):
                facts |= Facts(class_name=f"{header.title} {text}")
            else:
                number = self._read(header, lambda cell, column: column.read(cell)) or 0.0
                scale = header.scale or self._units.pressure
                unit = next(word for word, factor in PRESSURES.items() if factor == scale)
                name = f"PN{number:g}" if unit == "bar" else f"{number:g} {unit}"
                if number == 0:
                    raise RowError(
                        header.title,
                        tr("The value is missing or not positive."),
                        tr("Enter it, or delete the row."),
                    )
                facts |= Facts(rating=number * scale, rating_name=name)
        return facts

    def size(self) -> Size | None:
        """None for a size of 0 at no cost: "not built", which the parallel action always offers."""
        bore, is_assumed = self._bore()
        cost, facts = self._cost(), self._facts
        if bore == 0 and cost == 0:
            return None
        roughness = None
        if header := self._header("roughness"):
            scale = header.scale or self._units.roughness(self._layout.conventions.headloss)
            number = self._read(header, lambda cell, column: column.read(cell))
            roughness = number and number * scale
        return Size(
            bore,
            cost,
            self._label(),
            roughness,
            self._text("series" if self._header("series") else "material"),
            facts.rating,
            material=facts.material,
            class_name=facts.grade,
            is_bore_assumed=is_assumed,
        )

    def _label(self) -> str:
        facts, header = self._facts, self._header("label")
        if self._name and header and (header.title == "label" or header.rank < 0):
            return self._name
        parts = [self._name or facts.material or self._text("series")]
        if not re.search(
            rf"(?<![\d.]){re.escape(self._size_number)}(?!\d)", self._name.replace(",", ".")
        ):
            parts.append(self._designation)
        if not self._name or self._price.grade or not facts_in(self._name).grade:
            parts.append(facts.grade)
        code = self._text("code")
        return " ".join(filter(None, (*parts, code and f"[{code}]")))

    def _diameters(self) -> tuple[dict[Gauge, float], float | None]:
        """In m by gauge, and the wall that stands in the same cell."""
        found: dict[Gauge, float] = {}
        wall, described = None, measure_in(self._name)
        headers = [h for g in reversed(Gauge) if (h := self._header(g.value))]
        measures = [(h.gauge, h.scale, self._read(h, read_measure)) for h in headers]
        if not any(measure for _, _, measure in measures):
            measures = [(Gauge.NOMINAL, 1e-3, described)]
        for gauge, column_scale, measure in measures:
            if measure is None:
                continue
            scale = measure.scale or column_scale or self._units.diameter
            if found and not (measure.scale or column_scale):
                size = next(iter(found.values()))
                scale = min((scale, 1e-3, INCH), key=lambda s: abs(measure.number * s - size))
            if gauge is Gauge.PLAIN or (gauge is Gauge.NOMINAL and measure.gauge):
                gauge = measure.gauge or gauge
            found[gauge] = measure.number * scale
            wall = measure.wall * scale if measure.wall else wall
            if not self._designation or (gauge is Gauge.OUTER and scale != INCH):
                self._designate(gauge, found[gauge], scale)
            if described and described.wall and described.number == measure.number:
                wall = wall or described.wall * scale
        return found, wall

    def _designate(self, gauge: Gauge, size: float, scale: float) -> None:
        is_inch = scale == INCH or (scale != 1e-3 and self._units.us)
        self._size_number = f"{size / (INCH if is_inch else 1e-3):.6g}"
        prefix = {Gauge.OUTER: "OD ", Gauge.NOMINAL: "" if is_inch else "DN "}.get(gauge, "")
        self._designation = f"{prefix}{self._size_number} {'in' if is_inch else 'mm'}"

    def _wall(self, size: float, thickness: float | None) -> Wall:
        header = self._header("wall")
        if header and (measure := self._read(header, read_measure)):
            stated = measure.scale or header.scale
            scales = [stated] if stated else [self._units.diameter, 1e-3, INCH]
            fitting = (
                s
                for s in scales
                if _SDR_RANGE[0] * measure.number * s <= size <= _SDR_RANGE[1] * measure.number * s
            )
            thickness = measure.number * next(fitting, scales[0])
        return Wall(thickness, self._facts.sdr)

    def _bore(self) -> tuple[float, bool]:
        found, thickness = self._diameters()
        if not found:
            raise RowError(
                "diameter", tr("The value is missing."), tr("Enter it, or delete the row.")
            )
        if Gauge.INNER in found:
            if found[Gauge.INNER] > found.get(Gauge.OUTER, found[Gauge.INNER]):
                text = tr("The inner diameter is larger than the outer one.")
                raise RowError("diameter", text, tr("Check the values and their units."))
            return found[Gauge.INNER], False
        gauge = next(g for g in (Gauge.PLAIN, Gauge.OUTER, Gauge.NOMINAL) if g in found)
        if found[gauge] >= found.get(Gauge.OUTER, float("inf")):
            gauge = Gauge.OUTER
        size = found[gauge]
        wall = self._wall(size, thickness)
        if gauge is Gauge.PLAIN:
            if len(found) > 1 and size != found.get(Gauge.NOMINAL):
                return size, False
            if (bore := self._plain_bore(size, wall)) is not None:
                return bore
        if not wall and self._layout.defaults.wall:
            wall, self.uses_default_wall = self._layout.defaults.wall, True
        self.has_wall = bool(wall)
        self._check_wall(size, wall)
        if wall.thickness and not wall.sdr and self._designation.endswith("mm"):
            self._designation = f"{self._designation[:-3]} x {1000 * wall.thickness:.4g} mm"
        if self.uses_default_wall:
            self._facts |= Facts(sdr=wall.sdr)
        if gauge is not Gauge.NOMINAL:
            return wall.bore(size), not wall
        is_plastic = self._layout.plastic_sizes.get(gauge) or are_plastic_sizes([size])
        is_plastic = (
            is_plastic or self.uses_default_wall or re.match("(?i).?.?p", self._facts.material)
        )
        return bore_of_nominal(size, wall, self._description, bool(is_plastic))

    def _plain_bore(self, size: float, wall: Wall) -> tuple[float, bool] | None:
        """None where a wall stands beside the standard outer diameters of plastic pipe."""
        title = self._columns.all(Gauge.PLAIN.value)[0].title
        plastic_sizes = self._layout.plastic_sizes.get(Gauge.PLAIN, 0)
        if wall and plastic_sizes and not re.fullmatch(r"diameter(_\w+)?", title):
            text = tr("These are standard outer diameters with a wall, so the wall is taken off.")
            self.doubts.append((title, text, tr("If they are bores, set CATALOG_DIAMETER_FIELD.")))
            self._designation = f"OD {self._designation}"
            return None
        has_wall = bool(wall and (self._header("wall") or self._header("sdr")))
        if has_wall or plastic_sizes >= (1 if wall else 3):
            text = tr("The diameters are taken as bores, but may be outer or nominal sizes.")
            remedy = tr(
                "Set CATALOG_OUTER_FIELD if they are outer, or CATALOG_DIAMETER_FIELD if they "
                "are bores."
            )
            self.doubts.append((title, text, remedy))
        return size, bool(wall and plastic_sizes)

    def _check_wall(self, size: float, wall: Wall) -> None:
        ratio = size / wall.thickness if wall.thickness else wall.sdr
        if ratio and not _SDR_RANGE[0] - 1 <= ratio <= 2 * _SDR_RANGE[1]:
            text = tr("The diameter is {ratio:.3g} times the wall, which cannot be right.")
            raise RowError(
                "wall", text.format(ratio=ratio), tr("Check the values and their units.")
            )
        if ratio and wall.sdr and size > 0.04 and not 0.75 < ratio / wall.sdr < 1.15:
            text = tr("The wall and the SDR of {size} disagree. The wall is used.")
            self.doubts.append(
                (
                    "wall",
                    text.format(size=self._designation),
                    tr("Check the values and their units."),
                )
            )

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

    def _cost(self) -> float:
        title = self._price.title
        price, in_cell = self._read(self._price, read_price)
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
        self.priced_length = basis.metres or self._length_priced(basis.is_piece)
        return price / self.priced_length

    def _length_priced(self, is_piece: bool) -> float:
        title, listed, given = (
            self._price.title,
            self._piece_length(),
            self._layout.defaults.piece_length,
        )
        if is_piece or given:
            if length := listed or self._facts.run or given:
                return length
            text = tr("The price is for a piece, whose length is not given.")
            raise RowError(title, text, tr("Add a column of lengths, or set CATALOG_PIECE_LENGTH."))
        remedy = tr('Say which in the title of the column: "per m", "per ft" or "per piece".')
        if listed and title != "cost":
            text = tr("The list gives lengths, so each price is taken as that of a piece.")
            self.doubts.append((title, text, remedy))
            return listed
        if listed or self._facts.run or self._text("length"):
            text = tr("The prices are taken per unit length, but may be those of a piece.")
            self.doubts.append((title, text, remedy))
        return self._units.length
