"""The names under which each value is looked for: ours, other tools', English and Spanish."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import Enum

from ...engine.model.design import Work
from ...engine.model.elements import Action, NodeKind, Status, ValveKind
from .values import folded

Roles = dict[str, str]  # role -> names, most trusted first. The role is the native name.

_SHAPEFILE_NAME = 10
_ID = "id name dc_id codigo code nombre index"
_ENDS = {
    "from_node": "from_node start_node_name start_node node1 node_1 fromnode from from_id "
    "nodo_inicial nodo_inicio nudo_inicial nodo1 nodo_1 nudo1 desde",
    "to_node": "to_node end_node_name end_node node2 node_2 tonode to to_id "
    "nodo_final nodo_fin nudo_final nodo2 nodo_2 nudo2 hasta",
}
_ELEVATION = "elevation top_elev elev cota elevacion cota_terreno altitud altitude ground_level z"
_DIAMETER = "diameter custom_dint cat_dint inner_diameter diametro_interior diametro diam dint dia"
_MINOR_LOSS = "minor_loss minorloss losscoeff perdida_menor perdidas_menores"
_STATUS = "status initial_status inistatus valve_status estado"

# The fields of a stored design, and their types.
DESIGN_FIELDS: dict[str, type] = {
    "opt_diam": float,
    "par_diam": float,
    "opt_label": str,
    "opt_rough": float,
    "opt_cost": float,
    "opt_work": str,
    "opt_series": str,
    "opt_bore": float,
    "opt_class": float,
    "opt_price": float,
    "opt_units": str,
}
FORMULA_CODES = ("H-W", "D-W", "C-M")

PIPES: Roles = {
    "id": f"arc_id pipeid {_ID} pipe_id id_tuberia",
    **_ENDS,
    "length": "length custom_length longitud largo len",
    "diameter": _DIAMETER,
    "roughness": "roughness custom_roughness cat_roughness roughcoeff rugosidad",
    "minor_loss": _MINOR_LOSS,
    "status": _STATUS,
    "action": "action accion",
    "series": "series serie",
    "group": "group grupo",
    "cost_factor": "cost_factor factor_costo factor_coste",
    "min_diam": "min_diam min_diameter diametro_minimo",
    "check_valve": "check_valve",
    "viscosity": "viscosity",
    **{name: name for name in DESIGN_FIELDS},
}
NODES: Roles = {
    "id": f"junctionid reservoirid tankid {_ID} node_id id_nodo",
    "type": "type epa_type node_type tipo",
    "elevation": _ELEVATION,
    "demand": "demand base_demand basedem demanda demanda_base consumo",
    "head": "head base_head totalhead total_head carga altura_total cota_piezometrica",
    "min_pressure": "min_pressure presion_minima presion_min pmin",
    "max_pressure": "max_pressure presion_maxima presion_max pmax",
    "fire_flow": "fire_flow caudal_incendio incendio",
    "level": "level init_level inilevel initiallev initlevel nivel nivel_inicial",
    "emitter": "emitter emitter_coefficient emittcoef emisor",
    "emit_exp": "emit_exp",
    "tank_state": "tank_state",
    "max_level": "max_level maxlevel maximum_level nivel_maximo",
    "refill": "refill rellenado",
    "depth": "depth",
}
_DEVICE: Roles = {
    "id": f"pumpid valveid {_ID} node_id arc_id",
    **_ENDS,
    "status": _STATUS,
    "elevation": _ELEVATION,
    "to_pipe": "to_pipe to_arc",
}
PUMPS: Roles = {
    **_DEVICE,
    "curve": "curve pump_curve curva",
    "power": "power potencia",
    "speed": "speed base_speed velocidad",
    "pump_type": "pump_type",
    "properties": "properties",
}
VALVES: Roles = {
    **_DEVICE,
    "type": "valve_type valv_type type tipo",
    "diameter": _DIAMETER,
    "setting": "setting initial_setting consigna",
    "pressure_setting": "pressure_setting pressure",
    "flow_setting": "flow_setting flow",
    "throttle_setting": "throttle_setting coef_loss",
    "minor_loss": _MINOR_LOSS,
    "curve": "curve headloss_curve curva",
}
# Giswater leaves its custom value empty where the catalog's applies.
_FALLBACKS = {"custom_dint": "cat_dint", "custom_roughness": "cat_roughness"}


class Tool(Enum):
    """Told apart by a field of the pipe layer."""

    WNTR = "end_node_name"
    GUSNET = "initial_status"
    QGISRED = "roughcoeff"
    QWATER = "dc_id"
    GISWATER = "arc_id node_1"
    NONE = ""

    @property
    def label(self) -> str:
        names = {"WNTR": "WNTR", "QGISRED": "QGISRed", "QWATER": "QWater"}
        return names.get(self.name, self.name.title())


def key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", folded(name))


def find(names: str, fields: Iterable[str]) -> str | None:
    """The field with the first of `names`, whole or as a shapefile cuts it."""
    by_key = {key(field): field for field in reversed(list(fields))}
    # The cut counts bytes, so a name with an accent loses one more letter.
    cut = {k: field for k, field in by_key.items() if len(field.encode()) >= _SHAPEFILE_NAME}
    for name in names.split():
        found = by_key.get(name) or next((cut[k] for k in cut if _is_cut(k, name)), None)
        if found:
            return found
    return None


def fallback(field: str, fields: list[str]) -> str | None:
    return next(
        (find(spare, fields) for own, spare in _FALLBACKS.items() if find(own, [field])), None
    )


def _is_cut(field_key: str, name: str) -> bool:
    return len(field_key) <= _SHAPEFILE_NAME and name.startswith(field_key)


def tool_of(pipe_fields: list[str]) -> Tool:
    return next(t for t in Tool if all(find(name, pipe_fields) for name in t.value.split()))


def _words(meanings: dict) -> dict:
    return {word: meaning for meaning, words in meanings.items() for word in words.split()}


NODE_KINDS: dict[str, NodeKind] = _words(
    {
        NodeKind.JUNCTION: "junction junctions node nodo nudo union conexion hydrant hidrante",
        NodeKind.RESERVOIR: "reservoir reservoirs source embalse fuente reservorio",
        NodeKind.TANK: "tank tanks tanque deposito estanque",
    }
)
STATUSES: dict[str, Status] = _words(
    {
        Status.OPEN: "open opened abierto abierta in_service en_servicio",
        Status.CLOSED: "closed cerrado cerrada",
        Status.CHECK_VALVE: "cv check_valve retencion",
        Status.ACTIVE: "active activo activa",
    }
)
ACTIONS: dict[str, Action] = _words(
    {
        Action.SIZE: "size dimensionar",
        Action.KEEP: "keep mantener conservar",
        Action.REPLACE: "replace reemplazar sustituir",
        Action.PARALLEL: "parallel paralelo paralela duplicar",
    }
)
WORKS: dict[str, Work] = {work.value: work for work in Work}
VALVE_KINDS: dict[str, ValveKind] = {kind.value.lower(): kind for kind in ValveKind} | _words(
    {ValveKind.PRV: "vrp reductora", ValveKind.PSV: "vsp sostenedora"}
)
TRUTHS: dict[str, bool] = _words({True: "true t 1 yes si", False: "false f 0 no"})
TANK_STATES: dict[str, str] = _words({"full": "full lleno", "empty": "empty vacio"})
