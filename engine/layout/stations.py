"""Where a route needs further nodes."""

from __future__ import annotations

import math
from bisect import insort
from collections.abc import Iterable

import numpy as np

from ..arrays import Floats

NODE_REACH = 20.0  # m along a pipe, within which a node stands for a consumer
_EMPTY_STRETCH = 100.0  # m without a consumer, which gets a node at each end
_OUTLET = 5.0  # m: the least from a source to the node of its first consumer


def stations(
    length: float,
    profile: tuple[Floats, Floats],
    consumers: Floats,
    longest: float,
    relief: float,
    fewest_pipes: int = 1,
    at_source: tuple[bool, bool] = (False, False),
) -> list[float]:
    """The chainages of all the nodes. `profile` has chainages and ground levels, NaN if unknown.

    Between two nodes, the ground is nowhere more than `relief` above or below both.
    `at_source` tells of each end whether it is a source.
    """
    is_known = np.isfinite(profile[1])
    chainage, ground = profile[0][is_known], profile[1][is_known]
    marks = _with_extremes([0.0, length], chainage, ground, relief)
    for edge in _edges_of_settlement(length, consumers):
        if min(abs(edge - mark) for mark in marks) > NODE_REACH:
            insort(marks, edge)
    marks = _with_first_consumers(marks, consumers, at_source)
    longest = min(longest, length / fewest_pipes)
    spaced = [0.0]
    for low, high in zip(marks, marks[1:]):
        # A route that is a hair too long is not worth a node.
        pipes = max(math.ceil((high - low) / longest - 1e-3), 1)
        spaced += np.linspace(low, high, pipes + 1)[1:].tolist()
    return _with_extremes(spaced, chainage, ground, relief)


def _edges_of_settlement(length: float, consumers: Floats) -> Iterable[float]:
    """Without these nodes, demand and its pressure limit would move to where nobody lives."""
    along = np.concatenate([[0.0], np.sort(consumers), [length]])
    gaps = np.flatnonzero(np.diff(along) > _EMPTY_STRETCH)
    return along[np.union1d(gaps, gaps + 1)].tolist()


def _with_first_consumers(
    marks: list[float], consumers: Floats, at_source: tuple[bool, bool]
) -> list[float]:
    """A source takes no demand, so its neighbours' pressure would be checked far downhill."""
    marks, length = list(marks), marks[-1]
    if len(consumers) and length > 2 * _OUTLET:
        firsts = np.clip([consumers.min(), consumers.max()], _OUTLET, length - _OUTLET)
        for first in firsts[list(at_source)].tolist():
            junctions = marks[at_source[0] : len(marks) - at_source[1]]
            if all(abs(first - mark) > NODE_REACH for mark in junctions):
                insort(marks, first)
    return marks


def _with_extremes(marks: list[float], chainage: Floats, ground: Floats, relief: float) -> list:
    if len(ground) < 3 or np.ptp(ground) <= relief:
        return marks
    marks, stretches = list(marks), list(zip(marks, marks[1:]))
    while stretches:
        low, high = stretches.pop()
        inner = slice(*np.searchsorted(chainage, [low + 1.0, high - 1.0]))
        ends = np.interp([low, high], chainage, ground)
        beyond = np.maximum(ground[inner] - ends.max(), ends.min() - ground[inner])
        if len(beyond) and beyond.max() > relief:
            mark = float(chainage[inner][beyond.argmax()])
            insort(marks, mark)
            stretches += [(low, mark), (mark, high)]
    return marks
