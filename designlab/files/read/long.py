"""The long layout: one row per alternative."""

import re
from collections import Counter
from collections.abc import Sequence

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.read.grid import Grid, rows_named
from designlab.files.read.ids import MOSTLY, Ids
from designlab.files.read.layouts import (
    ALTERNATIVE,
    BLOCK,
    OTHER,
    OWN_HEADERS,
    PAIR,
    Layout,
    Sides,
    id_name,
    is_choice,
    is_constant,
    is_label,
    keys_of,
    named,
    ranks_of,
    too_many_alternatives,
)
from designlab.questionnaire.names import as_number, folded

RESPONSE = {"response", "res", "choice", "chosen", "selected", "picked", "answer", "pref", "y"}


def read_long(grid: Grid, ids: Ids) -> Layout:
    groups = ids.groups()
    for column in [*ids.sets, *filter(None, [ids.alternative])]:
        if "" in column.cells:
            row = grid.numbers[column.cells.index("")]
            raise DesignError(f"Row {row} has no value in {quoted(column.name)}. Fill it in.")
    if ids.alternative:
        labels = ranks_of(ids.alternative.cells)
        groups = [sorted(rows, key=labels.__getitem__) for rows in groups]
    groups = _without_status_quo(grid, ids, groups)
    _refuse_unless_pairs(grid, ids, groups)
    own = [folded(column.name) for column in grid.columns[:3]] == OWN_HEADERS[0]
    rows = [(grid.numbers[a], grid.numbers[b]) for a, b in groups]
    is_id = [any(column is x for x in (*ids.sets, ids.alternative)) for column in grid.columns]
    columns = []
    for j, (name, cells) in enumerate(grid.columns):
        sides = Sides(name, [cells[a] for a, _ in groups], [cells[b] for _, b in groups])
        if is_id[j] and id_name(name) not in BLOCK:
            sides = sides._replace(doubt="numbering of the pairs or alternatives")
        elif not (own and j > 2):
            _refuse_if_split(sides, rows)
            sides = sides._replace(doubt=_doubt(sides, leading=any(is_id[j:])))
        columns.append(sides)
    blocks = [
        x for name in BLOCK for x in columns if x.doubt and id_name(x.name) == name and _shared(x)
    ]
    if (
        ids.alternative
        and ids.alternative in grid.columns
        and not named([ids.alternative], ALTERNATIVE)
    ):
        grid.notes.append(
            f"{quoted(ids.alternative.name)} is taken to number the alternatives. If it is an "
            "attribute, pick it as one."
        )
    by = words.listed(quoted(column.name) for column in ids.sets)
    name = f"long (one row per alternative, paired by {by})"
    return Layout(name, columns, rows, blocks[0].first if blocks else None, grid.notes, own)


def _refuse_if_split(sides: Sides, rows: list[tuple[int, int]]) -> None:
    """A block column that differs within a few pairs is a slip, and no attribute."""
    if id_name(sides.name) not in BLOCK[:4]:
        return
    cells = zip(keys_of(sides.first), keys_of(sides.second), rows, strict=True)
    split = [pair for first, second, pair in cells if first != second]
    if 0 < len(split) <= (1 - MOSTLY) * len(rows):
        raise DesignError(
            f"The pair in {rows_named(list(split[0]))} has two values of {quoted(sides.name)}. "
            "Give both its rows the same one."
        )


def _without_status_quo(grid: Grid, ids: Ids, groups: list[list[int]]) -> list[list[int]]:
    """Of three or more alternatives, drop any that is the same in every set."""
    size = Counter(map(len, groups)).most_common(1)[0][0]
    full = [rows for rows in groups if len(rows) == size]
    if size <= 2 or len(full) < 2:
        return groups
    # Ids are alike within a set or unique to a row. What is left describes the alternatives.
    varying = [
        cells
        for name, cells in grid.columns
        if id_name(name) not in (*ALTERNATIVE, *OTHER)
        and len(set(cells)) < len(cells)
        and any(cells[rows[0]] != cells[i] for rows in full for i in rows)
    ]
    out: set[int] = set()
    for place in range(size - 1, -1, -1):
        rows = [group[place] for group in full]
        if len(out) < (size - 2) * len(full) and all(
            is_constant([cells[i] for i in rows]) for cells in varying
        ):
            out.update(rows)
            where = rows_named([grid.numbers[i] for i in rows])
            grid.notes.append(f"Left out: {where}, a status quo or opt-out that never changes.")
    return [[i for i in rows if i not in out] for rows in groups]


def _refuse_unless_pairs(grid: Grid, ids: Ids, groups: Sequence[list[int]]) -> None:
    usual = Counter(map(len, groups)).most_common(1)[0][0]
    for rows in groups:
        if len(rows) == 2:
            continue
        where = rows_named(sorted(grid.numbers[i] for i in rows))
        which = ", ".join(f"{column.name} {quoted(column.cells[rows[0]])}" for column in ids.sets)
        if len(rows) == usual > 2:
            raise too_many_alternatives(usual, f"as in {where}")
        if len(rows) == 1:
            raise DesignError(
                f"The pair in {where} ({which}) has one row only. Add its other alternative, or "
                "delete it."
            )
        raise DesignError(
            f"The set with {which} has {len(rows)} alternatives, in {where}. A pair has two: "
            "delete the others."
        )


def _shared(sides: Sides) -> bool:
    return keys_of(sides.first) == keys_of(sides.second)


def _doubt(sides: Sides, leading: bool) -> str:
    """Why a column seems no attribute. `leading` ones stand among the ids."""
    name, distinct = id_name(sides.name), len(set(sides.cells))
    parts = re.findall(r"[a-z]+", sides.name.casefold())
    if _shared(sides) and name in BLOCK:
        return "names of blocks"
    if _shared(sides) and (
        leading or distinct > MAX_LEVELS or {"id", *PAIR, *BLOCK} & {name, *parts}
    ):
        return "an id, the same within every pair"
    if {"utility", "prob", "probability"} & set(parts) and distinct > len(sides.first) / 2:
        return "a prediction"
    if distinct == len(sides.cells) and (
        leading or name in OTHER or (distinct > MAX_LEVELS and not _fractional(sides))
    ):
        return "an id, different in every row"
    if parts[-1:] == ["id"] or name == "id" or (leading and name in (*OTHER, *ALTERNATIVE)):
        return "an id"
    if is_label(sides) and {*OTHER, *ALTERNATIVE} & {name, *parts}:
        return "a label or constant of the alternatives"
    if (
        RESPONSE & set(parts)
        and distinct <= 2
        and (is_choice(sides) or _shared(sides) or name == "choice")
    ):
        return "a response"
    return ""


def _fractional(sides: Sides) -> bool:
    numbers = map(as_number, sides.first[:50])
    return any(number is not None and number != number.to_integral_value() for number in numbers)
