"""Least squares with a unit ridge, factored once for several right sides."""

from collections.abc import Callable
from functools import partial

import numpy as np

from designlab.core.arrays import FloatArray

BLOCK = 16  # columns that LAPACK takes at once

Solver = Callable[[FloatArray, FloatArray], tuple[FloatArray, FloatArray]]


def solver(A: FloatArray, is_precise: bool) -> Solver:
    """Return a function of a and b that solves x + Aᵀy = a and y − Ax = b.

    That x is the least squares solution of x = a and Ax = −b, and y is the second's residual.
    """
    count, size = A.shape
    if count < size:  # the equations read the same with x and y exchanged, which is less work
        exchanged = solver(-A.T, is_precise)
        return lambda a, b: exchanged(b, a)[::-1]
    return _by_qr(A) if is_precise else _by_normal_equations(A)


def _by_normal_equations(A: FloatArray) -> Solver:
    from scipy.linalg import cho_factor, cho_solve

    factor = cho_factor(np.eye(A.shape[1]) + A.T @ A, check_finite=False)

    def solve(a: FloatArray, b: FloatArray) -> tuple[FloatArray, FloatArray]:
        x = cho_solve(factor, a - A.T @ b, check_finite=False)
        return x, b + A @ x

    return solve


def _by_qr(A: FloatArray) -> Solver:
    """LAPACK has a routine for a triangle on top of a block, which saves the work on its zeros."""
    from scipy.linalg import lapack

    size = A.shape[1]
    R, reflections, blocks, _ = lapack.dtpqrt(0, min(BLOCK, size), np.eye(size), A)
    times_Q = partial(lapack.dtpmqrt, 0, reflections, blocks)

    def solve(a: FloatArray, b: FloatArray) -> tuple[FloatArray, FloatArray]:
        fitted, rest, _ = times_Q(a[:, None], -b[:, None], trans="T")
        x, _ = lapack.dtrtrs(R, fitted)
        _, residual, _ = times_Q(np.zeros_like(fitted), rest)
        return x[:, 0], -residual[:, 0]

    return solve
