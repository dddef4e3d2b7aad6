"""The form asks which level is best. The link has that as a prior, such as `Price: falling`."""

from collections.abc import Mapping

import numpy as np

from designlab.core.errors import DesignError, quoted
from designlab.core.settings import parse_lines
from designlab.files.read.attributes import parse_attributes
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.plan import Plan
from designlab.questionnaire.planning import with_numbers
from designlab.questionnaire.priors import parse_priors

MOST_ASKED = 12  # attributes
UNKNOWN = ""


def ends(attribute: Attribute) -> dict[str, str]:
    """Its first and last levels, each with the prior that makes it the best."""
    order = _rising(attribute)
    first, last = attribute.levels[order[0]], attribute.levels[order[-1]]
    return {first: f"{attribute.name}: falling", last: f"{attribute.name}: rising"}


def split(plan: Plan) -> tuple[list[str], list[str]]:
    """Each attribute's best level, and the priors that say anything else."""
    best, others = [UNKNOWN] * min(len(plan.attributes), MOST_ASKED), list(plan.choice.priors)
    for prior in parse_priors(plan.choice.priors, plan.attributes):
        if not prior.order or prior.line not in others:
            continue
        k = prior.factors[0][0]
        if k < MOST_ASKED and _rising(plan.attributes[k]) in (prior.order, prior.order[::-1]):
            best[k] = plan.attributes[k].levels[prior.order[-1]]
            others.remove(prior.line)
    return best, others


def _rising(attribute: Attribute) -> tuple[int, ...]:
    return tuple(np.argsort(attribute.values or range(len(attribute.levels))).tolist())


def with_orders(state: dict[str, str], best: Mapping[str, str]) -> dict[str, str]:
    """The attributes may have been edited since the questions were put."""
    attributes = with_numbers(
        parse_attributes(state["attributes"])[0], parse_lines(state, "numeric")
    )
    lines = list(parse_lines(state, "prior"))
    for attribute in (x for x in attributes if best.get(x.name)):
        if (level := best[attribute.name]) not in ends(attribute):
            raise DesignError(
                f"You marked {quoted(level)} as the best level of {quoted(attribute.name)}, but it "
                "is no longer the first or the last. Mark “don't know”, build, and then mark again."
            )
        lines.append(ends(attribute)[level])
    return state | ({"prior": "\n".join(lines)} if lines else {})
