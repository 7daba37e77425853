"""Lines as a graph of straight segments, and the search for what lies near them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..arrays import Bools, Floats, Ints

# Segments are found through points along them: this far apart in m, unless that makes too many.
_SAMPLE_STEP, _MOST_SAMPLES = 10.0, 1_000_000


@dataclass(frozen=True)
class Feet:
    """Where points fall on segments: the `point`'s index, and m `along` and `distance` from it."""

    point: Ints
    segment: Ints
    along: Floats
    distance: Floats

    def only(self, wanted: Bools | Ints) -> Feet:
        return Feet(
            self.point[wanted], self.segment[wanted], self.along[wanted], self.distance[wanted]
        )


@dataclass(frozen=True)
class Segments:
    """Each has two `ends` among the `points`, and the number of its `line`.

    Changes keep the index of every point, so some points may be on no segment.
    """

    points: Floats
    ends: Ints
    line: Ints

    @classmethod
    def of_lines(cls, lines: Sequence[Floats]) -> Segments:
        """No two lines share a point yet."""
        line = np.repeat(np.arange(len(lines)), [len(points) for points in lines])
        first = np.flatnonzero(line[:-1] == line[1:])
        return cls(np.vstack(lines), np.column_stack([first, first + 1]), line[first])

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def lengths(self) -> Floats:
        return np.hypot(*(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]).T)

    @cached_property
    def degrees(self) -> Ints:
        return np.bincount(self.ends.ravel(), minlength=len(self.points))

    def changes_of_line(self) -> Bools:
        """For each point, whether different lines meet there."""
        one_line = np.empty(len(self.points), dtype=int)
        one_line[self.ends] = self.line[:, None]
        changes = self.ends[one_line[self.ends] != self.line[:, None]]
        return np.isin(np.arange(len(self.points)), changes)

    def only(self, wanted: Bools | Ints) -> Segments:
        return replace(self, ends=self.ends[wanted], line=self.line[wanted])

    def graph(self) -> sparse.csr_matrix:
        return graph_of(self.ends, self.lengths, len(self.points))

    def components(self) -> Ints:
        """A label for each point."""
        return csgraph.connected_components(self.graph(), directed=False)[1]

    def place(self, segment: Ints, along: Floats) -> Floats:
        start, end = (self.points[self.ends[segment, side]] for side in (0, 1))
        share = along / np.maximum(self.lengths[segment], 1e-12)
        return start + share[:, None] * (end - start)

    @cached_property
    def _step(self) -> float:
        return max(_SAMPLE_STEP, float(self.lengths.sum()) / _MOST_SAMPLES)

    @cached_property
    def _samples(self) -> tuple[cKDTree, Ints]:
        counts = np.ceil(self.lengths / self._step).astype(int) + 1
        segment = np.repeat(np.arange(len(self)), counts)
        rank = np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]
        along = np.minimum(rank * self._step, self.lengths[segment])
        return cKDTree(self.place(segment, along)), segment

    def _around(self, points: Floats, reach: Floats | float) -> Feet:
        """On every segment within `reach`, and on some beyond."""
        tree, segment_of = self._samples
        found = tree.query_ball_point(points, np.hypot(reach, self._step / 2) + 1e-6)
        point = np.repeat(np.arange(len(points)), [len(samples) for samples in found])
        segment = segment_of[np.fromiter(chain.from_iterable(found), int, len(point))]
        point, segment = np.divmod(np.unique(point * len(self) + segment), len(self))
        start, end = (self.points[self.ends[segment, side]] for side in (0, 1))
        length = self.lengths[segment]
        along = ((points[point] - start) * (end - start)).sum(axis=1) / np.maximum(length, 1e-12)
        along = np.clip(along, 0.0, length)
        return Feet(
            point, segment, along, np.hypot(*(points[point] - self.place(segment, along)).T)
        )

    def within(self, points: Floats, reach: float) -> Feet:
        feet = self._around(points, reach)
        return feet.only(feet.distance <= reach)

    def nearest(self, points: Floats) -> Feet:
        """One foot for each point, in their order."""
        feet = self._around(points, self._samples[0].query(points)[0])
        return feet.only(least_of_each(feet.point, feet.distance))

    def through(self, segment: Ints, along: Floats, point: Ints) -> Segments:
        """With each `segment` led through a `point`, in the order of `along`."""
        own, endless = np.arange(len(self)), np.full(len(self), np.inf)
        segment = np.concatenate([own, segment, own])
        order = np.lexsort((np.concatenate([-endless, along, endless]), segment))
        point = np.concatenate([self.ends[:, 0], point, self.ends[:, 1]])[order]
        segment = segment[order]
        first = np.flatnonzero((segment[:-1] == segment[1:]) & (point[:-1] != point[1:]))
        ends = np.column_stack([point[first], point[first + 1]])
        return Segments(self.points, ends, self.line[segment[first]])

    def cut(self, feet: Feet, tolerance: float) -> tuple[Segments, Ints]:
        """With a point at each foot, or within `tolerance` of it; and those points."""
        rest = self.lengths[feet.segment] - feet.along
        point = self.ends[feet.segment, (rest < feet.along).astype(int)]
        inner = np.flatnonzero(np.minimum(rest, feet.along) > tolerance)
        new: list[int] = []
        last_segment, last_along = -1, 0.0
        for k in inner[np.lexsort((feet.along[inner], feet.segment[inner]))].tolist():
            if feet.segment[k] != last_segment or feet.along[k] > last_along + tolerance:
                last_segment, last_along = feet.segment[k], feet.along[k]
                new.append(k)
            point[k] = len(self.points) + len(new) - 1
        cuts = feet.only(np.array(new, dtype=int))
        points = np.vstack([self.points, self.place(cuts.segment, cuts.along)])
        return replace(self, points=points).through(cuts.segment, cuts.along, point[new]), point


def least_of_each(group: Ints, value: Floats) -> Ints:
    """The index of the least value in each group, in the order of the groups."""
    order = np.lexsort((value, group))
    return order[np.unique(group[order], return_index=True)[1]]


def pair_keys(ends: Ints, count: int) -> Ints:
    """One number for each pair of indices below `count`, whichever comes first."""
    return ends.min(axis=1).astype(np.int64) * count + ends.max(axis=1)


def graph_of(ends: Ints, lengths: Floats, count: int) -> sparse.csr_matrix:
    """Both ways, with the shorter of two links between the same points."""
    kept = least_of_each(pair_keys(ends, count), lengths)
    one_way = sparse.csr_matrix((lengths[kept] + 1e-9, tuple(ends[kept].T)), (count, count))
    return one_way + one_way.T


def leaders(points: Floats, order: Ints, tolerance: float) -> Ints:
    """For each point, the one that stands for it. Those in `order` claim their neighbours in turn.

    Unlike a clustering by chains, this cannot shrink a densely drawn curve to one point.
    """
    leader = np.arange(len(points))
    tree, taken = cKDTree(points[order]), np.zeros(len(order), dtype=bool)
    for k in np.flatnonzero(tree.query(tree.data, 2)[0][:, 1] <= tolerance).tolist():
        if not taken[k]:
            near = [n for n in tree.query_ball_point(tree.data[k], tolerance) if not taken[n]]
            taken[near], leader[order[near]] = True, order[k]
    return leader
