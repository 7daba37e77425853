"""Differential evolution, as in Guzmán and Ramírez (2023).

Members keep real positions on the row of sizes, and are rounded to be scored.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Floats
from ..scoring.space import GENE
from ..settings import Bounds, Strategy
from .context import PUBLISHED_GENERATIONS, MethodContext
from .population import Population

_PUBLISHED_F = _PUBLISHED_CR = 0.3  # the differential weight and the crossover rate
_GUIDED_F, _GUIDED_CR = 0.5, 0.5  # the same, where offspring are repaired
_ADAPTATION_RATE = 0.1  # how often a member tries another F, and another CR


def differential_evolution(context: MethodContext) -> None:
    settings, rng = context.settings, context.rng
    size = context.population_size()
    population = Population(context, context.first_population(size), settings.penalty)
    position = population.designs.astype(float)
    usual_f, usual_cr = (_GUIDED_F, _GUIDED_CR) if context.guide else (_PUBLISHED_F, _PUBLISHED_CR)
    f = np.full((size, 1), usual_f if settings.f is None else settings.f)
    cr = np.full((size, 1), usual_cr if settings.cr is None else settings.cr)
    for _ in context.generations(PUBLISHED_GENERATIONS):
        new_f, new_cr = f, cr
        if settings.self_adapt:
            # Each member sometimes tries other values, and keeps those that bred a winner.
            tries = rng.random((2, size, 1)) < _ADAPTATION_RATE
            new_f = np.where(tries[0], rng.uniform(0.1, 1.0, f.shape), f)
            new_cr = np.where(tries[1], rng.random(cr.shape), cr)
        others = position[_others(rng, size)]
        base, mutant = mutants(settings.strategy, position, population.order()[0], others, new_f)
        crossed = rng.random(position.shape) < new_cr
        crossed[np.arange(size), rng.integers(context.genes, size=size)] = True
        trial, barred = within_bounds(context, np.where(crossed, mutant, position), base)

        rounded = np.clip(np.rint(trial), context.lower, context.upper).astype(GENE)
        designs = context.repaired(rounded)
        trial = np.where(designs == rounded, trial, designs)
        rows = np.flatnonzero(~barred)
        context.count_unscored(size - len(rows))
        to_beat = population.fitness(population.scores)[rows]
        scores = context.score(designs[rows], to_beat)
        won = population.fitness(scores) <= to_beat
        if context.guide:
            # Repair leads many trials to one design, and copies would end the search.
            won &= ~np.isin(context.keys(designs[rows]), context.keys(population.designs))
        rows = rows[won]
        population.replace(rows, designs[rows], scores[won])
        position[rows], f[rows], cr[rows] = trial[rows], new_f[rows], new_cr[rows]


def _others(rng: np.random.Generator, size: int) -> np.ndarray:
    """Six different members for each member, none of them itself."""
    offsets = 1 + np.argpartition(rng.random((size, size - 1)), range(6), axis=1)[:, :6]
    return (offsets.T + np.arange(size)) % size


def mutants(
    strategy: Strategy, position: Floats, leader: int, others: Floats, f: Floats
) -> tuple[Floats, Floats]:
    """The base vectors, and the mutants built on them."""
    r1, r2, r3, r4, r5, r6 = others
    best = position[leader]
    base, difference = {
        Strategy.RAND_1: lambda: (r1, r2 - r3),
        Strategy.RAND_2: lambda: (r1, r2 - r3 + r4 - r5),
        Strategy.BEST_1: lambda: (best, r1 - r2),
        Strategy.BEST_2: lambda: (best, r1 - r2 + r3 - r4),
        Strategy.RAND_TO_BEST: lambda: (r1, best - r2 + r3 - r4 + r5 - r6),
        Strategy.CURRENT_TO_BEST: lambda: (position, best - position + r1 - r2),
    }[strategy]()
    return base, base + f * difference


def within_bounds(context: MethodContext, trial: Floats, base: Floats) -> tuple[Floats, Bools]:
    """The trials brought back inside, and those that the wall bars instead."""
    low, high = context.lower - 0.5, context.upper + 0.5
    outside = (trial < low) | (trial > high)
    if context.settings.bounds is Bounds.WALL:
        return trial, outside.any(axis=1)
    chance = context.rng.random(trial.shape)
    if context.settings.bounds is Bounds.REDRAW:
        inside = low + chance * (high - low)
    else:
        inside = base + chance * (np.where(trial < low, low, high) - base)
    return np.where(outside, inside, trial), np.zeros(len(trial), dtype=bool)
