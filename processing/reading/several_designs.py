"""Refuses the layer of all designs of a trade-off, until it is filtered to one."""

from __future__ import annotations

from typing import Any

from ...engine.errors import InputError
from ...engine.messages import tr


def require_one_design(layer: str, fields: Any, features: list[Any]) -> None:
    """Without ids, the copies of a pipe would pass for pipes in parallel."""
    number = fields.lookupField("opt_design")
    if number < 0 or not features:
        return
    first = features[0]
    others = (feature for feature in features if feature[number] != first[number])
    if any(feature.geometry().equals(first.geometry()) for feature in others):
        text = tr(
            'Layer "{layer}" holds several designs. Filter it to one, as in "opt_design" = 1.'
        )
        raise InputError(text.format(layer=layer))
