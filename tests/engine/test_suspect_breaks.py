from dataclasses import replace

import numpy as np
import pytest

from mainsizer.engine.api import optimize, simulate
from mainsizer.engine.examples import hillside, town
from mainsizer.engine.search.meter import Meter
from mainsizer.engine.search.scoring import suspect_breaks
from mainsizer.engine.search.scoring.search_state import SearchState
from mainsizer.engine.search.scoring.space import DesignSpace
from support.networks import QUICK


@pytest.fixture(autouse=True)
def screened_at_any_size(monkeypatch):
    monkeypatch.setattr(suspect_breaks, "_SOLVED_CELLS", 0)


def narrowest_that_holds(search, rng):
    """Scattered sizes, widened until the intact network meets its limits."""
    scatter = rng.integers(3, size=len(search.space.options))
    designs = (np.minimum(scatter + step, search.space.widest) for step in range(30))
    return next(d for d in designs if not search.evaluator.focus(d).violation.any())


@pytest.mark.parametrize(
    ("example", "pressure", "cleared"),
    [
        (town(200, 1), 10.0, 0.4),
        (town(200, 1), 20.0, 0.4),
        (town(200, 2, 1, 0.1), 20.0, 0.4),
        (hillside(), 10.0, 0.1),
    ],
)
def test_every_failing_break_is_a_suspect_and_many_others_are_not(example, pressure, cleared):
    """The hillside's valves leave few breaks that could not switch one."""
    problem = replace(example.problem, break_pressure=pressure)
    problem = replace(problem, limits=type(problem.limits)(problem.limits.min_pressure))
    search, rng = SearchState.of(DesignSpace(problem), Meter()), np.random.default_rng(0)
    idle, failures = search.active.idle, 0
    for _ in range(4):
        design = narrowest_that_holds(search, rng)
        failing = idle[search.evaluator.solve_in(design, idle).violation[:, 0] > 0]
        suspects = search.evaluator.suspect_cases(design)
        assert set(failing) <= set(suspects)
        assert len(idle) - len(suspects) > cleared * (len(idle) - len(failing))
        failures += len(failing)
    assert failures


def test_the_final_check_mends_what_a_blind_screen_clears(monkeypatch):
    monkeypatch.setattr(suspect_breaks, "_EXAGGERATION", 0.0)
    problem = replace(town(20, 3, 1, 0.3).problem, break_pressure=10.0)
    result = optimize(problem, QUICK)
    assert result.check.repairs and result.check.feasible
    assert simulate(problem, result.design).assessment.feasible
