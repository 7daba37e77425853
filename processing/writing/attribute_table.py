"""The order in which a result's table shows its fields. The fields themselves do not move."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from ...engine.messages import tr
from ..reading.table import Table

_OLD_DIAMETER = "diameter"  # a role, whatever its field is called
_OF_PIPES = f"opt_label opt_diam {_OLD_DIAMETER} opt_work opt_phase opt_cost velocity broken why"
_OF_NODES = "pressure margin loading opt_pmin broken fed_by"
_LETTER, _NARROWEST = 8, 12  # pixels for each letter of a heading, and the fewest letters


def arrangement(table: Table, results: Collection[str]) -> Callable[[Any], None] | None:
    """The id and the main `results` lead. The user's fields follow in their own order."""
    if "opt_diam" not in results and "opt_head" not in results:
        return None
    old = table.field_of.get(_OLD_DIAMETER) if "opt_diam" in results else None
    leading = [table.field_of.get("id")] + [
        old if name == _OLD_DIAMETER else name
        for name in (_OF_PIPES if "opt_diam" in results else _OF_NODES).split()
        if name in results or name == _OLD_DIAMETER
    ]

    def arrange(layer: Any) -> None:
        index = layer.fields().indexOf(old) if old and old not in results else -1
        if index >= 0 and not layer.attributeAlias(index):
            layer.setFieldAlias(index, tr("Existing diameter"))
        config = layer.attributeTableConfig()
        config.update(layer.fields())
        rank = {name: k for k, name in enumerate(leading)}
        columns = sorted(config.columns(), key=lambda column: rank.get(column.name, len(leading)))
        for column in columns:
            if alias := layer.attributeAlias(layer.fields().indexOf(column.name)):
                column.width = _LETTER * max(len(alias) + 2, _NARROWEST)
        config.setColumns(columns)
        layer.setAttributeTableConfig(config)

    return arrange
