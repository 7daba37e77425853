"""The design that a run left in a pipe layer, feature by feature, in SI units."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ...engine.messages import tr
from ...engine.model.design import Work
from ...engine.model.elements import Action, HeadLoss
from ...engine.units import Units
from . import plausibility, schema
from .conventions import Conventions, formula_names
from .design_units import read_design_units
from .table import Table

_ESCAPED = tuple(f"'{sign}" for sign in "=+-@")  # as CSV output guards them


@dataclass(frozen=True)
class Entry:
    """`roughness` is the twin's if there is one. `label` is None if no catalog row is known.

    `price` is per m, and `cost` that of the whole feature. `edited_label` stands beside a diameter
    that was edited, and may name the new product or still the old one.
    """

    diameter: float
    twin_diameter: float
    roughness: float | None
    work: Work
    cost: float | None = None
    label: str | None = None
    series: str = ""
    pressure_class: float | None = None
    price: float | None = None
    is_bore_assumed: bool = False
    edited_label: str | None = None

    @property
    def bought_diameter(self) -> float:
        return self.twin_diameter or self.diameter


def design_texts(table: Table, role: str) -> list[str | None]:
    return [text[1:] if text and text.startswith(_ESCAPED) else text for text in table.texts(role)]


class StoredDesign:
    """`entries` go by row, and are None where a row has no design. Faults become findings.

    `units` and `formula` are assumed for a design that does not state its own. `existing` holds
    the layer's own diameters in m, where the caller knows them.
    """

    def __init__(
        self,
        table: Table,
        units: Units,
        formula: HeadLoss,
        existing: list[float | None] | None = None,
    ) -> None:
        table.require("opt_diam")
        self.table, self.stated = table, read_design_units(table, units)
        self.units = self.stated.units
        self.formula = formula if self.stated.formula is None else self.stated.formula
        self.entries = self._read(existing or [None] * len(table))

    def require_formula(self, formula: HeadLoss, remedy: str) -> None:
        """A roughness cannot be carried from one formula to another."""
        if self.formula is not formula:
            text = tr("The design was made with {made}, but would be solved with {given}.")
            names = {"made": formula_names()[self.formula], "given": formula_names()[formula]}
            self.table.error(None, "opt_units", text.format(**names), remedy)
        elif self.stated.formula is None:
            roughness = [entry.roughness for entry in self.entries if entry and entry.roughness]
            conventions = Conventions(schema.Tool.NONE, self.units, self.units, formula)
            if doubt := plausibility.formula_doubt(roughness, conventions):
                self.table.error(None, "opt_rough", doubt, remedy)

    def _read(self, existing: list[float | None]) -> list[Entry | None]:
        table, units = self.table, self.units
        diameters, twins, bores = (
            table.numbers(role, units.diameter) for role in ("opt_diam", "par_diam", "opt_bore")
        )
        roughness = table.numbers("opt_rough", units.roughness(self.formula))
        costs, prices = table.numbers("opt_cost"), table.numbers("opt_price", 1 / units.length)
        classes = table.numbers("opt_class", units.pressure)
        assumed = table.numbers("opt_assume")
        labels, series = design_texts(table, "opt_label"), design_texts(table, "opt_series")
        works = table.words("opt_work", schema.WORKS, ", ".join(schema.WORKS))
        actions = [schema.ACTIONS.get(schema.key(text or "size")) for text in table.texts("action")]
        # A search labels all that it buys, so beside a label, a pipe without one was left alone.
        is_searched = any(labels)
        entries: list[Entry | None] = []
        for row, diameter in enumerate(diameters):
            twin, own, bore = twins[row] or 0.0, existing[row], bores[row]
            self._check(row, opt_cost=costs[row], opt_price=prices[row], par_diam=twin)
            self._check(row, opt_rough=roughness[row], opt_class=classes[row])
            if diameter is None or not diameter > 0:
                if diameter is not None and diameter <= 0:
                    refuse_diameter(table, row)
                entries.append(None)
                continue
            is_changed = bool(own) and not _is_same(diameter, own or 0.0)
            is_sized = actions[row] is Action.SIZE
            if twin:
                work = Work.TWIN
            elif works[row] in (Work.NEW, Work.REPLACE):
                work = works[row] or Work.NEW
            elif is_changed or (not works[row] and (labels[row] or costs[row])):
                work = Work.NEW if is_sized else Work.REPLACE
            else:
                is_new = is_sized and not (works[row] or is_searched)
                work = Work.NEW if is_new else Work.KEEP
            entry = Entry(diameter, twin, roughness[row], work)
            if work is Work.KEEP:
                # The roughness of a twin that was taken out is not the old pipe's.
                entry = replace(entry, roughness=None) if works[row] is Work.TWIN else entry
            elif works[row] not in (None, work) or not _is_same(entry.bought_diameter, bore):
                text = tr("The diameter was edited, so the stored catalog row does not apply.")
                remedy = tr("For its price and class, give a catalog, and its row in opt_label.")
                table.warn(row, "opt_diam", text, remedy)
                entry = replace(entry, edited_label=labels[row])
            else:
                row_of_catalog = labels[row], series[row] or "", classes[row], prices[row]
                entry = Entry(diameter, twin, roughness[row], work, costs[row], *row_of_catalog)
                entry = replace(entry, is_bore_assumed=bool(assumed[row]))
            entries.append(entry)
        return entries

    def _check(self, row: int, **values: float | None) -> None:
        for role, value in values.items():
            if value is not None and value < 0:
                self.table.error(row, role, tr("The value is negative."), tr("Enter zero or more."))
            elif value == 0 and role == "opt_rough" and self.formula is not HeadLoss.DARCY_WEISBACH:
                text = tr("The value is missing or not positive.")
                self.table.error(row, role, text, tr("Enter a number above zero."))


def _is_same(diameter: float, other: float | None) -> bool:
    return other is None or math.isclose(diameter, other, rel_tol=1e-5)


def refuse_diameter(table: Table, row: int) -> None:
    text = tr("The value is missing or not positive.")
    table.error(row, "opt_diam", text, tr("Enter a number above zero."))


def warn_of_gap(table: Table, row: int) -> None:
    text = tr("The pipe has no design, so its existing diameter is used.")
    table.warn(row, "opt_diam", text, tr("Enter a number above zero."))
