"""The result fields that say what was bought, and in which units."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ...engine.messages import tr
from ...engine.model.catalog import Size
from ...engine.model.design import Design, work_of
from ..reading.design_units import stamp
from ..reading.survey import Survey
from .outputs import Column


def purchase_columns(
    survey: Survey, design: Design, by_feature: Callable[[Sequence[Any]], list[Any]]
) -> list[Column]:
    units, choices = survey.conventions.units, design.choices
    works = [work_of(pipe, choice).value for pipe, choice in zip(survey.network.pipes, choices)]
    stamps = [stamp(units, survey.conventions.headloss)] * len(choices)

    def number(name: str, alias: str, read: Callable[[Size], float | None], scale: float) -> Column:
        values = (read(choice.size) if choice.size else None for choice in choices)
        scaled = [None if value is None else float(f"{value / scale:.12g}") for value in values]
        return Column(name, float, alias, by_feature(scaled))

    series = [(choice.size.series or None) if choice.size else None for choice in choices]
    assumed = [int(choice.size.is_bore_assumed) if choice.size else None for choice in choices]
    return [
        Column("opt_work", str, tr("Work"), by_feature(works)),
        Column("opt_series", str, tr("Catalog series"), by_feature(series)),
        number(
            "opt_bore",
            f"{tr('Catalog diameter')} ({units.diameter_label})",
            lambda size: size.diameter,
            units.diameter,
        ),
        number(
            "opt_class",
            f"{tr('Catalog pressure class')} ({units.pressure_label})",
            lambda size: size.pressure_class,
            units.pressure,
        ),
        number(
            "opt_price",
            f"{tr('Catalog price')} (/{units.length_label})",
            lambda size: None if size.is_partial else size.cost,
            1 / units.length,
        ),
        Column("opt_units", str, tr("Units of the design"), by_feature(stamps)),
        Column("opt_assume", int, tr("Bore is assumed"), by_feature(assumed)),
    ]
