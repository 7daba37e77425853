"""Newton's method on the node heads (Todini and Pilati's gradient method), for any network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .. import timings
from ..arrays import Bools, Floats, Ints
from ..model.network import Network
from ..model.reach import dead_ends_behind, usable_links
from .conditions import Conditions
from .devices import CLOSED_SLOPE, Devices
from .elimination import Elimination, Factors
from .headloss import Law, flow_at
from .state import MIN_SLOPE, SEARCH_TOLERANCE, State, WorkHook, widened, width_of
from .switches import ACTIVE, CLOSED, OPEN, Switches

_HOLD = 1e12  # the conductance that ties a regulated node to its setting
_METRES_PER_FLOW = 1e3  # weighs a valve's flow correction against energy errors
_SETTLED = 1e-3  # m: the error below which any link may switch
_MAX_ITERATIONS = 150
_LAGGED_STEPS = 8  # after these, a bypassed valve's flow is solved for with the heads
_LEAST_AUTHORITY = 1e-7  # keeps that solve regular where a valve has no say over its node
# Before a column settles, EPANET checks the valves at every step and the other links at these.
_EAGER_VALVE_CHECKS = 30
_EAGER_LINK_CHECKS = (2, 4, 6, 8, 10)


@dataclass(frozen=True)
class Linearisation:
    conductance: Floats
    error: Floats  # head loss less head drop, per link


@dataclass(frozen=True)
class _Operation:
    """One column of `Conditions`, and the nodes that its open links join to a source."""

    supplied: Bools
    source_head: Floats
    shut: Bools
    sense: Floats
    shutoff: Floats


class NodalSolver:
    """An emitter is a link to a fixed head of its own, added after the network's rows.

    `operated` holds the other ways in which the network is run, for `conditions` to choose from.
    """

    def __init__(
        self, network: Network, on_work: WorkHook | None = None, operated: Sequence[Network] = ()
    ) -> None:
        self._on_work, self._network = on_work, network
        self.pipes = len(network.pipes)
        ways = [network, *(other for other in operated if other is not network)]
        uses = [usable_links(way) for way in ways]
        self.usable = usable = np.any(uses, axis=0)
        one_way = np.any([np.logical_xor(*way.allowed_directions) for way in ways], axis=0)
        supplied = network.supplied(usable)
        junctions = supplied & ~network.is_source
        emitting = [i for i, node in enumerate(network.nodes) if node.emitter and junctions[i]]
        outlets = len(network.nodes) + np.arange(len(emitting))
        self.devices = Devices(network, [network.nodes[i].emitter for i in emitting])
        self.switches = Switches(network, usable, one_way, self.devices)
        self.start = np.concatenate([network.start, emitting]).astype(np.intp)
        self.end = np.concatenate([network.end, outlets])
        self.fixed = np.concatenate([~junctions, np.ones(len(emitting), dtype=bool)])
        self._powered = [self.pipes + row for row in self.devices.powered]
        self._unused = np.flatnonzero(~usable)
        first_head = np.where(network.is_source, network.fixed_head, network.elevation)
        self._first_head = np.concatenate([first_head, network.elevation[emitting]])[:, None]

        self._sources = np.flatnonzero(network.is_source)
        self._operations = {
            id(way): _Operation(
                way.supplied(used),
                way.fixed_head[self._sources],
                np.concatenate([usable & ~used, ~way.is_emitting[emitting]]),
                self.switches.sense(way),
                self.switches.shutoff(way),
            )
            for way, used in zip(ways, uses)
        }
        self._known_dead_ends: dict[tuple[int, tuple[int, ...]], Bools] = {}
        self.may_shut = any(operation.shut.any() for operation in self._operations.values())

        links = np.arange(len(self.start))
        ends = (np.tile(links, 2), np.concatenate([self.start, self.end]))
        signs = np.repeat([1.0, -1.0], len(links))
        self.drop = sparse.csr_matrix((signs, ends), shape=(len(links), len(self.fixed)))
        self.outflow = self.drop.T.tocsr()
        self.pipe_drop = self.drop[: self.pipes]
        self.pipe_outflow = self.pipe_drop.T.tocsr()
        held = self.switches.held_node
        self.held_outflow = self.outflow[held]
        ground = np.full(len(held), np.argmax(self.fixed))
        self._order = Elimination(
            np.concatenate([self.start, held]), np.concatenate([self.end, ground]), self.fixed
        )
        order = self._order
        self.overhead = timings.NODAL_STEP(len(order.levels), bool(self.devices.count))
        self.work_per_column = timings.NODAL_COLUMN(
            order.pool_size + order.message_size, len(order.rest)
        )

    def conditions(
        self, demand: Floats, operated: Sequence[Network] = (), out: Sequence[tuple[int, ...]] = ()
    ) -> Conditions:
        """For each column of `demand`, in the network itself or else in that of `operated`.

        `out` holds the links that are out of service in each column.
        """
        ways, out = operated or [self._network] * demand.shape[1], out or [()] * demand.shape[1]
        dead_end = self._dead_ends(ways, out)
        if all(way is self._network for way in ways) and not (self.may_shut or any(out)):
            return Conditions(demand, idle=self.switches.idle_zones(demand), dead_end=dead_end)
        rows = [vars(self._operations[id(way)]).values() for way in ways]
        supplied, head, shut, sense, shutoff = map(np.column_stack, zip(*rows))
        for column, links in enumerate(out):
            shut[list(links), column] = True
        demand = demand * supplied
        idle = self.switches.idle_zones(demand)
        return Conditions(
            demand, head, shut if shut.any() else None, sense, shutoff, idle, dead_end
        )

    def _dead_ends(self, ways: Sequence[Network], out: Sequence[tuple[int, ...]]) -> Bools | None:
        """A sustaining valve that regulates would leave a dead end without any fixed head."""
        switches = self.switches
        sustaining = switches.mirror[:, 0] < 0
        if not sustaining.any():
            return None
        valves = switches.links[switches.pressure][sustaining]
        dead_end = np.zeros((len(sustaining), len(ways)), dtype=bool)
        for column, (way, links) in enumerate(zip(ways, out)):
            if (key := (id(way), links)) not in self._known_dead_ends:
                self._known_dead_ends[key] = dead_ends_behind(way, valves, links)
            dead_end[sustaining, column] = self._known_dead_ends[key]
        return dead_end if dead_end.any() else None

    def first_state(self, pipe_flow: Floats) -> State:
        width = pipe_flow.shape[1]
        flow = np.vstack([pipe_flow, widened(self.devices.first_flow, width)])
        flow[self._unused] = 0.0
        status = widened(self.switches.first_status(), width)
        return State(widened(self._first_head, width), flow, status, np.zeros(width, dtype=bool))

    def open_links(self, state: State, conditions: Conditions) -> Bools:
        is_open = np.ones(state.flow.shape, dtype=bool)
        is_open[self.switches.links] = state.status != CLOSED
        is_open[self._powered] &= state.flow[self._powered] > self.devices.stall_flow
        is_open[self._unused] = False
        return is_open if conditions.shut is None else is_open & ~conditions.shut

    def padded(self, demand: Floats) -> Floats:
        extra = len(self.fixed) - len(demand)
        return np.pad(demand, ((0, extra), (0, 0))) if extra else demand

    def linearise(
        self, law: Law, head: Floats, flow: Floats, status: Ints, shut: Bools | None
    ) -> Linearisation:
        loss, slope = law.loss(flow[: self.pipes])
        if self.devices.count:
            more_loss, more_slope = self.devices.loss(flow[self.pipes :])
            loss, slope = np.vstack([loss, more_loss]), np.vstack([slope, more_slope])
        drop = self.drop @ head
        switches = self.switches
        if len(rows := switches.links):
            forced = np.zeros(status.shape)
            forced[switches.flow] = switches.flow_setting * (status[switches.flow] == ACTIVE)
            throttled = (flow[rows] - forced) * CLOSED_SLOPE
            holding = status[switches.pressure] == ACTIVE
            throttled[switches.pressure][holding] = drop[rows[switches.pressure]][holding]
            blocked = (status == CLOSED) | (status == ACTIVE)
            loss[rows] = np.where(blocked, throttled, loss[rows])
            slope[rows] = np.where(blocked, CLOSED_SLOPE, slope[rows])
        if shut is not None:
            np.multiply(flow, CLOSED_SLOPE, out=loss, where=shut)
            np.copyto(slope, CLOSED_SLOPE, where=shut)
        loss -= drop
        conductance = np.reciprocal(np.maximum(slope, MIN_SLOPE, out=slope), out=slope)
        conductance[self._unused] = 0.0
        loss[self._unused] = 0.0
        return Linearisation(conductance, loss)

    def step(
        self, line: Linearisation, demand: Floats, head: Floats, flow: Floats, status: Ints
    ) -> tuple[Factors, Floats]:
        """Move `head` and `flow` in place. Also returns how far each column is from balance."""
        if self._on_work:
            self._on_work(self.overhead + self.work_per_column * head.shape[1])
        switches, conductance = self.switches, line.conductance
        powered = self._powered
        before = flow[powered]
        valves, holding = switches.links[switches.pressure], status[switches.pressure] == ACTIVE
        if len(valves):
            # A regulating valve passes what its node lacked after the last step, but never back.
            passed = flow[valves] + switches.mirror * self._lack(demand, flow) * holding
            flow[valves] = np.where(holding, np.maximum(passed, 0.0), passed)
        flow -= conductance * line.error
        inflow = -(self.outflow @ flow)
        inflow -= demand
        if len(valves):
            hold = _HOLD * holding
            pull = hold * (switches.held_head - head[switches.held_node])
            np.add.at(inflow, switches.held_node, pull)
            conductance = np.vstack([conductance, hold])
        factors = Factors(self._order, conductance)
        rise = factors.solve(inflow)
        head += rise
        flow += line.conductance * (self.drop @ rise)

        unbalance = np.zeros(head.shape[1])
        if len(valves):
            flow[valves] = np.where(holding, passed, flow[valves])
            unbalance = np.abs(self._lack(demand, flow) * holding).max(axis=0) * _METRES_PER_FLOW
        if powered:
            # Newton's step would jump over the pole of a constant-power curve.
            jumped = (flow[powered] < 0) & (before > self.devices.stall_flow)
            flow[powered] = np.where(jumped, before / 2, flow[powered])
            unbalance[jumped.any(axis=0)] = np.inf
        return factors, unbalance

    def _balance_bypassed(
        self,
        factors: Factors,
        line: Linearisation,
        demand: Floats,
        head: Floats,
        flow: Floats,
        status: Ints,
    ) -> None:
        """Give each bypassed valve that regulates the flow which balances its node, in place.

        Most of what such a valve passes is taken from its bypass, so `step` alone would creep.
        """
        rows = self.switches.bypassed
        valves, holding = self.switches.links[rows], status[rows] == ACTIVE
        if not holding.any():
            return
        rises, changes = [], []
        for valve, active in zip(valves.tolist(), holding):
            self.charge_back_substitution(head.shape[1])
            unit = np.zeros(flow.shape)
            unit[valve] = active
            rises.append(factors.solve(-(self.outflow @ unit)))
            changes.append(unit + line.conductance * (self.drop @ rises[-1]))
        mirror = self.switches.mirror[rows]
        gain = np.stack([(-mirror * (self.held_outflow @ c)[rows] * holding).T for c in changes], 2)
        gain += np.eye(len(rows)) * np.where(holding, _LEAST_AUTHORITY, 1.0).T[:, :, None]
        lack = (mirror * self._lack(demand, flow)[rows] * holding).T[:, :, None]
        solvable = np.isfinite(gain).all(axis=(1, 2)) & (np.abs(np.linalg.det(gain)) > 0)
        more = np.zeros(lack.shape)
        more[solvable] = np.linalg.solve(gain[solvable], lack[solvable])
        # A step beyond the flows at hand would leave the linear model behind.
        most = np.abs(flow).max(axis=0)
        for rise, change, extra in zip(rises, changes, np.clip(more[:, :, 0].T, -most, most)):
            head += extra * rise
            flow += extra * change

    def adjoint(
        self,
        factors: Factors,
        line: Linearisation,
        status: Ints,
        load: Floats,
        by_inflow: Floats | None,
        previous: Floats,
    ) -> Floats:
        """One step towards the adjoint heads of `load` on the heads and `by_inflow` on the sources.

        Water drawn below a regulating valve is drawn from above it, so the regulated node takes
        the value of the valve's other end, one step late.
        """
        switches = self.switches
        if len(switches.held_node):
            hold = _HOLD * (status[switches.pressure] == ACTIVE)
            np.add.at(load, switches.held_node, hold * previous[switches.free_node])
        if by_inflow is None:
            return factors.solve(load)
        # A price on a source's inflow acts as a fixed adjoint head there.
        given = self.padded(by_inflow)
        return given + factors.solve(load - self.outflow @ (line.conductance * (self.drop @ given)))

    def charge_back_substitution(self, width: int) -> None:
        if self._on_work:
            step = self.overhead + self.work_per_column * width
            self._on_work(step / timings.BACK_SUBSTITUTIONS_PER_STEP)

    def _lack(self, demand: Floats, flow: Floats) -> Floats:
        return self.held_outflow @ flow + demand[self.switches.held_node]

    def solve(
        self,
        law: Law,
        conditions: Conditions,
        start: State | None = None,
        tolerance: float = SEARCH_TOLERANCE,
    ) -> State:
        width = width_of(law)
        start = start or self.first_state(flow_at(law, np.full((self.pipes, width), 0.3)))
        head, flow, status = (widened(v, width) for v in (start.head, start.flow, start.status))
        given = conditions.source_head
        head[self._sources] = self._first_head[self._sources] if given is None else given
        if conditions.dead_end is not None:
            np.copyto(status[self.switches.pressure], OPEN, where=conditions.dead_end)
        if conditions.shut is not None:
            np.copyto(status, CLOSED, where=conditions.shut[self.switches.links])
            np.copyto(flow, 0.0, where=conditions.shut)
        result = State(head, flow, status, np.zeros(width, dtype=bool))
        with np.errstate(all="ignore"):
            self._iterate(law, conditions, result, tolerance)
        return result

    def _iterate(self, law: Law, conditions: Conditions, result: State, tolerance: float) -> None:
        head, flow, status = result.head, result.flow, result.status
        running, demand = np.arange(head.shape[1]), self.padded(conditions.demand)
        line = self.linearise(law, head, flow, status, conditions.shut)
        for iteration in range(1, _MAX_ITERATIONS + 1):
            factors, unbalance = self.step(line, demand, head, flow, status)
            if iteration > _LAGGED_STEPS and len(self.switches.bypassed):
                self._balance_bypassed(factors, line, demand, head, flow, status)
            line = self.linearise(law, head, flow, status, conditions.shut)
            error = np.maximum(np.abs(line.error).max(axis=0), unbalance)
            done = error < tolerance
            if len(status):
                settled = error < max(tolerance, _SETTLED)
                updated = self._next_status(iteration, settled, head, flow, status, conditions)
                changed = (updated != status).any(axis=0)
                if changed.any():
                    status, done = updated, done & ~changed
                    line = self.linearise(law, head, flow, status, conditions.shut)
            finished = done | np.isnan(error) | (iteration == _MAX_ITERATIONS)
            if 2 * finished.sum() < len(running):
                continue
            result.head[:, running], result.flow[:, running] = head, flow
            result.status[:, running], result.converged[running] = status, done
            keep = np.flatnonzero(~finished)
            if not len(keep):
                return

            def pick(values: np.ndarray, keep: Ints = keep) -> np.ndarray:
                return values if values.shape[1] == 1 else values.take(keep, axis=1)

            head, flow, status = pick(head), pick(flow), pick(status)
            conditions = conditions.select(pick)
            demand = self.padded(conditions.demand)
            line = Linearisation(pick(line.conductance), pick(line.error))
            law, running = law.select(pick), running[keep]

    def _next_status(
        self,
        iteration: int,
        settled: Bools,
        head: Floats,
        flow: Floats,
        status: Ints,
        conditions: Conditions,
    ) -> Ints:
        switches = self.switches
        if conditions.idle is not None and settled.any():
            head = np.where(settled, switches.drained(status, head, conditions), head)
        # Late on, only a settled column may switch, or two valves can chase each other for ever.
        valves = switches.of_pressure_valves(status, head, flow)
        if conditions.dead_end is not None:
            # Into a dead end, a valve throttles only once it is seen to fall short wide open.
            rows = switches.pressure
            may_throttle = (status[rows] == ACTIVE) | (settled & (status[rows] == OPEN))
            valves[rows][conditions.dead_end & (valves[rows] == ACTIVE) & ~may_throttle] = OPEN
        status = np.where(settled | (iteration <= _EAGER_VALVE_CHECKS), valves, status)
        others = switches.of_other_links(status, head, flow, conditions)
        status = np.where(settled | (iteration in _EAGER_LINK_CHECKS), others, status)
        if conditions.shut is not None:
            np.copyto(status, CLOSED, where=conditions.shut[switches.links])
        return status
