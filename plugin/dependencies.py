"""Finds missing packages before anything imports them."""

from __future__ import annotations

import importlib
import re
import warnings

from ..engine.inp.wheel import own_python
from ..engine.messages import tr

_LEAST = {"numpy": (1, 20), "scipy": (1, 5), "pyproj": (2, 0)}


def _version(package: str) -> str | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return importlib.import_module(package).__version__
    except Exception:  # a package built for another numpy fails in many ways
        return None


def missing_packages() -> str:
    """What to install and how, or nothing if all is there."""
    versions = {package: _version(package) for package in _LEAST}
    wanted = [
        f"{package}>={least[0]}.{least[1]}"
        for package, least in _LEAST.items()
        if tuple(map(int, re.findall(r"\d+", versions[package] or "")[:2])) < least
    ]
    if not wanted:
        return ""
    arguments = [f'"{requirement}"' for requirement in wanted]
    if not wanted[0].startswith("numpy"):
        arguments.append(f"numpy=={versions['numpy']}")  # QGIS breaks under another numpy
    text = tr(
        "Mainsizer needs {packages}, which is missing or too old. Install it with your QGIS "
        "installer or package manager, or with the Python that QGIS uses, then restart QGIS: "
        "{command}"
    )
    command = " ".join([f'"{own_python() or "python"}"', "-m pip install", *arguments])
    return text.format(packages=", ".join(wanted), command=command)
