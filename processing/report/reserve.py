"""What the worst break and more demand would do, for the log, the report and the layers."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.assessment.breaks import GROWTH, Reserve, Strain
from ...engine.messages import tr
from ...engine.model.design import Design
from ...engine.model.problem import Problem
from ..call import Call
from ..figures import figure
from ..reading.survey import Survey
from ..writing.breaks import break_columns
from ..writing.outputs import Column
from ..writing.results import Features


class ReserveReport:
    """Each pipe gets its own figures with `every_pipe`, and wherever breaks are a limit."""

    def __init__(
        self, call: Call, survey: Survey, problem: Problem, design: Design, every_pipe: bool = False
    ) -> None:
        self._survey, self._problem, self._units = survey, problem, survey.conventions.units
        self._every_pipe = every_pipe or problem.break_pressure is not None
        call.feedback.setProgressText(tr("Shutting each main in turn"))
        reserve = Reserve(problem, design, call.engine_feedback().check)
        self._breaks, self._growth = reserve.breaks(self._every_pipe), reserve.with_growth()

    @property
    def line(self) -> str:
        on_breaks = [*filter(None, (self._worst_break(), *self._how_found(), self._sole_routes()))]
        terms = self._terms() if on_breaks else ()
        return " ".join(filter(None, (*terms, *on_breaks, self._more_demand())))

    def columns(self) -> list[Column]:
        if not self._every_pipe:
            return []
        return break_columns(self._breaks, self._units, Features(self._survey).of_pipes)

    def _terms(self) -> Iterator[str]:
        if self._problem.break_pressure is None:
            yield tr("The verdict does not cover main breaks, so this is for information only.")
        if (factor := self._problem.break_factor) != 1:
            text = tr("Breaks are taken at {share:g}% of the base demand.")
            yield text.format(share=100 * factor)

    def _effect(self, strain: Strain) -> str:
        if strain.pressure < 0:
            text = tr("node {node} has no pressure, and {share}% of the demand is below its limit")
        elif strain.affected:
            text = tr(
                "the lowest pressure is {pressure} {unit}, at node {node}, and {share}% of the "
                "demand is below its limit"
            )
        else:
            text = tr("the lowest pressure is {pressure} {unit}, at node {node}")
        return text.format(
            pressure=figure(strain.pressure / self._units.pressure, 1),
            unit=self._units.pressure_label,
            node=self._problem.network.nodes[strain.node].id,
            share=_percent(strain.share),
        )

    def _worst_break(self) -> str:
        if (worst := self._breaks.worst) is None:
            return ""
        text = tr("In the worst break, of pipe {pipe}, {effect}.")
        if self._problem.break_pipes is not None:
            text = tr("In the worst break of a chosen main, pipe {pipe}, {effect}.")
        pipe = self._problem.network.pipes[worst.pipe].id
        return text.format(pipe=pipe, effect=self._effect(worst))

    def _how_found(self) -> Iterator[str]:
        found = self._breaks
        mains = found.is_rerouted & found.is_chosen
        solved = found.is_solved[mains].sum()
        if failed := int(found.is_unsolvable[mains].sum()):
            yield tr("The hydraulics did not converge for {count} breaks.").format(count=failed)
        if solved + failed == mains.sum():
            return
        text = tr(
            "Of {count} breaks, {screened} were estimated, the busiest first, and {solved} were "
            "solved, the worst first. BREAK_PIPES chooses others."
        )
        screened = np.isfinite(found.pressure[mains]).sum()
        yield text.format(count=mains.sum(), screened=screened, solved=solved)

    def _sole_routes(self) -> str:
        found = self._breaks
        cuts_off = found.cuts_off * found.is_chosen
        if not cuts_off.any():
            return ""
        text = tr("Of the pipes with no other route, {pipe} cuts off most: {share}% of the demand.")
        pipe = self._problem.network.pipes[int(cuts_off.argmax())].id
        return text.format(pipe=pipe, share=_percent(cuts_off.max() / found.demand))

    def _more_demand(self) -> str:
        if self._growth is None:
            return ""
        text = tr("With {growth:g}% more demand, {effect}.")
        return text.format(growth=100 * GROWTH, effect=self._effect(self._growth))


def _percent(share: float) -> str:
    """A little is never shown as nothing."""
    return f"<{figure(0.1, 1)}" if 0 < share < 0.001 else figure(100 * share, 1)
