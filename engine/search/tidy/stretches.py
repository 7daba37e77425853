"""Moves that set a stretch of a run to one size, and what each would do to every margin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from scipy import sparse

from ... import timings
from ...arrays import Bools, Floats, Ints
from ...assessment.margins import SEARCH_SLACK
from ..discrete.linear_model import LARGEST_EFFECT, CaseResponse, Moves
from ..scoring.scores import Solved
from ..scoring.search_state import SearchState
from ..scoring.space import UNCHANGED
from .space import TidySpace, count_changes

_MOST_MERGED = 3  # lengths of one size that a move joins, short of a whole piece
_LONGEST_SHIFT = 10  # decisions by which a move shifts a change along its run
_CUTS = (0.0, 0.1, 0.3)  # the chance that a run is cut after a decision; one is drawn for a round
_MOST_ROWS = 2000  # margins in one model, shared among its cases


@dataclass(frozen=True)
class Stretches:
    """`steps` are decisions and their new options. `made` marks the steps of each move, by row.

    Moves of one `piece` of a run exclude each other, so that they never overlap. `cost` counts
    the pipe and the changes.
    """

    piece: Ints
    cost: Floats
    steps: tuple[Ints, Ints]
    made: sparse.csr_matrix

    def applied(self, design: Ints, moves: Ints) -> Ints:
        steps, changed = self.made[moves].indices, design.copy()
        changed[self.steps[0][steps]] = self.steps[1][steps]
        return changed


def _spans(rows: list[int]) -> set[tuple[int, int]]:
    """Single decisions, lengths of one size, either end of those, and a few of them together."""
    count = len(rows)
    edges = [0, *(k for k in range(1, count) if rows[k] != rows[k - 1]), count]
    spans = {(0, count), *((k, k + 1) for k in range(count))}
    for k, (first, last) in enumerate(zip(edges, edges[1:])):
        spans.update((first, end) for end in edges[k + 1 : k + 1 + _MOST_MERGED])
        for shift in range(2, min(last - first, _LONGEST_SHIFT + 1)):
            spans.update(((first, first + shift), (last - shift, last)))
    return spans


def _next_rows(space: TidySpace, decision: int, option: int, palette: Bools) -> set[int]:
    """The next size of the palette either way, in any class and in its own; and buying nothing."""
    rows, rating = space.rows[decision].tolist(), space.rating[decision].tolist()
    near = {UNCHANGED} & {*rows}
    for way in (range(option - 1, -1, -1), range(option + 1, space.options[decision])):
        offered = [k for k in way if palette[rows[k]]]
        alike = [k for k in offered if rating[k] == rating[option]]
        near.update(rows[k] for k in offered[:2] + alike[:1])
    return near


def _pieces(space: TidySpace, floor: Ints, rng: np.random.Generator) -> Iterator[list[int]]:
    """The runs within the scope, cut at random so that a run can take several moves at once."""
    is_cut = (rng.random(len(floor)) < rng.choice(_CUTS)).tolist()
    is_open = (floor < space.options).tolist()
    for run in space.runs:
        for inside, decisions in groupby(run, is_open.__getitem__):
            piece: list[int] = []
            for decision in decisions if inside else ():
                piece.append(decision)
                if is_cut[decision]:
                    yield piece
                    piece = []
            if piece:
                yield piece


def stretches(
    search: SearchState,
    space: TidySpace,
    design: Ints,
    floor: Ints,
    palette: Bools,
    rng: np.random.Generator,
) -> Stretches:
    """`floor` is the narrowest option that each decision may take. Above its widest, it stays."""
    now = space.rows_of(design)
    steps: dict[tuple[int, int], int] = {}
    piece_of, made, starts = [], [], [0]
    for number, piece in enumerate(_pieces(space, floor, rng)):
        rows, seen = now[piece].tolist(), set()
        option_of = np.where(
            space.option_of[piece] >= floor[piece, None], space.option_of[piece], -1
        )
        near = [_next_rows(space, decision, int(design[decision]), palette) for decision in piece]
        for first, last in sorted(_spans(rows)):
            around = rows[max(first - 1, 0) : last + 1]
            for row in sorted({*around, *near[first], *near[last - 1]}):
                options = option_of[first:last, row].tolist()
                move = tuple(
                    (decision, option)
                    for decision, option, old in zip(piece[first:last], options, rows[first:last])
                    if old != row
                )
                if move and min(options) >= 0 and move not in seen:
                    seen.add(move)
                    piece_of.append(number)
                    made += [steps.setdefault(step, len(steps)) for step in move]
                    starts.append(len(made))
    search.meter.spend(timings.STRETCH_MOVES(len(piece_of)))
    decision, option = np.array([*steps], dtype=np.intp).reshape(-1, 2).T
    matrix = sparse.csr_matrix((np.ones(len(made)), made, starts), (len(piece_of), len(steps)))
    cost = matrix @ (space.cost[decision, option] - space.cost[decision, design[decision]])
    cost += space.change_cost * _more_changes(space, now, (decision, option), matrix)
    return Stretches(np.array(piece_of, dtype=np.intp), cost, (decision, option), matrix)


def _more_changes(
    space: TidySpace, now: Ints, steps: tuple[Ints, Ints], made: sparse.csr_matrix
) -> Ints:
    decision, option = steps
    joints = space.joints[np.isin(space.joints, decision).any(axis=1)]
    involved = np.union1d(joints, decision)
    joints, before = np.searchsorted(involved, joints), now[involved].astype(np.int16)
    after = np.tile(before, (made.shape[0], 1))
    move, step = made.nonzero()
    after[move, np.searchsorted(involved, decision[step])] = space.rows[decision, option][step]
    return count_changes(after, joints) - count_changes(before, joints)


def modelled(
    search: SearchState, design: Ints, solved: Solved, columns: Ints, moves: Stretches
) -> Moves:
    """For the knapsack: a piece stands for a decision, and a move's number for its option."""
    slacks, effects = [], []
    most = _MOST_ROWS // len(columns) + 50
    for column in columns.tolist():
        response = CaseResponse(search, design, solved, moves.steps, column)
        for slack, by_step, _ in response.rows(most):
            by_step = np.clip(np.nan_to_num(by_step), -LARGEST_EFFECT, LARGEST_EFFECT)
            at_risk = slack + np.minimum(by_step, 0).sum(axis=1) < -SEARCH_SLACK
            rows = np.flatnonzero(at_risk & (np.abs(by_step).max(axis=1) > 1e-6))
            rows = rows[np.argsort(slack[rows])[:most]]
            search.meter.spend(timings.STRETCH_EFFECTS(len(rows) * len(moves.cost)))
            slacks.append(slack[rows] + SEARCH_SLACK)
            effects.append((moves.made @ by_step[rows].T).T)
    numbers = np.arange(len(moves.cost))
    return Moves(moves.piece, numbers, moves.cost, np.concatenate(slacks), np.vstack(effects))
