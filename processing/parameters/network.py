"""The layers of a network, their units and their fields."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsExpression,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterExpression,
    QgsProcessingParameterRasterLayer,
)

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.model.capacity import require_size_within_limit
from ...engine.model.elements import HeadLoss
from ...engine.model.validation import Purpose
from ...engine.units import UNIT_SYSTEMS, Units
from .. import compat
from ..call import Call
from ..reading import schema
from ..reading.conventions import LayerUnits, formula_names
from ..reading.heights import DEM_UNITS, Dem
from ..reading.nodes import ElevationFrom
from ..reading.survey import DEFAULT_TOLERANCE, Inputs, Survey
from ..reading.table import require_layer_within_limit
from .default_action import default_action, warn_if_unused
from .form import Form

_FIELDS = {
    "PIPES": "id from_node to_node length diameter roughness minor_loss status action series "
    "group cost_factor min_diam",
    "NODES": "id type elevation demand head min_pressure max_pressure fire_flow emitter level "
    "min_level max_level",
    "PUMPS": "id from_node to_node status curve power speed",
    "VALVES": "id from_node to_node status type diameter setting minor_loss curve",
}


def _field_parameter(layer: str, role: str) -> str:
    return f"{layer[:-1]}_{role.upper()}_FIELD"


def _define_fields(form: Form, layer: str, label: str) -> None:
    for role in _FIELDS[layer].split():
        form.advanced.field(_field_parameter(layer, role), label.format(role=role), layer)


def define_layers(form: Form, nodes_optional: bool = False) -> None:
    form.layer("PIPES", tr("Pipes"), [compat.LINES])
    form.layer("NODES", tr("Nodes"), [compat.POINTS], nodes_optional)


def define_flow_units(form: Form) -> None:
    labels = [
        f"{units.flow_label} ({units.length_label}, {units.diameter_label})"
        for units in UNIT_SYSTEMS
    ]
    tip = tr("As in EPANET, US flow units bring ft, in and psi. The others bring m and mm.")
    form.choice("FLOW_UNITS", tr("Flow units"), labels, tip=tip)


def define_conventions(form: Form) -> None:
    form.choice("HEADLOSS", tr("Head-loss formula"), formula_names())
    define_flow_units(form)


def define_devices(form: Form) -> None:
    form.layer("PUMPS", tr("Pumps"), [compat.LINES, compat.POINTS], optional=True)
    form.layer("VALVES", tr("Valves"), [compat.LINES, compat.POINTS], optional=True)
    _define_fields(form, "PUMPS", tr("Pump field: {role}"))
    _define_fields(form, "VALVES", tr("Valve field: {role}"))


def define_layer_units(form: Form) -> None:
    options = [
        tr("Automatic"),
        tr("As the flow units say"),
        tr("Metres and m³/s throughout, as in WNTR"),
    ]
    form.choice("LAYER_UNITS", tr("Units of the input layers"), options)


def define_reading(form: Form) -> None:
    """All advanced."""
    form = form.advanced
    form.layer("RESERVOIRS", tr("Reservoirs, if in a layer of their own"), [compat.POINTS], True)
    form.layer("TANKS", tr("Tanks, if in a layer of their own"), [compat.POINTS], True)
    form.number("SNAP_TOLERANCE", tr("Snapping tolerance (m)"), DEFAULT_TOLERANCE)
    form.add(QgsProcessingParameterRasterLayer("DEM", tr("Elevation model (DEM)"), optional=True))
    sources = [tr("The field, or else the DEM, or else Z"), tr("The DEM"), tr("The points' Z")]
    form.choice("ELEVATION_FROM", tr("Take elevations from"), sources)
    tip = tr("Automatic takes the unit that the DEM states, or else that of the layers.")
    options = [tr("Automatic"), *DEM_UNITS[1:]]
    form.choice("DEM_UNITS", tr("Unit of the DEM's heights"), options, tip=tip)
    define_layer_units(form)
    _define_fields(form, "PIPES", tr("Pipe field: {role}"))
    _define_fields(form, "NODES", tr("Node field: {role}"))


def define_selection(form: Form) -> None:
    tip = tr("The whole network is still solved. The other pipes are kept as they are.")
    form.flag("SELECTED_ONLY", tr("Size only the selected pipes"), tip=tip)
    label = tr("Size only the pipes that match")
    form.add(QgsProcessingParameterExpression("SIZE_WHERE", label, None, "PIPES", True), tip)


def _whole_layer(call: Call) -> Any:
    """The pipe layer behind a ticked "Selected features only", or None."""
    value: Any = call.parameters.get("PIPES")
    ticked = isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly
    return value.source if ticked and call.defines("SELECTED_ONLY") else None


def selection_of(call: Call) -> set[int] | None:
    """The ids of the selected pipes, if only they are to be sized. PIPES becomes the whole."""
    whole = _whole_layer(call)
    if whole is None and not call.flag("SELECTED_ONLY"):
        return None
    if whole is not None:
        call.parameters["PIPES"] = whole
    layer = call.get("VectorLayer", "PIPES")
    return set(layer.selectedFeatureIds()) if layer else set()


def _sized_features(call: Call, pipes: Any) -> set[int] | None:
    sized = call.selection
    if call.is_set("SIZE_WHERE"):
        expression = QgsExpression(call.get("Expression", "SIZE_WHERE"))
        context = call.expression_context(pipes)
        matching = set()
        for feature in compat.all_features(pipes):
            context.setFeature(feature)
            if compat.plain(expression.evaluate(context)):
                matching.add(feature.id())
            if error := expression.parserErrorString() or expression.evalErrorString():
                raise InputError(
                    tr("The expression for the pipes to size fails: {error}").format(error=error)
                )
        sized = matching if sized is None else sized & matching
    if sized is not None and not sized:
        text = tr('Layer "{name}": no pipe is selected or matches. Select the pipes to size.')
        raise InputError(text.format(name=pipes.sourceName()))
    return sized


def flow_units(call: Call) -> Units:
    return UNIT_SYSTEMS[call.choice("FLOW_UNITS")]


def chosen_fields(call: Call, layer: str) -> dict[str, str]:
    names = {role: call.text(_field_parameter(layer, role)) for role in _FIELDS[layer].split()}
    return {role: name for role, name in names.items() if name}


def read_survey(call: Call, purpose: Purpose) -> Survey:
    sources = {name: source for name in schema.LAYERS if (source := call.source(name)) is not None}
    require_size_within_limit(sources["PIPES"].featureCount())
    for source in sources.values():
        require_layer_within_limit(source.sourceName(), source.featureCount())
    dem = call.get("RasterLayer", "DEM") if call.is_set("DEM") else None
    elevation_from = ElevationFrom(call.choice("ELEVATION_FROM"))
    if elevation_from is ElevationFrom.DEM and dem is None:
        raise InputError(tr("Elevations are to come from a DEM, but none is given. Choose one."))
    inputs = Inputs(
        sources=sources,
        transform_context=call.context.transformContext(),
        chosen_fields={layer: chosen_fields(call, layer) for layer in _FIELDS},
        units=flow_units(call),
        headloss=HeadLoss(call.choice("HEADLOSS")),
        layer_units=LayerUnits(call.choice("LAYER_UNITS")),
        project=call.project,
        tolerance=call.get("Double", "SNAP_TOLERANCE"),
        dem=None if dem is None else Dem.of_layer(dem, DEM_UNITS[call.choice("DEM_UNITS")]),
        elevation_from=elevation_from,
        sized=_sized_features(call, sources["PIPES"]),
        default_action=default_action(call),
        instead_of_sizing=call.algorithm.instead_of_sizing,
    )
    call.feedback.setProgressText(tr("Reading the layers"))
    survey = Survey(inputs, purpose, call.checkpoint)
    warn_if_unused(call, survey)
    return survey
