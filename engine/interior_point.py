"""Mehrotra's predictor-corrector method, for a scipy whose own solvers give no duals."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse.linalg import splu

from .arrays import Floats

_MOST_STEPS = 80
_TOLERANCE = 1e-9  # of the residuals and the gap, relative to the data
_TOLERABLE = 1e-6  # the same, once rounding stops all progress
_STEP_SHARE = 0.999  # of the way to the nearest bound
_DENSE_ROWS = 300  # up to here, dense algebra is the faster
_RIDGE = 1e-13  # share added to the diagonal, so that dependent rows can be factored


def interior_point(
    cost: Floats, rows: Any, limits: Floats, upper: Floats
) -> tuple[Floats, Floats] | None:
    """The optimum of `linear_programs.minimize` and its rows' prices, or None."""
    matrix = sparse.csr_matrix(rows, dtype=float)
    widest = abs(matrix).max(axis=1).toarray().ravel()
    row_scale = 1 / np.where(widest > 0, widest, 1.0)
    cost_scale, count = float(np.abs(cost).mean()) or 1.0, len(widest)
    with_slacks = sparse.hstack([sparse.diags(row_scale) @ matrix, sparse.identity(count)], "csr")
    path = _CentralPath(
        np.append(cost / cost_scale, np.zeros(count)),
        with_slacks.toarray() if count <= _DENSE_ROWS else with_slacks,
        limits * row_scale,
        np.append(upper, np.full(count, np.inf)),
    )
    with np.errstate(all="ignore"):  # a program with no optimum diverges
        if not path.follow():
            return None
    x, reduced_costs = path.on_bounds()
    return x[: len(cost)], reduced_costs[len(cost) :] * row_scale * cost_scale


class _CentralPath:
    """The least `cost @ x` with `matrix @ x == limits` and `0 <= x <= upper`.

    `room` holds x, then each capped x's distance from its cap. `dual` holds their multipliers.
    """

    def __init__(self, cost: Floats, matrix: Any, limits: Floats, upper: Floats) -> None:
        self._cost, self._matrix, self._limits = cost, matrix, limits
        self._capped = np.flatnonzero(np.isfinite(upper))
        self._caps, self._count = upper[self._capped], len(cost)
        self._size = 1 + np.abs(np.append(limits, self._caps)).max()
        self._room = np.full(self._count + len(self._caps), self._size)
        self._dual = np.full(len(self._room), 1 + np.abs(cost).max())
        self._y = np.zeros(len(limits))

    def follow(self) -> bool:
        least, best = np.inf, (self._room, self._dual)
        for _ in range(_MOST_STEPS):
            if (error := self._measure()) < least:
                least, best = error, (self._room, self._dual)
            if not _TOLERANCE < error < np.inf:
                break
            try:
                self._step()
            except (np.linalg.LinAlgError, RuntimeError):
                break
        self._room, self._dual = best
        return least < _TOLERABLE

    def on_bounds(self) -> tuple[Floats, Floats]:
        """x and its reduced costs, with the traces removed that a simplex would not leave."""
        vanishes = self._room < np.minimum(self._dual, _TOLERABLE)
        x = np.where(vanishes, 0.0, self._room)[: self._count]
        x[self._capped] = np.where(vanishes[self._count :], self._caps, x[self._capped])
        is_free = self._dual < np.minimum(self._room, _TOLERABLE)
        return x, np.where(is_free, 0.0, self._dual)[: self._count]

    def _folded(self, values: Floats, sign: float) -> Floats:
        """For each x, the value of its floor plus or minus that of its cap."""
        folded = values[: self._count].copy()
        folded[self._capped] += sign * values[self._count :]
        return folded

    def _measure(self) -> float:
        x = self._room[: self._count]
        self._row_error = self._limits - self._matrix @ x
        self._cap_error = self._caps - x[self._capped] - self._room[self._count :]
        self._cost_error = self._cost - self._matrix.T @ self._y - self._folded(self._dual, -1)
        errors = (
            np.abs(np.append(self._row_error, self._cap_error)).max() / self._size,
            np.abs(self._cost_error).max() / (1 + np.abs(self._cost).max()),
            self._room @ self._dual / (1 + abs(self._cost @ x)),
        )
        return float(np.max(errors))

    def _step(self) -> None:
        room, dual = self._room, self._dual
        weight = 1 / self._folded(dual / room, 1)
        solve = _normal_equations(self._matrix, weight)

        def direction(wanted: Floats) -> tuple[Floats, Floats, Floats]:
            """Newton's step that changes each product of room and dual by `wanted`."""
            pull = wanted.copy()
            pull[self._count :] -= dual[self._count :] * self._cap_error
            rest = self._cost_error - self._folded(pull / room, -1)
            dy = solve(self._row_error + self._matrix @ (weight * rest))
            dx = weight * (self._matrix.T @ dy - rest)
            d_room = np.append(dx, self._cap_error - dx[self._capped])
            return d_room, (wanted - dual * d_room) / room, dy

        d_room, d_dual, _ = direction(-room * dual)
        predicted = (room + _reach(room, d_room) * d_room) @ (dual + _reach(dual, d_dual) * d_dual)
        centre = (predicted / (room @ dual)) ** 3 * (room @ dual) / len(room)
        d_room, d_dual, dy = direction(centre - room * dual - d_room * d_dual)
        forward = _reach(dual, d_dual)
        self._room = room + _reach(room, d_room) * d_room
        self._dual, self._y = dual + forward * d_dual, self._y + forward * dy


def _reach(values: Floats, change: Floats) -> float:
    """The share of `change` that keeps all `values` positive."""
    return _STEP_SHARE / max(float((-change / values).max()), _STEP_SHARE)


def _normal_equations(matrix: Any, weight: Floats) -> Callable[[Floats], Floats]:
    if sparse.issparse(matrix):
        normal = matrix @ sparse.diags(weight) @ matrix.T
        normal = sparse.csc_matrix(normal + sparse.diags(_RIDGE * normal.diagonal()))
        return splu(normal, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0).solve
    normal = (matrix * weight) @ matrix.T
    factor = cho_factor(normal + np.diag(_RIDGE * normal.diagonal()), check_finite=False)
    return lambda right: cho_solve(factor, right, check_finite=False)
