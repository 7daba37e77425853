"""A ready example with its catalog."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputLayerDefinition

from ...engine import examples
from ...engine.inp.layout import Drawing
from ...engine.messages import tr
from ...engine.pumped_example import PumpedExample, pumped_town
from ...engine.units import METRIC
from .. import compat
from ..base import Algorithm
from ..building.example import VILLAGE_OUTPUTS, define_village_outputs, write_village
from ..call import Call
from ..crs import EXAMPLES, defined, lasting_crs
from ..parameters.form import Form
from ..writing.network_layers import (
    NetworkLayers,
    catalog_layer,
    define_network_layers,
    pattern_layer,
)
from ..writing.outputs import write_outputs

_OLD_TOWN = 5  # its pipes have no action, which leaves the choice to the dialog
_EXAMPLES: dict[int, Callable[[int], examples.Example]] = {
    0: lambda _: examples.two_loop(),
    1: lambda seed: examples.town(seed=seed),
    2: examples.hillside,
    3: pumped_town,
    _OLD_TOWN: examples.old_town,
}
_VILLAGE = 4  # the choice that has no network yet
# Open country in UTM zone 30N, where the grid is true to scale.
_ORIGIN = (318_000.0, 4_585_000.0)


class ExampleNetwork(Algorithm):
    def displayName(self) -> str:
        return tr("Create example network")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Creates pipes, nodes and a catalog that are ready for Optimize pipe sizes."),
            tr(
                "The <b>two-loop</b> network of Alperovits and Shamir has 8 pipes, and its optimum "
                "costs 419 000. The <b>town</b> is made up, with 300 pipes, two reservoirs and "
                "hills. "
                "The <b>hillside</b> is made up too, and comes with a valve layer."
            ),
            tr(
                "The <b>pumped town</b> is designed over a day. Give Optimize pipe sizes its pumps "
                "and its demand pattern too."
            ),
            tr(
                "The <b>village</b> has no pipes yet. Give its streets, source, DEM and buildings "
                "to Build network from streets."
            ),
            tr(
                "The <b>old town</b> has rough, narrow pipes. Give it to Plan upgrades on a budget."
            ),
        ]

    def define(self, form: Form) -> None:
        form.choice(
            "EXAMPLE",
            tr("Example"),
            [
                tr("Two loops"),
                tr("Town"),
                tr("Hillside with valves"),
                tr("Pumped town over a day"),
                tr("Village to build from streets"),
                tr("Old town to upgrade"),
            ],
        )
        form.advanced.count("SEED", tr("Random seed"), 1)
        define_network_layers(form, devices_by_default=False)
        form.sink("OUTPUT_CATALOG", tr("Catalog"), compat.TABLE)
        form.sink("OUTPUT_PATTERN", tr("Demand pattern of a day"), compat.TABLE, False)
        define_village_outputs(form)

    def execute(self, call: Call) -> dict[str, Any]:
        crs = defined(lasting_crs(EXAMPLES))
        if call.choice("EXAMPLE") == _VILLAGE:
            _ask_for(call, *VILLAGE_OUTPUTS)
            return write_village(call, crs, _ORIGIN)
        example = _EXAMPLES[call.choice("EXAMPLE")](call.get("Int", "SEED"))
        task = example.problem
        network, low, high = task.network, task.limits.min_pressure, task.limits.max_pressure
        if high is not None:
            nodes = (
                replace(n, min_pressure=low, max_pressure=high) if n.demand else n
                for n in network.nodes
            )
            network = replace(network, nodes=tuple(nodes))
        if network.valves:
            _ask_for(call, "OUTPUT_VALVES")
        drawing = Drawing(example.drawing.points + np.array(_ORIGIN))
        tables, operation = {"OUTPUT_CATALOG": catalog_layer(task.catalog, METRIC)}, None
        if isinstance(example, PumpedExample):
            tables["OUTPUT_PATTERN"], operation = pattern_layer(example.pattern), example.operation
            _ask_for(call, "OUTPUT_PUMPS", "OUTPUT_PATTERN")
        layers = NetworkLayers(network, drawing, METRIC, crs, operation).all()
        if call.choice("EXAMPLE") == _OLD_TOWN:
            pipes = layers["OUTPUT_PIPES"]
            pipes.columns = [
                replace(c, values=[None] * len(c.values)) if c.name == "action" else c
                for c in pipes.columns
            ]
        return write_outputs(call, layers | tables)


def _ask_for(call: Call, *outputs: str) -> None:
    """Where the pipes are opened or temporary, so are the layers that they cannot do without."""
    pipes = call.parameters.get("OUTPUT_PIPES")
    project = getattr(pipes, "destinationProject", None)
    for name in outputs:
        if call.is_set(name):
            continue
        if project:
            call.parameters[name] = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
        elif isinstance(pipes, str) and pipes.startswith(("TEMPORARY_OUTPUT", "memory:")):
            call.parameters[name] = "TEMPORARY_OUTPUT"
        else:
            call.warn(tr("This example needs the output {name} too.").format(name=name))
