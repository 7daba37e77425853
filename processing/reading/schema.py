"""The names under which each value is looked for: ours, other tools', English and Spanish."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import Enum

from ...engine.model.design import Work
from ...engine.model.elements import Action, NodeKind, Status, ValveKind
from ...engine.units import CUBIC_FOOT, US_GALLON
from . import names
from .values import folded

Roles = dict[str, str]  # role -> names, most trusted first. The role is the native name.

_ID = "id name dc_id codigo code nombre index"
_LABEL = "label etiqueta"
_ENDS = {
    "from_node": "from_node start_node_name start_node node1 node_1 fromnode from from_id "
    "nodo_inicial nodo_inicio nudo_inicial nodo1 nodo_1 nudo1 desde from_node_id start_node_id",
    "to_node": "to_node end_node_name end_node node2 node_2 tonode to to_id "
    "nodo_final nodo_fin nudo_final nodo2 nodo_2 nudo2 hasta to_node_id end_node_id",
}
_ELEVATION = (
    "elevation top_elev elev cota elevacion cota_terreno altitud altitude ground_level "
    "ground_elevation ground_elev z"
)
_DIAMETER = (
    "diameter custom_dint cat_dint inner_diameter diametro_interior diametro diam dint dia "
    "internal_diameter inside_diameter pipe_diameter"
)
_MINOR_LOSS = (
    "minor_loss losscoeff perdida_menor perdidas_menores loss_coefficient minor_loss_coefficient "
    "minor_loss_coeff"
)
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
    "opt_assume": int,
    "opt_phase": int,
}
FORMULA_CODES = ("H-W", "D-W", "C-M")

PIPES: Roles = {
    "id": f"arc_id pipeid {_ID} pipe_id id_tuberia {_LABEL}",
    **_ENDS,
    "length": "length custom_length longitud largo len pipe_length",
    "diameter": _DIAMETER,
    "roughness": "roughness custom_roughness cat_roughness roughcoeff "
    "rugosidad roughness_coefficient "
    "roughness_coeff c_factor hazen_williams_c",
    "minor_loss": _MINOR_LOSS,
    "status": _STATUS,
    "action": "action accion",
    "series": "series serie",
    "group": "group grupo",
    "cost_factor": "cost_factor factor_costo factor_coste",
    "min_diam": "min_diam min_diameter diametro_minimo minimum_diameter",
    "check_valve": "check_valve cv has_check_valve is_check_valve non_return_valve nrv "
    "valvula_retencion",
    "viscosity": "viscosity",
    **{name: name for name in DESIGN_FIELDS},
}
NODES: Roles = {
    "id": f"junctionid reservoirid tankid {_ID} node_id id_nodo {_LABEL}",
    "type": "type epa_type node_type tipo",
    "elevation": _ELEVATION,
    "demand": "demand base_demand basedem demanda demanda_base consumo",
    "head": "head base_head totalhead total_head carga altura_total cota_piezometrica",
    "min_pressure": "min_pressure presion_minima presion_min pmin minimum_pressure pressure_min "
    "min_press min_pres",
    "max_pressure": "max_pressure presion_maxima presion_max pmax maximum_pressure pressure_max "
    "max_press max_pres",
    "fire_flow": "fire_flow caudal_incendio incendio fire_demand caudal_de_incendio",
    "pattern": "demand_pattern pattern_id pattern id_pattern id_dem_pat patron",
    "level": "level init_level inilevel initiallev initlevel nivel nivel_inicial initial_level",
    "emitter": "emitter emitter_coefficient emittcoef emisor emitter_coeff",
    "emit_exp": "emit_exp emitter_exponent",
    "tank_state": "tank_state",
    "min_level": "min_level minimum_level nivel_minimo",
    "overflow": "overflow can_overflow",
    "max_level": "max_level maximum_level nivel_maximo",
    "refill": "refill rellenado",
    "depth": "depth",
    "low_level": "low_level nivel_reserva",
    "end_level": "end_level nivel_final",
    "tank_diam": "tank_diam tank_diameter diameter diametro",
    "volume": "volume tank_volume volumen",
}
# The layers that a network is built from.
BOTTOM_LEVEL = "bwl bottom_water_level low_water_level lwl"
TOP_LEVEL = "twl top_water_level high_water_level hwl"
SOURCE_HEAD = f"{BOTTOM_LEVEL} {NODES['head']} water_level hgl"
PERSONS = (
    "persons population pop people inhabitants residents occupants personas habitantes poblacion"
)
STREET = "street street_name road_name calle"

_DEVICE: Roles = {
    "id": f"pumpid valveid {_ID} node_id arc_id {_LABEL}",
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
    "tank": "tank control_tank deposito tanque",
    "on_level": "on_level start_level nivel_arranque",
    "off_level": "off_level stop_level nivel_parada",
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
LAYERS = {
    "PIPES": PIPES,
    **dict.fromkeys(("NODES", "RESERVOIRS", "TANKS"), NODES),
    "PUMPS": PUMPS,
    "VALVES": VALVES,
}
# The units that a field's name may state, by role.
UNITS: dict[str, names.Scales] = {
    **dict.fromkeys(("length", "diameter", "min_diam", "elevation", "depth"), names.LENGTH),
    **dict.fromkeys(("head", "level", "min_level", "max_level"), names.LENGTH),
    **dict.fromkeys(("low_level", "end_level", "on_level", "off_level", "tank_diam"), names.LENGTH),
    "volume": {"m3": 1.0, "l": 0.001, "ml": 1000.0, "ft3": CUBIC_FOOT, "gal": US_GALLON},
    **dict.fromkeys(("demand", "fire_flow", "flow_setting"), names.FLOW),
    **dict.fromkeys(("min_pressure", "max_pressure", "pressure_setting"), names.PRESSURE),
    "setting": {**names.PRESSURE, **names.FLOW},
    "roughness": names.ROUGHNESS,
    "power": names.POWER,
}
# Giswater leaves its custom value empty where the catalog's applies.
_FALLBACKS = {"custom_dint": "cat_dint", "custom_roughness": "cat_roughness"}


class Tool(Enum):
    """Told apart by fields of the pipe layer, spelled just as the tool writes them."""

    WNTR = "end_node_name diameter"
    GUSNET = "initial_status"
    QGISRED = "roughcoeff inistatus"
    QWATER = "dc_id node1"
    GISWATER = "arc_id node_1"
    NONE = ""

    @property
    def label(self) -> str:
        labels = {"WNTR": "WNTR", "QGISRED": "QGISRed", "QWATER": "QWater"}
        return labels.get(self.name, self.name.title())


def key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", folded(name))


def find(known: str, fields: Iterable[str]) -> str | None:
    """The field with the first of the `known` names."""
    return next((match.field for match in names.matches(known, fields, names.ANY_UNIT)), None)


def fallback(field: str, fields: list[str]) -> str | None:
    return next(
        (find(spare, fields) for own, spare in _FALLBACKS.items() if find(own, [field])), None
    )


def tool_of(pipe_fields: list[str]) -> Tool:
    tool = next(t for t in Tool if all(names.has_exactly(n, pipe_fields) for n in t.value.split()))
    if tool is Tool.GUSNET:
        # Gusnet joins pipes by the drawing alone, and has no id but the name.
        is_named = names.has_exactly("name", pipe_fields) or not find(PIPES["id"], pipe_fields)
        if find(PIPES["from_node"], pipe_fields) or not is_named:
            return Tool.NONE
    return tool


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
        Status.OPEN: "open opened abierto abierta in_service en_servicio on",
        Status.CLOSED: "closed cerrado cerrada off",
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
TRUTHS: dict[str, bool] = _words(
    {True: "true t 1 yes y si verdadero", False: "false f 0 no n falso"}
)
TANK_STATES: dict[str, str] = _words({"full": "full lleno", "empty": "empty vacio"})
