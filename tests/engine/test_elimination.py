"""The batched elimination against a dense solve."""

import numpy as np
import pytest

from mainsizer.engine.hydraulics.elimination import Elimination, Factors


def assert_solves_like_a_dense_matrix(start, end, fixed, rng, columns):
    conductance = 10 ** rng.uniform(-2, 2, (len(start), columns))
    inflow = rng.normal(size=(len(fixed), columns))
    found = Factors(Elimination(start, end, fixed), conductance).solve(inflow.copy())
    for column, c in enumerate(conductance.T):
        matrix = np.zeros((len(fixed), len(fixed)))
        for a, b in ((start, end), (end, start)):
            np.add.at(matrix, (a, a), c)
            np.add.at(matrix, (a, b), -c)
        expected = np.linalg.solve(matrix[np.ix_(~fixed, ~fixed)], inflow[~fixed, column])
        assert found[~fixed, column] == pytest.approx(expected, rel=1e-7, abs=1e-8)
    assert not found[fixed].any()


@pytest.mark.parametrize("seed", range(12))
def test_random_graphs_with_parallel_links_and_several_sources(seed):
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(3, 120))
    chords = rng.integers(nodes, size=(2, int(rng.integers(3 * nodes))))
    start = np.concatenate([np.arange(1, nodes), chords[0]])
    end = np.concatenate([rng.integers(np.arange(1, nodes)), chords[1]])
    fixed = np.isin(np.arange(nodes), rng.integers(nodes, size=2))
    assert_solves_like_a_dense_matrix(start, end, fixed, rng, 1 + seed % 4)


def test_a_large_mesh():
    corner = np.arange(40 * 40).reshape(40, 40)
    start = np.concatenate([corner[:, :-1].ravel(), corner[:-1].ravel()])
    end = np.concatenate([corner[:, 1:].ravel(), corner[1:].ravel()])
    fixed = np.isin(corner.ravel(), [0, 777])
    assert_solves_like_a_dense_matrix(start, end, fixed, np.random.default_rng(0), 2)


def test_a_graph_too_dense_to_remove_any_node():
    start, end = np.triu_indices(60, 1)
    assert_solves_like_a_dense_matrix(start, end, np.arange(60) == 0, np.random.default_rng(0), 2)


def test_a_closed_link_is_not_lost_beside_a_wide_open_one():
    order = Elimination(np.array([0, 1, 2]), np.array([1, 2, 3]), np.arange(4) == 0)
    factors = Factors(order, np.array([[1e-8], [1e6], [1e6]]))
    head = factors.solve(np.array([[0.0], [0.0], [0.0], [1e-8]]))
    assert head[1:, 0] == pytest.approx(1.0, rel=1e-12)
