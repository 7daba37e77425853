"""What each small change to a design would do to the tight margins of its period."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Floats, Ints
from ...assessment.margins import FLOW_WEIGHT, SEARCH_SLACK, Limit, Margins
from ...hydraulics.period_run import PeriodRunner
from ...hydraulics.switches import ACTIVE
from ..discrete.linear_model import Moves
from ..scoring.search_state import SearchState
from .response import Circuit, PeriodResponse, States
from .trials import Trial, weight_of

_MODEL_CELLS = 400_000  # margins times pipes
_FEWEST_ROWS = 200  # margins, however large the network
CUTS = 40  # failed trials that the model remembers
_ROWS_PER_CUT = 6  # of each one's broken margins
_DISPROVED = 0.5  # m: the room that is left along a cut which the design already passes
_DRY = 0.005  # m: a tank this near its bottom is empty
_FADING_DRAW = 0.5  # the share of its last outflow that an empty tank is taken to lack
_LARGEST_EFFECT = 1e3  # m: keeps the linear program well scaled
_DEEPEST_SHORTFALL = 100.0  # m: beyond this a node is cut off, and its head means nothing
_FLOW_LIMITS = {Limit.MAX_VELOCITY: -1.0, Limit.MAX_GRADIENT: -1.0, Limit.MIN_VELOCITY: 1.0}


@dataclass(frozen=True)
class Row:
    """A margin. `column` counts the period's steps, then the active steady cases."""

    limit: Limit
    element: int
    column: int
    slack: float


@dataclass(frozen=True)
class Cut:
    """The broken margins of a failed trial, as a linear model around that trial.

    Level controls switch at other hours in every design, so the hour that breaks one may not
    exist in the next. Its cut keeps later steps from walking into it again.
    """

    picks: Ints
    rerouted: Floats
    slack: Floats
    slopes: Floats


class Forecasts:
    """Builds the model of each trial, and remembers where trials have failed."""

    def __init__(self, search: SearchState, runner: PeriodRunner, rng: np.random.Generator) -> None:
        self.search, self.runner, self.rng = search, runner, rng
        self.circuit = Circuit(search.space.problem.network, search.meter.spend)
        self.cuts: deque[Cut] = deque(maxlen=CUTS)
        table = search.space.table
        self.resistance = table.law.loss(table.area.mean(axis=1, keepdims=True))[0]

    def of(self, trial: Trial) -> Forecast:
        """The model of a trial that failed leaves a cut behind."""
        model = Forecast(self, trial, self._tight_rows(trial))
        if cut := model.cut():
            self.cuts.append(cut)
        return model

    def _period_margins(self, trial: Trial) -> Margins:
        """An empty tank hides how much it lacks, and the pressures that it leaves mean nothing."""
        run, runner, margins = trial.run, self.runner, dict(trial.margins)
        level = run.head[runner.tanks] - self.circuit.network.elevation[runner.tanks, None]
        low = margins.get(Limit.LOW_LEVEL, level)
        empty = (level < runner.lowest_level[:, None] + _DRY) & (low < 0)
        empty[:, 0] = False
        if not empty.any():
            return margins
        margins[Limit.LOW_LEVEL] = low = low.copy()
        for tank in np.flatnonzero(empty.any(axis=1)):
            first = int(empty[tank].argmax())
            last = first + int(np.append(empty[tank, first:], False).argmin())
            rate = -run.demand[runner.tanks[tank], first - 1] / runner.tank_area[tank]
            lack = max(rate, 0.0) * run.durations[first:last].sum() * _FADING_DRAW
            low[tank, first] -= (
                min(lack, runner.highest_level[tank] - runner.lowest_level[tank]) + _DRY
            )
        for limit, values in margins.items():
            if not limit.is_level:
                margins[limit] = np.where(empty.any(axis=0), np.inf, values)
        return margins

    def _tight_rows(self, trial: Trial) -> list[Row]:
        """Each element's tightest step and tightest steady case."""
        steps, found = len(trial.run.seconds), []
        steady = {limit: values[:, :, 0] for limit, values in trial.steady.margins.items()}
        for first, margins in ((0, self._period_margins(trial)), (steps, steady)):
            for limit, values in margins.items():
                column = values.argmin(axis=1)
                slack = values[np.arange(len(values)), column]
                # A steady margin that the period's is tighter than adds little.
                shadowed = trial.margins.get(limit) if first and values.shape[1] == 1 else None
                wanted = np.isfinite(slack)
                if shadowed is not None:
                    wanted &= slack < shadowed.min(axis=1)
                elements = np.flatnonzero(wanted).tolist()
                found += [Row(limit, k, first + int(column[k]), float(slack[k])) for k in elements]
        most = max(_MODEL_CELLS // len(self.search.space.decision), _FEWEST_ROWS)
        found.sort(key=lambda row: -np.inf if row.limit.is_level else row.slack)
        return found[:most]


class Forecast:
    """`rows` are followed by guards on the head that keeps each reducing valve regulating."""

    def __init__(self, forecasts: Forecasts, trial: Trial, rows: list[Row]) -> None:
        self._search, self._circuit, self._trial = forecasts.search, forecasts.circuit, trial
        self._resistance, self._cuts = forecasts.resistance, forecasts.cuts
        self.rows, space, run = rows, forecasts.search.space, trial.run
        self._picks = space.picks(trial.design[None])
        self._states = States(run.head, run.flow, run.is_open, run.is_active).joined(self._steady())
        law = space.table.law_of(self._picks)
        response = PeriodResponse(self._circuit, forecasts.runner, law, run, self._states)
        self._rerouted = response.sampled.rerouted_shares(forecasts.rng)
        self._slack, self._slopes = self._linearised(response)
        price = space.problem.energy_price
        self._energy = price.present_value(1.0) * response.energy_row() if price else None

    def _steady(self) -> States:
        nodal, state = self._search.nodal, self._trial.steady.state
        network = self._circuit.network
        is_active = np.zeros(state.flow.shape, dtype=bool)
        is_active[nodal.switches.links] = state.status == ACTIVE
        is_open = nodal.open_links(state, self._search.active.conditions)
        of_links = (np.nan_to_num(state.flow), is_open, is_active)
        return States(
            state.head[: len(network.nodes)], *(v[: len(network.links)] for v in of_links)
        )

    def _used(self, row: Row, picks: Ints) -> Floats:
        """The share of its allowed flow that the row's pipe would carry, in each of `picks`."""
        active, steady = self._search.active, row.column - len(self._trial.run.seconds)
        limit_set = active.rules.cases.limit_set[active.which[steady]] if steady >= 0 else 0
        inverse = active.rules.inverse_capacity[row.limit][limit_set]
        return abs(self._states.flow[row.element, row.column]) * inverse.take(picks)

    def _linearised(self, response: PeriodResponse) -> tuple[Floats, Floats]:
        network, states = self._circuit.network, self._states
        guards = self._valve_guards()
        count = len(self.rows) + len(guards)
        by_head = sparse.dok_matrix((len(network.nodes), count))
        by_flow = sparse.dok_matrix((len(network.links), count))
        for k, row in enumerate(self.rows):
            if row.limit in (Limit.MIN_PRESSURE, Limit.MAX_PRESSURE):
                by_head[row.element, k] = 1.0 if row.limit is Limit.MIN_PRESSURE else -1.0
            elif row.limit is Limit.PRESSURE_CLASS:
                ends = [network.start[row.element], network.end[row.element]]
                pressure = states.head[ends, row.column] - network.elevation[ends]
                by_head[ends[int(np.nan_to_num(pressure).argmax())], k] = -1.0
            elif row.limit in _FLOW_LIMITS and (flow := states.flow[row.element, row.column]):
                used = float(self._used(row, self._picks[row.element])[0])
                by_flow[row.element, k] = _FLOW_LIMITS[row.limit] * FLOW_WEIGHT * used / flow
        for k, (inlet, tightest, _, _) in enumerate(guards, len(self.rows)):
            by_head[inlet, k] += 1.0
            by_head[tightest, k] += 1.0
        columns = np.array([*(row.column for row in self.rows), *(g[2] for g in guards)], dtype=int)
        slopes = response.rows(columns, by_head.tocsc(), by_flow.tocsc())
        if levels := [k for k, row in enumerate(self.rows) if row.limit.is_level]:
            tanks = np.array([self.rows[k].element for k in levels])
            slopes[levels] = response.level_rows(tanks, columns[levels])
        weight = np.array([*(weight_of(row.limit) for row in self.rows), *[1.0] * len(guards)])
        slack = np.array([*(row.slack for row in self.rows), *(g[3] for g in guards)])
        slack = np.maximum(slack + SEARCH_SLACK, -_DEEPEST_SHORTFALL)
        return weight * slack, weight[:, None] * np.nan_to_num(slopes)

    def _valve_guards(self) -> list[tuple[int, int, int, float]]:
        """A valve's inlet, its zone's tightest node, their column, and the head that both spare."""
        circuit, states = self._circuit, self._states
        steady = self._trial.steady.margins[Limit.MIN_PRESSURE][:, :, 0]
        guards = []
        for k in np.flatnonzero(circuit.reduces).tolist():
            inlet, outlet = int(circuit.free[k]), int(circuit.held[k])
            zone = np.flatnonzero(circuit.zone == circuit.zone[outlet])
            spare = np.hstack([self._trial.margins[Limit.MIN_PRESSURE][zone], steady[zone]])
            room = states.head[inlet] - states.head[outlet] + spare.min(axis=0)
            room = np.where(states.is_active[circuit.regulators[k]] & ~np.isnan(room), room, np.inf)
            if np.isfinite(room[(column := int(room.argmin()))]):
                guards.append((inlet, int(zone[spare[:, column].argmin()]), column, room[column]))
        return guards

    def peak_pressure(self) -> Floats:
        """By pipe."""
        network = self._circuit.network
        peak = np.fmax.reduce(self._states.head, axis=1) - network.elevation
        return np.fmax(peak[network.start], peak[network.end])[: len(network.pipes)]

    def moves(self, decision: Ints, option: Ints, cuts: int = 0) -> Moves:
        """Heeds the latest `cuts` too."""
        space, design = self._search.space, self._trial.design
        move, pipe = space.members[decision].nonzero()
        old, new = self._picks[pipe, 0], space.table.first_pick[pipe] + option[move]
        ratio = self._resistance.take(new) / self._resistance.take(old)
        extra, kept = _extra_loss(ratio, self._rerouted[pipe])
        spread = sparse.csr_matrix((extra, (move, pipe)), (len(decision), len(self._picks)))
        effect = np.ascontiguousarray((spread @ self._slopes.T).T)
        rules, table = self._search.active.rules, space.table
        for k, row in enumerate(self.rows):
            if row.limit.is_at_node:
                continue
            own = np.flatnonzero(pipe == row.element)
            if row.limit in _FLOW_LIMITS:
                change = kept[own] * (self._used(row, new[own]) - self._used(row, old[own]))
                effect[k, move[own]] += _FLOW_LIMITS[row.limit] * FLOW_WEIGHT * change
            elif row.limit is Limit.PRESSURE_CLASS:
                effect[k, move[own]] += table.pressure_class.take(
                    new[own]
                ) - table.pressure_class.take(old[own])
            elif rules.feeder is not None:
                growth = 100 * (table.diameter.take(new) - table.diameter.take(old))
                above = np.flatnonzero(pipe == rules.feeder[row.element])
                effect[k, move[own]] -= growth[own]
                effect[k, move[above]] += growth[above]
        cost = space.cost[decision, option] - space.cost[decision, design[decision]]
        if self._energy is not None:
            cost = cost + spread @ self._energy
        slack = self._slack
        if heeded := list(self._cuts)[-cuts:] if cuts else []:
            cut_slack, by_pipe = self._along_cuts(heeded, pipe, new)
            summed = sparse.csr_matrix((np.ones(len(move)), (move, np.arange(len(move)))))
            slack, effect = np.append(slack, cut_slack), np.vstack([effect, (summed @ by_pipe.T).T])
        self._search.meter.spend(timings.PERIOD_MOVES(effect.size, len(heeded) * len(move)))
        return Moves(
            decision, option, cost, slack, np.clip(effect, -_LARGEST_EFFECT, _LARGEST_EFFECT)
        )

    def _along_cuts(self, cuts: list[Cut], pipe: Ints, new: Ints) -> tuple[Floats, Floats]:
        """The cuts' margins at this design, and their change when a `pipe` takes its `new` pick."""
        base = self._resistance.take([cut.picks for cut in cuts])
        rerouted = np.array([cut.rerouted for cut in cuts])
        now = _extra_loss(self._resistance.take(self._picks[:, 0]) / base, rerouted)[0]
        then = _extra_loss(self._resistance.take(new) / base[:, pipe], rerouted[:, pipe])[0]
        owner = np.repeat(np.arange(len(cuts)), [len(cut.slack) for cut in cuts])
        slopes = np.vstack([cut.slopes for cut in cuts])
        slack = np.concatenate([cut.slack for cut in cuts]) + (slopes * now[owner]).sum(axis=1)
        # This design is beyond some cuts, which is no reason to repair it.
        return np.where(slack < 0, _DISPROVED, slack), slopes[:, pipe] * (then - now[:, pipe])[
            owner
        ]

    def cut(self) -> Cut | None:
        steps = len(self._trial.run.seconds)
        broken = [
            k
            for k, row in enumerate(self.rows)
            if row.slack < 0 and row.column < steps and row.limit.is_at_node
        ]
        if not broken:
            return None
        # Neighbours fail together, so one node stands for each hour.
        firsts = {(self.rows[k].limit, self.rows[k].column): k for k in reversed(broken)}
        rows = sorted(firsts.values())[:_ROWS_PER_CUT]
        return Cut(self._picks[:, 0], self._rerouted, self._slack[rows], self._slopes[rows])


def _extra_loss(ratio: Floats, rerouted: Floats) -> tuple[Floats, Floats]:
    """The relative loss that acts like `ratio` times the resistance, and the share of flow kept.

    As in `Sensitivity`, the rest of the network is linear. The pipe's own loss is taken as the
    square of its flow, which leaves a quadratic: ratio * kept**2 - 1 = (1 - rerouted) * extra.
    """
    curve = ratio * rerouted**2 / 4
    slope = ratio * rerouted + 1 - rerouted
    extra = 2 * (ratio - 1) / (slope + np.sqrt(np.maximum(slope**2 - 4 * curve * (ratio - 1), 0)))
    return extra, 1 - rerouted * extra / 2
