"""The layer that holds the pipes of all the designs of a trade-off."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...engine.messages import tr
from ...engine.search.reserve.rungs import Rung
from ..call import Call
from ..reading.survey import Survey
from . import work_styles
from .annotated import annotated
from .outputs import Column, Layer
from .results import AssessedDesign, Features, pipe_columns


def all_designs(call: Call, survey: Survey, rungs: Sequence[Rung], shown: int) -> Layer:
    """The sized pipes once for each design. The layer loads with a filter for one of them."""
    features, table, blocks = Features(survey), survey.pipes, []
    for rung in rungs:
        call.checkpoint()
        result = rung.result
        outcome = AssessedDesign(
            result.design, result.assessment, result.partition, result.reasons, has_reserve=True
        )
        number = Column("opt_design", int, tr("Design"), [rung.number] * len(table))
        blocks.append([*pipe_columns(survey, outcome, features), number])
    columns = [
        replace(same[0], values=[value for column in same for value in column.values])
        for same in zip(*blocks)
    ]

    def style(layer: Any) -> None:
        work_styles.by_diameter_or_work(layer, survey.conventions.units)
        layer.setSubsetString(f'"opt_design" = {shown}')

    return annotated(call, "OUTPUT_DESIGNS", table, tr("All designs"), columns, style, len(rungs))
