"""The bill of quantities, and the lists of pipes and nodes."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Floats
from ...engine.assessment.describe import loading_name
from ...engine.assessment.measures import BillLine
from ...engine.messages import tr
from ...engine.model.design import Work, work_of
from ...engine.units import Units
from ..figures import figure
from ..writing.work_styles import work_names
from .markup import Html, section, table, tag
from .subject import MOST_ROWS, Subject, cap_note, product_name


def bill_headings(units: Units) -> tuple[str, ...]:
    return (
        tr("Catalog size"),
        f"{tr('Diameter')} ({units.diameter_label})",
        tr("Pipes"),
        f"{tr('Length')} ({units.length_label})",
        tr("Cost per {unit}").format(unit=units.length_label),
        tr("Cost"),
    )


def bill_section(subject: Subject, bill: list[BillLine], currency: str) -> Html:
    if not bill:
        return Html("")
    units = subject.units
    rows: list[tuple[str, ...]] = [
        (
            product_name(line.size).strip() or subject.bore(line.size.diameter),
            figure(line.size.diameter / units.diameter, 2 if units.us else 1),
            figure(line.pipes, 0),
            subject.length(line.length),
            figure(line.size.cost * units.length),
            figure(line.cost),
        )
        for line in bill
    ]
    pipes, length = sum(line.pipes for line in bill), sum(line.length for line in bill)
    total = figure(pipes, 0), subject.length(length), "", figure(subject.design.cost)
    rows.append(tuple(tag("strong", cell) for cell in (tr("Total"), "", *total)))
    product, _, *heading, price, cost = bill_headings(units)
    bore = f"{tr('Bore')} ({units.diameter_label})"
    money = (_in(currency, text) for text in (price, cost))
    factored = any(pipe.cost_factor != 1 for pipe in subject.network.pipes)
    note = [tr("Costs include each pipe's cost factor.")] if factored else []
    return section(tr("Bill of quantities"), table((product, bore, *heading, *money), rows), *note)


def _in(currency: str, heading: str) -> str:
    return f"{heading} ({currency})" if currency else heading


def _listed(rank: Floats) -> list[int]:
    """Those of the lowest `rank` if there are too many, in the layer's order."""
    return np.sort(np.argsort(rank, kind="stable")[:MOST_ROWS]).tolist()


def pipe_schedule(subject: Subject, currency: str) -> Html:
    network, found, units = subject.network, subject.found, subject.units
    choices, works, rows = subject.design.choices, work_names(), []
    costs = np.array([choice.cost for choice in choices])
    for k in _listed(-costs if costs.any() else -found.extremes.peak_velocity):
        pipe, product = network.pipes[k], subject.products[k]
        if (work := work_of(pipe, choices[k])) in (Work.REPLACE, Work.TWIN):
            product = f"{works[work]}: {product}"
        rows.append(
            (
                pipe.id,
                pipe.start,
                pipe.end,
                product,
                subject.length(pipe.length),
                subject.flow(found.flow[k]),
                subject.velocity(found.velocity[k]),
                figure(found.headloss[k] / units.length),
                *([figure(costs[k])] if costs.any() else []),
            )
        )
    heading = (
        tr("Pipe"),
        tr("From"),
        tr("To"),
        tr("Product"),
        f"{tr('Length')} ({units.length_label})",
        f"{tr('Flow')} ({units.flow_label})",
        f"{tr('Velocity')} ({units.velocity_label})",
        f"{tr('Head loss')} ({units.length_label})",
        _in(currency, tr("Cost")),
    )
    notes = [tr("At base demand. A negative flow runs towards the first node.")]
    if capped := cap_note(len(choices)):
        which = tr("They are the dearest.") if costs.any() else tr("They are the fastest.")
        notes += [*capped, which, tr("The result layer holds them all.")]
    return section(tr("Pipe schedule"), " ".join(notes), table(heading, rows, "compact schedule"))


def node_schedule(subject: Subject) -> Html:
    network, found, units = subject.network, subject.found, subject.units
    is_short = np.isnan(found.head) & (network.demand > 0)
    rows = [
        (
            network.nodes[k].id,
            figure(network.elevation[k] / units.length),
            subject.flow(network.demand[k]),
            figure(found.head[k] / units.length),
            subject.pressure(found.pressure[k]),
            subject.pressure(found.peak_pressure[k]),
            figure(found.margin[k] / units.pressure),
            loading_name(found.governing[k]),
            network.nodes[subject.fed_by[k]].id if subject.fed_by[k] >= 0 else "–",
        )
        for k in _listed(np.where(is_short, -np.inf, found.margin))
    ]
    heading = (
        tr("Node"),
        f"{tr('Elevation')} ({units.length_label})",
        f"{tr('Demand')} ({units.flow_label})",
        f"{tr('Head')} ({units.length_label})",
        f"{tr('Pressure')} ({units.pressure_label})",
        f"{tr('Highest')} ({units.pressure_label})",
        f"{tr('Least margin')} ({units.pressure_label})",
        tr("Governing loading"),
        tr("Fed by"),
    )
    notes = [tr("At base demand. The highest pressure and the margin are over all loadings.")]
    if capped := cap_note(len(network.nodes)):
        notes += [*capped, tr("They are the tightest."), tr("The result layer holds them all.")]
    return section(tr("Node schedule"), " ".join(notes), table(heading, rows, "compact schedule"))
