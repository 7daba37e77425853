"""A design: what is laid along each pipe."""

from __future__ import annotations

from dataclasses import dataclass, replace

from .catalog import Size, price_of
from .elements import Action, Pipe
from .network import Network
from .problem import Problem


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


def existing_design(problem: Problem) -> Design:
    """The diameters as they are. Pipes to be sized are priced, if there is a catalog."""
    network = problem.network
    diameters = {pipe.diameter for pipe in network.pipes if pipe.diameter and problem.catalog}
    prices = {diameter: price_of(problem.catalog, diameter) for diameter in diameters}
    choices = []
    for pipe in network.pipes:
        choice = unchanged(network, pipe)
        if pipe.action is Action.SIZE:
            price = prices.get(choice.diameter, 0.0)
            choice = replace(choice, cost=price * pipe.length * pipe.cost_factor)
        choices.append(choice)
    return Design(tuple(choices))
