"""What scripts and models rely on, as plain data. tests/released holds the release's own."""

import dataclasses
import enum
import importlib
import inspect

from qgis import processing
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsVectorLayer,
)

_SETTINGS = (
    "default",
    "defaultGui",
    "data_type",
    "data_types",
    "min",
    "max",
    "options",
    "allow_multiple",
    "parent_layer",
    "create_by_default",
    "headers",
)


def parameter(definition):
    stored, flags = definition.toVariantMap(), definition.flags()
    return {
        "type": definition.type(),
        "optional": bool(flags & QgsProcessingParameterDefinition.Flag.FlagOptional),
        "hidden": bool(flags & QgsProcessingParameterDefinition.Flag.FlagHidden),
        **{
            key: stored[key]
            for key in _SETTINGS
            if isinstance(stored.get(key), (int, float, str, list))
        },
    }


def algorithms():
    provider = QgsApplication.processingRegistry().providerById("mainsizer")
    return {
        algorithm.name(): {
            "parameters": {d.name(): parameter(d) for d in algorithm.parameterDefinitions()},
            "outputs": {d.name(): d.type() for d in algorithm.outputDefinitions()},
        }
        for algorithm in provider.algorithms()
    }


def result_fields(sinks):
    """The fields and their types in each of `sinks`, which are named by algorithm."""
    context, found = QgsProcessingContext(), {}

    def layers(name, **given):
        wanted = dict.fromkeys(sinks[name], "TEMPORARY_OUTPUT")
        made = processing.run(f"mainsizer:{name}", given | wanted, context=context)
        made = {key: made[key] for key in wanted if isinstance(made.get(key), QgsVectorLayer)}
        found[name] = {
            key: {field.name(): field.typeName() for field in layer.fields()}
            for key, layer in made.items()
        }
        return {key.removeprefix("OUTPUT_"): layer for key, layer in made.items()}

    hillside = layers("examplenetwork", EXAMPLE=2)
    for name in ("checknetwork", "simulate", "partition"):
        layers(name, **hillside)
    small = processing.run(
        "mainsizer:examplenetwork",
        {"EXAMPLE": 0} | dict.fromkeys(sinks["examplenetwork"], "TEMPORARY_OUTPUT"),
    )
    two_loop = {key: small[f"OUTPUT_{key}"] for key in ("PIPES", "NODES", "CATALOG")}
    layers("optimize", **two_loop, EFFORT=0)
    return found


def _arguments(function):
    """Each as `name`, or as `name=default` where the default is plain."""

    def written(argument):
        default = argument.default
        if default is argument.empty:
            return argument.name
        is_plain = isinstance(default, (int, float, str, enum.Enum, type(None)))
        return f"{argument.name}={default!r}" if is_plain else f"{argument.name}=..."

    return [written(argument) for argument in inspect.signature(function).parameters.values()]


def engine_name(name):
    """What a caller can pass to, and read from, a function or class under `mainsizer.engine`."""
    module, _, own = name.rpartition(".")
    thing = getattr(importlib.import_module(f"mainsizer.engine.{module}"), own)
    if not inspect.isclass(thing):
        return {"arguments": _arguments(thing)}
    if issubclass(thing, enum.Enum):
        return {"members": [f"{member.name}={member.value!r}" for member in thing]}
    if not dataclasses.is_dataclass(thing):
        return {"bases": [base.__name__ for base in thing.__mro__[1:]]}
    fields = {field.name for field in dataclasses.fields(thing)}
    others = [key for key in dir(thing) if not key.startswith("_") and key not in fields]
    return {"arguments": _arguments(thing), "attributes": others}
