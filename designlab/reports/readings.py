"""How a file was read, in words."""

from designlab.core import words
from designlab.core.errors import quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.read.reading import Reading
from designlab.questionnaire.attributes import Attribute


def summary(reading: Reading) -> str:
    questionnaire = reading.questionnaire
    pairs = words.counted(len(questionnaire), "pair")
    blocks = words.counted(questionnaire.block_count, "block")
    attributes = words.counted(len(questionnaire.attributes), "attribute")
    return f"{pairs} in {blocks}, {attributes}; layout: {reading.layout}."


def levels_in_words(attribute: Attribute) -> str:
    kind = "a number" if attribute.values else f"{len(attribute.levels)} levels"
    names = list(attribute.levels[:MAX_LEVELS])
    if len(attribute.levels) > MAX_LEVELS:
        names.append("…")
    return f"{kind}: {' | '.join(names)}"


def omissions(reading: Reading) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for name, why in reading.left_out.items():
        reasons.setdefault(why, []).append(quoted(name))
    return [
        f"Left out: {words.listed(names, most=50)} ({why})." for why, names in reasons.items()
    ] + reading.notes
