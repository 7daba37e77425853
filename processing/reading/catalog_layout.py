"""What holds for many rows of a price list: the parameters, the headings and the columns."""

from __future__ import annotations

from dataclasses import dataclass, field

from .catalog_bores import Wall, are_plastic_sizes
from .catalog_cells import Basis
from .catalog_columns import Columns
from .catalog_headers import Gauge
from .catalog_words import Facts
from .conventions import Conventions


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
    """`plastic_sizes` counts a column's sizes, if all are outer diameters of plastic pipe."""

    def __init__(self, columns: Columns, conventions: Conventions, defaults: Defaults) -> None:
        self.columns, self.conventions, self.defaults = columns, conventions, defaults
        self.plastic_sizes: dict[Gauge, int] = {}
        for gauge in (Gauge.PLAIN, Gauge.NOMINAL):
            if header := columns.one(gauge.value):
                scale = header.scale or conventions.units.diameter
                sizes = {value * scale for value in columns.values(header) if value}
                self.plastic_sizes[gauge] = len(sizes) * are_plastic_sizes(sizes)
