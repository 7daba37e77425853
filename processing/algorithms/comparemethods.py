"""Several methods, settings and seeds on one problem."""

from __future__ import annotations

import statistics
from itertools import cycle, product
from typing import Any

from ...engine.comparison import Outcome, Sweep, compare, variants
from ...engine.messages import tr
from ...engine.model.capacity import MAX_SEEDS
from ...engine.model.validation import Purpose
from ...engine.search.settings import Method, Settings
from .. import compat, palette
from ..base import Algorithm
from ..call import Call
from ..figures import figure
from ..parameters import catalog, network, problem, search
from ..parameters.form import Form
from ..report.charts import Series, line_chart, staircase
from ..report.common import settings_section
from ..report.markup import page, section, table
from ..writing.outputs import Column, Layer, write_outputs

_DASHES = ("none", "7 4", "2 3", "9 3 2 3")


class CompareMethods(Algorithm):
    def displayName(self) -> str:
        return tr("Compare methods")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Runs several methods and settings on one network, each with several seeds, and "
                "compares them."
            ),
            tr(
                "The methods run as published, beside Mainsizer's default. A run succeeds if it "
                "reaches the target cost, or the best cost of all runs if none is given. "
                "Efficiency is the share of the generated designs that were feasible."
            ),
            tr("Each sweep multiplies the runs, so start with quick effort and few seeds."),
        ]

    def define(self, form: Form) -> None:
        network.define_layers(form)
        catalog.define_catalog(form)
        form.choices("METHODS", tr("Methods"), search.method_names(), [0, 1, 2, 3])
        sweeps = [
            tr("DE: the 16 pairs of F and CR"),
            tr("DE: mutation strategy"),
            tr("DE: sizes beyond the catalog"),
            tr("Partition"),
            tr("GA: form, selection and crossover"),
            tr("GA and CHC: path relinking"),
            tr("Penalty factor lambda"),
        ]
        form.choices("SWEEPS", tr("Settings to sweep"), sweeps, [])
        form.count("RUNS", tr("Seeds for each"), 3, 1, most=MAX_SEEDS)
        form.flag("WITH_DEFAULT", tr("Include Mainsizer's default"), True)
        form.number("TARGET_COST", tr("Target cost"))
        problem.define_limits(form)
        network.define_conventions(form)
        search.define_effort(form)
        network.define_devices(form)
        problem.define_buildability(form)
        problem.define_loadings(form)
        network.define_reading(form)
        catalog.define_catalog_fields(form)
        search.define_method_settings(form, guidance=False)
        form.sink("OUTPUT", tr("Comparison"), compat.TABLE)
        form.sink("OUTPUT_CURVES", tr("Convergence"), compat.TABLE, by_default=False)
        form.file_output("OUTPUT_REPORT", tr("Report"), tr("HTML files (*.html)"))
        form.number_output("BEST_COST", tr("Best feasible cost"))

    def execute(self, call: Call) -> dict[str, Any]:
        _, task = problem.read_problem(call, Purpose.SIZE)
        base = search.read_settings(call)
        sweeps = [Sweep(k) for k in call.get("Enums", "SWEEPS")] if call.is_set("SWEEPS") else []
        entries = list(variants(base, [Method(k) for k in call.get("Enums", "METHODS")], sweeps))
        if call.flag("WITH_DEFAULT"):
            entries.insert(
                0,
                (
                    tr("Mainsizer's default"),
                    Settings(effort=base.effort, time_limit=base.time_limit),
                ),
            )
        seeds = range(base.seed, base.seed + call.get("Int", "RUNS"))
        outcomes = compare(task, entries, seeds, call.engine_feedback())
        best = min((cost for outcome in outcomes for cost in outcome.costs), default=float("inf"))
        found = best if best < float("inf") else None
        columns = _summary(outcomes, call.number("TARGET_COST") or found or 0.0)
        layers = {"OUTPUT": Layer(tr("Comparison"), columns), "OUTPUT_CURVES": _curves(outcomes)}
        return write_outputs(
            call, layers, {"OUTPUT_REPORT": lambda: _report(call, outcomes, columns)}
        ) | {"BEST_COST": found}


def _summary(outcomes: list[Outcome], target: float) -> list[Column]:
    return [
        Column("method", str, tr("Method"), [o.label for o in outcomes]),
        Column("runs", int, tr("Runs"), [len(o.runs) for o in outcomes]),
        Column(
            "feasible", int, tr("Feasible"), [sum(run.feasible for run in o.runs) for o in outcomes]
        ),
        Column("best", float, tr("Best"), [min(o.costs) for o in outcomes]),
        Column("median", float, tr("Median"), [statistics.median(o.costs) for o in outcomes]),
        Column(
            "success", float, tr("Success (%)"), [100 * o.success_rate(target) for o in outcomes]
        ),
        Column("evals", int, tr("Evaluations"), [round(o.mean("evaluations")) for o in outcomes]),
        Column(
            "efficiency",
            float,
            tr("Efficiency (%)"),
            [100 * o.mean("efficiency") for o in outcomes],
        ),
        Column("seconds", float, tr("Time (s)"), [o.mean("seconds") for o in outcomes]),
    ]


def _curves(outcomes: list[Outcome]) -> Layer:
    rows = [
        (o.label, run.seed, *point) for o in outcomes for run in o.runs for point in run.history
    ]
    fields = (
        ("method", str, tr("Method")),
        ("seed", int, tr("Random seed")),
        ("designs", int, tr("Designs generated")),
        ("cost", float, tr("Best feasible cost")),
    )
    return Layer(
        tr("Convergence"),
        [Column(*field, [row[k] for row in rows]) for k, field in enumerate(fields)],
    )


def _report(call: Call, outcomes: list[Outcome], columns: list[Column]) -> bytes:
    cells = [
        c.values if c.kind is str else [figure(v, 1 if c.kind is float else 0) for v in c.values]
        for c in columns
    ]
    histories = [outcome.median_run.history for outcome in outcomes]
    last = max((history[-1][0] for history in histories if history), default=0)
    ceiling = 1.3 * max((history[-1][1] for history in histories if history), default=0.0)
    series = [
        Series(
            outcome.label,
            *staircase(history, 1.05 * last, ceiling),
            colour,
            dashes,
        )
        for outcome, history, (dashes, colour) in zip(
            outcomes, histories, cycle(product(_DASHES, palette.CATEGORIES))
        )
    ]
    chart = line_chart(series, tr("Designs generated"), tr("Best feasible cost"))
    return page(
        tr("Compare methods"),
        section(tr("Comparison"), table([column.alias for column in columns], zip(*cells))),
        section(tr("Convergence"), tr("The median run of each method."), chart),
        settings_section(call),
    )
