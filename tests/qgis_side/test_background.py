"""Real background tasks, and what is left after them."""

import gc
import re
import threading
import time
import weakref
from pathlib import Path

import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThreadPool

from mainsizer.processing import compat
from mainsizer.processing.parameters.detaching import DETACHERS
from mainsizer.processing.writing import keeping
from support.layers import EAST, NORTH, TEMPORARY, Log, failure, rows_of, run, save
from support.village import catalog, village


@pytest.fixture
def project(qgis_new_project):
    return QgsProject.instance()


class Task:
    """It is prepared when it is made, as in the dialog."""

    def __init__(self, name, parameters):
        self.context, self.log, self.ended = QgsProcessingContext(), Log(), []
        self.context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById(f"mainsizer:{name}")
        self._task = QgsProcessingAlgRunnerTask(algorithm, parameters, self.context, self.log)
        self._task.executed.connect(lambda *outcome: self.ended.append(outcome))

    def results(self):
        QgsApplication.taskManager().addTask(self._task)
        deadline = time.monotonic() + 300
        while not self.ended and time.monotonic() < deadline:
            QgsApplication.processEvents()
            time.sleep(0.01)
        ((succeeded, results),) = self.ended
        assert succeeded, vars(self.log)
        return results

    def layer(self, name):
        return QgsProcessingUtils.mapLayerFromString(self.ended[0][1][name], self.context)


def level_ground(path, height):
    raster = gdal.GetDriverByName("GTiff").Create(str(path), 4, 4, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST - 10_000, 5000, 0, NORTH + 10_000, 0, -5000))
    raster.SetProjection(osr.GetUserInputAsWKT("EPSG:32630"))
    raster.GetRasterBand(1).Fill(height)
    del raster
    return QgsRasterLayer(str(path), "ground")


def in_project(project, layers):
    project.addMapLayers(list(layers.values()))
    return {name: layer.id() for name, layer in layers.items()}


@pytest.mark.parametrize("stored", ["memory", "gpkg"])
def test_a_task_needs_no_layer_of_the_project_once_it_is_prepared(project, tmp_path, stored):
    layers = village() | {"CATALOG": catalog()}
    if stored == "gpkg":
        layers = {
            name: QgsVectorLayer(save(one, tmp_path / f"{name}.gpkg"), name)
            for name, one in layers.items()
        }
    layers["DEM"] = level_ground(tmp_path / "dem.tif", 10)
    settings = {"EFFORT": 0, "SIZE_WHERE": "@layer_name is not null", "ELEVATION_FROM": 1}
    expected = run("optimize", **layers, **settings)
    outputs = {"OUTPUT_PIPES": TEMPORARY, "OUTPUT_REPORT": str(tmp_path / "report.html")}
    task, threads = Task("optimize", in_project(project, layers) | settings | outputs), set()
    task.log.pushInfo = lambda _: threads.add(threading.get_ident())
    project.removeAllMapLayers()
    assert task.results()["TOTAL_COST"] == expected["TOTAL_COST"] > 0
    assert threads - {threading.get_ident()}
    sized = {row["id"]: row["opt_diam"] for row in rows_of(task.layer("OUTPUT_PIPES"))}
    assert sized == expected.pipes("opt_diam")
    assert "ground" in (tmp_path / "report.html").read_text()


def test_a_task_sees_the_edits_and_the_selection_as_they_were_at_its_start(project):
    layers = village() | {"CATALOG": catalog()}
    parameters = in_project(project, layers) | {"EFFORT": 0, "OUTPUT_PIPES": TEMPORARY}
    prices = layers["CATALOG"]
    widest = max(prices.allFeatureIds())
    prices.selectByIds([widest])
    prices.startEditing()
    prices.changeAttributeValue(widest, prices.fields().indexOf("diameter"), 777)
    parameters["CATALOG"] = QgsProcessingFeatureSourceDefinition(prices.id(), True)
    task = Task("optimize", parameters)
    prices.rollBack()
    prices.removeSelection()
    task.results()
    assert {row["opt_diam"] for row in rows_of(task.layer("OUTPUT_PIPES"))} == {777}


def test_a_write_back_edits_on_the_main_thread_even_in_a_task(project):
    layers = village()
    sized = run("optimize", **layers, CATALOG=catalog())["OUTPUT_PIPES"]
    parameters = in_project(project, {"PIPES": layers["PIPES"], "RESULT_PIPES": sized})
    task = Task("writeback", parameters)
    assert all(row["opt_diam"] for row in rows_of(layers["PIPES"]))
    assert task.results()["UPDATED"] == sized.featureCount()
    layers["PIPES"].rollBack()


def test_every_kind_of_parameter_that_can_name_a_layer_is_detached():
    plain = {
        "number",
        "distance",
        "enum",
        "boolean",
        "string",
        "field",
        "expression",
        "matrix",
        "file",
    }
    for algorithm in QgsApplication.processingRegistry().providerById("mainsizer").algorithms():
        kinds = {p.type() for p in algorithm.parameterDefinitions() if not p.isDestination()}
        assert kinds <= plain | set(DETACHERS), algorithm.id()


def test_the_crs_of_an_example_outlives_the_thread_of_its_task(project):
    task = Task("examplenetwork", {"OUTPUT_PIPES": TEMPORARY})
    task.results()
    # QGIS ends a thread after 30 idle seconds, and this ends them now.
    getattr(QgsApplication.taskManager(), "threadPool", QThreadPool.globalInstance)().waitForDone()
    time.sleep(0.2)  # a thread cleans up after it has reported its end
    crs, next_zone = task.layer("OUTPUT_PIPES").crs(), QgsCoordinateReferenceSystem("EPSG:25829")
    moved = QgsCoordinateTransform(crs, next_zone, project).transform(QgsPointXY(318e3, 4585e3))
    assert "UTM zone 30N" in crs.toWkt()
    assert moved.x() == pytest.approx(819_600, abs=100)


def test_a_post_processor_lives_until_it_is_used(project):
    output = QgsProcessingOutputLayerDefinition(TEMPORARY, project)
    task = Task("examplenetwork", {"OUTPUT_PIPES": output})
    destination = task.results()["OUTPUT_PIPES"]
    gc.collect()
    dresser = task.context.layerToLoadOnCompletionDetails(destination).postProcessor()
    dresser.postProcessLayer(task.layer("OUTPUT_PIPES"), task.context, task.log)
    assert any(field.alias() for field in task.layer("OUTPUT_PIPES").fields())
    dresser = weakref.ref(dresser)
    gc.collect()
    assert dresser() is None


class Meanwhile(Log):
    """Does something once, in the middle of the search."""

    def __init__(self, action):
        super().__init__()
        self._actions = [action]

    def setProgressText(self, text):
        if "Best cost" in text and self._actions:
            self._actions.pop()()


@pytest.mark.parametrize("lost", ["pipes.csv", "report.html"])
@pytest.mark.parametrize("has_profile", [True, False])
def test_a_result_is_kept_when_its_destination_fails_after_the_search(
    tmp_path, monkeypatch, lost, has_profile
):
    """Like a file that Excel has opened, a folder in its place cannot be opened or replaced."""
    (tmp_path / "file").touch()
    profile = tmp_path / ("profile" if has_profile else "file/profile")
    monkeypatch.setattr(keeping, "kept_results_folder", lambda: profile)
    monkeypatch.setattr(keeping.tempfile, "tempdir", str(tmp_path))
    out, layers = tmp_path / "out", village()
    layers["PIPES"].dataProvider().addAttributes([compat.new_field("fid", str)])
    layers["PIPES"].updateFields()
    said = failure(
        "optimize",
        log=Meanwhile(lambda: (out / lost / "held").mkdir(parents=True)),
        **layers,
        CATALOG=catalog(),
        OUTPUT_PIPES=str(out / "pipes.csv"),
        OUTPUT_NODES=str(out / "nodes.shp"),
        OUTPUT_REPORT=str(out / "report.html"),
    )
    kept = Path(re.search(r"it was saved in (.*)", said)[1])
    assert lost in said and [path.name for path in out.iterdir()] == [lost]
    assert kept.parent == (profile if has_profile else tmp_path)
    rows = rows_of(str(kept / "output_pipes.gpkg"))
    assert len(rows) == layers["PIPES"].featureCount() and all(row["opt_diam"] for row in rows)
    assert len(rows_of(str(kept / "output_nodes.gpkg"))) == layers["NODES"].featureCount()
    assert "meets every limit" in (kept / "output_report.html").read_text()
