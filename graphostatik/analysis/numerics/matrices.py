"""Square systems of equations. Small ones are dense, which spares the import of scipy; large ones are sparse."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Solve = Callable[[Floats], Floats]

_DENSE = 500  # unknowns


class Entries(NamedTuple):
    """A matrix as its entries that are not zero."""

    rows: Indices
    columns: Indices
    values: Floats
    shape: tuple[int, int]

    @property
    def transposed(self) -> Entries:
        return Entries(self.columns, self.rows, self.values, (self.shape[1], self.shape[0]))

    def dense(self) -> Floats:
        matrix = np.zeros(self.shape)
        np.add.at(matrix, (self.rows, self.columns), self.values)
        return matrix

    def times(self, vector: Floats) -> Floats:
        """A vector, or several as columns."""
        if vector.ndim == 2:
            return np.column_stack([self.times(column) for column in vector.T])
        return np.bincount(self.rows, self.values * vector[self.columns], self.shape[0]).astype(np.float64)


class Factors(NamedTuple):
    solve: Solve
    solve_transposed: Solve


def factorise(matrix: Entries) -> Factors | None:
    """One factorisation for any number of right-hand sides, or None if the matrix is exactly singular."""
    if matrix.shape[0] <= _DENSE:
        dense = matrix.dense()
        try:
            inverse = np.linalg.inv(dense).astype(np.float64)
        except np.linalg.LinAlgError:
            return None
        return Factors(_refined(dense, inverse), _refined(dense.T, inverse.T))
    return sparse_factors(matrix)


def sparse_factors(matrix: Entries) -> Factors | None:
    """Loading scipy takes longer than inverting a small matrix once, but not than doing so a thousand times."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    try:
        factors: Any = splu(csc_array((matrix.values, (matrix.rows, matrix.columns)), shape=matrix.shape))
    except RuntimeError:
        return None
    return Factors(factors.solve, lambda right: factors.solve(right, "T"))


def _refined(matrix: Floats, inverse: Floats) -> Solve:
    def solve(right: Floats) -> Floats:
        first = inverse @ right
        return first + inverse @ (right - matrix @ first)

    return solve


def saddle(matrix: Entries, upper: Floats, lower: float = 0.0) -> Entries:
    """[[diag(upper), Aᵀ], [A, lower·I]]: it does what A·Aᵀ would, without squaring the condition of A."""
    equations, unknowns = matrix.shape
    size = equations + unknowns
    diagonal = np.arange(size if lower else unknowns)
    return Entries(
        np.concatenate([diagonal, matrix.columns, matrix.rows + unknowns]),
        np.concatenate([diagonal, matrix.rows + unknowns, matrix.columns]),
        np.concatenate([upper, np.full(len(diagonal) - unknowns, lower), matrix.values, matrix.values]),
        (size, size),
    )


def scattered(size: int, skipped: int = 0) -> Floats:
    """A fixed vector without pattern, so that no mode of a symmetric structure is orthogonal to it."""
    return np.asarray(np.arange(skipped + 1, skipped + size + 1) ** 2 * 0.7548776662466927 % 1 - 0.45)


def strongest_mode(apply: Solve, size: int) -> Floats | None:
    """The unit vector that a symmetric operator magnifies most, by power iteration. None if it overflows."""
    mode = scattered(size)
    with np.errstate(all="ignore"):
        for _ in range(4):
            mode = apply(mode)
            mode = mode / np.linalg.norm(mode)
    return mode if np.isfinite(mode).all() and mode.any() else None


def least_left_mode(matrix: Entries, floor: float) -> Floats:
    """The unit vector u that makes |Aᵀu| least; a mixture of all those that bring it below the floor."""
    equations, unknowns = matrix.shape
    factors = factorise(saddle(matrix, np.full(unknowns, floor), -floor))
    assert factors is not None  # quasi-definite matrices are regular
    solve = factors.solve
    mode = strongest_mode(lambda u: solve(np.concatenate([np.zeros(unknowns), u]))[unknowns:], equations)
    assert mode is not None
    return mode
