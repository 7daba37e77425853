"""Designs scored the usual way: the EPANET toolkit kept open, and called through ctypes."""

from __future__ import annotations

import ctypes

import numpy as np

from ..engine.arrays import Floats
from ..engine.inp.toolkit import LinkValue, NodeValue, Project
from ..engine.model.cases import base_case
from .folders import Benchmark

_VELOCITY = 9


class ToolkitScorer:
    """Keeps the file's own accuracy, and starts each design from the last one's flows."""

    def __init__(self, benchmark: Benchmark, project: Project) -> None:
        problem, self._project = benchmark.problem, project
        network, units = problem.network, project.units
        self._links = [project.integer("getlinkindex", p.id.encode()) for p in network.pipes]
        self._junctions = np.flatnonzero(~network.is_source)
        base = base_case(problem)
        self._low = (network.elevation + base.min_pressure)[self._junctions]
        self._high = (network.elevation + base.max_pressure)[self._junctions]
        self._nodes = (self._junctions + 1).tolist()
        self._fastest, self._units = problem.limits.max_velocity, units

    def violation(self, diameters: Floats) -> float:
        library, handle, units = self._project.library, self._project.handle, self._units
        cell, clock, double = ctypes.c_double(), ctypes.c_long(), ctypes.c_double
        put, pointer, what = library.EN_setlinkvalue, ctypes.byref(cell), int(LinkValue.DIAMETER)
        for link, value in zip(self._links, (diameters / units.diameter).tolist()):
            put(handle, link, what, double(value))
        library.EN_initH(handle, 0)
        library.EN_runH(handle, ctypes.byref(clock))
        get, what = library.EN_getnodevalue, int(NodeValue.HEAD)
        head = units.length * np.array(
            [get(handle, n, what, pointer) or cell.value for n in self._nodes]
        )
        total = np.maximum(np.maximum(self._low - head, head - self._high), 0).sum()
        if self._fastest:
            get = library.EN_getlinkvalue
            speed = [get(handle, link, _VELOCITY, pointer) or cell.value for link in self._links]
            total += 10 * np.maximum(units.length * np.array(speed) / self._fastest - 1, 0).sum()
        return float(total)
