"""The wide layout: one row per pair."""

import re
from collections import Counter, defaultdict

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.read.grid import Column, Grid
from designlab.files.read.layouts import (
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
from designlab.questionnaire.names import folded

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
        r"(?P<side>\w+ [a-z\d])[ ._:-]+(?P<name>.+)",
        r"(?P<name>.+)(?P<side>\d)",
        r"(?P<name>.+)(?P<side>[a-z])",
        r"(?P<side>[a-z])(?P<name>\d+)",
        r"(?P<side>[a-z]+\d)(?P<name>\d+)",
    )
]
Alternatives = dict[str, dict[str, Column]]  # {alternative: {attribute: its column}}


def by_headings(grid: Grid) -> Alternatives | None:
    """A heading like `car_time` can be read both ways, so every form is tried."""
    columns = [column for column in grid.columns if not re.fullmatch(r"column \d+", column.name)]
    place = {id(column): j for j, column in enumerate(columns)}

    def merit(sides: Alternatives) -> tuple[int, ...]:
        order = [place[id(column)] for side in sides.values() for column in side.values()]
        return (
            any(re.match(WORD, tag) for tag in sides),  # the headings name the alternatives
            _mismatch(sides) < 0.4,  # partners share their levels
            _matching_columns(sides),
            all(re.fullmatch(rf"{TAG}|[a-z]\d", tag) for tag in sides),
            order == sorted(order),  # each alternative's columns stand together
            -len(sides),
        )

    found = [*(_matched(columns, form) for form in FORMS), _repeated(columns)]
    enough = max(2, len(_not_ids(columns)) / 2)
    fitting = sorted(
        (sides for sides in found if _matching_columns(sides) >= enough), key=merit, reverse=True
    )
    if not fitting:
        return None
    best = fitting[0]
    if any(
        merit(other)[:4] == merit(best)[:4] and other.keys() != best.keys() for other in fitting
    ):
        grid.notes.append(
            "The headings can be read two ways. The alternatives are taken to be "
            f"{words.listed(map(quoted, best))}. If not, use headings like alt1.price and "
            "alt2.price."
        )
    for form in FORMS:  # stragglers whose headings are written another way
        if (more := _matched(_unused(columns, best), form)).keys() == best.keys():
            best = {tag: side | more[tag] for tag, side in best.items()}
    return best


def is_surely_wide(sides: Alternatives) -> bool:
    """Whether these headings could not be the attributes of a long table."""
    if any(re.match(WORD, tag) for tag in sides):
        return True
    return len(sides) == 2 and _matching_columns(sides) > 2


def by_position(grid: Grid) -> Alternatives | None:
    """With no header: two halves, unless the levels fit neighbours or thirds better."""
    columns = grid.columns
    if len(columns) % 2 and len(set(columns[0].cells)) == len(grid.numbers):
        columns = columns[1:]
    n = len(columns)
    splits = [
        [columns[i * n // m : (i + 1) * n // m] for i in range(m)] for m in (2, 3) if n % m == 0
    ]
    if n % 2 == 0:
        splits.append([columns[::2], columns[1::2]])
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
    rest = _unused(grid.columns, alternatives)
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


def _unused(columns: list[Column], sides: Alternatives) -> list[Column]:
    taken = {id(column) for side in sides.values() for column in side.values()}
    return [column for column in columns if id(column) not in taken]


def _not_ids(columns: list[Column]) -> list[Column]:
    return [column for column in columns if id_name(column.name) not in (*PAIR, *BLOCK)]


def _matched(columns: list[Column], form: re.Pattern[str]) -> Alternatives:
    sides: Alternatives = defaultdict(dict)
    for column in _not_ids(columns):
        if match := form.fullmatch(column.name):
            name = match["name"] if form is FORMS[0] else match["name"].rstrip("_.")
            sides[folded(match["side"])].setdefault(name.strip(), column)
    for tag, side in sides.items():  # as in alt1.price1 and alt2.price2
        if re.match(WORD, tag) and all(len(name) > 1 and name[-1] == tag[-1] for name in side):
            others = {name for other in sides.values() if other is not side for name in other}
            if not others & set(side):
                sides[tag] = {name[:-1]: column for name, column in side.items()}
    counts = Counter(folded(name) for side in sides.values() for name in side)
    return {
        tag: side for tag, side in sides.items() if any(counts[folded(name)] > 1 for name in side)
    }


def _repeated(columns: list[Column]) -> Alternatives:
    """The same headings twice, as under merged cells. R and pandas add `.1` to the second."""
    sides: Alternatives = defaultdict(dict)
    names = [re.sub(r"\.\d$", "", column.name) for column in columns]
    counts, seen = Counter(map(folded, names)), Counter[str]()
    for name, column in zip(names, columns, strict=True):
        if counts[folded(name)] > 1:
            seen[folded(name)] += 1
            sides[str(seen[folded(name)])][name] = column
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
