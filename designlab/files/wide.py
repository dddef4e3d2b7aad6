"""The wide layout: one row per pair."""

import re
from collections import Counter, defaultdict

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.grid import Column, Grid
from designlab.files.layouts import (
    BLOCK,
    OWN_HEADERS,
    PAIR,
    Layout,
    Sides,
    id_name,
    is_constant,
    keys_of,
    named,
    too_many_alternatives,
)
from designlab.questionnaire.pairs import folded

WORD = r"(?:alt(?:ernative)?|opt(?:ion)?|concept|choice|profile|product)[ ._]?"
TAG = rf"(?P<side>{WORD}(?:\d+|[a-z])|\d|[a-z]|left|right|sq)"
# Headings are an attribute's name with the alternative before or after it.
FORMS = [
    re.compile(form, re.IGNORECASE | re.DOTALL)
    for form in (
        rf"(?P<side>{WORD}(?:\d+|[a-z])|sq)[ ._:-]+?(?P<name>.+)",
        rf"(?P<name>.+?)[ ._(-]+{TAG}\)?",
        r"(?P<side>[^\W_]+)[ ._:-]+(?P<name>.+)",
        r"(?P<name>.+)[._](?P<side>[^\W_]+)",
        r"(?P<name>.+)(?P<side>\d)",
        r"(?P<name>.+)(?P<side>[a-z])",
        r"(?P<side>[a-z])(?P<name>\d+)",
    )
]
EXPLICIT = 2  # the first forms leave no doubt which part is the alternative
Alternatives = dict[str, dict[str, Column]]  # {alternative: {attribute: its column}}


def by_headings(grid: Grid) -> Alternatives | None:
    """A heading like `car_time` can be read both ways. Prefer the reading that accounts for the
    most columns, then one whose partners share levels, then one that keeps sides together."""
    columns = [column for column in grid.columns if not re.fullmatch(r"column \d+", column.name)]
    place = {id(column): j for j, column in enumerate(columns)}

    def merit(sides: Alternatives) -> tuple[int, bool, bool, int]:
        order = [place[id(column)] for side in sides.values() for column in side.values()]
        return _matching_columns(sides), _mismatch(sides) < 0.1, order == sorted(order), -len(sides)

    found = [*(_matched(columns, form) for form in FORMS), _repeated(columns)]
    for readings in (found[:EXPLICIT], found):
        best = max(readings, key=merit)
        if _matching_columns(best) >= max(2, len(_not_ids(columns)) / 2):
            return best
    return None


def by_position(grid: Grid) -> Alternatives | None:
    """With no header: two halves, unless the levels fit neighbours or thirds better."""
    columns = grid.columns
    if len(columns) % 2 and len(set(columns[0].cells)) == len(grid.numbers):
        columns = columns[1:]
    n = len(columns)
    splits = [
        [columns[i * n // m : (i + 1) * n // m] for i in range(m)] for m in (2, 3) if n % m == 0
    ]
    splits += [[columns[::2], columns[1::2]]] * (n % 2 == 0)
    readings = [
        {
            str(i): {f"A{k}": column for k, column in enumerate(side, 1)}
            for i, side in enumerate(split, 1)
        }
        for split in splits
    ]
    best = next(
        (sides for sides in readings if _mismatch(sides) == 0), readings[0] if readings else {}
    )
    if not _matching_columns(best) or _mismatch(best) > 0.7:
        return None
    grid.notes.append(
        "There is no header, so the columns were paired by their places. If that is wrong, add a "
        "header like price_A, size_A, price_B, size_B."
    )
    return best


def read_wide(grid: Grid, alternatives: Alternatives) -> Layout:
    taken = [column for side in alternatives.values() for column in side.values()]
    first, second = _two_of(alternatives, grid)
    others = {folded(name): column for name, column in second.items()}
    columns = []
    for name, column in first.items():
        if partner := others.pop(folded(name), None):
            columns.append(
                Sides(name, column.cells, partner.cells, "", (column.name, partner.name))
            )
        else:
            _refuse_if_varying(column, grid)
    for column in others.values():
        _refuse_if_varying(column, grid)
    example = " with ".join(map(quoted, columns[0].headings or ())) if columns else "nothing"
    rest = [column for column in grid.columns if not any(column is used for used in taken)]
    blocks = named(rest, BLOCK)[:1]
    for column in rest:
        reason = "names of blocks" if column in blocks else "part of neither alternative"
        columns.append(Sides(column.name, column.cells, column.cells, reason))
    own = [folded(column.name) for column in grid.columns[:2]] == OWN_HEADERS[1]
    rows = [(number, number) for number in grid.numbers]
    return Layout(
        f"wide (one row per pair, matching {example} and so on)",
        columns,
        rows,
        blocks[0].cells if blocks else None,
        grid.notes,
        own,
    )


def _two_of(alternatives: Alternatives, grid: Grid) -> list[dict[str, Column]]:
    sides = list(alternatives.values())
    for side in sides[::-1]:
        if len(sides) > 2 and all(is_constant(column.cells) for column in side.values()):
            sides.remove(side)
            names = words.listed(quoted(column.name) for column in side.values())
            grid.notes.append(f"Left out: {names}, a status quo or opt-out that never changes.")
    if len(sides) > 2:
        examples = words.listed((quoted(next(iter(side.values())).name) for side in sides), most=4)
        raise too_many_alternatives(len(sides), f"see the columns {examples}")
    return sides


def _refuse_if_varying(column: Column, grid: Grid) -> None:
    if not is_constant(column.cells):
        raise DesignError(
            f"The column {quoted(column.name)} has no partner in the other alternative. Add one "
            "under a matching name, or delete the column."
        )
    grid.notes.append(f"Left out: {quoted(column.name)}, a constant of one alternative.")


def _not_ids(columns: list[Column]) -> list[Column]:
    return [column for column in columns if id_name(column.name) not in (*PAIR, *BLOCK)]


def _matched(columns: list[Column], form: re.Pattern[str]) -> Alternatives:
    sides: Alternatives = defaultdict(dict)
    for column in _not_ids(columns):
        if match := form.fullmatch(column.name):
            sides[folded(match["side"])].setdefault(match["name"].strip(), column)
    counts = Counter(folded(name) for side in sides.values() for name in side)
    return {
        tag: side for tag, side in sides.items() if any(counts[folded(name)] > 1 for name in side)
    }


def _repeated(columns: list[Column]) -> Alternatives:
    """The same headings twice, as under a row of merged cells."""
    sides: Alternatives = defaultdict(dict)
    counts, seen = Counter(folded(column.name) for column in columns), Counter[str]()
    for column in columns:
        if counts[name := folded(column.name)] > 1:
            seen[name] += 1
            sides[str(seen[name])][column.name] = column
    return dict(sides)


def _matching_columns(sides: Alternatives) -> int:
    counts = Counter(folded(name) for side in sides.values() for name in side)
    return sum(count for count in counts.values() if count > 1)


def _mismatch(sides: Alternatives) -> float:
    """From 0, where each attribute has the same levels in every alternative, to 1."""
    levels = defaultdict(list)
    for name, column in (item for side in sides.values() for item in side.items()):
        levels[folded(name)].append(set(keys_of(list(set(column.cells)))))
    shared = [len(set.intersection(*sets)) / len(set.union(*sets)) for sets in levels.values()]
    return 1 - sum(shared) / max(len(shared), 1)
