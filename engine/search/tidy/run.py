"""A run that finds the least cost first, and then tidies that design."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Ints
from ...assessment.assess import Assessment
from ...assessment.rules import Rules
from ...errors import InputError
from ...messages import tr
from ...model import capacity
from ...model.problem import Problem
from ...model.tidiness import Tidiness
from ...partition.zones import SupplyTree
from ...threads import one_blas_thread
from ..checking.concessions import unwaived
from ..checking.verification import verified
from ..discrete.enumeration import is_enumerable
from ..discrete.reasons import Reason, explained, is_quick_to_explain, smaller_options
from ..meter import Feedback, Meter
from ..pipeline import Pipeline, stage_name
from ..result import EpanetCheck, Result
from ..scoring.search_state import SearchState
from ..settings import Settings, Stage, work_budget
from .descent import TidyDescent
from .space import TidySpace
from .tidying import POLISHED, Tidying, pays

_FIRST_PART = 0.4  # of the progress and the time limit, for the least cost
_WORK = 1.5  # on tidying, in times that on the least cost, or the effort's if that is more


@dataclass(frozen=True)
class Tally:
    """The cost of a design's pipe, its changes of size along runs, and the sizes that it buys."""

    cost: float = 0.0
    changes: int = 0
    sizes: int = 0


@dataclass(frozen=True)
class TidyResult(Result):
    """`before` is the cheapest design found, whose search `stages` and `history` describe.

    `held` are the pipes for which one size smaller would pass the cap, or cost more in changes
    than it saves.
    """

    before: Tally = Tally()
    after: Tally = Tally()
    held: frozenset[int] = frozenset()


class TooFewSizesError(InputError):
    """No design was found under the cap. `result` is the cheapest one without it."""

    def __init__(self, cap: int, sizes: int, result: Result, timed_out: bool) -> None:
        text = tr(
            "No design was found that meets every limit with MAX_SIZES at {cap}. The cheapest "
            "design found buys {sizes} sizes, and each series and class counts apart. Raise "
            "MAX_SIZES, leave it empty, or ease the limits."
        ).format(cap=cap, sizes=sizes)
        late = f" {tr('The time limit cut the search short.')}" if timed_out else ""
        super().__init__(text + late)
        self.result = result


def refuse_tidiness(problem: Problem, other: str) -> None:
    """`other` names what cannot be combined with it."""
    if problem.tidiness:
        text = tr("CHANGE_COST and MAX_SIZES cannot be combined with {name}. Leave one side out.")
        raise InputError(text.format(name=other))


def _require_possible(problem: Problem, tidiness: Tidiness, settings: Settings) -> None:
    capacity.require_within("CHANGE_COST", tidiness.change_cost, 0, capacity.MAX_MAGNITUDE)
    if tidiness.max_sizes is not None:
        capacity.require_within("MAX_SIZES", tidiness.max_sizes, 1, math.inf)
    if not all(0 <= k < len(problem.network.pipes) for pair in tidiness.pairs or () for k in pair):
        raise InputError(tr("A run names a pipe that the network does not have."))
    if problem.period:
        refuse_tidiness(problem, tr("a period (INP or PATTERN)"))
    if settings.budget is not None:
        refuse_tidiness(problem, "BUDGET")
    if settings.prove:
        refuse_tidiness(problem, "PROVE")


class _Untidy(Pipeline):
    """Keeps what the tidying starts from."""

    def _result(self, design: Ints, assessment: Assessment, check: EpanetCheck) -> Result:
        self.ending = self._search, design
        return super()._result(design, assessment, check)


@one_blas_thread()
def tidiest(problem: Problem, tidiness: Tidiness, settings: Settings, feedback: Feedback) -> Result:
    """The least cost of pipe and changes, within the cap.

    If no design meets the limits, nor those that `allow_infeasible` leaves, the closest one is
    returned as it is.
    """
    _require_possible(problem, tidiness, settings)
    limit = settings.time_limit
    early = feedback.part(0.0, _FIRST_PART)
    pipeline = _Untidy(problem, replace(settings, time_limit=limit and limit * _FIRST_PART), early)
    untidy = replace(pipeline.run(), settings=settings)
    first, start = pipeline.ending
    if not untidy.feasible and (
        not settings.allow_infeasible or not _holds(first, untidy.assessment)
    ):
        return untidy
    # The best so far includes the charges, and would pass for a cost of pipe.
    costless = replace(
        feedback, progress=lambda share, name, _: feedback.progress(share, name, None)
    )
    meter = Meter(costless.part(_FIRST_PART, 1.0), limit and max(limit - untidy.seconds, 1e-3))
    usual = work_budget(settings.effort, int(first.space.is_free.sum()))
    meter.plan(_WORK * max(first.meter.work, usual))
    meter.stage = tr("Tidying")
    meter.report()
    space = TidySpace(first.space, tidiness)
    with meter.unhurried():
        search = _search_from(start, space, first.active.rules, meter)
    rng = np.random.default_rng(settings.seed % 2**64)
    descent = TidyDescent(search, space, SupplyTree(untidy.partition), rng)
    if Stage.ENUMERATION not in settings.skip and is_enumerable(search):
        with meter.unhurried():
            Tidying(search, space, descent).enumerate()
    else:
        Tidying(search, space, descent).search(start)
    meter.stage = stage_name(Stage.CHECK)
    meter.skip_to(POLISHED)
    meter.report()
    with meter.unhurried():
        return _checked(search, space, descent, untidy, start)


def _search_from(design: Ints, space: TidySpace, rules: Rules, meter: Meter) -> SearchState:
    """`rules` are those that the search for the least cost ended with."""
    search = SearchState.under(rules, space, meter)
    search.incumbent.restart(rules, design)
    return search


def _holds(search: SearchState, assessment: Assessment) -> bool:
    return not (assessment.unsolved or unwaived(search, assessment))


def _checked(
    search: SearchState, space: TidySpace, descent: TidyDescent, untidy: Result, start: Ints
) -> TidyResult:
    """The tidy design if it passes the final check and gains. Else the untidy one, if it may be."""
    meter, counts = search.meter, search.evaluator.counts
    sound = [(start, untidy.assessment, untidy.check)]
    if not search.incumbent.confirmed.violation:
        found = verified(search, descent)
        if found[1].feasible or (not untidy.feasible and _holds(search, found[1])):
            sound.append(found)
    if not (sound := [own for own in sound if space.sizes(own[0]) <= space.max_sizes]):
        is_late = untidy.timed_out or meter.hurried
        raise TooFewSizesError(space.max_sizes, int(space.sizes(start)), untidy, is_late)
    design, assessment, check = min(sound, key=lambda own: float(space.cost_of(own[0])))
    reasons, held = _reasons(search, space, design)
    generated = untidy.generated + counts.generated
    chosen = space.design(design)
    # Field by field: a proof of the untidy design's cost says nothing of this one.
    return TidyResult(
        problem=untidy.problem,
        settings=untidy.settings,
        design=chosen,
        assessment=assessment,
        partition=untidy.partition,
        check=check,
        reasons=reasons,
        stages=untidy.stages,
        history=untidy.history,
        generated=generated,
        evaluations=untidy.evaluations + counts.solved,
        efficiency=(untidy.efficiency * untidy.generated + counts.feasible) / max(generated, 1),
        seconds=untidy.seconds + meter.seconds,
        timed_out=untidy.timed_out or meter.hurried,
        before=Tally(untidy.cost, int(space.changes(start)), int(space.sizes(start))),
        after=Tally(chosen.cost, int(space.changes(design)), int(space.sizes(design))),
        held=held,
    )


def _reasons(
    search: SearchState, space: TidySpace, design: Ints
) -> tuple[dict[int, Reason | None] | None, frozenset[int]]:
    if search.meter.hurried and not is_quick_to_explain(search, design):
        return None, frozenset()
    why = explained(search, design, None)
    smaller, options = smaller_options(search, design)
    held = np.isin(space.decision, smaller[~pays(space, design, smaller, options)])
    free = np.flatnonzero(space.is_free).tolist()
    by_pipe = {pipe: why[d] for pipe in free if (d := int(space.decision[pipe])) in why}
    return by_pipe, frozenset(pipe for pipe in free if held[pipe])
