"""Scoring counts and remembers, and changes nothing else."""

from itertools import product

import numpy as np
import pytest

from support.networks import edited, line
from support.searches import designs, search_of, solved_by_epanet


def test_a_score_is_the_cost_and_the_head_that_epanet_finds_missing():
    search = search_of(line(6, 4))
    rows = designs([0, 0], [1, 0], [2, 0], [2, 1], [5, 5])
    scores = search.evaluator.evaluate(rows)
    missing = [np.maximum(20 - solved_by_epanet(search, row).head[1:], 0).sum() for row in rows]
    assert scores.cost.tolist() == [10_000, 13_000, 16_000, 19_000, 110_000]
    assert scores.violation == pytest.approx(missing, abs=0.01)
    assert 0 < np.count_nonzero(missing) < len(rows)


def test_scoring_changes_neither_the_rules_nor_the_best_design():
    search = search_of(edited(line(2, 2), {"B": {"fire_flow": 0.03}}))
    active, best, rules = search.active, search.incumbent.best, search.active.rules
    before = active.revision, active.which.tolist()
    every = designs(*product(range(6), repeat=2))
    first = search.evaluator.evaluate(every).violation
    assert search.evaluator.solve_in(every[0], active.idle).violation.min() > 0
    assert (active.revision, active.which.tolist()) == before
    assert active.rules is rules
    assert search.incumbent.best is best
    assert (search.evaluator.evaluate(every).violation == first).all()


def test_neither_a_known_design_nor_one_above_the_ceiling_is_solved():
    evaluator = search_of(line(6, 4)).evaluator
    evaluator.evaluate(designs([2, 1], [2, 1]))
    scores = evaluator.evaluate(designs([2, 1], [5, 5]), ceiling=20_000)
    assert scores.violation.tolist() == [0, np.inf]
    assert (evaluator.counts.generated, evaluator.counts.solved) == (4, 1)
