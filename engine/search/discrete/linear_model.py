"""A linear model of what each small change to a design would do to every margin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import SEARCH_SLACK, Limit, Margins
from ...hydraulics.sensitivity import Sensitivity
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState
from .scope import Scope

_FEW_OPTIONS = 400  # in all; up to this many, every option is a move
_LARGEST_EFFECT = 1e4  # m: keeps the linear program well scaled
_MOST_ROWS = 3000  # margins in one model, shared among its cases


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


def _neighbouring_options(search: SearchState, design: Ints, scope: Scope) -> tuple[Ints, Ints]:
    """Two steps either way, and buying nothing. A small problem gets all its options."""
    decisions = scope.decisions
    cost = search.space.cost[decisions]
    option = np.arange(cost.shape[1])
    distance = np.abs(option - design[decisions, None])
    near = (distance <= 2) | (cost == 0) | (search.space.options.sum() <= _FEW_OPTIONS)
    # Where each size comes in several classes, two steps may not reach the next size.
    rating = search.space.rating[decisions]
    alike = rating == np.take_along_axis(rating, design[decisions, None], 1)
    place = np.cumsum(alike, axis=1)
    near |= alike & (np.abs(place - np.take_along_axis(place, design[decisions, None], 1)) <= 2)
    near &= scope.may_shrink[:, None] | (option > design[decisions, None])
    rows, columns = np.nonzero(
        near & (distance > 0) & (option < search.space.options[decisions, None])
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
    search: SearchState, design: Ints, solved: Solved, moves: tuple[Ints, Ints], columns: Ints
) -> Iterator[Forecast]:
    """A forecast for each of the active cases in `columns`. `moves` are decisions and options."""
    space, solver = search.space, search.nodal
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
        search.meter.spend(timings.SENSITIVITY(len(state.head), len(state.head) * len(pipes)))
        shut = search.active.conditions.column(column).shut
        response = Sensitivity(solver, law, state, shut, pipes)
        extra = response.extra_loss(new_law, which)
        spread = sparse.csr_matrix((extra, (move, which)), shape=(count, len(pipes)))
        rise = np.ascontiguousarray((spread @ response.head.T).T)
        flow, criteria = state.flow, Criteria(search.active.rules, search.active.which[[column]])
        if search.active.rules.inverse_capacity or criteria.holds_tanks:
            flow = flow + response.flow_change(rise, pipe, move, extra)
        margins = criteria.margins(state.head + rise, flow, picks)
        search.meter.spend(timings.FORECAST(sum(values.size for values in margins.values())))
        spare = solved.margins[Limit.MIN_PRESSURE][:, column, 0]
        yield Forecast(margins, *response.valve_guards(spare, rise))


def linear_moves(search: SearchState, design: Ints, solved: Solved, scope: Scope) -> Moves:
    decision, option = _neighbouring_options(search, design, scope)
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
        columns, forecasts(search, design, solved, (decision, option), columns)
    ):
        keep_if_at_risk(ahead.valve_slack, ahead.valve_effect)
        for limit, after in ahead.margins.items():
            if limit in solved.margins:
                slack = solved.margins[limit][:, column, 0]
                with np.errstate(invalid="ignore"):
                    keep_if_at_risk(slack, after[:, 0] - slack[:, None])
    cost = search.space.cost
    price = cost[decision, option] - cost[decision, design[decision]]
    return Moves(decision, option, price, np.concatenate(slacks), np.vstack(effects))
