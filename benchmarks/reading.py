"""The time that Check network takes on generated cities, joined by their drawing alone."""

from __future__ import annotations

import resource
import tempfile
from pathlib import Path

from ..engine.examples import town
from .plugin_run import qgis_process, write_layer
from .reporting import heading, parser, row

_CRS, _ORIGIN = "EPSG:25830", (318_000.0, 4_585_000.0)


def seconds_to_check(pipes: int, folder: Path) -> float:
    """Processor time, with the start of QGIS."""
    example = town(pipes, loops=1 / 3)
    network, points = example.problem.network, (example.drawing.points + _ORIGIN).tolist()
    nodes = [
        (at, {"id": n.id, "elevation": n.elevation, "demand": 1000 * n.demand, "head": n.head})
        for at, n in zip(points, network.nodes)
    ]
    lines = [
        ([points[a], points[b]], {"id": p.id})
        for p, a, b in zip(network.pipes, network.start, network.end)
    ]
    layers = {
        "PIPES": write_layer(folder / "pipes.geojson", "LineString", lines, _CRS),
        "NODES": write_layer(folder / "nodes.geojson", "Point", nodes, _CRS),
    }
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    qgis_process("checknetwork", {**layers, "OUTPUT": folder / "problems.csv"})
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("sizes", type=int, nargs="+", help="numbers of pipes")
    heading("Pipes", "Seconds", "Ratio")
    first = None
    for pipes in arguments.parse_args().sizes:
        with tempfile.TemporaryDirectory() as folder:
            seconds = seconds_to_check(pipes, Path(folder))
        first = first or seconds
        row([f"{pipes:,}", f"{seconds:.1f}", f"{seconds / first:.1f}"])


if __name__ == "__main__":
    main()
