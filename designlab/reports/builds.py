"""What Build says about its result, beyond the assessment."""

from collections.abc import Mapping

from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.building import UNEVEN
from designlab.questionnaire.choices import respondents_needed
from designlab.questionnaire.plan import Plan
from designlab.questionnaire.priors import ORDER_SPAN, parse_priors
from designlab.questionnaire.search.pairs.task import copies_wanted
from designlab.questionnaire.search.running import unevenness


def remarks(plan: Plan, assessment: Assessment) -> list[str]:
    """What keeps a built questionnaire from 100%, or makes it repeat a set."""
    questionnaire, noun, found = assessment.questionnaire, plan.noun, []
    if plan.rules:
        found.append(
            "The efficiency is against the unrestricted optimum, which may use the forbidden "
            "combinations."
        )
    if unevenness(plan, questionnaire.pairs):
        found.append(UNEVEN)
    if balance.repeats(questionnaire)[1]:
        cause = f"there are too few different {noun}s"
        if plan.bare and assessment.optimal:
            cause = "100% needs that here"
        found.append(
            f"Some {noun}s come twice in a block, since {cause}. More blocks would part them."
        )
    elif plan.bare and not assessment.optimal:
        found += _more_blocks(plan)
    if not found and assessment.bare and not assessment.optimal:
        found.append(
            f"The best design spreads its weight freely over all {noun}s, so this number of "
            f"{noun}s may be unable to reach 100%."
        )
    return found


def _more_blocks(plan: Plan) -> list[str]:
    if (wanted := copies_wanted(plan.model, plan.size)) <= plan.blocks:
        return []
    return [
        f"The best pairs are few, and none may come twice in a block. With {wanted} blocks they "
        "could repeat, which may be more efficient."
    ]


def sets_per_respondent(plan: Plan) -> float:
    return plan.size / plan.blocks if plan.size % plan.blocks else plan.size // plan.blocks


def respondents(plan: Plan, assessment: Assessment) -> str:
    """An effect counts as found once its clearest parameter is."""
    sets, utility = sets_per_respondent(plan), assessment.utility
    start = f"Each respondent answers {sets:.4g} {plan.noun}s."
    needed = {} if assessment.singular else respondents_needed(assessment, sets)
    by_effect: dict[str, int] = {}
    for name, effect in zip(utility.parameter_names, utility.coding.effect_of, strict=False):
        if name in needed:
            own = utility.effect_names[effect]
            by_effect[own] = min(needed[name], by_effect.get(own, needed[name]))
    if not by_effect:
        return f"{start} To learn how many respondents you need, say what you already know."
    hardest = max(by_effect, key=by_effect.__getitem__)
    has_order = any(prior.order for prior in parse_priors(plan.choice.priors, plan.attributes))
    sentence = (
        f"{start} About {by_effect[hardest]:,} respondents are needed to find the effects that "
        f"you expect of the attributes, with 80% power. The hardest to find is that of {hardest}."
    )
    guess = f"An order alone counts as a modest effect: {ORDER_SPAN} in log odds, worst to best."
    return f"{sentence} {guess}" if has_order else sentence


def costs_table(plan: Plan, costs: Mapping[str, float]) -> dict[str, list[str]]:
    return {
        "asking for": [plan.restrictions[name] for name in costs],
        "costs, of the efficiency": [
            "under 0.1%" if cost < 0.001 else f"about {cost:.1%}" for cost in costs.values()
        ],
    }
