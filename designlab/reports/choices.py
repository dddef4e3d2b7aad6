"""A choice design in words and tables, beyond what bare pairs need."""

from collections.abc import Mapping

import numpy as np

from designlab.core import words
from designlab.core.arrays import IntArray
from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.choices import choice_probabilities
from designlab.questionnaire.dominance import dominated
from designlab.questionnaire.floor import Sensitivities
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.priors import parse_priors
from designlab.questionnaire.specifying import Choice

Table = dict[str, list[str]]
MOST_BLOCKS = 12
FACTOR_NAMES = {0: "0", 0.5: "half the prior's", 2: "twice the prior's"}
ESTIMATE = (
    "Not every possible set was visited, so this efficiency is an estimate that can only be too "
    "high."
)
LABELLED = (
    "The alternatives are taken to be unlabelled, and all respondents to share the same effects. "
    "Labelled alternatives with their own attributes, and mixed logit, are not supported."
)


def model_in_words(assessment: Assessment) -> str:
    utility = assessment.utility
    fixed = ["an opt-out" if x.levels is None else "a status quo" for x in utility.fixed]
    prior = "effects of 0"
    if utility.has_prior:
        prior = "normal priors" if utility.spread.any() else "known priors"
    alternatives = words.listed([f"{utility.alternatives} alternatives", *fixed])
    return f"{words.counted(len(assessment.questionnaire), 'set')} of {alternatives}; {prior}"


def certainty(assessment: Assessment) -> str:
    bound, floor = assessment.efficiency_bound, assessment.efficiency * assessment.d_error
    if bound is None:
        return f"The lowest D-error found for this many sets is {floor:.4g}. {ESTIMATE}"
    guarantee = words.percent(bound, optimal=assessment.optimal, at_least=True)
    return (
        f"Certified: the best weighting of all possible sets has the D-error {floor:.4g}, and the "
        f"theorem guarantees an efficiency of {guarantee}."
    )


def highest_sensitivity(found: Sensitivities) -> str:
    scope = f"all {found.visited:,} possible sets" if found.visited else "the sets that were tried"
    if found.highest <= 1 + 1e-6:
        return f"Over {scope}, no sensitivity is above its bound."
    return (
        f"Over {scope}, the highest sensitivity is {words.excess(found.highest)} above its bound."
    )


def worths_table(assessment: Assessment) -> Table:
    """In log odds, at the prior's means."""
    rows = [
        (attribute.name, level, f"{worth:z.4g}")
        for k, attribute in enumerate(assessment.questionnaire.attributes)
        if (worths := assessment.utility.worths(k)).any()
        for level, worth in list(zip(attribute.levels, worths.round(12), strict=False))[:20]
    ]
    return {
        name: [row[j] for row in rows] for j, name in enumerate(("attribute", "level", "worth"))
    }


def assumed_orders(assessment: Assessment, choice: Choice) -> str:
    """Most files give no order of the levels, so `rising` and `falling` follow the sorted one."""
    attributes = assessment.questionnaire.attributes
    priors = [x for x in parse_priors(choice.priors, attributes) if x.order and "<" not in x.line]
    orders = [
        f"{attribute.name}: {' < '.join(attribute.levels[level] for level in prior.order)}"
        for prior in priors
        if not (attribute := attributes[prior.factors[0][0]]).values
    ]
    if not orders:
        return ""
    return (
        f"The priors are taken to mean {'; '.join(orders)}. If that is wrong, write the order so."
    )


def dominated_sets(assessment: Assessment) -> IntArray | None:
    """Their numbers from 1. None if no prior says which levels are better."""
    utility = assessment.utility
    if not utility.mean[: utility.coding.p].any():
        return None
    return np.flatnonzero(dominated(utility, assessment.questionnaire.pairs)) + 1


def dominance(assessment: Assessment) -> str:
    numbers = dominated_sets(assessment)
    if numbers is None:
        return "To find dominated sets, give priors, or the order of each attribute's levels."
    better = "at least as good as another in every attribute, by the priors"
    if not numbers.size:
        return f"In no set is one alternative {better}."
    which = f"{words.plural('set', len(numbers))} {words.listed(numbers.tolist())}"
    return f"Dominated: in {which}, one alternative is {better}."


def option_names(assessment: Assessment) -> list[str]:
    utility = assessment.utility
    return [*assessment.questionnaire.letters, *(fixed.name for fixed in utility.fixed)]


def probabilities_table(assessment: Assessment, most: int) -> Table:
    chances = choice_probabilities(assessment, assessment.questionnaire.pairs[:most])
    columns = zip(option_names(assessment), chances.T, strict=True)
    numbers = [str(number) for number in range(1, len(chances) + 1)]
    return {"set": numbers} | {name: [f"{x:.0%}" for x in column] for name, column in columns}


def needed_table(needed: Mapping[str, int]) -> Table:
    return {"parameter": list(needed), "respondents needed": [f"{n:,}" for n in needed.values()]}


def other_effects_table(others: Mapping[float, Assessment]) -> Table:
    def efficiency(x: Assessment) -> str:
        percent = words.percent(x.efficiency, optimal=x.optimal)
        return percent if x.certified else f"at most {percent}"

    return {
        "if the true effects are": [FACTOR_NAMES[factor] for factor in others],
        "D-error": [f"{x.d_error:.4g}" for x in others.values()],
        "efficiency": [efficiency(x) for x in others.values()],
    }


def evenness_table(questionnaire: Questionnaire) -> Table:
    blocks = balance.evenness_by_block(questionnaire, MOST_BLOCKS)
    rows = [balance.evenness(questionnaire, questionnaire.pairs), *blocks] if blocks[1:] else blocks
    return {
        "block": ["all", *map(str, range(1, len(rows)))],
        "sets": [f"{row.sets:,}" for row in rows],
        "largest gap between levels": [f"{row.level_gap:,}" for row in rows],
        "overlap": [f"{row.overlap:.0%}" for row in rows],
        "strongest correlation": [f"{row.correlation:.2f}" for row in rows],
    }
