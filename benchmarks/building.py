"""The time that Build network takes on generated cities, with an outline for each building."""

from __future__ import annotations

import math
import resource
import tempfile
from pathlib import Path

import numpy as np

from .plugin_run import qgis_process, write_layer
from .reporting import heading, parser, row

_CRS, _ORIGIN = "EPSG:25830", (318_000.0, 4_585_000.0)
_BLOCK, _CELL = 120.0, 20.0  # m
_BUILDINGS_A_BLOCK = 20
_OUTLINE = 5.0 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])


def city(buildings: int, folder: Path) -> dict[str, object]:
    """Bent streets that cross without a common vertex, on rolling ground."""
    rng, blocks = np.random.default_rng(1), math.ceil(math.sqrt(buildings / _BUILDINGS_A_BLOCK))
    side = blocks * _BLOCK
    along = np.linspace(-20, side + 20, 4 * blocks)
    across = [
        np.column_stack([along, k * _BLOCK + 8 * np.sin(along / 90)]) for k in range(blocks + 1)
    ]
    lines: list[tuple[list, dict]] = [
        ((line + _ORIGIN).tolist(), {}) for one in across for line in (one, one[:, ::-1])
    ]
    outlines = [
        ([(centre + _OUTLINE).tolist()], {"persons": 3})
        for centre in rng.uniform(0, side, (buildings, 2)) + _ORIGIN
    ]
    axis = np.arange(-100, side + 100, _CELL)
    header = f"ncols {len(axis)}\nnrows {len(axis)}\ncellsize {_CELL}\n"
    header += f"xllcorner {_ORIGIN[0] - 100}\nyllcorner {_ORIGIN[1] - 100}"
    levels = 50 + 8 * np.outer(np.sin(axis / 300), np.cos(axis / 200))
    np.savetxt(folder / "dem.asc", levels, "%.2f", header=header, comments="")
    source = [(_ORIGIN, {"head": 110.0})]
    return {
        "LINES": write_layer(folder / "streets.geojson", "LineString", lines, _CRS),
        "SOURCES": write_layer(folder / "source.geojson", "Point", source, _CRS),
        "CONSUMERS": write_layer(folder / "buildings.geojson", "Polygon", outlines, _CRS),
        "DEM": folder / "dem.asc",
    } | {f"OUTPUT_{name}": folder / f"{name}.gpkg" for name in ("PIPES", "NODES", "CONSUMERS")}


def seconds_to_build(values: dict[str, object]) -> float:
    """Processor time, with the start of QGIS."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    qgis_process("buildnetwork", values)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("sizes", type=int, nargs="+", help="numbers of buildings")
    heading("Buildings", "Seconds", "Ratio", "Seconds, branched with hydrants")
    first = None
    for buildings in arguments.parse_args().sizes:
        with tempfile.TemporaryDirectory() as folder:
            values = city(buildings, Path(folder))
            seconds = seconds_to_build(values)
            branched = seconds_to_build(values | {"LAYOUT": 1, "HYDRANT_SPACING": 200})
        first = first or seconds
        row([f"{buildings:,}", f"{seconds:.1f}", f"{seconds / first:.1f}", f"{branched:.1f}"])


if __name__ == "__main__":
    main()
