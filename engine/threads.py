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
from pathlib import Path
from typing import Any

import numpy
import scipy.linalg  # loads the extension that links scipy's BLAS

_EXTENSIONS = ("numpy.linalg._umath_linalg", "scipy.linalg._fblas")
_LOCK = threading.Lock()
_saved: list[list[int]] = []


@cache
def _controls() -> list[tuple[Any, Any]]:
    """The getter and setter of each BLAS that the system lets us reach, some of them twice."""
    return [*_through_threadpoolctl(), *_through_symbols()]


def _through_threadpoolctl() -> list[tuple[Any, Any]]:
    try:
        from threadpoolctl import ThreadpoolController

        pools = ThreadpoolController().select(user_api="blas").lib_controllers
        return [(p.get_num_threads, p.set_num_threads) for p in pools if p.get_num_threads()]
    except (ImportError, AttributeError, OSError):  # absent, or older than the BLAS
        return []


def _carried_libraries() -> list[Path]:
    """The OpenBLAS inside a wheel. On Windows, an extension does not pass its symbols on."""
    packages = [Path(package.__file__).parent for package in (numpy, scipy)]
    folders = [f for p in packages for f in (p / ".libs", p.with_name(f"{p.name}.libs"))]
    return [path for folder in folders for path in folder.glob("*openblas*")]


def _through_symbols() -> Iterator[tuple[Any, Any]]:
    files = [sys.modules[name].__file__ for name in _EXTENSIONS if name in sys.modules]
    for file, prefix, suffix in product(
        [*files, *_carried_libraries()], ("", "scipy_"), ("", "64_")
    ):
        try:
            library = ctypes.CDLL(str(file))
            get, put = (
                library[f"{prefix}openblas_{v}_num_threads{suffix}"] for v in ("get", "set")
            )
        except (OSError, AttributeError):
            continue
        yield get, put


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
