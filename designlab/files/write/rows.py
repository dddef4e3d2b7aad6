"""A questionnaire as rows of cells."""

from collections.abc import Sequence

from designlab.core.arrays import IntArray
from designlab.files.conventions import LEVELS_HEADER
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.pairs import Questionnaire

Rows = list[list[object]]


def long_rows(questionnaire: Questionnaire) -> Rows:
    rows: Rows = [["block", "pair", "alternative", *(a.name for a in questionnaire.attributes)]]
    for index, pair in enumerate(questionnaire.pairs):
        block = int(questionnaire.blocks[index])
        for side, profile in enumerate(pair):
            rows.append([block + 1, index + 1, side + 1, *questionnaire.named(profile)])
    return rows


def wide_rows(questionnaire: Questionnaire) -> Rows:
    header, *rows = long_rows(questionnaire)
    count = questionnaire.alternatives
    names = [f"alt{side}.{name}" for side in range(1, count + 1) for name in header[3:]]
    sets = (rows[first : first + count] for first in range(0, len(rows), count))
    return [
        [*header[:2], *names],
        *(x[0][:2] + [cell for row in x for cell in row[3:]] for x in sets),
    ]


def shown_rows(questionnaire: Questionnaire, pair: IntArray) -> list[tuple[str, ...]]:
    """One set as a respondent sees it: each attribute, and its level in each alternative."""
    names = [attribute.name for attribute in questionnaire.attributes]
    return [row for row in zip(names, *map(questionnaire.named, pair), strict=True) if row[1]]


def to_levels_table(attributes: Sequence[Attribute]) -> list[list[object]]:
    rows: list[list[object]] = [list(LEVELS_HEADER)]
    for attribute in attributes:
        # As text, since a spreadsheet keeps only 15 digits of a number.
        values = map(repr, attribute.values) if attribute.values else [""] * len(attribute.levels)
        rows += [[attribute.name, *cells] for cells in zip(attribute.levels, values, strict=True)]
    return rows
