"""Every demand case that a design must meet, with its limits resolved node by node."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from .problem import AtRest, Limits, Loading, Problem

BASE, STATIC, FIRE = "base", "static", "fire"


@dataclass(frozen=True)
class Profile:
    """Pressures are infinite where there is no limit."""

    demand: Floats
    min_pressure: Floats
    max_pressure: Floats
    limits: Limits


class Cases:
    """The base case, the other loadings, zero demand, then a fire at each hydrant.

    All fires share one profile, so that thousands of them take no memory.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        network = problem.network
        loadings = (Loading(BASE), *problem.loadings)
        self.profiles = [self._profile(loading) for loading in loadings]
        self.names = [loading.name for loading in loadings]
        self.loading_count = len(loadings)
        base = self.profiles[0]
        unlimited = np.full(len(network.nodes), np.inf)
        rated = any(size.pressure_class is not None for size in problem.catalog)
        self.static: int | None = None
        if rated or np.isfinite(base.max_pressure).any():
            self.static = len(self.names)
            self.names.append(STATIC)
            general = np.array([node.max_pressure is None for node in network.nodes])
            binding = (
                general if problem.at_rest is AtRest.GENERAL else problem.at_rest is AtRest.ALL
            )
            highest = np.where(binding, base.max_pressure, np.inf)
            self.profiles.append(Profile(0 * base.demand, -unlimited, highest, Limits()))
        self.first_fire = len(self.names)
        self._fire_flow = np.array([node.fire_flow for node in network.nodes]) * ~network.is_source
        hydrants = np.flatnonzero(self._fire_flow > 0)
        self.names += [f"{FIRE} {network.nodes[node].id}" for node in hydrants]
        self.hydrant = np.concatenate([np.full(self.first_fire, -1), hydrants])
        self.profile = np.minimum(np.arange(len(self.names)), self.first_fire)
        if len(hydrants):
            residual = np.minimum(base.min_pressure, problem.fire_pressure)
            limits = Limits(max_velocity=problem.fire_max_velocity)
            self.profiles.append(
                replace(base, min_pressure=residual, max_pressure=unlimited, limits=limits)
            )

    def __len__(self) -> int:
        return len(self.names)

    def _profile(self, loading: Loading) -> Profile:
        network = self._problem.network
        limits = loading.limits or self._problem.limits
        nodes, sources = network.nodes, network.is_source
        extra = np.array([loading.extra.get(node.id, 0.0) for node in nodes])
        demand = np.where(sources, 0.0, network.demand * loading.factor + extra)
        low = np.array([loading.node_minimums.get(n.id, n.min_pressure) for n in nodes], float)
        low = np.where(np.isnan(low), np.where(demand > 0, limits.min_pressure, 0.0), low)
        high = np.array([node.max_pressure for node in nodes], dtype=float)
        high[np.isnan(high)] = np.inf if limits.max_pressure is None else limits.max_pressure
        low[sources], high[sources] = -np.inf, np.inf
        return Profile(demand, low, high, limits)

    def _fires(self, which: Ints) -> tuple[Ints, Ints]:
        columns = np.flatnonzero(self.hydrant[which] >= 0)
        return self.hydrant[which][columns], columns

    def demand(self, which: Ints) -> Floats:
        demand = np.column_stack([self.profiles[k].demand for k in self.profile[which]])
        hydrants, columns = self._fires(which)
        demand[hydrants, columns] += self._fire_flow[hydrants]
        return demand

    def min_pressure(self, which: Ints) -> Floats:
        low = np.column_stack([self.profiles[k].min_pressure for k in self.profile[which]])
        low[self._fires(which)] = self._problem.fire_pressure
        return low

    def max_pressure(self, which: Ints) -> Floats:
        return np.column_stack([self.profiles[k].max_pressure for k in self.profile[which]])
