"""Pumps and valves drawn as points. Each parts its node into an inlet and an outlet."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...engine.messages import tr
from .ground import Shape
from .table import Table
from .topology import LinkRun, Site, Topology


def device_sites(
    sites: list[Site], table: Table, shapes: list[list[Shape]], tolerance: float
) -> dict[int, int]:
    """The site of each row: the node with its id or at its place, or else a new one in `sites`.

    A row that names both its nodes needs none.
    """
    by_id = {site.id: k for k, site in enumerate(sites)}
    placed = [k for k, site in enumerate(sites) if site.place]
    tree = cKDTree(np.reshape([sites[k].place for k in placed], (-1, 2)))
    found = {}
    for row, names in enumerate(zip(table.texts("from_node"), table.texts("to_node"))):
        if all(names):
            continue
        place, namesake = table.places[row], by_id.get(table.ids[row])
        distance, nearest = tree.query(place) if place else (np.inf, 0)
        if distance <= tolerance:
            found[row] = placed[nearest]
        elif namesake is not None and not (place and sites[namesake].place):
            found[row] = namesake
        else:
            found[row] = len(sites)
            name = table.ids[row] if namesake is None else f"{table.ids[row]}~in"
            sites.append(
                Site(name, place, table, row, z=shapes[row][0].first_z if place else np.nan)
            )
    return found


def insert_devices(topology: Topology, table: Table, site_of: dict[int, int]) -> dict[int, int]:
    """Add a run for each row. Returns the inlet beside each new outlet.

    The outlet takes the pipe named in `to_pipe`, or else the pipes that start at the point.
    """
    meeting: dict[int, list[LinkRun]] = {site: [] for site in site_of.values()}
    for run in topology.runs:
        for site in {run.start, run.end} & meeting.keys():
            meeting[site].append(run)
    outlets, targets = {}, table.texts("to_pipe")
    names = zip(table.texts("from_node"), table.texts("to_node"))
    for row, pair in enumerate(names):
        if row not in site_of:
            start, end = (
                topology.end_named(table, row, *n) for n in zip(("from_node", "to_node"), pair)
            )
        else:
            start, around = site_of[row], meeting[site_of[row]]
            leaving = [run for run in around if run.start == start]
            if targets[row]:
                leaving = [run for run in around if run.table.ids[run.row] == targets[row]][-1:]
            fed = len(leaving) < len(around) or topology.sites[start].table is not table
            if not leaving or not fed or (len(leaving) == len(around) > 1):
                text = tr("It is not clear which way the water passes this point.")
                remedy = tr(
                    "Draw one pipe to it and one from it, or name the outlet pipe in to_pipe."
                )
                table.error(row, "to_pipe", text, remedy)
                continue
            end = topology.imply(table, row, topology.sites[start].place)
            outlets[end] = start
            for run in leaving:
                run.start, run.end = (end, run.end) if run.start == start else (run.start, end)
        if start is not None and end is not None:
            topology.runs.append(LinkRun(table, row, start, end, np.empty((0, 2)), 0.0, True))
    return outlets
