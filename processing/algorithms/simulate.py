"""Pressures, velocities, cost and broken limits of the diameters as they are."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...engine.api import partition_network, simulate
from ...engine.assessment.measures import BillLine, bill_of_quantities, network_resilience
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.model.design import Design
from ..base import Algorithm
from ..call import Call
from ..parameters import catalog, network, period, problem
from ..parameters.breaks import define_breaks
from ..parameters.form import Form
from ..parameters.report import define_report_output, define_title_block
from ..parameters.stored_design import read_stored_design
from ..report.design import CheckReport
from ..report.period import PeriodReport, define_energy_outputs
from ..report.reserve import ReserveReport
from ..report.subject import Subject
from ..report.verdict import Verdict
from ..writing.imported_file import protect_remembered_file
from ..writing.outputs import write_outputs
from ..writing.results import AssessedDesign, define_result_layers, define_verdict, result_layers


class Simulate(Algorithm):
    def displayName(self) -> str:
        return tr("Simulate network")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Gives the pressures, flows and broken limits of the diameters as they are."),
            tr(
                "It reads the same layers and writes the same fields as Optimize pipe sizes. With "
                "a catalog it also prices the pipes whose action is size."
            ),
            tr(
                "Each pipe gets the lowest pressure (<i>brk_press</i>) and the demand affected "
                "(<i>brk_short</i>) when it is shut. The layer's style Breaks maps them."
            ),
            tr(
                "To try a design under other limits or demands, give it the sized pipes and tick "
                "the box for their design."
            ),
            tr(
                "A design brings its prices and pressure classes, so it needs no catalog. If you "
                "give one, the design is priced anew."
            ),
            tr("Ask for the <b>report</b> to get one to sign, as for a design corrected by hand."),
            period.period_help(),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        catalog.define_catalog(form, optional=True)
        form.flag("USE_DESIGN", tr("Use the design in opt_diam and par_diam"))
        period.define_period(form)
        problem.define_limits(form)
        network.define_conventions(form)
        network.define_devices(form)
        problem.define_loadings(form)
        define_breaks(form)
        network.define_reading(form)
        catalog.define_catalog_fields(form)
        define_title_block(form)
        define_result_layers(form, tr("Pipe flows"), tr("Node pressures"))
        define_report_output(form, by_default=False)
        define_verdict(form)
        define_energy_outputs(form, is_sizing=False)
        form.number_output("RESILIENCE", tr("Network resilience"))

    def execute(self, call: Call) -> dict[str, Any]:
        survey, task, design = read_stored_design(call, call.flag("USE_DESIGN"))
        protect_remembered_file(call, survey.tables["NODES"])
        feedback = call.engine_feedback()
        call.feedback.setProgressText(tr("Solving the network"))
        solved = simulate(task, design, feedback)
        if not solved.assessment.is_base_solved:
            raise InputError(
                tr("The hydraulics did not converge. Check the diameters, pumps and valves.")
            )
        cost = solved.design.cost
        judged = Verdict(task, solved.assessment, survey.conventions.units, design=solved.design)
        is_priced = bool(task.catalog or design)
        judged.log(call, cost if is_priced else None)
        over_time = PeriodReport(task, solved.assessment, survey.conventions.units, cost)
        over_time.log(call)
        outcome = AssessedDesign(
            solved.design, solved.assessment, partition_network(task, feedback=feedback)
        )
        reserve = ReserveReport(call, survey, task, solved.design, every_pipe=True)
        call.log(reserve.line)
        outcome.more_pipe_columns.extend(reserve.columns())
        verdict: dict[str, Any] = {"TOTAL_COST": cost, "FEASIBLE": solved.assessment.feasible}
        verdict |= over_time.outputs(call)
        verdict["RESILIENCE"] = network_resilience(task, solved.design, solved.assessment)

        def report() -> bytes:
            subject = Subject(survey, task, solved.design, solved.assessment)
            bill = _bill(subject) if is_priced else None
            return CheckReport(call, subject, bill, judged, [reserve.line], over_time).html()

        layers = result_layers(call, survey, outcome)
        return write_outputs(call, layers, {"OUTPUT_REPORT": report}) | verdict


def _bill(subject: Subject) -> list[BillLine]:
    """A pipe that was priced by its diameter alone gets a row without a label."""
    choices = list(subject.design.choices)
    for k, (pipe, choice) in enumerate(zip(subject.network.pipes, choices)):
        if choice.cost and choice.size is None:
            price = float(f"{choice.cost / (pipe.length * pipe.cost_factor):.9g}")
            choices[k] = replace(choice, size=Size(choice.twin_diameter or choice.diameter, price))
    features = [run.row for run in subject.survey.runs]
    return bill_of_quantities(subject.network, Design(tuple(choices)), features)
