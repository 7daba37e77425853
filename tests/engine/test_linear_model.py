"""Forecasts of the margins against true solves."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.assessment.margins import Limit
from mainsizer.engine.model.catalog import Size
from mainsizer.engine.model.elements import Action
from mainsizer.engine.model.problem import Limits, Loading
from mainsizer.engine.search.discrete.linear_model import forecasts, linear_moves
from mainsizer.engine.search.discrete.scope import Scope
from support.networks import line
from support.searches import designs, search_of, solved_by_epanet, terraces


@pytest.mark.parametrize("valves", [0, 2])
def test_forecasts_match_true_solves_for_every_limit_and_case(valves):
    problem = terraces(
        valves,
        catalog=(Size(0.146, 30.0), Size(0.15, 31.0), Size(0.154, 32.0)),
        limits=Limits(20.0, 80.0, max_velocity=2.0, max_gradient=0.02),
        loadings=(Loading("day", 0.8),),
        refill_factor=0.5,
    )
    search, pipes = search_of(problem), len(problem.network.pipes)
    search.incumbent.activate(search.active.idle)
    design = designs([1] * pipes)[0]
    decision, option = np.repeat(np.arange(pipes), 2), np.tile([0, 2], pipes)
    moved = np.tile(design, (len(decision), 1))
    moved[np.arange(len(decision)), decision] = option
    now, truth = search.evaluator.focus(design), search.evaluator.solve(moved)
    names = [search.active.rules.cases.names[case] for case in search.active.which]
    columns = np.array([names.index(name) for name in ("base", "day", "refill")])
    compared = set()
    for column, ahead in zip(columns, forecasts(search, design, now, (decision, option), columns)):
        for limit, margins in ahead.items():
            limited = np.isfinite(now.margins[limit][:, column, 0])
            expected = truth.margins[limit][limited, column]
            change = np.abs(expected - now.margins[limit][limited, column]).max(initial=0.0)
            assert margins[limited, 0] == pytest.approx(expected, abs=0.06 * change + 1e-6)
            compared |= {limit} if change > 0.01 else set()
    assert len(compared) == 5
    assert Limit.REFILL in compared


def test_on_a_tree_any_set_of_moves_has_the_modelled_cost_and_pressure():
    search = search_of(line(6, 4, 5, 3, head=45.0))
    design = designs([3, 3, 2, 2])[0]
    scope = Scope(np.arange(4), np.ones(4, dtype=bool), np.array([0]))
    moves = linear_moves(search, design, search.evaluator.focus(design), scope)
    rng = np.random.default_rng(0)
    for _ in range(8):
        chosen = np.zeros(len(moves.cost), dtype=bool)
        chosen[
            [rng.choice(np.flatnonzero(moves.decision == d)) for d in rng.permutation(4)[:3]]
        ] = True
        (after,) = moves.applied(design, chosen[None])
        spent = search.space.design(after).cost - search.space.design(design).cost
        least = solved_by_epanet(search, after).head[1:].min() - 20.0
        assert moves.cost @ chosen == pytest.approx(spent)
        assert (moves.slack + moves.effect @ chosen).min() == pytest.approx(least, abs=0.01)


def test_a_decision_that_may_not_shrink_only_grows():
    search = search_of(replace(line(6, 4), limits=Limits(55.0)))
    design = designs([2, 2])[0]
    scope = Scope(np.arange(2), np.array([False, True]), np.array([0]))
    moves = linear_moves(search, design, search.evaluator.focus(design), scope)
    assert moves.option[moves.decision == 0].min() == 3
    assert moves.option[moves.decision == 1].min() == 0


def test_a_pipe_without_a_twin_may_get_a_wide_one_at_once():
    catalog = tuple(Size(mm / 1000, 50.0 + mm) for mm in range(50, 1550, 3))
    search = search_of(replace(line(60, action=Action.PARALLEL), catalog=catalog))
    design, scope = designs([0])[0], Scope(np.arange(1), np.ones(1, dtype=bool), np.array([0]))
    moves = linear_moves(search, design, search.evaluator.focus(design), scope)
    assert moves.option.max() > 450
    assert len(moves.option) < 20
