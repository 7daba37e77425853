"""How to search, and the settings of the published methods."""

from __future__ import annotations

from ...engine.messages import tr
from ...engine.model import capacity
from ...engine.search.settings import (
    Bounds,
    Crossover,
    Effort,
    GaForm,
    Method,
    PartitionRule,
    Relinking,
    Selection,
    Settings,
    Strategy,
)
from ..call import Call
from .form import Form


def method_names() -> list[str]:
    return [
        tr("Differential evolution (DE)"),
        tr("Genetic algorithm (GA)"),
        tr("Simulated annealing (SA)"),
        "CHC",
        tr("PMIN: minimum pressures only"),
        tr("VMAX: maximum velocity only"),
    ]


def partition_names() -> list[str]:
    return [tr("By hydraulic slope"), tr("By source tracing"), tr("No partition")]


def define_effort(form: Form) -> None:
    tip = tr("For 500 pipes, quick takes seconds, standard under a minute, and thorough minutes.")
    form.choice(
        "EFFORT", tr("Effort"), [tr("Quick"), tr("Standard"), tr("Thorough")], Settings.effort, tip
    )


def define_budget(form: Form) -> None:
    tip = tr(
        "Returns the most resilient design that costs no more, in place of the cheapest. It takes "
        "up to three times as long."
    )
    form.advanced.number("BUDGET", tr("Budget"), tip=tip)


def define_proof(form: Form) -> None:
    tip = tr(
        "Seeks a cost that no feasible design is below, or a proof that none exists. It takes up "
        "to twice as long. A branched network is proven without it."
    )
    form.advanced.flag("PROVE", tr("Prove how much cheaper a design could be"), tip=tip)


def define_method_settings(form: Form, guidance: bool) -> None:
    """All advanced."""
    form = form.advanced
    form.count(
        "SEED", tr("Random seed"), Settings.seed, tip=tr("The same seed gives the same design.")
    )
    form.number(
        "TIME_LIMIT", tr("Time limit (s)"), tip=tr("Returns the best design found by then.")
    )
    tip = tr("Without it the methods run as published, and give dearer designs.")
    form.flag("GUIDANCE", tr("Hydraulic guidance"), guidance, tip)
    form.choice("PARTITION", tr("Partition"), partition_names())
    form.flag("NARROW", tr("Without guidance, search near the zones' sizes in stage 2"), True)
    form.count("POPULATION", tr("Population size"), least=8, most=capacity.MAX_POPULATION)
    form.count("GENERATIONS", tr("Most generations"), least=1, most=capacity.MAX_GENERATIONS)
    form.count(
        "MAX_EVALUATIONS",
        tr("Most designs generated in each stage"),
        least=1,
        most=capacity.MAX_EVALUATIONS,
    )
    strategies = ["rand/1", "rand/2", "best/1", "best/2", "rand-to-best", "current-to-best"]
    form.choice("DE_STRATEGY", tr("DE: mutation strategy"), strategies, Settings.strategy)
    form.number("DE_F", tr("DE: scale factor F"), most=2.0)
    form.number("DE_CR", tr("DE: crossover rate CR"), most=1.0)
    form.flag("DE_SELF_ADAPT", tr("DE: let F and CR adapt"))
    form.choice(
        "DE_BOUNDS",
        tr("DE: sizes beyond the catalog"),
        [tr("Bounce back"), tr("Draw again"), tr("Wall penalty")],
    )
    form.choice("GA_FORM", tr("GA: form"), [tr("Elitist"), tr("Canonical, generational")])
    form.choice(
        "GA_SELECTION", tr("GA: selection"), [tr("Tournament"), tr("Roulette"), tr("Linear rank")]
    )
    form.choice("GA_CROSSOVER", tr("GA: crossover"), [tr("One point"), tr("Two points")])
    form.number("GA_MUTATION", tr("GA: mutation rate per pipe"), most=1.0)
    tip = tr("Fitness is cost times (1 + lambda times the sum of head deficits).")
    form.number("PENALTY", tr("Penalty factor lambda"), tip=tip)
    improvements = [
        tr("None"),
        tr("Exchange half, redraw the rest"),
        tr("Exchange some of half"),
        tr("Exchange some of all"),
        tr("Try the next sizes"),
    ]
    form.choice("RELINKING", tr("GA and CHC: path relinking"), improvements)


def read_settings(call: Call) -> Settings:
    def count(name: str) -> int | None:
        return call.get("Int", name) if call.is_set(name) else None

    pipes = call.source("PIPES").featureCount()
    capacity.require_population_within_limit(count("POPULATION"), pipes)
    return Settings(
        method=Method(call.choice("METHOD")),
        effort=Effort(call.choice("EFFORT")),
        seed=call.get("Int", "SEED"),
        time_limit=call.number("TIME_LIMIT") or None,
        allow_infeasible=call.flag("ALLOW_INFEASIBLE"),
        guidance=call.flag("GUIDANCE"),
        partition=PartitionRule(call.choice("PARTITION")),
        narrow=call.flag("NARROW"),
        population=count("POPULATION"),
        generations=count("GENERATIONS"),
        max_evaluations=count("MAX_EVALUATIONS"),
        strategy=Strategy(call.choice("DE_STRATEGY")),
        f=call.number("DE_F"),
        cr=call.number("DE_CR"),
        self_adapt=call.flag("DE_SELF_ADAPT"),
        bounds=Bounds(call.choice("DE_BOUNDS")),
        ga_form=GaForm(call.choice("GA_FORM")),
        selection=Selection(call.choice("GA_SELECTION")),
        crossover=Crossover(call.choice("GA_CROSSOVER")),
        mutation=call.number("GA_MUTATION"),
        penalty=call.number("PENALTY"),
        relinking=Relinking(call.choice("RELINKING")),
        budget=call.number("BUDGET"),
        prove=call.flag("PROVE"),
    )
