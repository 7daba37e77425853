"""Finds EPANET's library, and installs it into a folder of the user's."""

from __future__ import annotations

import ctypes
import hashlib
import importlib.util
import platform
import shutil
import struct
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import InputError, MissingDependencyError
from ..messages import tr
from ..text import write_whole
from .wheel import LIBRARIES, MOST_BYTES, read_wheel

BUNDLED = Path(__file__).resolve().parents[2] / "epanet"  # by scripts/package --with-epanet
_VERSION = 202  # EPANET 2.3 reads some files differently, and 2.0 lacks our functions
_installed: Path | None = None


def look_in(folder: Path | None) -> None:
    """Names the folder that `install` fills, which is searched first."""
    global _installed
    _installed = folder
    library.cache_clear()


def _own_library() -> str:
    return LIBRARIES.get(f"{sys.platform}-{platform.machine()}") or LIBRARIES.get(
        sys.platform, LIBRARIES["linux"]
    )


def _candidates() -> Iterator[Path]:
    own = Path(_own_library())
    if _installed:
        copies = _installed.glob(f"*/{own.name}")
        yield from sorted(copies, key=lambda path: path.parent.stat().st_mtime, reverse=True)
    yield BUNDLED / own
    # Importing wntr takes seconds and needs pandas. Its older releases have other folders.
    if (spec := importlib.util.find_spec("wntr")) and spec.origin:
        folder = Path(spec.origin).parent / "epanet"
        yield folder / "libepanet" / own
        yield from sorted(folder.glob(f"*/*epanet22*{own.suffix}"))


@cache
def library() -> Any:
    reason = tr("it is not installed")
    for path in filter(Path.is_file, _candidates()):
        try:
            return _loaded(path)
        except (OSError, AttributeError) as error:
            reason = str(error)
    text = tr(
        'EPANET is not available ({reason}). In QGIS, run "Install EPANET" '
        "(mainsizer:installepanet). Outside QGIS, install the Python package wntr."
    )
    raise MissingDependencyError(text.format(reason=reason))


def _loaded(path: Path) -> Any:
    loaded = ctypes.CDLL(str(path))
    loaded.EN_createproject.restype = ctypes.c_int  # raises for any other library
    return loaded


def install(source: Path, folder: Path) -> Path:
    """From a wheel or a library file. An earlier copy stays until the new one has loaded."""
    own = Path(_own_library())
    is_wheel = source.suffix.lower() in (".whl", ".zip")
    files = read_wheel(source, [own.as_posix()]) if is_wheel else {own.as_posix(): _read(source)}
    if _is_cut_short(files[own.as_posix()]):
        raise _unusable(source, tr("The file is incomplete."))
    # A folder for each content, since Windows cannot replace a library that is in use.
    home = folder / hashlib.sha256(files[own.as_posix()]).hexdigest()[:16]
    try:
        home.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        text = tr("Cannot write {path}: {reason}. Free some space, or use another QGIS profile.")
        raise InputError(text.format(path=folder, reason=error.strerror)) from None
    is_new = not (home / own.name).exists()
    for name, data in files.items():
        path = home / Path(name).name
        if not (path.is_file() and path.read_bytes() == data):
            write_whole(path, data)
    if fault := _fault(home / own.name, is_wheel):
        if is_new:
            shutil.rmtree(home, ignore_errors=True)
        raise _unusable(source, fault)
    for other in folder.glob(f"*/{own.name}"):
        if other.parent != home:
            shutil.rmtree(other.parent, ignore_errors=True)
    look_in(folder)
    return home / own.name


def _is_cut_short(library: bytes) -> bool:
    """Linux maps a truncated library without a word, and the process dies when it is used."""
    if library[:6] != b"\x7fELF\x02\x01":  # 64 bits, little-endian
        return False
    header = library[:64].ljust(64, b"\xff")
    sections_at, section_size, sections = struct.unpack_from("<40xQ10xHH", header)
    return bool(sections_at + section_size * sections > len(library))


def _read(source: Path) -> bytes:
    try:
        with source.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise _unusable(source, str(error.strerror)) from None
    if len(data) > MOST_BYTES:
        raise _unusable(source, tr("it is too large"))
    return data


def _fault(path: Path, is_from_wheel: bool) -> str:
    version = ctypes.c_int()
    try:
        _loaded(path).EN_getversion(ctypes.byref(version))
    except (OSError, AttributeError) as error:
        return str(error).replace(f"{path}: ", "")
    if is_from_wheel or version.value // 100 == _VERSION:
        return ""
    number = f"{version.value // 10000}.{version.value // 100 % 100}"
    return tr("it is EPANET {version}").format(version=number)


def _unusable(source: Path, reason: str) -> InputError:
    text = tr(
        "{path} gives no EPANET 2.2 for this computer ({reason}). Give a wheel of wntr, or an "
        "EPANET 2.2 library built for this system and processor."
    )
    return InputError(text.format(path=source, reason=reason))
