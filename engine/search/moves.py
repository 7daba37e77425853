"""A linear model of what each small change to a design would do to every margin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Bools, Floats, Ints
from ..assessment.margins import SEARCH_SLACK, Criteria, Limit, Margins
from ..hydraulics.sensitivity import Sensitivity
from .evaluator import Evaluator, Solved
from .scope import Scope

_FEW_OPTIONS = 400
_LARGEST_EFFECT = 1e4
_MOST_ROWS = 3000


@dataclass(frozen=True)
class Moves:
    """Each move gives one decision another option. Effects of several moves add up.

    `effect` has a row per margin that the moves could break, and a column per move.
    """

    decision: Ints
    option: Ints
    cost: Floats
    slack: Floats
    effect: Floats

    def only(self, which: Ints) -> Moves:
        chosen = (self.decision[which], self.option[which], self.cost[which])
        return Moves(*chosen, self.slack, self.effect[:, which])

    def applied(self, design: Ints, sets: Bools) -> Ints:
        """The design after each row of `sets`."""
        designs = np.tile(design, (len(sets), 1))
        row, move = np.nonzero(sets)
        designs[row, self.decision[move]] = self.option[move]
        return designs


def _neighbouring_options(evaluator: Evaluator, design: Ints, scope: Scope) -> tuple[Ints, Ints]:
    """Two steps either way, and buying nothing. A small problem gets all its options."""
    decisions = scope.decisions
    cost = evaluator.space.cost[decisions]
    option = np.arange(cost.shape[1])
    distance = np.abs(option - design[decisions, None])
    near = (distance <= 2) | (cost == 0) | (evaluator.options.sum() <= _FEW_OPTIONS)
    near &= scope.may_shrink[:, None] | (option > design[decisions, None])
    rows, columns = np.nonzero(
        near & (distance > 0) & (option < evaluator.options[decisions, None])
    )
    return decisions[rows], columns


@dataclass(frozen=True)
class Forecast:
    """One case's margins after each move alone, a column per move.

    `valve_slack` and `valve_effect` guard the head that keeps each reducing valve regulating.
    """

    margins: Margins
    valve_slack: Floats
    valve_effect: Floats


def forecasts(
    evaluator: Evaluator, design: Ints, solved: Solved, moves: tuple[Ints, Ints], columns: Ints
) -> Iterator[Forecast]:
    """A forecast for each of the active cases in `columns`. `moves` are decisions and options."""
    space, solver = evaluator.space, evaluator.nodal
    decision, option = moves
    count = len(decision)
    move, pipe = space.members[decision].nonzero()
    pipes, which = np.unique(pipe, return_inverse=True)
    changed = space.table.first_pick[pipe] + option[move]
    base = space.picks(design[None])
    law, new_law = space.table.law_of(base), space.table.law_of(changed)
    picks = np.repeat(base, count, axis=1)
    picks[pipe, move] = changed
    for column in columns.tolist():
        state = solved.state.columns(slice(column, column + 1))
        evaluator.meter.spend(1.5e6 + len(state.head) * (1500 + 35.0 * len(pipes)))
        shut = evaluator.conditions.column(column).shut
        response = Sensitivity(solver, law, state, shut, pipes)
        extra = response.extra_loss(new_law, which)
        spread = sparse.csr_matrix((extra, (move, which)), shape=(count, len(pipes)))
        rise = np.ascontiguousarray((spread @ response.head.T).T)
        flow, criteria = state.flow, Criteria(space.rules, evaluator.criteria.which[[column]])
        if space.rules.inverse_capacity or criteria.holds_tanks:
            flow = flow + response.flow_change(rise, pipe, move, extra)
        margins = criteria.margins(state.head + rise, flow, picks)
        evaluator.meter.spend(14.0 * sum(values.size for values in margins.values()))
        spare = solved.margins[Limit.MIN_PRESSURE][:, column, 0]
        yield Forecast(margins, *response.valve_guards(spare, rise))


def linear_moves(evaluator: Evaluator, design: Ints, solved: Solved, scope: Scope) -> Moves:
    decision, option = _neighbouring_options(evaluator, design, scope)
    if not len(decision):
        return Moves(decision, option, np.empty(0), np.empty(0), np.empty((0, 0)))
    columns, slacks, effects = scope.columns, [], []

    def keep_if_at_risk(slack: Floats, effect: Floats) -> None:
        slack = slack + SEARCH_SLACK
        harm = np.minimum(effect, 0).sum(axis=1)
        at_risk = (slack + harm < 0) & ((harm < -1e-6) | (effect.max(axis=1) > 1e-6))
        rows = np.flatnonzero(at_risk)
        rows = rows[np.argsort(slack[rows])[: _MOST_ROWS // len(columns) + 50]]
        slacks.append(slack[rows])
        effects.append(np.clip(effect[rows], -_LARGEST_EFFECT, _LARGEST_EFFECT))

    for column, ahead in zip(
        columns, forecasts(evaluator, design, solved, (decision, option), columns)
    ):
        keep_if_at_risk(ahead.valve_slack, ahead.valve_effect)
        for limit, after in ahead.margins.items():
            if limit in solved.margins:
                slack = solved.margins[limit][:, column, 0]
                with np.errstate(invalid="ignore"):
                    keep_if_at_risk(slack, after[:, 0] - slack[:, None])
    cost = evaluator.space.cost
    price = cost[decision, option] - cost[decision, design[decision]]
    return Moves(decision, option, price, np.concatenate(slacks), np.vstack(effects))
