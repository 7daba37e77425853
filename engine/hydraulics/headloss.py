"""Head loss along pipes, by EPANET 2.2's formulas and constants turned into SI."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Floats
from ..model.elements import HeadLoss
from ..model.network import Network
from ..units import FOOT

GRAVITY = 32.2 * FOOT
HAZEN_WILLIAMS_EXPONENT = 1.852
_HAZEN_WILLIAMS = 4.727 * FOOT ** (4.871 - 3 * HAZEN_WILLIAMS_EXPONENT)
_MANNING = (4 / (1.49 * np.pi)) ** 2 * 4**1.333 * FOOT ** (5.333 - 6)
_MINOR = 0.02517 / FOOT
_LAMINAR, _TURBULENT = 2000.0, 4000.0
TINY_FLOW = 1e-12

Selector = Callable[[Floats], Floats]


class Law(Protocol):
    """Head loss as a function of flow, element by element."""

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        """The signed head loss and its slope."""

    def select(self, pick: Selector) -> Law:
        """The law of the elements that `pick` takes from each coefficient array."""


@dataclass(frozen=True)
class PowerLaw:
    resistance: Floats
    exponent: float

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        # exp(log) is twice as fast as a power in numpy.
        ratio = np.abs(flow)
        ratio += TINY_FLOW
        np.log(ratio, out=ratio)
        ratio *= self.exponent - 1
        np.exp(ratio, out=ratio)
        ratio = ratio * self.resistance
        return ratio * flow, ratio * self.exponent

    def select(self, pick: Selector) -> PowerLaw:
        return PowerLaw(pick(self.resistance), self.exponent)


@dataclass(frozen=True)
class DarcyLaw:
    resistance: Floats
    wall_term: Floats
    reynolds_per_flow: Floats

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        size = np.abs(flow) + TINY_FLOW
        reynolds = size * self.reynolds_per_flow
        friction, elasticity = _swamee_jain(np.maximum(reynolds, _TURBULENT), self.wall_term)
        slow = reynolds < _TURBULENT
        if slow.any():
            friction[slow], elasticity[slow] = _below_turbulence(
                reynolds[slow], friction[slow], elasticity[slow]
            )
        ratio = friction * size * self.resistance
        return ratio * flow, ratio * (2 + elasticity)

    def select(self, pick: Selector) -> DarcyLaw:
        return DarcyLaw(pick(self.resistance), pick(self.wall_term), pick(self.reynolds_per_flow))


def _swamee_jain(reynolds: Floats, wall_term: Floats) -> tuple[Floats, Floats]:
    """The friction factor f, and dln(f)/dln(Re)."""
    viscous = 5.74 * np.exp(-0.9 * np.log(reynolds))
    total = viscous + wall_term
    log = np.log(total)
    return (np.log(10) / 2) ** 2 / (log * log), 1.8 * viscous / (total * log)


def _below_turbulence(reynolds: Floats, edge: Floats, elasticity: Floats) -> tuple[Floats, Floats]:
    """64/Re, then Dunlop's cubic, which meets both neighbours in value and slope."""
    t = np.maximum(reynolds / _LAMINAR - 1, 0)
    start = 64 / _LAMINAR
    edge_slope = edge * elasticity / 2
    square = 3 * (edge - start) + 2 * start - edge_slope
    cube = 2 * (start - edge) - start + edge_slope
    value = start + t * (t * (square + t * cube) - start)
    slope = t * (2 * square + 3 * t * cube) - start
    return np.where(t > 0, value, 64 / reynolds), slope * (t + 1) / value


@dataclass(frozen=True)
class WithMinorLoss:
    friction: Law
    minor: Floats

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        loss, slope = self.friction.loss(flow)
        ratio = self.minor * np.abs(flow)
        return loss + ratio * flow, slope + 2 * ratio

    def select(self, pick: Selector) -> WithMinorLoss:
        return WithMinorLoss(self.friction.select(pick), pick(self.minor))


@dataclass(frozen=True)
class TwinLaw:
    """A pipe and its twin as one link. `share` estimates the twin's part; 0 is no twin."""

    main: Law
    twin: Law
    share: Floats

    def loss(self, flow: Floats) -> tuple[Floats, Floats]:
        loss, slope = self.main.loss(flow)
        laid = np.flatnonzero(np.broadcast_to(self.share > 0, loss.shape))
        if len(laid):

            def pick(values: Floats) -> Floats:
                return np.broadcast_to(values, loss.shape).take(laid)

            pairs = self.select(pick).joint_loss(pick(flow))
            for whole, part in zip((loss, slope), pairs):
                whole.put(laid, part)
        return loss, slope

    def joint_loss(self, flow: Floats) -> tuple[Floats, Floats]:
        """The same where every pipe has a twin: Newton's method divides the flow."""
        diverted = flow * self.share
        for _ in range(5):
            loss, slope = self.main.loss(flow - diverted)
            twin_loss, twin_slope = self.twin.loss(diverted)
            step = (loss - twin_loss) / (slope + twin_slope)
            diverted = diverted + step
        return loss - slope * step, slope * twin_slope / (slope + twin_slope)

    def select(self, pick: Selector) -> TwinLaw:
        return TwinLaw(self.main.select(pick), self.twin.select(pick), pick(self.share))


def transition(law: Law) -> list[Floats]:
    """The losses at which a single pipe stops being laminar and is turbulent, if its law tells."""
    friction = law.friction if isinstance(law, WithMinorLoss) else law
    if not isinstance(friction, DarcyLaw):
        return []
    return [law.loss(edge / friction.reynolds_per_flow)[0] for edge in (_LAMINAR, _TURBULENT)]


def minor_resistance(coefficient: Floats, diameter: Floats) -> Floats:
    return _MINOR * coefficient / diameter**4


def area(diameter: Floats) -> Floats:
    return np.pi / 4 * diameter**2


def pipe_law(network: Network, diameter: Floats, roughness: Floats) -> Law:
    """The law of single pipes. The arrays have a row per pipe and any number of columns."""
    length = network.length[:, None]
    law: Law
    if network.headloss is HeadLoss.HAZEN_WILLIAMS:
        capacity = roughness**HAZEN_WILLIAMS_EXPONENT * diameter**4.871
        law = PowerLaw(_HAZEN_WILLIAMS * length / capacity, HAZEN_WILLIAMS_EXPONENT)
    elif network.headloss is HeadLoss.CHEZY_MANNING:
        law = PowerLaw(_MANNING * length * roughness**2 / diameter**5.333, 2.0)
    else:
        law = DarcyLaw(
            length / (2 * GRAVITY * diameter * area(diameter) ** 2),
            roughness / (3.7 * diameter),
            4 / (np.pi * diameter * network.viscosity),
        )
    minor = np.array([pipe.minor_loss for pipe in network.pipes], dtype=float)[:, None]
    return WithMinorLoss(law, minor_resistance(minor, diameter)) if minor.any() else law


def in_parallel(main: Law, twin: Law, main_area: Floats, twin_area: Floats) -> Law:
    """The joint law. Where `twin_area` is 0 there is no twin."""
    loss, _ = main.loss(main_area)
    twin_flow = np.where(twin_area > 0, flow_at(twin, loss), 0.0)
    share = twin_flow / (twin_flow + main_area)
    if isinstance(main, PowerLaw):
        return PowerLaw(main.resistance * (1 - share) ** main.exponent, main.exponent)
    return TwinLaw(main, twin, share)


def flow_at(law: Law, loss: Floats) -> Floats:
    """The flow that loses `loss`, by Newton's method on the logarithms."""
    target = np.maximum(np.abs(loss), 1e-18)
    flow: Floats = np.full(target.shape, 0.01)
    for _ in range(20):
        value, slope = law.loss(flow)
        step = np.log(target / value) * value / (slope * flow)
        flow = flow * np.exp(step)
        if not (np.abs(step) > 1e-10).any():
            break
    return flow
