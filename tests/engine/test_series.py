from dataclasses import replace

import numpy as np
import pytest

from mainsizer.benchmarks.random_series import exact_cost, random_series
from mainsizer.engine.api import simulate
from mainsizer.engine.errors import InputError
from mainsizer.engine.examples import town, two_loop
from mainsizer.engine.linear_programs import HAS_HIGHS
from mainsizer.engine.model.problem import Limits
from mainsizer.engine.series import sag, size_series
from support.networks import edited, line


def test_uniform_demand_sags_about_as_wu_found():
    assert sag(np.linspace(10, 1000, 100), np.full(100, 0.01), 1.46) == pytest.approx(
        0.165, abs=0.01
    )


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.skipif(not HAS_HIGHS, reason="its oracle needs HiGHS")
def test_a_random_series_is_feasible_and_near_the_exact_optimum(seed):
    problem = random_series(np.random.default_rng(seed), seed % 2, seed % 3 == 0)
    result = size_series(problem)
    assert result.check.feasible
    assert 1 - 1e-9 <= result.design.cost / exact_cost(problem) < 1.02


def test_the_continuous_diameters_follow_the_ideal_line():
    problem = line(10, 10, 10, 10)
    result = size_series(problem)
    pipes = {p.id: {"diameter": d} for p, d in zip(problem.network.pipes, result.continuous)}
    assert simulate(edited(problem, pipes=pipes)).assessment.head == pytest.approx(
        result.ideal_head
    )
    assert result.ideal_head[[0, 2, 4]] == pytest.approx([60, 40 - 40 * result.sag, 20])


def test_the_line_is_lifted_over_a_high_point():
    result = size_series(edited(line(10, 10, 10, 10), {"B": {"elevation": 32.0}}))
    assert (result.high_points, result.ideal_head[2]) == ([2], 52)
    assert result.check.feasible


def test_the_velocity_limit_holds():
    result = size_series(replace(line(10, 10, 10), limits=Limits(max_velocity=0.8)))
    assert result.assessment.velocity.max() <= 0.8


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (two_loop().problem, "branches or loops at: 2, 4, 5"),
        (town(20).problem, "several sources: R1, R2"),
    ],
)
def test_it_explains_why_a_network_is_no_single_line(problem, reason):
    with pytest.raises(InputError, match=reason):
        size_series(problem)
