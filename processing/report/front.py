"""A report's first page: the title block, and each criterion against its worst value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.assessment.describe import limit_name, loading_name
from ...engine.assessment.extremes import Criterion, Standing, criterion_of
from ...engine.assessment.margins import CHECK_SLACK, Limit
from ...engine.assessment.violations import Violation
from ...engine.messages import listing, tr
from ...engine.model.cases import Kind
from ...engine.model.elements import Node, Pipe, Pump
from ...engine.units import Units
from ..figures import Figure, decimals_for, figure
from ..parameters.report import TitleBlock
from .markup import Html, capitalised, section, table, tag
from .subject import Subject

_FLOORS = (Limit.MIN_PRESSURE, Limit.MIN_VELOCITY, Limit.SUPPLY, Limit.REFILL)
_MOST_EXTRA_DECIMALS = 3
_MOST_NAMED = 3  # places or loadings in one cell


def title_block(block: TitleBlock) -> Html:
    def cell(label: str, text: str = "") -> Html:
        return tag("td", tag("small", label), text or "\u00a0")

    rows = [
        (cell(tr("Project"), block.project), cell(tr("Currency"), block.currency), block.date),
        (cell(tr("Designed by"), block.author), cell(tr("Signature")), ""),
        (cell(tr("Checked by"), block.checker), cell(tr("Signature")), ""),
    ]
    lines = (tag("tr", *cells, cell(tr("Date"), day)) for *cells, day in rows)
    return tag("table", *lines, class_="title")


def standing_cell(standing: Standing | None) -> Html:
    words = {
        Standing.MET: tr("Met"),
        Standing.BROKEN: tr("NOT met"),
        Standing.EXCUSED: tr("Exception"),
        None: tr("Not solved"),
    }
    return tag("span", words[standing], class_=standing.value if standing else "broken")


def partly_checked_cell() -> Html:
    return tag("span", tr("Partly checked"), class_="excused")


def unchecked_cell() -> Html:
    return tag("span", tr("Not checked"), class_="excused")


def criteria_section(subject: Subject) -> Html:
    found, worst = subject.found, dict(subject.found.extremes.worst)
    # The verdict may be EPANET's, where it was the stricter.
    for violation in found.violations:
        key = criterion_of(violation.limit, violation.loading), Standing.BROKEN
        worst.setdefault(key, violation)
    rows = []
    for criterion in ((limit, kind) for limit in Limit for kind in Kind):
        if readings := {s: worst[criterion, s] for s in Standing if (criterion, s) in worst}:
            rows += [*_reading_rows(subject, criterion, readings), *_gap_rows(subject, criterion)]
    if unsolved := [*found.unsolved, *found.unchecked]:
        names = listing([*map(loading_name, unsolved)], _MOST_NAMED)
        rows.append((tr("All limits"), "", "", "", names, standing_cell(None)))
    heading = (tr("Criterion"), *reading_headings(), tr("Result"))
    return section(tr("Criteria"), table(heading, rows, "compact"))


def _reading_rows(
    subject: Subject, criterion: Criterion, readings: dict[Standing, Violation]
) -> Iterator[tuple[str, ...]]:
    is_partial, served = subject.unchecked.is_partial(criterion), subject.found.extremes.served
    met = partly_checked_cell() if is_partial else standing_cell(Standing.MET)
    held = Standing.BROKEN if Standing.BROKEN in readings else Standing.MET
    if reading := readings.get(held):
        name = _name(criterion)
        if held is Standing.MET and Standing.EXCUSED in readings:
            name = tr("{criterion}, but for the exceptions").format(criterion=name)
        needs_none = criterion == (Limit.MIN_PRESSURE, Kind.BASE) and reading.bound <= CHECK_SLACK
        # A high point without demand must not hide the limit that the design was made for.
        if needs_none and served and served.margin >= -CHECK_SLACK:
            yield name, *reading_cells(subject, served), met
            name = tr("{criterion}, where none is needed").format(criterion=name)
        result = met if held is Standing.MET else standing_cell(held)
        yield name, *reading_cells(subject, reading), result
    if reading := readings.get(Standing.EXCUSED):
        yield _name(criterion), *reading_cells(subject, reading), standing_cell(Standing.EXCUSED)


def _gap_rows(subject: Subject, criterion: Criterion) -> Iterator[tuple[str, ...]]:
    if not (left := subject.unchecked.left_out(criterion)):
        return
    network = subject.network

    def named(text: str, elements: Sequence[Node | Pipe | Pump], which: list[int]) -> list[str]:
        ids = [elements[k].id for k in which]
        return [text.format(ids=listing(ids, _MOST_NAMED))] if ids else []

    places = [
        *named(tr("Pipe {ids}"), network.pipes, left.pipes),
        *named(tr("Node {ids}"), network.nodes, left.nodes),
        *named(tr("Behind pump {ids}"), network.pumps, left.pumps),
    ]
    loadings = named(tr("pipe {ids} shut"), network.pipes, left.mains)
    loadings += [tr("the period")] if left.in_the_period else []
    name = tr("{criterion}, elsewhere").format(criterion=_name(criterion))
    yield name, "", "", "; ".join(places), "; ".join(loadings), unchecked_cell()


def reading_headings() -> tuple[str, ...]:
    return tr("Limit"), tr("Worst value"), tr("Place"), tr("Loading")


def reading_cells(subject: Subject, reading: Violation) -> tuple[str, ...]:
    limit, network = reading.limit, subject.network
    scale, unit = _unit(limit, subject.units)
    value, bound = reading.value / scale, reading.bound / scale
    is_flow = limit in (Limit.SUPPLY, Limit.REFILL)
    least = decimals_for(max(abs(value), abs(bound))) if is_flow else 2
    is_floor = limit in _FLOORS or limit.is_level
    # A miss never reads as equal to its limit.
    more = range(least, least + _MOST_EXTRA_DECIMALS + 1) if reading.margin < -5e-4 else ()
    decimals = next((k for k in more if round(value, k) != round(bound, k)), least)
    if limit is Limit.REFILL or limit.is_level:
        place = f"{tr('Tank')} {network.nodes[reading.element].id}"
    elif limit.is_at_node:
        place = f"{tr('Node')} {network.nodes[reading.element].id}"
    else:
        place = f"{tr('Pipe')} {network.pipes[reading.element].id}"
    return (
        Figure(f"{'≥' if is_floor else '≤'} {figure(bound, decimals)} {unit}"),
        Figure(f"{figure(value, decimals)} {unit}"),
        place,
        loading_name(reading.loading),
    )


def _name(criterion: Criterion) -> str:
    limit, kind = criterion
    texts = {Kind.FIRE: tr("{limit} in a fire"), Kind.BREAK: tr("{limit} with a main shut")}
    return capitalised(texts.get(kind, "{limit}").format(limit=limit_name(limit)))


def _unit(limit: Limit, units: Units) -> tuple[float, str]:
    if limit in (Limit.MIN_VELOCITY, Limit.MAX_VELOCITY):
        return units.length, units.velocity_label
    if limit in (Limit.SUPPLY, Limit.REFILL):
        return units.flow, units.flow_label
    if limit is Limit.MAX_GRADIENT:
        return 0.001, units.gradient_label
    if limit is Limit.TELESCOPE:
        return units.diameter, units.diameter_label
    if limit.is_level:
        return units.length, units.length_label
    return units.pressure, units.pressure_label
