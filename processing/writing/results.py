"""The result fields of a design, feature by feature."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...engine.assessment.assess import Assessment
from ...engine.assessment.describe import limit_name, loading_name, place
from ...engine.messages import tr
from ...engine.model.design import Design
from ...engine.model.elements import Action
from ...engine.partition.tracing import fed_by
from ...engine.partition.zones import NO_ZONE, Partition
from ...engine.search.discrete.reasons import Reason
from .. import compat
from ..call import Call
from ..parameters.form import Form
from ..reading.survey import Survey
from . import styles, work_styles
from .annotated import annotated
from .outputs import Column, Layer
from .purchases import purchase_columns


def define_result_layers(form: Form, pipes: str, nodes: str) -> None:
    form.sink("OUTPUT_PIPES", pipes, compat.LINES)
    form.sink("OUTPUT_NODES", nodes, compat.POINTS)


def define_verdict(form: Form) -> None:
    form.number_output("TOTAL_COST", tr("Total cost"))
    form.flag_output("FEASIBLE", tr("Feasible"))


class Features:
    """Turns values by network element into values by feature."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._stretches: list[list[int]] = [[] for _ in range(len(survey.pipes))]
        for pipe, run in enumerate(survey.runs[: len(survey.network.pipes)]):
            self._stretches[run.row].append(pipe)

    def of_pipes(
        self, values: Sequence[Any], combine: Callable[[list[Any]], Any] | None = None
    ) -> list[Any]:
        """`combine` joins the values of a feature's stretches. By default the first counts."""
        found = ([values[pipe] for pipe in pipes] for pipes in self._stretches)
        return [(combine(own) if combine else own[0]) if own else None for own in found]

    def of_nodes(self, values: Sequence[Any]) -> list[Any]:
        return list(values[: len(self._survey.tables["NODES"])])

    def zones(self, sources: Sequence[int]) -> list[str | None]:
        nodes = self._survey.network.nodes
        return [None if source == NO_ZONE else nodes[source].id for source in sources]

    def pipe_zones(self, partition: Partition) -> list[str | None]:
        zones = self.zones(partition.link_source.tolist())
        return self.of_pipes(zones, lambda own: own[0] if len(set(own)) == 1 else None)


@dataclass(frozen=True)
class AssessedDesign:
    """`reasons` is None where no search has said why the sizes are as they are."""

    design: Design
    assessment: Assessment
    partition: Partition
    reasons: Mapping[int, Reason | None] | None = None
    more_pipe_columns: list[Column] = field(default_factory=list)
    more_node_columns: list[Column] = field(default_factory=list)
    has_reserve: bool = False
    held_for_tidiness: frozenset[int] = frozenset()


def _scaled(values: Any, scale: float, decimals: int) -> list[float]:
    return (np.round(np.asarray(values, dtype=float) / scale, decimals) + 0.0).tolist()


def _labelled(text: str, unit: str) -> str:
    return f"{text} ({unit})"


def _broken(assessment: Assessment, count: int, at_nodes: bool) -> list[str]:
    names: list[list[str]] = [[] for _ in range(count)]
    for violation in assessment.violations:
        if violation.limit.is_at_node == at_nodes:
            names[violation.element].append(limit_name(violation.limit))
    return [", ".join(own) for own in names]


def _why(survey: Survey, outcome: AssessedDesign, pipe: int) -> str | None:
    network, reasons = survey.network, outcome.reasons
    if reasons is None or network.pipes[pipe].action is Action.KEEP:
        return None
    if reason := reasons.get(pipe):
        where = place(network, reason.limit, reason.element, reason.loading)
        throttle = tr("a throttle: a wider, cheaper pipe would break the {limit}")
        return throttle.format(limit=where) if reason.throttles else where
    if pipe in outcome.held_for_tidiness:
        return tr("no limit: sized for tidiness")
    if pipe in reasons:
        return tr("no limit: sized for resilience") if outcome.has_reserve else tr("no limit found")
    if pipe in outcome.assessment.standby:
        return tr("not checked: idle in every loading")
    bought = outcome.design.choices[pipe].size
    return tr("smallest size allowed") if bought else tr("the existing pipe is enough")


def pipe_columns(survey: Survey, outcome: AssessedDesign, features: Features) -> list[Column]:
    units, found, choices = survey.conventions.units, outcome.assessment, outcome.design.choices
    count, each = len(choices), features.of_pipes
    flow = found.flow[:count]
    drawn = np.array([-1 if run.against_drawing else 1 for run in survey.runs[:count]])
    direction = np.where(
        np.abs(np.nan_to_num(flow)) > 1e-8, np.sign(np.nan_to_num(flow)) * drawn, 0
    )
    roughness = [c.twin_roughness if c.twin_diameter else c.roughness for c in choices]
    busiest = each(
        list(zip(_scaled(flow, units.flow, 8), direction.astype(int).tolist())),
        lambda own: max(own, key=lambda pair: abs(pair[0])),
    )

    network = survey.network
    supplier = fed_by(network, found.head, found.flow)
    upstream = np.where(flow > 0, network.start[:count], network.end[:count])

    def number(name: str, alias: str, values: Any, scale: float, combine: Any = None) -> Column:
        return Column(name, float, alias, each(_scaled(values, scale, 6), combine))

    size, length = units.diameter, units.length
    return [
        number(
            "opt_diam",
            _labelled(tr("Design diameter"), units.diameter_label),
            [c.diameter for c in choices],
            size,
        ),
        number(
            "par_diam",
            _labelled(tr("Twin diameter"), units.diameter_label),
            [c.twin_diameter for c in choices],
            size,
        ),
        Column(
            "opt_label",
            str,
            tr("Catalog size"),
            each([(c.size.label or None) if c.size else None for c in choices]),
        ),
        number(
            "opt_rough",
            tr("Roughness of the design"),
            roughness,
            units.roughness(survey.conventions.headloss),
        ),
        number("opt_cost", tr("Cost"), [c.cost for c in choices], 1.0, sum),
        Column(
            "flow", float, _labelled(tr("Flow"), units.flow_label), [b and b[0] for b in busiest]
        ),
        Column(
            "flow_dir",
            int,
            tr("Flow along the line (1) or against it (-1)"),
            [b and b[1] for b in busiest],
        ),
        number(
            "velocity", _labelled(tr("Velocity"), units.velocity_label), found.velocity, length, max
        ),
        number(
            "headloss", _labelled(tr("Head loss"), units.length_label), found.headloss, length, sum
        ),
        number(
            "gradient",
            _labelled(tr("Gradient"), units.gradient_label),
            found.headloss / survey.network.length,
            0.001,
            max,
        ),
        Column("zone", str, tr("Zone (source)"), features.pipe_zones(outcome.partition)),
        Column(
            "why",
            str,
            tr("One size smaller would break"),
            each([_why(survey, outcome, pipe) for pipe in range(count)]),
        ),
        Column(
            "broken",
            str,
            tr("Broken limits"),
            each(_broken(found, count, False), lambda own: max(own) or None),
        ),
        *outcome.more_pipe_columns,
        *purchase_columns(survey, outcome.design, each),
        Column("fed_by", str, tr("Fed by"), each(features.zones(supplier[upstream].tolist()))),
    ]


def _node_columns(survey: Survey, outcome: AssessedDesign, features: Features) -> list[Column]:
    units, found, each = survey.conventions.units, outcome.assessment, features.of_nodes
    broken = _broken(found, len(found.head), True)
    supplier = fed_by(survey.network, found.head, found.flow)
    # Within the half millimetre that the check allows, a margin is 0 and not a hair below.
    margin = np.where((found.margin < 0) & [not text for text in broken], 0.0, found.margin)
    return [
        Column(
            "opt_head",
            float,
            _labelled(tr("Head"), units.length_label),
            each(_scaled(found.head, units.length, 6)),
        ),
        Column(
            "pressure",
            float,
            _labelled(tr("Pressure"), units.pressure_label),
            each(_scaled(found.pressure, units.pressure, 6)),
        ),
        Column(
            "margin",
            float,
            _labelled(tr("Margin above the minimum"), units.pressure_label),
            each(_scaled(margin, units.pressure, 6)),
        ),
        Column(
            "loading",
            str,
            tr("Governing loading"),
            each([loading_name(name) or None for name in found.governing]),
        ),
        Column(
            "zone",
            str,
            tr("Zone (source)"),
            each(features.zones(outcome.partition.source.tolist())),
        ),
        Column("broken", str, tr("Broken limits"), each([text or None for text in broken])),
        *outcome.more_node_columns,
        Column(
            "opt_elev",
            float,
            _labelled(tr("Elevation used"), units.length_label),
            each(_scaled([node.elevation for node in survey.network.nodes], units.length, 6)),
        ),
        *_period_columns(survey, found, features),
        Column("fed_by", str, tr("Fed by"), each(features.zones(supplier.tolist()))),
    ]


def _period_columns(survey: Survey, found: Assessment, features: Features) -> list[Column]:
    if (record := found.period) is None:
        return []
    units, each = survey.conventions.units, features.of_nodes
    lowest = _labelled(tr("Lowest pressure of the period"), units.pressure_label)
    seconds = np.where(np.isnan(record.lowest_pressure), np.nan, record.lowest_at)
    return [
        Column("opt_pmin", float, lowest, each(_scaled(record.lowest_pressure, units.pressure, 6))),
        Column(
            "opt_hour", float, tr("Hour of the lowest pressure"), each(_scaled(seconds, 3600, 4))
        ),
    ]


def result_layers(call: Call, survey: Survey, outcome: AssessedDesign) -> dict[str, Layer]:
    features, units = Features(survey), survey.conventions.units
    outputs = {
        "OUTPUT_PIPES": (
            survey.pipes,
            pipe_columns,
            lambda layer: work_styles.by_diameter_or_work(layer, units),
        ),
        "OUTPUT_NODES": (
            survey.tables["NODES"],
            _node_columns,
            lambda layer: styles.by_pressure(layer, units),
        ),
    }
    layers = {}
    for name, (table, columns, style) in outputs.items():
        title = call.algorithm.parameterDefinition(name).description()
        if not outcome.assessment.feasible:
            title = tr("{title} (limits broken)").format(title=title)
        layers[name] = annotated(
            call, name, table, title, columns(survey, outcome, features), style
        )
    return layers
