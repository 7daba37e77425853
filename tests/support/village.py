"""R feeds a square of A, B, C and D. Tests change one thing about it at a time."""

import pytest

from .layers import layer, line, point, run

PLACES = {"R": (0, 0), "A": (400, 0), "B": (800, 0), "C": (800, 300), "D": (400, 300)}
GROUND = {"R": 70.0, "A": 20.0, "B": 25.0, "C": 22.0, "D": 18.0}
DEMANDS = {"R": 0.0, "A": 2.5, "B": 4.0, "C": 6.5, "D": 3.0}
DIAMETERS = {"RA": 150.0, "AB": 100.0, "BC": 80.0, "AD": 100.0, "DC": 100.0}
PRICES = {50: 10.5, 80: 16.0, 100: 22.25, 150: 38.0, 200: 60.0}


def node_rows(**changes):
    rows = {
        name: {
            "id": name,
            "elevation": GROUND[name],
            "demand": DEMANDS[name],
            "head": None,
            "wkt": point(*at),
        }
        for name, at in PLACES.items()
    }
    rows["R"]["head"] = 70.0
    return _changed(rows, changes)


def pipe_rows(named=False, **changes):
    rows = {}
    for name, diameter in DIAMETERS.items():
        start, end = name
        rows[name] = {
            "id": name,
            "diameter": diameter,
            "roughness": 130.0,
            "wkt": line(PLACES[start], PLACES[end]),
        }
        if named:
            rows[name] |= {
                "from_node": start,
                "to_node": end,
                "length": 300.0 if name in ("BC", "AD") else 400.0,
            }
    return _changed(rows, changes)


def _changed(rows, changes):
    """A change of None removes the row, and an unknown id adds one."""
    for name, change in changes.items():
        rows[name] = None if change is None else rows.get(name, {"id": name}) | change
    return [row for row in rows.values() if row]


def renamed(rows, **names):
    """A new name of None drops the field."""
    return [{names.get(k, k): v for k, v in row.items() if names.get(k, k)} for row in rows]


def village(pipes=None, nodes=None, line_type="LineString", point_type="Point"):
    return {
        "PIPES": layer("pipes", line_type, pipes or pipe_rows()),
        "NODES": layer("nodes", point_type, nodes or node_rows()),
    }


def catalog():
    return layer(
        "prices", "None", [{"diameter": float(d), "cost": c} for d, c in PRICES.items()], None
    )


def pressures(ran, key="id", scale=1.0):
    found = ran.nodes("pressure", key)
    return [found[name] * scale for name in "ABCD"]


def usual_pressures(tolerance=2e-3):
    """From ids and stored lengths, so that no geometry plays a part."""
    return pytest.approx(
        pressures(run("simulate", **village(pipe_rows(named=True)))), abs=tolerance
    )
