"""Head loss across pumps, valves and emitters, as EPANET 2.2 models it."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..model.elements import Curve, Pump, Status, ValveKind
from ..model.network import Network
from ..units import CUBIC_FOOT, FOOT, HORSEPOWER
from .headloss import TINY_FLOW, PowerLaw, area, minor_resistance

CLOSED_SLOPE = 1e8 * FOOT / CUBIC_FOOT
OPEN_SLOPE = 1e-6 * FOOT / CUBIC_FOOT
_LIFT_PER_WATT = 8.814 * FOOT * CUBIC_FOOT / HORSEPOWER


def fitted_curve(curve: Curve) -> tuple[float, float, float] | None:
    """`a, b, n` of `head = a - b flow^n`, for the curves that EPANET reads that way."""
    if len(curve) == 1:
        flow, head = curve[0]
        curve = ((0.0, 1.33334 * head), (flow, head), (2 * flow, 0.0))
    if len(curve) != 3 or curve[0][0] != 0:
        return None
    (_, shutoff), (flow1, head1), (flow2, head2) = curve
    exponent = float(np.log((shutoff - head2) / (shutoff - head1)) / np.log(flow2 / flow1))
    return shutoff, (shutoff - head1) / flow1**exponent, exponent


def shutoff_head(pump: Pump) -> float:
    if not pump.curve:
        return np.inf
    fit = fitted_curve(pump.curve)
    return pump.speed**2 * (fit[0] if fit else pump.curve[0][1])


def typical_lift(pump: Pump, flow: float) -> float:
    """The head in the middle of a pump's curve; or, at constant power, when it carries `flow`."""
    if pump.curve:
        return pump.speed**2 * pump.curve[(len(pump.curve) - 1) // 2][1]
    return _LIFT_PER_WATT * pump.power * pump.speed**3 / max(flow, TINY_FLOW)


def _along(curve: Floats, flow: Floats) -> tuple[Floats, Floats]:
    """The intercept and slope of the segment that holds each flow."""
    x, y = curve.T
    segment = np.clip(np.searchsorted(x, flow) - 1, 0, len(x) - 2)
    slope = (np.diff(y) / np.diff(x))[segment]
    return y[segment] - slope * x[segment], slope


def _column(values: list[float]) -> Floats:
    return np.array(values, dtype=float).reshape(-1, 1)


class Devices:
    """The laws of the links after the pipes: pumps, valves, then one link per emitter."""

    def __init__(self, network: Network, emitters: list[float]) -> None:
        pumps, valves = network.pumps, network.valves
        self.count = len(pumps) + len(valves) + len(emitters)
        self._valves = slice(len(pumps), len(pumps) + len(valves))
        self._emitters = slice(self._valves.stop, self.count)

        running = [(row, pump) for row, pump in enumerate(pumps) if pump.speed > 0]
        fits = [(r, p.speed, fit) for r, p in running if (fit := fitted_curve(p.curve))]
        self._fitted = [row for row, _, _ in fits]
        self._shutoff = _column([speed**2 * a for _, speed, (a, _, _) in fits])
        self._droop = _column([b * speed ** (2 - n) for _, speed, (_, b, n) in fits])
        self._exponent = _column([n for _, _, (_, _, n) in fits])
        self._tabled = [
            (row, np.array(pump.curve) * [pump.speed, pump.speed**2])
            for row, pump in running
            if pump.curve and row not in self._fitted
        ]
        self.powered = [row for row, pump in running if not pump.curve]
        self._lift = _column([pumps[r].power * pumps[r].speed ** 3 for r in self.powered])
        self._lift *= _LIFT_PER_WATT
        self.stall_flow = np.sqrt(self._lift / CLOSED_SLOPE)

        diameter = _column([valve.diameter for valve in valves])
        active = [valve.kind if valve.status is Status.ACTIVE else None for valve in valves]
        coefficient = [
            valve.setting if kind is ValveKind.TCV else valve.minor_loss
            for valve, kind in zip(valves, active)
        ]
        self.valve_resistance = minor_resistance(_column(coefficient), diameter)
        self._break = _column(
            [v.setting if kind is ValveKind.PBV else 0.0 for v, kind in zip(valves, active)]
        )
        self._general = [
            (len(pumps) + row, np.array(valve.curve))
            for row, valve in enumerate(valves)
            if valve.kind is ValveKind.GPV
        ]
        exponent = 1 / network.emitter_exponent
        self._emitter_law = PowerLaw(_column(emitters) ** -exponent, exponent)

        design_flow = [
            p.speed * (p.curve[len(p.curve) // 2][0] if p.curve else CUBIC_FOOT) for p in pumps
        ]
        emitted = _column(emitters) * 30.0**network.emitter_exponent
        self.first_flow = np.vstack([_column(design_flow), area(diameter) * FOOT, emitted])

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        """The loss of each device while it is open. A pump's is negative."""
        loss, slope = np.zeros_like(flow), np.ones_like(flow)
        if self._fitted:
            q = flow[self._fitted]
            ratio = self._droop * (np.abs(q) + TINY_FLOW) ** (self._exponent - 1)
            loss[self._fitted] = ratio * q - self._shutoff
            slope[self._fitted] = ratio * self._exponent
        for row, curve in self._tabled:
            intercept, gradient = _along(curve, np.abs(flow[row]))
            loss[row], slope[row] = -intercept - gradient * flow[row], -gradient
        if self.powered:
            q = flow[self.powered]
            # With nowhere to deliver, constant power would mean endless head: the pump stalls.
            moving = np.maximum(q, self.stall_flow)
            loss[self.powered] = np.where(q < moving, CLOSED_SLOPE * q, -self._lift / moving)
            slope[self.powered] = self._lift / moving**2

        q = flow[self._valves]
        ratio = self.valve_resistance * np.abs(q)
        breaking = (self._break > 0) & (ratio * np.abs(q) <= self._break)
        loss[self._valves] = np.where(breaking, self._break, ratio * q) + OPEN_SLOPE * q
        slope[self._valves] = np.where(breaking, 0.0, 2 * ratio) + OPEN_SLOPE
        for row, curve in self._general:
            intercept, gradient = _along(curve, np.abs(flow[row]))
            slope[row] = np.maximum(gradient, OPEN_SLOPE)
            loss[row] = np.sign(flow[row]) * intercept + slope[row] * flow[row]
        loss[self._emitters], slope[self._emitters] = self._emitter_law.loss(flow[self._emitters])
        return loss, slope
