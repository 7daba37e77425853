import ast
import subprocess
import sys

import pytest

from support.paths import ROOT

MAY_IMPORT = {
    "engine": {"engine"},
    "processing": {"processing", "engine"},
    "plugin": {"plugin", "processing", "engine"},
}


def imports(path):
    """Absolute module names, with relative ones taken from the root."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = ["mainsizer", *package[: len(package) - node.level + 1]] if node.level else []
            yield ".".join([*base, *filter(None, [node.module])])


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_from_plugin_to_processing_to_engine(layer):
    names = {name for path in (ROOT / layer).rglob("*.py") for name in imports(path)}
    assert {name.split(".")[1] for name in names if name.startswith("mainsizer.")} == MAY_IMPORT[
        layer
    ]
    outside = {name.split(".")[0] for name in names}
    assert not outside & {"PyQt5", "PyQt6", "multiprocessing", "numba", "pickle", "random"}
    assert ("qgis" in outside) == (layer != "engine")


def test_search_methods_know_no_hydraulics():
    names = {
        name
        for method in ("annealing", "chc", "differential", "genetic", "relinking", "population")
        for name in imports(ROOT / f"engine/search/methods/{method}.py")
    }
    assert "mainsizer.engine.search.methods.context" in names
    assert not [name for name in names if "hydraulics" in name or "assessment" in name]


def test_importing_the_package_loads_neither_qgis_nor_numpy():
    code = f"exec(open({str(ROOT / '__init__.py')!r}).read()); import sys; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-I", "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"qgis", "numpy"} & set(loaded.stdout.split())
