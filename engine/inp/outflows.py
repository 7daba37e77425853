"""EPANET 2.3's pipe leakage and one-way emitters, as 2.2 emitters refitted at every step."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Iterable, Mapping

import numpy as np

from ..arrays import Floats
from ..constants import FOOT, PSI
from ..errors import InputError
from ..messages import tr
from .lines import Line, number
from .toolkit import Count, LinkValue, NodeValue, Option, Project

Leaks = Mapping[str, tuple[float, float]]

_ORIFICE = 0.6 * math.sqrt(2 * 32.2 * FOOT) * 1e-6  # m3/s through 1 mm2 under 1 m
_NOMINAL_PRESSURE = 20.0  # m, at which a leak is fitted while its node has no pressure
_SHUT_SHARE = 1e-4  # of its coefficient that a shut emitter keeps: at 0, 2.2 keeps its last flow
_SETTLED = 1e-4  # change of outflow, as a share of all outflow, that needs no new solution
_STEP = 0.6  # share of a correction that is made, so that large leaks do not oscillate


def leaks_of(rows: Iterable[Line]) -> Leaks:
    """By pipe: the area in mm2, and its growth per m of pressure, per 100 units of length."""
    leaks = {}
    for row in rows:
        area, growth = number(row.tokens, 1), number(row.tokens, 2)
        if area is None or growth is None or min(area, growth) < 0:
            message = tr("Correct this row of [LEAKAGE] to a pipe and two numbers from 0 up: {row}")
            raise InputError(message.format(row=row.data.strip()))
        leaks[row.tokens[0]] = area, growth
    return {pipe: leak for pipe, leak in leaks.items() if any(leak)}


class Outflows:
    """A junction loses q = C p^n + 0.6 (A + m p) sqrt(2 g p), and one emitter is fitted to that.

    A pipe's leak is shared between those of its ends that are junctions.
    """

    def __init__(self, project: Project, leaks: Leaks, backflow: bool) -> None:
        self._project, units = project, project.units
        self._exponent = project.number("getoption", Option.EMITTER_EXPONENT)
        gravity = project.number("getoption", Option.SPECIFIC_GRAVITY)
        self._unit = units.flow * (gravity / (PSI if units.us else 1.0)) ** self._exponent
        self._elevation = project.node_values(NodeValue.ELEVATION)
        self._own = project.node_values(NodeValue.EMITTER) * self._unit
        self._backflow = self._own if backflow else np.zeros_like(self._own)
        self._area, self._growth = self._leaks_by_node(leaks).T
        self._nominal = self._fitted(np.full(len(self._own), _NOMINAL_PRESSURE))
        self._set(self._nominal)

    def _leaks_by_node(self, leaks: Leaks) -> Floats:
        project = self._project
        links = {project.name("link", index): index for index in project.indexes(Count.LINKS)}
        junctions = len(self._own) - len(project.indexes(Count.SOURCES))
        totals = np.zeros((len(self._own), 2))
        for pipe, leak in leaks.items():
            if pipe not in links:
                message = tr("[LEAKAGE] names the pipe {id}, which is missing. Correct that row.")
                raise InputError(message.format(id=pipe))
            length = project.number("getlinkvalue", links[pipe], LinkValue.LENGTH)
            ends = project.outputs("getlinknodes", [ctypes.c_int] * 2, links[pipe])
            rows = [node - 1 for node in ends if node <= junctions]
            totals[rows] += np.array(leak) * length / 100 / max(len(rows), 1)
        return totals

    def _pressure(self) -> Floats:
        project = self._project
        return (project.node_values(NodeValue.HEAD) - self._elevation) * project.units.length

    def _fitted(self, pressure: Floats) -> Floats:
        leak = _ORIFICE * (self._area + self._growth * pressure) * np.sqrt(pressure)
        return self._own + leak / pressure**self._exponent

    def _wanted(self, pressure: Floats, without_pressure: Floats) -> Floats:
        return np.where(pressure > 0, self._fitted(np.maximum(pressure, 1e-3)), without_pressure)

    def _set(self, coefficients: Floats) -> None:
        self._present = coefficients
        for row in np.flatnonzero(self._nominal).tolist():
            value = float(coefficients[row] / self._unit)
            self._project.call("setnodevalue", row + 1, NodeValue.EMITTER, value)

    def refit(self) -> bool:
        """Moves the emitters towards the pressures just solved. False if they fit already."""
        pressure = self._pressure()
        wanted = self._wanted(pressure, np.maximum(self._backflow, _SHUT_SHARE * self._nominal))
        drive = np.abs(pressure) ** self._exponent
        if np.abs(wanted - self._present) @ drive <= _SETTLED * (self._nominal @ drive):
            return False
        self._set(self._present + _STEP * (wanted - self._present))
        return True

    def reopen(self) -> None:
        """Before emitters are read: a node without pressure will leak once it is served."""
        self._set(self._wanted(self._pressure(), self._nominal))
