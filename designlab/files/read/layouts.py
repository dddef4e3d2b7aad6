"""What the long and the wide layout have in common: two sides of cells, and the known id names."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from designlab.core.errors import DesignError
from designlab.files.read.grid import Column
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.names import folded, level_key

# Names without case, punctuation, or an ending such as "id". Earlier ones are preferred.
ALTERNATIVE = ("alternative", "alt", "concept", "option", "side", "choice", "profile")
PAIR = (
    *("pair", "choiceset", "choicesituation", "choicetask", "set", "task", "question", "qes"),
    *("q", "obs", "card", "cs", "scenario", "situation", "trial", "comparison"),
)
BLOCK = ("block", "version", "survey", "questionset", "resp", "respondent", "group", "design")
OTHER = ("", "id", "no", "row", "index", "title", "label", "asc", "cte", "const", "constant")
OWN_HEADERS = (["block", "pair", "alternative"], ["block", "pair"])


class Sides(NamedTuple):
    """A column's cells for the first and the second alternative of every pair."""

    name: str
    first: list[str]
    second: list[str]
    doubt: str = ""  # why it is not taken for an attribute unless the user picks it
    headings: tuple[str, str] | None = None  # in the wide layout

    @property
    def cells(self) -> list[str]:
        return self.first + self.second


class Layout(NamedTuple):
    name: str
    columns: list[Sides]
    rows: list[tuple[int, int]]  # the file's row numbers of each pair
    blocks: list[str] | None
    notes: list[str]
    own: bool = False  # designlab's own header: every further column is an attribute
    stated: Mapping[str, Attribute] = {}  # by its table of levels, under folded names


def id_name(name: str) -> str:
    letters = re.sub(r"[\W_]", "", folded(name))
    return letters if letters in OTHER else re.sub(r"(id|no|nr|num|number)$", "", letters)


def named(columns: Sequence[Column], names: Sequence[str]) -> list[Column]:
    found = [column for column in columns if id_name(column.name) in names]
    return sorted(found, key=lambda column: names.index(id_name(column.name)))


def keys_of(cells: Sequence[str]) -> list[Decimal | str]:
    known = {cell: level_key(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]


def ranks_of(cells: Sequence[str]) -> list[int]:
    """Each cell's place among the distinct values, with numbers before words."""
    keys = keys_of(cells)
    order = sorted(set(keys), key=lambda key: (isinstance(key, str), key))
    rank = {key: place for place, key in enumerate(order)}
    return [rank[key] for key in keys]


def is_constant(cells: Sequence[str]) -> bool:
    return len(set(map(level_key, set(cells)))) <= 1


def is_label(sides: Sides) -> bool:
    """Whether the column only tells the first alternative from the second."""
    return is_constant(sides.first) and is_constant(sides.second) and not is_constant(sides.cells)


def is_choice(sides: Sides) -> bool:
    """Whether it marks one alternative of every pair with 1, and the other with 0."""
    return set(zip(keys_of(sides.first), keys_of(sides.second), strict=True)) <= {(0, 1), (1, 0)}


def too_many_alternatives(count: int, where: str) -> DesignError:
    spelt = "three" if count == 3 else count
    return DesignError(
        f"This design has {spelt} alternatives per choice set ({where}), and designlab assesses "
        "pairs. Keep two alternatives in each set. A constant status quo or opt-out may stay."
    )
