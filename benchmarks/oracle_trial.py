"""One of the oracle's jobs put to the optimizer, and the two answers compared."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from ..engine.api import InfeasibleError, optimize
from ..engine.assessment.margins import Limit
from ..engine.model.catalog import Size
from ..engine.model.elements import Action, HeadLoss, Node, Pipe, Pump, Status, Valve, ValveKind
from ..engine.model.network import Network
from ..engine.model.problem import Limits, Loading, Problem
from ..engine.search.settings import Settings
from .oracle import data
from .oracle.judge import Grade, Judge, Terms

FORMULAS = ("H-W", "D-W", "C-M")
_CENT = 0.01


class Finding(Enum):
    SAME_COST = "the same cost"
    BOTH_INFEASIBLE = "infeasible for both"
    TANKS_RELEASED = "feasible, and no design holds all of several tanks"
    UNDECIDABLE = "undecidable, and not contradicted"
    UNCONFIRMED = "feasible, by a design that the oracle cannot solve"
    DEARER = "dearer"
    GAVE_WAY = "gave up a tank or a minimum velocity that some design holds"
    FALSELY_INFEASIBLE = "falsely infeasible"
    FALSELY_FEASIBLE = "falsely feasible"
    WRONG_ACCOUNT = "wrong price or warning"

    @property
    def is_fault(self) -> bool:
        return self.is_miss or self in (Finding.FALSELY_FEASIBLE, Finding.WRONG_ACCOUNT)

    @property
    def is_miss(self) -> bool:
        """A better design was overlooked. A search may do that, and an enumeration may not."""
        return self in (Finding.DEARER, Finding.GAVE_WAY, Finding.FALSELY_INFEASIBLE)


@dataclass(frozen=True)
class Answer:
    """The optimizer's feasible design, in the oracle's terms."""

    design: data.Design
    cost: float
    warns_of_tanks: bool


def _node(node: data.Junction | data.Source) -> Node:
    if isinstance(node, data.Junction):
        return Node(
            node.name,
            node.elevation,
            node.demand / 1000,
            emitter=node.emitter / 1000,
            min_pressure=node.min_pressure,
            fire_flow=node.fire / 1000,
        )
    return Node(
        node.name,
        node.elevation,
        head=node.head,
        is_tank=node.is_tank,
        can_fill=node.state != "full",
        can_drain=node.state != "empty",
        filled_outside=node.filled_outside,
    )


def _limits(limits: data.Limits) -> Limits:
    return Limits(
        limits.min_pressure,
        limits.max_pressure,
        limits.min_velocity,
        limits.max_velocity,
        limits.max_gradient and limits.max_gradient / 1000,
    )


def problem_of(job: data.Job) -> Problem:
    wall = 0.001 if job.formula == "D-W" else 1.0
    pipes = [
        Pipe(
            p.name,
            p.start,
            p.end,
            p.length,
            p.diameter and p.diameter / 1000,
            p.roughness * wall,
            p.minor_loss,
            Status(p.status),
            Action(p.action),
            group=p.group,
            cost_factor=p.cost_factor,
        )
        for p in job.pipes
    ]
    pumps = [
        Pump(
            p.name,
            p.start,
            p.end,
            tuple((flow / 1000, head) for flow, head in p.curve),
            p.power * 1000,
            status=Status(p.status),
        )
        for p in job.pumps
    ]
    valves = [
        Valve(
            v.name,
            v.start,
            v.end,
            ValveKind(v.kind),
            v.diameter / 1000,
            v.setting / 1000 if v.kind == "FCV" else v.setting,
            v.minor_loss,
        )
        for v in job.valves
    ]
    catalog = [
        Size(
            r.diameter / 1000,
            r.price,
            str(k),
            r.roughness and r.roughness * wall,
            "",
            r.pressure_class,
        )
        for k, r in enumerate(job.rows)
    ]
    loadings = [
        Loading(x.name, x.factor, {n: q / 1000 for n, q in x.extra.items()}, _limits(x.limits))
        for x in job.loadings
    ]
    formula = HeadLoss(FORMULAS.index(job.formula))
    return Problem(
        Network(tuple(map(_node, job.nodes)), tuple(pipes), tuple(pumps), tuple(valves), formula),
        tuple(catalog),
        _limits(job.limits),
        tuple(loadings),
        job.fire_pressure,
        job.fire_max_velocity,
        refill_factor=job.refill_factor,
    )


def answer_to(job: data.Job, settings: Settings) -> Answer | None:
    """None if the optimizer finds no feasible design."""
    try:
        result = optimize(problem_of(job), settings)
    except InfeasibleError:
        return None
    design = tuple(job.rows[int(c.size.label)] if c.size else None for c in result.design.choices)
    warned = any(notice.limit is Limit.REFILL for notice in result.assessment.notices)
    return Answer(design, result.cost, warned)


def _terms_in_force(judge: Judge) -> list[Terms]:
    """A limit gives way only if no design surely meets it. Either of the two may go first."""
    if judge.cheapest(Terms()).design:
        return [Terms()]
    one_yields = [Terms(slow_pipes_held=False), Terms(tanks_held=False)]
    if any(judge.cheapest(terms).design for terms in one_yields):
        return [Terms(), *one_yields]
    return [Terms(), *one_yields, Terms(False, False)]


def compared(judge: Judge, answer: Answer | None) -> tuple[Finding, str]:
    """The finding, and its grounds. Even an undecidable job can show a fault."""
    in_force = _terms_in_force(judge)
    optima = [judge.cheapest(terms) for terms in in_force]
    doubt = next((optimum.doubt.reason for optimum in optima if optimum.doubt), "")
    if answer is None:
        if sure := [optimum.cost for optimum in optima if optimum.design]:
            return Finding.FALSELY_INFEASIBLE, f"{sure[0]:.2f} is feasible"
        return Finding.UNDECIDABLE if doubt else Finding.BOTH_INFEASIBLE, doubt
    price = data.cost_of(judge.job, answer.design)
    if answer.design not in judge.designs or abs(price - answer.cost) > _CENT:
        return Finding.WRONG_ACCOUNT, f"{answer.cost:.2f} for {answer.design}"
    verdicts = {terms: judge.verdict(answer.design, terms) for terms in in_force}
    met = [terms for terms in in_force if verdicts[terms].grade is not Grade.BROKEN]
    if not met:
        loosest = judge.verdict(answer.design, Terms(not answer.warns_of_tanks, False))
        if loosest.grade is Grade.BROKEN:
            return Finding.FALSELY_FEASIBLE, f"{price:.2f} breaks {loosest.reason}"
        return Finding.GAVE_WAY, f"{price:.2f} breaks {verdicts[in_force[-1]].reason}"
    if answer.warns_of_tanks and judge.held:
        met = [terms for terms in met if not terms.tanks_held]
    elif judge.held:
        met = [terms for terms in met if terms.tanks_held]
    if not met:
        return Finding.WRONG_ACCOUNT, f"the warning on tanks is {answer.warns_of_tanks}"
    if all(verdicts[terms].grade is Grade.UNSOLVED for terms in met):
        return Finding.UNCONFIRMED, verdicts[met[0]].reason
    if answer.warns_of_tanks and len(judge.held) > 1:
        return Finding.TANKS_RELEASED, ""
    least = max(judge.cheapest(terms).cost for terms in met)
    if price > least + _CENT:
        return Finding.DEARER, f"{price:.2f} for {least:.2f}"
    return Finding.UNDECIDABLE if doubt else Finding.SAME_COST, doubt
