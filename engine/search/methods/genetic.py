"""Genetic algorithms: elitist (Guzmán and Ramírez 2023) and canonical (Pereyra et al. 2016)."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ..arena import PUBLISHED_GENERATIONS, Arena, Population
from ..settings import Crossover, GaForm, Selection
from .relinking import relink

_THESIS_MUTATION = 0.1
_CANONICAL_POPULATION = 100


def genetic_algorithm(arena: Arena) -> None:
    settings, rng = arena.settings, arena.rng
    elitist = settings.ga_form is GaForm.ELITIST
    size = arena.population_size(None if elitist else _CANONICAL_POPULATION)
    penalty = settings.penalty if elitist else arena.published_penalty()
    population = Population(arena, arena.first_population(size), penalty)
    mutation = settings.mutation
    if mutation is None:
        mutation = _THESIS_MUTATION if elitist and not arena.guide else 1 / arena.genes
    for generation in arena.generations(PUBLISHED_GENERATIONS if elitist else None):
        fitness = population.fitness(population.scores)
        parents = select(settings.selection, fitness, 2 * ((size + 1) // 2), rng)
        children = cross(settings.crossover, population.designs[parents], rng)[:size]
        mutated = rng.random(children.shape) < mutation
        children = arena.repaired(np.where(mutated, arena.random_designs(size), children))
        if elitist:
            population.merge(children)
        else:
            population.reset(np.vstack([population.designs[fitness.argmin()], children[1:]]))
        relink(arena, population, generation)


def select(selection: Selection, fitness: Floats, count: int, rng: np.random.Generator) -> Ints:
    size = len(fitness)
    if selection is Selection.TOURNAMENT:
        first, second = rng.integers(size, size=(2, count))
        return np.where(fitness[first] <= fitness[second], first, second)
    if selection is Selection.ROULETTE:
        weight = 1 / np.maximum(fitness, 1e-12)
    else:
        weight = size - np.argsort(np.argsort(fitness, kind="stable"))
    return rng.choice(size, count, p=weight / weight.sum())


def cross(crossover: Crossover, parents: Ints, rng: np.random.Generator) -> Ints:
    """Rows pair off, first half with second half, and each pair has two children."""
    mothers, fathers = np.split(parents, 2)
    genes = parents.shape[1]
    cuts = rng.integers(1, max(genes, 2), (2, len(mothers), 1))
    swapped = np.arange(genes) >= cuts[0]
    if crossover is Crossover.TWO_POINT:
        swapped ^= np.arange(genes) >= cuts[1]
    return np.vstack([np.where(swapped, fathers, mothers), np.where(swapped, mothers, fathers)])
