"""Factorises the dense core that is left of a large mesh when its sparse parts are eliminated."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints

_WIDEST_BAND = 220  # beyond this, SuperLU is the faster

Inverse = Callable[[Floats], Floats]


class Remainder:
    """Symmetric positive definite matrices with one pattern of compressed columns.

    Streets lie in a plane, so the Cuthill-McKee order usually gives a narrow band.
    """

    def __init__(self, rows: Ints, pointers: Ints) -> None:
        self._pattern = rows, pointers
        size = len(pointers) - 1
        graph = sparse.csr_matrix((np.ones(len(rows)), rows, pointers), (size, size))
        self._order = csgraph.reverse_cuthill_mckee(graph, symmetric_mode=True).astype(np.intp)
        self._place = np.argsort(self._order)
        row, column = self._place[rows], np.repeat(self._place, np.diff(pointers))
        self.band = int((row - column).max()) + 1
        self._lower = np.flatnonzero(row >= column)
        self._cells = (column * self.band + row - column)[self._lower]

    def inverse(self, entries: Floats) -> Inverse:
        """The function that solves the matrix of `entries`, for one or several columns."""
        if self.band <= _WIDEST_BAND:
            banded = np.zeros((len(self._order), self.band))
            banded.ravel()[self._cells] = entries[self._lower]
            factor, failed = lapack.dpbtrf(banded.T, lower=1, overwrite_ab=1)
            # Rounding can make a pivot negative behind closed links, which only LU survives.
            if not failed:
                order, place = self._order, self._place
                return lambda right: lapack.dpbtrs(factor, right[order], lower=1)[0][place]
        lu = sparse_lu(sparse.csc_matrix((entries.copy(), *self._pattern)))
        return (lambda right: np.full(right.shape, np.nan)) if lu is None else lu.solve


def sparse_lu(matrix: sparse.csc_matrix) -> sparse.linalg.SuperLU | None:
    """Without pivoting, which a diagonally dominant matrix does not need.

    Supernodes are too small here to pay for themselves, so each column goes alone.
    """
    try:
        options = {"SymmetricMode": True}
        return splu(matrix, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=1, options=options)
    except RuntimeError:  # singular: the caller sees NaN, and no convergence
        return None
