"""The report of a design, for an engineer to read and sign."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...engine.assessment.describe import likely_causes, limit_name
from ...engine.assessment.measures import BillLine, network_resilience
from ...engine.messages import tr
from ...engine.search.pipeline import stage_name
from ...engine.search.result import Result
from ..call import Call
from ..figures import figure
from ..parameters.report import TitleBlock, read_title_block
from ..reading.survey import Survey
from .basis import basis_sections
from .common import settings_section
from .front import criteria_section, reading_cells, reading_headings, title_block
from .hydraulics import hydraulic_sections
from .maps import product_map
from .markup import Html, bullets, capitalised, page, section, table
from .period import PeriodReport
from .proof import proof_sentence
from .resilience import resilience_section
from .schedules import bill_section, node_schedule, pipe_schedule
from .subject import Subject
from .tidiness import tidiness_sections
from .verdict import Verdict

_MOST_VIOLATIONS = 200


class CheckReport:
    """Of a design that was given. `remarks` follow the verdict. With no `bill` it has no cost."""

    def __init__(
        self,
        call: Call,
        subject: Subject,
        bill: list[BillLine] | None,
        verdict: Verdict,
        remarks: Sequence[str],
        over_time: PeriodReport,
    ) -> None:
        self._call, self._subject, self._bill = call, subject, bill
        self._verdict, self._remarks, self._over_time = verdict, remarks, over_time
        self._survey, self._network = subject.survey, subject.network
        self._found, self._units = subject.found, subject.units

    def html(self) -> bytes:
        return page(self._title(), self._title_block(), self._banner(), *self._body())

    def _title(self) -> str:
        return tr("Network check report")

    @cached_property
    def _job(self) -> TitleBlock:
        return read_title_block(self._call, self._survey.currency)

    def _title_block(self) -> Html:
        return title_block(self._job)

    def _banner(self) -> Html:
        cost = None if self._bill is None else self._subject.design.cost
        return self._verdict.banner(cost, *self._remarks, currency=self._job.currency)

    def _body(self) -> list[Html]:
        subject, currency = self._subject, self._job.currency
        taken = tr("Fields taken from {fields}")
        fields = (taken.format(fields=line) for line in self._survey.fields_taken())
        return [
            *self._lead(),
            criteria_section(subject),
            *self._verdict.sections(),
            *self._troubles(),
            *self._warnings(),
            *basis_sections(self._call, subject),
            self._map(),
            bill_section(subject, self._bill or [], currency),
            *hydraulic_sections(subject),
            *self._over_time.sections(),
            *self._tidiness(),
            self._resilience(),
            pipe_schedule(subject, currency),
            node_schedule(subject),
            settings_section(self._call, *fields),
            self._search(),
        ]

    def _lead(self) -> list[Html]:
        return []

    def _broken_limits(self, most: int) -> list[str]:
        violations = self._found.violations
        rows = [
            (capitalised(limit_name(v.limit)), *reading_cells(self._subject, v))
            for v in violations[:most]
        ]
        rest = tr("and {count} more").format(count=len(violations) - most)
        listed = table((tr("Criterion"), *reading_headings()), rows)
        return [listed, rest] if len(violations) > most else [listed]

    def _causes(self) -> list[str]:
        """What they say of the catalog holds only after a search."""
        return []

    def _troubles(self) -> list[Html]:
        if not self._found.violations:
            return []
        listed = self._broken_limits(_MOST_VIOLATIONS)
        return [section(tr("Broken limits"), *self._causes(), *listed)]

    def _warnings(self) -> list[Html]:
        lines = self._call.warnings
        return [section(tr("Warnings"), bullets(lines))] if lines else []

    def _map(self) -> Html:
        marked = {
            tr("Source"): np.flatnonzero(self._network.is_source).tolist(),
            tr("Tightest node"): self._subject.tightest[:1],
            tr("Broken limit"): [v.element for v in self._found.violations if v.limit.is_at_node],
            tr("Hydrant"): [fire.node for fire in self._found.extremes.hydrants],
        }
        return section(tr("Map"), product_map(self._subject, marked))

    def _tidiness(self) -> list[Html]:
        return []

    def _resilience(self) -> Html:
        index = network_resilience(self._subject.problem, self._subject.design, self._found)
        text = f"{tr('Network resilience')}: {figure(index, 3)}"
        return Html("") if index is None else section(tr("Resilience"), text)

    def _search(self) -> Html:
        return Html("")


class DesignReport(CheckReport):
    """Of a design that a search found."""

    def __init__(
        self,
        call: Call,
        survey: Survey,
        result: Result,
        bill: list[BillLine],
        verdict: Verdict,
        saving: str,
        over_time: PeriodReport,
    ) -> None:
        subject = Subject(survey, result.problem, result.design, result.assessment)
        remarks = [*saving.split("\n"), proof_sentence(result)]
        super().__init__(call, subject, bill, verdict, remarks, over_time)
        self._result = result

    def _title(self) -> str:
        return tr("Pipe sizing report")

    def _causes(self) -> list[str]:
        return likely_causes(self._result.problem, self._found, self._units)

    def _tidiness(self) -> list[Html]:
        return tidiness_sections(self._result)

    def _resilience(self) -> Html:
        return resilience_section(self._result)

    def _search(self) -> Html:
        result = self._result
        rows = [(stage_name(s.stage), figure(s.cost), figure(s.seconds, 1)) for s in result.stages]
        text = tr(
            "{generated} designs were generated and {solved} solved. Efficiency, the share found "
            "feasible: {share}%."
        ).format(
            generated=figure(result.generated, 0),
            solved=figure(result.evaluations, 0),
            share=figure(100 * result.efficiency, 1),
        )
        if result.timed_out:
            text += " " + tr("The time limit cut the search short, so a rerun may differ.")
        heading = (tr("Stage"), tr("Best feasible cost"), tr("Time (s)"))
        return section(tr("Cost by stage"), table(heading, rows, "compact"), text)
