"""How a file was read, and what may mend a singular design, in words."""

import numpy as np

from designlab.core import words
from designlab.core.arrays import IntArray
from designlab.core.errors import quoted
from designlab.files.read.levels import can_be_numeric
from designlab.files.read.reading import Reading
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.attributes import Attribute


def summary(reading: Reading) -> str:
    questionnaire = reading.questionnaire
    pairs, blocks = (
        words.counted(len(questionnaire), "pair"),
        words.counted(questionnaire.block_count, "block"),
    )
    attributes = words.counted(len(questionnaire.attributes), "attribute")
    return f"{pairs} in {blocks}, {attributes}; layout: {reading.layout}."


def levels_in_words(attribute: Attribute) -> str:
    kind = "a number" if attribute.values else f"{len(attribute.levels)} levels"
    return f"{kind}: {' | '.join(attribute.levels[:20])}{' | …' * (len(attribute.levels) > 20)}"


def omissions(reading: Reading) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for name, why in reading.left_out.items():
        reasons.setdefault(why, []).append(quoted(name))
    return [
        f"Left out: {words.listed(names, most=50)} ({why})." for why, names in reasons.items()
    ] + reading.notes


def remedies(assessment: Assessment) -> list[str]:
    """Why a singular design is so, as far as that can be told, and what to try."""
    questionnaire, model = assessment.questionnaire, assessment.model
    found = [
        f"These cannot be told apart: {words.listed(group)}."
        for group in assessment.inestimable[:10]
        if len(group) > 1
    ]
    if len(questionnaire) < model.p:
        found.append(f"{model.p:,} parameters need at least {model.p:,} pairs.")
    lost = {name for group in assessment.inestimable for name in group}
    for k, attribute in enumerate(questionnaire.attributes):
        if attribute.name not in lost:
            continue
        name, levels = quoted(attribute.name), questionnaire.pairs[..., k]
        if unused := [x for i, x in enumerate(attribute.levels) if not np.any(levels == i)]:
            found.append(f"{name} has {words.counted(len(unused), 'level')} that no pair shows.")
        elif (levels[:, 0] == levels[:, 1]).all():
            found.append(
                f"{name} never differs within a pair. If it is no attribute, leave it out "
                "(--columns)."
            )
        elif alone := _never_compared(attribute, levels):
            found.append(
                f"In {name}, {quoted(alone[0])} only ever faces itself. If it marks a hidden "
                "attribute, empty those cells."
            )
        elif len(attribute.levels) > 2 and not attribute.values and can_be_numeric(attribute):
            found.append(
                f"If {name} is a quantity with a linear effect, take it as a number: --numeric "
                f"{attribute.name}"
            )
    return found


def _never_compared(attribute: Attribute, levels: IntArray) -> list[str]:
    compared = set(levels[levels[:, 0] != levels[:, 1]].ravel().tolist())
    return [level for i, level in enumerate(attribute.levels) if i not in compared]
