"""Habits of hand-made tables, undone before the layout is looked for."""

import re

from designlab.core.errors import DesignError, quoted
from designlab.files.read.grid import Column, Grid, rows_named
from designlab.files.read.layouts import ALTERNATIVE, BLOCK, OWN_HEADERS, PAIR, keys_of, named

OPT_OUT = re.compile(r"(.*[._])?(no[._ ]?choice|opt[._ -]?out)([._]?(cte|asc|\d+))?", re.IGNORECASE)


def tidied(grid: Grid) -> Grid:
    leading = [column.name for column in grid.columns[:2] if all(column.cells)]
    if leading == OWN_HEADERS[1] and not named(grid.columns[2:3], ("attribute",)):
        return grid  # designlab's own, whose attributes may have any names
    return _from_cards(_without_opt_outs(_filled_down(grid)))


def _filled_down(grid: Grid) -> Grid:
    """Merged cells leave an id only in the first of their rows."""
    for name, cells in named(grid.columns, (*PAIR, *BLOCK)):
        if cells[0] and cells.count("") >= 0.4 * len(cells):
            for row in range(1, len(cells)):
                cells[row] = cells[row] or cells[row - 1]
            grid.notes.append(f"Empty cells of {quoted(name)} take the value above them.")
    return grid


def _without_opt_outs(grid: Grid) -> Grid:
    """Rows named `no.choice`, or marked in a column of that name."""
    flags = [
        c for c in grid.columns if OPT_OUT.fullmatch(c.name) and set(keys_of(c.cells)) == {0, 1}
    ]
    out = {i for column in flags for i, key in enumerate(keys_of(column.cells)) if key == 1}
    for column in [*grid.columns[:1], *named(grid.columns, ALTERNATIVE[:2])]:
        names = set(filter(OPT_OUT.fullmatch, set(column.cells)))
        out |= {i for i, cell in enumerate(column.cells) if cell in names}
    if not out or len(out) > len(grid.numbers) * 0.4:
        return grid
    grid.notes.append(
        f"Left out: {rows_named([grid.numbers[i] for i in sorted(out)])}, the opt-out."
    )
    return grid.only([i for i in range(len(grid.numbers)) if i not in out])


def _from_cards(grid: Grid) -> Grid:
    """Cards have a row per attribute and a column per alternative. They become one row a pair."""
    ids, names = named(grid.columns, (*BLOCK, *PAIR)), named(grid.columns, ("attribute", "feature"))
    options = [column for column in grid.columns if column not in (*ids, *names)]
    if (
        len(names) != 1
        or not named(ids, PAIR)
        or len(options) < 2
        or not all(map(_is_option, options))
    ):
        return grid
    cards: dict[tuple[str, ...], dict[str, int]] = {}
    for row, key in enumerate(zip(*(column.cells for column in ids), strict=True)):
        if cards.setdefault(key, {}).setdefault(names[0].cells[row], row) != row:
            raise DesignError(
                f"Row {grid.numbers[row]} repeats an attribute of its pair. Delete it."
            )
    attributes = list(dict.fromkeys(names[0].cells))
    if len(attributes) > 200:
        raise DesignError(f"{quoted(names[0].name)} names over 200 attributes. Use a row per pair.")
    pairs = grid.only([min(card.values()) for card in cards.values()])
    columns = [
        Column(
            f"alt{side}.{name}",
            [cells[card[name]] if name in card else "" for card in cards.values()],
        )
        for side, (_, cells) in enumerate(options, 1)
        for name in attributes
    ]
    grid.notes.append("Each pair is a card with a row per attribute, read as one row.")
    return pairs._replace(columns=[*named(pairs.columns, (*BLOCK, *PAIR)), *columns])


def _is_option(column: Column) -> bool:
    return bool(re.fullmatch(r"(\w+[ ._]?)?([a-c1-3]|left|right)", column.name, re.IGNORECASE))
