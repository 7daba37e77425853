"""The parts that several reports and logs share."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.arrays import Floats
from ...engine.assessment.assess import Assessment
from ...engine.assessment.describe import violation_lines, warnings_of
from ...engine.messages import tr
from ...engine.model.cases import Cases
from ...engine.model.problem import Problem
from ...engine.search.result import EpanetCheck
from ...engine.units import Units
from .. import compat, palette
from ..about import version
from ..call import Call
from ..reading.survey import Survey
from .charts import Series, line_chart
from .markup import Html, figure, section, table, tag

_MOST_LOGGED = 50
_PLAIN_KINDS = ("number", "boolean", "enum", "field", "expression", "matrix")


def check_sentence(check: EpanetCheck) -> str:
    if check.skipped:
        return tr("The EPANET check was skipped. {reason}").format(reason=check.skipped)
    text = (
        tr("EPANET confirms every limit in every loading.")
        if check.feasible
        else tr("EPANET finds limits broken.")
    )
    text += " " + tr("Its heads differ from ours by at most {mm:.1f} mm.").format(
        mm=1000 * check.head_difference
    )
    if check.repairs:
        text += " " + tr("The design was repaired to pass this check.")
    return text


def verdict_sentence(feasible: bool) -> str:
    return (
        tr("The design meets every limit.")
        if feasible
        else tr("The design does NOT meet every limit.")
    )


def cost_sentence(cost: float) -> str:
    return tr("Total cost: {cost}").format(cost=figure(cost))


def log_verdict(
    call: Call,
    survey: Survey,
    assessment: Assessment,
    cost: float | None,
    check: EpanetCheck | None = None,
) -> None:
    network, units = survey.network, survey.conventions.units
    for warning in warnings_of(network, assessment, units):
        call.warn(warning)
    if check:
        (call.feedback.pushWarning if check.skipped else call.log)(check_sentence(check))
    if assessment.feasible:
        call.log(verdict_sentence(True))
    else:
        broken = violation_lines(network, assessment.violations, units, _MOST_LOGGED)
        for line in (verdict_sentence(False), *broken):
            call.feedback.pushWarning(line)
    if cost is not None:
        call.log(cost_sentence(cost))


def verdict(feasible: bool, cost: float, *lines: str) -> Html:
    return tag(
        "div",
        tag("strong", verdict_sentence(feasible)),
        tag("strong", cost_sentence(cost)),
        *(tag("p", line) for line in lines if line),
        class_="verdict" if feasible else "verdict broken",
    )


def grade_line_chart(
    problem: Problem,
    assessment: Assessment,
    route: tuple[Sequence[int], Sequence[float]],
    units: Units,
    ideal: Floats | None = None,
) -> Html:
    """`route` holds nodes and their distances."""
    nodes, x = list(route[0]), (np.array(route[1]) / units.length).tolist()
    ground = problem.network.elevation[nodes]
    needed = ground + Cases(problem).profiles[0].min_pressure[nodes]
    lines = [
        (tr("Ground"), ground, palette.NEUTRAL, "none"),
        (tr("Minimum head"), needed, palette.ALARM, "2 3"),
        (tr("Actual grade line"), assessment.head[nodes], palette.CATEGORIES[0], "none"),
    ]
    if ideal is not None:
        lines.append((tr("Ideal grade line"), ideal, palette.CATEGORIES[2], "7 4"))
    series = [Series(label, x, (y / units.length).tolist(), *look) for label, y, *look in lines]
    distance = f"{tr('Distance from the source')} ({units.length_label})"
    return line_chart(series, distance, f"{tr('Head')} ({units.length_label})")


def settings_section(call: Call, *notes: str) -> Html:
    """Layers go by name, because a source string can hold a password."""
    rows = []
    for definition in call.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if definition.isDestination() or not (
            call.is_set(name) or name in ("SEED", "EFFORT", "METHOD")
        ):
            continue
        value = call.parameters.get(name) if call.is_set(name) else definition.defaultValue()
        if kind == "enum":
            picked = (
                call.get("Enums", name) if definition.allowMultiple() else [call.get("Enum", name)]
            )
            shown = ", ".join(f"{k} ({definition.options()[k]})" for k in picked)
        elif kind in _PLAIN_KINDS:
            shown = str(
                [*map(compat.plain, value)] if isinstance(value, list) else call.get("String", name)
            )
        else:
            layer = call.get("Source", name) if kind == "source" else call.get("Layer", name)
            shown = (
                str(value)
                if layer is None
                else layer.sourceName()
                if kind == "source"
                else layer.name()
            )
        is_usual = kind in _PLAIN_KINDS and compat.plain(value) == compat.plain(
            definition.defaultValue()
        )
        if not (is_usual and definition.flags() & compat.ADVANCED) or name in ("SEED", "METHOD"):
            rows.append((definition.description(), name, shown))
    text = tr("Mainsizer {version}, algorithm {id}. Parameters not listed have their defaults.")
    heading = (tr("Parameter"), tr("Name"), tr("Value"))
    opening = text.format(version=version(), id=f"mainsizer:{call.algorithm.name()}")
    return section(tr("To repeat this run"), opening, table(heading, rows), *notes)
