"""What a set of pairs cannot estimate."""

from collections.abc import Sequence

import numpy as np

from designlab.core.arrays import FloatArray
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.coding import Coding

Effect = tuple[int, ...]


def null_space(gram: FloatArray) -> FloatArray:
    """Columns that span the combinations of parameters on which XᵀX has no information."""
    values, vectors = np.linalg.eigh(gram)
    return np.asarray(vectors[:, values <= 1e-12 * max(values[-1], 1)])


def aliased_groups(coding: Coding, null: FloatArray) -> list[list[Effect]]:
    """The effects that cannot be estimated, in groups that cannot be told apart."""
    from scipy.sparse.csgraph import connected_components

    # Two parameters are aliased if some combination without information holds both.
    first, second = np.nonzero(np.abs(null @ null.T) > 1e-7)
    aliased = np.zeros((len(coding.effects), len(coding.effects)), dtype=bool)
    aliased[coding.effect_of[first], coding.effect_of[second]] = True
    _, group_of = connected_components(aliased, directed=False)
    groups: dict[int, list[Effect]] = {}
    for index in np.flatnonzero(aliased.diagonal()):
        groups.setdefault(group_of[index], []).append(coding.effects[index])
    return list(groups.values())


def effect_name(effect: Effect, attributes: Sequence[Attribute]) -> str:
    return " × ".join(attributes[k].name for k in effect)
