"""Which field of a layer serves each role, and in which unit."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from statistics import median
from typing import Any

from ...engine.messages import tr
from . import names, schema
from .chosen_units import chosen_match, is_billed, unread_size
from .names import Match
from .values import NumberColumn, UnreadableError, as_text

_WIDEST_IN_METRES = 12.0
# A typical diameter from here up is more likely in mm than in inches.
_WIDEST_IN_INCHES = 49.0


class FieldChoice:
    """`taken` has each role's field, and `rivals` the other filled fields that bear its name.

    `doubts` holds the role, the text and the remedy of each warning about a name.
    """

    def __init__(
        self,
        roles: schema.Roles,
        fields: list[str],
        column: Callable[[str], list[Any]],
        chosen: Mapping[str, str],
    ) -> None:
        self._fields, self._column = fields, column
        self.taken: dict[str, Match] = {}
        self.rivals: dict[str, list[Match]] = {}
        self.doubts: list[tuple[str, str, str]] = []
        self._unread: dict[str, float] = {}
        found = {r: names.matches(n, fields, schema.UNITS.get(r, {})) for r, n in roles.items()}
        for role in roles:
            if role not in chosen:
                self._take_best(role, found, chosen)
        for role, field in chosen.items():
            self.choose(role, field, schema.UNITS.get(role, {}))

    def choose(self, role: str, field: str, units: names.Scales) -> None:
        match = chosen_match(field, units)
        self.taken[role] = self._with_settled_unit(role, match)
        if (size := unread_size(match, units)) is not None:
            self._unread[role] = size
        if is_billed(match):
            text = tr("It is converted by the unit in its name, which gives a mean flow.")
            self.doubts.append((role, text, tr("Allow for the peak in the values or a loading.")))

    def doubt_scale(self, role: str, scale: float) -> None:
        """For when the role's values are multiplied by `scale`, whatever its name hints at."""
        if not math.isclose(self._unread.get(role, scale), scale):
            if self.taken[role].unit:
                text = tr("The name seems to state a factor or a rate, which is not applied.")
            else:
                text = tr("The unit in the name is not understood, so the layers' unit is taken.")
            self.doubts.append((role, text, tr("Convert the values, and remove the unit.")))

    def _take_best(
        self, role: str, found: dict[str, list[Match]], chosen: Mapping[str, str]
    ) -> None:
        others = [(other, m) for other, own in found.items() if other != role for m in own]
        claimed = {m.field for _, m in others}
        also_cut = {m.field: other for other, m in others if m.is_cut}
        own = [
            m
            for m in found[role]
            if not (m.is_cut and m.field in claimed)
            and not (m.field in also_cut and m.field in chosen.values())
            and self._suits(role, m.field, m is found[role][0])
        ]
        if not own:
            return
        filled = [m for m in own if any(map(is_filled, self._column(m.field)))]
        best, *self.rivals[role] = filled or own[:1]
        self.taken[role] = self._with_settled_unit(role, best)
        if not filled:
            return
        if best.field in also_cut:
            text = tr("The name may be cut short. It is taken as {role}, and not as {other}.")
            remedy = tr("Rename the field, or choose it under the advanced parameters.")
            self.doubts.append((role, text.format(role=role, other=also_cut[best.field]), remedy))
        elif role in schema.UNITS and names.may_be_cut(best.field) and best.field[-1] in "_([":
            text = tr("The name seems to be cut before its unit, so the layers' unit is taken.")
            self.doubts.append((role, text, tr("Check the unit, and shorten the name.")))

    def _suits(self, role: str, field: str, is_first: bool) -> bool:
        """Some names have other meanings too, which their values or their neighbours betray."""
        name = names.compact(field)
        if role == "id" and (name in ("label", "etiqueta") or not is_first):
            ids = [text for text in map(as_text, self._column(field)) if text]
            return len(set(ids)) == len(ids)
        if role == "check_valve" and name == "cv":
            texts = set(map(as_text, self._column(field)))
            return all(schema.key(text) in schema.TRUTHS for text in texts if text)
        if role == "min_pressure" and names.has_exactly("minimum_pressure", [field]):
            # In Gusnet and WNTR it shapes a pressure-dependent demand, and is no limit.
            return not names.has_exactly("base_demand", self._fields)
        return True

    def _with_settled_unit(self, role: str, match: Match) -> Match:
        """A diameter's "_m" may be a cut "_mm", and its "_in" may stand for inner."""
        if role not in ("diameter", "min_diam") or match.unit not in ("m", "in"):
            return match
        usual = median([n for n in readable_numbers(self._column(match.field)) if n] or [0.0])
        if match.unit == "m" and names.may_be_cut(match.field) and usual > _WIDEST_IN_METRES:
            return Match(match.field, "mm")
        if match.unit == "in" and match.field[-2:].lower() == "in" and usual > _WIDEST_IN_INCHES:
            text = tr('The values are large for inches, so "in" is taken to mean inner.')
            self.doubts.append((role, text, tr('End the name with "mm" or "inch".')))
            return Match(match.field)
        return match


def is_filled(value: Any) -> bool:
    text = as_text(value)
    return text is not None and text.lower() not in ("null", "none", "nan")


def readable_numbers(values: list[Any]) -> list[float | None]:
    """With None for whatever is not a number."""
    column = NumberColumn(values)
    numbers: list[float | None] = []
    for value in values:
        try:
            numbers.append(column.read(value))
        except UnreadableError:
            numbers.append(None)
    return numbers
