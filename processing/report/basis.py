"""What a design rests on: its inputs, demand, sources, devices, roughness and assumptions."""

from __future__ import annotations

import numpy as np

from ...engine.messages import listing, tr
from ...engine.model.design import Work, work_of
from ...engine.model.elements import HeadLoss
from ...engine.units import Units
from ..call import Call
from ..figures import figure, short
from .common import shown_value
from .markup import Html, bullets, section, table
from .subject import MOST_ROWS, Subject, cap_note


def basis_sections(call: Call, subject: Subject) -> list[Html]:
    return [
        section(tr("Basis of the design"), _inputs(call), bullets(_assumptions(subject))),
        _sources(subject),
        *_devices(subject),
    ]


def _inputs(call: Call) -> Html:
    rows = []
    for name, files in call.input_files.items():
        definition = call.algorithm.parameterDefinition(name)
        rows.append(
            (definition.description(), shown_value(call, definition), listing(files) or "–")
        )
    return table((tr("Input"), tr("Name"), tr("File")), rows)


def _assumptions(subject: Subject) -> list[str]:
    network, units, problem = subject.network, subject.units, subject.problem
    text = tr("Pipes: {pipes}, with a length of {length} {unit}. Nodes: {nodes}.")
    lines = [
        text.format(
            pipes=figure(len(network.pipes), 0),
            length=figure(network.length.sum() / units.length, 0),
            unit=units.length_label,
            nodes=figure(len(network.nodes), 0),
        ),
        tr("Total base demand: {demand} {unit}.").format(
            demand=subject.flow(np.maximum(network.demand, 0).sum()), unit=units.flow_label
        ),
    ]
    if inflow := -np.minimum(network.demand, 0).sum():
        text = tr("Inflows at nodes: {flow} {unit}.")
        lines.append(text.format(flow=subject.flow(inflow), unit=units.flow_label))
    text = tr('Loading "{name}": {factor} times the base demand, plus {extra} {unit}.')
    lines += [
        text.format(
            name=loading.name,
            factor=short(loading.factor),
            extra=subject.flow(sum(loading.extra.values())),
            unit=units.flow_label,
        )
        for loading in problem.loadings
    ]
    if subject.found.extremes.hydrants:
        lines.append(tr("One fire at a time, on top of the base demand."))
    lines += [str(subject.survey.conventions), *_roughness(subject)]
    if not any(pipe.minor_loss for pipe in network.pipes):
        lines.append(tr("No minor losses are allowed for in the pipes."))
    lines.append(tr("Demands are drawn in full, whatever the pressure."))
    lines.append(tr("Pressures are taken at the nodes, above their elevation."))
    if subject.design.cost:
        lines.append(tr("Costs are lengths times catalog prices, and include nothing else."))
    return lines


def roughness_range(values: list[float], formula: HeadLoss, units: Units) -> str:
    form = {
        HeadLoss.HAZEN_WILLIAMS: "C = {}",
        HeadLoss.DARCY_WEISBACH: f"{{}} × {short(0.001)} ft" if units.us else "{} mm",
        HeadLoss.CHEZY_MANNING: "n = {}",
    }[formula]
    ends = (short(end(values) / units.roughness(formula), 4) for end in (min, max))
    return form.format(" – ".join(dict.fromkeys(ends)))


def _roughness(subject: Subject) -> list[str]:
    network, units = subject.network, subject.units
    new: list[float] = []
    old: list[float] = []
    for pipe, choice in zip(network.pipes, subject.design.choices):
        (old if work_of(pipe, choice) in (Work.KEEP, Work.TWIN) else new).append(choice.roughness)
        if choice.twin_diameter:
            new.append(choice.twin_roughness)
    lines = []
    for values, text in (
        (new, tr("Roughness of the new pipes: {range}.")),
        (old, tr("Roughness of the pipes that stay: {range}.")),
    ):
        if values:
            lines.append(text.format(range=roughness_range(values, network.headloss, units)))
    return lines


def _sources(subject: Subject) -> Html:
    network, units, flow = subject.network, subject.units, subject.found.flow
    count, sources = len(network.nodes), np.flatnonzero(network.is_source)
    outflow = np.bincount(network.start, flow, count) - np.bincount(network.end, flow, count)
    fed = np.bincount(subject.fed_by[~network.is_source & (subject.fed_by >= 0)], minlength=count)
    rows = [
        (
            network.nodes[node].id,
            tr("Tank") if network.is_tank[node] else tr("Reservoir"),
            figure(network.fixed_head[node] / units.length),
            subject.flow(outflow[node]),
            figure(fed[node], 0),
        )
        for node in sources[:MOST_ROWS].tolist()
    ]
    heading = (
        tr("Source"),
        tr("Kind"),
        f"{tr('Water level')} ({units.length_label})",
        f"{tr('Outflow at base demand')} ({units.flow_label})",
        tr("Nodes mostly fed"),
    )
    return section(tr("Sources"), table(heading, rows), *cap_note(len(sources)))


def _devices(subject: Subject) -> list[Html]:
    network, units, found = subject.network, subject.units, subject.found
    kinds = [*(tr("Pump") for _ in network.pumps), *(valve.kind.value for valve in network.valves)]
    rows = [
        (
            network.links[link].id,
            kind,
            subject.flow(found.flow[link]),
            *(subject.pressure(found.pressure[n[link]]) for n in (network.start, network.end)),
        )
        for link, kind in enumerate(kinds[:MOST_ROWS], len(network.pipes))
    ]
    heading = (
        tr("Pump or valve"),
        tr("Kind"),
        f"{tr('Flow')} ({units.flow_label})",
        f"{tr('Inlet pressure')} ({units.pressure_label})",
        f"{tr('Outlet pressure')} ({units.pressure_label})",
    )
    title = tr("Pumps and valves at base demand")
    return [section(title, table(heading, rows), *cap_note(len(kinds)))] if rows else []
