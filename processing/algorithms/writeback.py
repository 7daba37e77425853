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
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import network
from ..parameters.form import Form
from ..reading import schema
from ..reading.conventions import LayerUnits, stored_units
from ..reading.findings import Finding, announce
from ..reading.table import Table
from ..reading.values import loose_id
from ..writing.edits import Edit, apply_edits

_COPIED: dict[str, dict[str, type]] = {
    "PIPES": {
        "opt_diam": float,
        "par_diam": float,
        "opt_label": str,
        "opt_rough": float,
        "opt_cost": float,
    },
    "NODES": {"opt_head": float, "pressure": float, "margin": float},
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
    result.require(next(iter(_COPIED[name])))
    columns: dict[str, list[Any]] = {
        field: result.texts(field) if kind is str else result.numbers(field)
        for field, kind in _COPIED[name].items()
        if result.has(field)
    }
    kinds = {field: _COPIED[name][field] for field in columns}
    rows = _matching_rows(result, target) if result.has("id") and target.has("id") else {}
    values = {
        target.features[own].id(): {f: column[row] for f, column in columns.items()}
        for row, own in rows.items()
    }
    if name == "PIPES" and call.flag("OVERWRITE_DIAMETER") and "opt_diam" in columns:
        field = target.field_of.get("diameter", "diameter")
        units = network.flow_units(call)
        stored = stored_units(
            schema.tool_of(target.fields.names()), units, LayerUnits(call.choice("LAYER_UNITS"))
        )
        kinds[field] = float
        for own in values.values():
            if own["opt_diam"]:
                own[field] = round(own["opt_diam"] * units.diameter / stored.diameter, 9)
    # Nobody could save a layer that only this run has open.
    unattended = (
        QgsApplication.platform() == "qgis_process"
        or call.context.temporaryLayerStore().mapLayer(layer.id()) is not None
    )
    return Edit(layer, kinds, values, call.flag("SAVE") or unattended)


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
