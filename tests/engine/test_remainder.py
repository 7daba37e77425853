import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from mainsizer.engine.examples import town
from mainsizer.engine.hydraulics import remainder
from mainsizer.engine.hydraulics.elimination import Elimination, Factors


@pytest.mark.parametrize("widest_band", [0, 1000])
@pytest.mark.parametrize("laplacians", [1, 3])
def test_a_large_mesh_is_solved_as_by_a_general_solver(monkeypatch, widest_band, laplacians):
    monkeypatch.setattr(remainder, "_WIDEST_BAND", widest_band)
    network, rng = town(1500, loops=0.35).problem.network, np.random.default_rng(0)
    order = Elimination(network.start, network.end, network.is_source)
    conductance = rng.lognormal(0, 2, (len(network.links), laplacians))
    inflow = rng.normal(size=(len(network.nodes), 3))
    head = Factors(order, conductance).solve(inflow)

    free, nodes = ~network.is_source, sparse.identity(len(network.nodes), format="csr")
    drop = (nodes[network.start] - nodes[network.end])[:, free]
    assert len(order.rest) > 50
    for column in range(3):
        matrix = drop.T @ sparse.diags(conductance[:, column % laplacians]) @ drop
        assert head[free, column] == pytest.approx(spsolve(matrix.tocsc(), inflow[free, column]))


def test_a_matrix_without_a_cholesky_factor_is_still_solved():
    matrix = sparse.csc_matrix([[1.0, -2.0], [-2.0, 1.0]])
    inverse = remainder.Remainder(matrix.indices, matrix.indptr).inverse(matrix.data)
    assert inverse(np.array([-3.0, 0.0])) == pytest.approx([1.0, 2.0])
