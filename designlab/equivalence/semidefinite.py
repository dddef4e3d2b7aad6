"""Criterion E among some candidates, as a semidefinite program (Vandenberghe and Boyd, 1999).

The least sum of amounts u for which Σ u g gᵀ − KᵀK is positive semidefinite is the least largest
eigenvalue of V. The dual program seeks a Z with no gᵀZg above 1, and that is the sensitivity.

Many Z are often optimal. An interior-point method ends in their middle, where the fewest
eigenvalues tie and the fewest candidates touch the bound. Its steps are those of Helmberg and
others (1996), with Mehrotra's correction.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.equivalence.algebra import quadratic_forms, transposed

MAX_STEPS = 50
RIDGE = 1e-14  # keeps the equations solvable where the optimal amounts are not unique
# Near the end, the ridge may outweigh the equations. A step then leaves this share of the gap.
NEAR_THE_END = 1e-5
STALLED = 0.999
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
        self.count = len(rows)
        self.rows = np.vstack([rows, fixed])
        self.wanted = targets.T @ targets

    def solved(self, accuracy: float) -> Pair:
        """The gap ends at that share of the value, or as near as rounding allows."""
        pair = self._first()
        roots = _whitenings(pair)
        with suppress(np.linalg.LinAlgError):
            for _ in range(MAX_STEPS):
                if pair.is_within(accuracy):
                    break
                following = self._next(pair, roots)
                roots = _whitenings(following)
                is_stalled = following.gap > STALLED * pair.gap and pair.is_within(NEAR_THE_END)
                pair = following
                if is_stalled:
                    break
        return pair

    def _first(self) -> Pair:
        M = self._information(np.ones(self.count))
        amount = FIRST_SURPLUS * np.trace(np.linalg.solve(M, self.wanted))
        surplus = amount * M - self.wanted
        Z = np.linalg.inv(surplus)
        Z /= FIRST_SURPLUS * self._sensitivity(Z).max()
        return Pair(np.full(self.count, amount), surplus, 1 - self._sensitivity(Z), Z)

    def _next(self, pair: Pair, roots: FloatArray) -> Pair:
        from scipy.linalg import cho_factor, cho_solve

        amounts, _, room, Z = pair
        inverse = roots[0].T @ roots[0]
        products = (self.rows @ Z @ self.rows.T) * (self.rows @ inverse @ self.rows.T)
        equations = self._by_candidate(self._by_candidate(products).T)
        np.fill_diagonal(equations, (1 + RIDGE) * equations.diagonal() + room / amounts)
        factor = cho_factor(equations, overwrite_a=True, check_finite=False)

        def step(of_candidates: FloatArray, of_matrices: FloatArray) -> Pair:
            """Aim at these products of amounts and room, and of Z and the surplus."""
            aimed = of_matrices @ inverse
            right = self._sensitivity(aimed) + of_candidates / amounts - 1
            more = cho_solve(factor, right, check_finite=False)
            added = self._information(more)
            change = aimed - Z - Z @ added @ inverse
            return Pair(more, added, -self._sensitivity(change), (change + change.T) / 2)

        bold = step(np.zeros(self.count), np.zeros_like(Z))
        left = pair.after(bold, *_lengths(pair, bold, roots)).gap / pair.gap
        aim = left**2 * pair.gap / (self.count + len(Z))
        corrected = step(
            aim - bold.amounts * bold.room, aim * np.eye(len(Z)) - bold.Z @ bold.surplus
        )
        return pair.after(corrected, *_lengths(pair, corrected, roots))

    def _information(self, amounts: FloatArray) -> FloatArray:
        of_fixed = np.full(len(self.rows) - self.count, amounts.sum())
        return np.asarray(self.rows.T * np.append(amounts, of_fixed) @ self.rows)

    def _sensitivity(self, Z: FloatArray) -> FloatArray:
        return self._by_candidate(quadratic_forms(self.rows, Z))

    def _by_candidate(self, by_row: FloatArray) -> FloatArray:
        if len(by_row) == self.count:
            return by_row
        return np.asarray(by_row[: self.count] + by_row[self.count :].sum(axis=0))


def _whitenings(pair: Pair) -> FloatArray:
    """Return the inverse roots of the surplus and of Z. It fails unless both are definite."""
    return np.asarray(np.linalg.inv(np.linalg.cholesky(np.stack([pair.surplus, pair.Z]))))


def _lengths(pair: Pair, step: Pair, roots: FloatArray) -> tuple[float, float]:
    """Return the share of the step that each program takes."""
    changes = roots @ np.stack([step.surplus, step.Z]) @ transposed(roots)
    of_matrices = np.linalg.eigvalsh(changes)[:, 0]
    of_candidates = [(step.amounts / pair.amounts).min(), (step.room / pair.room).min()]
    falls = -np.minimum(of_matrices, of_candidates)
    primal, dual = TO_THE_EDGE / np.maximum(falls, TO_THE_EDGE)
    return float(primal), float(dual)
