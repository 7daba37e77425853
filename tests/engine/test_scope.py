from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.examples import town
from mainsizer.engine.model.cases import Kind
from mainsizer.engine.search.discrete.scope import Scopes
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace


@pytest.fixture
def search():
    """A town with every break active."""
    problem = replace(town(120, 1, 2, 0.3).problem, break_pressure=10.0)
    state = SearchState.of(DesignSpace(problem), Meter())
    state.incumbent.activate(state.active.rules.cases.of_kind(Kind.BREAK))
    return state


def test_a_model_holds_the_base_the_worst_breaks_and_few_others(search):
    design = np.full(len(search.space.options), 3)
    solved = search.evaluator.focus(design)
    scope = Scopes(search, np.random.default_rng(0)).choose(design, solved, None)
    assert solved.violation.any() and len(search.active) > 80
    assert {0, solved.violation.argmax()} <= set(scope.columns) and len(scope.columns) <= 24


def test_a_pipe_threatens_most_a_break_that_loads_it(search):
    design = np.full(len(search.space.options), 5)
    solved = search.evaluator.focus(design)
    threat = Scopes(search, np.random.default_rng(0))._threats(design, solved)
    flow, each = np.abs(solved.state.flow[: len(design)]), np.arange(len(design))
    assert (flow[each, threat.argmax(axis=1)] > flow[:, 0]).mean() > 0.9
    for column, case in enumerate(search.active.criteria.cases):
        assert threat[list(case.shut), column].sum() == pytest.approx(0, abs=1e-4)
