"""A program that unloads the plugin as QGIS does, under a background run, and loads it again.

Its arguments are the folder that holds the plugin, a folder for outputs, and when to unload.
"""

import gc
import sys
import time
from pathlib import Path

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from standalone import algorithm, load, start_qgis


def wait_for(condition):
    while not condition():
        QgsApplication.processEvents()
        time.sleep(0.01)


def example(folder):
    files = {name: str(folder / f"{name}.gpkg") for name in ("PIPES", "NODES", "CATALOG")}
    wanted = {f"OUTPUT_{name}": file for name, file in files.items()}
    assert algorithm("examplenetwork").run(wanted, QgsProcessingContext(), QgsProcessingFeedback())[
        1
    ]
    return files


def unload_during_run(folder, moment):
    parameters = example(folder) | {
        "EFFORT": 2 if moment == "running" else 0,
        "OUTPUT_PIPES": str(folder / "sized.gpkg"),
        "OUTPUT_NODES": "TEMPORARY_OUTPUT",
    }
    context, feedback, outcome = QgsProcessingContext(), QgsProcessingFeedback(), []
    in_a_dialog = algorithm("optimize").create()
    task = QgsProcessingAlgRunnerTask(algorithm("optimize"), parameters, context, feedback)
    task.executed.connect(lambda succeeded, _: outcome.append(succeeded))
    if moment == "running":
        QgsApplication.taskManager().addTask(task)
        wait_for(lambda: feedback.progress() > 2)
    assert utils.unloadPlugin("mainsizer")
    gc.collect()
    if moment == "queued":
        QgsApplication.taskManager().addTask(task)
    wait_for(lambda: outcome)
    print(in_a_dialog.id(), "succeeded:", outcome[0], "written:", (folder / "sized.gpkg").exists())
    load()
    example(folder / "again")
    print("loaded again", flush=True)


if __name__ == "__main__":
    application = start_qgis(sys.argv[1])
    unload_during_run(Path(sys.argv[2]), sys.argv[3])
    application.exitQgis()
