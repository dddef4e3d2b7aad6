"""Fedorov's exchange (1972): move the one run whose move gains most, until none gains."""

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.equivalence.algebra import squares, transposed
from designlab.equivalence.goals import Goal, GoalEvaluation
from designlab.equivalence.measures import Determinant

LEAST_GAIN = 1e-11  # of the loss
TRIED_AT_A_KINK = 6  # moves, since there the formula for their gains is only a guide
SMALLEST_FACTOR = 1e-12  # by which a move can multiply a determinant. Less is rounding


class Exchange:
    """A design is a count of runs for each of some candidates."""

    def __init__(self, goal: Goal, factors: FloatArray, too_near: BoolArray | None = None) -> None:
        """too_near[candidate, candidate] says which two may not both have a run."""
        self.goal = goal
        self.factors = factors
        self.too_near = too_near

    def evaluate(self, counts: IntArray) -> GoalEvaluation | None:
        used = np.flatnonzero(counts)
        return self.goal.evaluate(self.factors[:, used], counts[used] / counts.sum())

    def descended(self, counts: IntArray) -> tuple[IntArray, float]:
        """Return a design that no single move improves, and its loss."""
        evaluation = self.evaluate(counts)
        if evaluation is None:
            return counts, np.inf
        while better := self._after_a_move(counts, evaluation):
            counts, evaluation = better
        return counts, evaluation.loss

    def changes(self, counts: IntArray, evaluation: GoalEvaluation) -> FloatArray:
        """Return the change of the loss if one run went from [a used candidate, to any].

        That move changes M by a matrix of rank 2, and Woodbury's identity gives the new V.
        """
        used = np.flatnonzero(counts)
        draws = np.flatnonzero(evaluation.shares)
        rows = self.factors[draws, :, 0] / np.sqrt(counts.sum())
        new, old, both = products(rows @ evaluation.whitening[draws], used)
        determinants = determinant_factors(new, old, both)
        if evaluation.measure is None:
            logs = -np.log(determinants) / rows.shape[2]
        elif isinstance(evaluation.measure, Determinant):
            count = evaluation.kernel.shape[2]
            images = rows @ evaluation.kernel[draws] * np.sqrt(count)
            new_part, old_part, both_part = products(images, used)
            rest = (1 + new - new_part) * (1 - old + old_part) + np.square(both - both_part)
            logs = np.log(np.maximum(rest, SMALLEST_FACTOR) / determinants) / count
        else:
            new_part, old_part, both_part = products(rows @ evaluation.kernel[draws], used)
            gains = (1 - old) * new_part + 2 * both * both_part - (1 + new) * old_part
            logs = np.log(np.maximum(1 - gains / determinants, SMALLEST_FACTOR))
        shares = evaluation.shares[draws]
        changes = logs[0] if len(draws) == 1 else np.tensordot(shares, logs, 1)
        changes[self.is_barred(used)] = np.inf
        return changes

    def is_barred(self, used: IntArray) -> BoolArray:
        """Return the moves that go nowhere, or too near to another run."""
        found = used[:, None] == np.arange(self.factors.shape[1])
        if self.too_near is not None:
            near = self.too_near[used]
            found |= near.sum(axis=0) - near > 0
        return np.asarray(found)

    def _after_a_move(
        self, counts: IntArray, evaluation: GoalEvaluation
    ) -> tuple[IntArray, GoalEvaluation] | None:
        changes = self.changes(counts, evaluation)
        used = np.flatnonzero(counts)
        takers = changes.argmin(axis=1)
        best = changes.min(axis=1)
        for giver in np.argsort(best)[: TRIED_AT_A_KINK if self.goal.has_kinks else 1]:
            if best[giver] >= -LEAST_GAIN:
                break
            moved = counts.copy()
            moved[used[giver]] -= 1
            moved[takers[giver]] += 1
            after = self.evaluate(moved)
            if after is not None and after.loss < evaluation.loss - LEAST_GAIN:
                return moved, after
        return None


def products(rows: FloatArray, used: IntArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return x · x, y · y and x · y, each to broadcast to [draw, used y, any x]."""
    lengths = squares(rows)
    return lengths[:, None], lengths[:, used, None], rows[:, used] @ transposed(rows)


def determinant_factors(new: FloatArray, old: FloatArray, both: FloatArray) -> FloatArray:
    """Return by how much each move multiplies det M, from the `products` of whitened rows."""
    return np.asarray(np.maximum((1 + new) * (1 - old) + both * both, SMALLEST_FACTOR))
