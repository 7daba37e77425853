"""Wheels of wntr, packed from the installed one, and a pip that sees nothing else."""

import os
import zipfile
from importlib.metadata import distribution

LIBRARIES = (
    "linux-x64/libepanet22.so",
    "windows-x64/epanet22.dll",
    "darwin-x64/libepanet22.dylib",
    "darwin-arm/libepanet2.dylib",
)
INSIDE = "wntr/epanet/libepanet/"
INFO = "wntr-1.3.2.dist-info/"


def real_library(name=LIBRARIES[0]):
    return distribution("wntr").locate_file(INSIDE + name)


def write_wheel(folder, changes=(), method=zipfile.ZIP_DEFLATED):
    """For Windows, so never for this machine. A change to None leaves a file out."""
    licence = next(f for f in distribution("wntr").files if f.name == "LICENSE.md")
    files = {INSIDE + name: real_library(name).read_bytes() for name in LIBRARIES} | {
        "wntr/__init__.py": "raise SystemExit('a wheel is not to be run')",
        INFO + "LICENSE.md": licence.read_binary(),
        INFO
        + "METADATA": "Metadata-Version: 2.1\nName: wntr\nVersion: 1.3.2\nRequires-Dist: numpy\n",
        INFO + "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: cp312-cp312-win_amd64\n",
    }
    folder.mkdir(exist_ok=True)
    path = folder / "wntr-1.3.2-cp312-cp312-win_amd64.whl"
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, data in (files | dict(changes)).items():
            if data is not None:
                archive.writestr(name, data)
    return path


def offline(folder):
    """pip's --no-index and --find-links, as environment variables."""
    return {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": folder.as_uri(), "PIP_CONFIG_FILE": os.devnull}
