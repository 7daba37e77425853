"""Edits of the user's own layers: all of them, or none."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ...engine.errors import InputError
from ...engine.messages import tr
from .. import compat


@dataclass
class Edit:
    """`values` go by feature id, then field. `kinds` are the types of the fields to write."""

    layer: Any
    kinds: dict[str, type]
    values: dict[int, dict[str, Any]]
    save: bool
    was_editing: bool = False
    added: list[str] = field(default_factory=list)
    previous: dict[int, dict[int, Any]] = field(default_factory=dict)

    def fail(self, reason: str) -> InputError:
        text = tr('Layer "{name}" cannot be changed: {reason} Nothing was changed.')
        return InputError(text.format(name=self.layer.name(), reason=reason))


def _require_editable(edit: Edit) -> None:
    layer = edit.layer
    able = layer.dataProvider().capabilities()
    edit.added = [name for name in edit.kinds if layer.fields().lookupField(name) < 0]
    edit.was_editing = layer.isEditable()
    if (
        layer.readOnly()
        or not able & compat.CAN_CHANGE_VALUES
        or (edit.added and not able & compat.CAN_ADD_FIELDS)
    ):
        raise edit.fail(tr("It is read-only. Save a copy as a GeoPackage, and use that."))
    if edit.save and layer.isModified():
        raise edit.fail(tr("It has unsaved edits. Save or discard them first."))
    for name in edit.kinds.keys() - set(edit.added):
        own = layer.fields()[layer.fields().lookupField(name)]
        for values in edit.values.values():
            if (value := values.get(name)) is not None and not _holds(own, value):
                text = tr('Its field "{field}" cannot hold {value}. Change the type of the field.')
                raise edit.fail(text.format(field=name, value=value))


def _holds(own: Any, value: Any) -> bool:
    try:
        converted = own.convertCompatible(value)
        return (
            converted == value if isinstance(value, str) else abs(float(converted) - value) <= 0.005
        )
    except (ValueError, TypeError):
        return False


def _buffer(edit: Edit, checkpoint: Callable[[], None]) -> None:
    layer = edit.layer
    for name in edit.added:
        if not layer.addAttribute(compat.new_field(name, edit.kinds[name])):
            raise edit.fail(tr('The field "{field}" could not be added.').format(field=name))
    index = {name: layer.fields().lookupField(name) for name in edit.kinds}
    old = [index[name] for name in edit.kinds if name not in edit.added]
    edit.previous = {
        f.id(): {k: f[k] for k in old} for f in layer.getFeatures() if f.id() in edit.values
    }
    for feature, values in edit.values.items():
        checkpoint()
        if not layer.changeAttributeValues(feature, {index[name]: v for name, v in values.items()}):
            raise edit.fail(tr("A value was refused."))


def _restore_saved(edit: Edit) -> None:
    """A save can fail half way, or after another layer's has gone through."""
    provider = edit.layer.dataProvider()
    provider.changeAttributeValues({feature: old for feature, old in edit.previous.items() if old})
    indexes = [provider.fields().lookupField(name) for name in edit.added]
    provider.deleteAttributes([index for index in indexes if index >= 0])
    edit.layer.updateFields()


def apply_edits(edits: list[Edit], checkpoint: Callable[[], None]) -> None:
    for edit in edits:
        _require_editable(edit)
    begun: list[Edit] = []
    try:
        for edit in edits:
            if not (edit.was_editing or edit.layer.startEditing()):
                raise edit.fail(tr("It is read-only. Save a copy as a GeoPackage, and use that."))
            edit.layer.beginEditCommand(tr("Write results back"))
            begun.append(edit)
            _buffer(edit, checkpoint)
    except BaseException:
        for edit in begun:
            edit.layer.destroyEditCommand()
            if not edit.was_editing:
                edit.layer.rollBack()
        raise
    for edit in edits:
        edit.layer.endEditCommand()
    _save(edits)


def _save(edits: list[Edit]) -> None:
    tried: list[Edit] = []
    for edit in (edit for edit in edits if edit.save):
        tried.append(edit)
        if not edit.layer.commitChanges(not edit.was_editing):
            error = edit.fail(" ".join(line.strip() for line in edit.layer.commitErrors()))
            for other in edits:
                if other.was_editing and not other.save:
                    other.layer.undoStack().undo()
                elif other.layer.isEditable():
                    other.layer.rollBack(not other.was_editing)
            for other in tried:
                _restore_saved(other)
            raise error
