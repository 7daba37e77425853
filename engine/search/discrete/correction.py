"""Corrects the linear model with true solves, where it has promised what does not hold.

A large change can turn a flow or switch a valve, which no linear network shows. Such a move looks
like a bargain, and would be chosen again in every round.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...assessment.margins import SEARCH_SLACK
from ..scoring.evaluator import Evaluator
from ..scoring.scores import UNSOLVED
from .linear_model import AMPLE, LARGEST_EFFECT, Moves

_MISFORECAST = 0.2  # the error that earns a correction, as a share of a margin and its change
_SMALL_EFFECT = 0.05  # m: added to those, so that an error of millimetres earns none


def corrected(evaluator: Evaluator, design: Ints, moves: Moves, which: Ints) -> Moves | None:
    """`moves` with the true effects of `which`, or None if those were forecast well.

    A decision's other moves in the same direction are corrected in proportion.
    """
    if moves.place is None or not len(which):
        return None
    rows = np.flatnonzero(moves.place >= 0)
    solved = evaluator.solve(moves.only(which).applied(design, np.eye(len(which), dtype=bool)))
    slack, forecast = moves.slack[rows, None], moves.effect[np.ix_(rows, which)]
    true = np.minimum(solved.stacked[moves.place[rows]], AMPLE) + SEARCH_SLACK - slack
    true = np.clip(true, -LARGEST_EFFECT, LARGEST_EFFECT)
    error = np.abs(true - forecast) / (np.maximum(slack, 0) + np.abs(forecast) + _SMALL_EFFECT)
    is_wrong = error.max(axis=0, initial=0.0) > _MISFORECAST
    is_wrong &= (solved.violation.max(axis=0) < UNSOLVED) & np.isfinite(true).all(axis=0)
    if not is_wrong.any():
        return None
    effect = moves.effect.copy()
    for k in np.flatnonzero(is_wrong).tolist():
        others = np.flatnonzero(moves.decision == moves.decision[which[k]])
        ratio = forecast[:, k] @ moves.effect[np.ix_(rows, others)]
        ratio /= max(forecast[:, k] @ forecast[:, k], 1e-30)
        effect[np.ix_(rows, others[ratio > 0])] = true[:, [k]] * ratio[ratio > 0]
    effect[np.ix_(rows, which[is_wrong])] = true[:, is_wrong]
    return replace(moves, effect=np.clip(effect, -LARGEST_EFFECT, LARGEST_EFFECT))
