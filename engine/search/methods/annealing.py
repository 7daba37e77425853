"""Simulated annealing with the acceptance-driven schedule of Méndez-Morales (2014).

One design at a time would waste the batched solver. So the chain runs ahead on a guess of which
moves stay feasible, the whole stretch is solved at once, and it is kept up to the first wrong
guess. The chain is still an exact Metropolis chain.
"""

from __future__ import annotations

import numpy as np

from ... import timings
from ...arrays import Ints
from .context import MethodContext

# Share of moves accepted, up to: cooling factor, and moves per gene at the next temperature.
SCHEDULE = ((0.20, 0.9, 40), (0.35, 0.8, 30), (0.50, 0.7, 20), (1.0, 0.5, 10))
_FROZEN = 0.002  # the share of moves accepted at which the chain has frozen
_STRETCH = 48  # moves solved at once
_GUIDED_MOVES = 200  # between two repairs


def cooling(accepted: float) -> tuple[float, int]:
    return next((factor, moves) for most, factor, moves in SCHEDULE if accepted <= most)


def anneal(context: MethodContext) -> None:
    """Unguided, it cools once. Guided, it is repaired after each short spell, and reheats."""
    cost = context.cost
    steps = np.abs(np.diff(cost, axis=1, append=cost[:, :1]))
    typical = float(np.median(steps[steps > 0])) if steps.any() else 1.0
    hottest = typical * (0.5 if context.guide else 10.0)
    chain = _Chain(context, context.seeds[0] if len(context.seeds) else context.upper)
    temperature, moves = hottest, SCHEDULE[-1][2]
    for _ in context.generations(published=1000):
        count = _GUIDED_MOVES if context.guide else moves * context.genes
        accepted = chain.run(temperature, count)
        factor, moves = cooling(accepted)
        temperature *= factor
        if context.guide:
            chain.move_to(context.repaired(chain.design[None])[0])
        if accepted < _FROZEN or temperature < hottest * (0.05 if context.guide else 1e-5):
            if not context.guide:
                return
            temperature = hottest
            chain.move_to(context.best_design)


class _Chain:
    """A move steps one gene by one size. It may never add to the violation."""

    def __init__(self, context: MethodContext, design: Ints) -> None:
        self._context, self._cost = context, context.cost
        self._open = np.flatnonzero(context.upper > context.lower)
        self._failed: set[tuple[int, int]] = set()
        self.move_to(design)

    def move_to(self, design: Ints) -> None:
        self.design = np.clip(design, self._context.lower, self._context.upper)

    def run(self, temperature: float, count: int) -> float:
        """Try `count` moves. Returns the share accepted."""
        rng, tried, accepted = self._context.rng, 0, 0
        if not len(self._open):
            return 0.0
        genes, steps = rng.choice(self._open, count), rng.choice([-1, 1], count)
        allowed = rng.exponential(temperature, count)
        moves = list(zip(genes.tolist(), steps.tolist(), allowed.tolist()))
        while tried < count and not self._context.exhausted:
            used, taken = self._stretch(moves, tried)
            tried, accepted = used, accepted + taken
        return accepted / count

    def _stretch(self, moves: list[tuple[int, int, float]], first: int) -> tuple[int, int]:
        context, guess = self._context, self.design.copy()
        designs = [self.design]
        made: list[tuple[int, tuple[int, int]]] = []
        number = first
        while number < len(moves) and len(made) < _STRETCH:
            gene, step, allowed = moves[number]
            number += 1
            old, new = int(guess[gene]), int(guess[gene]) + step
            inside = context.lower[gene] <= new <= context.upper[gene]
            if inside and self._cost[gene, new] - self._cost[gene, old] <= allowed:
                designs.append(guess.copy())
                designs[-1][gene] = new
                made.append((number, (gene, new)))
                if (gene, new) not in self._failed:
                    guess = designs[-1].copy()
        context.spend(timings.ANNEALING(number - first))
        current, *violations = context.score(np.array(designs)).violation.tolist()
        taken = 0
        for design, violation, (used, move) in zip(designs[1:], violations, made):
            holds = violation <= current
            if holds:
                self.design, current, taken = design, violation, taken + 1
            if holds == (move in self._failed):
                self._failed ^= {move}
                return used, taken
        return number, taken
