"""Problem folders: network.inp, catalog.csv, limits.csv and problem.json."""

from __future__ import annotations

import csv
import json
import math
import runpy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..engine.inp.layout import Drawing
from ..engine.inp.reader import read_inp
from ..engine.model.catalog import Size
from ..engine.model.design import Design
from ..engine.model.elements import Action
from ..engine.model.problem import Limits, Problem

_STREET, _MAJOR_ROAD = "cost_per_m", "major_road_cost_per_m"


def csv_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def referee_verdict(folder: Path, diameters: dict[str, float]) -> dict[str, Any]:
    """What the referee.py beside the folder says."""
    referee = runpy.run_path(str(folder.resolve().parent / "referee.py"))
    return referee["judge"](folder, diameters)


@dataclass(frozen=True)
class Benchmark:
    """`twins` maps a pipe to the id under which the folder draws its optional twin."""

    folder: Path
    problem: Problem
    drawing: Drawing
    reference: float | None
    twins: dict[str, str]

    def diameters(self, design: Design) -> dict[str, float]:
        """In mm, by the folder's own pipe ids."""
        pairs = list(zip(self.problem.network.pipes, design.choices))
        sizes = {p.id: c.diameter for p, c in pairs if p.action is Action.SIZE}
        sizes |= {self.twins[p.id]: c.twin_diameter for p, c in pairs if p.id in self.twins}
        return {name: 1000 * metres for name, metres in sizes.items()}

    def verdict(self, diameters: dict[str, float]) -> dict[str, Any]:
        return referee_verdict(self.folder, diameters)


def catalog_of(folder: Path) -> tuple[Size, ...]:
    """Each column of prices is a series. A roughness is a height in mm."""
    rows = csv_rows(folder / "catalog.csv")
    return tuple(
        Size(
            float(row["diameter_mm"]) / 1000,
            float(row[column]),
            roughness=float(row["roughness"]) / 1000 if row.get("roughness") else None,
            series=column if _MAJOR_ROAD in row else "",
        )
        for column in (_STREET, _MAJOR_ROAD)
        for row in rows
        if column in row
    )


def load(folder: Path) -> Benchmark:
    facts = json.loads((folder / "problem.json").read_text())
    snapshot = read_inp(folder / "network.inp")
    network = snapshot.network
    sizes = catalog_of(folder)
    limits = {row["node"]: row for row in csv_rows(folder / "limits.csv")}
    nodes = tuple(
        replace(
            node,
            min_pressure=float(row["min_pressure_m"]),
            max_pressure=float(row["max_pressure_m"]) if row["max_pressure_m"] else None,
        )
        if (row := limits.get(node.id))
        else replace(node, min_pressure=None if node.head is not None else -math.inf)
        for node in network.nodes
    )
    sized = {
        p for p in network.pipes if facts["sized_pipes"] == "all" or p.id in facts["sized_pipes"]
    }
    kept = {frozenset((p.start, p.end)): p.id for p in network.pipes if p not in sized}
    # A size of 0 means "not built": the sized pipes are then optional twins of the others.
    optional = any(size.diameter == 0 for size in sizes)
    twins = {
        p.id[len("dup") :] if p.id.startswith("dup") else kept[frozenset((p.start, p.end))]: p.id
        for p in sized
        if optional
    }
    major = set(facts.get("major_road_pipes", ()))
    series = {k: (_MAJOR_ROAD if v in major else _STREET,) for k, v in twins.items() if major}
    actions = {p.id: Action.SIZE for p in sized} | dict.fromkeys(twins, Action.PARALLEL)
    pipes = tuple(
        replace(pipe, action=actions.get(pipe.id, Action.KEEP), series=series.get(pipe.id, ()))
        for pipe in network.pipes
        if pipe.id not in twins.values()
    )
    problem = Problem(
        replace(network, nodes=nodes, pipes=pipes),
        tuple(size for size in sizes if size.diameter),
        Limits(max_velocity=facts["max_velocity_m_s"]),
    )
    drawing = Drawing(snapshot.drawing.points)
    return Benchmark(folder, problem, drawing, facts.get("reference_cost"), twins)
