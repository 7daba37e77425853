"""Every loading that a design must meet, each as one object."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ..arrays import Bools, Floats, Ints
from .closures import Closure, Closures
from .network import Network
from .problem import AtRest, Limits, Loading, Problem
from .rest import at_rest
from .tanks import Feed, tank_feeds, with_tanks_part_full


class Kind(Enum):
    BASE = "base"
    FURTHER = "further"
    REST = "static"
    REFILL = "refill"
    FIRE = "fire"
    BREAK = "break"
    INSTANT = "at"  # a step of the period


class CaseName(str):
    """A case's name as scripts see it. It knows its kind, so a user's name never passes for one.

    `subject` is the user's name for a further loading, the hydrant's or pipe's id, or the time.
    """

    kind: Kind
    subject: str

    @classmethod
    def of(cls, kind: Kind, subject: str = "") -> CaseName:
        name = cls(subject if kind is Kind.FURTHER else f"{kind.value} {subject}".strip())
        name.kind, name.subject = kind, subject
        return name


def kind_of(name: str) -> Kind:
    return name.kind if isinstance(name, CaseName) else Kind.FURTHER


@dataclass(frozen=True, eq=False)
class Case:
    """One steady state and its limits. Arrays run by node, and are infinite for no limit.

    `network` is the problem's as it is operated: the same elements, with this case's source
    heads, tank states, link statuses and emitters. `min_inflow` is what each tank must gain.
    At `unknown` nodes the model cannot give this case's pressure.

    A fire adds `fire_flow` at `hydrant`, which needs `fire_pressure`. All fires share their
    arrays, so that thousands of them take no memory. So do breaks: the links in `shut` are out
    of service, and the nodes in `dry` draw nothing and have no limits.
    """

    name: CaseName
    network: Network
    demand: Floats
    min_pressure: Floats
    max_pressure: Floats
    limits: Limits
    min_inflow: Floats | None = None
    unknown: Bools | None = None
    hydrant: int = -1
    fire_flow: float = 0.0
    fire_pressure: float = 0.0
    shut: tuple[int, ...] = ()
    dry: tuple[int, ...] = ()

    @property
    def kind(self) -> Kind:
        return self.name.kind

    @property
    def serves_demand(self) -> bool:
        """Whether a demand that gets no water is a broken limit here."""
        return self.kind not in (Kind.REST, Kind.REFILL)

    def node_demands(self) -> Floats:
        if self.hydrant < 0 and not self.dry:
            return self.demand
        demand = self.demand.copy()
        demand[self.hydrant] += self.fire_flow
        demand[list(self.dry)] = 0.0
        return demand

    def node_minimums(self) -> Floats:
        if self.hydrant < 0:
            return self.min_pressure
        low = self.min_pressure.copy()
        low[self.hydrant] = self.fire_pressure
        return low


def base_case(problem: Problem) -> Case:
    return _demand_case(problem, Loading(""), Kind.BASE)


class Cases:
    """The base case, the further loadings, rest, refill, a fire at each hydrant, then the breaks.

    `limit_set` gives each case's place in `limit_sets`, the distinct limits on pipes. Each break
    of the `planned` cases is here too: with nothing shut, if this network has no such break.
    """

    def __init__(self, problem: Problem, planned: Cases | None = None) -> None:
        self.base = base = base_case(problem)
        self.tank_feeds = tank_feeds(problem.network)
        self._cases = [
            base,
            *(_demand_case(problem, loading, Kind.FURTHER) for loading in problem.loadings),
            *_rest_case(problem, base),
            *_refill_case(problem, self.tank_feeds),
            *_fire_cases(problem, base),
            *_break_cases(problem),
        ]
        if planned is not None and problem.break_pressure is not None:
            own, intact = {(c.kind, c.name) for c in self._cases}, before_a_break(problem)
            missing = (c for c in planned if c.kind is Kind.BREAK and (c.kind, c.name) not in own)
            self._cases += [replace(intact, name=case.name) for case in missing]
        self.names = [case.name for case in self._cases]
        numbers: dict[Limits, int] = {}
        self.limit_set = np.array([numbers.setdefault(c.limits, len(numbers)) for c in self._cases])
        self.limit_sets = list(numbers)

    def __len__(self) -> int:
        return len(self._cases)

    def __getitem__(self, index: int) -> Case:
        return self._cases[index]

    def __iter__(self) -> Iterator[Case]:
        return iter(self._cases)

    def of_kind(self, *kinds: Kind) -> Ints:
        return np.flatnonzero([case.kind in kinds for case in self._cases])

    def among(self, which: Ints) -> list[Case]:
        return [self._cases[index] for index in which.tolist()]


def _demand_case(problem: Problem, loading: Loading, kind: Kind) -> Case:
    network = problem.network
    limits = loading.limits or problem.limits
    nodes, sources = network.nodes, network.is_source
    extra = np.array([loading.extra.get(node.id, 0.0) for node in nodes])
    demand = np.where(sources, 0.0, network.demand * loading.factor + extra)
    consumes = (demand > 0) | network.is_emitting
    low = np.array([loading.node_minimums.get(n.id, n.min_pressure) for n in nodes], float)
    low = np.where(np.isnan(low), np.where(consumes, limits.min_pressure, 0.0), low)
    high = np.array([node.max_pressure for node in nodes], dtype=float)
    high[np.isnan(high)] = np.inf if limits.max_pressure is None else limits.max_pressure
    low[sources], high[sources] = -np.inf, np.inf
    return Case(CaseName.of(kind, loading.name), network, demand, low, high, limits)


def _unlimited(kind: Kind, network: Network, demand: Floats) -> Case:
    high = np.full(len(demand), np.inf)
    return Case(CaseName.of(kind), network, demand, -high, high, Limits())


def _rest_case(problem: Problem, base: Case) -> Iterator[Case]:
    rated = any(size.pressure_class is not None for size in problem.catalog)
    if rated or np.isfinite(base.max_pressure).any():
        general = np.array([node.max_pressure is None for node in problem.network.nodes])
        binding = general if problem.at_rest is AtRest.GENERAL else problem.at_rest is AtRest.ALL
        still, unknown = at_rest(problem.network)
        yield replace(
            _unlimited(Kind.REST, still, 0 * base.demand),
            max_pressure=np.where(binding, base.max_pressure, np.inf),
            unknown=unknown,
        )


def _refill_case(problem: Problem, feeds: dict[int, Feed]) -> Iterator[Case]:
    network = problem.network
    held = [t for t, feed in feeds.items() if feed is Feed.OPEN]
    if problem.refill_factor and held and not problem.period:
        min_inflow = np.full(len(network.nodes), -np.inf)
        min_inflow[held] = 0.0
        # A well gives at night what it gives by day.
        demand = network.demand * np.where(network.demand > 0, problem.refill_factor, 1.0)
        yield replace(
            _unlimited(Kind.REFILL, with_tanks_part_full(network), demand), min_inflow=min_inflow
        )


def _fire_cases(problem: Problem, base: Case) -> Iterator[Case]:
    fire = replace(
        base,
        min_pressure=np.minimum(base.min_pressure, problem.fire_pressure),
        max_pressure=np.full(len(base.demand), np.inf),
        limits=Limits(max_velocity=problem.fire_max_velocity),
        fire_pressure=problem.fire_pressure,
    )
    for index, node in enumerate(problem.network.nodes):
        if node.fire_flow > 0 and node.head is None:
            name = CaseName.of(Kind.FIRE, node.id)
            yield replace(fire, name=name, hydrant=index, fire_flow=node.fire_flow)


def chosen_mains(problem: Problem) -> Bools:
    """The pipes whose breaks count."""
    chosen = problem.break_pipes
    return np.array([chosen is None or pipe.id in chosen for pipe in problem.network.pipes])


def before_a_break(problem: Problem) -> Case:
    """The demands and limits of a break, with nothing shut yet. An inflow stays whole."""
    base = base_case(problem)
    residual = np.inf if problem.break_pressure is None else problem.break_pressure
    demand = base.demand * np.where(base.demand > 0, problem.break_factor, 1.0)
    return replace(
        _unlimited(Kind.BREAK, problem.network, demand),
        min_pressure=np.minimum(base.min_pressure, residual),
    )


def with_closure(intact: Case, closure: Closure) -> Case:
    name = CaseName.of(Kind.BREAK, intact.network.pipes[closure.pipe].id)
    return replace(intact, name=name, shut=closure.links, dry=closure.dry)


def _break_cases(problem: Problem) -> Iterator[Case]:
    if problem.break_pressure is not None:
        intact, closures = before_a_break(problem), Closures(problem.network)
        binding = chosen_mains(problem) & ~closures.is_sole_route
        for pipe, closure in closures.rerouted.items():
            if binding[pipe]:
                yield with_closure(intact, closure)
