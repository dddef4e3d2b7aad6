"""From a sheet's rows to named columns: without titles, footnotes and blank columns."""

from collections import Counter
from statistics import median_low
from typing import NamedTuple

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.read.tables import (
    ABOVE_THE_DATA,
    MAX_CELLS,
    MAX_ROWS,
    Row,
    Sheet,
    as_displayed,
    too_many_rows,
)
from designlab.questionnaire.names import as_number, folded

NO_DESIGN = (
    "A design has one row per alternative, with a column that numbers the pairs, or one row per "
    "pair, with columns like price_A and price_B."
)


class Column(NamedTuple):
    name: str
    cells: list[str]


class Grid(NamedTuple):
    columns: list[Column]
    numbers: list[int]  # of the rows, in the file
    headed: bool
    notes: list[str]

    def only(self, rows: list[int]) -> "Grid":
        columns = [Column(name, [cells[i] for i in rows]) for name, cells in self.columns]
        return self._replace(columns=columns, numbers=[self.numbers[i] for i in rows])


def to_grid(sheet: Sheet) -> Grid:
    notes = list(sheet.notes)
    rows = _without_margins(sheet.rows, notes)
    headed = _is_header(rows)
    header, rows = (rows[0].cells, rows[1:]) if headed else ([], rows)
    if repeats := [row.number for row in rows if row.cells == header]:
        notes.append(f"Left out: {rows_named(repeats)}, where the header is repeated.")
        rows = [row for row in rows if row.cells != header]
    if not rows:
        raise DesignError(f"The file has a header but no rows under it. {NO_DESIGN}")
    if len(rows) > MAX_ROWS:
        raise too_many_rows()
    width = Counter(_width(row.cells) for row in rows).most_common(1)[0][0]
    if (
        headed
        and width == _width(header) + 1
        and len({row.cells[0] for row in rows}) > len(rows) / 2
    ):
        header = ["", *header]  # R writes no heading over its row names
    width = max(width, _width(header))
    if width * len(rows) > MAX_CELLS:
        raise DesignError(
            f"The table has {width:,} columns and {len(rows):,} rows, past the limit of "
            f"{MAX_CELLS:,} cells. Keep only the design in it."
        )
    for row in rows:
        if _width(row.cells) > width:
            raise DesignError(
                f"Row {row.number} has {_width(row.cells)} cells, and the table {width}. Remove "
                "the extra ones, or put quotes around a name that holds the separator."
            )
    padded = [(cells + [""] * width)[:width] for cells in (header, *(row.cells for row in rows))]
    columns = []
    for j, (name, *cells) in enumerate(zip(*padded, strict=True), 1):
        if any(cells):
            columns.append(Column(" ".join(as_displayed(name).split()) or f"column {j}", cells))
        elif name:
            notes.append(f"Left out: the column {quoted(name)}, which is empty.")
    return Grid(columns, [row.number for row in rows], headed, notes)


def rows_named(numbers: list[int]) -> str:
    return f"{words.plural('row', len(numbers))} {words.listed(numbers, most=6)}"


def _width(cells: list[str]) -> int:
    return next((j for j in range(len(cells), 0, -1) if cells[j - 1]), 0)


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _without_margins(rows: list[Row], notes: list[str]) -> list[Row]:
    """Text above or below the table has fewer cells than its rows. Numbers there are data."""
    typical = median_low(map(_filled, rows)) if rows else 0
    if typical < 2:
        raise DesignError(f"No table of two or more columns was found. {NO_DESIGN}")

    def is_text(row: Row, most: float) -> bool:
        first = next(filter(None, row.cells))
        is_comment = first.startswith("#") and len(first) > 1
        return is_comment or (_filled(row) <= most and as_number(first) is None)

    start = next((i for i, row in enumerate(rows) if not is_text(row, max(typical - 2, 1))), 0)
    # A title that splits into many cells shows itself by the header that follows it.
    while (
        start < min(len(rows) - 3, ABOVE_THE_DATA)
        and _filled(rows[start]) != typical
        and _is_header(rows[start : start + 1])
    ):
        following = rows[start + 1 :]
        if not _is_header(following) or any(map(_is_number, following[0].cells)):
            break
        start += 1
    end = len(rows)
    while end > start + 1 and is_text(rows[end - 1], max(typical / 3, 1)):
        if sum(map(_is_number, rows[end - 1].cells)) * 2 >= _filled(rows[end - 1]):
            break  # a row cut short
        end -= 1
    for margin, where in ((rows[:start], "above"), (rows[end:], "below")):
        if margin:
            notes.append(
                f"Left out: {rows_named([row.number for row in margin])}, text {where} the table."
            )
    return rows[start:end]


def _is_number(cell: str) -> bool:
    return as_number(cell) is not None


def _is_header(rows: list[Row]) -> bool:
    """Names are words that do not come again in their own columns, or that stand over numbers."""
    names = [
        (j, folded(cell))
        for j, cell in enumerate(rows[0].cells)
        if cell and as_number(cell) is None
    ]
    below = [row.cells for row in rows[1:200] if row.cells != rows[0].cells]
    new = [
        name
        for j, name in names
        if all(folded(cells[j]) != name for cells in below if j < len(cells))
    ]
    over_numbers = [
        j for j, _ in names if below and all(j < len(c) and _is_number(c[j]) for c in below[:20])
    ]
    return 2 * len(new) >= _filled(rows[0]) or len(over_numbers) > 1
