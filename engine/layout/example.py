"""A made-up village, as a designer gets it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from .routes import Route

_ROADS = ("Water Street", "Market Street", "School Street", "Chapel Street", "Upper Street")
_LANES = ("West Lane", "Forge Lane", "Well Lane", "Barn Lane", "Elm Lane", "East Lane")
_BLOCK, _PLOT, _SETBACK = 150.0, 24.0, 14.0  # m
_TANK = (330.0, 1020.0)
EXTENT = (-150.0, -200.0, 1050.0, 1150.0)  # west, south, east and north


@dataclass(frozen=True)
class Village:
    """In metres from any origin. `levels` are the tank's bottom and top water levels."""

    streets: dict[str, Floats]
    buildings: Floats
    persons: Ints
    tank: tuple[float, float]
    levels: tuple[float, float]


def ground(x: Floats, y: Floats) -> Floats:
    """A slope with a knoll, below the hill of the tank."""
    hill = 36 * np.exp(-((x - _TANK[0]) ** 2 + (y - _TANK[1]) ** 2) / 230**2)
    knoll = 7 * np.exp(-((x - 520) ** 2 + (y - 300) ** 2) / 110**2)
    return 705 + 0.022 * y - 0.008 * x + 1.5 * np.sin(x / 120) + hill + knoll


def village(seed: int) -> Village:
    rng = np.random.default_rng(seed)
    row, column = np.mgrid[: len(_ROADS), : len(_LANES)]
    corners = _BLOCK * np.dstack([column + 0.12 * np.sin(1.3 * row), row + 0.15 * np.sin(column)])
    corners += rng.uniform(-10, 10, corners.shape)
    streets = dict(zip(_ROADS, corners)) | dict(zip(_LANES, corners.transpose(1, 0, 2)))
    streets["Upper Street"], streets["West Lane"] = corners[-1, 1:], corners[:-1, 0]
    streets["River Close"] = corners[0, 3] + np.array([(0, 0), (15, -70), (60, -120)])
    plots = []
    for route in (Route(0, 0, points) for points in streets.values()):
        along = np.arange(_PLOT, route.length - _PLOT / 2, _PLOT)
        across = (route.at(along + 1) - route.at(along))[:, ::-1] * (_SETBACK, -_SETBACK)
        plots += [route.at(along) + across, route.at(along) - across]
    places = np.vstack(plots)
    from_corner = np.hypot(*(places[:, None] - corners.reshape(-1, 2)).T).min(axis=0)
    buildings = places[(from_corner > 1.6 * _SETBACK) & (rng.random(len(places)) < 0.9)]
    streets["Tank Road"] = np.array([corners[-1, 2], (270, 760), (345, 890), _TANK])
    bottom = round(float(ground(*np.array(_TANK))) + 1.0, 1)
    persons = rng.integers(1, 8, len(buildings))
    return Village(streets, buildings, persons, _TANK, (bottom, bottom + 4.0))
