"""Layers and a catalog in, designs from the cheapest to the most resilient out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from ...engine.api import tradeoff
from ...engine.messages import tr
from ...engine.model.problem import Problem
from ...engine.search.reserve.ladder import DESIGNS
from ...engine.search.reserve.rungs import Rung, best_within, rungs_of
from ...engine.search.result import Result
from ...engine.units import Units
from .. import compat
from ..call import Call
from ..parameters import search
from ..parameters.form import Form
from ..reading.survey import Survey
from ..report.tradeoff import (
    USUAL_EXTRA,
    ChosenDesign,
    TradeoffReport,
    headings,
    headline_of,
    scaled,
    summary,
)
from ..writing.all_designs import all_designs
from ..writing.outputs import Column, Layer
from ..writing.results import AssessedDesign
from .optimize import Optimize


class Tradeoff(Optimize):
    report = TradeoffReport

    def displayName(self) -> str:
        return tr("Trade off cost and resilience")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Gives about 20 designs, from the cheapest to the most resilient, to show what "
                "more money buys."
            ),
            tr(
                "Give the layers, catalog and limits as for Optimize pipe sizes. Every design "
                "meets them, and is checked in EPANET. It takes up to ten times as long."
            ),
            tr(
                "The table and the report give each design's cost, network resilience, least "
                "pressure and worst break. Resilience grows with the pressure to spare, and with "
                "pipes of like size at each node."
            ),
            tr(
                "The sized layers hold one design. The layer of all designs holds the pipes of "
                "each: filter it by <i>opt_design</i>, and then simulate, export or write back "
                "that design."
            ),
        ]

    def define(self, form: Form) -> None:
        super().define(form)
        self.parameterDefinition("BUDGET").setHelp(tr("No design will cost more."))
        tip = tr("Left empty, it is the most resilient within 5% of the least cost.")
        label = tr("Number of the design for the sized layers")
        form.count("DESIGN_NUMBER", label, least=1, tip=tip, most=DESIGNS)
        form.sink("OUTPUT_TABLE", tr("Cost and resilience"), compat.TABLE)
        form.sink("OUTPUT_DESIGNS", tr("All designs"), compat.LINES)

    def solve(self, call: Call, survey: Survey, task: Problem) -> ChosenDesign:
        feedback = call.engine_feedback()
        rungs = rungs_of(tradeoff(task, search.read_settings(call), feedback), feedback.check)
        chosen = best_within(rungs, USUAL_EXTRA)
        if call.is_set("DESIGN_NUMBER"):
            wanted = call.get("Int", "DESIGN_NUMBER")
            chosen = rungs[min(wanted, len(rungs)) - 1]
            if wanted > len(rungs):
                text = tr("There is no design {number}, so the last one is taken.")
                call.warn(text.format(number=wanted))
        call.log(summary(rungs))
        text = tr("The sized layers and the lines below are of design {number} of {count}.")
        call.log(text.format(number=chosen.number, count=len(rungs)))
        # Here a budget only caps the list, and this design was not meant to use it up.
        result = replace(chosen.result, settings=replace(chosen.result.settings, budget=None))
        return ChosenDesign(**vars(result), rungs=tuple(rungs), number=chosen.number)

    def layers(
        self, call: Call, survey: Survey, result: Result, outcome: AssessedDesign
    ) -> dict[str, Layer]:
        chosen = cast(ChosenDesign, result)
        layers = super().layers(call, survey, result, outcome)
        layers["OUTPUT_TABLE"] = _table(chosen.rungs, survey.conventions.units)
        if call.is_set("OUTPUT_DESIGNS"):
            layers["OUTPUT_DESIGNS"] = all_designs(call, survey, chosen.rungs, chosen.number)
        return layers


def _table(rungs: Sequence[Rung], units: Units) -> Layer:
    number, cost, extra, resilience, least, pipe, pressure, short = headings(units)
    pipes, breaks = rungs[0].result.problem.network.pipes, [rung.worst_break for rung in rungs]

    def figures(name: str, alias: str, values: list[float | None], unit: float = 1.0) -> Column:
        in_units = (scaled(value, unit) for value in values)
        return Column(name, float, alias, [None if v is None else round(v, 8) for v in in_units])

    columns = [
        Column("design", int, number, [rung.number for rung in rungs]),
        figures("cost", cost, [rung.result.cost for rung in rungs]),
        figures("extra_pct", extra, [rung.extra for rung in rungs], 0.01),
        figures("resilience", resilience, [rung.resilience for rung in rungs]),
        figures("least_pres", least, [rung.least_pressure for rung in rungs], units.pressure),
        Column("break_pipe", str, pipe, [pipes[b.pipe].id if b else None for b in breaks]),
        figures(
            "break_pres", pressure, [b.pressure if b else None for b in breaks], units.pressure
        ),
        figures("break_pct", short, [b.share if b else None for b in breaks], 0.01),
        Column("verdict", str, tr("Verdict"), [headline_of(rung, units) for rung in rungs]),
    ]
    return Layer(tr("Cost and resilience"), columns)
