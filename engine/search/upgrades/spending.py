"""The best use of one budget."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Bools, Floats, Ints
from ..scoring.scores import UNSOLVED
from ..scoring.search_state import SearchState
from .exchanges import Exchanges, choose_moves
from .shortfall import Shortfall

_LEAST_RETURN = 1e-3  # the share of the remaining shortfall that all the money must at least remove
_TRIAL_CELLS = 30_000  # links times cases times the designs that a round solves
_TRIALS = (10, 48)  # the fewest and the most of those designs
_CHAINS = 2  # in a round
_PATIENCE = 2  # rounds without a gain that end a descent
_KICKS = 12  # restarts without a gain that end a search
_TRIM = 0.88  # the share of its cost that a design beyond the budget keeps in a round
_LARGE_GAIN = 0.97  # a round that leaves less of the shortfall earns another, past the effort
_GAIN = 1 - 1e-7  # a round that leaves more of it has gained only the solver's noise


class Spending:
    """Designs rank by shortfall, and then by cost. `money` is the scale of all the spending."""

    def __init__(
        self, search: SearchState, shortfall: Shortfall, money: float, rng: np.random.Generator
    ) -> None:
        self._search, self._shortfall, self._rng = search, shortfall, rng
        self._space, self._meter, self._money = search.space, search.meter, money

    def rank(self, shortfall: Floats, cost: Floats) -> Floats:
        share = cost / self._money
        return shortfall * (1 + _LEAST_RETURN * share) + 1e-12 * self._shortfall.today * share

    def _ranks(self, designs: Ints) -> Floats:
        return self.rank(self._shortfall.of(designs), self._space.cost_of(designs))

    def _best_of(self, designs: Sequence[Ints]) -> Ints:
        return designs[int(self._ranks(np.array(designs)).argmin())]

    def best(self, base: Ints, ceiling: float, allowed: Bools, starts: Sequence[Ints] = ()) -> Ints:
        """What to add to `base`, from the `allowed` options, for a total cost within `ceiling`.

        The search sets out from `base` and from each of `starts`, which may cost too much.
        """
        cost = self._space.cost
        allowed = allowed & (cost <= ceiling - self._space.cost_of(base))
        allowed[np.arange(len(base)), base] = True
        found = [self._descend(base, ceiling, allowed)]
        for start in starts:
            usable = np.where(allowed[np.arange(len(base)), start], start, base)
            trimmed = self._trim(usable, base, ceiling, allowed)
            found.append(self._descend(trimmed, ceiling, allowed))
        best, failures = self._best_of(found), 0
        while failures < _KICKS and not self._meter.exhausted:
            kicked = self._descend(self._kick(best, base, ceiling, allowed), ceiling, allowed)
            failures += 1
            if self._beats(kicked, best):
                best, failures = kicked, 0
        while not self._shortfall.confirm(best):
            best = self._best_of([base, self._descend(best, ceiling, allowed)])
        return best

    def _beats(self, design: Ints, other: Ints, ratio: float = _GAIN) -> bool:
        mine, theirs = self._ranks(np.array([design, other]))
        return bool(mine < theirs * ratio)

    def _descend(self, design: Ints, ceiling: float, allowed: Bools) -> Ints:
        """Large gains go on past the effort, and one round is made past the time limit."""
        failures = 0
        while failures < _PATIENCE:
            found = self._round(design, ceiling, allowed)
            failures, is_large = failures + 1, self._beats(found, design, _LARGE_GAIN)
            if self._beats(found, design):
                design, failures = found, 0
            if self._meter.exhausted and (self._meter.hurried or not is_large):
                break
        return design

    def _trim(self, design: Ints, base: Ints, ceiling: float, allowed: Bools) -> Ints:
        """Gives up works a few at a time, which keeps those that pay only together."""
        while (cost := float(self._space.cost_of(design))) > ceiling:
            target = max(ceiling, _TRIM * cost)
            if not self._meter.exhausted:
                design = self._round(design, target, allowed)
            design = self._without_some(design, base, target)
        return design

    def _without_some(self, design: Ints, base: Ints, ceiling: float) -> Ints:
        design = design.copy()
        for decision in self._rng.permutation(np.flatnonzero(design != base)):
            if self._space.cost_of(design) > ceiling:
                design[decision] = base[decision]
        return design

    def _kick(self, design: Ints, base: Ints, ceiling: float, allowed: Bools) -> Ints:
        """Some works are given up, and for one round their money must go elsewhere."""
        works = self._rng.permutation(np.flatnonzero(design != base))
        dropped = works[: self._rng.integers(1, 3 + len(works) // 8)]
        kicked, others = design.copy(), allowed.copy()
        kicked[dropped], others[dropped] = base[dropped], False
        return self._round(kicked, ceiling, others)

    def _round(self, design: Ints, ceiling: float, allowed: Bools) -> Ints:
        """The best other design within `ceiling` that the model leads to; or else `design`."""
        search, weights, rng = self._search, self._shortfall.weights, self._rng
        solved = search.evaluator.focus(design)
        if solved.violation.max() >= UNSOLVED:
            return design
        moves = choose_moves(search, weights, design, solved, allowed, rng)
        if not len(moves[0]):
            return design
        model = Exchanges(search, weights, design, solved, moves)
        met: dict[bytes, tuple[bool, float, Ints]] = {}
        for _ in range(_CHAINS):
            record = np.inf
            for step, (forecast, found) in enumerate(model.chain(ceiling, self.rank, rng)):
                # Forecasts go astray with distance, so the first gains are always tried.
                is_early = forecast < record and step in (0, 1, 3, 7)
                record = min(record, forecast)
                met.setdefault(found.tobytes(), (not is_early, forecast, found))
        met.pop(design.tobytes(), None)
        count = int(np.clip(_TRIAL_CELLS // solved.state.flow.size, *_TRIALS))
        trials = [found for *_, found in sorted(met.values(), key=lambda m: m[:2])[:count]]
        trials = [found for found in trials if self._space.cost_of(found) <= ceiling]
        return self._best_of(trials) if trials else design
