"""Keeps OpenBLAS to one thread during a search.

The matrices are small. More threads only spin, which doubles the time, and they change the
rounding, which would make a seed's result depend on the number of cores.
"""

from __future__ import annotations

import ctypes
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import product
from typing import Any

import scipy.linalg  # noqa: F401 - loads the extension that links scipy's BLAS

_EXTENSIONS = ("numpy.linalg._umath_linalg", "scipy.linalg._fblas")
_LOCK = threading.Lock()
_saved: list[list[int]] = []


@cache
def _controls() -> list[tuple[Any, Any]]:
    """The getter and setter of each OpenBLAS that the system lets us reach."""
    found = []
    for name, prefix, suffix in product(_EXTENSIONS, ("", "scipy_"), ("", "64_")):
        try:
            library = ctypes.CDLL(sys.modules[name].__file__)
            get, put = (
                library[f"{prefix}openblas_{v}_num_threads{suffix}"] for v in ("get", "set")
            )
        except (KeyError, OSError, AttributeError):
            continue
        found.append((get, put))
    return found


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The setting is the whole process's, so the last search to end restores the first's find."""
    with _LOCK:
        _saved.append([get() for get, _ in _controls()])
        for _, put in _controls():
            put(1)
    try:
        yield
    finally:
        with _LOCK:
            for (_, put), count in zip(_controls(), _saved.pop()):
                put(count)
