"""Exchanges for G and E that weigh all the high variances, and not just the highest.

A move that lowers one of them mostly raises another. Where runs cannot move freely afterwards, as
on a list of values, a search that overlooks this ends far from the best.
"""

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.algebra import squares, svd, transposed
from designlab.equivalence.goals import GoalEvaluation
from designlab.equivalence.measures import TINY, LargestEigenvalue
from designlab.regression.runs.exchange import Exchange, determinant_factors, products

MOST_VARIANCES = 30
POWER = 5  # of a variance, by which it counts in their mean
MOST_WEIGHED = 200  # moves, whose variances are all worked out
MOST_DECOMPOSED = 40  # matrices V for each move, under E


class MinimaxExchange(Exchange):
    """Its goal has one draw, and no mixture."""

    def changes(self, counts: IntArray, evaluation: GoalEvaluation) -> FloatArray:
        assert self.goal.targets is not None
        used = np.flatnonzero(counts)
        whitening = evaluation.whitening[0]
        errors = self.goal.targets[0] @ whitening
        if self.goal.measure is LargestEigenvalue:
            lengths, axes = svd(errors)
            errors = lengths[:, None] * axes
        errors = errors[np.argsort(-squares(errors))[:MOST_VARIANCES]]
        rows = self.factors[0, :, 0] @ whitening / np.sqrt(counts.sum())
        move = _Move(rows, used, errors)
        means = np.where(self.is_barred(used), np.inf, move.mean_variances())
        highest = move.highest_variances(means)
        if self.goal.measure is LargestEigenvalue:
            highest = move.largest_eigenvalues(highest)
        return np.asarray(np.log(np.maximum(highest, TINY) / move.variances[0]))


class _Move:
    """By Woodbury's identity, a run's move from y to x lowers V by a matrix of rank 2."""

    def __init__(self, rows: FloatArray, used: IntArray, errors: FloatArray) -> None:
        new, old, both = (x[0] for x in products(rows[None], used))
        determinants = determinant_factors(new, old, both)
        self.of_new = (1 - old) / determinants  # [giver, taker], as are the next two
        self.of_both = both / determinants
        self.of_old = -(1 + new) / determinants
        self.takers = errors @ rows.T  # [variance, taker]
        self.givers = self.takers[:, used]
        self.variances = squares(errors)

    def mean_variances(self) -> FloatArray:
        """A mean is sooner found than the highest, and is no more than it."""
        parts = (self.variances / self.variances[0]) ** POWER
        parts /= parts.sum()
        new = parts @ np.square(self.takers)
        old = parts @ np.square(self.givers)
        both = self.givers.T * parts @ self.takers
        falls = self.of_new * new + 2 * self.of_both * both + self.of_old * old[:, None]
        return np.asarray(parts @ self.variances - falls)

    def highest_variances(self, least: FloatArray) -> FloatArray:
        """Each is at least its `least`. All but the most promising moves get infinity."""
        pairs = _lowest(least, MOST_WEIGHED)
        giver, taker = pairs
        x = self.takers[:, taker]
        y = self.givers[:, giver]
        falls = self.of_new[pairs] * x * x + 2 * self.of_both[pairs] * x * y
        falls += self.of_old[pairs] * y * y
        found = np.full(least.shape, np.inf)
        found[pairs] = np.maximum((self.variances[:, None] - falls).max(axis=0), least[pairs])
        return found

    def largest_eigenvalues(self, least: FloatArray) -> FloatArray:
        """As the highest variances, for fewer moves."""
        pairs = _lowest(least, MOST_DECOMPOSED)
        giver, taker = pairs
        images = np.stack([self.takers.T[taker], self.givers.T[giver]], axis=2)
        terms = [[self.of_new, self.of_both], [self.of_both, self.of_old]]
        combinations = np.moveaxis(np.array(terms)[:, :, giver, taker], 2, 0)
        V = np.diag(self.variances) - images @ combinations @ transposed(images)
        found = np.full(least.shape, np.inf)
        found[pairs] = np.maximum(np.linalg.eigvalsh(V)[:, -1], least[pairs])
        return found


def _lowest(table: FloatArray, count: int) -> tuple[IntArray, ...]:
    """Return the rows and the columns of its lowest entries."""
    order = np.argpartition(table, min(count, table.size) - 1, axis=None)
    return np.unravel_index(order[:count], table.shape)
