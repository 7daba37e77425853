"""A private folder whose path EPANET can take, as an argument and inside an INP file."""

from __future__ import annotations

import ctypes
import os
import shutil
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import MissingDependencyError
from ..messages import tr

# On Windows, EPANET opens files by their names in the ANSI code page.
_CODE_PAGE = "mbcs" if os.name == "nt" else None
_LONGEST = 240  # bytes. EPANET cuts a path at 259, and our file names need the rest
_BREAKS_A_LINE = frozenset(';"\r\n')


def native(path: Path) -> bytes:
    return str(path).encode(_CODE_PAGE) if _CODE_PAGE else bytes(path)


def _short_name(folder: str) -> str:
    """Windows's 8.3 name, which is ASCII where the volume keeps one."""
    name = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(folder, name, len(name))
    return name.value


def _parents() -> Iterator[str]:
    """The user's temporary folder, then those that any user may write to."""
    with suppress(OSError):
        yield tempfile.gettempdir()
        yield _short_name(tempfile.gettempdir())
    if _CODE_PAGE:
        yield from (os.environ.get(name, "") for name in ("PUBLIC", "PROGRAMDATA"))
    else:
        yield "/tmp"  # nosec B108


def _made_in(parent: str) -> Path | None:
    folder = Path(parent, f"mainsizer-{uuid.uuid4().hex[:12]}")
    try:
        if len(native(folder)) > _LONGEST or _BREAKS_A_LINE & set(parent):
            return None
        # Not tempfile's own mkdir, which on Windows retries a refusal two billion times.
        folder.mkdir(0o700)
    except (UnicodeError, OSError):
        return None
    return folder


@contextmanager
def scratch_folder() -> Iterator[Path]:
    folder = next(filter(None, map(_made_in, filter(None, _parents()))), None)
    if folder is None:
        text = tr(
            "EPANET has no temporary folder that it can use. Set the environment variable TMPDIR "
            "to a folder that you can write to, with only plain letters in its path, and restart."
        )
        raise MissingDependencyError(text)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)  # a virus scanner may still hold a file
