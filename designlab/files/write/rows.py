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
    names = [f"alt{side}.{name}" for side in (1, 2) for name in header[3:]]
    pairs = zip(rows[::2], rows[1::2], strict=True)
    return [[*header[:2], *names], *(a[:2] + a[3:] + b[3:] for a, b in pairs)]


def shown_rows(questionnaire: Questionnaire, pair: IntArray) -> list[tuple[str, str, str]]:
    """One pair as a respondent sees it: (attribute, level in A, level in B)."""
    a, b = map(questionnaire.named, pair)
    names = [attribute.name for attribute in questionnaire.attributes]
    return [(name, x, y) for name, x, y in zip(names, a, b, strict=True) if x]


def to_levels_table(attributes: Sequence[Attribute]) -> list[list[object]]:
    rows: list[list[object]] = [list(LEVELS_HEADER)]
    for attribute in attributes:
        # As text, since a spreadsheet keeps only 15 digits of a number.
        values = map(repr, attribute.values) if attribute.values else [""] * len(attribute.levels)
        rows += [[attribute.name, *cells] for cells in zip(attribute.levels, values, strict=True)]
    return rows
