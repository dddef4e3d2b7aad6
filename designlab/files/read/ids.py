"""Which columns of a long table say what set a row is in, and which alternative it is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from designlab.files.read.grid import Column, Grid
from designlab.files.read.layouts import ALTERNATIVE, BLOCK, PAIR, keys_of, named

ROW_NAME = re.compile(r"(.*\d)[._ ]*(?:alt[._ ]*(?=\d)|(?=[abc]$))(\d+|[abc])", re.IGNORECASE)
COUNTER = re.compile(r"(.*[\W_]|alt|option)?([0-6a-f]|left|right)", re.IGNORECASE)
MOSTLY = 0.75  # of the sets must fit, so that a few broken ones are reported as such


class Ids(NamedTuple):
    """The columns that say which set a row is in, and which alternative it is."""

    sets: list[Column]
    alternative: Column | None

    def groups(self) -> list[list[int]]:
        found = defaultdict(list)
        keys = zip(*(keys_of(column.cells) for column in self.sets), strict=True)
        for row, key in enumerate(keys):
            found[key].append(row)
        return list(found.values())

    def fit(self) -> bool:
        """Whether sets have several rows, with no alternative twice (or, with no labels, two)."""
        groups = self.groups()
        if self.alternative is None:
            return sum(len(rows) == 2 for rows in groups) >= MOSTLY * len(groups)
        labels = keys_of(self.alternative.cells)
        good = sum(1 < len(rows) == len({labels[i] for i in rows}) <= 12 for rows in groups)
        return good >= min(MOSTLY * len(groups), max(len(groups) - 1, 1))


def ids_by_name(grid: Grid) -> Iterator[Ids]:
    """Readings that the headings suggest, with the fewest columns first."""
    first = grid.columns[0]
    if all(parts := [ROW_NAME.fullmatch(cell) for cell in first.cells]):
        sets, labels = (Column(first.name, [part[i] for part in parts if part]) for i in (1, 2))
        yield from (Ids([*more, sets], labels) for more in ([], named(grid.columns, BLOCK)))
    blocks = named(grid.columns, BLOCK)[:4]
    for alternative in [*named(grid.columns, ALTERNATIVE)[:3], None]:
        for count in range(len(blocks) + 1):
            for pair in named(grid.columns, PAIR)[:4]:
                yield from (Ids([*more, pair], alternative) for more in combinations(blocks, count))


def ids_by_structure(grid: Grid) -> Iterator[Ids]:
    """Readings for headings that are unknown, or ids that do not tell all sets apart."""
    columns, rows = grid.columns, len(grid.numbers)
    known, labels = named(columns, (*BLOCK, *PAIR)), named(columns, ALTERNATIVE)[:1]
    if labels and named(columns, PAIR):
        yield from _completed(grid, known, labels[0])
    start = int(len(set(columns[0].cells)) == rows)  # skips row numbers
    for end in range(start + 1, min(start + 4, len(columns) - 1)):
        # Leading columns that number the sets, and then one that counts 1, 2.
        count, ids = len(set(keys_of(columns[end].cells))), Ids(columns[start:end], columns[end])
        if (
            count <= 6
            and 3 * count <= rows
            and len(ids.groups()) * count <= rows + 1
            and _counts(ids)
        ):
            yield ids
    if labels:
        yield from _completed(grid, known, labels[0])
    sets, others = columns[start : start + 1], columns[start + 1 :]
    # With no header, a first column of levels may also hold each value twice.
    shared = any(set(first.cells) <= set(c.cells) for first in sets for c in others)
    if rows >= 8 and (grid.headed or not shared):
        yield Ids(sets, None)
        yield Ids(columns[start : start + 2], None)


def _counts(ids: Ids) -> bool:
    """Whether a column of unknown name labels the alternatives. An attribute may also differ in
    every pair, but where a pair's rows are neighbours its levels come in either order."""
    labels, groups = ids.alternative.cells if ids.alternative else [], ids.groups()
    neighbours = all(rows[-1] - rows[0] < len(rows) for rows in groups)
    orders = Counter(tuple(labels[i] for i in rows) for rows in groups)
    fixed = max(orders.values()) >= len(groups) - (len(groups) > 8)  # but for a broken pair
    return all(map(COUNTER.fullmatch, set(labels))) and (fixed or not neighbours)


def _completed(grid: Grid, known: list[Column], labels: Column) -> Iterator[Ids]:
    """The known ids with one more column, or else with the n-th rows of each label together."""
    for column in grid.columns[:30]:
        ids = Ids([*known, column], labels)
        if column is not labels and len(set(map(len, ids.groups()))) == 1:
            yield ids
    seen: Counter[object] = Counter()
    turns = []
    for key in zip(*(keys_of(column.cells) for column in [*known, labels]), strict=True):
        seen[key] += 1
        turns.append(str(seen[key]))
    yield Ids([*known, Column("order of the rows", turns)], labels)
