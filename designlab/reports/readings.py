"""How a file was read, in words."""

from designlab.core import words
from designlab.core.errors import quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.read.options import Options
from designlab.files.read.reading import Reading
from designlab.questionnaire.attributes import Attribute


def summary(reading: Reading) -> str:
    questionnaire = reading.questionnaire
    pairs = words.counted(len(questionnaire), questionnaire.noun)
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


def workload(reading: Reading) -> str:
    if reading.sets_per_respondent is None:
        return (
            "Standard errors need the number of sets that one respondent answers, and the file "
            f"leaves it open: {reading.sets_source}."
        )
    sets = words.plural("set", 1 if reading.sets_per_respondent == 1 else 2)
    return f"One respondent answers {reading.sets_per_respondent:,g} {sets}, {reading.sets_source}."


def flag_values(options: Options) -> dict[str, str]:
    """Each given option as the command line spells it, without the dashes in front."""

    def spelt(value: object) -> str:
        if not isinstance(value, tuple):
            return str(value)
        return ",".join(list_item(str(item)) for item in value)

    return {key.replace("_", "-"): spelt(value) for key, value in options.given().items()}


def list_item(name: str) -> str:
    """A name as it stands in a flag's list, whose items are parted by commas."""
    return '"' + name.replace('"', '""') + '"' if "," in name or '"' in name else name
