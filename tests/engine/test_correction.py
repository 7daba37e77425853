"""Misforecast moves against EPANET."""

from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.model.elements import Action, Node, Status
from mainsizer.engine.model.network import Network
from mainsizer.engine.model.problem import Limits, Loading, Problem
from mainsizer.engine.search.discrete.correction import corrected
from mainsizer.engine.search.discrete.linear_model import linear_moves
from mainsizer.engine.search.discrete.scope import Scope
from support.networks import CATALOG, line, pipe
from support.searches import designs, search_of, solved_by_epanet, terraces


def modelled(search, design):
    count = len(design)
    scope = Scope(np.arange(count), np.ones(count, dtype=bool), np.arange(len(search.active)))
    return linear_moves(search, design, search.evaluator.focus(design), scope)


def test_a_move_that_opens_a_check_valve_gets_its_true_effect():
    nodes = Node("R", 60.0, head=60.0), Node("S", 45.0, head=45.0), Node("A", 0.0, 0.012)
    standby = pipe("S", "A", action=Action.KEEP, status=Status.CHECK_VALVE)
    network = Network(nodes, (pipe("R", "A"), standby))
    search, design = search_of(Problem(network, CATALOG, Limits(50.0))), designs([3])[0]
    moves = modelled(search, design)
    (move,) = np.flatnonzero(moves.option == 1)
    truth = solved_by_epanet(search, designs([1])[0]).head[2] - 50.0
    assert (moves.slack + moves.effect[:, move]).min() < truth - 10
    truer = corrected(search.evaluator, design, moves, np.array([move]))
    assert (truer.slack + truer.effect[:, move]).min() == pytest.approx(truth, abs=0.01)
    narrower, wider = moves.option == 0, moves.option > 3
    assert (truer.effect[:, narrower] > moves.effect[:, narrower] / 2).all()
    assert np.array_equal(truer.effect[:, wider], moves.effect[:, wider])


def test_the_forecasts_of_a_tree_need_none():
    search, design = search_of(line(6, 4, 5, head=45.0)), designs([3, 3, 2])[0]
    moves = modelled(search, design)
    assert corrected(search.evaluator, design, moves, np.arange(len(moves.cost))) is None


def test_each_row_knows_its_margin_among_several_limits_and_cases():
    problem = replace(terraces(2), limits=Limits(20.0, max_velocity=2.0))
    search = search_of(replace(problem, loadings=(Loading("day", 0.8),)))
    search.incumbent.activate(search.active.idle)
    design = designs([2] * len(problem.network.pipes))[0]
    moves, now = modelled(search, design), search.evaluator.focus(design).stacked[:, 0]
    true = moves.place >= 0
    assert 0 < true.sum() < len(true)
    assert moves.slack[true] == pytest.approx(now[moves.place[true]], abs=1e-3)
