"""The layers that a freshly opened dialog offers."""

from qgis.core import QgsApplication, QgsProject

from support.building import inputs
from support.layers import TEMPORARY, layer, point, run


def test_build_network_offers_its_sources_and_consumers_and_not_its_own_outputs(tmp_path):
    given = inputs(tmp_path)
    built = run("buildnetwork", OUTPUT_CONSUMERS=TEMPORARY, **given)
    given["SOURCES"] = layer("tank", "Point", [{"BWL": 90.0, "wkt": point(0, 0)}])
    outputs = [built[f"OUTPUT_{name}"].clone() for name in ("NODES", "PIPES", "CONSUMERS")]
    project = QgsProject.instance()
    project.clear()
    project.addMapLayers([given["LINES"], given["SOURCES"], given["CONSUMERS"], *outputs])
    try:
        dialog = QgsApplication.processingRegistry().createAlgorithmById("mainsizer:buildnetwork")
        for name in ("SOURCES", "CONSUMERS"):
            assert dialog.parameterDefinition(name).guiDefaultValueOverride() == given[name].id()
    finally:
        project.clear()
