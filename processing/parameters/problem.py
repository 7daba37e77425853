"""The limits and loadings, and the whole problem that they make with the layers."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingParameterMatrix, QgsProcessingParameterNumber

from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.model.problem import AtRest, Limits, Loading, Problem
from ...engine.model.validation import Purpose
from ...engine.units import Units
from .. import compat
from ..call import Call
from ..reading import names
from ..reading.findings import Finding, Severity, announce
from ..reading.located_faults import add_faults
from ..reading.survey import Survey
from ..reading.values import NumberColumn, UnreadableError, as_text
from .breaks import with_breaks
from .catalog import read_catalog
from .form import Form
from .network import read_survey
from .new_roughness import define_new_roughness, with_new_roughness
from .period import with_period

_LIMITS = ("min_pressure", "max_pressure", "min_velocity", "max_velocity", "max_gradient")
_COLUMNS = 3 + len(_LIMITS)
# Below the range of any number box, which then shows "Not set" and passes no value.
_NOT_SET = -1e12
_MOST_REFILL_FACTOR = 10.0
_VACUUM = -10.33  # m of water, at sea level


def _limit_labels() -> list[str]:
    return [
        tr("Minimum pressure (m or psi)"),
        tr("Maximum pressure (m or psi)"),
        tr("Minimum velocity (m/s or ft/s)"),
        tr("Maximum velocity (m/s or ft/s)"),
        tr("Maximum gradient (m/km or ft/kft)"),
    ]


def define_min_pressure(form: Form) -> None:
    tip = tr("For nodes with demand. Other nodes need 0. A node's own min_pressure field wins.")
    label = tr("Minimum pressure (m or psi; 20 m if not set)")
    parameter = QgsProcessingParameterNumber(
        "MIN_PRESSURE", label, compat.DOUBLE, Limits.min_pressure, True
    )
    parameter.setMetadata({"widget_wrapper": {"decimals": 3}})
    # A dialog would pass the default as a number, which US units would read as psi.
    parameter.setGuiDefaultValueOverride(_NOT_SET)
    form.add(parameter, tip)


def define_limits(form: Form) -> None:
    _, high, slow, fast, steep = _limit_labels()
    define_min_pressure(form)
    form.number("MAX_PRESSURE", high, tip=tr("It must also hold at zero demand."))
    form.number("MAX_VELOCITY", fast)
    form.advanced.number("MIN_VELOCITY", slow)
    form.advanced.number("MAX_GRADIENT", steep)


def define_loadings(form: Form) -> None:
    form = form.advanced
    headers = [tr("Name"), tr("Demand factor"), tr("Extra demand field"), *_limit_labels()]
    tip = tr("The design must also meet each row. An empty limit is the same as the main one.")
    form.add(
        QgsProcessingParameterMatrix(
            "LOADINGS", tr("Further loadings"), 1, False, headers, None, True
        ),
        tip,
    )
    tip = tr("For nodes with a fire_flow value, one fire at a time.")
    label = tr("Residual pressure in a fire (m or psi; 14 m if not set)")
    form.number("FIRE_PRESSURE", label, tip=tip)
    form.number("FIRE_MAX_VELOCITY", tr("Maximum velocity in a fire (m/s or ft/s)"))
    options = [
        tr("The general maximum; nodes' own give a warning"),
        tr("Every maximum"),
        tr("None; all give a warning"),
    ]
    form.choice("AT_REST", tr("Maximum pressures that must hold at zero demand"), options)
    tip = tr(
        "At this share of the base demand, no tank that the drawing can fill may lose water. 0 "
        "turns it off. A tank whose refill field says no is filled from outside, and exempt."
    )
    label = tr("Share of the demand at which tanks must refill")
    form.number("REFILL_FACTOR", label, Problem.refill_factor, most=_MOST_REFILL_FACTOR, tip=tip)


def define_buildability(form: Form) -> None:
    form.advanced.number("MIN_DIAMETER", tr("Minimum diameter (mm or in)"))
    form.advanced.flag("TELESCOPIC", tr("Diameters never grow downstream on a branch"))
    define_new_roughness(form)


def _scales(units: Units) -> dict[str, float]:
    return dict(zip(_LIMITS, (units.pressure, units.pressure, units.length, units.length, 0.001)))


def _limits(call: Call, units: Units) -> Limits:
    given = {name: call.number(name.upper(), scale) for name, scale in _scales(units).items()}
    if call.number("MIN_PRESSURE") == _NOT_SET:
        del given["min_pressure"]
    return Limits(**{name: value for name, value in given.items() if value is not None})


def _warn_of_vacuum(survey: Survey, problem: Problem) -> None:
    units = survey.conventions.units
    text = tr("A minimum pressure of {value:g} {unit} is below vacuum, where no water flows.")
    general = problem.limits.min_pressure
    others = {loading.limits.min_pressure for loading in problem.loadings if loading.limits}
    minimums = [("MIN_PRESSURE", general), *(("LOADINGS", v) for v in sorted(others - {general}))]
    for name, value in minimums:
        if value < _VACUUM:
            shown = text.format(value=value / units.pressure, unit=units.pressure_label)
            remedy = tr("Check its sign and its unit.")
            survey.findings.append(Finding(Severity.WARNING, "", "", name, shown, remedy))


def _warn_of_own_limits(survey: Survey, loading: str, limit: str) -> None:
    table = survey.tables["NODES"]
    nodes = survey.network.nodes[: len(table)]
    if own := [node.id for node in nodes if getattr(node, limit) is not None]:
        text = tr('In the loading "{name}", these nodes keep their own limit instead: {nodes}.')
        remedy = tr("Clear their values; or, for a minimum, name a node field in the row.")
        table.warn(None, limit, text.format(name=loading, nodes=listing(own)), remedy)


def _loading(cells: list[Any], number: int, survey: Survey, limits: Limits) -> Loading:
    conventions = survey.conventions
    name, factor, extra, *own = (as_text(compat.plain(cell)) for cell in cells)
    name = name or tr("loading {number}").format(number=number)
    minimums = {}
    if own[0] and survey.tables["NODES"].fields.lookupField(own[0]) >= 0:
        minimums = survey.node_values(own[0], names.PRESSURE, conventions.stored.pressure)
        own[0] = None
    try:
        multiple, *values = map(NumberColumn([], {"."}).read, [factor, *own])
    except UnreadableError as error:
        text = tr('Loading "{name}": {problem}').format(
            name=name, problem=f"{error.text} {error.remedy}"
        )
        raise InputError(text) from None
    scaled = zip(_scales(conventions.units).items(), values)
    changes = {limit: value * scale for (limit, scale), value in scaled if value is not None}
    for limit in changes.keys() & {"min_pressure", "max_pressure"}:
        _warn_of_own_limits(survey, name, limit)
    added = survey.node_values(extra, names.FLOW, conventions.stored.flow) if extra else {}
    return Loading(
        name, 1.0 if multiple is None else multiple, added, replace(limits, **changes), minimums
    )


def _loadings(call: Call, survey: Survey, limits: Limits) -> tuple[Loading, ...]:
    cells = list(call.get("Matrix", "LOADINGS")) if call.is_set("LOADINGS") else []
    if len(cells) > _COLUMNS and len(cells) % _COLUMNS:
        text = tr(
            "The loadings have {count} cells, but each row needs {columns}. Add the empty ones."
        )
        raise InputError(text.format(count=len(cells), columns=_COLUMNS))
    rows = [(cells[k:] + [None] * _COLUMNS)[:_COLUMNS] for k in range(0, len(cells), _COLUMNS)]
    rows = [row for row in rows if any(as_text(compat.plain(cell)) for cell in row)]
    return tuple(_loading(row, number, survey, limits) for number, row in enumerate(rows, 1))


def inspect_problem(call: Call, purpose: Purpose) -> tuple[Survey, Problem]:
    """Reads everything, and leaves what is wrong in the survey's findings."""
    survey = read_survey(call, purpose)
    units = survey.conventions.units
    prices = read_catalog(call, survey)
    limits = _limits(call, units)
    fire_pressure = call.number("FIRE_PRESSURE", units.pressure)
    refill_factor = call.number("REFILL_FACTOR")
    problem = Problem(
        network=survey.network,
        catalog=prices.catalog if prices else (),
        limits=limits,
        loadings=_loadings(call, survey, limits),
        fire_pressure=Problem.fire_pressure if fire_pressure is None else fire_pressure,
        fire_max_velocity=call.number("FIRE_MAX_VELOCITY", units.length),
        min_diameter=call.number("MIN_DIAMETER", units.diameter) or 0.0,
        telescopic=call.flag("TELESCOPIC"),
        at_rest=AtRest(call.choice("AT_REST")),
        refill_factor=Problem.refill_factor if refill_factor is None else refill_factor,
    )
    if purpose is Purpose.SIZE:
        problem = with_new_roughness(call, survey, problem)
    problem = with_breaks(call, survey, problem)
    add_faults(survey, problem, purpose, prices)
    problem = with_period(call, survey, problem)
    _warn_of_vacuum(survey, problem)
    survey.review_fields()
    call.log(str(survey.conventions))
    for line in survey.fields_taken() + ([prices.fields_taken()] if prices else []):
        call.log(tr("Fields taken from {fields}").format(fields=line))
    if call.defines("MIN_PRESSURE"):
        text = tr("Minimum pressure: {value:.4g} {unit}.")
        call.log(text.format(value=limits.min_pressure / units.pressure, unit=units.pressure_label))
    return survey, problem


def read_problem(call: Call, purpose: Purpose) -> tuple[Survey, Problem]:
    """Logs the doubts, and raises InputError if there are errors."""
    survey, problem = inspect_problem(call, purpose)
    announce(survey.findings, call.log, call.warn)
    return survey, problem
