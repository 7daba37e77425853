"""Copies a design into the user's own layers."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterVectorLayer,
)

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.elements import HeadLoss
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..reading import schema
from ..reading.conventions import PURE_SI, LayerUnits, resolve
from ..reading.design_units import refuse_units, seems_misread
from ..reading.findings import Finding, announce
from ..reading.stored_design import StoredDesign, design_texts
from ..reading.table import Table
from ..reading.values import as_text, loose_id
from ..writing.edits import Edit, apply_edits

_COPIED: dict[str, dict[str, type]] = {
    "PIPES": schema.DESIGN_FIELDS,
    "NODES": {"opt_head": float, "pressure": float, "margin": float},
}
# Every write-back leaves all of these, which tells its fields from the user's.
_MARKERS = {
    "PIPES": ("opt_diam", "par_diam", "opt_label", "opt_rough", "opt_cost"),
    "NODES": ("opt_head", "pressure", "margin"),
}
_ROLES = {"PIPES": schema.PIPES, "NODES": schema.NODES}


class WriteBack(Algorithm):
    def displayName(self) -> str:
        return tr("Write results back")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Copies the diameters and pressures of a result into your own layers, by id."),
            tr(
                "It adds the result fields that are missing, and overwrites your diameter only if "
                "you ask. If any part cannot be done, nothing is changed."
            ),
            tr("It stops if a field of your own, such as pressure, has the name of a result."),
            tr(
                "A layer in the project is left in edit mode, where one Undo takes it all back: "
                "save it to keep the result. A file that is not open in QGIS is saved at once."
            ),
        ]

    def flags(self) -> Any:
        return super().flags() | compat.NO_THREADING

    def define(self, form: Form) -> None:
        form.layer("RESULT_PIPES", tr("Sized pipes"), [compat.LINES], True)
        form.add(
            QgsProcessingParameterVectorLayer(
                "PIPES", tr("Your pipe layer"), [compat.LINES], optional=True
            )
        )
        form.layer("RESULT_NODES", tr("Node pressures"), [compat.POINTS], True)
        form.add(
            QgsProcessingParameterVectorLayer(
                "NODES", tr("Your node layer"), [compat.POINTS], optional=True
            )
        )
        form.flag("OVERWRITE_DIAMETER", tr("Overwrite the diameter field"))
        more = form.advanced
        more.flag("SAVE", tr("Save the edits, even in a layer of the project"))
        more.field("PIPE_ID_FIELD", tr("Pipe field: {role}").format(role="id"), "PIPES")
        more.field("PIPE_DIAMETER_FIELD", tr("Pipe field: {role}").format(role="diameter"), "PIPES")
        more.field("NODE_ID_FIELD", tr("Node field: {role}").format(role="id"), "NODES")
        network.define_flow_units(more)
        network.define_layer_units(more)
        more.flag("OVERWRITE_FIELDS", tr("Overwrite your own fields that have a result's name"))
        form.output(QgsProcessingOutputVectorLayer("OUTPUT_PIPES", tr("Your pipe layer")))
        form.output(QgsProcessingOutputVectorLayer("OUTPUT_NODES", tr("Your node layer")))
        form.number_output("UPDATED", tr("Number of features updated"))

    def execute(self, call: Call) -> dict[str, Any]:
        given = {name: (call.is_set(f"RESULT_{name}"), call.is_set(name)) for name in _COPIED}
        if any(a != b for a, b in given.values()) or not any(a for a, _ in given.values()):
            raise InputError(tr("Give each result layer together with the layer to copy it into."))
        findings: list[Finding] = []
        edits = {
            name: _planned(call, name, findings) for name, (wanted, _) in given.items() if wanted
        }
        announce(findings, call.log, call.warn)
        apply_edits(list(edits.values()), call.checkpoint)
        for edit in edits.values():
            text = (
                tr('Layer "{name}" was saved.')
                if edit.save
                else tr('Layer "{name}" is in edit mode. Save it to keep the result, or undo.')
            )
            call.log(text.format(name=edit.layer.name()))
        layers = {f"OUTPUT_{name}": edit.layer.id() for name, edit in edits.items()}
        return layers | {"UPDATED": sum(len(edit.values) for edit in edits.values())}


def _planned(call: Call, name: str, findings: list[Finding]) -> Edit:
    layer, chosen = call.get("VectorLayer", name), network.chosen_fields(call, name)
    if layer is None:
        raise InputError(call.algorithm.invalidSourceError(call.parameters, name))
    target = Table(layer, _ROLES[name], findings, chosen)
    roles = _ROLES[name] | {field: field for field in _COPIED[name]}
    result = Table(
        call.source(f"RESULT_{name}"),
        roles,
        findings,
        {"id": chosen["id"]} if "id" in chosen else None,
    )
    for table in (target, result):
        table.require("id")
        table.require_unique_ids()
    rows = _matching_rows(result, target) if result.has("id") and target.has("id") else {}
    # A field that the result lacks is emptied, or it would describe an earlier design.
    is_rewritten = _has_results(target, name)
    kinds = {
        field: kind
        for field, kind in _COPIED[name].items()
        if result.has(field) or (is_rewritten and target.fields.indexOf(field) >= 0)
    }
    columns: dict[str, list[Any]] = {
        field: design_texts(result, field) if kind is str else result.numbers(field)
        for field, kind in kinds.items()
    }
    if not call.flag("OVERWRITE_FIELDS"):
        _protect_own_fields(target, name, columns, rows)
    values = {
        target.features[own].id(): {f: column[row] for f, column in columns.items()}
        for row, own in rows.items()
    }
    if name == "NODES":
        result.require("opt_head")
    else:
        # The roughness is only copied, and this formula allows the most values.
        design = StoredDesign(result, network.flow_units(call), HeadLoss.DARCY_WEISBACH)
        if call.flag("OVERWRITE_DIAMETER"):
            field = target.field_of.get("diameter", "diameter")
            kinds[field], scale = float, _diameter_unit(call, design, layer)
            for row, own in rows.items():
                if entry := design.entries[row]:
                    values[target.features[own].id()][field] = round(entry.diameter / scale, 9)
    # The design's fields were read twice.
    findings[:] = dict.fromkeys(findings)
    # Nobody could save a layer that only this run has open.
    unattended = (
        QgsApplication.platform() == "qgis_process"
        or call.context.temporaryLayerStore().mapLayer(layer.id()) is not None
    )
    return Edit(layer, kinds, values, call.flag("SAVE") or unattended)


def _diameter_unit(call: Call, design: StoredDesign, layer: Any) -> float:
    """The layer is in the units of its design, unless it is in SI or its field names a unit."""
    # What the reader would say of the layer's demands does not concern a write-back.
    target = Table(layer, schema.PIPES, [], network.chosen_fields(call, "PIPES"))
    layer_units = LayerUnits(call.choice("LAYER_UNITS"))
    units = resolve(target, design.units, design.formula, layer_units, {}).stored
    diameters = [entry.diameter for entry in design.entries if entry]
    if units is PURE_SI and not design.stated.is_known and seems_misread(diameters, design.units):
        refuse_units(design.table, design.units)
    return target.scale_of("diameter", units.diameter)


def _has_results(target: Table, name: str) -> bool:
    return all(target.fields.lookupField(field) >= 0 for field in _MARKERS[name])


def _protect_own_fields(
    target: Table, name: str, columns: dict[str, list[Any]], rows: dict[int, int]
) -> None:
    """A value is an earlier run's only in a feature that holds that run's diameter or head."""

    def held(field: str) -> list[Any]:
        index = target.fields.lookupField(field)
        return [as_text(compat.plain(f[index])) if index >= 0 else None for f in target.features]

    is_ours = held(_MARKERS[name][0]) if _has_results(target, name) else [None] * len(target)
    for field, new in columns.items():
        old = held(field)
        if any(
            old[own] not in (None, as_text(new[row])) and not is_ours[own]
            for row, own in rows.items()
        ):
            text = tr("The field holds values of your own, which the results would replace.")
            remedy = tr("Rename it, or set OVERWRITE_FIELDS.")
            target.error(None, target.fields[target.fields.lookupField(field)].name(), text, remedy)


def _matching_rows(result: Table, target: Table) -> dict[int, int]:
    own = {loose_id(name): row for row, name in enumerate(target.ids)} | {
        name: row for row, name in enumerate(target.ids)
    }
    rows = {}
    for row, name in enumerate(result.texts("id")):
        match = own.get(name, own.get(loose_id(name))) if name else None
        if match is None:
            text = tr('Layer "{name}" has no feature with this id.').format(name=target.name)
            result.error(row, "id", text, tr("Give the layer that the result was made from."))
        else:
            rows[row] = match
    return rows
