"""Layers and a catalog in, sized layers out."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...engine.api import InfeasibleError, explain_failure, optimize
from ...engine.assessment.baseline import baseline
from ...engine.assessment.measures import BillLine, bill_of_quantities
from ...engine.errors import InputError
from ...engine.existing_period import existing_period
from ...engine.messages import tr
from ...engine.model.problem import Problem
from ...engine.model.validation import Purpose
from ...engine.search.reserve.runs import ReserveResult, resilience_of
from ...engine.search.result import Result
from ...engine.units import Units
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import catalog, network, period, problem, search
from ..parameters.breaks import define_breaks
from ..parameters.default_action import define_default_action, note_on_buying_anew
from ..parameters.form import Form
from ..parameters.report import define_report_output, define_title_block
from ..parameters.tidiness import define_tidiness, hide_tidiness, tidiness_help, with_tidiness
from ..reading.survey import Survey
from ..report.design import DesignReport
from ..report.period import PeriodReport, define_energy_outputs
from ..report.proof import proof_sentence
from ..report.reserve import ReserveReport
from ..report.resilience import budget_sentence
from ..report.schedules import bill_headings
from ..report.tidiness import held_for_tidiness, log_tidiness
from ..report.verdict import Verdict, saving_sentence
from ..writing.imported_file import protect_remembered_file
from ..writing.outputs import Column, Layer, write_outputs
from ..writing.results import AssessedDesign, define_result_layers, define_verdict, result_layers


class Optimize(Algorithm):
    """A subclass with another search gives its own `solve`, `layers` and `report`."""

    report = DesignReport

    def displayName(self) -> str:
        return tr("Optimize pipe sizes")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Finds the cheapest catalog diameters that meet the limits, and checks the design "
                "in EPANET."
            ),
            tr(
                "<b>Nodes</b> need an elevation and a demand, and each source needs a head. "
                "<b>Pipes</b> need only be drawn from node to node. The <b>catalog</b> needs an "
                "inner diameter and a cost per unit length. Fields are found by name, and the log "
                "says which were taken."
            ),
            tr(
                "A supplier's list may give outer diameters with a wall or an SDR, and prices per "
                "piece or per class. The log shows how each row was understood."
            ),
            tr(
                "A pipe's <i>action</i> field may say size, keep, replace or parallel. A node's "
                "<i>min_pressure</i>, <i>max_pressure</i> and <i>fire_flow</i> fields set its own "
                "limits and its fire demand."
            ),
            tr(
                "A tank that the drawing can fill must not lose water at low demand. The log and "
                "the report list what was checked, and what was not."
            ),
            period.period_help(),
            tidiness_help(),
            tr(
                "With a <b>budget</b>, under the advanced parameters, it finds the most resilient "
                "design for the money."
            ),
            tr(
                "With a <b>residual pressure with a main shut</b>, under the advanced parameters, "
                "the design also holds when any one main breaks."
            ),
            tr(
                "The outputs are copies of your layers with the results added: <i>opt_diam</i> is "
                "the diameter, and <i>why</i> says what a smaller one would break. To try it, run "
                "Create example network first."
            ),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        catalog.define_catalog(form)
        period.define_period(form)
        period.define_energy_price(form)
        problem.define_limits(form)
        network.define_conventions(form)
        search.define_effort(form)
        define_default_action(form)
        search.define_budget(form)
        network.define_devices(form)
        tip = tr("Returns the closest design, with the broken limits listed, instead of failing.")
        form.advanced.flag("ALLOW_INFEASIBLE", tr("Allow a design that breaks limits"), tip=tip)
        network.define_selection(form.advanced)
        problem.define_buildability(form)
        define_tidiness(form)
        if type(self) is not Optimize:
            hide_tidiness(self)
        problem.define_loadings(form)
        define_breaks(form)
        network.define_reading(form)
        catalog.define_catalog_fields(form)
        form.advanced.choice("METHOD", tr("Search method"), search.method_names())
        search.define_method_settings(form, guidance=True)
        search.define_proof(form)
        define_title_block(form)
        define_result_layers(form, tr("Sized pipes"), tr("Node pressures"))
        form.sink("OUTPUT_BILL", tr("Bill of quantities"), compat.TABLE, by_default=False)
        define_report_output(form, by_default=True)
        define_verdict(form)
        form.number_output("EFFICIENCY", tr("Share of the designs found feasible"))
        form.number_output("LOWER_BOUND", tr("A cost that no feasible design is below"))
        define_energy_outputs(form, is_sizing=True)
        form.number_output("RESILIENCE", tr("Network resilience"))

    def solve(self, call: Call, survey: Survey, task: Problem) -> Result:
        return optimize(task, search.read_settings(call), call.engine_feedback())

    def layers(
        self, call: Call, survey: Survey, result: Result, outcome: AssessedDesign
    ) -> dict[str, Layer]:
        return result_layers(call, survey, outcome)

    def execute(self, call: Call) -> dict[str, Any]:
        survey, task = problem.read_problem(call, Purpose.SIZE)
        task = with_tidiness(call, survey, task)
        protect_remembered_file(call, survey.tables["NODES"])
        units = survey.conventions.units
        try:
            result = self.solve(call, survey, task)
        except InfeasibleError as error:
            hint = tr(
                'To get the closest design anyway, tick "Allow a design that breaks limits" '
                "(ALLOW_INFEASIBLE)."
            )
            raise InputError(f"{explain_failure(error.result, units)}\n{hint}") from None
        if result.timed_out:
            call.log(tr("The time limit cut the search short."))
        verdict = Verdict(task, result.assessment, units, result.check, result.design)
        verdict.log(call, result.cost)
        if proof := proof_sentence(result):
            (call.feedback.pushWarning if result.bound.refusal else call.log)(proof)
        log_tidiness(call, result)
        existing = baseline(task, result.design, result.assessment, call.engine_feedback().check)
        if saving := saving_sentence(task, existing, units):
            call.log(saving)
        if bought := budget_sentence(result):
            call.log(bought)
        saving = " ".join(filter(None, [bought, saving, note_on_buying_anew(call, survey)]))
        before = existing_period(task, call.engine_feedback().check)
        over_time = PeriodReport(task, result.assessment, units, result.design.cost, before)
        over_time.log(call)
        reserve = ReserveReport(call, survey, task, result.design)
        call.log(reserve.line)
        saving += f"\n{reserve.line}"
        outcome = AssessedDesign(result.design, result.assessment, result.partition, result.reasons)
        outcome = replace(outcome, has_reserve=isinstance(result, ReserveResult))
        outcome = replace(outcome, held_for_tidiness=held_for_tidiness(result))
        outcome.more_pipe_columns.extend(reserve.columns())
        bill = bill_of_quantities(task.network, result.design, [run.row for run in survey.runs])
        layers = self.layers(call, survey, result, outcome)
        layers["OUTPUT_BILL"] = _bill_layer(bill, units)
        report = self.report(call, survey, result, bill, verdict, saving, over_time)
        return write_outputs(call, layers, {"OUTPUT_REPORT": report.html}) | {
            "TOTAL_COST": result.cost,
            "FEASIBLE": result.feasible,
            "EFFICIENCY": result.efficiency,
            "LOWER_BOUND": result.lower_bound,
            "RESILIENCE": resilience_of(result),
            **over_time.outputs(call),
        }


def _bill_layer(bill: list[BillLine], units: Units) -> Layer:
    label, diameter, pipes, length, price, cost = bill_headings(units)
    columns = [
        Column("label", str, label, [line.size.label for line in bill]),
        Column("series", str, tr("Series"), [line.size.series or None for line in bill]),
        Column(
            "diameter",
            float,
            diameter,
            [round(line.size.diameter / units.diameter, 6) for line in bill],
        ),
        Column("pipes", int, pipes, [line.pipes for line in bill]),
        Column("length", float, length, [round(line.length / units.length, 6) for line in bill]),
        Column(
            "unit_cost", float, price, [round(line.size.cost * units.length, 6) for line in bill]
        ),
        Column("cost", float, cost, [round(line.cost, 6) for line in bill]),
        Column("material", str, tr("Material"), [line.size.material or None for line in bill]),
        Column("class", str, tr("Class"), [line.size.class_name or None for line in bill]),
        Column(
            "assumed", int, tr("Bore is assumed"), [int(line.size.is_bore_assumed) for line in bill]
        ),
    ]
    return Layer(tr("Bill of quantities"), columns)
