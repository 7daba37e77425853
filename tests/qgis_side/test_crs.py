import subprocess
import sys

import pytest

from support.paths import ROOT


def test_a_crs_that_lost_its_definition_is_refused(tmp_path):
    (tmp_path / "mainsizer").symlink_to(ROOT)
    arguments = [sys.executable, ROOT / "tests/support/lose_a_crs.py", tmp_path]
    ended = subprocess.run(arguments, capture_output=True, text=True, timeout=120, check=False)
    assert ended.returncode == 0, ended.stderr
    if ended.stdout.startswith("lost: False"):
        pytest.skip("this QGIS keeps the definition when its thread ends")
    assert ended.stdout.splitlines() == [
        "lost: True",
        "QGIS has lost the definition of the CRS EPSG:25829, so nothing in it can be measured. "
        "Save the project, restart QGIS and run again.",
        "succeeded: False",
    ]
