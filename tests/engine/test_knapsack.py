"""The choice of moves against brute force."""

from itertools import product

import numpy as np
import pytest

from mainsizer.engine.search.discrete.knapsack import Knapsack
from mainsizer.engine.search.discrete.linear_model import Moves
from mainsizer.engine.search.meter import Meter

DECISIONS = 7


def random_moves(rng, least_slack):
    """Each decision may shrink, which saves money and costs head, or grow."""
    sign = np.tile([-1.0, 1.0], DECISIONS)
    cost = sign * rng.uniform(100, 1000, len(sign))
    effect = sign * rng.uniform(0.1, 2, (5, len(sign))) * (rng.random((5, len(sign))) < 0.7)
    slack = rng.uniform(least_slack, 2.5, 5)
    slack[0] = least_slack
    effect[0, 1] = 1.0  # so that one move can mend it
    return Moves(np.repeat(np.arange(DECISIONS), 2), (1 + sign).astype(int), cost, slack, effect)


def holds(moves, sets):
    return (moves.slack + sets @ moves.effect.T >= 0).all(axis=1)


@pytest.mark.parametrize("least_slack", [0.5, -0.5], ids=["feasible", "broken"])
def test_the_first_set_is_nearly_always_the_cheapest_that_holds(least_slack):
    every = np.array(list(product([(0, 0), (1, 0), (0, 1)], repeat=DECISIONS)))
    every = every.reshape(len(every), -1)[1:]
    optimal = 0
    for seed in range(20):
        rng = np.random.default_rng(seed)
        moves = random_moves(rng, least_slack)
        knapsack = Knapsack(moves, rng, Meter())
        sets, offered = knapsack.search(), knapsack.moves
        assert holds(offered, sets)[0]
        assert all(len(set(offered.decision[chosen])) == chosen.sum() for chosen in sets)
        cheapest = (every[holds(moves, every)] @ moves.cost).min()
        optimal += sets[0] @ offered.cost == pytest.approx(cheapest)
    assert optimal >= 18


def test_an_outlay_is_made_where_it_frees_a_larger_saving():
    cost, effect = np.array([-900.0, 200.0, 50.0]), np.array([[-3.0, 2.5, 0.5]])
    moves = Moves(np.arange(3), np.array([0, 2, 2]), cost, np.array([1.0]), effect)
    knapsack = Knapsack(moves, np.random.default_rng(0), Meter())
    assert knapsack.moves.applied(np.ones(3, dtype=int), knapsack.search())[0].tolist() == [0, 2, 1]
