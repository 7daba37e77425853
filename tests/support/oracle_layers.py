"""A job of the enumeration oracle as the parameters of `optimize`, in any flow units."""

import math

from mainsizer.benchmarks.oracle.data import Junction
from mainsizer.benchmarks.oracle_trial import FORMULAS
from support.layers import layer, line, point

FOOT, GALLON, DAY = 0.3048, 3.785411784, 86_400
# L/s in one of each of FLOW_UNITS.
LITRES = (
    *(1, 1 / 60, 1e6 / DAY, 1000 / 3600, 1000 / DAY),
    *(1000 * FOOT**3, GALLON / 60, 1e6 * GALLON / DAY, 4.54609e6 / DAY, 43_560e3 * FOOT**3 / DAY),
    1000,
)
US_UNITS = range(5, 10)


def over(value, unit):
    return None if value is None else value / unit


def parameters_of(job, flow_units):
    """Nodes stand on a circle, so that no pipe runs through one."""
    flow, is_us = LITRES[flow_units], flow_units in US_UNITS
    length, bore, pressure, power = (FOOT, 25.4, FOOT / 0.4333, 0.7457) if is_us else (1, 1, 1, 1)
    wall = length if job.formula == "D-W" else 1
    turn = 2 * math.pi / len(job.nodes)
    at = {
        n.name: (400 * math.cos(k * turn), 400 * math.sin(k * turn))
        for k, n in enumerate(job.nodes)
    }

    def node(n):
        row = {"id": n.name, "wkt": point(*at[n.name]), "elevation": n.elevation / length}
        if not isinstance(n, Junction):
            kind = "tank" if n.is_tank else "reservoir"
            row["refill"] = "no" if n.filled_outside else None
            return row | {"type": kind, "head": n.head / length, "tank_state": n.state or None}
        return row | {
            "type": "junction",
            "demand": n.demand / flow,
            "emitter": n.emitter / flow * pressure**0.5 or None,
            "fire_flow": n.fire / flow or None,
            "min_pressure": over(n.min_pressure, pressure),
            **{f"more_{x.name}": x.extra.get(n.name, 0) / flow for x in job.loadings},
        }

    def link(k, **fields):
        ends = {"from_node": k.start, "to_node": k.end, "wkt": line(at[k.start], at[k.end])}
        return {"id": k.name, **ends, **fields}

    def limits(x):
        return {
            "MIN_PRESSURE": x.min_pressure / pressure,
            "MAX_PRESSURE": over(x.max_pressure, pressure),
            "MIN_VELOCITY": over(x.min_velocity, length),
            "MAX_VELOCITY": over(x.max_velocity, length),
            "MAX_GRADIENT": x.max_gradient,
        }

    pipes = [
        link(
            p,
            length=p.length / length,
            diameter=over(p.diameter, bore),
            roughness=p.roughness / wall,
            minor_loss=p.minor_loss,
            status=p.status,
            action=p.action,
            group=p.group,
            cost_factor=p.cost_factor,
        )
        for p in job.pipes
    ]
    pumps = [
        link(
            p,
            curve=", ".join(f"({q / flow}, {h / length})" for q, h in p.curve) or None,
            power=p.power / power or None,
            status=p.status,
        )
        for p in job.pumps
    ]
    valves = [
        link(
            v,
            type=v.kind,
            diameter=v.diameter / bore,
            setting=v.setting / {"FCV": flow, "TCV": 1}.get(v.kind, pressure),
            minor_loss=v.minor_loss,
        )
        for v in job.valves
    ]
    prices = [
        {
            "label": f"row {k}",
            "diameter": r.diameter / bore,
            "cost": r.price * length,
            "roughness": over(r.roughness, wall),
            "pressure_class": over(r.pressure_class, pressure),
        }
        for k, r in enumerate(job.rows)
    ]
    rows = [(x.name, x.factor, f"more_{x.name}", *limits(x.limits).values()) for x in job.loadings]
    given = {
        "NODES": layer("nodes", "Point", [node(n) for n in job.nodes]),
        "PIPES": layer("pipes", "LineString", pipes),
        "PUMPS": layer("pumps", "LineString", pumps) if pumps else None,
        "VALVES": layer("valves", "LineString", valves) if valves else None,
        "CATALOG": layer("prices", "None", prices, crs=None),
        "HEADLOSS": FORMULAS.index(job.formula),
        "FLOW_UNITS": flow_units,
        "LOADINGS": ["" if cell is None else str(cell) for row in rows for cell in row] or None,
        "FIRE_PRESSURE": job.fire_pressure / pressure,
        "FIRE_MAX_VELOCITY": over(job.fire_max_velocity, length),
        "REFILL_FACTOR": job.refill_factor,
        **limits(job.limits),
    }
    return {name: value for name, value in given.items() if value is not None}
