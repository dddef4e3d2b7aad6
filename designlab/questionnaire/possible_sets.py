"""All the sets that could be asked, as a space of candidates for the equivalence theorem."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, combinations, combinations_with_replacement, product
from math import comb, prod

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.columns import Candidates, Space
from designlab.equivalence.criteria import BATCH, DError, Evaluation
from designlab.questionnaire import logit
from designlab.questionnaire.utility import Utility

MOST_VISITED = 3_000_000  # sets
MOST_IN_TABLE = 2_100  # profiles


def count_sets(utility: Utility, levels: list[int]) -> int:
    """A set may hold a profile twice, which can pay beside an opt-out."""
    profiles, size = prod(levels), utility.alternatives
    return comb(profiles + size - 1, size) if utility.is_symmetric else profiles**size


def can_visit_all(utility: Utility, levels: list[int]) -> bool:
    rows = prod(levels) * (1 if utility.is_symmetric else utility.alternatives)
    return count_sets(utility, levels) <= MOST_VISITED and rows <= MOST_IN_TABLE


class PossibleSets(Space):
    """A candidate is levels[alternative, attribute]."""

    def __init__(self, utility: Utility, levels: list[int], draws: FloatArray) -> None:
        self.utility, self.levels, self.draws = utility, levels, draws
        self.criterion = DError(np.full(len(draws), 1 / len(draws)))
        self.batch = int(np.clip(8 * utility.p, 30, 160))  # of new candidates in one round
        self.rng = np.random.default_rng(0)

    def factors(self, candidates: Candidates) -> FloatArray:
        return logit.factors(self.utility.regressors(candidates), self.draws)

    def ratio(self, evaluation: Evaluation, sets: IntArray) -> FloatArray:
        size = len(sets) * len(self.draws) * len(self.utility.constants) * self.utility.p
        parts = np.array_split(sets, min(len(sets), 1 + size // logit.IN_CACHE))
        return np.concatenate([evaluation.ratio(self.factors(part)) for part in parts])

    def random_sets(self, count: int) -> IntArray:
        return self.rng.integers(
            self.levels, size=(count, self.utility.alternatives, len(self.levels))
        )

    def sample(self, evaluation: Evaluation) -> FloatArray:
        """The ratios of sets that stand for all."""
        return self.ratio(evaluation, self.random_sets(3_000))


class ListedSets(PossibleSets):
    """Few enough to visit each. One table over pairs of profiles serves them all, since a set's
    sensitivity is the sum over its pairs of π_i π_j (x_i − x_j)ᵀ M⁻¹ (x_i − x_j)."""

    @cached_property
    def profiles(self) -> IntArray:
        return np.array(list(product(*map(range, self.levels))))

    @cached_property
    def members(self) -> IntArray:
        """[set, alternative]: the number of its profile."""
        numbers, size = range(len(self.profiles)), self.utility.alternatives
        symmetric = self.utility.is_symmetric
        sets = (
            combinations_with_replacement(numbers, size)
            if symmetric
            else product(numbers, repeat=size)
        )
        return np.fromiter(chain.from_iterable(sets), np.int32).reshape(-1, size).astype(np.int64)

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        ratios = self.sample(evaluation)
        highest = np.argpartition(-ratios, min(self.batch, len(ratios) - 1))[: self.batch]
        return self.profiles[self.members[highest]], ratios[highest]

    def sample(self, evaluation: Evaluation) -> FloatArray:
        X, rows = self._rows()
        pairs = [rows[i] * len(X) + rows[j] for i, j in combinations(range(len(rows)), 2)]
        ratios = np.zeros(len(self.members))
        for part in _slices(len(self.draws), max(1, min(128, BATCH // len(X) ** 2))):
            odds, table = _pair_table(X, self.draws[part], evaluation.kernel[part])
            for some in _slices(len(ratios), max(256, 40_000 // odds.shape[1])):
                above, below = table[pairs[0][some]], odds[rows[0][some]]
                for pair in pairs[1:]:
                    above += table[pair[some]]
                for row in rows[1:]:
                    below += odds[row[some]]
                below *= below
                above /= below
                ratios[some] += above @ evaluation.shares[part]
        return ratios

    def _rows(self) -> tuple[FloatArray, list[IntArray]]:
        """The different regressors, and for each alternative the one that it has in each set."""
        utility, size = self.utility, self.utility.alternatives
        X = utility.regressors(np.repeat(self.profiles[:, None], size, axis=1))
        count, kinds = len(X), 1 if utility.is_symmetric else size
        varying = [self.members[:, j] + count * (j % kinds) for j in range(size)]
        fixed = [np.full(len(self.members), count * kinds + j) for j in range(len(utility.fixed))]
        every = np.vstack([*X[:, :kinds].swapaxes(0, 1), X[0, size:]])
        return every - every.mean(axis=0), [*varying, *fixed]


class SearchedSets(PossibleSets):
    """Too many to visit, so the peaks are those that an ascent finds. Others may be higher."""

    starts: IntArray | None = None  # the last peaks, near which the next will be

    def peaks(self, evaluation: Evaluation) -> tuple[Candidates, FloatArray]:
        sets = self.random_sets(self.batch)
        if self.starts is not None:
            kept = self.starts[: self.batch // 2]
            sets[: len(kept)] = kept
        ratios = self.ratio(evaluation, sets)
        for _ in range(1 if self.starts is not None else 3):
            for k, j in product(range(len(self.levels)), range(sets.shape[1])):
                sets, ratios = self._best_level(evaluation, sets, ratios, j, k)
        sets, first = np.unique(sets, axis=0, return_index=True)
        self.starts = sets[np.argsort(-ratios[first])]
        return sets, ratios[first]

    def _best_level(
        self, evaluation: Evaluation, sets: IntArray, ratios: FloatArray, j: int, k: int
    ) -> tuple[IntArray, FloatArray]:
        """Tries other levels of one attribute of one alternative, and a swap with the next."""
        shifts = self.rng.permutation(np.arange(1, self.levels[k]))[:3]
        trials = np.repeat(sets[None], len(shifts) + 1, axis=0)
        trials[:-1, :, j, k] = (sets[:, j, k] + shifts[:, None]) % self.levels[k]
        trials[-1, :, j, k], trials[-1, :, j - 1, k] = sets[:, j - 1, k], sets[:, j, k]
        found = self.ratio(evaluation, np.concatenate(trials)).reshape(len(trials), -1)
        best, each = found.argmax(axis=0), np.arange(len(sets))
        gains = found[best, each] > ratios
        return np.where(gains[:, None, None], trials[best, each], sets), np.maximum(
            ratios, found[best, each]
        )


def _pair_table(
    X: FloatArray, draws: FloatArray, kernel: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """odds[row, draw], and for each two rows the product of their odds and squared distance."""
    odds, z = np.exp(draws @ X.T), X @ kernel
    lengths, ones = np.square(z).sum(axis=2, keepdims=True), np.ones((*odds.shape, 1))
    left = np.concatenate([-2 * z, lengths, ones], axis=2) * odds[..., None]
    right = np.concatenate([z, ones, lengths], axis=2) * odds[..., None]
    table = (left @ right.swapaxes(1, 2)).reshape(len(draws), -1)
    table[:, :: len(X) + 1] = 0  # exactly, since large odds would magnify its rounding
    return np.ascontiguousarray(odds.T), np.ascontiguousarray(table.T)


def _slices(count: int, step: int) -> Iterator[slice]:
    return (slice(start, start + step) for start in range(0, count, step))
