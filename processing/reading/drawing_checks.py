"""Drawings that may not mean what they say."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy.spatial import cKDTree

from ...engine.messages import tr
from .findings import Severity
from .table import Table
from .topology import LineIndex, Topology, point_at

_NEAR_MISS = 5  # tolerances


def check_drawing(topology: Topology, pipes: Table) -> None:
    _duplicates(topology, pipes)
    if all(run.named for run in topology.runs):
        return
    index = LineIndex(topology.runs)
    _loose_ends(topology, index)
    _stacked_nodes(topology)
    _crossings(topology, index)


def _duplicates(topology: Topology, pipes: Table) -> None:
    between: dict[frozenset[int], list[int]] = {}
    for number, run in enumerate(topology.runs):
        if run.table is not pipes or len(run.points) < 2:
            continue
        others = between.setdefault(frozenset((run.start, run.end)), [])
        for other in (topology.runs[k] for k in others):
            if other.line.hausdorffDistance(run.line) <= topology.tolerance:
                text = tr("It is drawn on top of pipe {pipe}. Both are taken to exist.")
                remedy = tr("Delete one if it is a copy.")
                pipes.warn(run.row, "", text.format(pipe=pipes.ids[other.row]), remedy)
                break
        others.append(number)


def _loose_ends(topology: Topology, index: LineIndex) -> None:
    meeting: dict[int, list[int]] = {}
    for number, run in enumerate(topology.runs):
        for end in (run.start, run.end):
            meeting.setdefault(end, []).append(number)
    reach = max(_NEAR_MISS * topology.tolerance, 1.0)
    nodes = [k for k, site in enumerate(topology.sites) if site.drawn and site.place]
    tree = cKDTree(np.reshape([topology.sites[k].place for k in nodes], (-1, 2)))
    for k, site in enumerate(topology.sites):
        if site.drawn or not site.place or k not in meeting:
            continue
        runs = [topology.runs[number] for number in meeting[k]]
        own = {end for run in runs for end in (run.start, run.end)}
        misses = [
            (np.hypot(*np.subtract(tree.data[n], site.place)), topology.sites[nodes[n]].id)
            for n in tree.query_ball_point(site.place, reach)
            if nodes[n] not in own
        ]
        if len(runs) == 1 and not misses:
            misses = [
                (index.lines[n].distance(point_at(site.place)), other.table.ids[other.row])
                for n in index.around(site.place, reach)
                if not {(other := topology.runs[n]).start, other.end} & own
            ]
        gap, name = min(misses, default=(np.inf, ""))
        if gap <= reach:
            text = tr("An end misses {name} by {gap:.2f} m.").format(name=name, gap=gap)
            remedy = tr("Snap it, raise the snapping tolerance, or put a node on the end.")
            site.table.report(Severity.ERROR, site.row, "", text, remedy, site.place)
        elif len(runs) == 1:
            text = tr("An end has no node, and is taken as a dead end without demand.")
            site.table.report(Severity.WARNING, site.row, "", text, tr("Add a node."), site.place)
        elif len(runs) == 2 and runs[0].row != runs[1].row:
            text = tr("It meets another line where there is no node. They are joined.")
            site.table.report(Severity.NOTE, site.row, "", text, "", site.place)


def _stacked_nodes(topology: Topology) -> None:
    degree: Counter[int] = topology.degrees()
    placed = [k for k, site in enumerate(topology.sites) if site.drawn and site.place]
    tree = cKDTree(np.reshape([topology.sites[k].place for k in placed], (-1, 2)))
    for a, b in sorted(tree.query_pairs(topology.tolerance)):
        idle, busy = sorted((placed[a], placed[b]), key=lambda k: degree[k])
        site, other = topology.sites[idle], topology.sites[busy]
        linked = degree[idle] and np.hypot(*(tree.data[a] - tree.data[b])) > 1e-3
        text = tr("It lies on node {node}, so the lines could join either.").format(node=other.id)
        severity = Severity.WARNING if linked else Severity.ERROR
        site.table.report(severity, site.row, "", text, tr("Merge the two, or move them apart."))


def _crossings(topology: Topology, index: LineIndex) -> None:
    for number, line in index.lines.items():
        run = topology.runs[number]
        for other_number in index.within(line.boundingBox()):
            other = topology.runs[other_number]
            if other_number <= number or (run.named and other.named):
                continue
            if {run.start, run.end} & {other.start, other.end}:
                continue
            if not (shared := line.intersection(index.lines[other_number])).isEmpty():
                vertex = shared.vertexAt(0)
                text = tr("It crosses {name} without a node, and is not joined to it.")
                run.table.report(
                    Severity.WARNING,
                    run.row,
                    "",
                    text.format(name=other.table.ids[other.row]),
                    tr("Put a node there if they do join."),
                    (vertex.x(), vertex.y()),
                )
