"""Genetic algorithms: elitist (Guzmán and Ramírez 2023) and canonical (Pereyra et al. 2016)."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ..settings import Crossover, GaForm, Selection
from .context import PUBLISHED_GENERATIONS, MethodContext
from .population import Population
from .relinking import relink

_THESIS_MUTATION = 0.1  # the chance for each gene, in the elitist form
_CANONICAL_POPULATION = 100  # of the generational form


def genetic_algorithm(context: MethodContext) -> None:
    settings, rng = context.settings, context.rng
    elitist = settings.ga_form is GaForm.ELITIST
    size = context.population_size(None if elitist else _CANONICAL_POPULATION)
    penalty = settings.penalty if elitist else context.published_penalty()
    population = Population(context, context.first_population(size), penalty)
    mutation = settings.mutation
    if mutation is None:
        mutation = _THESIS_MUTATION if elitist and not context.guide else 1 / context.genes
    for generation in context.generations(PUBLISHED_GENERATIONS if elitist else None):
        fitness = population.fitness(population.scores)
        parents = select(settings.selection, fitness, 2 * ((size + 1) // 2), rng)
        children = cross(settings.crossover, population.designs[parents], rng)[:size]
        mutated = rng.random(children.shape) < mutation
        children = context.repaired(np.where(mutated, context.random_designs(size), children))
        if elitist:
            population.merge(children)
        else:
            population.reset(np.vstack([population.designs[fitness.argmin()], children[1:]]))
        relink(context, population, generation)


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
