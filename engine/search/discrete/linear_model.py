"""A linear model of what each small change to a design would do to every margin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...assessment.criteria import Criteria
from ...assessment.margins import SEARCH_SLACK, Limit, Margins
from ...hydraulics.sensitivity import Sensitivity
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState
from .scope import Scope

_FEW_OPTIONS = 400  # in all; up to this many, every option is a move
_FIRST_PURCHASES = 12  # the most sizes that are tried for a pipe that has bought nothing
LARGEST_EFFECT = 1e4  # m: keeps the linear program well scaled
AMPLE = LARGEST_EFFECT / 2  # m: the most that a margin counts for
_MOST_ROWS = 3000  # margins in one model, shared among its cases
# A margin's slope by its node's head.
_BY_HEAD = {Limit.MIN_PRESSURE: 1.0, Limit.MAX_PRESSURE: -1.0}


@dataclass(frozen=True)
class Moves:
    """Each move gives one decision another option. Effects of several moves add up.

    `effect` has a row per margin that the moves could break, and a column per move. `place`
    is where each row stands in `Solved.stacked`, and -1 for a row that is no true margin.
    """

    decision: Ints
    option: Ints
    cost: Floats
    slack: Floats
    effect: Floats
    place: Ints | None = None

    def only(self, which: Ints) -> Moves:
        chosen = (self.decision[which], self.option[which], self.cost[which])
        return Moves(*chosen, self.slack, self.effect[:, which], self.place)

    def applied(self, design: Ints, sets: Bools) -> Ints:
        """The design after each row of `sets`."""
        designs = np.tile(design, (len(sets), 1))
        row, move = np.nonzero(sets)
        designs[row, self.decision[move]] = self.option[move]
        return designs


def _neighbouring_options(search: SearchState, design: Ints, scope: Scope) -> tuple[Ints, Ints]:
    """Two steps either way, and from or to buying nothing. A small problem gets all its options."""
    decisions = scope.decisions
    cost = search.space.cost[decisions]
    option = np.arange(cost.shape[1])
    distance = np.abs(option - design[decisions, None])
    near = (distance <= 2) | (cost == 0) | (search.space.options.sum() <= _FEW_OPTIONS)
    # The first sizes of a twin or a replacement cost much and add little.
    buys_nothing = np.take_along_axis(cost, design[decisions, None], 1) == 0
    stride = -(-search.space.options[decisions, None] // _FIRST_PURCHASES)
    near |= buys_nothing & (option > design[decisions, None]) & (distance % stride == 0)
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


class Rows(NamedTuple):
    """Some rows of `Moves`."""

    slack: Floats
    effect: Floats
    place: Ints


class CaseResponse:
    """How one active case answers each of some moves alone."""

    def __init__(
        self,
        search: SearchState,
        design: Ints,
        solved: Solved,
        moves: tuple[Ints, Ints],
        column: int,
    ) -> None:
        space, (decision, option) = search.space, moves
        self._search, self._solved, self._column = search, solved, column
        self._state = state = solved.state.columns(slice(column, column + 1))
        self._move, self._pipe = space.members[decision].nonzero()
        pipes, self._which = np.unique(self._pipe, return_inverse=True)
        self._changed = space.table.first_pick[self._pipe] + option[self._move]
        self._base, self._count = space.picks(design[None]), len(decision)
        search.meter.spend(timings.SENSITIVITY(len(state.head), len(state.head) * len(pipes)))
        shut = search.active.conditions.column(column).shut
        law = space.table.law_of(self._base)
        self._unit = Sensitivity(search.nodal, law, state, shut, pipes)
        self._extra = self._unit.extra_loss(space.table.law_of(self._changed), self._which)

    def _by_move(self, by_pipe: Floats) -> Floats:
        """Turns responses to a metre of loss in each pipe into responses to each move."""
        scaled = by_pipe.take(self._which, axis=1)
        scaled *= self._extra
        if len(self._move) == self._count:
            return scaled
        return np.add.reduceat(scaled, np.searchsorted(self._move, range(self._count)), axis=1)

    def _valve_guards(self) -> Rows:
        spare = self._solved.margins[Limit.MIN_PRESSURE][:, self._column, 0]
        slack, effect = self._unit.valve_guards(spare, self._unit.head)
        return Rows(slack, self._by_move(effect), np.full(len(slack), -1))

    def margins(self) -> Margins:
        active, state = self._search.active, self._state
        rise, flow = self._by_move(self._unit.head), state.flow
        criteria = Criteria(active.rules, active.which[[self._column]])
        if active.rules.inverse_capacity or criteria.holds_tanks:
            flow = flow + self._unit.flow_change(rise, self._pipe, self._move, self._extra)
        picks = np.broadcast_to(self._base, (len(self._base), self._count))
        if not _limits_only_heads(self._solved):
            picks = picks.copy()
            picks[self._pipe, self._move] = self._changed
        rise += state.head
        margins = criteria.margins(rise, flow, picks)
        self._search.meter.spend(timings.FORECAST(sum(v.size for v in margins.values())))
        return margins

    def rows(self, most: int) -> Iterator[Rows]:
        """Those that guard the valves, and then those of each limit.

        Limits on heads need no other row of the model, so only the `most` tightest nodes that the
        moves could reach are worked out.
        """
        yield self._valve_guards()
        now = {limit: v[:, self._column, 0] for limit, v in self._solved.margins.items()}
        places = self._solved.places(self._column)
        if not _limits_only_heads(self._solved):
            for limit, after in self.margins().items():
                if limit in now:
                    # An old pipe has no class, and so an endless margin until it is replaced.
                    slack, later = (np.minimum(v, AMPLE) for v in (now[limit], after[:, 0]))
                    yield Rows(slack, later - slack[:, None], places[limit])
            return
        head = self._unit.head
        reach = np.abs(head) @ np.bincount(self._which, np.abs(self._extra))
        for limit, slack in now.items():
            rows = np.flatnonzero(slack < reach[: len(slack)])
            rows = rows[np.argsort(slack[rows])[: 2 * most]]
            self._search.meter.spend(timings.FORECAST(len(rows) * self._count))
            effect = self._by_move(head[rows]) * _BY_HEAD[limit]
            yield Rows(slack[rows], effect, places[limit][rows])


def _limits_only_heads(solved: Solved) -> bool:
    return solved.margins.keys() <= _BY_HEAD.keys()


def forecasts(
    search: SearchState, design: Ints, solved: Solved, moves: tuple[Ints, Ints], columns: Ints
) -> Iterator[Margins]:
    """For each of the active cases in `columns`, the margins after each move alone.

    `moves` are decisions and options.
    """
    for column in columns.tolist():
        yield CaseResponse(search, design, solved, moves, column).margins()


def linear_moves(search: SearchState, design: Ints, solved: Solved, scope: Scope) -> Moves:
    decision, option = _neighbouring_options(search, design, scope)
    if not len(decision):
        return Moves(decision, option, np.empty(0), np.empty(0), np.empty((0, 0)))
    most = _MOST_ROWS // len(scope.columns) + 50

    def at_risk(slack: Floats, effect: Floats, place: Ints) -> Rows:
        slack = slack + SEARCH_SLACK
        harm = np.minimum(effect, 0).sum(axis=1)
        rows = np.flatnonzero((slack + harm < 0) & ((harm < -1e-6) | (effect.max(axis=1) > 1e-6)))
        rows = rows[np.argsort(slack[rows])[:most]]
        kept = np.clip(effect[rows], -LARGEST_EFFECT, LARGEST_EFFECT)
        return Rows(slack[rows], kept, place[rows])

    parts = [
        at_risk(*rows)
        for column in scope.columns.tolist()
        for rows in CaseResponse(search, design, solved, (decision, option), column).rows(most)
    ]
    cost = search.space.cost
    price = cost[decision, option] - cost[decision, design[decision]]
    return Moves(decision, option, price, *map(np.concatenate, zip(*parts)))
