"""A ready example with its catalog."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine import examples
from ...engine.inp.layout import Drawing
from ...engine.messages import tr
from ...engine.units import METRIC
from .. import compat
from ..base import Algorithm
from ..call import Call
from ..parameters.form import Form
from ..writing.network_layers import NetworkLayers, catalog_layer, define_network_layers
from ..writing.outputs import write_outputs

_EXAMPLES: tuple[Callable[[int], examples.Example], ...] = (
    lambda _: examples.two_loop(),
    lambda seed: examples.town(seed=seed),
    examples.hillside,
)
# Open country in UTM zone 30N, where the grid is true to scale.
_CRS, _ORIGIN = "EPSG:25830", (318_000.0, 4_585_000.0)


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
                "The <b>hillside</b> is made up too, and needs its valve layer: also ask for that "
                "output."
            ),
        ]

    def define(self, form: Form) -> None:
        form.choice(
            "EXAMPLE", tr("Example"), [tr("Two loops"), tr("Town"), tr("Hillside with valves")]
        )
        form.advanced.count("SEED", tr("Random seed"), 1)
        define_network_layers(form, devices_by_default=False)
        form.sink("OUTPUT_CATALOG", tr("Catalog"), compat.TABLE)

    def execute(self, call: Call) -> dict[str, Any]:
        example = _EXAMPLES[call.choice("EXAMPLE")](call.get("Int", "SEED"))
        task = example.problem
        network, low, high = task.network, task.limits.min_pressure, task.limits.max_pressure
        if high is not None:
            nodes = (
                replace(n, min_pressure=low, max_pressure=high) if n.demand else n
                for n in network.nodes
            )
            network = replace(network, nodes=tuple(nodes))
        if network.valves and not call.is_set("OUTPUT_VALVES"):
            call.warn(tr("This example needs its valves. Run it again with the Valves output."))
        drawing = Drawing(example.drawing.points + np.array(_ORIGIN))
        layers = NetworkLayers(network, drawing, METRIC, QgsCoordinateReferenceSystem(_CRS)).all()
        return write_outputs(call, layers | {"OUTPUT_CATALOG": catalog_layer(task.catalog, METRIC)})
