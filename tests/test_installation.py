"""The product as it reaches users: through qgis_process, the zip, a wheel and a git URL."""

import csv
import json
import os
import shutil
import subprocess
import sys
import zipfile
from configparser import ConfigParser
from importlib.util import find_spec

import pytest

from support.layers import rows_of
from support.paths import ROOT
from support.wheels import LIBRARIES, offline, write_wheel

CHECKOUT = [ROOT / "scripts/qgis-process"]
PROGRAM = [shutil.which("qgis_process.bin") or shutil.which("qgis_process")]


def command(program, algorithm, **values):
    return [*program, "run", algorithm, "--json", "--", *(f"{k}={v}" for k, v in values.items())]


def finished(arguments, **options):
    done = subprocess.run(arguments, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("año 2026")
    files = {
        "PIPES": folder / "pipes.gpkg",
        "NODES": folder / "nodes.shp",
        "CATALOG": folder / "catalog.csv",
    }
    finished(
        command(
            CHECKOUT, "mainsizer:examplenetwork", **{f"OUTPUT_{k}": v for k, v in files.items()}
        )
    )
    return files


def test_two_runs_at_once_in_one_folder_leave_only_their_outputs(example, tmp_path):
    runs = [
        subprocess.Popen(
            command(CHECKOUT, "mainsizer:optimize", **example, OUTPUT_PIPES=f"{k}.csv"),
            cwd=tmp_path,
            stdout=subprocess.PIPE,
        )
        for k in "ab"
    ]
    results = [json.loads(one.communicate()[0])["results"] for one in runs]
    assert [(round(r["TOTAL_COST"]), r["FEASIBLE"]) for r in results] == [(419_000, True)] * 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "b.csv"]


def test_a_failure_has_an_exit_code_and_no_traceback(example):
    done = subprocess.run(
        command(CHECKOUT, "mainsizer:optimize", **example | {"CATALOG": example["PIPES"]}),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert "The field is missing" in done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_the_shipped_model_checks_sizes_picks_and_exports(example, tmp_path):
    names = {
        "check:Problems": "problems.gpkg",
        "optimize:Pipes": "p.gpkg",
        "optimize:Nodes": "n.gpkg",
        "optimize:Report": "r.html",
        "pick:Tight": "tight.csv",
        "export:INP": "m.inp",
    }
    outputs = {name: tmp_path / file for name, file in names.items()}
    finished(
        command(
            CHECKOUT,
            str(ROOT / "models/check-size-export.model3"),
            **example,
            MIN_PRESSURE=20,
            MARGIN=1,
            **outputs,
        )
    )
    with outputs["pick:Tight"].open() as file:
        assert [row["id"] for row in csv.DictReader(file)] == ["3", "6", "7"]
    assert " 1\t1\t2\t1000\t457.2\t130" in outputs["export:INP"].read_text()
    assert rows_of(str(outputs["check:Problems"])) == []


def test_writeback_saves_when_headless(example, tmp_path):
    own = shutil.copy(example["PIPES"], tmp_path / "own.gpkg")
    finished(command(CHECKOUT, "mainsizer:simulate", **example, OUTPUT_PIPES=tmp_path / "r.gpkg"))
    finished(command(CHECKOUT, "mainsizer:writeback", RESULT_PIPES=tmp_path / "r.gpkg", PIPES=own))
    assert [row["opt_cost"] for row in rows_of(str(own))] == [130_000] * 8


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    return zipfile.ZipFile(
        finished(
            [sys.executable, ROOT / "scripts/package", "--folder", folder, "--author", "A"]
        ).strip()
    )


def test_the_zip_meets_the_repositorys_rules(archive):
    names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {"mainsizer"}
    assert {"mainsizer/LICENSE", "mainsizer/__init__.py"} <= set(names)
    assert {os.path.splitext(name)[1] for name in names} == {
        "",
        ".py",
        ".txt",
        ".md",
        ".html",
        ".png",
        ".ts",
        ".svg",
        ".model3",
    }
    assert not any(entry.external_attr >> 16 & 0o111 for entry in archive.infolist())
    assert os.path.getsize(archive.filename) < 25e6
    metadata = ConfigParser(interpolation=None)
    metadata.read_string(archive.read("mainsizer/metadata.txt").decode())
    general = metadata["general"]
    assert (general["hasProcessingProvider"], general["qgisMaximumVersion"], general["author"]) == (
        "yes",
        "4.99",
        "A",
    )
    assert "supportsQt6" not in general
    assert all(package in general["about"] for package in ("numpy", "scipy", "pyproj", "wntr"))
    assert f'version = "{general["version"]}"' in (ROOT / "pyproject.toml").read_text()


def new_profile(archive, folder, settings="", packages=""):
    """The environment of a QGIS that has the zip, and nothing of the checkout."""
    profile = folder / "profiles/default"
    archive.extractall(profile / "python/plugins")
    (profile / "QGIS").mkdir()
    (profile / "QGIS/QGIS3.ini").write_text(f"[PythonPlugins]\nmainsizer=true\n{settings}")
    paths = {
        "PATH": "/usr/bin:/bin",
        "HOME": str(folder),
        "PYTHONPATH": str(packages),
        "LANG": "C.UTF-8",
    }
    return paths | {"QGIS_CUSTOM_CONFIG_PATH": str(folder), "QT_QPA_PLATFORM": "offscreen"}


def test_the_zip_works_in_spanish_with_wntr(archive, example, tmp_path):
    (packages,) = (
        entry
        for entry in sys.path
        if entry.startswith(sys.prefix) and entry.endswith("site-packages")
    )
    environment = new_profile(
        archive, tmp_path, "[locale]\noverrideFlag=true\nuserLocale=es_ES\n", packages
    )
    finished(
        command(PROGRAM, "mainsizer:optimize", **example, OUTPUT_REPORT=tmp_path / "r.html"),
        env=environment,
        cwd=tmp_path,
    )
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "El diseño cumple todos los límites comprobados." in report
    assert "EPANET confirma" in report


def test_without_wntr_layers_are_still_optimized_and_the_log_says_what_to_install(
    archive, example, tmp_path
):
    environment = new_profile(archive, tmp_path)
    printed = finished(
        command(PROGRAM, "mainsizer:optimize", **example), env=environment, cwd=tmp_path
    )
    assert round(json.loads(printed)["results"]["TOTAL_COST"]) == 419_000
    assert all(
        words in printed for words in ("The EPANET check was skipped", "mainsizer:installepanet")
    )


def test_the_zip_with_epanet_needs_no_wntr(archive, example, tmp_path):
    write_wheel(tmp_path / "wheels")
    package = [sys.executable, ROOT / "scripts/package", "--folder", tmp_path, "--with-epanet"]
    whole = zipfile.ZipFile(
        finished(package, env=os.environ | offline(tmp_path / "wheels")).strip()
    )
    assert set(whole.namelist()) - set(archive.namelist()) == {
        f"mainsizer/epanet/{name}" for name in (*LIBRARIES, "LICENSE.md")
    }
    environment = new_profile(whole, tmp_path)
    printed = finished(
        command(PROGRAM, "mainsizer:optimize", **example), env=environment, cwd=tmp_path
    )
    assert "EPANET confirms" in printed


def test_epanet_fetched_by_qgis_is_there_at_its_next_start(archive, example, tmp_path):
    write_wheel(tmp_path / "wheels")
    (tmp_path / "packages").mkdir()
    (tmp_path / "packages/pip").symlink_to(os.path.dirname(find_spec("pip").origin))
    environment = new_profile(archive, tmp_path, packages=tmp_path / "packages")
    environment |= offline(tmp_path / "wheels")
    finished(command(PROGRAM, "mainsizer:installepanet", FILE=""), env=environment, cwd=tmp_path)
    printed = finished(
        command(PROGRAM, "mainsizer:optimize", **example), env=environment, cwd=tmp_path
    )
    assert "EPANET confirms" in printed


@pytest.mark.parametrize("scipy", ["raise ImportError", "__version__ = '1.4.1'"])
def test_a_missing_or_old_scipy_gives_a_message_and_the_plugin_still_loads(
    archive, tmp_path, scipy
):
    (tmp_path / "scipy.py").write_text(scipy)
    environment = new_profile(archive, tmp_path, packages=tmp_path)
    done = subprocess.run([*PROGRAM, "plugins"], env=environment, capture_output=True, text=True)
    assert "Mainsizer needs scipy>=1.5" in done.stderr
    assert "* mainsizer" in done.stdout
    assert "Traceback" not in done.stderr


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed in a repository of its own."""
    folder = tmp_path_factory.mktemp("source") / "any-name"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "out")
    )
    for words in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=test", "commit", "-m", "all"],
    ):
        finished(["git", *words], cwd=folder)
    return folder


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_api_example_of_the_docs_runs_after_pip_install(repository, tmp_path, source):
    pip, offline = (
        [sys.executable, "-I", "-m", "pip"],
        ["--no-deps", "--no-build-isolation", "--no-index"],
    )
    wanted = f"git+{repository.as_uri()}"
    if source == "wheel":
        finished([*pip, "wheel", *offline, "--wheel-dir", tmp_path, repository])
        (wanted,) = tmp_path.glob("*.whl")
    finished([*pip, "install", *offline, "--target", tmp_path / "site", wanted])
    code = (ROOT / "docs/api.md").read_text().split("```python")[1].split("```")[0]
    code += "import sys; assert 'qgis' not in sys.modules"
    assert (
        finished([sys.executable, "-c", code], cwd=tmp_path / "site").splitlines()[0]
        == "True 40400.0"
    )
    installed = {
        path.relative_to(tmp_path / "site/mainsizer")
        for path in (tmp_path / "site/mainsizer").rglob("*.*")
    }
    shipped = {
        p.relative_to(ROOT)
        for part in ("engine", "plugin", "processing")
        for p in (ROOT / part).rglob("*.py")
    }
    assert shipped <= installed


def test_an_untranslated_text_fails_the_check(repository):
    (repository / "plugin/new.py").write_text('tr("Something new")')
    done = subprocess.run(
        [sys.executable, repository / "scripts/translations", "--check"],
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (1, "mainsizer_es.ts: untranslated: Something new\n")
