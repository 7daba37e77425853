"""Path relinking for GA and CHC, as in Pereyra, Pandolfi and Villagra (2016)."""

from __future__ import annotations

import numpy as np

from ...arrays import Bools, Ints
from ..settings import Relinking
from .context import MethodContext
from .population import Population

_EVERY = 5  # generations between two walks
_ELITE = 20  # the best designs, among which the target is drawn
_MOST_STEPS = 10  # of one walk


def random_share(among: Bools, share: float, rng: np.random.Generator) -> Bools:
    """In each row, `share` of the true cells, rounded down and drawn at random."""
    rank = np.argsort(np.argsort(np.where(among, rng.random(among.shape), 2.0), axis=1), axis=1)
    return rank < (share * among.sum(axis=1, keepdims=True)).astype(int)


def relink(context: MethodContext, population: Population, generation: int) -> None:
    """Walk from the best design to a distant good one, and improve pairs along the way."""
    if context.settings.relinking is Relinking.NONE or (generation + 1) % _EVERY:
        return
    elite = population.designs[population.order()[:_ELITE]]
    distant = elite[(elite != elite[0]).sum(axis=1) >= max(context.genes / 4, 2)]
    if len(distant):
        steps = path(elite[0], distant[context.rng.integers(len(distant))], context.rng)
        population.merge(np.vstack([steps[1:-1], improved(context, steps[:-1], steps[1:])]))


def path(origin: Ints, target: Ints, rng: np.random.Generator) -> Ints:
    """From `origin` to `target`, at least two genes a step, so that pairs have some to trade."""
    differing = rng.permutation(np.flatnonzero(origin != target))
    steps = [origin]
    for genes in np.array_split(differing, min(max(len(differing) // 2, 1), _MOST_STEPS)):
        steps.append(steps[-1].copy())
        steps[-1][genes] = target[genes]
    return np.array(steps)


def improved(context: MethodContext, first: Ints, second: Ints) -> Ints:
    """Variations of each pair of rows, on the genes in which the pair differs."""
    rng, kind = context.rng, context.settings.relinking
    own, other = np.vstack([first, second]), np.vstack([second, first])
    differing = own != other
    if kind is Relinking.NEXT_SIZE:
        row, gene = np.nonzero(differing)
        stepped = np.vstack([own[row], own[row]])
        stepped[np.arange(len(stepped)), np.tile(gene, 2)] += np.repeat([1, -1], len(row))
        return np.clip(stepped, context.lower, context.upper).astype(own.dtype)
    half, some = random_share(differing, 0.5, rng), rng.random(own.shape) < 0.5
    if kind is Relinking.HALF_AND_REDRAW:
        return np.where(half, other, np.where(differing, context.random_designs(len(own)), own))
    return np.where(some & (half if kind is Relinking.SOME_OF_HALF else differing), other, own)
