import sys
import time
import zipfile
from pathlib import Path

import pytest
from qgis import processing
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QFileDialog, QPushButton

from mainsizer.engine.errors import MissingDependencyError
from mainsizer.engine.inp import library, wheel
from mainsizer.plugin.epanet_offer import EpanetOffer
from mainsizer.processing.algorithms import installepanet
from mainsizer.processing.profile import epanet_folder
from support.layers import run
from support.paths import ROOT
from support.village import catalog, village
from support.wheels import INFO, INSIDE, LIBRARIES, offline, real_library, write_wheel

OURS = INSIDE + LIBRARIES[0]


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    """An empty folder, and the only place where pip looks."""
    (tmp_path / "wheels").mkdir()
    for name, value in offline(tmp_path / "wheels").items():
        monkeypatch.setenv(name, value)
    return tmp_path / "wheels"


@pytest.fixture(autouse=True)
def profile(tmp_path, monkeypatch, wheels):
    """A QGIS with no wntr, and a new profile."""
    folder = tmp_path / "perfil año"
    monkeypatch.setitem(sys.modules, "wntr", None)
    monkeypatch.setattr(installepanet, "epanet_folder", lambda: folder)
    library.look_in(folder)
    with pytest.raises(MissingDependencyError, match="mainsizer:installepanet"):
        library.library()
    yield folder
    library.look_in(epanet_folder())


def install(file="", feedback=None):
    return processing.run("mainsizer:installepanet", {"FILE": str(file)}, feedback=feedback)


def refusal(file=""):
    with pytest.raises(QgsProcessingException) as raised:
        install(file)
    assert "Traceback" not in str(raised.value)
    return str(raised.value)


def files_in(folder):
    return sorted(path.name for path in folder.rglob("*") if path.is_file())


def test_a_fetched_epanet_checks_the_next_design(wheels, profile):
    write_wheel(wheels)
    path = Path(install()["LIBRARY"])
    assert files_in(profile) == ["LICENSE.md", "libepanet22.so"]
    assert "EPANET" in path.with_name("LICENSE.md").read_text()
    assert "EPANET confirms" in run("optimize", **village(), CATALOG=catalog()).info


def test_a_library_file_will_do(profile):
    assert install(real_library())["LIBRARY"] == library.library()._name
    assert files_in(profile) == ["libepanet22.so"]


def test_only_the_library_and_its_licence_leave_a_wheel(wheels, profile, tmp_path):
    strays = ("../stray", str(tmp_path / "stray"), f"{INSIDE}../../../../stray", f"{OURS}.stray")
    moved = {INFO + "LICENSE.md": None, INFO + "licenses/LICENSE.md": "EPANET"}
    install(write_wheel(wheels, dict.fromkeys(strays, "x") | moved))
    assert files_in(profile) == ["LICENSE.md", "libepanet22.so"]
    assert not list(tmp_path.rglob("*stray"))


def cut_short(path):
    path.write_bytes(path.read_bytes()[:200_000])
    return path


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda at: write_wheel(at, {OURS: None}), "not a whole wheel"),
        (lambda at: write_wheel(at, {INFO + "LICENSE.md": None}), "not a whole wheel"),
        (lambda at: write_wheel(at, {OURS: bytes(9 * 2**20)}), "not a whole wheel"),
        (lambda at: write_wheel(at, method=zipfile.ZIP_BZIP2), "not a whole wheel"),
        (lambda at: cut_short(write_wheel(at)), "not a whole wheel"),
        (lambda at: write_wheel(at, {OURS: "text"}), "gives no EPANET 2.2"),
        (lambda _: real_library(LIBRARIES[1]), "gives no EPANET 2.2"),
        (lambda _: real_library("linux-x64/libepanet20.so"), "gives no EPANET 2.2"),
        (lambda _: next(ROOT.glob(".runtime/epanet23/**/libepanet2*.so")), "it is EPANET 2.3"),
        (lambda at: at / "absent.dll", "No such file"),
    ],
)
def test_a_wrong_file_is_refused_and_the_installed_one_stays(wheels, profile, make, words):
    installed = install(real_library())["LIBRARY"]
    assert words in refusal(make(wheels))
    assert files_in(profile) == ["libepanet22.so"]
    assert library.library()._name == installed


def test_a_failed_download_says_what_to_do(profile):
    said = refusal()
    assert "No matching distribution" in said and "give that file instead" in said
    assert not profile.exists()


def test_a_python_without_pip_says_what_to_do(monkeypatch, tmp_path):
    (tmp_path / "pip.py").write_text("raise SystemExit('No module named pip')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "(No module named pip). Check" in refusal()


def test_a_download_can_be_cancelled(wheels, profile):
    write_wheel(wheels)

    class Impatient(QgsProcessingFeedback):
        def setProgressText(self, text):
            self.cancel()

    assert install(feedback=Impatient()) == {}
    assert not profile.exists()


@pytest.mark.parametrize(
    ("program", "prefix", "python"),
    [
        ("bin/qgis-bin.exe", "apps/Python312", "apps/Python312/python.exe"),
        ("Contents/MacOS/QGIS", "Contents/MacOS", "Contents/MacOS/bin/python3"),
        ("usr/bin/qgis", "usr", "usr/bin/python3"),
    ],
)
def test_the_python_of_qgis_is_found_in_each_installer(
    monkeypatch, tmp_path, program, prefix, python
):
    for name in (program, python):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / program))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / prefix))
    assert wheel.own_python() == tmp_path / python
    (tmp_path / python).unlink()
    assert "the Python of QGIS was not found" in refusal()


def press(bar, label):
    """Returns the message that follows."""
    (button,) = (b for b in bar.currentItem().findChildren(QPushButton) if label in b.text())
    button.click()
    deadline = time.monotonic() + 60
    while not bar.items() and time.monotonic() < deadline:
        QgsApplication.processEvents()
        time.sleep(0.01)
    return bar.currentItem().text()


@pytest.mark.parametrize("button", ["Download", "file"])
def test_the_buttons_of_the_message_install_it(wheels, monkeypatch, button):
    bar = QgsMessageBar()
    offer = EpanetOffer(bar)
    offer.show_if_missing()
    assert "give that file instead" in press(bar, "Download")
    chosen = str(write_wheel(wheels)), ""
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: chosen)
    assert press(bar, button) == "EPANET is ready."
    bar.clearWidgets()
    offer.show_if_missing()
    assert not bar.items()
