"""What the first page of a report says of the job."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsProcessingParameterString

from ...engine.messages import tr
from ..call import Call
from ..figures import today
from .form import Form


@dataclass(frozen=True)
class TitleBlock:
    """What is not known is empty."""

    project: str
    date: str
    currency: str
    author: str
    checker: str


def define_title_block(form: Form) -> None:
    by_hand = tr("Left empty, the report has a line to fill in by hand.")
    for name, label, tip in (
        ("PROJECT", tr("Report: project"), tr("By default, the QGIS project's title or name.")),
        ("DATE", tr("Report: date"), tr("By default, today.")),
        (
            "CURRENCY",
            tr("Report: currency"),
            tr("By default, the one that the catalog names. Prices are not converted."),
        ),
        ("AUTHOR", tr("Report: designed by"), by_hand),
        ("CHECKER", tr("Report: checked by"), by_hand),
    ):
        form.advanced.add(QgsProcessingParameterString(f"REPORT_{name}", label, optional=True), tip)


def define_report_output(form: Form, by_default: bool) -> None:
    form.file_output("OUTPUT_REPORT", tr("Report"), tr("HTML files (*.html)"), True, by_default)


def read_title_block(call: Call, catalog_currency: str) -> TitleBlock:
    variables = call.expression_context(call.source("PIPES"))
    project = variables.variable("project_title") or variables.variable("project_basename")
    return TitleBlock(
        call.text("REPORT_PROJECT").strip() or str(project or ""),
        call.text("REPORT_DATE").strip() or today(),
        call.text("REPORT_CURRENCY").strip() or catalog_currency,
        call.text("REPORT_AUTHOR").strip(),
        call.text("REPORT_CHECKER").strip(),
    )
