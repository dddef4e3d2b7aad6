"""What a prior implies for a design: its chances, and the respondents that it needs."""

from math import ceil

import numpy as np

from designlab.core.arrays import FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.questionnaire import logit
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.floor import Sensitivities, sensitivities
from designlab.questionnaire.precision import DETECTABLE, covariance

FACTORS = (0, 0.5, 2)


def choice_probabilities(assessment: Assessment, sets: IntArray) -> FloatArray:
    """[set, alternative], at the prior's means."""
    utility = assessment.utility
    return np.asarray(logit.chances(utility.regressors(sets), utility.mean[None, :])[0])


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
