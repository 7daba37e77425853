import ast
import re
import subprocess
import sys
import textwrap
from graphlib import CycleError, TopologicalSorter

import pytest

from mainsizer.engine.api import optimize
from mainsizer.engine.search.methods import METHODS
from mainsizer.engine.search.settings import Method, Settings
from support.networks import QUICK, epanet_pressures, line
from support.paths import ROOT

MAY_IMPORT = {
    "engine": {"engine"},
    "processing": {"processing", "engine"},
    "plugin": {"plugin", "processing", "engine"},
}


def imports(path, root=ROOT):
    """Absolute names of what is imported, with relative ones taken from the root."""
    package = path.relative_to(root).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = ["mainsizer", *package[: len(package) - node.level + 1]] if node.level else []
            module = ".".join([*base, *filter(None, [node.module])])
            yield module
            yield from (f"{module}.{alias.name}" for alias in node.names)


def module_imports(root):
    """Pairs of importer and imported, each as the parts of its path."""
    paths = [path for layer in MAY_IMPORT for path in (root / layer).rglob("*.py")]
    modules = {path.relative_to(root).with_suffix("").parts: path for path in paths}
    for importer, path in modules.items():
        for name in imports(path, root):
            top, *parts = name.split(".")
            for imported in (tuple(parts), (*parts, "__init__")):
                if top == "mainsizer" and imported in modules and imported != importer:
                    yield importer, imported


def as_siblings(importer, imported):
    """The two members of one folder, modules or packages, that hold the ends of an import."""
    depth = next(k for k, (a, b) in enumerate(zip(importer, imported), 1) if a != b)
    return importer[:depth], imported[:depth]


def cycle(pairs):
    graph = TopologicalSorter()
    for importer, imported in pairs:
        graph.add("/".join(imported), "/".join(importer))
    try:
        graph.prepare()
    except CycleError as error:
        return error.args[1]
    return []


def module_cycle(root):
    return cycle(module_imports(root))


def package_cycle(root):
    return cycle(as_siblings(*pair) for pair in module_imports(root))


def test_no_modules_import_each_other():
    assert module_cycle(ROOT) == []


def test_no_packages_import_each_other():
    assert package_cycle(ROOT) == []


@pytest.mark.parametrize(
    ("sources", "modules", "packages"),
    [
        ({"a": "from .b import x", "b": "from . import c", "c": ""}, "", ""),
        ({"a": "from .b import x", "b": "def x():\n    from . import a"}, "a b", "a b"),
        ({"a": "from .p.b import x", "p/b": "", "p/c": "from ..a import y"}, "", "a p"),
        ({"p/a": "from ..q import b", "q/b": "", "q/c": "from ..p import a"}, "", "p q"),
        ({"a": "from .p import x", "p/__init__": "from ..a import x"}, "a p/__init__", "a p"),
    ],
)
def test_cycles_are_seen(tmp_path, sources, modules, packages):
    for name, source in sources.items():
        path = tmp_path / "engine" / f"{name}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source)
    assert set(module_cycle(tmp_path)) == {f"engine/{name}" for name in modules.split()}
    assert set(package_cycle(tmp_path)) == {f"engine/{name}" for name in packages.split()}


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


@pytest.mark.parametrize("guidance", [True, False])
def test_the_method_in_the_manual_runs(monkeypatch, guidance):
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", page.partition("## Adding a method")[2], re.S)
    module = {"__package__": "mainsizer.engine.search.methods"}
    exec(textwrap.dedent(example), module)
    batches = []

    def watched(context):
        score = context.score
        context.score = lambda designs: batches.append(score(designs))
        module["random_search"](context)

    monkeypatch.setitem(METHODS, Method.DE, watched)
    settings = Settings(guidance=guidance, generations=3, skip=QUICK.skip)
    result = optimize(line(6, 4, 5), settings)
    assert len(batches) == 3
    assert result.cost <= min(scores.cost[scores.violation == 0].min() for scores in batches)
    assert min(epanet_pressures(result).values()) >= 20
