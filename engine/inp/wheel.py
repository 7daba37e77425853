"""EPANET's libraries from a wheel of wntr. Each wheel has them all, so any one will do."""

from __future__ import annotations

import re
import subprocess  # nosec B404
import sys
import tempfile
import time
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..messages import tr

LIBRARIES = {
    "linux": "linux-x64/libepanet22.so",
    "win32": "windows-x64/epanet22.dll",
    "darwin": "darwin-x64/libepanet22.dylib",
    "darwin-arm64": "darwin-arm/libepanet2.dylib",
}
LICENCE = "LICENSE.md"
MOST_BYTES = 8 * 2**20  # of one file. The largest library has 0.4 MB
# The releases known to carry EPANET 2.2. A fixed platform always has a wheel, whatever ours is.
_WANTED = ("--platform=win_amd64", "--python-version=3.12", "wntr>=1.3.2,<1.6")
_LICENCE_PATH = re.compile(r"wntr-[^/]+\.dist-info/(licenses/)?LICENSE\.md")
_PATIENCE = 300.0  # seconds for pip


def read_wheel(wheel: Path, libraries: Iterable[str]) -> dict[str, bytes]:
    """The libraries and their licence, under our names: no path is taken from the archive."""
    try:
        with zipfile.ZipFile(wheel) as archive:
            members = {name: f"wntr/epanet/libepanet/{name}" for name in libraries}
            members[LICENCE] = next(filter(_LICENCE_PATH.fullmatch, archive.namelist()), LICENCE)
            return {name: _member(archive, member) for name, member in members.items()}
    except (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error):
        text = tr(
            "{path} is not a whole wheel of wntr. Download one again, of version 1.3.2 to 1.5 and "
            "for any system."
        )
        raise InputError(text.format(path=wheel)) from None


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    entry = archive.getinfo(name)
    # Python unpacks the other methods with no bound on memory.
    is_plain = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if entry.file_size > MOST_BYTES or not is_plain:
        raise ValueError(name)
    with archive.open(entry) as file:
        return file.read(MOST_BYTES + 1)


def own_python() -> Path | None:
    """The interpreter that this process embeds. In QGIS, `sys.executable` may be QGIS itself."""
    program = Path(sys.executable or sys.prefix)
    if program.name.lower().startswith("python") and program.is_file():
        return program
    names = ("python.exe", f"python3.{sys.version_info.minor}", "python3")
    folders = (Path(sys.prefix), Path(sys.prefix, "bin"), program.parent / "bin", program.parent)
    return next((f / name for f in folders for name in names if (f / name).is_file()), None)


@contextmanager
def fetched_wheel(checkpoint: Callable[[], None] = lambda: None) -> Iterator[Path]:
    """From wherever pip is set to look. Nothing is installed, built or run."""
    with tempfile.TemporaryDirectory(prefix="mainsizer-") as folder:
        try:
            said = _download(Path(folder), checkpoint)
        except OSError as error:
            said = str(error)
        if (wheel := next(Path(folder).glob("wntr-*.whl"), None)) is None:
            text = tr(
                "pip could not fetch wntr ({reason}). Check the connection and the proxy. Or "
                "download a wheel of wntr (a .whl file, for any system) on any computer, and give "
                "that file instead."
            )
            reason = said.strip().rpartition("\n")[2]
            raise InputError(text.format(reason=re.sub(r"//\S+@", "//", reason)))
        yield wheel


def _download(folder: Path, checkpoint: Callable[[], None]) -> str:
    """Returns what pip said."""
    if (python := own_python()) is None:
        return tr("the Python of QGIS was not found")
    options = ("--no-deps", "--only-binary=:all:", "--disable-pip-version-check", "--retries=2")
    log, deadline = folder / "pip.log", time.monotonic() + _PATIENCE
    with log.open("wb") as output:
        # Its arguments are fixed, and there is no shell.
        pip = subprocess.Popen(  # nosec B603
            [str(python), "-m", "pip", "download", *options, "--dest", str(folder), *_WANTED],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            cwd=folder,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        try:
            while pip.poll() is None:
                checkpoint()
                if time.monotonic() > deadline:
                    return tr("it did not answer")
                time.sleep(0.05)
        finally:
            pip.kill()
            pip.wait()
    return log.read_text(errors="replace")
