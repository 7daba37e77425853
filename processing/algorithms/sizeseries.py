"""Explicit sizing of pipes in series."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.api import partition_network
from ...engine.assessment.describe import likely_causes, violation_lines
from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.model.problem import Problem
from ...engine.model.validation import Purpose
from ...engine.series import SeriesResult, size_series
from ...engine.units import Units
from ..base import Algorithm
from ..call import Call
from ..figures import figure
from ..parameters import catalog, network, problem
from ..parameters.form import Form
from ..report import common
from ..report.markup import page, section, table
from ..report.verdict import Verdict
from ..writing.outputs import Column, write_outputs
from ..writing.results import (
    AssessedDesign,
    Features,
    define_result_layers,
    define_verdict,
    result_layers,
)

_ENDLESS = 10.0  # m: a pipe that may lose no head has no finite diameter


class SizeSeries(Algorithm):
    def displayName(self) -> str:
        return tr("Size pipes in series")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Sizes one line of pipes from one source at once, by the optimum hydraulic grade "
                "line."
            ),
            tr(
                "The cheapest grade line sags below the straight one. Each pipe gets the diameter "
                "that follows it (<i>cont_diam</i>), which is then rounded to the catalog "
                "(<i>opt_diam</i>). At a high point the line is lifted to keep the pressure."
            ),
            tr("For branches, loops, pumps or several sources, use Optimize pipe sizes."),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        catalog.define_catalog(form)
        problem.define_limits(form)
        network.define_conventions(form)
        form.advanced.flag("ALLOW_INFEASIBLE", tr("Allow a design that breaks limits"))
        problem.define_buildability(form)
        problem.define_loadings(form)
        network.define_reading(form)
        catalog.define_catalog_fields(form)
        define_result_layers(form, tr("Sized pipes"), tr("Node pressures"))
        form.file_output("OUTPUT_REPORT", tr("Report"), tr("HTML files (*.html)"))
        define_verdict(form)
        form.number_output("SAG", tr("Sag, as a share of the available head"))

    def execute(self, call: Call) -> dict[str, Any]:
        survey, task = problem.read_problem(call, Purpose.SIZE)
        units, features = survey.conventions.units, Features(survey)
        result = size_series(task, call.engine_feedback())
        found, cost = result.assessment, result.design.cost
        judged = Verdict(task, found, units, result.check, result.design)
        if not found.feasible and not call.flag("ALLOW_INFEASIBLE"):
            broken = violation_lines(task.network, found.violations, units)
            raise InputError(
                "\n".join([judged.headline, *broken, *likely_causes(task, found, units)])
            )
        call.log(_sag_sentence(task, result))
        judged.log(call, cost)
        ideal = np.empty(len(result.nodes))
        ideal[result.nodes] = result.ideal_head / units.length
        continuous = (
            np.where(result.continuous < _ENDLESS, result.continuous, np.nan) / units.diameter
        )
        alias = f"{tr('Continuous diameter')} ({units.diameter_label})"
        outcome = AssessedDesign(
            result.design,
            found,
            partition_network(task),
            more_pipe_columns=[
                Column("cont_diam", float, alias, features.of_pipes(continuous.tolist(), max))
            ],
            more_node_columns=[
                Column(
                    "ideal_head",
                    float,
                    f"{tr('Ideal grade line')} ({units.length_label})",
                    features.of_nodes(ideal.tolist()),
                )
            ],
        )
        files = {
            "OUTPUT_REPORT": lambda: _report(call, task, result, judged, continuous.tolist(), units)
        }
        verdict = {"TOTAL_COST": cost, "FEASIBLE": found.feasible, "SAG": result.sag}
        return write_outputs(call, result_layers(call, survey, outcome), files) | verdict


def _sag_sentence(task: Problem, result: SeriesResult) -> str:
    text = tr(
        "The ideal grade line sags by {sag:.1f}% of the available head, for costs that grow as "
        "the diameter to the power {power:.2f}."
    )
    text = text.format(sag=100 * result.sag, power=result.cost_exponent)
    if result.high_points:
        names = listing([task.network.nodes[node].id for node in result.high_points])
        text += " " + tr("It is lifted over the high points at: {nodes}.").format(nodes=names)
    if result.is_searched:
        text += " " + tr(
            "That line serves the base demand alone. The other loadings and limits govern, so the "
            "sizes are those that Optimize pipe sizes finds."
        )
    return text


def _report(
    call: Call,
    task: Problem,
    result: SeriesResult,
    verdict: Verdict,
    continuous: list[float],
    units: Units,
) -> bytes:
    found, route = result.assessment, (result.nodes.tolist(), result.distance.tolist())
    heading = (
        tr("Pipe"),
        f"{tr('Length')} ({units.length_label})",
        f"{tr('Continuous diameter')} ({units.diameter_label})",
        f"{tr('Diameter')} ({units.diameter_label})",
        tr("Cost"),
    )
    rows = [
        (
            pipe.id,
            figure(pipe.length / units.length, 1),
            figure(ideal, 1),
            figure(choice.diameter / units.diameter, 1),
            figure(choice.cost),
        )
        for pipe, ideal, choice in zip(task.network.pipes, continuous, result.design.choices)
    ]
    chart = common.grade_line_chart(task, found, route, units, result.ideal_head)
    return page(
        tr("Size pipes in series"),
        verdict.banner(result.design.cost),
        *verdict.sections(),
        section(tr("Grade lines"), _sag_sentence(task, result), chart),
        section(tr("Pipes"), table(heading, rows)),
        common.settings_section(call),
    )
