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
from . import names, schema
from .field_choice import FieldChoice
from .findings import Finding, Place, Severity
from .several_designs import require_one_design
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
        require_one_design(self.name, self.fields, self.features)
        self.is_blank_row: list[bool] = []  # of a plain table, before such rows are dropped
        if self.wkb_type == compat.WKB_NONE:
            # Spreadsheets save rows that hold nothing.
            self.is_blank_row = [
                not any(as_text(compat.plain(v)) for v in f.attributes()) for f in self.features
            ]
            self.features = [f for f, blank in zip(self.features, self.is_blank_row) if not blank]
        self.places: list[Place | None] = [None] * len(self.features)
        self._findings = findings
        self._rows = [feature.attributes() for feature in self.features]
        self.field_of: dict[str, str] = {}
        self.used: dict[str, str] = {}
        self.chosen = {r: f for r, wanted in (chosen or {}).items() if (f := self.named(wanted))}
        self.choice = FieldChoice(roles, self.fields.names(), self.column, self.chosen)
        self.field_of = {role: match.field for role, match in self.choice.taken.items()}
        self.spares = self._spares()

    def _spares(self) -> dict[str, str]:
        """By role, the field that fills the gaps of the one taken."""
        fields = self.fields.names()
        spares = {r: s for r, own in self.field_of.items() if (s := schema.fallback(own, fields))}
        for rival in self.choice.rivals.get("id", [])[:1]:
            pairs = zip(self.column(self.field_of["id"]), self.column(rival.field))
            ids = [text for own, spare in pairs if (text := as_text(own) or as_text(spare))]
            if len(set(ids)) == len(ids):
                spares["id"] = rival.field
        return spares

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

    def column(self, field: str | None) -> list[Any]:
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
        values = self.column(field)
        if field:
            self.used[role] = field
            if spare := self.spares.get(role):
                values = [b if a in (None, "") else a for a, b in zip(values, self.column(spare))]
        return values

    def unit_of(self, role: str) -> str:
        """The unit in the name of the role's field, or ""."""
        return self.choice.taken[role].unit if role in self.choice.taken else ""

    def scale_of(self, role: str, usual: float) -> float:
        """What turns the role's values into SI. A unit in the name wins over the `usual` one."""
        size = self.choice.taken[role].size if role in self.choice.taken else None
        return size or schema.UNITS.get(role, {}).get(self.unit_of(role), usual)

    def numbers_in(self, field: str, units: names.Scales, usual: float) -> list[float | None]:
        """Of a field that has no role."""
        role = f"[{field}]"
        self.choice.choose(role, field, units)
        self.field_of[role] = field
        return self.numbers(role, units.get(self.unit_of(role), usual))

    def texts(self, role: str) -> list[str | None]:
        return [as_text(value) for value in self.values(role)]

    def numbers(self, role: str, scale: float = 1.0) -> list[float | None]:
        """Empty values are None. Unreadable ones are NaN, and have been reported."""
        values = self.values(role)
        if not self.has(role):
            return values
        column, numbers, scale = NumberColumn(values), [], self.scale_of(role, scale)
        self.choice.doubt_scale(role, scale)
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

    def warn_of_field(
        self, field: str, text: str, remedy: str, severity: Severity = Severity.WARNING
    ) -> None:
        self._findings.append(Finding(severity, self.name, "", field, text, remedy))

    def error(self, row: int | None, role: str, text: str, remedy: str) -> None:
        self.report(Severity.ERROR, row, role, text, remedy)

    def warn(self, row: int | None, role: str, text: str, remedy: str) -> None:
        self.report(Severity.WARNING, row, role, text, remedy)
