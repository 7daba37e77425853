"""However an input or an output is spelled, nothing of the user's is overwritten."""

import csv
import os
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal
from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl

from support.layers import failure, rows_of, run, save
from support.village import catalog, pipe_rows, village


@pytest.fixture
def folder(tmp_path, monkeypatch, qgis_new_project):
    """The working folder, with the village as shapefiles and in project.gpkg beside meters."""
    folder = tmp_path / "año 2 100%"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name, source in village().items():
        save(source, folder / f"{name.lower()}.shp")
    for name, source in (("pipes", "pipes"), ("nodes", "nodes"), ("meters", "nodes")):
        mode = "update" if name != "pipes" else None
        gdal.VectorTranslate("project.gpkg", f"{source}.shp", layerName=name, accessMode=mode)
    save(catalog(), folder / "prices.csv")
    yield folder
    QgsProject.instance().clear()


PACKED = {"PIPES": "project.gpkg|layername=pipes", "NODES": "project.gpkg|layername=nodes"}
LOOSE = {"PIPES": "pipes.shp", "NODES": "nodes.shp"}


def refused(name="simulate", **parameters):
    def files():
        kept = (file for file in Path().iterdir() if file.suffix[-4:] not in ("-wal", "-shm"))
        # SQLite changes a file's header on opening it.
        return {file: file.read_bytes()[100 if file.suffix == ".gpkg" else 0 :] for file in kept}

    before = files()
    message = failure(name, **parameters)
    assert "would overwrite" in message
    assert files() == before
    return message


def loaded(*arguments):
    layer = QgsVectorLayer(*arguments)
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)


@pytest.mark.parametrize(
    "output",
    [
        "project",
        "./project.gpkg",
        "missing/../project.gpkg",
        "ogr:dbname='project.gpkg' table=nodes (geom)",
        "ogr:dbname='project.gpkg' table=\"NODES\" (geom) sql=",
        "ogr:project.gpkg",
        "project.gpkg|layername=nodes",
        QgsProcessingOutputLayerDefinition("project"),
    ],
)
def test_no_spelling_of_an_output_reaches_an_input(folder, output):
    refused(**PACKED, OUTPUT_PIPES=output)


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_a_link_is_the_file_that_it_leads_to(folder, link):
    link("prices.csv", "linked.csv")
    refused("optimize", **LOOSE, CATALOG="prices.csv", OUTPUT_PIPES="linked.csv")


@pytest.mark.parametrize("output", ["nodes.shp", "nodes.dbf"])
def test_a_shapefile_is_all_its_files(folder, output):
    refused(**LOOSE, OUTPUT_PIPES=output)
    refused(**LOOSE | {"NODES": f"{folder}|layername=nodes"}, OUTPUT_PIPES=output)


@pytest.mark.parametrize("given", ["layer", "id", "name", "selection", "virtual"])
def test_a_layer_of_the_project_is_its_file(folder, given):
    nodes = loaded(str(folder / "nodes.shp"), "my nodes")
    nodes.selectAll()
    value = {
        "layer": lambda: nodes,
        "id": nodes.id,
        "name": nodes.name,
        "selection": lambda: QgsProcessingFeatureSourceDefinition(nodes.id(), True),
        "virtual": lambda: loaded(f"?layer_ref={nodes.id()}:n", "view", "virtual"),
    }[given]()
    refused(PIPES="pipes.shp", NODES=value, OUTPUT_NODES="nodes.shp")


def test_a_catalog_loaded_as_delimited_text_is_its_file(folder):
    url = bytes(QUrl.fromLocalFile(str(folder / "prices.csv")).toEncoded()).decode()
    address = f"{url}?type=csv&geomType=none"
    for value in (loaded(address, "prices", "delimitedtext").id(), f"delimitedtext://{address}"):
        refused("optimize", **LOOSE, CATALOG=value, OUTPUT_PIPES="prices.csv")


def test_archives_models_and_the_tiles_of_a_dem_are_inputs_too(folder):
    with zipfile.ZipFile("nodes.zip", "w") as archive:
        for file in ("nodes.shp", "nodes.shx", "nodes.dbf", "nodes.prj"):
            archive.write(file)
    zipped = loaded(f"/vsizip/{folder}/nodes.zip/nodes.shp", "zipped")
    refused("exportinp", **LOOSE | {"NODES": zipped}, OUTPUT="nodes.zip")
    run("exportinp", **LOOSE, OUTPUT="model.inp")
    refused("exportinp", **LOOSE, INP="model.inp", OUTPUT=str(folder / "model.inp"))
    tile = gdal.GetDriverByName("GTiff").Create("tile.tif", 2, 2)
    tile.SetGeoTransform((0, 1, 0, 0, 0, -1))
    del tile
    gdal.BuildVRT("dem.vrt", ["tile.tif"]).FlushCache()
    # GDAL saves statistics when the raster closes, which may be in another working folder.
    refused("exportinp", **LOOSE, DEM=str(folder / "dem.vrt"), OUTPUT="tile.tif")


def test_two_outputs_may_share_a_geopackage_but_not_a_table_or_a_file(folder):
    refused(**LOOSE, OUTPUT_PIPES="out", OUTPUT_NODES="./out.gpkg")
    refused(**LOOSE, OUTPUT_PIPES="out.shp", OUTPUT_NODES="out.dbf")
    tables = {f"OUTPUT_{n}": f"ogr:dbname='out.gpkg' table=\"{n}\" (geom)" for n in LOOSE}
    refused(**LOOSE, **tables | {"OUTPUT_NODES": "out.gpkg|layername=pipes"})
    run("simulate", **LOOSE, **tables)
    assert "velocity" in rows_of("out.gpkg|layername=PIPES")[0]
    assert "pressure" in rows_of("out.gpkg|layername=NODES")[0]


def test_a_geopackage_with_other_layers_is_not_replaced(folder):
    assert "meters" in refused(**LOOSE, OUTPUT_PIPES="project.gpkg")
    refused("exportinp", **LOOSE, OUTPUT="project.gpkg")


def test_a_geopackage_with_a_project_is_not_replaced(folder):
    run("simulate", **LOOSE, OUTPUT_PIPES="out.gpkg")
    assert QgsProject().write(f"geopackage:{folder / 'out.gpkg'}?projectName=plan")
    assert "plan" in refused(**LOOSE, OUTPUT_PIPES="out.gpkg")


@pytest.mark.parametrize("file", ["out.gpkg", "Out-2.v1.sqlite", "out.xlsx", "out.ods", "out.shp"])
def test_an_earlier_output_is_replaced(folder, file):
    for _ in range(2):
        run("simulate", **LOOSE, OUTPUT_PIPES=file)
    assert len(rows_of(file)) == 5


@pytest.mark.parametrize(
    "output", ["ogr:dbname='project.gpkg' table=sized (geom)", "project.gpkg|layername=sized"]
)
def test_a_table_is_added_beside_the_inputs(folder, output):
    for _ in range(2):
        run("simulate", **PACKED | {"PIPES": "project.gpkg"}, OUTPUT_PIPES=output)
    for table, source in (("pipes", "pipes"), ("meters", "nodes"), ("sized", "pipes")):
        assert len(rows_of(f"project.gpkg|layername={table}")) == len(rows_of(f"{source}.shp"))


def test_a_table_is_added_beside_a_dem_but_not_over_it(folder):
    tile = gdal.GetDriverByName("MEM").Create("", 2, 2, 1, gdal.GDT_Float32)
    tile.SetGeoTransform((0, 1, 0, 0, 0, -1))
    gdal.Translate("ground.gpkg", tile, outputSRS="EPSG:32630").FlushCache()
    refused(**LOOSE, DEM="ground.gpkg", OUTPUT_PIPES="ground.gpkg")
    refused(**LOOSE, DEM="ground.gpkg", OUTPUT_PIPES="ground.gpkg|layername=ground")
    dem = QgsProject.instance().addMapLayer(QgsRasterLayer("ground.gpkg", "ground"))
    run("simulate", **LOOSE, DEM=dem, OUTPUT_PIPES="ground.gpkg|layername=sized")
    assert QgsRasterLayer("ground.gpkg", "ground").width() == 2
    assert len(rows_of("ground.gpkg|layername=sized")) == 5


@pytest.mark.parametrize("output", ["x" * 300 + ".gpkg", "pipes.shp/a/b.gpkg", "folder.gpkg"])
def test_what_cannot_be_opened_is_refused_before_the_search(folder, output):
    Path("folder.gpkg").mkdir()
    parameters = LOOSE | {"CATALOG": "prices.csv", "MIN_PRESSURE": 5000}
    assert "cannot be written" in failure("optimize", **parameters, OUTPUT_PIPES=output)


@pytest.mark.parametrize("output", ["out.csv", "OUT.CSV", "ogr:dbname='out.csv' table=out"])
def test_a_field_name_stays_text_in_csv(folder, output):
    pipes = pipe_rows(AB={"=2+2": "=7", "'=2+2": "mine", "@sum": " =1+1"})
    run("simulate", **village(pipes), OUTPUT_PIPES=output)
    with open("OUT.CSV" if output.isupper() else "out.csv", encoding="utf-8-sig") as file:
        row = next(row for row in csv.DictReader(file) if row["id"] == "AB")
    assert (row["'=2+2_"], row["'=2+2"], row["'@sum"]) == ("'=7", "mine", "' =1+1")


@pytest.mark.parametrize(("file", "mark"), [("out.ods", b"table:formula"), ("out.xlsx", b"<f>")])
def test_a_workbook_gets_no_formula(folder, file, mark):
    pipes = pipe_rows(AB={"=2+2": "=3+3", "of:=4+4": "of:=5+5"})
    run("simulate", **village(pipes), OUTPUT_PIPES=file)
    with zipfile.ZipFile(file) as archive:
        content = b"".join(map(archive.read, archive.namelist()))
    assert b"5+5" in content
    assert mark not in content
