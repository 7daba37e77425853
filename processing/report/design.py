"""The report of a design, for an engineer to read and sign."""

from __future__ import annotations

import numpy as np

from ...engine.assessment import measures
from ...engine.assessment.describe import likely_causes, loading_name, violation_lines
from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.search.pipeline import stage_name
from ...engine.search.result import Result
from ...engine.units import Units
from .. import palette
from ..call import Call
from ..figures import figure
from ..reading.survey import Survey
from .charts import Series, histogram, line_chart, network_map, staircase
from .common import grade_line_chart, settings_section
from .markup import Html, bullets, page, section, table
from .period import PeriodReport
from .proof import proof_sentence
from .resilience import resilience_section
from .verdict import Verdict

_TIGHTEST = 10
_MOST_VIOLATIONS = 200


class DesignReport:
    def __init__(
        self,
        call: Call,
        survey: Survey,
        result: Result,
        bill: list[measures.BillLine],
        verdict: Verdict,
        saving: str,
        over_time: PeriodReport,
    ) -> None:
        self._call, self._survey, self._result, self._bill = call, survey, result, bill
        self._verdict, self._saving, self._over_time = verdict, saving, over_time
        self._network, self._found = result.problem.network, result.assessment
        self._units = survey.conventions.units
        judged = np.flatnonzero(~np.isnan(self._found.margin))
        self._tightest = judged[np.argsort(self._found.margin[judged], kind="stable")].tolist()

    def html(self) -> bytes:
        result = self._result
        notes = [str(self._survey.conventions), *self._survey.fields_taken()]
        if result.timed_out:
            notes.append(tr("The time limit cut the search short, so a rerun may differ."))
        return page(
            tr("Pipe sizing report"),
            self._verdict.banner(result.cost, proof_sentence(result), *self._saving.split("\n")),
            *self._troubles(),
            *self._verdict.sections(),
            self._map(),
            self._quantities(),
            *self._pressures(),
            *self._over_time.sections(),
            self._search(),
            resilience_section(result),
            settings_section(self._call, *notes),
        )

    def _troubles(self) -> list[Html]:
        parts = []
        if violations := self._found.violations:
            lines = violation_lines(self._network, violations, self._units, _MOST_VIOLATIONS)
            causes = likely_causes(self._result.problem, self._found, self._units)
            parts.append(section(tr("Broken limits"), bullets(lines), *causes))
        if self._call.warnings:
            parts.append(section(tr("Warnings"), bullets(self._call.warnings)))
        return parts

    def _map(self) -> Html:
        marked = {
            tr("Source"): np.flatnonzero(self._network.is_source).tolist(),
            tr("Tightest node"): self._tightest[:1],
            tr("Broken limit"): [v.element for v in self._found.violations if v.limit.is_at_node],
        }
        drawing = self._survey.drawing()
        return section(
            tr("Map"), network_map(self._network, drawing, self._result.design, marked, self._units)
        )

    def _quantities(self) -> Html:
        units, bill = self._units, self._bill
        rows: list[tuple[str, ...]] = [
            (
                _product(line.size),
                figure(line.size.diameter / units.diameter, 2 if units.us else 1),
                figure(line.pipes, 0),
                figure(line.length / units.length, 1),
                figure(line.size.cost * units.length),
                figure(line.cost),
            )
            for line in bill
        ]
        pipes, length = sum(line.pipes for line in bill), sum(line.length for line in bill)
        rows.append(
            (
                tr("Total"),
                Html(""),
                figure(pipes, 0),
                figure(length / units.length, 1),
                Html(""),
                figure(self._result.cost),
            )
        )
        heading = bill_headings(units)
        factored = any(pipe.cost_factor != 1 for pipe in self._network.pipes)
        note = [tr("Costs include each pipe's cost factor.")] if factored else []
        return section(tr("Bill of quantities"), table(heading, rows), *note)

    def _pressures(self) -> list[Html]:
        network, found, units = self._network, self._found, self._units
        if not self._tightest:
            return []
        pressure = f"{tr('Pressure')} ({units.pressure_label})"
        heading = (
            tr("Node"),
            f"{tr('Elevation')} ({units.length_label})",
            f"{tr('Pressure at base demand')} ({units.pressure_label})",
            f"{tr('Margin above the minimum')} ({units.pressure_label})",
            tr("Governing loading"),
        )
        rows = [
            (
                network.nodes[node].id,
                figure(network.elevation[node] / units.length),
                figure(found.pressure[node] / units.pressure),
                figure(found.margin[node] / units.pressure, 3),
                loading_name(found.governing[node]),
            )
            for node in self._tightest[:_TIGHTEST]
        ]
        values = found.pressure[self._tightest] / units.pressure
        values = values[np.isfinite(values)].tolist() or [0.0]
        critical = self._tightest[0]
        route = measures.supply_route(network, found, critical)
        caption = tr("From {source} to the tightest node, {node}, at base demand.")
        return [
            section(tr("Tightest nodes"), table(heading, rows)),
            section(tr("Pressure distribution"), histogram(values, pressure, tr("Nodes"))),
            section(
                tr("Grade line to the critical node"),
                caption.format(
                    source=network.nodes[route[0][0]].id, node=network.nodes[critical].id
                ),
                grade_line_chart(self._result.problem, found, route, units),
            ),
        ]

    def _search(self) -> Html:
        result = self._result
        rows = [(stage_name(s.stage), figure(s.cost), figure(s.seconds, 1)) for s in result.stages]
        ceiling = result.cost * (1.05 if result.settings.guidance else 2.0)
        curve = Series(
            "", *staircase(result.history, result.generated, ceiling), palette.CATEGORIES[0]
        )
        text = tr(
            "{generated} designs were generated and {solved} solved. Efficiency, the share found "
            "feasible: {share}%."
        )
        return section(
            tr("Cost by stage"),
            table((tr("Stage"), tr("Best feasible cost"), tr("Time (s)")), rows),
            line_chart([curve], tr("Designs generated"), tr("Best feasible cost")),
            text.format(
                generated=figure(result.generated, 0),
                solved=figure(result.evaluations, 0),
                share=figure(100 * result.efficiency, 1),
            ),
        )


def _product(size: Size) -> str:
    """The label, with the series, material and class that it does not name."""
    name = size.label
    for word in (size.material, size.series):
        name = name if word in name else f"{word} {name}"
    named = name.replace(" ", "").casefold()
    words = [word for word in size.class_name.split() if word.casefold() not in named]
    return " ".join([name, *words, *([tr("(bore assumed)")] if size.is_bore_assumed else [])])


def bill_headings(units: Units) -> tuple[str, ...]:
    return (
        tr("Catalog size"),
        f"{tr('Diameter')} ({units.diameter_label})",
        tr("Pipes"),
        f"{tr('Length')} ({units.length_label})",
        tr("Cost per {unit}").format(unit=units.length_label),
        tr("Cost"),
    )
