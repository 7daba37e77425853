"""Values that are legal, but betray a mistake."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.messages import tr
from ...engine.model.elements import PLACEHOLDER_DIAMETER, Action, HeadLoss, Node, Pipe
from ...engine.units import Units
from .conventions import LEAST_HAZEN_WILLIAMS, Conventions, formula_names
from .findings import Severity
from .table import Table
from .topology import LinkRun

_INCH_SIZES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 18, 24)
# Beyond the first range a roughness belongs to another formula; beyond the second it is odd.
_ROUGHNESS = {
    HeadLoss.HAZEN_WILLIAMS: ((LEAST_HAZEN_WILLIAMS, np.inf), (30.0, 170.0)),
    HeadLoss.DARCY_WEISBACH: ((0.0, 0.018), (0.0, 0.01)),
    HeadLoss.CHEZY_MANNING: ((0.0, 0.09), (0.005, 0.04)),
}
# Pipes on sale are smoother than this: a C, a wall roughness in m, and an n.
_WORN = {
    HeadLoss.HAZEN_WILLIAMS: 120.0,
    HeadLoss.DARCY_WEISBACH: 3e-4,
    HeadLoss.CHEZY_MANNING: 0.013,
}
_WIDEST = 12.0
_LARGEST_DEMAND = 20.0


def roughness_doubt(
    roughness: float, conventions: Conventions, units: Units
) -> tuple[bool, str] | None:
    """Whether the value must be refused, and what is wrong with it; or None if it is usual."""
    (lowest, highest), (low, high) = _ROUGHNESS[conventions.headloss]
    if low <= roughness <= high or not roughness > 0:
        return None
    text = tr("{value:g} is not a usual roughness for {formula}.").format(
        value=roughness / units.roughness(conventions.headloss),
        formula=formula_names()[conventions.headloss],
    )
    return not lowest < roughness < highest, text


def formula_doubt(roughness: Sequence[float], conventions: Conventions) -> str | None:
    """What is wrong, if the typical value belongs to another formula."""
    usual = float(np.median(roughness)) if roughness else 0.0
    refuse, text = roughness_doubt(usual, conventions, conventions.units) or (False, "")
    return text if refuse else None


def is_worn(roughness: float, formula: HeadLoss) -> bool:
    if formula is HeadLoss.HAZEN_WILLIAMS:
        return 0 < roughness < _WORN[formula]
    return roughness > _WORN[formula]


def roughness_remedy() -> str:
    return tr("Check the head-loss formula, or correct the value.")


def diameter_doubts(diameters: Sequence[float], units: Units) -> list[tuple[int | None, bool, str]]:
    """The index (None for all), whether to refuse, and what is wrong."""
    values = np.array(diameters, dtype=float)
    if not (values > 0).any():
        return []
    usual, unit = float(np.median(values[values > 0])), units.diameter_label
    if np.nanmax(values) < PLACEHOLDER_DIAMETER or usual > _WIDEST:
        text = tr("Diameters of about {value:g} {unit} cannot be right.")
        return [(None, True, text.format(value=usual / units.diameter, unit=unit))]
    as_typed = values / units.diameter
    like_inches = np.isin(as_typed.round(2), _INCH_SIZES) & (unit == "mm")
    if like_inches.sum() > len(values) / 2:
        return [(None, False, tr("The diameters look like inches, but are read as mm."))]
    if units.us and usual > 1.8:
        return [(None, False, tr("The diameters look like mm, but are read as inches."))]
    odd = like_inches | (values > _WIDEST) | ((values > 0) & (values < PLACEHOLDER_DIAMETER))
    text = tr(
        "{value:g} {unit} is out of line with the other diameters. It may be in another unit."
    )
    return [(int(k), False, text.format(value=as_typed[k], unit=unit)) for k in np.flatnonzero(odd)]


def diameter_remedy() -> str:
    return tr("Diameters are in mm, or in inches with US flow units.")


def check_nodes(table: Table, nodes: list[Node]) -> None:
    junctions = {row: node for row, node in enumerate(nodes) if node.head is None}
    if (
        len(junctions) > 1
        and "elevation" in table.used
        and not any(n.elevation for n in junctions.values())
    ):
        table.warn(None, "elevation", tr("All elevations are zero."), tr("Check the field."))
    drawing = any(n.demand or n.fire_flow or n.emitter for n in junctions.values())
    if junctions and table.has("demand") and not drawing:
        table.warn(None, "demand", tr("All demands are zero."), tr("Check the field."))
    for row, node in junctions.items():
        if node.demand > _LARGEST_DEMAND:
            text = tr("The demand is {value:.0f} m³/s.").format(value=node.demand)
            table.warn(row, "demand", text, tr("Check the flow units."))


def check_pipes(
    table: Table, runs: list[LinkRun], pipes: list[Pipe], conventions: Conventions, sizing: bool
) -> None:
    first = {run.row: pipe for run, pipe in zip(reversed(runs), reversed(pipes))}
    # The diameter of a pipe to be sized is often a placeholder, and decides nothing.
    rows = sorted(
        r for r, p in first.items() if p.diameter and not (sizing and p.action is Action.SIZE)
    )
    for k, refuse, text in diameter_doubts(
        [first[r].diameter or 0 for r in rows], conventions.stored
    ):
        say = table.error if refuse else table.warn
        say(None if k is None else rows[k], "diameter", text, diameter_remedy())
    unset = [row for row in sorted(first) if first[row].roughness is None]
    usual = conventions.headloss.default_roughness / conventions.stored.roughness(
        conventions.headloss
    )
    text = tr("No roughness is given. Unless the catalog has one, {value:g} is used.").format(
        value=usual
    )
    if len(unset) == len(first):
        table.report(Severity.NOTE, None, "roughness", text, "")
    else:
        for row in unset:
            table.warn(row, "roughness", text, tr("Enter the true one."))
    doubts = {
        row: doubt
        for row in sorted(first)
        if (doubt := roughness_doubt(first[row].roughness or 0.0, conventions, conventions.stored))
    }
    # Calibrated models have a few pipes of absurd wall roughness, but none with a C near zero.
    is_formula_wrong = 2 * sum(refuse for refuse, _ in doubts.values()) > len(first) - len(unset)
    strict = is_formula_wrong or conventions.headloss is HeadLoss.HAZEN_WILLIAMS
    for row, (refuse, text) in doubts.items():
        (table.error if refuse and strict else table.warn)(
            row, "roughness", text, roughness_remedy()
        )


def check_lengths(table: Table, runs: list[LinkRun], pipes: list[Pipe], units: Units) -> None:
    drawn = {
        run.row: (pipe.length / run.share, run.drawn_length / run.share)
        for run, pipe in zip(runs, pipes)
        if run.drawn_length and pipe.length > 0
    }
    off = {row: (a, b) for row, (a, b) in drawn.items() if abs(a - b) > max(0.25 * min(a, b), 5.0)}
    remedy = tr("Correct it, or clear it to use the drawn length.")
    if len(off) > max(len(drawn) / 2, 3):
        ratio = np.median([stored / on_map for stored, on_map in off.values()])
        text = tr("The stored lengths are about {ratio:.3g} times the drawn ones, and are used.")
        table.warn(None, "length", text.format(ratio=ratio), tr("Check their unit and the CRS."))
        return
    for row, (stored, on_map) in off.items():
        text = tr(
            "The stored length, {stored:.0f} {unit}, is used, but {drawn:.0f} {unit} is drawn."
        )
        lengths = {"stored": stored / units.length, "drawn": on_map / units.length}
        table.warn(row, "length", text.format(unit=units.length_label, **lengths), remedy)


def check_plain_coordinates(table: Table, runs: list[LinkRun], units: Units) -> None:
    """For a drawing that has to be measured without a usable CRS."""
    remedy = tr("Set the layer's CRS.")
    if table.crs.isValid() and table.crs.isGeographic():
        table.error(None, "", tr("The coordinates do not fit the layer's CRS."), remedy)
    elif np.median([run.drawn_length for run in runs]) < 0.1:
        table.error(None, "", tr("The layer has no CRS, and seems to be in degrees."), remedy)
    else:
        text = tr("The layer has no CRS. Its coordinates are taken as {unit}.")
        table.warn(None, "", text.format(unit=units.length_label), remedy)
