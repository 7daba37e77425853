"""Differential evolution on true solves, for a network of a few pipes.

There, thousands of solves cost as little as one linear model, and the sizes lie too far apart for
the model to see from one good design to the next.
"""

from __future__ import annotations

import numpy as np

from ... import timings
from .rating import Rated, Rater

_POPULATION = 160  # designs in each generation
_GENERATIONS = 10  # for each decision
_SCALE, _CROSSOVER = (0.3, 0.9), 0.6  # the range of F, and CR


def evolved(rater: Rater, budget: float, rng: np.random.Generator) -> Rated:
    """The best design of one run from random ones."""
    space, meter = rater.search.space, rater.search.meter
    shape = _POPULATION, len(space.options)
    designs = rng.integers(space.options, size=shape)
    members = rater.rate(designs.copy())
    ranks = [member.rank(budget) for member in members]
    for _ in range(_GENERATIONS * shape[1]):
        if meter.exhausted:
            break
        meter.spend(timings.BREEDING(_POPULATION))
        base, ahead, behind = designs[rng.integers(_POPULATION, size=(3, _POPULATION))]
        mutant = base + rng.uniform(*_SCALE, (_POPULATION, 1)) * (ahead - behind)
        mutant = np.clip(np.floor(mutant + rng.random(shape)).astype(int), 0, space.widest)
        children = np.where(rng.random(shape) < _CROSSOVER, mutant, designs)
        for place, child in enumerate(rater.rate(children)):
            if (rank := child.rank(budget)) <= ranks[place]:
                designs[place], members[place], ranks[place] = child.design, child, rank
    return members[ranks.index(min(ranks))]
