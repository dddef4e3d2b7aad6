"""Criterion E among some candidates, as a semidefinite program (Vandenberghe and Boyd, 1999).

The least sum of amounts u for which Σ u g gᵀ − KᵀK is positive semidefinite is the least largest
eigenvalue of V. The dual program seeks a Z with no gᵀZg above 1, and that is the sensitivity.

Many Z are often optimal. An interior-point method ends in their middle, where the fewest
eigenvalues tie and the fewest candidates touch the bound. Its steps are those of Nesterov and Todd,
with Mehrotra's correction. Each is a problem of least squares. Its normal equations are quick, but
lose half the digits where the optimal amounts are not unique. So the last steps are solved by QR.
"""

from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.algebra import quadratic_forms, svd, transposed
from designlab.equivalence.least_squares import solver

MAX_STEPS = 50
NEAR_THE_END = 1e-5
STALLED = 0.999  # by rounding, if a step near the end leaves this share of the gap
TO_THE_EDGE = 0.95  # the share of the way there that a step may go
FIRST_SURPLUS = 2  # the factor by which the first amounts and the first Z keep their constraints


class Pair(NamedTuple):
    """A point of both programs, or a step from one."""

    amounts: FloatArray
    surplus: FloatArray  # Σ u g gᵀ − KᵀK
    room: FloatArray  # 1 − gᵀZg, for each candidate
    Z: FloatArray

    @property
    def gap(self) -> float:
        """The difference between the two programs' values."""
        return float(self.amounts @ self.room + np.vdot(self.surplus, self.Z))

    def is_within(self, accuracy: float) -> bool:
        return bool(self.gap <= accuracy * self.amounts.sum())

    def after(self, step: "Pair", primal: float, dual: float) -> "Pair":
        return Pair(
            self.amounts + primal * step.amounts,
            self.surplus + primal * step.surplus,
            self.room + dual * step.room,
            self.Z + dual * step.Z,
        )


class Program:
    def __init__(self, rows: FloatArray, fixed: FloatArray, targets: FloatArray) -> None:
        """Each candidate has its own row g, and the information of all `fixed` rows too."""
        self.rows = rows
        self.fixed = fixed
        self.wanted = targets.T @ targets

    def solved(self, accuracy: float) -> Pair:
        """The gap ends at that share of the value, or as near as rounding allows."""
        pair = self._first()
        roots = _roots(pair)
        with suppress(np.linalg.LinAlgError):
            for _ in range(MAX_STEPS):
                if pair.is_within(accuracy):
                    break
                following = self._next(pair, roots)
                roots = _roots(following)
                is_stalled = following.gap > STALLED * pair.gap and pair.is_within(NEAR_THE_END)
                pair = following
                if is_stalled:
                    break
        return pair

    def _first(self) -> Pair:
        ones = np.ones(len(self.rows))
        M = self._information(ones)
        amount = FIRST_SURPLUS * np.trace(np.linalg.solve(M, self.wanted))
        surplus = amount * M - self.wanted
        Z = np.linalg.inv(surplus)
        Z /= FIRST_SURPLUS * self._sensitivity(Z).max()
        return Pair(amount * ones, surplus, 1 - self._sensitivity(Z), Z)

    def _next(self, pair: Pair, roots: FloatArray) -> Pair:
        amounts, _, room, Z = pair
        # In the basis W, the surplus and Z are the same diagonal matrix.
        diagonal, vectors = svd(roots[0].T @ roots[1])
        W = roots[1] @ vectors.T / np.sqrt(diagonal)
        scales = np.sqrt(amounts / room)
        solve = solver(scales[:, None] * self._entries(W), pair.is_within(NEAR_THE_END))

        def step(of_candidates: FloatArray, of_matrices: FloatArray) -> tuple[Pair, FloatArray]:
            """Aim at these products of amounts and room, and of Z and the surplus in that basis.

            Also return the product of the changes of those two, which the step leaves out.
            """
            aimed = (of_matrices + of_matrices.T) / np.add.outer(diagonal, diagonal)
            of_both = aimed - np.diag(diagonal)
            entries, more = solve(_packed(of_both), scales * (of_candidates / amounts - room))
            of_Z = _unpacked(entries, len(Z))
            return self._step(scales * more, W @ of_Z @ W.T), of_Z @ (of_both - of_Z)

        whitenings = np.asarray(np.linalg.inv(roots))
        bold, left_out = step(np.zeros_like(amounts), np.zeros_like(Z))
        left = pair.after(bold, *_lengths(pair, bold, whitenings)).gap / pair.gap
        aim = left**2 * pair.gap / (len(amounts) + len(Z))
        corrected, _ = step(aim - bold.amounts * bold.room, aim * np.eye(len(Z)) - left_out)
        return pair.after(corrected, *_lengths(pair, corrected, whitenings))

    def _step(self, more: FloatArray, change: FloatArray) -> Pair:
        """From the changes of the amounts and of Z, which the other two must follow."""
        change = (change + change.T) / 2
        return Pair(more, self._information(more), -self._sensitivity(change), change)

    def _entries(self, basis: FloatArray) -> FloatArray:
        """Return each candidate's information in that basis, as a packed row."""
        i, j, sizes = _triangle(len(basis))
        columns = basis.T @ self.rows.T
        fixed = self.fixed @ basis
        return np.asarray((columns[i] * columns[j]).T * sizes + _packed(fixed.T @ fixed))

    def _information(self, amounts: FloatArray) -> FloatArray:
        own = self.rows.T * amounts @ self.rows
        return np.asarray(own + amounts.sum() * self.fixed.T @ self.fixed)

    def _sensitivity(self, Z: FloatArray) -> FloatArray:
        return np.asarray(quadratic_forms(self.rows, Z) + quadratic_forms(self.fixed, Z).sum())


@cache
def _triangle(size: int) -> tuple[IntArray, IntArray, FloatArray]:
    """Return the entries of a symmetric matrix, and the factors that keep its inner products."""
    i, j = np.triu_indices(size)
    return i, j, np.where(i == j, 1, np.sqrt(2))


def _packed(matrix: FloatArray) -> FloatArray:
    i, j, sizes = _triangle(len(matrix))
    return np.asarray(sizes * matrix[i, j])


def _unpacked(entries: FloatArray, size: int) -> FloatArray:
    i, j, sizes = _triangle(size)
    matrix = np.empty((size, size))
    matrix[i, j] = matrix[j, i] = entries / sizes
    return matrix


def _roots(pair: Pair) -> FloatArray:
    """Return the roots of the surplus and of Z. It fails unless both are definite."""
    return np.asarray(np.linalg.cholesky(np.stack([pair.surplus, pair.Z])))


def _lengths(pair: Pair, step: Pair, whitenings: FloatArray) -> tuple[float, float]:
    """Return the share of the step that each program takes."""
    changes = whitenings @ np.stack([step.surplus, step.Z]) @ transposed(whitenings)
    of_matrices = np.linalg.eigvalsh(changes)[:, 0]
    of_candidates = [(step.amounts / pair.amounts).min(), (step.room / pair.room).min()]
    falls = -np.minimum(of_matrices, of_candidates)
    primal, dual = TO_THE_EDGE / np.maximum(falls, TO_THE_EDGE)
    return float(primal), float(dual)
