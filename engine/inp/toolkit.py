"""A small binding to the EPANET 2.2 library. Indexes start at 1, as they do there."""

from __future__ import annotations

import ctypes
import locale
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..messages import tr
from ..model.elements import HeadLoss
from ..units import UNITS_BY_NAME, Units
from .library import library
from .scratch import native, scratch_folder

_FLOW_UNITS = ("CFS", "GPM", "MGD", "IMGD", "AFD", "LPS", "LPM", "MLD", "CMH", "CMD", "CMS")
_FIRST_ERROR_CODE = 100
UNBALANCED = 1  # the warning code
_TRIALS_USED = 0  # the statistic
_MOST_REFITS = 60  # solutions of one period, while its emitters are fitted
_PARSING = threading.Lock()


class Count(IntEnum):
    NODES = 0
    SOURCES = 1
    LINKS = 2
    PATTERNS = 3
    CONTROLS = 5
    RULES = 6


class NodeValue(IntEnum):
    ELEVATION = 0
    BASE_DEMAND = 1
    EMITTER = 3
    FIRST_LEVEL = 8
    DEMAND = 9
    HEAD = 10
    PRESSURE = 11
    MIN_VOLUME = 18
    MIN_LEVEL = 20
    MAX_LEVEL = 21
    MAX_VOLUME = 25
    CAN_OVERFLOW = 26


class LinkValue(IntEnum):
    DIAMETER = 0
    LENGTH = 1
    ROUGHNESS = 2
    MINOR_LOSS = 3
    FIRST_STATUS = 4
    FIRST_SETTING = 5
    FLOW = 8
    IS_OPEN = 11
    SETTING = 12
    ENERGY = 13
    STATE = 16
    POWER = 18


class Option(IntEnum):
    TRIALS = 0
    ACCURACY = 1
    EMITTER_EXPONENT = 3
    DEMAND_FACTOR = 4
    HEAD_ERROR = 5
    HEADLOSS = 7
    SPECIFIC_GRAVITY = 12
    VISCOSITY = 13
    EXTRA_TRIALS = 14


class Time(IntEnum):
    DURATION = 0
    HYDRAULIC_STEP = 1
    PATTERN_STEP = 3
    PATTERN_START = 4


@contextmanager
def _decimal_points() -> Iterator[None]:
    """EPANET parses numbers with the C library, which follows the user's locale."""
    with _PARSING:
        previous = locale.setlocale(locale.LC_NUMERIC)
        locale.setlocale(locale.LC_NUMERIC, "C")
        try:
            yield
        finally:
            locale.setlocale(locale.LC_NUMERIC, previous)


class FittedEmitters(Protocol):
    """Emitters that stand for outflows which EPANET 2.2 does not know."""

    def refit(self) -> bool: ...

    def reopen(self) -> None: ...


class Project:
    """An open EPANET model."""

    def __init__(self, codec: str) -> None:
        self.library = library()
        self.handle = ctypes.c_void_p()
        self._codec, self.record = codec, Path()
        self.outflows: FittedEmitters | None = None
        self.library.EN_createproject(ctypes.byref(self.handle))

    def call(self, name: str, *arguments: object) -> int:
        """Returns EPANET's warning code, and raises on its errors."""
        converted = [ctypes.c_double(a) if isinstance(a, float) else a for a in arguments]
        code = getattr(self.library, f"EN_{name}")(self.handle, *converted)
        if code >= _FIRST_ERROR_CODE:
            raise InputError(tr("EPANET stopped: {reason}").format(reason=self.describe(code)))
        return code

    def describe(self, code: int) -> str:
        text = ctypes.create_string_buffer(256)
        self.library.EN_geterror(code, text, 255)
        return text.value.decode("latin-1")

    def outputs(self, name: str, kinds: list[Any], *arguments: object) -> list[Any]:
        cells = [kind() for kind in kinds]
        self.call(name, *arguments, *map(ctypes.byref, cells))
        return [cell.value for cell in cells]

    def number(self, name: str, *arguments: object) -> float:
        return self.outputs(name, [ctypes.c_double], *arguments)[0]

    def integer(self, name: str, *arguments: object) -> int:
        return self.outputs(name, [ctypes.c_int], *arguments)[0]

    def seconds(self, name: str, *arguments: object) -> int:
        return self.outputs(name, [ctypes.c_long], *arguments)[0]

    def raw_name(self, kind: str, index: int) -> bytes:
        text = ctypes.create_string_buffer(256)
        self.call(f"get{kind}id", index, text)
        return text.value

    def name(self, kind: str, index: int) -> str:
        return self.raw_name(kind, index).decode(self._codec, errors="replace")

    def indexes(self, what: Count) -> range:
        return range(1, self.integer("getcount", what) + 1)

    def node_values(self, what: NodeValue) -> Floats:
        return self._column(self.library.EN_getnodevalue, Count.NODES, what)

    def link_values(self, what: LinkValue) -> Floats:
        return self._column(self.library.EN_getlinkvalue, Count.LINKS, what)

    def _column(self, getter: Any, kind: Count, what: int) -> Floats:
        cell = ctypes.c_double()
        pointer, values = ctypes.byref(cell), []
        for index in self.indexes(kind):
            getter(self.handle, index, what, pointer)
            values.append(cell.value)
        return np.array(values)

    def set_time(self, what: Time, seconds: int) -> None:
        self.call("settimeparam", what, ctypes.c_long(seconds))

    @property
    def units(self) -> Units:
        return UNITS_BY_NAME[_FLOW_UNITS[self.integer("getflowunits")]]

    @property
    def headloss(self) -> HeadLoss:
        return HeadLoss(int(self.number("getoption", Option.HEADLOSS)))

    def tighten(self, accuracy: float = 1e-5) -> None:
        """EPANET checks link status once it converges, so an accuracy beyond reach misleads."""
        self.call("setoption", Option.ACCURACY, accuracy)
        self.call("setoption", Option.TRIALS, 200.0)
        self.call("setoption", Option.EXTRA_TRIALS, 10.0)

    def run(self) -> tuple[int, int]:
        """Solve the present period. Returns its time in seconds, and the warning code."""
        for _ in range(_MOST_REFITS):
            seconds, warning = self._solve()
            if not (self.outflows and self.outflows.refit()):
                return seconds, warning
        return seconds, UNBALANCED

    def _solve(self) -> tuple[int, int]:
        clock = ctypes.c_long()
        warning = self.call("runH", ctypes.byref(clock))
        # EPANET keeps only its last warning, and calls a run balanced once it has frozen the links.
        exhausted = self.number("getstatistic", _TRIALS_USED) > self.number(
            "getoption", Option.TRIALS
        )
        return clock.value, UNBALANCED if exhausted else warning


@contextmanager
def open_project(text: str, codec: str = "utf-8", recorded: bool = False) -> Iterator[Project]:
    """EPANET reads a private copy of `text`, so the user's path and folder do not matter."""
    with scratch_folder() as folder:
        project = Project(codec)
        source, report = Path(folder, "model.inp"), Path(folder, "report.txt")
        project.record = Path(folder, "steps.hyd")
        option = b'[OPTIONS]\nHYDRAULICS SAVE "%s"\n' % native(project.record) if recorded else b""
        source.write_bytes(option + text.encode(codec))
        paths = [native(source), native(report)]
        try:
            with _decimal_points():
                code = project.library.EN_open(project.handle, *paths, b"")
            if code < _FIRST_ERROR_CODE:
                project.call("setstatusreport", 0)
                code = project.library.EN_openH(project.handle)
            if code < _FIRST_ERROR_CODE:
                yield project
        finally:
            project.library.EN_closeH(project.handle)
            project.library.EN_close(project.handle)
            project.library.EN_deleteproject(project.handle)
        if code >= _FIRST_ERROR_CODE:
            written = report.read_text(codec, errors="replace") if report.exists() else ""
            found = re.findall(r"Error \d+:.*(?:\n(?!\s*Error).*\S.*)?", written)
            details = "; ".join(" ".join(item.split()) for item in found[:5])
            message = tr("EPANET cannot read the model. Correct it and try again. {details}")
            raise InputError(message.format(details=details or project.describe(code)))
