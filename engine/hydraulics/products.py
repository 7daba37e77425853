"""Products with a fixed sparse matrix. In a small network, the call costs more than the sums."""

from __future__ import annotations

from collections.abc import Callable

from scipy import sparse

from ..arrays import Floats

_MOST_DENSE_CELLS = 1200

Multiplier = Callable[[Floats], Floats]


def multiplier(matrix: sparse.spmatrix | Floats) -> Multiplier:
    """The function `matrix @ columns`."""
    compact = sparse.csr_matrix(matrix)
    if compact.shape[0] * compact.shape[1] <= _MOST_DENSE_CELLS:
        return compact.toarray().dot
    # For a csr_matrix this is `@` too, without its slow test for a scalar.
    return compact.__mul__
