"""The report of a plan: the works of each phase, and whom they restore."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...engine.messages import listing, tr
from ...engine.model.design import work_of
from ...engine.search.upgrades.plan import Phase, Plan, Service
from ...engine.units import Units
from .. import palette
from ..figures import figure
from ..writing.work_styles import phase_colours, work_names
from .basis import roughness_range
from .design import DesignReport
from .maps import LinkGroup, grouped_map
from .markup import Html, section, table, tag
from .subject import product_name

_MOST_NODES = 100  # listed for one phase
_MOST_VIOLATIONS = 20


def _phase_sentence(phase: Phase, units: Units) -> str:
    text = tr(
        "It spends {cost} of {budget}. Nodes short of pressure: {before} before and {after} after. "
        "Their demand: {demand_before} before and {demand_after} {unit} after."
    )
    return text.format(
        cost=figure(phase.cost),
        budget=figure(phase.budget),
        before=len(phase.before.short),
        after=len(phase.after.short),
        demand_before=_flow(phase.before.demand, units),
        demand_after=_flow(phase.after.demand, units),
        unit=units.flow_label,
    )


def _flow(flow: float, units: Units) -> str:
    return figure(flow / units.flow, 2 if units.flow < 0.002 else 4)


def _phase_name(number: int) -> str:
    return tr("Phase {number}").format(number=number)


def _outlook(plan: Plan) -> str:
    if plan.phases[0].before.assessment.feasible:
        return tr("The existing network meets the limits, so nothing is bought.")
    if plan.full_cost is None:
        return tr("No works were found that meet every limit, whatever the budget.")
    text = tr("Meeting every limit at once would cost about {cost}.")
    text = text.format(cost=figure(plan.full_cost))
    if not any(phase.pipes for phase in plan.phases):
        text += " " + tr("No work was found that fits a budget and removes any shortfall.")
    return text


def _assumptions(plan: Plan, units: Units) -> list[str]:
    if plan.assumed_roughness is None:
        return []
    text = tr(
        "Catalog rows without a roughness were given {value}, as for a new pipe. "
        "NEW_ROUGHNESS sets another."
    )
    formula = plan.problem.network.headloss
    return [text.format(value=roughness_range([plan.assumed_roughness], formula, units))]


def _obstacles(plan: Plan) -> list[str]:
    if plan.feasible or not plan.irreplaceable:
        return []
    text = tr(
        "No catalog row is wide enough to replace these pipes, or their group: {pipes}. Add wider "
        "rows, or allow twins."
    )
    pipes = plan.problem.network.pipes
    return [text.format(pipes=listing([pipes[k].id for k in plan.irreplaceable]))]


def plan_sentences(plan: Plan, units: Units) -> list[str]:
    phases = enumerate(plan.phases, 1)
    works = [f"{_phase_name(k)}. {_phase_sentence(p, units)}" for k, p in phases]
    return [*works, _outlook(plan), *_obstacles(plan), *_assumptions(plan, units)]


class PlanReport(DesignReport):
    @property
    def _plan(self) -> Plan:
        return cast(Plan, self._result)

    def _title(self) -> str:
        return tr("Plan of upgrades")

    def _banner(self) -> Html:
        when = tr("This describes the network after the last phase.")
        cost, currency = self._plan.design.cost, self._job.currency
        return self._verdict.banner(cost, when, *self._remarks, currency=currency)

    def _lead(self) -> list[Html]:
        """The plan leads, because broken limits are to be expected of it."""
        phases = (self._phase(k, phase) for k, phase in enumerate(self._plan.phases, 1))
        return [self._summary(), self._works_map(), *phases]

    def _troubles(self) -> list[Html]:
        title = tr("Limits still broken after the last phase")
        broken = self._broken_limits(_MOST_VIOLATIONS)
        return [section(title, *broken)] if self._found.violations else []

    def _map(self) -> Html:
        return Html("")

    def _search(self) -> Html:
        return Html("")

    def _summary(self) -> Html:
        units, phases = self._units, self._plan.phases
        today = phases[0].before

        def state(service: Service) -> tuple[str, ...]:
            margin = np.fmin.reduce(service.assessment.margin) / units.pressure
            left = 100 * service.shortfall / today.shortfall if today.shortfall else 0.0
            count, demand = figure(len(service.short), 0), _flow(service.demand, units)
            return count, demand, figure(margin, 1), figure(left, 1)

        heading = (
            "",
            tr("Budget"),
            tr("Cost"),
            tr("Nodes short"),
            f"{tr('Their demand')} ({units.flow_label})",
            f"{tr('Least margin')} ({units.pressure_label})",
            f"{tr('Shortfall left')} (%)",
        )
        rows = [(tr("Today"), "", "", *state(today))] + [
            (
                _phase_name(k).replace(" ", "\u00a0"),
                figure(phase.budget),
                figure(phase.cost),
                *state(phase.after),
            )
            for k, phase in enumerate(phases, 1)
        ]
        note = tr(
            "The shortfall is each node's demand times the pressure that it lacks, summed over the "
            "loadings. What a phase does not spend is not carried over."
        )
        plan = self._plan
        texts = _outlook(plan), *_obstacles(plan), note, *_assumptions(plan, units)
        return section(tr("Plan"), table(heading, rows), *texts)

    def _works_map(self) -> Html:
        network, phases = self._network, self._plan.phases
        groups: list[LinkGroup] = [
            (tr("Existing pipe"), palette.NEUTRAL, 1.0, "none", [*range(len(network.pipes))])
        ]
        for k, (phase, colour) in enumerate(zip(phases, phase_colours(len(phases))), 1):
            groups.append((_phase_name(k), colour, 5.0, "none", list(phase.pipes)))
        marked = {
            tr("Source"): np.flatnonzero(network.is_source).tolist(),
            tr("Restored"): sorted(phases[0].before.short - phases[-1].after.short),
            tr("Still short"): sorted(phases[-1].after.short),
        }
        products = self._subject.products
        texts = {k: (products[k], network.pipes[k].id) for phase in phases for k in phase.pipes}
        return section(tr("Map"), grouped_map(self._subject, groups, marked, texts))

    def _phase(self, number: int, phase: Phase) -> Html:
        parts: list[str] = [_phase_sentence(phase, self._units)]
        if phase.pipes:
            parts.append(self._works(phase))
        if phase.restored:
            parts += self._restored(phase)
        return section(_phase_name(number), *parts)

    def _works(self, phase: Phase) -> Html:
        network, units, survey = self._network, self._units, self._survey
        stretches: dict[int, list[int]] = {}
        for index in phase.pipes:
            stretches.setdefault(survey.runs[index].row, []).append(index)
        choices, rows = phase.after.design.choices, []
        for row, pipes in stretches.items():
            pipe, choice = network.pipes[pipes[0]], choices[pipes[0]]
            rows.append(
                (
                    survey.pipes.ids[row],
                    work_names()[work_of(pipe, choice)],
                    product_name(choice.size) if choice.size else "",
                    figure((pipe.diameter or 0.0) / units.diameter, 1),
                    figure(network.length[pipes].sum() / units.length, 1),
                    figure(sum(choices[k].cost for k in pipes)),
                )
            )
        heading = (
            tr("Pipe"),
            tr("Work"),
            tr("Catalog size"),
            f"{tr('Existing diameter')} ({units.diameter_label})",
            f"{tr('Length')} ({units.length_label})",
            tr("Cost"),
        )
        return table(heading, rows)

    def _restored(self, phase: Phase) -> list[str]:
        network, units = self._network, self._units
        nodes = sorted(phase.restored, key=lambda node: -network.demand[node])
        states = phase.before.assessment, phase.after.assessment
        heading = (
            tr("Node"),
            f"{tr('Demand')} ({units.flow_label})",
            f"{tr('Pressure before')} ({units.pressure_label})",
            f"{tr('Pressure after')} ({units.pressure_label})",
        )
        rows = [
            (
                network.nodes[node].id,
                _flow(network.demand[node], units),
                *(figure(state.pressure[node] / units.pressure, 1) for state in states),
            )
            for node in nodes[:_MOST_NODES]
        ]
        text = tr("Nodes restored: {count}, with a demand of {demand} {unit}.").format(
            count=len(nodes),
            demand=_flow(np.maximum(network.demand[nodes], 0).sum(), units),
            unit=units.flow_label,
        )
        note = tr("Pressures are at base demand.")
        if len(nodes) > _MOST_NODES:
            note += " " + tr("The {count} largest demands are listed.").format(count=_MOST_NODES)
        return [tag("p", tag("strong", text), " ", note), table(heading, rows)]
