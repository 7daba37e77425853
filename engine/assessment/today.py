"""No worse than today: limits that the existing pipes miss are held at what they give."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from ..arrays import Bools
from ..hydraulics.case_solver import CaseSolver
from ..hydraulics.options import OptionTable
from ..hydraulics.period_run import PeriodRun, PeriodRunner, period_runner
from ..hydraulics.state import WorkHook
from ..model.design import Choice, Design
from ..model.elements import PLACEHOLDER_DIAMETER, Status
from ..model.network import Network
from ..model.period import Period
from .assess import own_hydraulics, solved_cases
from .margins import SEARCH_SLACK, Limit, Waivers
from .rules import Rules
from .violations import Readings, Violation

_STAND_IN = 0.1  # m: the diameter of a pipe that is not built, and so closed


def todays_network(network: Network) -> tuple[Network, OptionTable, Bools]:
    """The network with the pipes that have no diameter closed; its table; and those pipes."""
    unbuilt = np.array([(pipe.diameter or 0.0) < PLACEHOLDER_DIAMETER for pipe in network.pipes])
    pipes = tuple(
        replace(pipe, status=Status.CLOSED, diameter=_STAND_IN) if absent else pipe
        for pipe, absent in zip(network.pipes, unbuilt)
    )
    choices = (Choice(pipe.diameter or 0.0, network.roughness_of(pipe)) for pipe in pipes)
    return replace(network, pipes=pipes), OptionTable.of(network, Design(tuple(choices))), unbuilt


@contextmanager
def todays_run(
    network: Network, period: Period, on_work: WorkHook
) -> Iterator[tuple[PeriodRunner, OptionTable, PeriodRun]]:
    """The period without the pipes that have no diameter. Nodes that only they reach have NaN."""
    today, table, unbuilt = todays_network(network)
    dry = ~today.supplied(
        np.pad(~unbuilt, (0, len(network.links) - len(unbuilt)), constant_values=True)
    )
    with period_runner(network, period, on_work) as runner:
        runner.leave_out(unbuilt, dry)
        run = runner.run(table, table.first_pick)
        run.head[dry] = np.nan
        yield runner, table, run


def held_as_today(rules: Rules, on_work: WorkHook) -> Rules:
    """`rules`, loosened in each steady case if the problem asks for it."""
    if not rules.problem.no_worse_than_today:
        return rules
    network, table, unbuilt = todays_network(rules.problem.network)
    today = Rules(
        replace(rules.problem, network=network), table, table.diameter[:, 0], planned=rules.cases
    )
    picks, solver = table.first_pick[:, None], CaseSolver(network, today.cases, on_work)
    index = {(case.kind, case.name): k for k, case in enumerate(rules.cases)}
    allowances: Waivers = {}
    missed: dict[tuple[Limit, int], Violation] = {}
    for criteria, solution, margins in solved_cases(
        today, picks, own_hydraulics(today, picks, solver)
    ):
        del margins[Limit.SUPPLY]
        for limit, values in margins.items():
            if not limit.is_at_node:
                values[unbuilt] = np.inf
            broken = (values < -SEARCH_SLACK) & solution.converged
            for column in np.flatnonzero(broken.any(axis=0)).tolist():
                case = criteria.cases[column]
                if (key := (case.kind, case.name)) in index:
                    allowances[index[key], limit] = np.where(
                        broken[:, column], -values[:, column], 0
                    )
        Readings(criteria, picks, solution).collect(margins, missed)
    places = sorted(missed.values(), key=lambda violation: violation.margin)
    return rules.conceding(as_today=allowances, missed_today=tuple(places))
