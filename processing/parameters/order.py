"""Where each parameter of a long dialog stands: in view, or in a group of the advanced ones."""

from __future__ import annotations

from fnmatch import fnmatchcase
from typing import Any

from ...engine.messages import tr
from .. import compat

_SIZING = (
    "PIPES NODES CATALOG DEM FLOW_UNITS HEADLOSS MIN_PRESSURE MAX_PRESSURE MAX_VELOCITY "
    "FIRE_PRESSURE MIN_DIAMETER"
)
# What a first run shows. The algorithms that are not here keep the order of their definition.
IN_VIEW = {
    "optimize": f"{_SIZING} DEFAULT_ACTION EFFORT",
    "tradeoff": f"{_SIZING} DEFAULT_ACTION EFFORT DESIGN_NUMBER",
    "planupgrades": "PIPES NODES CATALOG BUDGETS DEFAULT_ACTION NEW_ROUGHNESS DEM FLOW_UNITS "
    "HEADLOSS MIN_PRESSURE FIRE_PRESSURE MIN_DIAMETER EFFORT",
    "simulate": "PIPES USE_DESIGN NODES CATALOG DEM FLOW_UNITS HEADLOSS MIN_PRESSURE MAX_PRESSURE "
    "MAX_VELOCITY FIRE_PRESSURE",
    "sizeseries": _SIZING,
    "comparemethods": "PIPES NODES CATALOG FLOW_UNITS HEADLOSS MIN_PRESSURE METHODS SWEEPS RUNS "
    "WITH_DEFAULT TARGET_COST EFFORT",
    "checknetwork": "PIPES NODES PUMPS VALVES CATALOG DEM FLOW_UNITS HEADLOSS",
    "exportinp": "PIPES NODES PUMPS VALVES INP PATTERN DEM FLOW_UNITS HEADLOSS",
}
# In view too whenever the dialog has filled them in, so that nothing is used unseen.
_IN_VIEW_IF_OFFERED = ("PUMPS", "VALVES", "INP")


def groups() -> dict[str, str]:
    """The advanced parameters by heading, from the everyday to research. A * matches any text."""
    return {
        tr("Pumps, valves and the period"): "PUMPS VALVES INP PATTERN PERIOD_HOURS NO_WORSE "
        "ENERGY_PRICE LIFE_YEARS DISCOUNT_RATE",
        tr("What to buy"): "SELECTED_ONLY SIZE_WHERE MIN_DIAMETER NEW_ROUGHNESS TELESCOPIC "
        "CHANGE_COST MAX_SIZES BUDGET",
        tr("Further limits and loadings"): "MAX_PRESSURE MAX_VELOCITY MIN_VELOCITY MAX_GRADIENT "
        "FIRE_PRESSURE FIRE_MAX_VELOCITY LOADINGS BREAK_* AT_REST REFILL_FACTOR ALLOW_INFEASIBLE",
        tr("Report"): "REPORT_*",
        tr("Time and proof"): "TIME_LIMIT SEED PROVE",
        tr(
            "How the layers are read"
        ): "RESERVOIRS TANKS SNAP_TOLERANCE DEM ELEVATION_FROM DEM_UNITS LAYER_UNITS ENCODING",
        tr("How the catalog is read"): "CATALOG_SDR CATALOG_WALL CATALOG_PIECE_LENGTH "
        "CATALOG_ENCODING CATALOG_*_FIELD",
        tr("Fields that are not found by name"): "PIPE_*_FIELD STREET_FIELD NODE_*_FIELD "
        "PUMP_*_FIELD VALVE_*_FIELD",
        tr("Research: the published methods"): "METHOD GUIDANCE PARTITION NARROW POPULATION "
        "GENERATIONS MAX_EVALUATIONS DE_* GA_* PENALTY RELINKING",
    }


def places(algorithm: Any) -> dict[str, str]:
    """The heading of each input that has a place, in order. One in view has an empty heading."""
    if algorithm.name() not in IN_VIEW:
        return {}
    inputs = {d.name(): d for d in algorithm.parameterDefinitions() if not d.isDestination()}
    offered = (n for n in _IN_VIEW_IF_OFFERED if n in inputs and inputs[n].defaultValueForGui())
    found = {name: "" for name in (*IN_VIEW[algorithm.name()].split(), *offered) if name in inputs}
    for heading, patterns in groups().items():
        for pattern in patterns.split():
            found |= {n: heading for n in inputs if n not in found and fnmatchcase(n, pattern)}
    return found


def arrange(algorithm: Any) -> None:
    """QGIS shows parameters in the order of their adding, so each is added again."""
    if not (headings := places(algorithm)):
        return
    # Python is not told when a clone() is deleted, and mistakes the next at its address for it.
    copies = {d.name(): type(d)(d) for d in algorithm.parameterDefinitions()}
    for name, heading in headings.items():
        flags = copies[name].flags()
        copies[name].setFlags(flags | compat.ADVANCED if heading else flags & ~compat.ADVANCED)
    for name in dict.fromkeys([*headings, *copies]):
        algorithm.removeParameter(name)
        algorithm.addParameter(copies[name], algorithm.outputDefinition(name) is None)
