"""Picks the part of a large problem that one round of a descent models."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...assessment.margins import FLOW_WEIGHT, SEARCH_SLACK, Limit, Margins
from ...hydraulics.sensitivity import resistance_gradient
from ...hydraulics.switches import ACTIVE
from ...model.cases import Kind
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState

_MODEL_CELLS = 300_000  # decisions times nodes times cases
_FEWEST_DECISIONS = 150  # in one model, however large the network
_MOST_CASES = 24  # in one model
_DECISIONS_AMONG_MANY_CASES = 48  # in one model, once more cases than that are active
_TIGHT = 0.3  # m: the margin at which a node's weight in the choice of pipes falls to an eighth
_THREAT = 0.1  # a pipe's loss, as a share of the margin that it bears on


@dataclass(frozen=True)
class Scope:
    """`columns` index the active cases. A decision may shrink only if its cases are modelled."""

    decisions: Ints
    may_shrink: Bools
    columns: Ints


def influence(search: SearchState, design: Ints, solved: Solved, weights: Margins) -> Floats:
    """How strongly each decision bears on the weighted margins, in each active case."""
    space = search.space
    law = space.table.law_of(space.picks(design[None]))
    by_head = weights[Limit.MIN_PRESSURE] - weights.get(Limit.MAX_PRESSURE, 0.0)
    by_inflow = weights.get(Limit.REFILL)
    if by_inflow is not None:
        by_inflow = by_inflow * FLOW_WEIGHT / search.active.rules.tank_flow_scale
    bearing = np.abs(
        resistance_gradient(
            search.nodal, law, solved.state, search.active.conditions, by_head, by_inflow
        )
    )
    for limit, weight in weights.items():
        if not limit.is_at_node:
            bearing += 10 * weight
        if limit is Limit.TELESCOPE and search.active.rules.feeder is not None:
            np.add.at(bearing, search.active.rules.feeder, 10 * weight)
    return space.members @ bearing


class Scopes:
    """`home` is a node of each decision, which places it in a district."""

    def __init__(self, search: SearchState, rng: np.random.Generator) -> None:
        self._search, self._rng = search, rng
        self._space, self._nodal, self._active = search.space, search.nodal, search.active
        space = search.space
        self.open = np.flatnonzero(space.options > 1)
        self.home = np.zeros(len(space.options), dtype=np.intp)
        free = np.flatnonzero(space.is_free)
        self.home[space.decision[free]] = self._nodal.end[free]

    @property
    def capacity(self) -> int:
        """How many decisions one model holds."""
        cases = len(self._active)
        if cases > _MOST_CASES:
            return _DECISIONS_AMONG_MANY_CASES
        return max(_MODEL_CELLS // (len(self._nodal.fixed) * cases), _FEWEST_DECISIONS)

    @property
    def is_whole(self) -> bool:
        return len(self.open) <= self.capacity

    def shrinkable(self, design: Ints) -> Bools:
        cost = self._space.cost
        return cost[np.arange(len(cost)), design] > cost.min(axis=1)

    def choose(self, design: Ints, solved: Solved, district: Bools | None) -> Scope:
        """Without a district, a large problem's scope is whatever may mend it."""
        decisions = self.open if self.is_whole else self._decisions(design, solved, district)
        cases = len(solved.violation)
        if self.is_whole or cases <= _MOST_CASES:
            return Scope(decisions, np.ones(len(decisions), dtype=bool), np.arange(cases))
        failing = np.argsort(-solved.violation[:, 0])[: np.count_nonzero(solved.violation)]
        # A fire or a break bears on few pipes, and is modelled only with those.
        is_local = np.array(
            [c.kind in (Kind.FIRE, Kind.BREAK) for c in self._active.criteria.cases]
        )
        columns = {*np.flatnonzero(~is_local).tolist(), *failing[: _MOST_CASES // 2].tolist()}
        may_shrink = []
        for threat in self._threats(design, solved)[decisions]:
            worst = np.argsort(-threat)[:2]
            needed = columns | set(worst[threat[worst] > _THREAT].tolist())
            may_shrink.append(len(needed) <= max(_MOST_CASES, len(columns)))
            columns = needed if may_shrink[-1] else columns
        return Scope(decisions, np.array(may_shrink), np.array(sorted(columns)))

    def _decisions(self, design: Ints, solved: Solved, district: Bools | None) -> Ints:
        """What could shrink in the district, then what bears most on the tight margins."""
        weights: Margins = {}
        for limit, values in solved.margins.items():
            margin = values[..., 0]
            weights[limit] = 1.0 * (margin < -SEARCH_SLACK)
            if district is not None and limit.is_at_node:
                tight = (1 + np.maximum(margin, 0) / _TIGHT) ** -3
                weights[limit] += tight * np.where(district, 1.0, 0.05)[:, None]
        cost = self._space.cost
        merit = influence(self._search, design, solved, weights).sum(axis=1)
        merit *= self._rng.lognormal(0.0, 0.3, len(merit))
        merit /= cost[np.arange(len(cost)), design] + 0.01 * cost.mean(axis=1) + 1e-12
        if district is not None:
            merit[district[self.home] & self.shrinkable(design)] = np.inf
        ranked = np.lexsort((self._rng.random(len(self.open)), -merit[self.open]))
        return self.open[ranked[: self.capacity]]

    def _strained_nodes(self, head: Floats, margin: Floats) -> Ints:
        """By case: the hydrant, the lower end of the shut pipe, or else the weakest node."""
        nodes = margin.argmin(axis=0)
        for column, case in enumerate(self._active.criteria.cases):
            if case.hydrant >= 0:
                nodes[column] = case.hydrant
            elif case.shut and not case.dry:
                ends = np.array([self._nodal.start[case.shut[0]], self._nodal.end[case.shut[0]]])
                nodes[column] = ends[head[ends, column].argmin()]
        return nodes

    def _threats(self, design: Ints, solved: Solved) -> Floats:
        """By decision and case: its loss against the margin of the strained or the weakest node."""
        state = solved.state
        margin = np.maximum(solved.margins[Limit.MIN_PRESSURE][..., 0], 0) + _TIGHT
        each = np.arange(margin.shape[1])
        strained = self._strained_nodes(state.head, margin)
        weight = np.zeros(margin.shape)
        for node in (margin.argmin(axis=0), strained):
            weight[node, each] = 1 / margin[node, each]
        switches = self._nodal.switches
        surplus = np.abs(state.head[switches.free_node] - switches.held_head)
        guard = (state.status[switches.pressure] == ACTIVE) / (surplus + margin[strained, each])
        np.add.at(weight, switches.free_node, guard)
        return influence(self._search, design, solved, {Limit.MIN_PRESSURE: weight})
