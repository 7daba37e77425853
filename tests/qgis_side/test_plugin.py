import subprocess
import sys

import pytest
from qgis.core import QgsApplication, QgsProject

from support.paths import ROOT
from support.village import catalog, village

CONTRACT = {
    "optimize",
    "partition",
    "simulate",
    "checknetwork",
    "buildnetwork",
    "allocatedemand",
    "sizeseries",
    "tradeoff",
    "comparemethods",
    "importinp",
    "exportinp",
    "writeback",
    "examplenetwork",
    "installepanet",
    "planupgrades",
}


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"mainsizer:{name}")


def test_it_unloads_cleanly_and_loads_again(plugin):
    registry = QgsApplication.processingRegistry()
    plugin.unload()
    assert registry.providerById("mainsizer") is None
    plugin.initProcessing()
    plugin.initGui()
    provider = registry.providerById("mainsizer")
    assert {one.name() for one in provider.algorithms()} == {*CONTRACT, "checksizeexport"}
    assert not provider.icon().pixmap(16).isNull()


@pytest.mark.parametrize("name", sorted(CONTRACT))
def test_each_algorithm_has_help_and_an_icon(name):
    assert len(algorithm(name).shortHelpString()) > 150
    assert not algorithm(name).icon().pixmap(16).isNull()


def test_the_contract_of_optimize():
    find = algorithm("optimize").parameterDefinition
    needed = [
        p.name()
        for p in algorithm("optimize").parameterDefinitions()
        if not p.checkValueIsAcceptable(p.defaultValue())
    ]
    assert needed == ["PIPES", "NODES", "CATALOG"]
    defaults = {
        "MIN_PRESSURE": 20,
        "HEADLOSS": 0,
        "FLOW_UNITS": 0,
        "METHOD": 0,
        "EFFORT": 1,
        "SEED": 1,
        "ALLOW_INFEASIBLE": False,
    }
    assert {name: find(name).defaultValue() for name in defaults} == defaults
    assert find("HEADLOSS").options() == ["Hazen-Williams", "Darcy-Weisbach", "Chezy-Manning"]
    assert [option[-4:].strip("()") for option in find("METHOD").options()[:4]] == [
        "DE",
        "GA",
        "SA",
        "CHC",
    ]
    assert find("EFFORT").options() == ["Quick", "Standard", "Thorough"]
    assert [o.split(" (")[0] for o in find("FLOW_UNITS").options()] == [
        "L/s",
        "L/min",
        "ML/d",
        "m³/h",
        "m³/d",
        "ft³/s",
        "gpm",
        "Mgal/d",
        "Imp Mgal/d",
        "acre-ft/d",
        "m³/s",
    ]


def test_a_fresh_dialog_offers_the_layers_that_look_right(qgis_new_project):
    layers = village() | {"CATALOG": catalog()}
    QgsProject.instance().addMapLayers(list(layers.values()))
    fresh = algorithm("optimize").create()
    offered = {name: fresh.parameterDefinition(name).defaultValueForGui() for name in layers}
    assert offered == {name: layer.id() for name, layer in layers.items()}


@pytest.mark.parametrize(("moment", "finishes"), [("running", False), ("queued", True)])
def test_qgis_survives_unloading_under_a_background_run(tmp_path, moment, finishes):
    (tmp_path / "plugins").mkdir()
    (tmp_path / "plugins/mainsizer").symlink_to(ROOT)
    program = ROOT / "tests/support/unload_during_run.py"
    arguments = [sys.executable, program, tmp_path / "plugins", tmp_path, moment]
    ended = subprocess.run(arguments, capture_output=True, text=True, timeout=120, check=False)
    assert ended.returncode == 0, ended.stderr
    assert ended.stdout.splitlines() == [
        f"mainsizer:optimize succeeded: {finishes} written: {finishes}",
        "loaded again",
    ]
