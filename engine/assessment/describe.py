"""Broken limits and their likely causes, in words."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..messages import listing, number, tr
from ..model.cases import CaseName, Kind, base_case, kind_of
from ..model.elements import Action
from ..model.network import Network
from ..model.problem import Problem
from ..units import Units
from .assess import Assessment
from .margins import CHECK_SLACK, Limit
from .violations import Violation

_MOST_LISTED = 10
_MOST_MISSED_TODAY = 100


def limit_name(limit: Limit) -> str:
    return {
        Limit.MIN_PRESSURE: tr("minimum pressure"),
        Limit.MAX_PRESSURE: tr("maximum pressure"),
        Limit.MAX_VELOCITY: tr("maximum velocity"),
        Limit.MAX_GRADIENT: tr("maximum gradient"),
        Limit.MIN_VELOCITY: tr("minimum velocity"),
        Limit.PRESSURE_CLASS: tr("pressure class"),
        Limit.TELESCOPE: tr("no growth downstream"),
        Limit.SUPPLY: tr("supply"),
        Limit.REFILL: tr("net inflow"),
        Limit.LOW_LEVEL: tr("lowest level"),
        Limit.END_LEVEL: tr("final level"),
        Limit.ENERGY: tr("no limit, but it would cost more in pumping"),
    }[limit]


def loading_name(name: str) -> str:
    if not isinstance(name, CaseName):
        return name
    return {
        Kind.BASE: tr("base demand"),
        Kind.REST: tr("zero demand"),
        Kind.REFILL: tr("refill"),
        Kind.INSTANT: tr("hour {time}").format(time=name.subject),
        Kind.FIRE: tr("fire at {node}").format(node=name.subject),
        Kind.BREAK: tr("pipe {pipe} shut").format(pipe=name.subject),
    }.get(name.kind, name.subject)


def place(network: Network, limit: Limit, element: int, loading: str) -> str:
    """Which limit, where, and under which loading."""
    if limit is Limit.ENERGY:
        return limit_name(limit)
    if limit is Limit.REFILL or limit.is_level:
        text, name = tr("{limit} of tank {id} ({loading})"), network.nodes[element].id
    elif limit.is_at_node:
        text, name = tr("{limit} at node {id} ({loading})"), network.nodes[element].id
    else:
        text, name = tr("{limit} in pipe {id} ({loading})"), network.pipes[element].id
    return text.format(limit=limit_name(limit), id=name, loading=loading_name(loading))


def quantity(limit: Limit, value: float, units: Units) -> str:
    factor, label = {
        Limit.MAX_VELOCITY: (units.length, units.velocity_label),
        Limit.MIN_VELOCITY: (units.length, units.velocity_label),
        Limit.MAX_GRADIENT: (0.001, units.gradient_label),
        Limit.TELESCOPE: (units.diameter, units.diameter_label),
        Limit.SUPPLY: (units.flow, units.flow_label),
        Limit.REFILL: (units.flow, units.flow_label),
        Limit.LOW_LEVEL: (units.length, units.length_label),
        Limit.END_LEVEL: (units.length, units.length_label),
    }.get(limit, (units.pressure, units.pressure_label))
    return f"{number(value / factor, '.2f')} {label}"


def violation_lines(
    network: Network, violations: Sequence[Violation], units: Units, most: int = _MOST_LISTED
) -> list[str]:
    lines = [
        tr("{place}: {value}, against {bound}").format(
            place=place(network, v.limit, v.element, v.loading),
            value=quantity(v.limit, v.value, units),
            bound=quantity(v.limit, v.bound, units),
        )
        for v in violations[:most]
    ]
    if len(violations) > most:
        lines.append(tr("and {count} more").format(count=len(violations) - most))
    return lines


def warnings_of(network: Network, assessment: Assessment, units: Units) -> list[str]:
    """What a user should know even of a feasible design."""
    warnings = []
    if assessment.unsolved:
        text = tr("The hydraulics did not converge for: {loadings}. Check the pumps and valves.")
        warnings.append(text.format(loadings=listing([*map(loading_name, assessment.unsolved)])))
    dry = [network.nodes[node].id for node in np.flatnonzero(np.isnan(assessment.head))]
    if dry and assessment.is_base_solved:
        text = tr("These nodes are cut off from every source, and have no head: {nodes}.")
        warnings.append(text.format(nodes=listing(dry)))
    if assessment.as_today:
        text = tr(
            "These limits are missed today, and were held at what the existing pipes give: {list}."
        )
        missed = violation_lines(network, assessment.as_today, units, _MOST_MISSED_TODAY)
        warnings.append(text.format(list="; ".join(missed)))
    headings = {
        Limit.MIN_VELOCITY: tr("These pipes are too slow even at their smallest size: {list}."),
        Limit.REFILL: tr(
            "These tanks lose water even at low demand, and no sizes were found that would refill "
            "them, so their feeds are not sized for it: {list}."
        ),
        Limit.MAX_PRESSURE: tr(
            "At zero demand these nodes exceed their maximum, whatever the diameters: {list}."
        ),
    }
    for limit, heading in headings.items():
        if notices := [notice for notice in assessment.notices if notice.limit is limit]:
            warnings.append(
                heading.format(list="; ".join(violation_lines(network, notices, units)))
            )
    return warnings


def likely_causes(problem: Problem, assessment: Assessment, units: Units) -> list[str]:
    """One sentence per kind of broken limit, for its worst instance."""
    worst = {violation.limit: violation for violation in reversed(assessment.violations)}
    return [_cause(problem, assessment, violation, units) for violation in worst.values()]


def _fails_only_in_breaks(problem: Problem, assessment: Assessment) -> bool:
    """A node that is short with every main open is usually shorter still in some break."""
    low = [v for v in assessment.violations if v.limit is Limit.MIN_PRESSURE]
    short_anyway = assessment.pressure < base_case(problem).min_pressure - CHECK_SLACK
    return all(kind_of(v.loading) is Kind.BREAK for v in low) and not short_anyway.any()


def _cause(problem: Problem, assessment: Assessment, violation: Violation, units: Units) -> str:
    network, limit = problem.network, violation.limit
    if limit is Limit.MIN_PRESSURE and _fails_only_in_breaks(problem, assessment):
        return tr(
            "With {loading}, the other routes cannot bring enough. Let them be enlarged, add a "
            "main, lower BREAK_PRESSURE or BREAK_FACTOR, or leave that pipe out of BREAK_PIPES."
        ).format(loading=loading_name(violation.loading))
    if limit is Limit.MIN_PRESSURE:
        return _low_pressure_cause(problem, assessment, violation, units)
    if limit is Limit.SUPPLY:
        return tr("Closed or one-way links cut a demand off. Open them, or remove the demand.")
    if limit.is_level:
        return tr(
            "The tank gives out more than it gets. Check its feed, its pumps and their controls; "
            "lower its low_level or end_level; or ask for no worse than today (NO_WORSE)."
        )
    if limit is Limit.REFILL:
        return tr(
            "The tank's feed brings less than it gives out. Widen the feed; or, if the tank is "
            "filled from outside the drawing, set its refill field to no."
        )
    if limit is Limit.MAX_PRESSURE:
        return tr(
            "The sources or pumps stand too high for the low nodes, which diameters cannot "
            "change. Add a pressure-reducing valve, or raise the maximum."
        )
    if limit is Limit.PRESSURE_CLASS:
        return tr("No pipe in the catalog is rated for this pressure. Add a stronger class.")
    if limit in (Limit.MIN_VELOCITY, Limit.TELESCOPE):
        text = tr("The {limit} limit conflicts with the other limits. Relax it.")
    elif network.pipes[violation.element].action is Action.KEEP:
        text = tr("A kept pipe breaks the {limit}. Let it be replaced or twinned.")
    else:
        text = tr("The catalog is too small for the {limit}. Add larger sizes, or raise the limit.")
    return text.format(limit=limit_name(limit))


def _low_pressure_cause(
    problem: Problem, assessment: Assessment, violation: Violation, units: Units
) -> str:
    network, node = problem.network, violation.element
    needed = network.elevation[node] + violation.bound
    part = network.components(network.is_open)
    highest = np.nanmax(network.fixed_head[part == part[node]])
    if needed > highest and not network.pumps:
        return tr(
            "Node {node} needs a head of {needed:.2f} {unit}, and its highest source has "
            "{highest:.2f} {unit}. Check the elevation, lower the minimum, or add a pump."
        ).format(
            node=network.nodes[node].id,
            needed=needed / units.length,
            highest=highest / units.length,
            unit=units.length_label,
        )
    kept = np.array([pipe.action is Action.KEEP for pipe in network.pipes])
    loss = np.nan_to_num(assessment.headloss)
    if loss[kept].max(initial=0.0) > loss[~kept].max(initial=0.0):
        text = tr("Kept pipes lose too much head, {pipe} most. Let them be replaced or twinned.")
        return text.format(pipe=network.pipes[int(np.argmax(loss * kept))].id)
    if network.pumps or network.valves:
        return tr(
            "The pumps and valves give too little head, or the largest sizes lose too much. "
            "Check their curves and settings, the demands and the catalog."
        )
    return tr(
        "Even the largest sizes lose too much head. Add larger sizes to the catalog, or check "
        "the demands and the flow units."
    )
