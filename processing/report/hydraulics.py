"""How a design behaves: in each fire, at rest, in its velocities and along its grade line."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.assessment.describe import loading_name
from ...engine.assessment.extremes import Standing
from ...engine.assessment.margins import CHECK_SLACK, Limit
from ...engine.assessment.measures import supply_route
from ...engine.messages import tr
from ...engine.model.cases import Kind, kind_of
from .. import palette
from ..figures import figure
from .charts import Series, histogram, line_chart
from .front import partly_checked_cell, standing_cell, unchecked_cell
from .markup import Html, section, table
from .subject import MOST_ROWS, Subject, cap_note

_TIGHTEST, _FASTEST = 10, 5  # the nodes and pipes that are singled out
_WORST_FIRST = (None, Standing.BROKEN, Standing.EXCUSED, Standing.MET)


def hydraulic_sections(subject: Subject) -> list[Html]:
    parts = (_hydrants, _classes, _velocities, _pressures, _grade_line)
    return [part(subject) for part in parts]


def _hydrants(subject: Subject) -> Html:
    network, units, fires = subject.network, subject.units, subject.found.extremes.hydrants
    if not fires:
        return Html("")
    ranked = sorted(
        fires, key=lambda f: (_WORST_FIRST.index(f.standing), np.nan_to_num(f.pressure))
    )
    rows = [
        (
            network.nodes[fire.node].id,
            subject.flow(network.nodes[fire.node].fire_flow),
            subject.pressure(fire.pressure),
            network.nodes[fire.tightest].id if fire.standing else "–",
            subject.pressure(fire.tightest_pressure),
            network.pipes[fire.fastest].id if fire.standing else "–",
            subject.velocity(fire.velocity),
            standing_cell(fire.standing),
        )
        for fire in ranked[:MOST_ROWS]
    ]
    heading = (
        tr("Hydrant"),
        f"{tr('Fire flow')} ({units.flow_label})",
        f"{tr('Residual pressure')} ({units.pressure_label})",
        tr("Tightest node"),
        f"{tr('Its pressure')} ({units.pressure_label})",
        tr("Fastest pipe"),
        f"{tr('Its velocity')} ({units.velocity_label})",
        tr("Result"),
    )
    text = tr(
        "Each hydrant needs {pressure} {unit} while it flows. The result covers the limits that "
        "were checked in its fire. The worst come first."
    ).format(pressure=subject.pressure(subject.problem.fire_pressure), unit=units.pressure_label)
    return section(tr("Hydrants"), text, table(heading, rows), *cap_note(len(fires)))


def _classes(subject: Subject) -> Html:
    found, unit = subject.found, subject.units.pressure_label
    at_rest, peak, rows = found.extremes.at_rest, found.peak_in_pipes, []
    sizes = (choice.size for choice in subject.design.choices)
    rating = np.array([size.pressure_class if size else None for size in sizes], dtype=float)
    title = tr("Static pressure against class")
    if not len(at_rest) and np.isnan(rating).all():
        text = tr(
            "The pressure at rest was not checked. Give the catalog a pressure class, or set a "
            "maximum pressure."
        )
        return section(title, text)
    is_unknown = subject.unchecked.has_unknown_pressure() | np.isnan(rating)
    misses_a_loading = subject.unchecked.misses_a_loading((Limit.PRESSURE_CLASS, Kind.BASE))
    is_whole = len(at_rest) and not (misses_a_loading or found.stalled)
    for name, pipes in list(subject.pipes_by_product().items())[:MOST_ROWS]:
        spare = np.nan_to_num(rating[pipes], nan=1e9) - peak[pipes]
        pipe = pipes[int(spare.argmin())]
        if spare.min() < -CHECK_SLACK:
            result = standing_cell(Standing.BROKEN)
        elif is_unknown[pipes].all():
            result = unchecked_cell()
        elif is_unknown[pipes].any() or not is_whole:
            result = partly_checked_cell()
        else:
            result = standing_cell(Standing.MET)
        rows.append(
            (
                name,
                subject.pressure(rating[pipe]),
                subject.pressure(np.fmax.reduce(at_rest[pipes]) if len(at_rest) else np.nan),
                subject.pressure(peak[pipe]),
                subject.network.pipes[pipe].id,
                result,
            )
        )
    heading = (
        tr("Product"),
        f"{tr('Class')} ({unit})",
        f"{tr('Highest at rest')} ({unit})",
        f"{tr('Highest in any loading')} ({unit})",
        tr("Pipe"),
        tr("Result"),
    )
    return section(title, table(heading, rows), tr("No allowance is made for surge."))


def _velocities(subject: Subject) -> Html:
    found, extremes, unit = subject.found, subject.found.extremes, subject.units.velocity_label
    rows = [
        (
            subject.network.pipes[pipe].id,
            subject.products[pipe],
            subject.velocity(found.velocity[pipe]),
            subject.velocity(extremes.peak_velocity[pipe]),
            loading_name(extremes.fastest_in[pipe]),
        )
        for pipe in np.argsort(-extremes.peak_velocity, kind="stable")[:_FASTEST].tolist()
    ]
    at_base = f"{tr('Velocity at base demand')} ({unit})"
    heading = (
        tr("Fastest pipe"),
        tr("Product"),
        at_base,
        f"{tr('Highest')} ({unit})",
        tr("Loading"),
    )
    chart = histogram(found.velocity / subject.units.length, at_base, tr("Pipes"))
    return section(tr("Velocities"), table(heading, rows), chart)


def _pressures(subject: Subject) -> Html:
    network, found, units = subject.network, subject.found, subject.units
    if not subject.tightest:
        return Html("")
    at_base = f"{tr('Pressure at base demand')} ({units.pressure_label})"
    heading = (
        tr("Node"),
        f"{tr('Elevation')} ({units.length_label})",
        at_base,
        f"{tr('Margin above the minimum')} ({units.pressure_label})",
        tr("Governing loading"),
    )
    rows = [
        (
            network.nodes[node].id,
            figure(network.elevation[node] / units.length),
            figure(found.pressure[node] / units.pressure),
            figure(found.margin[node] / units.pressure),
            loading_name(found.governing[node]),
        )
        for node in subject.tightest[:_TIGHTEST]
    ]
    chart = histogram(found.pressure[subject.tightest] / units.pressure, at_base, tr("Nodes"))
    return section(tr("Tightest nodes"), table(heading, rows), chart)


def _grade_line(subject: Subject) -> Html:
    network, found, units = subject.network, subject.found, subject.units
    if (state := found.extremes.critical) is None:
        return Html("")
    nodes, along = supply_route(network, replace(found, flow=state.flow), state.node)
    loading = loading_name(state.loading)
    lines = [
        (tr("Ground"), network.elevation, palette.NEUTRAL, "none"),
        (tr("Minimum head"), state.min_head, palette.ALARM, "2 3"),
        (f"{tr('Grade line')}: {loading}", state.head, palette.CATEGORIES[0], "none"),
    ]
    if kind_of(state.loading) is not Kind.BASE:
        lines.append((f"{tr('Grade line')}: {tr('base demand')}", found.head, "#56b4e9", "7 4"))
    x = [distance / units.length for distance in along]
    series = [
        Series(name, x, (y[nodes] / units.length).tolist(), *look) for name, y, *look in lines
    ]
    ids = [network.nodes[node].id for node in nodes]
    series[0] = replace(series[0], marks=ids)
    caption = tr("From {source} to the tightest node, {node}, in its governing loading: {loading}.")
    return section(
        tr("Grade line to the critical node"),
        caption.format(source=ids[0], node=ids[-1], loading=loading),
        line_chart(
            series,
            f"{tr('Distance from the source')} ({units.length_label})",
            f"{tr('Head')} ({units.length_label})",
        ),
    )
