"""Loads the checkout as `mainsizer`, whatever its folder is called."""

import importlib.util
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parent.parent
_SPEC = importlib.util.spec_from_file_location(
    "mainsizer", _ROOT / "__init__.py", submodule_search_locations=[str(_ROOT)]
)
sys.modules["mainsizer"] = importlib.util.module_from_spec(_SPEC)
_SPEC.loader.exec_module(sys.modules["mainsizer"])
