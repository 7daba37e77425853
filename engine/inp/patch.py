"""Puts a design into the user's own INP file, and changes no other line."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ..errors import InputError
from ..messages import listing, tr
from ..model.elements import HeadLoss
from ..units import Units
from .document import Document
from .lines import TOKEN, Line, word
from .toolkit import Count, LinkValue
from .writer import legal_ids

_ID, _DIAMETER, _ROUGHNESS = 0, 4, 5


@dataclass(frozen=True)
class Change:
    """In SI. `roughness` is that of the new pipe, which is the twin if there is one."""

    diameter: float
    roughness: float | None = None
    twin_diameter: float = 0.0


@dataclass(frozen=True)
class Original:
    """`pipes` holds each pipe's diameter and roughness in SI, by id."""

    units: Units
    formula: HeadLoss
    pipes: Mapping[str, tuple[float, float]]


def original_of(document: Document) -> Original:
    names = {line.tokens[0] for line in document.rows("[PIPES")}
    with document.open() as project:
        units, formula = project.units, project.headloss
        links = zip(
            [project.name("link", index) for index in project.indexes(Count.LINKS)],
            (project.link_values(LinkValue.DIAMETER) * units.diameter).tolist(),
            (project.link_values(LinkValue.ROUGHNESS) * units.roughness(formula)).tolist(),
        )
    unsized = document.runnable.unsized
    pipes = {name: (0.0 if name in unsized else d, r) for name, d, r in links if name in names}
    return Original(units, formula, pipes)


def _with_tokens(line: Line, values: Mapping[int, float | str]) -> str:
    """A number that is already right keeps its spelling."""
    text = line.raw
    for position, token in reversed(list(enumerate(TOKEN.finditer(line.data)))):
        value = values.get(position)
        if isinstance(value, float):
            same = math.isclose(float(token[0]), value, rel_tol=1e-6)
            value = None if same else f"{value:.8g}"
        if value is not None:
            text = text[: token.start()] + value + text[token.end() :]
    return text


def _earlier_twins(document: Document, twinned: list[str]) -> dict[str, str]:
    """By pipe, the twin that the file already has between the same nodes."""
    ends = {line.tokens[0]: set(line.tokens[1:3]) for line in document.rows("[PIPES")}
    twins = {name: legal_ids([f"{name}_twin"])[0] for name in twinned}
    return {
        name: twin for name, twin in twins.items() if name != twin and ends.get(twin) == ends[name]
    }


def _operating_rows(document: Document, twin_ids: Mapping[str, str]) -> dict[int, str]:
    """By line, the row that does to a twin what that status, control or rule does to its pipe."""
    rows, is_action = {}, False
    for line, after in zip(document.lines, (*document.lines[1:], document.lines[-1])):
        if not (line.is_row and line.section.startswith(("[STATUS", "[CONTROLS", "[RULES"))):
            continue
        tokens, values = line.tokens, dict[int, str]()
        if line.section.startswith("[RULES"):
            if not word(tokens, 0).startswith("AND"):
                is_action = word(tokens, 0).startswith(("THEN", "ELSE"))
            place, values[0] = 2 if is_action else len(tokens), "AND"
        else:
            place = 1 if line.section.startswith("[CONTROLS") else 0
        if place < len(tokens) and tokens[place] in twin_ids:
            values[place] = twin_ids[tokens[place]]
            if after.tokens != [values.get(k, token) for k, token in enumerate(tokens)]:
                rows[id(line)] = _below(line, values)
    return rows


def _below(line: Line, values: Mapping[int, float | str]) -> str:
    return ("" if line.raw.endswith(("\n", "\r")) else "\n") + _with_tokens(line, values)


def patched(
    document: Document, changes: Mapping[str, Change], drawn: Collection[str] = ()
) -> tuple[str, int, list[str]]:
    """The new text, the number of lines changed or added, and warnings.

    A new twin takes the place of an earlier one, unless that is among the `drawn` pipes, which
    the design counts on.
    """
    with document.open() as project:
        units, formula = project.units, project.headloss
        links = [project.name("link", index) for index in project.indexes(Count.LINKS)]
    rows = {id(line): line.tokens[0] for line in document.rows("[PIPES")}
    if unknown := sorted(changes.keys() - set(rows.values())):
        text = tr(
            "The INP file has no pipes with these ids: {ids}. Give the file that the layers came "
            "from. To add pipes to it, give the node layer too."
        )
        raise InputError(text.format(ids=listing(unknown)))
    twinned = [name for name, change in changes.items() if change.twin_diameter]
    earlier = _earlier_twins(document, twinned)
    replaced = {n: twin for n, twin in earlier.items() if twin not in drawn and twin not in changes}
    twin_ids = (
        dict(zip(twinned, legal_ids([*links, *(f"{n}_twin" for n in twinned)])[len(links) :]))
        | replaced
    )
    outdated = set(replaced.values())

    operating = _operating_rows(document, twin_ids)

    lines, count = [], len(operating)
    for line in document.lines:
        name = rows.get(id(line), "")
        if name in outdated:
            continue
        if (change := changes.get(name)) is None:
            lines.append(line.raw + operating.get(id(line), ""))
            continue
        values: dict[int, float | str] = {_DIAMETER: change.diameter / units.diameter}
        new = dict(values)
        if change.roughness is not None:
            new[_ROUGHNESS] = change.roughness / units.roughness(formula)
        lines.append(_with_tokens(line, values if change.twin_diameter else new))
        count += lines[-1] != line.raw
        if change.twin_diameter:
            new |= {_ID: twin_ids[name], _DIAMETER: change.twin_diameter / units.diameter}
            lines.append(_below(line, new))
            count += 1
    warnings = []
    if replaced:
        text = tr("The file already has these twins, and the design's take their place: {ids}.")
        warnings.append(text.format(ids=listing(list(replaced.values()))))
    if doubled := [name for name in earlier if name not in replaced]:
        text = tr("These pipes already have a twin in the layer, and get a second one: {ids}.")
        warnings.append(text.format(ids=listing(doubled)))
    return "".join(lines), count, warnings
