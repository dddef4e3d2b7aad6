"""A column's cells as an attribute and its level numbers."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

import numpy as np

from designlab.core import words
from designlab.core.arrays import IntArray
from designlab.core.errors import DesignError, quoted
from designlab.files.read.layouts import Layout, Sides, keys_of
from designlab.files.read.tables import as_displayed
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.names import as_number, folded, level_key
from designlab.questionnaire.sampling import HIDDEN

WITH_UNIT = re.compile(r"([^0-9+\-−]*)([+\-−]?[0-9][0-9.,]*)([^0-9]*)")


def as_stated(
    sides: Sides, declared: int | None, numeric: bool, layout: Layout
) -> tuple[Attribute, IntArray] | None:
    """The attribute as the file's table of levels has it, if there is one and it still fits."""
    attribute = layout.stated.get(folded(sides.name))
    if attribute is None or declared not in (None, len(attribute.levels)):
        return None
    number = {"": HIDDEN} | {level_key(name): i for i, name in enumerate(attribute.levels)}
    if unknown := sorted(cell for cell in set(sides.cells) if level_key(cell) not in number):
        layout.notes.append(
            f"The file's table of levels lacks {quoted(unknown[0])}, so it is not used for "
            f"{quoted(sides.name)}."
        )
        return None
    if numeric and not attribute.values:
        attribute = replace(attribute, values=_values(sides.name, list(attribute.levels)))
    levels = [[number[key] for key in keys_of(side)] for side in (sides.first, sides.second)]
    return attribute, np.array(levels).T


def to_attribute(
    sides: Sides, declared: int | None, numeric: bool, notes: list[str]
) -> tuple[Attribute, IntArray]:
    """Returns levels[pair, side] too. Levels are sorted, so that the rows' order cannot matter."""
    spellings: dict[Decimal | str, list[str]] = defaultdict(list)
    counts = Counter(filter(None, sides.cells))
    for cell in sorted(counts, key=lambda cell: (-counts[cell], cell)):
        spellings[level_key(cell)].append(cell)
    ordered = [spellings[key] for key in sorted(spellings, key=_natural)]
    cells = [same[0] for same in ordered]
    names = _level_names(cells)
    _remark_on_spelling(sides.name, spellings, notes)
    rare = [same[0] for same in ordered if sum(counts[cell] for cell in same) == 1]
    if rare and not numeric and counts.total() >= 5 * len(names):
        notes.append(
            f"In {quoted(sides.name)}, only one cell has "
            f"{words.listed(map(quoted, rare), most=4)}. It counts as a level: if it is a slip, "
            "mend it."
        )
    if declared is not None and not numeric:
        if declared < len(names):
            raise DesignError(
                f"{quoted(sides.name)} is declared to have {declared} levels, but the file has "
                f"{len(names)}: {words.listed(map(quoted, names))}. Declare {len(names)} or more."
            )
        names += [f"(unused {n})" for n in range(1, declared - len(names) + 1)]
    number = {"": HIDDEN} | {cell: level for level, same in enumerate(ordered) for cell in same}
    levels = np.array([[number[cell] for cell in side] for side in (sides.first, sides.second)]).T
    values = _values(sides.name, cells) if numeric else None
    return Attribute(sides.name, tuple(names), values), levels


def can_be_numeric(attribute: Attribute) -> bool:
    try:
        return bool(_values(attribute.name, list(attribute.levels)))
    except DesignError:
        return False


def _level_names(cells: list[str]) -> list[str]:
    """As a spreadsheet shows them, unless its rounding would make two of them alike."""
    names = [as_displayed(cell) for cell in cells]
    if len(set(map(level_key, names))) < len(names):
        names = cells
    return [" ".join(name.split()) for name in names]


def _natural(key: Decimal | str) -> tuple[int, list[tuple[Decimal, str]]]:
    """Numbers by size, then words, with `9 months` before `12 months`."""
    if isinstance(key, Decimal):
        return 0, [(key, "")]
    parts = re.findall(r"([0-9]{1,20})|([^0-9]+)", key)
    return 1, [(Decimal(digits or "Infinity"), digits or text) for digits, text in parts]


def _remark_on_spelling(
    name: str, spellings: dict[Decimal | str, list[str]], notes: list[str]
) -> None:
    for key, same in spellings.items():
        if len(same) > 1 and isinstance(key, str):
            notes.append(
                f"In {quoted(name)}, {words.listed(map(repr, same), most=4)} are read as one level."
            )
    texts = [same[0] for key, same in spellings.items() if isinstance(key, str)]
    if len(texts) == 1 and len(spellings) > 2:
        notes.append(
            f"In {quoted(name)}, {quoted(texts[0])} is read as a level beside the numbers. If it "
            "marks a missing value, fill that in."
        )


def _values(name: str, levels: list[str]) -> tuple[float, ...]:
    """Plain numbers, or numbers that share one unit, as in $5 and $10."""
    values, units = [], set()
    for level in levels:
        match = WITH_UNIT.fullmatch(level)
        number = as_number(match[2] if match else level)
        if match and number:
            units.add((folded(match[1]), folded(match[3]).removesuffix("s")))
        if number is None or len(units) > 1:
            raise DesignError(
                f"{quoted(name)} cannot be taken as a number because of its level {quoted(level)}. "
                "Write plain numbers in one unit, without thousands separators."
            )
        values.append(float(number))
    return tuple(values)
