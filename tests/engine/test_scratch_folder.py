"""Temporary folders that EPANET cannot name. Windows is a code page here, in the real EPANET."""

import tempfile

import pytest

from mainsizer.engine.api import optimize
from mainsizer.engine.inp import scratch
from mainsizer.engine.inp.toolkit import NodeValue, open_project
from support.networks import QUICK, line

MODEL = "[RESERVOIRS]\nR 50\n[JUNCTIONS]\nJ 0 0\n[PIPES]\nP R J 100 100 100\n[OPTIONS]\nUNITS LPS\n"


def use_temporary_folder(monkeypatch, folder):
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))


@pytest.fixture
def windows(monkeypatch, tmp_path):
    """A western Windows with a Cyrillic user, on a volume with no short names."""
    monkeypatch.setattr(scratch, "_CODE_PAGE", "cp1252")
    use_temporary_folder(monkeypatch, tmp_path / "Пользователь")
    for name in ("PUBLIC", "PROGRAMDATA"):
        monkeypatch.setenv(name, str(tmp_path / name))


def folder_of_a_recorded_run():
    with open_project(MODEL, recorded=True) as project:
        project.call("initH", 1)
        project.run()
        project.seconds("nextH")
        assert project.node_values(NodeValue.HEAD) == pytest.approx([50, 50])
        assert project.record.stat().st_size > 0
    assert not project.record.parent.exists()
    return project.record.parent.parent


@pytest.mark.parametrize(
    ("name", "is_usable"),
    [("Ana María  de la O", True), ("a;b", False), ('a"b', False), ("x" * 250, False)],
    ids=["spaces", "semicolon", "quote", "long"],
)
def test_steps_are_saved_whatever_the_temporary_folder(monkeypatch, tmp_path, name, is_usable):
    use_temporary_folder(monkeypatch, tmp_path / name)
    assert (folder_of_a_recorded_run() == tmp_path / name) == is_usable
    assert [path.name for path in tmp_path.rglob("*")] == [name]


@pytest.mark.parametrize("shared", ["PUBLIC", "PROGRAMDATA"])
def test_a_folder_outside_the_code_page_gives_way_to_a_shared_one(windows, tmp_path, shared):
    (tmp_path / shared).mkdir()
    assert folder_of_a_recorded_run() == tmp_path / shared


def test_a_short_name_comes_before_a_shared_folder(windows, monkeypatch, tmp_path):
    (tmp_path / "PUBLIC").mkdir()
    (tmp_path / "5C33~1").symlink_to(tempfile.gettempdir())
    monkeypatch.setattr(scratch, "_short_name", lambda _: str(tmp_path / "5C33~1"))
    assert folder_of_a_recorded_run() == tmp_path / "5C33~1"


def test_with_no_usable_folder_the_search_is_kept_and_the_check_says_why(windows):
    result = optimize(line(6, 4, 5), QUICK)
    assert result.feasible
    assert "TMPDIR" in result.check.skipped
