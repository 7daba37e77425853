"""The design that a report is about, and how its quantities are written."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...engine.arrays import Ints
from ...engine.assessment.assess import Assessment
from ...engine.assessment.unchecked import Unchecked
from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.model.design import Design, Work, work_of
from ...engine.model.problem import Problem
from ...engine.partition.tracing import fed_by
from ..figures import Figure, decimals_for, figure, short
from ..reading.survey import Survey

MOST_ROWS = 1000  # of one table: about 20 printed pages


def product_name(size: Size) -> str:
    """The label, with the series, material and class that it does not name."""
    name = size.label
    for word in (size.material, size.series):
        name = name if word in name else f"{word} {name}"
    named = name.replace(" ", "").casefold()
    words = [word for word in size.class_name.split() if word.casefold() not in named]
    return " ".join([name, *words, *([tr("(bore assumed)")] if size.is_bore_assumed else [])])


def cap_note(count: int) -> list[str]:
    text = tr("{shown} of {count} are listed.")
    note = text.format(shown=figure(MOST_ROWS, 0), count=figure(count, 0))
    return [note] if count > MOST_ROWS else []


class Subject:
    def __init__(self, survey: Survey, problem: Problem, design: Design, found: Assessment) -> None:
        self.survey, self.problem, self.design, self.found = survey, problem, design, found
        self.network, self.units = problem.network, survey.conventions.units
        self.unchecked = Unchecked(problem, design, found)
        draws = np.abs(self.network.demand[self.network.demand != 0])
        typical = float(np.median(draws)) if len(draws) else 0.001
        self._flow_decimals = decimals_for(typical / self.units.flow, 2)

    @cached_property
    def fed_by(self) -> Ints:
        return fed_by(self.network, self.found.head, self.found.flow)

    @cached_property
    def tightest(self) -> list[int]:
        """The nodes that have a minimum pressure, from the least margin."""
        judged = np.flatnonzero(~np.isnan(self.found.margin))
        return judged[np.argsort(self.found.margin[judged], kind="stable")].tolist()

    @cached_property
    def products(self) -> list[str]:
        """What is bought along each pipe, or else its bore."""
        sizes = {choice.size for choice in self.design.choices}
        names = {size: product_name(size).strip() for size in sizes if size}
        products = []
        for pipe, choice in zip(self.network.pipes, self.design.choices):
            name = names[choice.size] if choice.size else ""
            name = name or self.bore(choice.twin_diameter or choice.diameter)
            stays = work_of(pipe, choice) is Work.KEEP
            products.append(tr("{size}, existing").format(size=name) if stays else name)
        return products

    def pipes_by_product(self) -> dict[str, list[int]]:
        """From the narrowest."""
        bores = [choice.twin_diameter or choice.diameter for choice in self.design.choices]
        groups: dict[str, list[int]] = {}
        for pipe in np.argsort(bores, kind="stable").tolist():
            groups.setdefault(self.products[pipe], []).append(pipe)
        return groups

    def bore(self, diameter: float) -> str:
        return f"{short(diameter / self.units.diameter, 4)} {self.units.diameter_label}"

    def flow(self, value: float) -> Figure:
        return figure(value / self.units.flow, self._flow_decimals)

    def length(self, value: float) -> Figure:
        return figure(value / self.units.length, 1)

    def pressure(self, value: float) -> Figure:
        return figure(value / self.units.pressure, 1)

    def velocity(self, value: float) -> Figure:
        return figure(value / self.units.length, 2)
