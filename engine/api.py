"""The three jobs of the engine."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .assessment.assess import Assessment, assess, own_hydraulics
from .assessment.describe import likely_causes, violation_lines, warnings_of
from .assessment.margins import Rules
from .errors import MainsizerError
from .hydraulics.nodal import NodalSolver
from .hydraulics.options import OptionTable
from .messages import tr
from .model.capacity import require_population_within_limit
from .model.design import Design, existing_design
from .model.offers import Offers
from .model.problem import Problem
from .model.validation import Purpose, require_valid
from .partition.zones import Partition
from .search.meter import Feedback
from .search.pipeline import Pipeline, partition_of
from .search.result import Result
from .search.settings import Method, PartitionRule, Settings
from .units import METRIC, Units


class InfeasibleError(MainsizerError):
    """No feasible design was found. `result` holds the closest one."""

    def __init__(self, result: Result) -> None:
        super().__init__(explain_failure(result, METRIC))
        self.result = result


def explain_failure(result: Result, units: Units) -> str:
    network, assessment = result.problem.network, result.assessment
    lines = [tr("No design was found that meets every limit. The closest one breaks these:")]
    lines += [f"- {line}" for line in violation_lines(network, assessment.violations, units)]
    lines += warnings_of(network, assessment, units)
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
    """The cheapest design found.

    Raises InputError for bad data, CancelledError, and InfeasibleError unless
    `settings.allow_infeasible`.
    """
    settings = settings or Settings()
    require_population_within_limit(settings.population, len(problem.network.pipes))
    require_valid(problem, Purpose.SIZE)
    result = Pipeline(problem, settings, feedback or Feedback()).run()
    if not result.feasible and not settings.allow_infeasible:
        raise InfeasibleError(result)
    return result


@dataclass(frozen=True)
class Simulation:
    design: Design
    assessment: Assessment


def simulate(
    problem: Problem, design: Design | None = None, feedback: Feedback | None = None
) -> Simulation:
    """Judge `design`, or else the diameters as they are."""
    require_valid(problem, Purpose.LAYOUT if design else Purpose.SIMULATE)
    design = design or existing_design(problem)
    table = OptionTable.of(problem.network, design)
    narrowest = table.diameter[:, 0]
    if problem.catalog:
        offers = Offers(problem)
        sizes = np.where(offers.allowed, [size.diameter for size in problem.catalog], np.inf)
        least = np.where(offers.decision >= 0, sizes.min(axis=1)[offers.decision], np.inf)
        narrowest = np.minimum(narrowest, least)
    else:
        narrowest = np.full(len(narrowest), narrowest.min())
    rules, picks = Rules(problem, table, narrowest), table.first_pick[:, None]
    solver = NodalSolver(problem.network, (feedback or Feedback()).check)
    return Simulation(design, assess(rules, picks, own_hydraulics(rules, picks, solver)))


def partition_network(
    problem: Problem, rule: PartitionRule = PartitionRule.SLOPE, feedback: Feedback | None = None
) -> Partition:
    require_valid(problem, Purpose.LAYOUT)
    return partition_of(problem, rule, feedback or Feedback())
