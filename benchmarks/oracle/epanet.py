"""One steady state of a job in EPANET 2.2, kept open while the diameters change.

The files are in ft³/s, because EPANET rounds the factors of its other flow units.
"""

from __future__ import annotations

import ctypes
import importlib.util
import os
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .data import Job

FOOT, INCH_MM, CFS_LITRES, HORSEPOWER_KW = 0.3048, 25.4, 28.316846592, 0.7457
PSI_PER_METRE = 0.4333 / FOOT
_TRIALS = 200
_DIAMETER, _ROUGHNESS, _FLOW, _STATUS = 0, 2, 8, 11
_DEMAND, _HEAD = 9, 10
_ITERATIONS, _FRESH_FLOWS, _UNBALANCED, _FIRST_ERROR = 0, 10, 1, 100


@dataclass(frozen=True)
class State:
    """By name. `outflow` leaves the network at a node, so it is positive at a tank that fills."""

    head: dict[str, float]
    outflow: dict[str, float]
    flow: dict[str, float]
    shut: set[str]


@cache
def _library() -> ctypes.CDLL:
    spec = importlib.util.find_spec("wntr")
    if spec is None or spec.origin is None:
        raise RuntimeError("The oracle needs the EPANET library inside wntr.")
    suffix = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    return ctypes.CDLL(str(next(Path(spec.origin).parent.rglob(f"*epanet22.{suffix}"))))


def _wall(job: Job, roughness: float) -> float:
    return roughness / FOOT if job.formula == "D-W" else roughness


def _sections(job: Job, nearly_still: bool) -> Iterator[str]:
    """Every source is a fixed head here: the caller turns a tank's state into check valves."""
    for node in job.junctions:
        yield f"[JUNCTIONS]\n{node.name} {node.elevation / FOOT} {node.demand / CFS_LITRES}"
    for source in job.sources:
        yield f"[RESERVOIRS]\n{source.name} {source.head / FOOT}"
    if not job.junctions:  # EPANET insists on one
        yield f"[JUNCTIONS]\nidle 0\n[PIPES]\nidle idle {job.sources[0].name} 100 4 1"
    for pipe in job.pipes:
        yield (
            f"[PIPES]\n{pipe.name} {pipe.start} {pipe.end} {pipe.length / FOOT} 4"
            f" {_wall(job, pipe.roughness)} {pipe.minor_loss} {pipe.status}"
        )
    for pump in job.pumps:
        drive = f"HEAD {pump.name}" if pump.curve else f"POWER {pump.power / HORSEPOWER_KW}"
        yield f"[PUMPS]\n{pump.name} {pump.start} {pump.end} {drive}"
        for flow, head in pump.curve:
            yield f"[CURVES]\n{pump.name} {flow / CFS_LITRES} {head / FOOT}"
        if pump.status == "closed":
            yield f"[STATUS]\n{pump.name} closed"
    for valve in job.valves:
        scale = {"FCV": 1 / CFS_LITRES, "TCV": 1.0}.get(valve.kind, PSI_PER_METRE)
        yield (
            f"[VALVES]\n{valve.name} {valve.start} {valve.end} {valve.diameter / INCH_MM}"
            f" {valve.kind} {valve.setting * scale} {valve.minor_loss}"
        )
    for node in job.junctions:
        if node.emitter:
            yield f"[EMITTERS]\n{node.name} {node.emitter / CFS_LITRES / PSI_PER_METRE**0.5}"
    yield f"[OPTIONS]\nUNITS CFS\nHEADLOSS {job.formula}\nTRIALS {_TRIALS}\nUNBALANCED STOP"
    # Round-off swamps the relative change of a trickle, so an absolute one ends those trials.
    yield f"ACCURACY {0.1 if nearly_still else 1e-5}\nFLOWCHANGE 1e-5"
    yield "[REPORT]\nMESSAGES NO\nSUMMARY NO\n[END]\n"


class Model:
    def __init__(self, job: Job, nearly_still: bool) -> None:
        self._job, self._lib, self._project = job, _library(), ctypes.c_void_p()
        self._value = ctypes.c_double()
        self._pointer = ctypes.byref(self._value)
        self._laid: dict[str, tuple[float, float]] = {}
        text = "\n".join(_sections(job, nearly_still))
        self._lib.EN_createproject(ctypes.byref(self._project))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "oracle.inp")
            path.write_text(text, encoding="ascii")
            code = self._lib.EN_open(self._project, bytes(path), os.devnull.encode(), b"")
        if code or (code := self._lib.EN_openH(self._project)):
            self._lib.EN_deleteproject(self._project)
            raise RuntimeError(f"EPANET refuses this file with error {code}:\n{text}")
        self._links = {k.name: self._index("EN_getlinkindex", k.name) for k in job.links}
        self._nodes = {n.name: self._index("EN_getnodeindex", n.name) for n in job.nodes}

    def close(self) -> None:
        self._lib.EN_closeH(self._project)
        self._lib.EN_deleteproject(self._project)

    def solve(self, pipes: dict[str, tuple[float, float]]) -> State | None:
        """Takes each pipe's diameter and roughness. None if EPANET fails or uses up its trials."""
        lib, project = self._lib, self._project
        for name, (diameter, roughness) in pipes.items():
            if self._laid.get(name) != (diameter, roughness):
                self._set(name, _DIAMETER, diameter / INCH_MM)
                self._set(name, _ROUGHNESS, _wall(self._job, roughness))
        self._laid = pipes
        lib.EN_initH(project, _FRESH_FLOWS)
        code = lib.EN_runH(project, ctypes.byref(ctypes.c_long()))
        lib.EN_getstatistic(project, _ITERATIONS, self._pointer)
        # Another warning can take the place of "unbalanced", so the trials are counted too.
        if code == _UNBALANCED or code > _FIRST_ERROR or self._value.value > _TRIALS:
            return None
        is_open = self._read("EN_getlinkvalue", self._links, _STATUS, 1.0)
        return State(
            self._read("EN_getnodevalue", self._nodes, _HEAD, FOOT),
            self._read("EN_getnodevalue", self._nodes, _DEMAND, CFS_LITRES),
            self._read("EN_getlinkvalue", self._links, _FLOW, CFS_LITRES),
            {name for name, status in is_open.items() if not status},
        )

    def _index(self, function: str, name: str) -> int:
        index = ctypes.c_int()
        getattr(self._lib, function)(self._project, name.encode(), ctypes.byref(index))
        return index.value

    def _set(self, name: str, what: int, value: float) -> None:
        number = ctypes.c_double(value)
        if code := self._lib.EN_setlinkvalue(self._project, self._links[name], what, number):
            raise RuntimeError(f"EPANET refuses {value} for {name} with error {code}.")

    def _read(self, function: str, at: dict[str, int], what: int, unit: float) -> dict[str, float]:
        get, values = getattr(self._lib, function), {}
        for name, index in at.items():
            get(self._project, index, what, self._pointer)
            values[name] = self._value.value * unit
        return values
