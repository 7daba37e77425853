"""The cheapest continuous sizes near a start, for a batch of starts at once.

Each limit has a multiplier, which grows while the limit is broken and fades while it is not.
One adjoint solve turns the multipliers into a price of resistance for every pipe, and each
pipe buys what its price is worth. Flows, prices and sizes take one step together, so a round
costs about two linear solves, at any size of network.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...assessment.margins import FLOW_WEIGHT, SEARCH_SLACK, Limit
from ...hydraulics.headloss import PowerLaw
from ...hydraulics.state import State
from ...hydraulics.switches import ACTIVE
from ..scoring.search_state import SearchState
from .price_curves import PriceCurves

# Pairs give the value in the first and in the last round. Sizes settle while prices speed up,
# and the floor under the multipliers sinks like the barrier of an interior-point method.
_SIZING_RATE = (0.55, 0.17)  # the share of the way to its price that a level moves in a round
_PRICING_RATE = (1.0, 1.8)  # the integral gain of the log multipliers
_FLOOR_DEPTH = (0.7, 4.5)  # how far a log multiplier may sink below the even one
_ANTICIPATION = 0.3  # the proportional gain, as a share of the integral one
_LONGEST_STEP = 2.3  # the most that a level is asked to move in a round
_ROUNDING_STEPS = 10  # each pins a third of the pipes that are still between sizes
_ROUNDS_PER_STEP = 15  # in which the free pipes make up for the pinned ones
_ROUNDING_PROGRESS = 0.8  # where on the schedule those rounds run
_ROUNDING_OVERRUN = 1.015  # the growth in cost at which pinning stops
_UPSTREAM_RATE = 0.1  # how fast a reducing valve's log share follows its surplus head
_LEAST_UPSTREAM_SHARE = -2.2  # the floor of that log share
_ROUGH = 0.3  # m: the tolerance of the solves between rounds
_NEAR = 0.04  # the excess below which a multiplier's drive is linear, and a limit counts as tight
_LEAST_HEAD = 0.02  # m: the smallest scale on which a node's excess is measured
_BIASED_SHARE = 0.35  # the share of the rounds over which a bias fades
_SHAKING_PROGRESS = 0.5  # where on the schedule the rounds of annealing run
_LOOKS = np.linspace(0.6, 0.95, 8)  # where on the schedule a swinging design's best state is kept


def _between(ends: tuple[float, float], progress: float) -> float:
    return ends[0] + (ends[1] - ends[0]) * progress


def _clamp(values: Floats, least: Floats | float, most: Floats | float) -> Floats:
    """In place. On a small network, `np.clip` spends longer on its arguments than on the values."""
    return np.minimum(np.maximum(values, least, out=values), most, out=values)


@dataclass
class RelaxedDesigns:
    """Continuous designs. The last axis runs over designs, the one before over cases."""

    level: Floats
    weight: Floats  # log multipliers, by limit row
    upstream_share: Floats  # log share of its zone's price that each reducing valve passes upstream
    head: Floats
    flow: Floats
    status: Ints
    value: Floats  # the cost, corrected for what is left of the limits

    def _arrays(self) -> list[np.ndarray]:
        return [getattr(self, field.name) for field in fields(self)]

    def take(self, which: Ints | list[int]) -> RelaxedDesigns:
        return RelaxedDesigns(*(values.take(which, axis=-1) for values in self._arrays()))

    def adopt(self, other: RelaxedDesigns, which: Bools) -> None:
        for mine, theirs in zip(self._arrays(), other._arrays()):
            mine[..., which] = theirs[..., which]

    def joined(self, other: RelaxedDesigns) -> RelaxedDesigns:
        return RelaxedDesigns(
            *(np.concatenate(p, axis=-1) for p in zip(self._arrays(), other._arrays()))
        )


class Relaxation:
    """Holds for the cases that are active when it is made."""

    def __init__(self, search: SearchState, curves: PriceCurves) -> None:
        self._solver, self._space, self._meter = search.nodal, search.space, search.meter
        self.curves = curves
        self._criteria = criteria = search.active.criteria
        self.revision = search.active.revision
        network = self._space.problem.network
        self._conditions, self._cases = search.active.conditions, len(criteria.which)

        def allowance(limit: Limit) -> Floats:
            return criteria.allowance.get(limit, np.zeros((1, 1, 1)))

        self._min_head = (
            criteria.min_head[:, :, None] - allowance(Limit.MIN_PRESSURE) - SEARCH_SLACK
        )
        max_head = criteria.max_head[:, :, None] + allowance(Limit.MAX_PRESSURE)
        lifted = network.pumps or (criteria.demand < 0).any()
        ceiling = np.inf if lifted else np.nanmax(network.fixed_head) - 1e-3
        self._max_head = max_head if (max_head < ceiling).any() else None
        self._capacities = [
            self._capacity(limit, allowance(limit))
            for limit in (Limit.MAX_VELOCITY, Limit.MAX_GRADIENT)
            if limit in criteria.rules.inverse_capacity
        ]
        widest = search.evaluator.solve(self._space.widest[None]).margins[Limit.MIN_PRESSURE]
        spare = widest[np.isfinite(widest) & (widest > 0)]
        self._usual_head = max(float(np.median(spare)), 1.0) if len(spare) else 10.0
        # A node beside a tank may have only millimetres to spend, and is judged on that scale.
        self._head_scale = np.clip(np.nan_to_num(3 * np.abs(widest)), _LEAST_HEAD, self._usual_head)
        cost = self._space.cost
        self._cost_scale = max(float((cost.min(axis=1) + 0.1 * np.ptp(cost, axis=1)).sum()), 1e-9)
        self._rows = len(network.nodes) * (1 + (self._max_head is not None))
        self._rows += len(network.pipes) * len(self._capacities)
        self._min_inflow = None
        if criteria.holds_tanks:
            rules = criteria.rules
            spared = np.broadcast_to(allowance(Limit.REFILL), self._min_head.shape)[rules.tanks]
            self._min_inflow = (
                criteria.min_inflow[:, :, None] - spared * rules.tank_flow_scale / FLOW_WEIGHT
            )
            self._rows += len(rules.tanks)
        self._even_weight = np.log(
            0.3 * self._cost_scale / len(network.nodes) / len(criteria.which)
        )

    def _capacity(self, limit: Limit, allowance: Floats) -> tuple[Floats, Floats]:
        """Inverse capacity as `scale * resistance ** power`, fitted over each pipe's options."""
        inverse = self._criteria.rules.inverse_capacity[limit]
        x = self.curves.pipe_log_resistance
        y = np.log(inverse.max(axis=0))
        spread = x - x.mean(axis=1, keepdims=True)
        power = (spread * y).sum(axis=1) / np.maximum((spread**2).sum(axis=1), 1e-6)
        limit_sets = self._criteria.rules.cases.limit_set[self._criteria.which]
        scale = (inverse[limit_sets] * np.exp(-power[:, None] * x)).mean(axis=2).T
        return scale[:, :, None] / (1 + allowance / FLOW_WEIGHT), power[:, None]

    def _law(self, log_resistance: Floats) -> PowerLaw:
        resistance = np.exp(log_resistance)
        cases = self._cases
        return PowerLaw(
            np.tile(resistance, cases) if cases > 1 else resistance, self.curves.exponent
        )

    def start(self, level: Floats) -> RelaxedDesigns:
        """New relaxed designs, one per column of `level`."""
        level = np.clip(level, self.curves.lowest, self.curves.highest)
        count, cases = level.shape[1], self._cases
        law = self._law(self.curves.of_pipes(self.curves.log_resistance(level)))
        state = self._solver.solve(law, self._conditions.repeated(count), tolerance=_ROUGH)
        head, flow, status = (
            values.reshape(len(values), cases, count)
            for values in (state.head, state.flow, state.status)
        )
        weight = np.full((self._rows, cases, count), self._even_weight)
        weight[len(self._min_head) :] -= 3
        upstream_share = np.zeros((len(self._solver.switches.held_node), cases, count))
        return RelaxedDesigns(
            level, weight, upstream_share, head, flow, status, np.full(count, np.inf)
        )

    def round_in_steps(self, relaxed: RelaxedDesigns) -> Ints:
        """Round one design a part at a time, dear pipes first, so that the rest can make up."""
        curves, relaxed = self.curves, relaxed.take([0])
        pinned = np.full(relaxed.level.shape, np.nan)
        each, own = np.arange(len(pinned)), curves.log_resistance(relaxed.level)
        design, dearest = curves.nearest(own)[0], _ROUNDING_OVERRUN * curves.cost(own)[0]
        for _ in range(_ROUNDING_STEPS):
            target = curves.option_log_resistance[each, design]
            between = np.flatnonzero(np.abs(target - own[:, 0]) > 0.03)
            if not len(between):
                break
            ranked = between[np.argsort(-self._space.cost[between, design[between]])]
            chosen = ranked[: 1 + len(ranked) // 3]
            pinned[chosen, 0] = target[chosen]
            self.make_up(relaxed, pinned, _ROUNDS_PER_STEP)
            own = np.where(np.isnan(pinned), curves.log_resistance(relaxed.level), pinned)
            # A pipe pinned too small can put a limit out of reach, and then all others balloon.
            if curves.cost(own)[0] > dearest:
                break
            design = curves.nearest(own)[0]
        return design

    def make_up(self, relaxed: RelaxedDesigns, pinned: Floats, rounds: int) -> None:
        """Let the other decisions adjust to the log resistances in `pinned` that are not NaN."""
        self._rounds(relaxed, np.full(rounds, _ROUNDING_PROGRESS), None, pinned)

    def settle(self, relaxed: RelaxedDesigns, pinned: Floats, rounds: int, bias: Floats) -> None:
        """Descend around the pins, as far as the point on the schedule where rounding begins."""
        self._rounds(relaxed, np.arange(rounds) / rounds * _ROUNDING_PROGRESS, bias, pinned)

    @property
    def work_per_round(self) -> float:
        """For each design of a wide batch."""
        solver = self._solver
        steps = timings.STEPS_PER_ROUND_WITH_SWITCHES if len(solver.switches.links) else 1
        pricing = timings.RELAXATION_ROUND(self._rows, len(solver.start))
        return self._cases * (steps * solver.work_per_column + pricing)

    def descend(self, relaxed: RelaxedDesigns, rounds: int, bias: Floats | None = None) -> None:
        """Improve `relaxed` in place.

        `bias` is added to the log prices at first and then fades, to shake a relaxed design loose.
        """
        schedule = np.arange(rounds) / rounds
        if not len(relaxed.status):
            self._rounds(relaxed, schedule, bias, None)
            return
        # Valves and pumps keep a relaxed design swinging, so its last state need not be its best.
        first, *others = np.split(schedule, (rounds * _LOOKS).astype(int))
        self._rounds(relaxed, first, bias, None)
        moving = relaxed.take(np.arange(len(relaxed.value)))
        for part in others:
            if not self._meter.is_late:
                self._rounds(moving, part, None, None)
                relaxed.adopt(moving, moving.value < relaxed.value)

    def shake(self, relaxed: RelaxedDesigns, rounds: int, noise: Iterator[Floats]) -> None:
        """Run `rounds` without settling, adding the next of `noise` to the log prices in each."""
        self._rounds(relaxed, np.full(rounds, _SHAKING_PROGRESS), None, None, noise)

    def _rounds(
        self,
        relaxed: RelaxedDesigns,
        schedule: Floats,
        bias: Floats | None,
        pinned: Floats | None,
        noise: Iterator[Floats] | None = None,
    ) -> None:
        """`pinned` holds log resistances that may not change, and NaN for the others."""
        solver, curves = self._solver, self.curves
        cases, count = relaxed.head.shape[1:]
        head, flow, status = (
            values.reshape(len(values), cases * count)
            for values in (relaxed.head, relaxed.flow, relaxed.status)
        )
        conditions = self._conditions.repeated(count)
        demand = solver.padded(conditions.demand)
        adjoint = np.zeros(head.shape)
        work = solver.overhead + timings.RELAXATION_ROUND(relaxed.weight.size, flow.size)
        with np.errstate(all="ignore"):
            for progress in schedule.tolist():
                if progress > schedule[0] and self._meter.is_late:
                    break
                self._meter.spend(work)
                own = curves.log_resistance(relaxed.level)
                if pinned is not None:
                    own = np.where(np.isnan(pinned), own, pinned)
                log_resistance = curves.of_pipes(own)
                law = self._law(log_resistance)
                if len(status):
                    # Heads are wild just after a valve switches, and must not set prices.
                    state = solver.solve(
                        law, conditions, State(head, flow, status, head[0] > 0), _ROUGH
                    )
                    head[:], flow[:], status[:] = state.head, state.flow, state.status
                line = solver.linearise(law, head, flow, status, conditions.shut)
                factors, _ = solver.step(line, demand, head, flow, status)
                excess, usages = self._excess(relaxed, log_resistance)
                multiplier = self._multipliers(relaxed, excess, progress)

                by_head, by_flow, direct = self._slopes(multiplier, usages, relaxed.flow)
                conductance = line.conductance[: solver.pipes]
                load = solver.padded(by_head.reshape(len(by_head), -1))
                if usages:
                    by_flow = by_flow.reshape(solver.pipes, -1)
                    load += solver.pipe_outflow @ (conductance * by_flow)
                if len(relaxed.upstream_share):
                    self._pass_price_upstream(
                        relaxed, load, line.conductance * (solver.drop @ adjoint)
                    )
                by_inflow = self._inflow_slopes(multiplier)
                adjoint = solver.adjoint(factors, line, status, load, by_inflow, adjoint)
                worth = conductance * (solver.pipe_drop @ adjoint - by_flow)
                worth = (worth * (solver.pipe_drop @ head)).reshape(-1, cases, count) + direct
                step = np.log(np.fmax(self._space.members @ worth.sum(axis=1), 1e-300))
                step -= own + relaxed.level
                _clamp(step, -_LONGEST_STEP, _LONGEST_STEP)
                if bias is not None and progress < _BIASED_SHARE:
                    step += bias * (1 - progress / _BIASED_SHARE)
                if noise is not None:
                    step += next(noise)
                relaxed.level += _between(_SIZING_RATE, progress) * step
                _clamp(relaxed.level, curves.lowest, curves.highest)
            near = np.where(excess > -_NEAR, excess, 0.0)
            value = curves.cost(own) + (multiplier * near).sum(axis=(0, 1))
            value += self._cost_scale * np.maximum(near.max(axis=(0, 1)), 0.0) ** 2
        relaxed.value = np.where(np.isfinite(value), value, np.inf)

    def _pass_price_upstream(
        self, relaxed: RelaxedDesigns, load: Floats, adjoint_flow: Floats
    ) -> None:
        """Add to `load` a share of the price that each reducing valve holds back.

        Above a regulating valve, losses cost its zone nothing until the valve stands open, and
        then everything. Without a share in between, the pipes there swing for ever.
        """
        switches = self._solver.switches
        surplus = relaxed.head[switches.free_node] - switches.held_head[:, :, None]
        drive = _clamp(surplus / self._usual_head, -1.0, 1.0)
        relaxed.upstream_share -= _UPSTREAM_RATE * drive / np.sqrt(np.abs(drive) + _NEAR)
        _clamp(relaxed.upstream_share, _LEAST_UPSTREAM_SHARE, 0.0)
        holding = (relaxed.status[switches.pressure] == ACTIVE) & (switches.mirror[:, :, None] > 0)
        share = (np.exp(relaxed.upstream_share - np.maximum(drive, 0)) * holding).reshape(
            len(holding), -1
        )
        held_back = load[switches.held_node] - self._solver.held_outflow @ adjoint_flow
        np.add.at(load, switches.free_node, share * np.minimum(held_back, 0.0))

    def _multipliers(self, relaxed: RelaxedDesigns, excess: Floats, progress: float) -> Floats:
        """Proportional and integral control. The root keeps small excesses from stalling."""
        drive = _clamp(excess.copy(), -1.0, 1.0)
        drive *= _between(_PRICING_RATE, progress) / np.sqrt(np.abs(drive) + _NEAR)
        relaxed.weight += drive
        floor = self._even_weight - _between(_FLOOR_DEPTH, progress)
        _clamp(relaxed.weight, floor, np.log(self._cost_scale) + 6)
        return np.exp(relaxed.weight + _ANTICIPATION * drive)

    def _excess(
        self, relaxed: RelaxedDesigns, log_resistance: Floats
    ) -> tuple[Floats, list[Floats]]:
        """How far each limit is broken, as a share; and each capacity's use per unit of flow."""
        head = relaxed.head[: len(self._min_head)]
        parts = [(self._min_head - head) / self._head_scale]
        if self._max_head is not None:
            parts.append((head - self._max_head) / self._usual_head)
        usages = [
            scale * np.exp(power * log_resistance)[:, None] for scale, power in self._capacities
        ]
        parts += [np.abs(relaxed.flow[: len(usage)]) * usage - 1 for usage in usages]
        if self._min_inflow is not None:
            rules = self._criteria.rules
            inflow = rules.tank_inflow(relaxed.flow.reshape(len(relaxed.flow), -1))
            lack = self._min_inflow - inflow.reshape(-1, *head.shape[1:])
            parts.append(lack / rules.tank_flow_scale)
        return np.concatenate(parts), usages

    def _inflow_slopes(self, multiplier: Floats) -> Floats | None:
        """The Lagrangian's slope by each tank's inflow."""
        if self._min_inflow is None:
            return None
        rules = self._criteria.rules
        slopes = np.zeros((len(self._min_head), *multiplier.shape[1:]))
        slopes[rules.tanks] = -multiplier[-len(rules.tanks) :] * np.isfinite(self._min_inflow)
        return slopes.reshape(len(slopes), -1) / rules.tank_flow_scale

    def _slopes(
        self, multiplier: Floats, usages: list[Floats], flow: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """The Lagrangian's slopes: by head, by flow, and directly by log resistance."""
        row = len(self._min_head)
        by_head = -multiplier[:row] * (np.isfinite(self._min_head) / self._head_scale)
        if self._max_head is not None:
            by_head += multiplier[row : 2 * row] * (np.isfinite(self._max_head) / self._usual_head)
            row *= 2
        by_flow, direct = np.zeros((1, 1)), np.zeros((1, 1))
        for usage, (_, power) in zip(usages, self._capacities):
            carried = flow[: len(usage)]
            slope = np.copysign(multiplier[row : row + len(usage)] * usage, carried)
            by_flow, direct = by_flow + slope, direct + slope * carried * power[:, None]
            row += len(usage)
        return by_head, by_flow, direct
