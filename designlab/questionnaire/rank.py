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
    linked = np.abs(null @ null.T) > 1e-7
    for columns in (np.flatnonzero(coding.effect_of == e) for e in range(len(coding.effects))):
        linked[np.ix_(columns, columns)] |= linked[columns, columns].any()
    groups, left = [], linked.diagonal().copy()
    while left.any():
        members = linked[left.argmax()]
        while (grown := linked[members].any(axis=0)).sum() > members.sum():
            members = grown
        groups.append([coding.effects[e] for e in np.unique(coding.effect_of[members])])
        left &= ~members
    return groups


def effect_name(effect: Effect, attributes: Sequence[Attribute]) -> str:
    return " × ".join(attributes[k].name for k in effect)
