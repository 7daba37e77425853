"""Export and write-back offer the newest result, and export tells when it ignores a design."""

import pytest
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer

from support.layers import TEMPORARY, run, save


@pytest.fixture(autouse=True)
def project():
    QgsProject.instance().clear()
    yield QgsProject.instance()
    QgsProject.instance().clear()


def offered(name, *parameters):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"mainsizer:{name}")
    return [algorithm.parameterDefinition(p).defaultValueForGui() for p in parameters]


def example(number):
    made = run("examplenetwork", EXAMPLE=number, OUTPUT_CATALOG=TEMPORARY)
    return {name: made[f"OUTPUT_{name}"] for name in ("PIPES", "NODES", "CATALOG")}


@pytest.fixture(scope="module")
def given():
    return example(0)


@pytest.fixture(scope="module")
def sized(given):
    return run("optimize", **given)


def add(project, ran, folder, name):
    """As files, which outlast the project."""
    paths = [save(ran[f"OUTPUT_{k}"], folder / f"{name}_{k}.gpkg") for k in ("PIPES", "NODES")]
    return [project.addMapLayer(QgsVectorLayer(path, name)).id() for path in paths]


def test_the_newest_of_several_is_offered_even_after_reopening(project, given, sized, tmp_path):
    for name in ("b", "z 1", "a"):
        add(project, sized, tmp_path, name)
    design = add(project, sized, tmp_path, "m")
    assert offered("writeback", "RESULT_PIPES", "RESULT_NODES") == design
    as_it_is = add(project, run("simulate", **given), tmp_path, "c")
    project.addMapLayer(sized["OUTPUT_PIPES"].clone())  # reopens empty
    assert project.write(str(tmp_path / "project.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "project.qgs"))
    assert offered("writeback", "RESULT_PIPES", "RESULT_NODES") == as_it_is
    assert offered("exportinp", "PIPES", "NODES") == design


def test_export_warns_of_old_diameters_only(project, given, sized, tmp_path):
    def warns(pipes, nodes=given["NODES"], **more):
        ran = run("exportinp", PIPES=pipes, NODES=nodes, OUTPUT=str(tmp_path / "a.inp"), **more)
        return 'not the design in "works"' in ran.warnings

    assert not warns(given["PIPES"])
    design, _ = add(project, sized, tmp_path, "works")
    assert warns(given["PIPES"])
    assert warns(design, PIPE_DIAMETER_FIELD="diameter")
    assert not warns(design)
    other = example(5)
    assert not warns(other["PIPES"], other["NODES"])
    own = save(given["PIPES"], tmp_path / "own.gpkg")
    run("writeback", RESULT_PIPES=design, PIPES=own, OVERWRITE_DIAMETER=True)
    assert not warns(own)
