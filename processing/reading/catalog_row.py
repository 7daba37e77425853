"""One price in a price list, and the product that it buys."""

from __future__ import annotations

import re
from typing import Any

from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.units import INCH
from .catalog_bores import Wall, are_plastic_sizes, bore_of_nominal
from .catalog_cells import measure_in, read_measure
from .catalog_columns import cell_of
from .catalog_headers import Gauge, Header
from .catalog_layout import Layout, Section
from .catalog_prices import PricedRow, RowError
from .catalog_words import PRESSURES, Facts, facts_in, plain
from .values import as_text, is_blank

_TELLING_SIZES = 3  # fewer standard outer diameters than this may be bores by chance
_SDR_RANGE = 4, 120  # of any pressure pipe, with room to spare


class Offer(PricedRow):
    """The bore, class and name that go with a price."""

    def __init__(self, layout: Layout, row: list[Any], price: Header, section: Section) -> None:
        super().__init__(layout, row, price, section)
        self._name = self._text("label")
        self.has_wall = self.uses_default_wall = False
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
        cost, facts = self._cost(self._facts.run), self._facts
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
        is_plastic = bool(
            self._layout.plastic_sizes.get(gauge)
            or are_plastic_sizes([size])
            or self.uses_default_wall
            or re.search("(?i)pe|pvc|pp", self._facts.material)
        )
        return bore_of_nominal(size, wall, self._description, is_plastic)

    def _plain_bore(self, size: float, wall: Wall) -> tuple[float, bool] | None:
        """None where a wall stands beside the standard outer diameters of plastic pipe."""
        title = self._columns.all(Gauge.PLAIN.value)[0].title
        plastic_sizes = self._layout.plastic_sizes.get(Gauge.PLAIN, 0)
        may_be_outer = not re.fullmatch(r"diameter(_\w+)?", title)
        if (wall or self._layout.defaults.wall) and plastic_sizes and may_be_outer:
            text = tr("These are standard outer diameters with a wall, so the wall is taken off.")
            self.doubts.append((title, text, tr("If they are bores, set CATALOG_DIAMETER_FIELD.")))
            self._designation = f"OD {self._designation}"
            return None
        has_wall = bool(wall and (self._header("wall") or self._header("sdr")))
        if has_wall or plastic_sizes >= (1 if wall else _TELLING_SIZES):
            text = tr("The diameters are taken as bores, but may be outer or nominal sizes.")
            remedy = tr(
                "Set CATALOG_OUTER_FIELD if they are outer, or CATALOG_DIAMETER_FIELD if they "
                "are bores."
            )
            self.doubts.append((title, text, remedy))
        return size, bool(plastic_sizes and wall) or (
            may_be_outer and plastic_sizes >= _TELLING_SIZES
        )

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
