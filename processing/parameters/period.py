"""The period that a design must serve, the price of energy, and "no worse than today"."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from ...engine.errors import InputError
from ...engine.inp.document import Document
from ...engine.inp.layout import Drawing
from ...engine.inp.operation import DemandPattern
from ...engine.inp.period_model import PeriodModel, period_from_inp, period_from_pattern
from ...engine.messages import tr
from ...engine.model.capacity import MAX_CATALOG_BYTES, MAX_HOURS
from ...engine.model.period import EnergyPrice
from ...engine.model.problem import Problem
from ...engine.text import BOM, read_text
from .. import compat
from ..call import Call
from ..reading import imported_file, pattern
from ..reading.findings import Severity
from ..reading.operation import read_operation, warn_of_period_fields
from ..reading.pattern_file import read_pattern_file
from ..reading.survey import Survey
from ..reading.table import Table
from ..reading.values import as_text
from .catalog import catalog_file
from .form import Form
from .inp_encoding import define_encoding, read_encoding
from .likely_inp import define_inp
from .ranges import require_file_within

_LONGEST_LIFE = 200.0  # years
_FACTORS = re.compile(r"\d[,;]?[\s;]+\d")  # a list of numbers, and not a pattern's name


def define_pattern(form: Form) -> None:
    tip = tr(
        "For a period without an EPANET file. A column named factor multiplies the demands, and "
        "an optional one named hour says when each starts."
    )
    form.layer("PATTERN", tr("Demand pattern of a day"), [compat.TABLE], True, tip)
    tip = tr("If not set, the duration of the file or the pattern, or else 24 hours.")
    label = tr("Length of the period (hours)")
    form.advanced.number("PERIOD_HOURS", label, most=MAX_HOURS, tip=tip)


def define_period(form: Form) -> None:
    form = form.advanced
    tip = tr("The design must also serve this model's patterns, controls and tanks.")
    define_inp(form, tr("EPANET file with the period"), tip)
    define_pattern(form)
    tip = tr("Where the existing pipes miss a limit, the design need only do as well as they do.")
    form.flag("NO_WORSE", tr("No worse than today"), tip=tip)
    define_encoding(form)


def period_help() -> str:
    return tr(
        "With tanks or pumps, give a <b>period</b> under the advanced parameters: the EPANET file "
        "that the layers came from, or "
        "a table of demand factors. The limits must then hold at every step, and no tank may fall "
        "below its <i>low_level</i> or end below its <i>end_level</i>. What you draw or change in "
        "the layers counts in the period."
    )


def define_energy_price(form: Form) -> None:
    form = form.advanced
    tip = tr("With a period, the cost of pipe and of pumping over its life is minimised.")
    form.number("ENERGY_PRICE", tr("Price of a kWh"), tip=tip)
    form.number(
        "LIFE_YEARS", tr("Years of pumping to pay for"), EnergyPrice.years, most=_LONGEST_LIFE
    )
    label = tr("Yearly discount rate (0.05 is 5%)")
    form.number("DISCOUNT_RATE", label, EnergyPrice.discount_rate, most=1.0)


def with_period(call: Call, survey: Survey, problem: Problem) -> Problem:
    """As it is for an algorithm that takes no period."""
    if not call.defines("NO_WORSE"):
        return problem
    model = read_period(call, survey)
    if not has_period(call):
        warn_of_period_fields(survey)
        if path := imported_file.remembered_file(survey.tables["NODES"]):
            text = tr(
                "These layers hold one instant of {path}. Its patterns, controls and tank levels "
                "are not checked, so the design may fail in that model."
            )
            # A plan of upgrades hides the parameter, and refuses it.
            if not call.algorithm.parameterDefinition("INP").flags() & compat.HIDDEN:
                text += " " + tr("Give the file as INP.")
            call.warn(text.format(path=path))
    return replace(
        problem,
        period=model.period if model else None,
        energy_price=_energy_price(call),
        no_worse_than_today=call.flag("NO_WORSE"),
    )


def has_period(call: Call) -> bool:
    if call.is_set("INP") and call.is_set("PATTERN"):
        raise InputError(tr("Give INP or PATTERN, and not both: the file has its own patterns."))
    return call.is_set("INP") or call.is_set("PATTERN")


def _require_period(call: Call, name: str) -> None:
    if not has_period(call):
        raise InputError(
            tr("{name} needs a period. Give INP or PATTERN, or clear it.").format(name=name)
        )


def _energy_price(call: Call) -> EnergyPrice | None:
    if not (price := call.number("ENERGY_PRICE")):
        return None
    _require_period(call, "ENERGY_PRICE")
    return EnergyPrice(price, call.get("Double", "LIFE_YEARS"), call.get("Double", "DISCOUNT_RATE"))


def period_seconds(call: Call) -> int | None:
    """None for the default."""
    if not (hours := call.number("PERIOD_HOURS")):
        return None
    _require_period(call, "PERIOD_HOURS")
    return max(round(3600 * hours), 1)


def read_document(call: Call) -> Document:
    encoding = read_encoding(call)
    document = Document.read(Path(call.get("File", "INP")), encoding)
    for note in [] if encoding else document.encoding_notes():
        call.warn(note)
    return document


def read_period(
    call: Call,
    survey: Survey,
    document: Document | None = None,
    drawing: Drawing | None = None,
    from_file: tuple[str, ...] = (),
) -> PeriodModel | None:
    """None without a period, or if the survey's findings hold an error."""
    nodes, seconds = survey.tables["NODES"], period_seconds(call)
    if not has_period(call):
        return None
    operation = read_operation(survey)
    factors = _pattern(call, survey) if call.is_set("PATTERN") else None
    if any(finding.severity is Severity.ERROR for finding in survey.findings):
        return None
    call.feedback.setProgressText(tr("Preparing the period"))
    if factors:
        units = survey.conventions.units
        model = period_from_pattern(survey.network, factors, operation, seconds, units, drawing)
    else:
        _warn_of_another_file(call, nodes)
        instant = imported_file.remembered_seconds(nodes)
        model = period_from_inp(
            document or read_document(call),
            survey.network,
            seconds,
            instant,
            operation,
            call.checkpoint,
            drawing,
            from_file,
        )
    for note in model.notes:
        call.log(note)
    for warning in (*model.warnings, *(() if document else model.document.runnable.notes)):
        call.warn(warning)
    return model


def _warn_of_another_file(call: Call, nodes: Table) -> None:
    own = imported_file.remembered_file(nodes)
    # This kind of path parts at either slash.
    if own and PureWindowsPath(own).name != PureWindowsPath(call.get("File", "INP")).name:
        text = tr(
            "The layers came from {path}, which is not the INP given. Wherever the two differ at "
            "the imported time, the layers count."
        )
        call.warn(text.format(path=own))


def _pattern(call: Call, survey: Survey) -> DemandPattern | None:
    path = catalog_file(call.parameters["PATTERN"], call.reading_context)
    lines = _lines(path) if path else []
    text_table = read_pattern_file(path, lines) if path else None
    source = text_table.layer() if text_table else call.source("PATTERN")
    table = Table(source, pattern.ROLES, survey.findings)
    if text_table and text_table.overlong:
        text = tr("Some lines have more cells than the header.")
        table.error(None, "", text, tr("Write the decimals with a point."))
    nodes = survey.tables["NODES"]
    own = [*map(as_text, nodes.values("pattern")), survey.conventions.settings.default_pattern]
    if any(_FACTORS.search(text or "") for text in own):
        text = tr("The nodes' own factors cannot be combined with PATTERN.")
        nodes.error(None, "pattern", text, tr("Clear one of them."))
    return pattern.read_pattern(table, lines)


def _lines(path: Path) -> list[str]:
    require_file_within(str(path), MAX_CATALOG_BYTES, tr("Keep only those that decide sizes."))
    return read_text(path)[0].lstrip(BOM).replace("\r\r\n", "\n").lstrip().splitlines()
