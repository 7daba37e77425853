"""A problem folder as a user would run it: layers, through qgis_process."""

from __future__ import annotations

import csv
import json
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from ..engine.model.elements import Action
from ..engine.search.settings import Settings
from ..engine.units import METRIC
from .folders import Benchmark
from .reporting import Judged, judged

_QGIS_PROCESS = Path(__file__).resolve().parent.parent / "scripts" / "qgis-process"


def write_layer(
    path: Path, kind: str, features: list[tuple[Any, dict[str, Any]]], crs: str = "EPSG:4326"
) -> Path:
    listed = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": at}, "properties": values}
        for at, values in features
    ]
    named = {"type": "name", "properties": {"name": crs}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": named, "features": listed}))
    return path


def qgis_process(algorithm: str, values: dict[str, object]) -> None:
    pairs = [f"{name}={value}" for name, value in values.items() if value is not None]
    command = [str(_QGIS_PROCESS), "run", f"mainsizer:{algorithm}", "--", *pairs]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)


def _inputs(benchmark: Benchmark, folder: Path) -> dict[str, object]:
    network, drawing = benchmark.problem.network, benchmark.drawing
    names = ("id", "elevation", "head", "min_pressure", "max_pressure")
    nodes = [
        (at, {name: getattr(node, name) for name in names} | {"demand": node.demand / METRIC.flow})
        for node, at in zip(network.nodes, drawing.points.tolist())
    ]
    pipes = [
        (
            drawing.line(network, index),
            {
                "id": pipe.id,
                "from_node": pipe.start,
                "to_node": pipe.end,
                "length": pipe.length,
                "diameter": (pipe.diameter or 0.0) / METRIC.diameter,
                "roughness": network.roughness_of(pipe) / METRIC.roughness(network.headloss),
                "minor_loss": pipe.minor_loss,
                "action": pipe.action.value,
            },
        )
        for index, pipe in enumerate(network.pipes)
    ]
    return {
        "PIPES": write_layer(folder / "pipes.geojson", "LineString", pipes),
        "NODES": write_layer(folder / "nodes.geojson", "Point", nodes),
        "CATALOG": benchmark.folder.resolve() / "catalog.csv",
        "HEADLOSS": int(network.headloss),
        "MAX_VELOCITY": benchmark.problem.limits.max_velocity,
    }


def judged_plugin_run(benchmark: Benchmark, settings: Settings) -> Judged:
    """The time includes the start of QGIS."""
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "sized.csv")
        values = _inputs(benchmark, Path(scratch)) | {"OUTPUT_PIPES": output, "SEED": settings.seed}
        values |= {"METHOD": int(settings.method), "EFFORT": int(settings.effort)}
        began = time.perf_counter()
        qgis_process("optimize", values)
        seconds = time.perf_counter() - began
        with output.open(encoding="utf-8-sig") as file:
            rows = list(csv.DictReader(file))
    diameters = {r["id"]: float(r["opt_diam"]) for r in rows if r["action"] == Action.SIZE.value}
    diameters |= {
        benchmark.twins[r["id"]]: float(r["par_diam"]) for r in rows if r["id"] in benchmark.twins
    }
    return judged(benchmark, diameters, seconds)
