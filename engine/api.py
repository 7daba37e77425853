"""The jobs of the engine."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from .assessment.assess import Assessment
from .assessment.baseline import priced_for_pressure
from .assessment.describe import likely_causes, violation_lines, warnings_of
from .assessment.given import assess_design
from .errors import MainsizerError
from .messages import tr
from .model.capacity import require_population_within_limit
from .model.design import Design, existing_design, with_rated_rows
from .model.problem import Problem
from .model.validation import Purpose, require_valid
from .partition.zones import Partition
from .search.meter import Feedback
from .search.period.pipeline import PeriodPipeline
from .search.pipeline import Pipeline, partition_of
from .search.proof.wording import impossible_or_not_found
from .search.reserve.runs import designs_upward, most_resilient
from .search.result import Result
from .search.settings import Method, PartitionRule, Settings
from .search.tidy.run import refuse_tidiness, tidiest
from .search.upgrades.plan import Plan
from .search.upgrades.planner import Planner
from .units import METRIC, Units


class InfeasibleError(MainsizerError):
    """No feasible design was found. `result` holds the closest one."""

    def __init__(self, result: Result) -> None:
        super().__init__(explain_failure(result, METRIC))
        self.result = result


def explain_failure(result: Result, units: Units) -> str:
    network, assessment = result.problem.network, result.assessment
    lines = [
        tr("No design was found that meets every limit. The closest one breaks these:")
        if assessment.violations
        else tr("No design was found that could be solved in every loading.")
    ]
    lines += [f"- {line}" for line in violation_lines(network, assessment.violations, units)]
    lines += [impossible_or_not_found(result), *warnings_of(network, assessment, units)]
    if result.settings.method in (Method.PMIN, Method.VMAX):
        causes = [tr("This scheme meets one kind of limit only. Use a search method to meet all.")]
    else:
        causes = likely_causes(result.problem, assessment, units)
    if result.timed_out:
        causes.append(tr("The time limit cut the search short."))
    return "\n".join(lines + [tr("Likely cause: {cause}").format(cause=cause) for cause in causes])


def optimize(
    problem: Problem, settings: Settings | None = None, feedback: Feedback | None = None
) -> Result:
    """The cheapest design found, or the most resilient one within `settings.budget`.

    Raises InputError for bad data, CancelledError, and InfeasibleError unless
    `settings.allow_infeasible`.
    """
    settings = settings or Settings()
    require_population_within_limit(settings.population, len(problem.network.pipes))
    require_valid(problem, Purpose.SIZE)
    feedback = feedback or Feedback()
    if problem.tidiness:
        result = tidiest(problem, problem.tidiness, settings, feedback)
    elif settings.budget is not None:
        result = most_resilient(problem, settings, feedback)
    elif problem.period:
        result = PeriodPipeline(problem, problem.period, settings, feedback).run()
    else:
        result = Pipeline(problem, settings, feedback).run()
    if not result.feasible and not settings.allow_infeasible:
        raise InfeasibleError(result)
    return result


def tradeoff(
    problem: Problem, settings: Settings | None = None, feedback: Feedback | None = None
) -> list[Result]:
    """About 20 designs, each dearer and more resilient than the last. Raises as `optimize` does."""
    settings = settings or Settings()
    require_population_within_limit(settings.population, len(problem.network.pipes))
    require_valid(problem, Purpose.SIZE)
    refuse_tidiness(problem, tr("the trade-off (tradeoff)"))
    results = designs_upward(problem, settings, feedback or Feedback())
    if not results[0].feasible and not settings.allow_infeasible:
        raise InfeasibleError(results[0])
    return results


def plan_upgrades(
    problem: Problem,
    budgets: Sequence[float],
    twinnable: Collection[int] = (),
    settings: Settings | None = None,
    feedback: Feedback | None = None,
) -> Plan:
    """The works that remove the most shortfall, for a budget in each phase.

    `twinnable` indexes the pipes that may be twinned instead of replaced.
    """
    settings = settings or Settings()
    require_population_within_limit(settings.population, len(problem.network.pipes))
    refuse_tidiness(problem, tr("a plan of upgrades (planupgrades)"))
    return Planner(problem, budgets, twinnable, settings, feedback or Feedback()).run()


@dataclass(frozen=True)
class Simulation:
    design: Design
    assessment: Assessment


def simulate(
    problem: Problem, design: Design | None = None, feedback: Feedback | None = None
) -> Simulation:
    """Judge `design`, or else the diameters as they are."""
    require_valid(problem, Purpose.LAYOUT if design else Purpose.SIMULATE)
    judged = design or existing_design(problem)
    found = assess_design(with_rated_rows(problem, judged), judged, (feedback or Feedback()).check)
    return Simulation(design or priced_for_pressure(problem, judged, found), found)


def partition_network(
    problem: Problem, rule: PartitionRule = PartitionRule.SLOPE, feedback: Feedback | None = None
) -> Partition:
    require_valid(problem, Purpose.LAYOUT)
    return partition_of(problem, rule, feedback or Feedback())
