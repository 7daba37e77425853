"""Differential evolution, as in Guzmán and Ramírez (2023).

Members keep real positions on the row of sizes, and are rounded to be scored.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Floats
from ..arena import PUBLISHED_GENERATIONS, Arena, Population
from ..settings import Bounds, Strategy
from ..space import GENE

_PUBLISHED_F = _PUBLISHED_CR = 0.3
_GUIDED_F, _GUIDED_CR = 0.5, 0.5
_ADAPTATION_RATE = 0.1


def differential_evolution(arena: Arena) -> None:
    settings, rng = arena.settings, arena.rng
    size = arena.population_size()
    population = Population(arena, arena.first_population(size), settings.penalty)
    position = population.designs.astype(float)
    usual_f, usual_cr = (_GUIDED_F, _GUIDED_CR) if arena.guide else (_PUBLISHED_F, _PUBLISHED_CR)
    f = np.full((size, 1), usual_f if settings.f is None else settings.f)
    cr = np.full((size, 1), usual_cr if settings.cr is None else settings.cr)
    for _ in arena.generations(PUBLISHED_GENERATIONS):
        new_f, new_cr = f, cr
        if settings.self_adapt:
            # Each member sometimes tries other values, and keeps those that bred a winner.
            tries = rng.random((2, size, 1)) < _ADAPTATION_RATE
            new_f = np.where(tries[0], rng.uniform(0.1, 1.0, f.shape), f)
            new_cr = np.where(tries[1], rng.random(cr.shape), cr)
        others = position[_others(rng, size)]
        base, mutant = mutants(settings.strategy, position, population.order()[0], others, new_f)
        crossed = rng.random(position.shape) < new_cr
        crossed[np.arange(size), rng.integers(arena.genes, size=size)] = True
        trial, barred = within_bounds(arena, np.where(crossed, mutant, position), base)

        rounded = np.clip(np.rint(trial), arena.lower, arena.upper).astype(GENE)
        designs = arena.repaired(rounded)
        trial = np.where(designs == rounded, trial, designs)
        rows = np.flatnonzero(~barred)
        arena.evaluator.generated += size - len(rows)
        to_beat = population.fitness(population.scores)[rows]
        scores = arena.score(designs[rows], to_beat)
        won = population.fitness(scores) <= to_beat
        if arena.guide:
            # Repair leads many trials to one design, and copies would end the search.
            won &= ~np.isin(
                arena.evaluator.keys(designs[rows]), arena.evaluator.keys(population.designs)
            )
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


def within_bounds(arena: Arena, trial: Floats, base: Floats) -> tuple[Floats, Bools]:
    """The trials brought back inside, and those that the wall bars instead."""
    low, high = arena.lower - 0.5, arena.upper + 0.5
    outside = (trial < low) | (trial > high)
    if arena.settings.bounds is Bounds.WALL:
        return trial, outside.any(axis=1)
    chance = arena.rng.random(trial.shape)
    if arena.settings.bounds is Bounds.REDRAW:
        inside = low + chance * (high - low)
    else:
        inside = base + chance * (np.where(trial < low, low, high) - base)
    return np.where(outside, inside, trial), np.zeros(len(trial), dtype=bool)
