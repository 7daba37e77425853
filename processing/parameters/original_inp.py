"""What a stored design changes in the INP file that its layers came from."""

from __future__ import annotations

import math

from ...engine.inp.document import Document
from ...engine.inp.patch import Change, Original, original_of
from ...engine.messages import listing, tr
from ...engine.model.design import Work
from ..call import Call
from ..reading import schema
from ..reading.design_units import refuse_units, seems_misread
from ..reading.findings import Finding, announce
from ..reading.stored_design import Entry, StoredDesign, warn_of_gap
from ..reading.table import Table
from . import network

_ROUNDING = 1e-6  # of a result field


def read_changes(call: Call, document: Document) -> dict[str, Change]:
    """By pipe id. Logs the doubts, and raises InputError if there are errors."""
    findings: list[Finding] = []
    chosen = network.chosen_fields(call, "PIPES")
    table = Table(call.source("PIPES"), schema.PIPES, findings, chosen)
    table.require("id")
    table.require_unique_ids()
    original = original_of(document)
    stored = StoredDesign(table, network.flow_units(call), original.formula)
    entries = {name: entry for name, entry in zip(table.ids, stored.entries) if entry}
    _check_conventions(stored, entries, original)
    for row, (entry, label) in enumerate(zip(stored.entries, table.texts("opt_label"))):
        if label and not entry:
            warn_of_gap(table, row)
    announce(findings, call.log, call.warn)

    is_given = dict(zip(table.ids, table.texts("roughness")))
    slack = _ROUNDING * stored.units.roughness(original.formula)
    changes, assumed, altered = {}, [], []
    for name, entry in entries.items():
        roughness = entry.roughness
        if entry.work is Work.KEEP and name in original.pipes:
            diameter, own = original.pipes[name]
            if roughness is None or abs(roughness - own) <= slack:
                roughness = None
            elif not is_given[name] and math.isclose(roughness, stored.formula.default_roughness):
                roughness = None
                assumed.append(name)
            if roughness is not None or not math.isclose(entry.diameter, diameter, rel_tol=1e-5):
                altered.append(name)
            else:
                continue
        changes[name] = Change(entry.diameter, roughness, entry.twin_diameter)
    if assumed:
        text = tr(
            "The design assumed a default roughness for these kept pipes, but the file has "
            "another, which stays: {ids}. Enter it in the layer, and optimize again."
        )
        call.warn(text.format(ids=listing(assumed)))
    if altered:
        text = tr(
            "These kept pipes have another diameter or roughness in the layer than in the file, "
            "and the layer's is written: {ids}."
        )
        call.warn(text.format(ids=listing(altered)))
    return changes


def _check_conventions(stored: StoredDesign, entries: dict[str, Entry], original: Original) -> None:
    table, units = stored.table, stored.units
    diameters = [entry.diameter for entry in entries.values()]
    known = [original.pipes.get(name, (0.0, 0.0))[0] for name in entries]
    if not stored.stated.is_known and seems_misread(
        diameters, units, known, units.us != original.units.us
    ):
        refuse_units(table, units)
    remedy = tr("Optimize again, with the HEADLOSS of the file.")
    stored.require_formula(original.formula, remedy)
