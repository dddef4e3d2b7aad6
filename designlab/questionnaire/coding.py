"""The regressors f(x) of actual profiles. Only work with actual pairs needs them."""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.core.model import Model
from designlab.questionnaire.attributes import Attribute


def orthonormal_contrasts(levels: int) -> FloatArray:
    """Helmert contrasts with mean 0 and mean square 1 over the levels: ±1 for two levels."""
    helmert = np.triu(np.ones((levels, levels - 1))) - np.eye(levels, levels - 1, -1) * np.arange(
        1, levels
    )
    return np.asarray(helmert / np.sqrt((helmert**2).mean(axis=0)))


class Coding:
    """f for effects of up to `degree` attributes, from each one's contrasts[level, column].

    Columns run by degree, then by effect. A hidden attribute (level −1) codes as 0.
    """

    def __init__(self, contrasts: Sequence[FloatArray], degree: int) -> None:
        self.contrasts = contrasts
        widths = [c.shape[1] for c in contrasts]
        ends = np.cumsum(widths)
        own = [range(end - width, end) for end, width in zip(ends, widths, strict=True)]
        self.effects = [t for r in range(degree) for t in combinations(range(len(own)), r + 1)]
        columns = [
            (e, *factors, *[ends[-1]] * (degree - len(effect)))  # padded with the column of ones
            for e, effect in enumerate(self.effects)
            for factors in product(*(own[k] for k in effect))
        ]
        self.effect_of: IntArray = np.array(columns)[:, 0]
        self.factors: IntArray = np.array(columns)[:, 1:].T
        self.attribute_of: IntArray = np.append(np.repeat(np.arange(len(own)), widths), 0)
        kind = np.result_type(*contrasts)  # complex for the characters of a symmetry
        self._values = np.zeros((max(map(len, contrasts)) + 1, ends[-1] + 1), dtype=kind)
        self._values[:, -1] = 1
        for span, values in zip(own, contrasts, strict=True):
            self._values[: len(values), span.start : span.stop] = values

    @classmethod
    def of(cls, model: Model) -> "Coding":
        return cls([orthonormal_contrasts(v) for v in model.levels], model.degree)

    @property
    def p(self) -> int:
        return len(self.effect_of)

    def regressors(self, profiles: IntArray) -> FloatArray:
        """f(x) for profiles[..., attribute]."""
        main = self._values[profiles[..., self.attribute_of], np.arange(len(self.attribute_of))]
        f = main.take(self.factors[0], axis=-1)
        for factor in self.factors[1:]:
            f *= main.take(factor, axis=-1)
        return np.asarray(f)

    def differences(self, pairs: IntArray) -> FloatArray:
        """The design matrix X: f(a) − f(b) for pairs[pair, side, attribute]."""
        return self.regressors(pairs[:, 0]) - self.regressors(pairs[:, 1])


def contrasts(attribute: Attribute) -> FloatArray:
    """Effects coding, with the last level −1 in every column. A number is scaled to [−1, 1]."""
    if attribute.values is None:
        columns = len(attribute.levels) - 1
        return np.vstack([np.eye(columns), -np.ones(columns)])
    values = np.array(attribute.values, dtype=float)[:, None]
    return np.asarray(2 * (values - values.min()) / np.ptp(values) - 1)
