"""How heads, flows and tank levels over a period answer more loss in each pipe.

All slopes are by a pipe's relative loss: 1 doubles its loss at every step, at the flows that it
has. Links are taken to switch at the times when they do now.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...hydraulics.devices import CLOSED_SLOPE, Devices
from ...hydraulics.elimination import Elimination, Factors
from ...hydraulics.headloss import Law, flow_at
from ...hydraulics.period_run import PeriodRun, PeriodRunner
from ...hydraulics.state import WorkHook, chunks
from ...model.elements import ValveKind
from ...model.network import Network

_HOLD = 1e9  # the conductance that ties a regulated node to its setting
_WIDE_OPEN = 1e3  # m2/s: the most conductance that a link is given
_GROUND = 1e-12  # m2/s: keeps a part that is cut off solvable
_IDLE_LOSS = 1e-3  # m: an idle pipe has the slope that it would have at this loss
_MOST_CASCADES = 6  # regulating valves in a row that the adjoint follows
_MOST_CELLS = 1_000_000  # tanks times links times the steps at which the levels are followed
_FEWEST_STEPS = 48  # at which they are followed, however large the network
_MEMORY = 36 * 3600.0  # s: level controls wipe out a change of level over about this long
_PROBES = 32  # random losses from which the rerouted shares are estimated
_BRIM = 0.01  # m: a tank this near its top is full, and forgets how it got there


@dataclass(frozen=True)
class States:
    """Solved states of one design, a column each."""

    head: Floats
    flow: Floats
    is_open: Bools
    is_active: Bools

    def columns(self, which: Ints) -> States:
        return States(*(values.take(which, axis=1) for values in vars(self).values()))

    def joined(self, other: States) -> States:
        return States(*map(np.hstack, zip(vars(self).values(), vars(other).values())))


class Circuit:
    """The network with every link in it, since any may open during a period."""

    def __init__(self, network: Network, on_work: WorkHook) -> None:
        self.network, self.on_work = network, on_work
        links, nodes = np.arange(len(network.links)), len(network.nodes)
        ends = (np.tile(links, 2), np.concatenate([network.start, network.end]))
        self.drop = sparse.csr_matrix(
            (np.repeat([1.0, -1.0], len(links)), ends), (len(links), nodes)
        )
        self.outflow = self.drop.T.tocsr()
        self.first_valve = first = len(network.pipes) + len(network.pumps)
        kinds = np.array([valve.kind for valve in network.valves], dtype=object)
        reducing, sustaining = kinds == ValveKind.PRV, kinds == ValveKind.PSV
        self.regulators = first + np.flatnonzero(reducing | sustaining)
        self.throttles = first + np.flatnonzero(reducing | sustaining | (kinds == ValveKind.FCV))
        self.reduces = reducing[self.regulators - first]
        start, end = network.start[self.regulators], network.end[self.regulators]
        self.held, self.free = (
            np.where(self.reduces, end, start),
            np.where(self.reduces, start, end),
        )
        ground = np.full(nodes, np.argmax(network.is_source))
        self.order = Elimination(
            np.concatenate([network.start, np.arange(nodes)]),
            np.concatenate([network.end, ground]),
            network.is_source,
        )
        pumps = tuple(replace(pump, speed=pump.speed or 1.0) for pump in network.pumps)
        self.pumps = Devices(replace(network, pumps=pumps, valves=()), [])
        self.zone = network.components(links < len(network.pipes))


class Linearised:
    """Some states, factorised. `loss` is each pipe's, with the sign of its flow."""

    def __init__(self, circuit: Circuit, law: Law, states: States) -> None:
        self._circuit, network = circuit, circuit.network
        pipes, flow = len(network.pipes), states.flow
        idle = flow_at(law, np.full((pipes, 1), _IDLE_LOSS))
        self.loss = law.loss(flow[:pipes])[0]
        valves = slice(circuit.first_valve, None)
        fall = np.abs(circuit.drop[valves] @ np.nan_to_num(states.head))
        slope = np.vstack(
            [
                law.loss(np.maximum(np.abs(flow[:pipes]), idle))[1],
                circuit.pumps.loss(flow[pipes : circuit.first_valve])[1],
                2 * fall / np.maximum(np.abs(flow[valves]), 1e-6),
            ]
        )
        blocked = ~states.is_open
        blocked[circuit.throttles] |= states.is_active[circuit.throttles]
        self.conductance = 1 / np.where(blocked, CLOSED_SLOPE, np.maximum(slope, 1 / _WIDE_OPEN))
        self._hold = _HOLD * states.is_active[circuit.regulators]
        ties = np.full(states.head.shape, _GROUND)
        np.add.at(ties, circuit.held, self._hold)
        self._factors = Factors(circuit.order, np.vstack([self.conductance, ties]))

    def adjoint_flow(self, by_head: Floats, by_flow: Floats | float) -> Floats:
        """By link: the slope of the weighted sum of heads and flows, by a metre more loss there."""
        circuit = self._circuit
        pushed = self.conductance * by_flow
        load = by_head + circuit.outflow @ pushed
        adjoint = self._factors.solve(load)
        for _ in range(min(int(self._hold.any(axis=1).sum()), _MOST_CASCADES)):
            # Water drawn below a regulating valve is drawn from above it.
            tied, before = load.copy(), adjoint[circuit.free]
            np.add.at(tied, circuit.held, self._hold * before)
            adjoint = self._factors.solve(tied)
            if np.allclose(adjoint[circuit.free], before, rtol=1e-3):
                break
        return self.conductance * (circuit.drop @ adjoint) - pushed

    def rerouted_shares(self, rng: np.random.Generator) -> Floats:
        """By pipe: how much of its flow can take another way; 0 on a branch, near 1 if it is idle.

        That is the diagonal of a projection, which is the mean square of its image of random signs.
        """
        pipes, weight = len(self.loss), np.abs(self.loss) + 1e-9
        total = np.zeros(self.loss.shape)
        draws = -(-_PROBES // self.loss.shape[1])
        for _ in range(draws):
            signs = rng.choice([-1.0, 1.0], self.conductance.shape)
            moved = self.adjoint_flow(np.zeros((1, 1)), signs / np.sqrt(self.conductance))
            total += (moved**2 / self.conductance)[:pipes]
        return np.clip((total * weight).sum(axis=1) / weight.sum(axis=1) / draws, 0.0, 1.0)


class PeriodResponse:
    """`states` holds the steps of `run`, then any steady cases, which no tank's level reaches."""

    def __init__(
        self, circuit: Circuit, runner: PeriodRunner, law: Law, run: PeriodRun, states: States
    ) -> None:
        self._circuit, self._runner, self._law = circuit, runner, law
        self._run, self._states = run, states
        links, tanks = len(circuit.network.links), len(runner.tanks)
        most = max(_MOST_CELLS // (links * max(tanks, 1)), _FEWEST_STEPS)
        self._times = run.seconds.astype(float)
        if len(self._times) > most:
            self._times = np.linspace(0, run.seconds[-1], most)
        self._steps = np.searchsorted(run.seconds, self._times, side="right") - 1
        self._spans = np.diff(self._times, append=self._times[-1])
        circuit.on_work(
            timings.PERIOD_RESPONSE(links * len(self._steps), links * len(self._steps) * tanks)
        )
        self.sampled = Linearised(circuit, law, states.columns(self._steps))
        self._levels = self._level_slopes()

    def _level_slopes(self) -> Floats:
        """By sampled time, tank and pipe. Implicit Euler, since near tanks level out quickly."""
        circuit, tanks, sampled = self._circuit, self._runner.tanks, self.sampled
        pipes, count = len(sampled.loss), len(self._steps)
        by_loss, by_level = (
            np.zeros((count, len(tanks), pipes)),
            np.zeros((count, len(tanks), len(tanks))),
        )
        for row, tank in enumerate(tanks.tolist()):
            into = -circuit.outflow[tank].toarray().T
            flow = sampled.adjoint_flow(np.zeros((1, 1)), into)
            by_loss[:, row] = (flow[:pipes] * sampled.loss).T
            by_level[:, row] = -(circuit.outflow[tanks] @ flow).T
        rate = self._spans[:, None, None] / self._runner.tank_area[:, None]
        step = np.linalg.inv(np.eye(len(tanks)) - rate * by_level)
        if self._times[-1] > _MEMORY:
            step *= np.exp(-self._spans / _MEMORY)[:, None, None]
        level = self._run.head[tanks][:, self._steps] - circuit.network.elevation[tanks, None]
        has_room = (level < self._runner.highest_level[:, None] - _BRIM).T[:, :, None]
        slopes = np.zeros(by_loss.shape)
        for k in range(count - 1):
            slopes[k + 1] = has_room[k + 1] * (step[k] @ (slopes[k] + rate[k] * by_loss[k]))
        return slopes

    def _sample_of(self, steps: Ints) -> Ints:
        return np.abs(self._times - self._run.seconds[steps, None]).argmin(axis=1)

    def level_rows(self, tanks: Ints, steps: Ints) -> Floats:
        """A row of slopes for each pair. `tanks` index those of the runner."""
        return self._levels[self._sample_of(steps), tanks]

    def rows(self, columns: Ints, by_head: sparse.csc_matrix, by_flow: sparse.csc_matrix) -> Floats:
        """For each of `columns`, the slopes of that column's weighted sum of heads and flows."""
        circuit, pipes = self._circuit, len(self.sampled.loss)
        slopes = np.zeros((len(columns), pipes))
        for part in chunks(len(columns), len(circuit.network.links) // 4 + 1):
            which = columns[part]
            circuit.on_work(timings.PERIOD_ROWS(len(which) * len(circuit.network.links)))
            state = Linearised(circuit, self._law, self._states.columns(which))
            flow = state.adjoint_flow(by_head[:, part].toarray(), by_flow[:, part].toarray())
            slopes[part] = (flow[:pipes] * state.loss).T
            timed = np.flatnonzero(which < len(self._run.seconds))
            by_level, samples = (
                -(circuit.outflow[self._runner.tanks] @ flow).T,
                self._sample_of(which[timed]),
            )
            for sample in np.unique(samples):
                same = timed[samples == sample]
                slopes[part][same] += by_level[same] @ self._levels[sample]
        return slopes

    def energy_row(self) -> Floats:
        """The slopes of the kWh a day. Pumps lift the same water, so only their head counts."""
        circuit, run, sampled = self._circuit, self._run, self.sampled
        pumps = slice(len(sampled.loss), circuit.first_valve)
        lift = -(circuit.drop[pumps] @ np.nan_to_num(run.head[:, self._steps]))
        per_metre = run.power[:, self._steps] / np.maximum(lift, 1.0) * self._spans
        by_head = -(circuit.outflow[:, pumps] @ per_metre) * 24 / max(self._times[-1], 1.0)
        return (sampled.adjoint_flow(by_head, 0.0)[: len(sampled.loss)] * sampled.loss).sum(axis=1)
