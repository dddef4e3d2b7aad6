"""What a prior implies for a design: its dominated sets, and the respondents that it needs."""

from itertools import permutations
from math import ceil

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.questionnaire import logit
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.floor import Sensitivities, sensitivities
from designlab.questionnaire.precision import DETECTABLE, covariance
from designlab.questionnaire.utility import Utility

FACTORS = (0, 0.5, 2)


def choice_probabilities(assessment: Assessment, sets: IntArray) -> FloatArray:
    """[set, alternative], at the prior's means."""
    utility = assessment.utility
    return np.asarray(logit.chances(utility.regressors(sets), utility.mean[None, :])[0])


def dominated(utility: Utility, sets: IntArray) -> BoolArray:
    """The sets in which one alternative is at least as good as another in every attribute.

    Where an attribute has no prior, only the same level is known to be as good.
    """
    worths = [utility.worths(k) for k in range(sets.shape[2])]
    found = np.zeros(len(sets), dtype=bool)
    for i, j in permutations(range(sets.shape[1]), 2):
        as_good = [
            own[first] >= own[second] - 1e-12 if own.any() else first == second
            for own, first, second in zip(worths, sets[:, i].T, sets[:, j].T, strict=True)
        ]
        found |= np.all(as_good, axis=0)
    return found


def respondents_needed(assessment: Assessment, sets_per_respondent: float) -> dict[str, int]:
    """To find each parameter whose prior's mean is not 0, with 80% power in a test at 5%."""
    utility = assessment.utility
    if not utility.mean.any():
        return {}
    errors = np.sqrt(covariance(assessment, sets_per_respondent).diagonal())
    return {
        name: ceil(min(DETECTABLE * error / abs(mean), 1e9) ** 2)
        for name, mean, error in zip(utility.parameter_names, utility.mean, errors, strict=True)
        if mean
    }


def under_other_effects(assessment: Assessment) -> dict[float, Assessment]:
    """If the effects are known to be 0, half or twice the prior's means."""
    found: dict[float, Assessment] = {}
    for factor in FACTORS if assessment.utility.mean.any() else ():
        other = Assessment(
            assessment.questionnaire, assessment.model, assessment.utility.scaled(factor)
        )
        try:
            found[factor] = other.computed()
        except DesignError:  # twice the prior makes every choice certain
            continue
    return found


def sensitivities_of(assessment: Assessment) -> Sensitivities:
    questionnaire = assessment.questionnaire
    return sensitivities(
        assessment.utility, questionnaire.attributes, questionnaire.pairs, assessment.draws
    )
