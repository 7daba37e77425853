"""A design: what is laid along each pipe."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache

from .catalog import Size, price_of
from .elements import Action, Pipe
from .network import Network
from .problem import Problem


class Work(Enum):
    """What is done along a pipe."""

    KEEP = "keep"
    NEW = "new"
    REPLACE = "replace"
    TWIN = "twin"


@dataclass(frozen=True)
class Choice:
    """`size` is the catalog row bought, if any. A `twin_diameter` of 0 means no twin."""

    diameter: float
    roughness: float
    cost: float = 0.0
    size: Size | None = None
    twin_diameter: float = 0.0
    twin_roughness: float = 0.0


@dataclass(frozen=True)
class Design:
    """One choice per pipe, in the network's order."""

    choices: tuple[Choice, ...]

    @property
    def cost(self) -> float:
        return sum(choice.cost for choice in self.choices)

    def built(self, network: Network) -> Network:
        """The network as it would stand. Twins follow the other pipes, under their pipe's id."""
        pairs = list(zip(network.pipes, self.choices))
        mains = [replace(p, diameter=c.diameter, roughness=c.roughness) for p, c in pairs]
        twins = [
            replace(p, diameter=c.twin_diameter, roughness=c.twin_roughness)
            for p, c in pairs
            if c.twin_diameter
        ]
        return replace(network, pipes=(*mains, *twins))


def unchanged(network: Network, pipe: Pipe) -> Choice:
    return Choice(pipe.diameter or 0.0, network.roughness_of(pipe))


def bought(network: Network, pipe: Pipe, size: Size) -> Choice:
    roughness = network.roughness_of(pipe) if size.roughness is None else size.roughness
    cost = size.cost * pipe.length * pipe.cost_factor
    if pipe.action is Action.PARALLEL:
        old = unchanged(network, pipe)
        return Choice(old.diameter, old.roughness, cost, size, size.diameter, roughness)
    return Choice(size.diameter, roughness, cost, size)


def work_of(pipe: Pipe, choice: Choice) -> Work:
    if choice.twin_diameter:
        return Work.TWIN
    if pipe.action is Action.SIZE:
        return Work.NEW
    is_same = math.isclose(choice.diameter, pipe.diameter or 0.0, rel_tol=1e-6)
    return Work.KEEP if is_same and choice.size is None else Work.REPLACE


def with_rated_rows(problem: Problem, design: Design) -> Problem:
    """A catalog that holds the rated rows of `design`, so that their class is checked at rest."""
    rows = dict.fromkeys(choice.size for choice in design.choices)
    rated = [s for s in rows if s and s.pressure_class is not None and s not in problem.catalog]
    return replace(problem, catalog=(*problem.catalog, *rated))


def priced(problem: Problem, design: Design) -> Design:
    """`design` with the cost of each pipe that it has to buy.

    A choice's own row gives its price. With no row and no catalog, a pipe is free.
    """
    price = cache(lambda diameter: price_of(problem.catalog, diameter))
    choices = []
    for pipe, choice in zip(problem.network.pipes, design.choices):
        diameter, unit_cost = choice.twin_diameter or choice.diameter, 0.0
        if choice.size:
            unit_cost = choice.size.cost
        elif diameter and problem.catalog and work_of(pipe, choice) is not Work.KEEP:
            unit_cost = price(diameter)
        choices.append(replace(choice, cost=unit_cost * pipe.length * pipe.cost_factor))
    return Design(tuple(choices))


def existing_design(problem: Problem) -> Design:
    """The diameters as they are."""
    network = problem.network
    return priced(problem, Design(tuple(unchanged(network, pipe) for pipe in network.pipes)))
