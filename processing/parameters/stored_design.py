"""A design that an earlier run left in the pipe layer, with the problem that it is tried on."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache

from ...engine.messages import listing, tr
from ...engine.model.catalog import Catalog, Size, row_for
from ...engine.model.design import Choice, Design, Work, priced, unchanged, with_rated_rows
from ...engine.model.elements import Action, Pipe
from ...engine.model.problem import Problem
from ...engine.model.validation import Purpose
from ...engine.units import UNIT_SYSTEMS
from ..call import Call
from ..reading import schema
from ..reading.conventions import PURE_SI
from ..reading.design_units import read_design_units, refuse_units, seems_misread
from ..reading.findings import announce
from ..reading.stored_design import Entry, StoredDesign, refuse_diameter, warn_of_gap
from ..reading.survey import Survey
from ..reading.table import Table
from .network import flow_units
from .problem import inspect_problem, read_problem

_ACTIONS = {Work.NEW: Action.SIZE, Work.REPLACE: Action.REPLACE, Work.TWIN: Action.PARALLEL}
_TYPED = 2e-3  # how far off a bore is when typed to a tenth of a millimetre


def read_stored_design(call: Call, wanted: bool) -> tuple[Survey, Problem, Design | None]:
    """The design if it is `wanted`, or if the layer has no other diameters."""
    names = call.source("PIPES").fields().names()
    has_design = schema.find("opt_diam", names) is not None
    has_own = call.is_set("PIPE_DIAMETER_FIELD") or schema.find(schema.PIPES["diameter"], names)
    if has_design:
        _adopt_conventions(call)
    if not wanted and (has_own or not has_design):
        if has_design:
            call.log(tr("The layer holds a design in opt_diam, which is not used."))
        return (*read_problem(call, Purpose.SIMULATE), None)
    survey, problem = inspect_problem(call, Purpose.LAYOUT)
    table, conventions = survey.pipes, survey.conventions
    existing: list[float | None] = [None] * len(table)
    for pipe, run in zip(survey.network.pipes, survey.runs):
        existing[run.row] = pipe.diameter
    stored = StoredDesign(table, conventions.units, conventions.headloss, existing)
    _check_conventions(survey, stored)
    problem, design = _laid(survey, problem, stored)
    announce(survey.findings, call.log, call.warn)
    call.log(tr("The design in opt_diam and par_diam is used."))
    survey.network = problem.network
    return survey, with_rated_rows(problem, design), design


def _adopt_conventions(call: Call) -> None:
    """Units and a formula that are left out are those of the run that made the layer."""
    if call.is_set("FLOW_UNITS") and call.is_set("HEADLOSS"):
        return
    stated = read_design_units(Table(call.source("PIPES"), schema.PIPES, []), flow_units(call))
    if stated.formula is not None:
        own = {"FLOW_UNITS": UNIT_SYSTEMS.index(stated.units), "HEADLOSS": int(stated.formula)}
        call.parameters |= {name: value for name, value in own.items() if not call.is_set(name)}


def _check_conventions(survey: Survey, stored: StoredDesign) -> None:
    table, conventions = survey.pipes, survey.conventions
    units, entries = conventions.units, [entry for entry in stored.entries if entry]
    # WNTR's layers are in SI whatever the flow units, so a design in any units suits them.
    is_free = conventions.stored is PURE_SI
    if not stored.stated.is_known:
        if seems_misread([entry.diameter for entry in entries], units):
            refuse_units(table, units)
    elif stored.stated.formula is None:
        if stored.units.us != units.us and not is_free:
            refuse_units(table, units)
    elif stored.units != units and not is_free:
        text = tr("The design was made in {made}, but the layers would be read in {given}.")
        text = text.format(made=stored.units.flow_label, given=units.flow_label)
        # Another node layer may well have its demands in another unit of the same system.
        say = table.warn if stored.units.us == units.us else table.error
        say(None, "opt_units", text, tr("Set FLOW_UNITS as in the run that made the design."))
    remedy = tr("Set HEADLOSS as in the run that made the design.")
    stored.require_formula(conventions.headloss, remedy)


def _laid(survey: Survey, problem: Problem, stored: StoredDesign) -> tuple[Problem, Design]:
    """The problem's actions become those of the design, which may have sized only a selection."""
    network, table = problem.network, survey.pipes
    priced_length = [0.0] * len(table)
    for pipe, run in zip(network.pipes, survey.runs):
        priced_length[run.row] += pipe.length * pipe.cost_factor
    rows = _Rows(problem.catalog, table)
    pipes, choices = [], []
    for pipe, run in zip(network.pipes, survey.runs):
        entry, choice = stored.entries[run.row], unchanged(network, pipe)
        if entry:
            price, length = entry.price, priced_length[run.row]
            if price is None and entry.cost is not None and length > 0:
                price = entry.cost / length
            pipe = _as_designed(pipe, entry)
            new = choice.roughness if entry.roughness is None else entry.roughness
            main = choice.roughness if entry.twin_diameter else new
            size = None if entry.work is Work.KEEP else rows.of(run.row, entry, price)
            choice = Choice(entry.diameter, main, 0.0, size, entry.twin_diameter, new)
        elif not choice.diameter and table.has("opt_diam"):
            refuse_diameter(table, run.row)
        elif table.has("opt_diam"):
            warn_of_gap(table, run.row)
        pipes.append(pipe)
        choices.append(choice)
    rows.warn()
    problem = replace(problem, network=replace(network, pipes=tuple(pipes)))
    return problem, priced(problem, Design(tuple(choices)))


def _as_designed(pipe: Pipe, entry: Entry) -> Pipe:
    if entry.work is not Work.KEEP:
        return replace(pipe, action=_ACTIONS[entry.work])
    action = Action.KEEP if pipe.action is Action.SIZE else pipe.action
    return replace(pipe, action=action, diameter=entry.diameter)


class _Rows:
    """Finds what each feature bought: in the catalog if there is one, or else as it is stored."""

    def __init__(self, catalog: Catalog, table: Table) -> None:
        self._catalog, self._table = catalog, table
        self._find = cache(lambda size: row_for(catalog, size))
        self._is_rated = any(size.pressure_class is not None for size in catalog)
        self._unlisted: dict[str, None] = {}
        self._unrated: dict[str, None] = {}

    def of(self, row: int, entry: Entry, price: float | None) -> Size:
        if named := self._named_by_hand(entry):
            return named
        name, cost = self._table.ids[row], float(f"{price or 0.0:.9g}")
        size = Size(
            entry.bought_diameter, cost, entry.label or "", None, entry.series, entry.pressure_class
        )
        # Only a row that was stored whole has a price, and only then does no class mean none.
        size = replace(size, is_partial=entry.price is None, is_bore_assumed=entry.is_bore_assumed)
        if self._catalog:
            size, is_listed = self._find(size)
            if entry.label and not is_listed:
                self._unlisted[name] = None
        # The verdict itself names the pipes that have no label.
        may_be_rated = bool(entry.label) and (self._is_rated or not self._catalog)
        if size.is_partial and size.pressure_class is None and may_be_rated:
            self._unrated[name] = None
        return size

    def _named_by_hand(self, entry: Entry) -> Size | None:
        """The one row that has both the label and the bore of an edited pipe."""
        rows = [
            size
            for size in (self._catalog if entry.edited_label else ())
            if size.label == entry.edited_label
            and math.isclose(size.diameter, entry.bought_diameter, rel_tol=_TYPED)
        ]
        return rows[0] if len(rows) == 1 else None

    def warn(self) -> None:
        if self._unlisted:
            text = tr(
                "The catalog lacks what these pipes bought, so their price is a guess: {ids}."
            )
            remedy = tr("Give the catalog that the design was made with.")
            self._table.warn(
                None, "opt_label", text.format(ids=listing(list(self._unlisted))), remedy
            )
        if self._unrated:
            text = tr("The pressure class of these pipes is not known, and is not checked: {ids}.")
            remedy = tr("Give the catalog, and name each pipe's row in opt_label.")
            self._table.warn(
                None, "opt_label", text.format(ids=listing(list(self._unrated))), remedy
            )
