"""Attributes that stand in several columns: coded as 0, 1 and −1, or given twice."""

import re
from os.path import commonprefix

import numpy as np

from designlab.core.arrays import BoolArray, IntArray
from designlab.core.model import MAX_LEVELS
from designlab.files.read.grid import Column, group_numbers
from designlab.files.read.layout import Source
from designlab.questionnaire.names import folded


def is_coded(column: Column) -> bool:
    return column.values in ([0, 1], [-1, 0, 1])


def is_complete(run: list[Column]) -> bool:
    """Whether every row has a 1 in some column."""
    return bool(np.any([_signs(column) == 1 for column in run], axis=0).all())


def exclusive_run(columns: list[Column]) -> list[Column]:
    """The leading columns with at most one 1 in any row, and −1 in all of them or none."""
    run = columns[:1]
    if not is_coded(run[0]):
        return run
    taken = _signs(run[0])
    for column in columns[1:]:
        if not is_coded(column):
            break
        signs = _signs(column)
        if ((signs == -1) != (taken == -1)).any() or ((signs == 1) & (taken == 1)).any():
            break
        run.append(column)
        taken = np.where(signs == 1, 1, taken)
    return run


def joined(run: list[Column], neighbours: list[Column]) -> tuple[Source, bool]:
    """A run of columns as one attribute, and whether it is surely one.

    Columns of 0 and 1 may exclude each other by chance. They are one attribute if only their
    names begin alike, or if one of them is 1 in every row.
    """
    headings = [column.name for column in run]
    stem = commonprefix(headings)  # noqa: RUF071 (names, not paths)
    ending = r"\d+" if all(name[len(stem) :].isdigit() for name in headings) else ".*"
    alike = sum(bool(re.fullmatch(re.escape(stem) + ending, x.name)) for x in neighbours)
    has_stem, effects = len(stem) > 1 and alike == len(run), -1 in run[0].values
    name = (re.sub(r"[\W_]+$", "", stem) if has_stem else "") or "/".join(headings)
    sure = len(run) > 1 and (has_stem or effects or (len(run[0].cells) >= 8 and is_complete(run)))
    return Source(name, tuple(headings), "effects" if effects else "dummy"), sure


def is_hardly_chance(run: list[Column]) -> bool:
    """Whether independent columns would often have been 1 together."""
    ones = [(_signs(column) == 1).sum() for column in run]
    return bool((sum(ones) ** 2 - np.square(ones).sum()) / 2 / len(run[0].cells) >= 5)


def recodings(columns: list[Column]) -> dict[str, str]:
    """The columns that only repeat another, each with the name of that one.

    Two columns in lockstep may also be confounded attributes, which the user must be told. They are
    one attribute if one has words and the other numbers, or one's name extends the other's.
    """
    found: dict[str, str] = {}
    originals: dict[bytes, list[Column]] = {}
    for column in columns:
        twins = originals.setdefault(group_numbers([column.codes], len(column.cells)).tobytes(), [])
        if original := next((x for x in twins if _is_related(column, x)), None):
            found[column.name] = original.name
        twins.append(column)
    dummies = [column for column in columns if column.values in ([0, 1], [-1, 1], [-1, 0, 1])]
    for column in columns if dummies else ():
        if 2 < len(column.values) <= MAX_LEVELS and not is_coded(column):
            own = [x for x in dummies if _determines(column.codes, x.codes)]
            if len(own) > 1 or (own and _is_related(own[0], column)):
                found |= {dummy.name: column.name for dummy in own}
    return found


def _signs(column: Column) -> IntArray:
    return np.array([*map(int, column.values), 0])[column.codes]


def _determines(first: IntArray, second: IntArray) -> bool:
    lookup = np.zeros(first.max() + 2, dtype=np.int64)
    lookup[first] = second
    same: BoolArray = lookup[first] == second
    return bool(same.all())


def _is_related(column: Column, other: Column) -> bool:
    short, long = sorted((folded(column.name), folded(other.name)), key=len)
    extends = short in long and not long.replace(short, "", 1).isdigit()
    has_words = [any(isinstance(value, str) for value in x.values) for x in (column, other)]
    return (extends and len(short) > 1) or has_words[0] != has_words[1]
