"""Walks a design downhill on the true period: a step on the linear model, then its repair."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...linear_programs import minimize
from ..discrete.knapsack import Knapsack
from ..discrete.linear_model import Moves
from .linear_model import CUTS, Forecast, Forecasts
from .trials import Trial, Trials

_WINDOW = 2.0  # the change of log resistance within which every option is a move
_REPAIR_STEPS = 3  # after a step that broke a limit
_REPAIR_PATIENCE = 4  # steps of a full repair without a gain
_MOST_SCATTERED = 5  # decisions that change at random when a repair is stuck
_BULK = 12  # moves from which a linear program's own choice is taken whole
_TRIAL_WORK = 1e7  # while a step's runs have taken less, its next set of moves is run too
_OVERSHOOT = 0.3  # m: the most that a repair aims past a broken limit
_LOOK_FAR = 0.1  # how often that program is still solved once its steps have become short
_ROWS_PER_PASS, _PASSES = 40, 8  # margins added to that program at a time, and how often
_FINE = 100.0  # a broken metre in that program, in typical moves
_CAUTION = 0.6  # the most that is added to the forecast harm, while steps are long or fail
_CUTS_PER_FAILURE = 4  # more cuts are heeded after each step that could not be repaired
_LEAST_BOLDNESS = 0.03  # the smallest share of the pipes that a step may shrink
_WORTHWHILE = 2e-5  # the share of the cost that a step must save to count as a gain
_FORGIVENESS = 0.9  # how much of a pipe's blame for failed steps outlasts a good one


class PeriodDescent:
    def __init__(self, trials: Trials, forecasts: Forecasts) -> None:
        self._trials, self._forecasts, self._rng = trials, forecasts, forecasts.rng
        self._space, self._meter = forecasts.search.space, forecasts.search.meter
        self._log_resistance = np.log(self._space.members @ forecasts.resistance + 1e-300)
        self._long_steps, self._cuts_heeded = True, 0.0
        self._blame = np.zeros(len(self._space.options))
        self._nothing = np.zeros(len(self._blame), dtype=bool)

    def repair(self, trial: Trial, held: Bools | None = None, ceiling: float = np.inf) -> Trial:
        """Until it holds, gets no nearer to that, or costs `ceiling`. `held` decisions stay."""
        failures, model, held = 0, None, self._nothing if held is None else held
        while trial.violation and failures < _REPAIR_PATIENCE and not self._meter.exhausted:
            if model is None:
                trial = self._trials.current(trial)
                model = self._forecasts.of(trial)
            # A repair that also saves would never end, so it may shrink only once it is stuck.
            may_shrink = self._rng.random(len(held)) < 0.5 * failures / _REPAIR_PATIENCE
            found = self._tried(trial, self._moves(model, trial, held, may_shrink, throttles=True))
            if found and found.violation < 0.98 * trial.violation:
                trial, model, failures = found, None, 0
            else:
                failures += 1
            if trial.cost > ceiling:
                break
        return trial

    def improve(self, trial: Trial, patience: int, held: Bools | None = None) -> Trial:
        """Stops after `patience` steps in a row without a gain."""
        held = self._nothing if held is None else held
        failures, boldness, model = 0, 1.0, None
        while not trial.violation and failures < patience and not self._meter.exhausted:
            if model is None:
                trial = self._trials.current(trial)
                model = self._forecasts.of(trial)
            may_shrink = self._rng.random(len(held)) < boldness * np.exp(-self._blame)
            step = self._tried(trial, self._moves(model, trial, held, may_shrink), saves=True)
            found = step and self._restored(step, trial, held)
            if found and found.beats(trial):
                gained = found.cost < (1 - _WORTHWHILE) * trial.cost
                failures = 0 if gained else failures + 1
                trial, model, boldness = found, None, min(2 * boldness, 1.0)
                self._blame *= _FORGIVENESS
                self._cuts_heeded *= _FORGIVENESS
                continue
            shrunk = step.design < trial.design if step else self._nothing
            more = min(self._cuts_heeded + _CUTS_PER_FAILURE, CUTS)
            self._cuts_heeded = more if found and found.violation else self._cuts_heeded / 2
            self._blame += shrunk / np.sqrt(max(shrunk.sum(), 1))
            # A long step that fails says that it was too long, and not that the descent is over.
            failures += shrunk.sum() < _BULK or boldness <= _LEAST_BOLDNESS
            boldness = max(boldness / 2, _LEAST_BOLDNESS) if step else 1.0
        return self.repair(trial, held)

    def _restored(self, step: Trial, before: Trial, held: Bools) -> Trial:
        for _ in range(_REPAIR_STEPS):
            if not step.violation or step.cost >= before.cost or self._meter.exhausted:
                break
            step = self._trials.current(step)
            moves = self._moves(self._forecasts.of(step), step, held, self._nothing, throttles=True)
            found = self._tried(step, moves)
            if not found or found.violation >= step.violation:
                break
            step = found
        return step

    def _moves(
        self,
        model: Forecast,
        trial: Trial,
        held: Bools,
        may_shrink: Bools,
        throttles: bool = False,
    ) -> Moves:
        """With `throttles`, any pipe may shrink where that eases a broken limit."""
        space, design = self._space, trial.design[:, None]
        option = np.arange(space.cost.shape[1])
        change = self._log_resistance - np.take_along_axis(self._log_resistance, design, 1)
        peak = np.zeros(len(design))
        np.fmax.at(peak, space.decision[space.is_free], model.peak_pressure()[space.is_free])
        own_rating = np.take_along_axis(space.rating, design, 1)
        usable = (option < space.options[:, None]) & (option != design) & ~held[:, None]
        usable &= space.rating >= np.minimum(peak[:, None], own_rating)
        near = np.abs(change) <= _WINDOW
        for side in (change, -change):
            gap = np.where(usable & (side > 1e-9), side, np.inf)
            near |= gap <= gap.min(axis=1, keepdims=True) + 1e-9
        decision, chosen = np.nonzero(
            usable & near & (may_shrink[:, None] | (change <= 0) | throttles)
        )
        moves = model.moves(decision, chosen, int(self._cuts_heeded))
        broken = moves.slack < 0
        eases = (np.minimum(moves.effect[broken], -moves.slack[broken, None])).sum(axis=0)
        wanted = may_shrink[decision] | (change[decision, chosen] <= 0)
        moves = moves.only(np.flatnonzero(wanted | (eases > -0.05 * moves.slack[broken].sum())))
        doubt = 1.0 if self._long_steps else self._cuts_heeded / CUTS
        caution = 1 + _CAUTION * doubt * self._rng.random()
        effect = np.where(moves.effect < 0, caution * moves.effect, moves.effect / np.sqrt(caution))
        at_risk = moves.slack + np.minimum(effect, 0).sum(axis=1) < 0
        # A repair that aims at the limit itself falls short as often as not.
        slack = moves.slack - broken * _OVERSHOOT * self._rng.random() ** 2
        return replace(moves, slack=slack[at_risk], effect=effect[at_risk])

    def _tried(self, trial: Trial, moves: Moves, saves: bool = False) -> Trial | None:
        """The most promising set of moves that has not been run before."""
        if not len(moves.cost):
            return None
        design, saving = trial.design, 0.0
        bulk = np.zeros(len(moves.cost), dtype=bool)
        if self._long_steps or self._rng.random() < _LOOK_FAR:
            bulk = self._shares(moves) > 0.99
            self._long_steps = bulk.sum() >= _BULK or (self._long_steps and not saves)
        if bulk.sum() >= _BULK:
            design, saving = moves.applied(design, bulk[None])[0], -moves.cost @ bulk
            rest = np.flatnonzero(~np.isin(moves.decision, moves.decision[bulk]))
            moves = replace(moves, slack=moves.slack + moves.effect @ bulk).only(rest)
        designs = [design] if not (moves.slack < 0).any() else []
        if len(moves.cost):
            knapsack = Knapsack(moves, self._rng, self._meter)
            sets = knapsack.search()
            if saves:
                sets = sets[sets @ knapsack.moves.cost < (0.0 if designs else saving)]
            designs = [*knapsack.moves.applied(design, sets), design]
        best, began = None, self._meter.work
        for proposal in filter(self._trials.is_new, designs):
            found = self._trials.score(proposal)
            best = found if best is None or found.beats(best) else best
            if not found.violation or self._meter.work - began > _TRIAL_WORK:
                break
        return best

    def _shares(self, moves: Moves) -> Floats:
        """Each move's share in the fractional optimum. Margins join the program as they break."""
        count, scale = len(moves.cost), max(float(np.abs(moves.cost).mean()), 1e-9)
        _, owner = np.unique(moves.decision, return_inverse=True)
        one_each = sparse.csr_matrix((np.ones(count), (owner, np.arange(count))))
        rows: Ints = np.argsort(moves.slack)[:_ROWS_PER_PASS]
        share = np.zeros(count)
        for _ in range(_PASSES):
            effect = sparse.csr_matrix(moves.effect[rows] * (np.abs(moves.effect[rows]) > 1e-4))
            self._meter.spend(timings.LINEAR_PROGRAM(3 * effect.nnz + 20 * count))
            optimum = minimize(
                np.concatenate([moves.cost / scale, np.full(len(rows), _FINE)]),
                sparse.bmat([[-effect, -sparse.identity(len(rows))], [one_each, None]]),
                np.concatenate([moves.slack[rows], np.ones(one_each.shape[0])]),
            )
            if optimum is None:
                break
            share = optimum.x[:count]
            left = moves.slack + moves.effect @ share
            left[rows] = np.inf
            worst = np.argsort(left)[:_ROWS_PER_PASS]
            if not (left[worst] < -0.01).any():
                break
            rows = np.concatenate([rows, worst[left[worst] < 0]])
        return share

    def scattered(self, trial: Trial) -> Trial:
        """Give a few pipes other sizes and repair that: no small step turns a loop's flow round."""
        design, options = trial.design.copy(), self._space.options
        chosen = self._rng.permutation(len(design))[: self._rng.integers(1, _MOST_SCATTERED + 1)]
        design[chosen] = self._rng.integers(options[chosen])
        return self.repair(self._trials.score(design))

    def kicked(self, trial: Trial, patience: int) -> Trial:
        """Force a dear pipe to a smaller size, and descend around it: water finds new ways."""
        space, design = self._space, trial.design.copy()
        spent = space.cost[np.arange(len(design)), design] - space.cost.min(axis=1)
        spent = np.sqrt(spent) * (design > 0)
        if not spent.any():
            return trial
        decision = self._rng.choice(len(design), p=spent / spent.sum())
        design[decision] = max(design[decision] - self._rng.geometric(0.5), 0)
        if not self._trials.is_new(design):
            self._meter.spend(timings.SCORING(1, len(design)))
            return trial
        held = np.arange(len(design)) == decision
        found = self.repair(self._trials.score(design), held, ceiling=1.1 * trial.cost)
        return self.improve(found, patience, held) if not found.violation else trial
