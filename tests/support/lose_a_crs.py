"""A program in which another tool's thread makes a CRS and ends, before a run in that CRS.

The loss lasts as long as the process. Its argument is the folder that holds the plugin.
"""

import sys
import time

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt.QtCore import QThread
from standalone import algorithm, start_qgis


class OtherTool(QThread):
    def run(self):
        self.crs = QgsCoordinateReferenceSystem("EPSG:25829")


class Errors(QgsProcessingFeedback):
    def reportError(self, text, fatalError=False):
        print(text)


def run(name, parameters, context):
    return algorithm(name).run(parameters, context, Errors())


def simulate_in_a_lost_crs():
    context, names = QgsProcessingContext(), ("PIPES", "NODES")
    made, _ = run("examplenetwork", {f"OUTPUT_{n}": "TEMPORARY_OUTPUT" for n in names}, context)
    layers = {name: context.getMapLayer(made[f"OUTPUT_{name}"]) for name in names}
    tool = OtherTool()
    tool.start()
    tool.wait()
    time.sleep(0.2)  # a thread cleans up after it has reported its end
    degrees, place = QgsCoordinateReferenceSystem("EPSG:4326"), QgsPointXY(5e5, 45e5)
    moved = QgsCoordinateTransform(tool.crs, degrees, QgsProject.instance()).transform(place)
    print("lost:", moved == place)
    for layer in layers.values():
        layer.setCrs(tool.crs)
    print("succeeded:", run("simulate", layers, context)[1], flush=True)


if __name__ == "__main__":
    application = start_qgis(sys.argv[1])
    simulate_in_a_lost_crs()
    application.exitQgis()
