"""A layer of located data problems."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...engine.messages import tr
from ...engine.model.validation import Purpose
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters import catalog, network, problem
from ..parameters.form import Form
from ..reading.findings import Severity, summary
from ..writing import styles
from ..writing.outputs import Column, Layer, write_outputs


class CheckNetwork(Algorithm):
    def displayName(self) -> str:
        return tr("Check network")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Finds all the problems in the data at once, and puts each on the map with its "
                "remedy."
            ),
            tr(
                "An <b>error</b> stops Optimize pipe sizes, which runs the same checks. A "
                "<b>warning</b> is a doubt worth a look. A <b>note</b> says how a drawing was "
                "read. "
                "Problems of a whole layer or of the catalog have no point: see the table."
            ),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        catalog.define_catalog(form, optional=True)
        network.define_conventions(form)
        network.define_devices(form)
        network.define_reading(form)
        catalog.define_catalog_fields(form)
        form.sink("OUTPUT", tr("Data problems"), compat.POINTS)
        form.number_output("ERRORS", tr("Number of errors"))
        form.number_output("WARNINGS", tr("Number of warnings"))

    def execute(self, call: Call) -> dict[str, Any]:
        survey, _ = problem.inspect_problem(call, Purpose.SIZE)
        findings = sorted(survey.findings, key=lambda finding: finding.severity)
        for severity in (Severity.ERROR, Severity.WARNING):
            for line in summary(findings, severity):
                call.warn(line)
        crs = survey.ground.crs
        points = iter(survey.ground.in_crs(np.array([f.place for f in findings if f.place]), crs))
        located = [next(points) if finding.place else None for finding in findings]
        columns = [
            Column("severity", str, tr("Severity"), [f.severity.name.lower() for f in findings]),
            Column("layer", str, tr("Layer"), [f.layer for f in findings]),
            Column("feature_id", str, tr("Feature"), [f.feature or None for f in findings]),
            Column("field", str, tr("Field"), [f.field or None for f in findings]),
            Column("problem", str, tr("Problem"), [f.text for f in findings]),
            Column("remedy", str, tr("Remedy"), [f.remedy or None for f in findings]),
        ]
        geometries = [
            None if point is None else QgsGeometry.fromPointXY(point) for point in located
        ]
        layer = Layer(
            tr("Data problems"), columns, geometries, compat.WKB_POINT, crs, styles.by_severity
        )
        counts = {
            f"{s.name}S": sum(f.severity is s for f in findings)
            for s in (Severity.ERROR, Severity.WARNING)
        }
        call.log(tr("Errors: {ERRORS}. Warnings: {WARNINGS}.").format(**counts))
        return write_outputs(call, {"OUTPUT": layer}) | counts
