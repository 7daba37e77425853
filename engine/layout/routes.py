"""Segments strung together from one node to the next."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints
from .segments import Feet, Segments


@dataclass(frozen=True)
class Route:
    """A line from the node `start` to the node `end`."""

    start: int
    end: int
    points: Floats

    @cached_property
    def chainage(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(self.points, axis=0).T))])

    @property
    def length(self) -> float:
        return float(self.chainage[-1])

    def at(self, chainage: Floats) -> Floats:
        return np.column_stack([np.interp(chainage, self.chainage, axis) for axis in self.points.T])

    def between(self, low: float, high: float) -> Floats:
        """The points of a stretch, without those that lie on a straight."""
        inner = self.chainage[(self.chainage > low + 1e-3) & (self.chainage < high - 1e-3)]
        points = self.at(np.concatenate([[low], inner, [high]]))
        heading = np.arctan2(*np.diff(points, axis=0).T)
        return points[np.concatenate([[True], np.abs(np.diff(heading)) > 1e-7, [True]])]


def trace(segments: Segments, is_node: Bools) -> tuple[list[Route], list[Ints]]:
    """The routes, and the segments of each. Forks and dead ends are nodes in any case."""
    stops = (is_node | (segments.degrees != 2)).tolist()
    ends = segments.ends.tolist()
    meeting: list[list[int]] = [[] for _ in stops]
    for segment, pair in enumerate(ends):
        for point in pair:
            meeting[point].append(segment)
    routes, members, seen = [], [], [False] * len(ends)
    # The other points come last, for rings that have no node.
    for start in np.argsort(np.logical_not(stops), kind="stable").tolist():
        for segment in meeting[start]:
            path, own = [start], []
            while not seen[segment]:
                seen[segment] = True
                own.append(segment)
                path.append(sum(ends[segment]) - path[-1])
                if not stops[path[-1]]:
                    segment = sum(meeting[path[-1]]) - segment
            if own:
                routes.append(Route(start, path[-1], segments.points[path]))
                members.append(np.array(own))
    return routes, members


def nearest_on(routes: list[Route], points: Floats) -> Feet:
    """As `Segments.nearest`, but each foot's `segment` is a route, and `along` its chainage."""
    segments = Segments.of_lines([route.points for route in routes])
    feet = segments.nearest(points)
    before = np.concatenate([route.chainage[:-1] for route in routes])[feet.segment]
    return Feet(feet.point, segments.line[feet.segment], before + feet.along, feet.distance)
