"""The verdict on a design, for the log and the reports: what holds, and what was not checked."""

from __future__ import annotations

from ...engine.assessment.assess import Assessment
from ...engine.assessment.baseline import Baseline
from ...engine.assessment.coverage import Coverage, assumed_bores, pipes_without_a_row
from ...engine.assessment.describe import loading_name, violation_lines, warnings_of
from ...engine.messages import listing, tr
from ...engine.model.design import Design
from ...engine.model.problem import Problem
from ...engine.search.result import EpanetCheck
from ...engine.units import Units
from ..call import Call
from ..figures import figure
from .markup import Html, bullets, capitalised, section, tag

_MOST_LOGGED = 50


class Verdict:
    """`check` is None where EPANET was not asked."""

    def __init__(
        self,
        problem: Problem,
        assessment: Assessment,
        units: Units,
        check: EpanetCheck | None = None,
        design: Design | None = None,
    ) -> None:
        self._problem, self._found, self._units, self._check = problem, assessment, units, check
        coverage = Coverage(problem, assessment, units, design)
        self._checked, self._omissions = coverage.checked(), coverage.omissions()
        self._assumed = assumed_bores(problem, design)
        self._gaps = [*filter(None, [self._assumed]), *coverage.gaps()]
        self._gaps += pipes_without_a_row(problem, design)

    @property
    def _has_exceptions(self) -> bool:
        return bool(self._gaps or self._found.notices or self._found.as_today)

    @property
    def headline(self) -> str:
        if not self._found.feasible:
            return tr("The design does NOT meet every limit.")
        if self._assumed:
            return tr(
                "The design is feasible only if the assumed bores are true: see the warnings."
            )
        if self._has_exceptions:
            return tr("The design is feasible, with exceptions: see the warnings.")
        return tr("The design meets every limit that was checked.")

    @property
    def epanet_sentence(self) -> str:
        check = self._check
        if check is None:
            return ""
        if check.skipped:
            return tr("The EPANET check was skipped. {reason}").format(reason=check.skipped)
        if check.unsolved:
            text = tr("EPANET could not solve these, so only our solver checked them: {loadings}.")
            return text.format(loadings=listing([*map(loading_name, check.unsolved)]))
        if not check.feasible:
            text = tr("EPANET finds limits broken.")
        elif self._has_exceptions:
            text = tr("EPANET confirms the limits that are not among the exceptions.")
        else:
            text = tr("EPANET confirms every limit that was checked.")
        difference = tr("Its heads differ from ours by at most {mm} mm.")
        text += " " + difference.format(mm=figure(1000 * check.head_difference, 1))
        if check.repairs:
            text += " " + tr("The design was repaired to pass this check.")
        return text

    def log(self, call: Call, cost: float | None) -> None:
        network, found = self._problem.network, self._found
        for warning in (*warnings_of(network, found, self._units), *self._gaps):
            call.warn(warning)
        for line in self._checked:
            call.log(tr("Checked: {what}").format(what=line))
        for line in self._omissions:
            call.log(tr("Not checked: {what}").format(what=line))
        if self._check:
            doubtful = self._check.skipped or self._check.unsolved
            (call.feedback.pushWarning if doubtful else call.log)(self.epanet_sentence)
        if found.feasible:
            call.log(self.headline)
        else:
            broken = violation_lines(network, found.violations, self._units, _MOST_LOGGED)
            for line in (self.headline, *broken):
                call.feedback.pushWarning(line)
        if cost is not None:
            call.log(_cost_sentence(cost))

    def banner(self, cost: float | None, *lines: str, currency: str = "") -> Html:
        headlines = [self.headline]
        if cost is not None:
            headlines.append(f"{_cost_sentence(cost)} {currency}".strip())
        epanet = self.epanet_sentence
        if self._check is None:
            epanet = tr("The steady loadings were solved by Mainsizer alone, and not in EPANET.")
        remarks = filter(None, (self._assumed, *lines, epanet))
        return tag(
            "div",
            *(tag("strong", line) for line in headlines),
            *(tag("p", line) for line in remarks),
            class_="verdict" if self._found.feasible else "verdict broken",
        )

    def sections(self) -> list[Html]:
        return [
            section(tr("Checked"), bullets(map(capitalised, self._checked))),
            section(tr("Not checked"), bullets([*self._gaps, *self._omissions])),
        ]


def _cost_sentence(cost: float) -> str:
    return tr("Total cost: {cost}").format(cost=figure(cost))


def saving_sentence(problem: Problem, baseline: Baseline | None, units: Units) -> str:
    if not (baseline and baseline.existing_cost):
        return ""
    existing, parts = baseline.existing_cost, []
    saving = existing - baseline.design_cost
    if baseline.pipes < len(problem.network.pipes):
        text = tr("Of the pipes, {count} can be compared. They cost {cost} as designed.")
        parts.append(text.format(count=baseline.pipes, cost=figure(baseline.design_cost)))
    text = (
        tr(
            "The existing diameters would cost {existing} at the same prices. The saving is "
            "{amount} ({share}%)."
        )
        if saving >= -1e-9 * existing
        else tr(
            "The existing diameters would cost {existing} at the same prices. This design costs "
            "{amount} more ({share}%)."
        )
    )
    share = figure(100 * abs(saving) / existing, 1)
    parts.append(text.format(existing=figure(existing), amount=figure(abs(saving)), share=share))
    if baseline.beyond_catalog:
        text = tr(
            "Pipes wider than any catalog size ({count}) are priced in proportion to the widest."
        )
        parts.append(text.format(count=baseline.beyond_catalog))
    if broken := baseline.assessment.violations:
        text = tr("The existing diameters break limits ({count} in all), the worst being {worst}.")
        worst = violation_lines(problem.network, broken[:1], units)[0]
        parts.append(text.format(count=len(broken), worst=worst))
    elif not baseline.assessment.feasible:
        parts.append(tr("The existing diameters could not be solved in every loading."))
    return " ".join(parts)
