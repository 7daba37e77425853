"""Eshelman's CHC, as in Pereyra, Pandolfi and Villagra (2016)."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from .context import MethodContext
from .population import Population
from .relinking import random_share, relink

_POPULATION = 100  # without guidance
_REDRAWN = 0.35  # the share of the best design's genes that a restart draws anew
_KEPT_ON_RESTART = 0.05  # the share of the population


def chc_search(context: MethodContext) -> None:
    rng = context.rng
    size = context.population_size(_POPULATION)
    population = Population(context, context.first_population(size), context.published_penalty())
    # Guided members are all near-best and differ in few genes, on any size of network.
    first_threshold = threshold = (
        min(context.genes // 4, 8) if context.guide else context.genes // 4
    )
    for generation in context.generations():
        mothers, fathers = np.split(population.designs[rng.permutation(size)[: size // 2 * 2]], 2)
        mating = (mothers != fathers).sum(axis=1) > threshold
        children = half_uniform_cross(mothers[mating], fathers[mating], rng)
        if not population.merge(context.repaired(children)):
            threshold -= 1
        relink(context, population, generation)
        if threshold <= 0:
            kept = population.designs[population.order()[: max(int(_KEPT_ON_RESTART * size), 1)]]
            fresh = context.random_designs(size - len(kept))
            redrawn = rng.random(fresh.shape) < _REDRAWN
            population.reset(np.vstack([kept, context.repaired(np.where(redrawn, fresh, kept[0]))]))
            threshold = first_threshold


def half_uniform_cross(mothers: Ints, fathers: Ints, rng: np.random.Generator) -> Ints:
    """HUX: each pair swaps exactly half of the genes in which it differs."""
    swapped = random_share(mothers != fathers, 0.5, rng)
    return np.vstack([np.where(swapped, fathers, mothers), np.where(swapped, mothers, fathers)])
