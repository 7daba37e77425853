import threading

import numpy as np
import pytest
from scipy import optimize, sparse

from mainsizer.engine import linear_programs
from mainsizer.engine.errors import MissingDependencyError
from mainsizer.engine.linear_programs import HAS_HIGHS, minimize

needs_highs = pytest.mark.skipif(not HAS_HIGHS, reason="this scipy has no HiGHS")


@pytest.fixture(params=[pytest.param(True, marks=needs_highs), False], ids=["highs", "fallback"])
def solver(request, monkeypatch):
    monkeypatch.setattr(linear_programs, "HAS_HIGHS", request.param)


def test_a_program_solved_by_hand(solver):
    rows = np.array([[1.0, 0, 0], [0, 2, 0], [3, 2, 0]])
    found = minimize(np.array([-3.0, -5, 1]), rows, np.array([4.0, 12, 18]))
    assert found.x == pytest.approx([2, 6, 0])
    assert found.prices == pytest.approx([0, 1.5, 1])
    assert found.x[2] == found.prices[0] == 0


@pytest.mark.parametrize("seed", range(24))
def test_the_prices_prove_the_optimum(solver, seed):
    """Rows of any scale, some repeated and some empty, that may be broken at a fine."""
    rng = np.random.default_rng(seed)
    height, width = (400, 500) if seed % 12 == 0 else rng.integers((3, 1), (90, 400))
    effect = rng.normal(size=(height, width)) * (rng.random((height, width)) < 5 / height)
    effect *= 10 ** rng.uniform(-3, 2.5, (height, 1))
    effect[1], effect[2] = effect[0], 0
    rows = np.hstack([effect, -np.eye(height)])
    limits = rng.normal(size=height) * rng.integers(0, 2, height)
    cost = np.append(rng.normal(size=width) * rng.lognormal(size=width), np.full(height, 300.0))
    upper = np.append(np.ones(width), np.full(height, np.inf))
    found = minimize(cost, sparse.csr_matrix(rows) if seed % 2 else rows, limits, upper)
    assert found.x.min() > -1e-6 and (found.x - upper).max() < 1e-6 and found.prices.min() > -1e-6
    assert (rows @ found.x - limits).max() < 1e-3
    reduced = cost + found.prices @ rows
    assert reduced[width:].min() > -1e-3
    bound = np.minimum(reduced[:width], 0).sum() - found.prices @ limits
    assert cost @ found.x == pytest.approx(bound, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize(("cost", "row", "limit"), [(1.0, 1.0, -1.0), (-1.0, -1.0, 1.0)])
def test_an_infeasible_or_unbounded_program_has_no_optimum(solver, cost, row, limit):
    assert minimize(np.array([cost]), np.array([[row]]), np.array([limit])) is None


def test_a_feature_says_that_it_needs_a_newer_scipy(monkeypatch):
    monkeypatch.setattr(linear_programs, "HAS_HIGHS", False)
    with pytest.raises(MissingDependencyError, match=r"The proof needs scipy 1\.9 or later"):
        linear_programs.require_highs("The proof")
    with pytest.raises(MissingDependencyError):
        linear_programs.milp(np.ones(1))


@needs_highs
def test_each_thread_starts_highs_with_one_thread(monkeypatch):
    asked, found, real = [], [], optimize.milp

    def watched(cost, options=None, **others):
        asked.append(dict(options or {}))
        return real(cost, options=options, **others)

    def work():
        found.append(minimize(-np.ones(1), np.ones((1, 1)), np.array([2.5])).x[0])
        found.append(linear_programs.milp(-np.ones(1), integrality=[1], bounds=(0, 2.5)).x[0])

    monkeypatch.setattr(optimize, "milp", watched)
    for _ in range(2):
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
    assert asked == [{"threads": 1}, {}] * 2
    assert found == [2.5, 2] * 2
