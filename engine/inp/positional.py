"""A positional control valve (PCV), as the throttle control valve (TCV) that it equals."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..constants import FOOT
from ..model.elements import Curve

_MINOR_LOSS = 0.02517  # h = 0.02517 K Q^2 / d^4, in ft and ft3/s
_SHUT_RESISTANCE = 1e8  # EPANET's, in ft per (ft3/s)^2
_LEAST_SHARE = 1e-6


@dataclass(frozen=True)
class PositionalValve:
    """`diameter` is in m. `curve` gives percent of the full flow coefficient by percent open."""

    diameter: float
    open_loss: float
    curve: Curve = ()

    def loss_coefficient(self, opening: float) -> float:
        """K = K_open / share^2, for an opening in percent."""
        shut = _SHUT_RESISTANCE * (self.diameter / FOOT) ** 4 / _MINOR_LOSS
        if opening >= 100:
            return self.open_loss
        if opening <= 0:
            return shut
        share = min(max(self._capacity(opening) / 100, _LEAST_SHARE), 1.0)
        return min(self.open_loss / share**2, shut)

    def _capacity(self, opening: float) -> float:
        if not self.curve:
            return opening
        x, y = self.curve[-1]
        if opening > x != 1:
            # Past the last point, EPANET 2.3.5 follows the line through (1, 1), not (100, 100).
            return y + (opening - x) * (1 - y) / (1 - x)
        points = self.curve if self.curve[0][0] <= 0 else ((0.0, 0.0), *self.curve)
        return float(np.interp(opening, *zip(*points)))
