"""A network's period: from the INP file that it came from, or from a pattern of demand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..messages import clock, listing, tr
from ..model.network import WATER_VISCOSITY, Network
from ..model.period import Period
from ..units import METRIC, Units
from .ancestor import Ancestor, ancestor_of, require_kinship, with_devices_of
from .document import Document
from .editor import Editor
from .layout import Drawing
from .lines import word
from .merge import Merge
from .node_rows import differs
from .operation import DemandPattern, Operation
from .reader import bottomless_tank_notes
from .writer import FORMULAS

DAY = 86_400
_LONGEST_STEP = 3600  # s, of the hydraulics in a new model
_SECTIONS = (
    "JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES EMITTERS STATUS PATTERNS CURVES CONTROLS "
    "OPTIONS TIMES COORDINATES VERTICES END"
)


@dataclass(frozen=True)
class PeriodModel:
    """`document` is the model. `notes` say how it was made, and `warnings` may surprise."""

    period: Period
    document: Document
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def period_from_inp(
    document: Document,
    network: Network,
    seconds: int | None = None,
    imported_at: int | None = None,
    operation: Operation | None = None,
    on_step: Callable[[], None] | None = None,
    drawing: Drawing | None = None,
    from_file: tuple[str, ...] = (),
) -> PeriodModel:
    """The file, with whatever `network` changes in the file's instant `imported_at`.

    That instant is inferred if it is None. The period lasts `seconds`, or else the file's
    duration, or else a day; the document's own duration changes only with `seconds`. `from_file`
    may name "pumps" and "valves", to keep the file's where the network has none.
    """
    ancestor = ancestor_of(document, network, imported_at, on_step)
    file, editor = ancestor.network, Editor(document)
    network = with_devices_of(file, network, from_file)
    require_kinship(file, network)
    if drawing and not _is_in_place(document, network, drawing):
        drawing = None
    merge = Merge(editor, ancestor, network, operation or Operation(), drawing)
    # Layers without the field have the default, which is no change.
    if differs(WATER_VISCOSITY, network.viscosity) and differs(file.viscosity, network.viscosity):
        editor.add("OPTIONS", "Viscosity", network.viscosity / WATER_VISCOSITY)
    if network.is_emitting.any() and differs(file.emitter_exponent, network.emitter_exponent):
        editor.add("OPTIONS", "Emitter", "Exponent", network.emitter_exponent)
    merged = editor.edited()
    if seconds and seconds != ancestor.duration:
        merged = with_duration(merged, seconds)
    length = seconds or ancestor.duration or DAY
    period = Period(merged, length, tuple(merge.nodes.ids), tuple(merge.links.ids))
    warnings = (*_warnings(merge, ancestor), *bottomless_tank_notes(merged))
    return PeriodModel(period, merged, _notes(merge, ancestor), warnings)


def period_from_pattern(
    network: Network,
    pattern: DemandPattern,
    operation: Operation | None = None,
    seconds: int | None = None,
    units: Units = METRIC,
    drawing: Drawing | None = None,
) -> PeriodModel:
    """A new model in `units`, for `seconds` or else the whole pattern and at least a day.

    The pattern multiplies each demand. Inflows stay as they are.
    """
    units = METRIC if units.epanet_name == "CMS" else units  # EPANET 2.2 has no m3/s
    seconds = seconds or max(pattern.step * len(pattern.factors), DAY)
    editor = Editor(Document.parse("".join(f"[{s}]\n\n" for s in _SECTIONS.split()), "utf-8"))
    for first in range(0, len(pattern.factors), 6):
        editor.add("PATTERNS", "demand", *pattern.factors[first : first + 6])
    editor.add("PATTERNS", "steady", 1)
    for option in (
        ("Units", units.epanet_name),
        ("Headloss", FORMULAS[network.headloss]),
        ("Viscosity", network.viscosity / WATER_VISCOSITY),
        ("Emitter", "Exponent", network.emitter_exponent),
        ("Accuracy", 1e-4),
        ("Pattern", "demand"),
    ):
        editor.add("OPTIONS", *option)
    editor.add("TIMES", "Duration", _time(seconds))
    editor.add("TIMES", "Hydraulic", "Timestep", _time(min(pattern.step, _LONGEST_STEP)))
    editor.add("TIMES", "Pattern", "Timestep", _time(pattern.step))
    nothing = Network((), (), emitter_exponent=network.emitter_exponent)
    ancestor = Ancestor(nothing, units, units.pressure)
    merge = Merge(editor, ancestor, network, operation or Operation(), drawing, "steady")
    document = editor.edited()
    period = Period(document, seconds, tuple(merge.nodes.ids), tuple(merge.links.ids))
    note = tr(
        "In the period, each demand is multiplied by the pattern: from {least:g} to {most:g}."
    )
    notes = (note.format(least=min(pattern.factors), most=max(pattern.factors)),)
    return PeriodModel(period, document, notes, tuple(merge.left_out()))


def with_duration(document: Document, seconds: int) -> Document:
    editor = Editor(document)
    editor.drop(*(r for r in document.rows("[TIMES") if word(r.tokens, 0).startswith("DURA")))
    editor.add("TIMES", "Duration", _time(seconds))
    return editor.edited()


def _time(seconds: int) -> str:
    return clock(seconds) + (f":{seconds % 60:02d}" if seconds % 60 else "")


def _is_in_place(document: Document, network: Network, drawing: Drawing) -> bool:
    """Whether the layers still have the file's coordinates, so that new nodes can join them."""
    index = network.node_index
    known = {
        index[name]: point for name, point in document.points("[COORD") if point and name in index
    }
    if not known:
        return False
    points = np.array(list(known.values()))
    gaps = np.hypot(*(drawing.points[list(known)] - points).T)
    return bool(np.median(gaps) <= 0.01 * np.ptp(points, axis=0).max() + 1e-3)


def _notes(merge: Merge, ancestor: Ancestor) -> tuple[str, ...]:
    text = tr("The layers were compared with the INP file as it stands at {time}.")
    notes, changes = [text.format(time=clock(ancestor.seconds))], merge.node_rows.changes
    subjects = {
        tr("Nodes added to the file's model: {ids}."): merge.nodes.added,
        tr("Links added to the file's model: {ids}."): merge.links.added,
        tr(
            "These nodes have another demand than in the file, so all their demands in the period "
            "are scaled in that ratio: {ids}."
        ): changes["demand"],
        tr("These tanks start the period at their level in the layers: {ids}."): changes[
            "first level"
        ],
        tr("These tanks have the shape that the layers give: {ids}."): changes["shape"],
    }
    notes += [note.format(ids=listing(ids)) for note, ids in subjects.items() if ids]
    fields = {name: changes[name] for name in ("elevation", "head", "emitter")}
    for name, ids in (fields | merge.link_rows.changes).items():
        if ids:
            text = tr("The layers' {field} replaces the file's, for: {ids}.")
            notes.append(text.format(field=name, ids=listing(ids)))
    if ids := changes["new demand"]:
        text = tr(
            "These new demands are base demands on the file's default pattern, which multiplies "
            "them by {least:.3g} to {most:.3g}: {ids}."
        )
        least, most = ancestor.default_factors
        notes.append(text.format(least=least, most=most, ids=listing(ids)))
    return tuple(notes)


def _warnings(merge: Merge, ancestor: Ancestor) -> tuple[str, ...]:
    changes = merge.link_rows.changes
    altered = {name: None for key in ("status", "setting", "speed") for name in changes[key]}
    subjects = {
        tr(
            "The layers lack these nodes of the INP file, so the period runs without them: {ids}."
        ): merge.nodes.removed,
        tr(
            "The layers lack these links of the INP file, so the period runs without them: {ids}."
        ): merge.links.removed,
        tr(
            "These links start the period as the layers say, but the file's controls still act on "
            "them: {ids}."
        ): [name for name in altered if name in ancestor.switched],
        tr(
            "The file's controls switch these pumps, so their on_level and off_level are not "
            "used: {ids}."
        ): merge.overruled,
    }
    short_supply = tr(
        "The model uses pressure-dependent demand, so in the period a node below the required "
        "pressure gets less than its demand and may still meet its minimum. To design for the "
        "full demands, set DEMAND MODEL DDA in the file."
    )
    return (
        *[short_supply] * ancestor.is_pressure_driven,
        *(text.format(ids=listing(ids)) for text, ids in subjects.items() if ids),
        *merge.left_out(),
    )
