"""The steps from joined lines to pipes and nodes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Floats, Ints
from ..messages import tr
from ..model.capacity import MAX_PIPES, require_at_most
from .branched import steiner_forest
from .joining import without_overshoots
from .routes import Route, nearest_on, trace
from .segments import Segments, leaders
from .stations import stations

CONNECTOR = -1  # in place of the line of a pipe that links a source
_SLIVER = 5.0  # m from another node, within which a change of line gets no node
_PROFILE_STEP = 5.0  # m between samples of the ground
_MOST_PROFILE_SAMPLES = 1_000_000
Terrain = Callable[[Floats], Floats]  # ground levels at points, NaN where unknown


@dataclass(frozen=True)
class Plan:
    """`line` runs with the pipes. `pinned` has the node of each point that was to be one.

    `gap` is how far off each node's `ground` level was taken: 0, but for holes in the terrain.
    """

    nodes: Floats
    ground: Floats
    gap: Floats
    pipes: list[Route]
    line: Ints
    pinned: Ints


def with_sources(
    segments: Segments, places: Floats, tolerance: float
) -> tuple[Segments, Ints, Floats]:
    """The sources' points, and the length of the straight pipe that links each to a line."""
    feet = segments.nearest(places)
    segments, foot = segments.cut(feet, tolerance)
    is_on = feet.distance <= tolerance
    is_off = ~is_on | (np.bincount(foot, is_on)[foot] > 1)
    own = len(segments.points) + np.arange(len(places))
    linked = Segments(
        np.vstack([segments.points, places]),
        np.vstack([segments.ends, np.column_stack([own, foot])[is_off]]),
        np.concatenate([segments.line, np.full(is_off.sum(), CONNECTOR)]),
    )
    return linked, np.where(is_off, own, foot), np.where(is_off, feet.distance, 0.0)


def supplied(segments: Segments, sources: Ints) -> tuple[Segments, list[Ints]]:
    """What the sources reach, and the segments of each island that they do not."""
    labels = segments.components()
    label = labels[segments.ends[:, 0]]
    is_fed = np.isin(label, labels[sources])
    lost = np.flatnonzero(~is_fed)[np.argsort(label[~is_fed], kind="stable")]
    islands = np.split(lost, np.flatnonzero(np.diff(label[lost])) + 1) if len(lost) else []
    return segments.only(is_fed), islands


def branched(
    segments: Segments, sources: Ints, hydrants: Ints, consumers: Floats, tolerance: float
) -> Segments:
    """Only what it takes to pass each consumer and hydrant."""
    segments, feet = segments.cut(segments.nearest(consumers), tolerance)
    tree = segments.only(steiner_forest(segments, sources, np.concatenate([feet, hydrants])))
    return without_overshoots(tree, np.concatenate([sources, hydrants]), tolerance)[0]


def _traced(segments: Segments, pinned: Ints) -> tuple[list[Route], list[int]]:
    """Between forks, dead ends, pinned points and changes of line; and the main line of each."""
    count, degrees = len(segments.points), segments.degrees
    is_node = np.isin(np.arange(count), pinned) | ((degrees != 2) & (degrees > 0))
    changes = np.flatnonzero(segments.changes_of_line() & ~is_node)
    order = np.concatenate([np.flatnonzero(is_node), changes])
    is_node[leaders(segments.points, order, _SLIVER)[order]] = True
    routes, members = trace(segments, is_node)
    lines = []
    for own in members:
        names, which = np.unique(segments.line[own], return_inverse=True)
        lines.append(names[np.bincount(which, segments.lengths[own]).argmax()])
    return routes, lines


def lay_out(
    segments: Segments,
    sources: Ints,
    hydrants: Ints,
    consumers: Floats,
    terrain: Terrain,
    longest: float,
    relief: float,
) -> Plan:
    """The sources are the first nodes. Each must be on a segment."""
    total = float(segments.lengths.sum())
    remedy = tr("Take one district at a time, or allow longer pipes.")
    require_at_most(tr("Pipes"), round(total / longest), MAX_PIPES, remedy)
    pinned = np.concatenate([sources, hydrants])
    routes, lines = _traced(segments, pinned)
    step = max(_PROFILE_STEP, total / _MOST_PROFILE_SAMPLES)
    chainages = [np.linspace(0, route.length, 2 + int(route.length / step)) for route in routes]
    samples = np.vstack([route.at(chainage) for route, chainage in zip(routes, chainages)])
    levels = terrain(samples)
    profiles = zip(chainages, np.split(levels, np.cumsum([len(c) for c in chainages])))
    feet = nearest_on(routes, consumers)
    counts = np.bincount(feet.segment, minlength=len(routes))
    served = np.split(feet.along[np.argsort(feet.segment)], np.cumsum(counts))

    number = {point: k for k, point in enumerate(sources.tolist())}
    nodes = list(segments.points[sources])

    def node_at(point: int) -> int:
        if point not in number:
            number[point] = len(nodes)
            nodes.append(segments.points[point])
        return number[point]

    pipes, pipe_lines = [], []
    for route, line, profile, along in zip(routes, lines, profiles, served):
        start, end = node_at(route.start), node_at(route.end)
        # A ring needs corners, and demand between two sources needs a junction.
        fewest = 3 if start == end else 2 if max(start, end) < len(sources) else 1
        at_source = start < len(sources), end < len(sources)
        marks = stations(route.length, profile, along, longest, relief, fewest, at_source)
        own = [start, *range(len(nodes), len(nodes) + len(marks) - 2), end]
        nodes += list(route.at(np.array(marks[1:-1])))
        for k in range(len(marks) - 1):
            pipes.append(Route(own[k], own[k + 1], route.between(marks[k], marks[k + 1])))
            pipe_lines.append(line)
    places = np.array(nodes)
    ground, gap = _filled(places, terrain(places), samples, levels)
    kept = np.array([number[point] for point in pinned.tolist()])
    return Plan(places, ground, gap, pipes, np.array(pipe_lines), kept)


def _filled(
    places: Floats, ground: Floats, samples: Floats, levels: Floats
) -> tuple[Floats, Floats]:
    """A node in a hole takes the nearest level that is known along the pipes."""
    is_hole, is_known = np.isnan(ground), np.isfinite(levels)
    gap = np.where(is_hole, np.inf, 0.0)
    if is_hole.any() and is_known.any():
        gap[is_hole], nearest = cKDTree(samples[is_known]).query(places[is_hole])
        ground[is_hole] = levels[is_known][nearest]
    return ground, gap
