"""What a set of pairs cannot estimate."""

from collections.abc import Sequence

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.equivalence.algebra import eigh
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.model.coding import Coding

Effect = tuple[int, ...]


def null_space(gram: FloatArray) -> FloatArray:
    """Columns that span the combinations of parameters on which XᵀX has no information."""
    values, vectors = eigh(gram)
    return np.asarray(vectors[:, values <= 1e-12 * max(values[-1], 1)])


def scaled_null_space(information: FloatArray) -> FloatArray:
    """The same for parameters of any units, each of which is first scaled to a like size."""
    scale = np.sqrt(np.where(information.diagonal() > 0, information.diagonal(), 1))
    return null_space(information / np.outer(scale, scale))


def aliased_groups(coding: Coding, null: FloatArray) -> list[list[Effect]]:
    return [[coding.effects[i] for i in group] for group in aliased_effects(coding.effect_of, null)]


def aliased_effects(effect_of: IntArray, null: FloatArray) -> list[list[int]]:
    """The effects that cannot be estimated, by number, in groups that cannot be told apart."""
    from scipy.sparse.csgraph import connected_components

    # Two parameters are aliased if some combination without information holds both.
    first, second = np.nonzero(np.abs(null @ null.T) > 1e-7)
    aliased = np.zeros((effect_of.max() + 1,) * 2, dtype=bool)
    aliased[effect_of[first], effect_of[second]] = True
    _, group_of = connected_components(aliased, directed=False)
    groups: dict[int, list[int]] = {}
    for index in np.flatnonzero(aliased.diagonal()):
        groups.setdefault(group_of[index], []).append(int(index))
    return list(groups.values())


def effect_name(effect: Effect, attributes: Sequence[Attribute]) -> str:
    return " × ".join(attributes[k].name for k in effect)
