"""Joins lines where they cross, touch or overlap, and finds those that nearly do."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from .routes import trace
from .segments import Feet, Segments, leaders, least_of_each, pair_keys

# In tolerances: a shorter dead end is an overshoot, and a narrower gap is a near miss.
_OVERSHOOT, _NEAR_MISS = 3, 5
_HOOK = 15  # tolerances along its own route, within which an end that comes near it is only bent
_EXACT = 1e-5  # m


def join(
    lines: Sequence[Floats], is_bridge: Bools, crossings: Floats, tolerance: float
) -> tuple[Segments, list[tuple[int, int]]]:
    """The joined lines, and each pair of lines that overlap. A bridge joins only at its ends."""
    drawn = Segments.of_lines(lines)
    is_aloft = np.repeat(is_bridge, [len(line) for line in lines]) & (drawn.degrees == 2)
    count = len(drawn.points)
    segments = replace(drawn, points=np.vstack([drawn.points, crossings]))
    segments = _led_through(segments, count + np.arange(len(crossings)), is_bridge, _EXACT)
    is_aloft = np.concatenate([is_aloft, np.zeros(len(crossings), dtype=bool)])
    # Crossings stay where they are, and then ends, before mere bends.
    rank = np.concatenate([drawn.degrees, np.zeros(len(crossings))])
    free = np.flatnonzero(~is_aloft & (segments.degrees > 0))
    leader = leaders(segments.points, free[np.argsort(rank[free], kind="stable")], tolerance)
    segments = replace(segments, ends=leader[segments.ends])
    segments = segments.only(segments.ends[:, 0] != segments.ends[:, 1])
    overlaps: set[tuple[int, int]] = set()
    for _ in range(2):  # a line that has moved may have come near another point
        stops = np.flatnonzero(~is_aloft & (segments.degrees > 0))
        segments = _once_each(_led_through(segments, stops, is_bridge, tolerance), overlaps)
    return _without_copies(segments, tolerance, overlaps), sorted(overlaps)


def _led_through(segments: Segments, stops: Ints, is_bridge: Bools, reach: float) -> Segments:
    if not (len(stops) and len(segments)):
        return segments
    feet = segments.within(segments.points[stops], reach)
    is_inner = (feet.along > _EXACT) & (feet.along < segments.lengths[feet.segment] - _EXACT)
    feet = feet.only(is_inner & ~is_bridge[segments.line[feet.segment]])
    return segments.through(feet.segment, feet.along, stops[feet.point])


def _once_each(segments: Segments, overlaps: set[tuple[int, int]]) -> Segments:
    keys = pair_keys(segments.ends, len(segments.points))
    _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    pairs = np.column_stack([segments.line, segments.line[first[kind]]])
    overlaps.update(map(tuple, pairs[pairs[:, 0] != pairs[:, 1]].tolist()))
    return segments.only(np.sort(first))


def _without_copies(
    segments: Segments, tolerance: float, overlaps: set[tuple[int, int]]
) -> Segments:
    """Routes that run together between the same points, as a bridge that is drawn twice."""
    is_kept = np.ones(len(segments), dtype=bool)
    middles: dict[frozenset[int], list[tuple[Floats, int]]] = {}
    for route, own in zip(*trace(segments, segments.changes_of_line())):
        middle, line = route.at(np.array([route.length / 2]))[0], int(segments.line[own[0]])
        others = middles.setdefault(frozenset((route.start, route.end)), [])
        copied = [other for at, other in others if np.hypot(*(at - middle)) <= tolerance]
        if copied:
            is_kept[own] = False
            overlaps.add((line, copied[0]))
        else:
            others.append((middle, line))
    return segments.only(is_kept)


def without_overshoots(segments: Segments, pinned: Ints, tolerance: float) -> tuple[Segments, Ints]:
    """Without the tiny dead ends at forks, unless a `pinned` point is on them; and their lines."""
    is_pinned, degrees = np.isin(np.arange(len(segments.points)), pinned), segments.degrees
    is_kept = np.ones(len(segments), dtype=bool)
    for route, own in zip(*trace(segments, is_pinned)):
        tip, root = sorted((route.start, route.end), key=lambda point: degrees[point])
        is_spur = degrees[tip] == 1 and degrees[root] > 2 and not is_pinned[tip]
        is_kept[own] = not (is_spur and route.length < _OVERSHOOT * tolerance)
    if not is_kept.any():
        return segments, segments.line[:0]
    return segments.only(is_kept), np.unique(segments.line[~is_kept])


def near_misses(segments: Segments, tolerance: float) -> tuple[Feet, Ints]:
    """Dead ends that stop just short of a route, their own too, and the line of each."""
    routes, members = trace(segments, segments.degrees != 2)
    route_of, own = np.empty(len(segments), dtype=int), np.empty(len(segments.points), dtype=int)
    from_start, from_end = np.empty(len(segments)), np.empty(len(segments))
    for number, (route, member) in enumerate(zip(routes, members)):
        route_of[member] = number
        from_start[member], from_end[member] = (
            route.chainage[:-1],
            route.length - route.chainage[1:],
        )
    own[segments.ends] = np.arange(len(segments))[:, None]
    tips, reach = np.flatnonzero(segments.degrees == 1), _NEAR_MISS * tolerance
    feet = segments.within(segments.points[tips], reach)
    feet = replace(feet, point=tips[feet.point])
    mine, theirs = route_of[own[feet.point]], route_of[feet.segment]
    is_start = np.array([route.start for route in routes])[mine] == feet.point
    way_round = np.where(is_start, from_start[feet.segment], from_end[feet.segment])
    # A short stub is near the lines that it hangs from, and a speck joins nothing.
    is_long = np.array([route.length > reach for route in routes])
    feet = feet.only(np.where(mine == theirs, way_round > _HOOK * tolerance, is_long[mine]))
    feet = feet.only(least_of_each(feet.point, feet.distance))
    return feet, segments.line[own[feet.point]]
