"""An existing network and a budget for each phase in, the works of each phase out."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

from ...engine.api import plan_upgrades
from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.elements import Action
from ...engine.model.problem import Problem
from ...engine.search.result import Result
from ...engine.search.upgrades.plan import Plan
from .. import compat
from ..call import Call
from ..parameters import search
from ..parameters.budgets import define_budgets, read_budgets
from ..parameters.form import Form
from ..reading.survey import Survey
from ..report.plan import PlanReport, plan_sentences
from ..writing.outputs import Column, Layer
from ..writing.results import AssessedDesign, Features
from ..writing.work_styles import by_phase
from .optimize import Optimize

# Parameters of Optimize that a plan cannot honour, and those that mean nothing to it.
_REFUSED = "BUDGET INP PATTERN PERIOD_HOURS ENERGY_PRICE NO_WORSE BREAK_PRESSURE PROVE"
_IDLE = "ALLOW_INFEASIBLE LIFE_YEARS DISCOUNT_RATE BREAK_FACTOR BREAK_PIPES"


class PlanUpgrades(Optimize):
    instead_of_sizing = Action.REPLACE
    inherits_roughness = False
    report = PlanReport

    def displayName(self) -> str:
        return tr("Plan upgrades on a budget")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Picks the pipes of an existing network to replace or twin, phase by phase, so "
                "that the money removes the most pressure shortfall."
            ),
            tr(
                "Give the layers, catalog and limits as for Optimize pipe sizes, with a diameter "
                "for every pipe, and a budget for each phase, such as 20000;35000. What a phase "
                "does not spend is not carried over."
            ),
            tr(
                "The shortfall is each node's demand times the pressure that it lacks, summed "
                "over the loadings. All fires together weigh as one loading. No pipe is bought "
                "twice, and no limit that holds today is broken."
            ),
            tr("No pipe is replaced by a narrower one. A twin may have any size."),
            tr(
                "A pipe's <i>action</i> field may say keep, replace or parallel. In the output, "
                "<i>opt_work</i> says what is built and <i>opt_phase</i> when. Pressures are "
                "those after the last phase."
            ),
        ]

    def define(self, form: Form) -> None:
        super().define(form)
        define_budgets(form)
        choice = self.parameterDefinition("DEFAULT_ACTION")
        choice.setOptions([tr("Replace or twin, whichever is better"), *choice.options()[1:]])
        choice.setHelp(tr("A pipe's own action field wins."))
        self.parameterDefinition("NEW_ROUGHNESS").setHelp(
            tr(
                "For catalog rows that have no roughness. If it is not set, they get that of a new "
                "pipe: C 130, 0.1 mm, or n 0.011."
            )
        )
        for name in f"{_REFUSED} {_IDLE}".split():
            if parameter := self.parameterDefinition(name):
                parameter.setFlags(parameter.flags() | compat.HIDDEN)

    def execute(self, call: Call) -> dict[str, Any]:
        for name in _REFUSED.split():
            definition = self.parameterDefinition(name)
            is_flag = definition is not None and definition.type() == "boolean"
            if call.flag(name) if is_flag else call.is_set(name):
                text = tr(
                    "{name} cannot be combined with BUDGETS. Leave it out, or use Optimize pipe "
                    "sizes."
                )
                raise InputError(text.format(name=name))
        read_budgets(call)
        return super().execute(call)

    def solve(self, call: Call, survey: Survey, task: Problem) -> Plan:
        if survey.is_sizing_overruled:
            call.warn(
                tr(
                    "Pipes whose action is size stay until a phase replaces them. Clear their "
                    "action to let them be twinned too."
                )
            )
        twinnable = [] if call.choice("DEFAULT_ACTION") else survey.without_action
        settings, feedback = search.read_settings(call), call.engine_feedback()
        plan = plan_upgrades(task, read_budgets(call), twinnable, settings, feedback)
        for line in plan_sentences(plan, survey.conventions.units):
            call.log(line)
        return plan

    def layers(
        self, call: Call, survey: Survey, result: Result, outcome: AssessedDesign
    ) -> dict[str, Layer]:
        phases = cast(Plan, result).phases
        number = {pipe: k for k, phase in enumerate(phases, 1) for pipe in phase.pipes}
        values = Features(survey).of_pipes([*map(number.get, range(len(result.design.choices)))])
        columns = [*outcome.more_pipe_columns, Column("opt_phase", int, tr("Phase"), values)]
        layers = super().layers(call, survey, result, replace(outcome, more_pipe_columns=columns))
        layers["OUTPUT_PIPES"].style = lambda layer: by_phase(layer, survey.conventions.units)
        return layers
