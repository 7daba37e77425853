"""One input layer, read by role. Every value that cannot be read becomes a finding."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any, TypeVar

from qgis.core import QgsWkbTypes

from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.model.capacity import MAX_NODES, MAX_TEXT_LENGTH, require_at_most
from ...engine.model.magnitudes import too_long
from .. import compat
from . import schema
from .findings import Finding, Place, Severity
from .values import NumberColumn, UnreadableError, as_text

Meaning = TypeVar("Meaning")


def described_fields(layer: str, field_of: Mapping[str, str]) -> str:
    pairs = (
        role if role == name else f"{role} = {name}" for role, name in sorted(field_of.items())
    )
    return f'"{layer}": {", ".join(pairs)}'


def require_layer_within_limit(name: str, features: int) -> None:
    what = tr('Features in layer "{name}"').format(name=name)
    require_at_most(what, features, MAX_NODES, tr("Take one district at a time."))


class Table:
    """`chosen` maps roles to the fields that the user picked for them."""

    def __init__(
        self,
        source: Any,
        roles: schema.Roles,
        findings: list[Finding],
        chosen: Mapping[str, str] | None = None,
    ) -> None:
        self.name: str = source.sourceName()
        self.fields, self.crs, self.wkb_type = source.fields(), source.sourceCrs(), source.wkbType()
        require_layer_within_limit(self.name, source.featureCount())
        # Some providers cannot count ahead.
        self.features = compat.all_features(source, MAX_NODES + 1)
        require_layer_within_limit(self.name, len(self.features))
        self.places: list[Place | None] = [None] * len(self.features)
        self._findings = findings
        self._rows = [feature.attributes() for feature in self.features]
        names = self.fields.names()
        self.field_of = {r: f for r, known in roles.items() if (f := schema.find(known, names))}
        self.used: dict[str, str] = {}
        for role, wanted in (chosen or {}).items():
            if found := self.named(wanted):
                self.field_of[role] = found

    def __len__(self) -> int:
        return len(self.features)

    @property
    def is_points(self) -> bool:
        return QgsWkbTypes.geometryType(self.wkb_type) == compat.POINT_GEOMETRY

    def named(self, wanted: str) -> str | None:
        """The field that the user means by `wanted`."""
        if (index := self.fields.lookupField(wanted)) >= 0:
            return self.fields[index].name()
        self.error(None, wanted, tr("There is no such field."), self._pick_one())
        return None

    def _pick_one(self) -> str:
        return tr("The layer has: {fields}.").format(fields=listing(self.fields.names(), 20))

    def has(self, role: str) -> bool:
        return role in self.field_of

    def require(self, role: str) -> None:
        if not self.has(role):
            remedy = tr("Add the field, or choose it under the advanced parameters.")
            self.error(None, role, tr("The field is missing."), f"{remedy} {self._pick_one()}")

    def require_unique_ids(self) -> None:
        seen = set()
        for row, name in enumerate(self.ids):
            if name in seen:
                self.error(row, "id", tr("Duplicate id."), tr("Make the ids unique."))
            seen.add(name)

    @cached_property
    def ids(self) -> list[str]:
        """A feature without an id goes by its feature number."""
        return [name or f"#{f.id()}" for name, f in zip(self.texts("id"), self.features)]

    def _column(self, field: str | None) -> list[Any]:
        if field is None:
            return [None] * len(self)
        index = self.fields.indexOf(field)
        values = [compat.plain(row[index]) for row in self._rows]
        for feature, value in zip(self.features, values):
            if isinstance(value, str) and len(value) > MAX_TEXT_LENGTH:
                where = self.name, f"#{feature.id()}", field
                raise InputError(str(Finding(Severity.ERROR, *where, *too_long(MAX_TEXT_LENGTH))))
        return values

    def values(self, role: str) -> list[Any]:
        field = self.field_of.get(role)
        values = self._column(field)
        if field:
            self.used[role] = field
            if spare := schema.fallback(field, self.fields.names()):
                values = [b if a in (None, "") else a for a, b in zip(values, self._column(spare))]
        return values

    def texts(self, role: str) -> list[str | None]:
        return [as_text(value) for value in self.values(role)]

    def numbers(self, role: str, scale: float = 1.0) -> list[float | None]:
        """Empty values are None. Unreadable ones are NaN, and have been reported."""
        values = self.values(role)
        if not self.has(role):
            return values
        column, numbers = NumberColumn(values), []
        for row, value in enumerate(values):
            try:
                number = column.read(value)
            except UnreadableError as error:
                self.error(row, role, error.text, error.remedy)
                number = math.nan
            numbers.append(None if number is None else number * scale)
        return numbers

    def words(self, role: str, meanings: Mapping[str, Meaning], usual: str) -> list[Meaning | None]:
        """`usual` lists the words to suggest."""
        texts = self.texts(role)
        known = {text: meanings.get(schema.key(text)) for text in set(texts) if text}
        for row, text in enumerate(texts):
            if text and known[text] is None:
                problem = tr('"{value}" is not understood.').format(value=text)
                self.error(row, role, problem, tr("Use one of: {words}.").format(words=usual))
        return [known[text] if text else None for text in texts]

    def report(
        self,
        severity: Severity,
        row: int | None,
        role: str,
        text: str,
        remedy: str,
        place: Place | None = None,
    ) -> None:
        feature = "" if row is None else self.ids[row]
        place = place or (None if row is None else self.places[row])
        field = self.field_of.get(role, role)
        self._findings.append(Finding(severity, self.name, feature, field, text, remedy, place))

    def error(self, row: int | None, role: str, text: str, remedy: str) -> None:
        self.report(Severity.ERROR, row, role, text, remedy)

    def warn(self, row: int | None, role: str, text: str, remedy: str) -> None:
        self.report(Severity.WARNING, row, role, text, remedy)
