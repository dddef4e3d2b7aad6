"""From anyone's design file to a questionnaire, with an account of how it was read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from os import PathLike

import numpy as np

from designlab.core import words
from designlab.core.arguments import file_path, list_of, whole_numbers
from designlab.core.arrays import IntArray
from designlab.core.errors import CorrectableError, Correction, DesignError, quoted
from designlab.core.model import MAX_K, MAX_LEVELS
from designlab.files.read.columns import candidates, picked
from designlab.files.read.decoding import read_bytes
from designlab.files.read.grid import NO_DESIGN, Grid, to_grid
from designlab.files.read.ids import Ids, ids_by_name, ids_by_structure
from designlab.files.read.layouts import (
    BLOCK,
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
)
from designlab.files.read.levels import as_stated, to_attribute
from designlab.files.read.levels_table import from_levels_table
from designlab.files.read.long import read_long
from designlab.files.read.reshaping import tidied
from designlab.files.read.tables import read_sheets
from designlab.files.read.wide import by_headings, by_position, is_surely_wide, read_wide
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.sampling import HIDDEN


@dataclass(frozen=True, eq=False)
class Reading:
    """A file's design and how it was read, as `read_design` returns it.

    Attributes
    ----------
    questionnaire : Questionnaire
    layout : str
        How the rows were made into pairs, in words.
    left_out : dict of str to str
        For each column that is no attribute, the reason.
    notes : list of str
        Everything else that was left out or guessed.

    Examples
    --------
    >>> table = ["set,alt,size,shop", "1,1,S,Ulm", "1,2,L,Ulm", "2,1,L,Ulm", "2,2,M,Ulm"]
    >>> list(dl.read_design("\\n".join(table).encode()).left_out)
    ['set', 'alt', 'shop']
    """

    questionnaire: Questionnaire
    layout: str
    left_out: dict[str, str]
    notes: list[str]


def read_design(
    source: str | PathLike[str] | bytes,
    *,
    columns: Sequence[str] | None = None,
    levels: int | Sequence[int] | None = None,
    numeric: Sequence[str] = (),
) -> Reading:
    """Read a design that was made by designlab or elsewhere.

    Parameters
    ----------
    source : path or bytes
        Delimited text or an .xlsx workbook, with a row for each alternative or for each pair.
    columns : sequence of str, optional
        The columns that are attributes. By default they are recognised.
    levels : int or sequence of int, optional
        The number of levels of all attributes, or of each, if some never occur.
    numeric : sequence of str, optional
        The attributes to take as numbers, with one linear effect each.

    Returns
    -------
    Reading

    Examples
    --------
    >>> table = b"pair,price_A,size_A,price_B,size_B\\n1,$5,S,$9,L\\n2,$9,S,$5,L\\n"
    >>> dl.read_design(table, numeric=["price"]).questionnaire.attributes[0]
    Attribute(name='price', levels=('$5', '$9'), values=(5.0, 9.0))
    """
    columns, numeric = list_of(str, columns, "columns"), list_of(str, numeric, "numeric")
    declared = None if levels is None else whole_numbers(levels, "levels", 2, MAX_LEVELS)
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source)
    else:
        data = read_bytes(file_path(source, "source"))
    return interpret(find_layout(data), columns, declared, numeric)


def find_layout(data: bytes) -> Layout:
    """Of a workbook, the first sheet that holds a design. If none does, the largest one's fault."""
    faults = [(-1, DesignError(f"The workbook has no sheets. {NO_DESIGN}"))]
    for sheet in read_sheets(data):
        try:
            stated = from_levels_table(sheet.levels_table)
            return _layout_of(to_grid(sheet))._replace(stated=stated)
        except DesignError as fault:
            faults.append((len(sheet.rows), fault))
    raise max(faults, key=lambda item: item[0])[1]


def _layout_of(grid: Grid) -> Layout:
    if len(grid.numbers) < 2 and not named(grid.columns, PAIR):
        raise DesignError(f"The table has one row only, row {grid.numbers[0]}. {NO_DESIGN}")
    grid = tidied(grid)
    known = next((ids for ids in ids_by_name(grid) if ids.fit()), None)
    if known and known.alternative:
        return read_long(grid, known)
    sides = by_headings(grid) if grid.headed else None
    if sides and is_surely_wide(sides):  # even if pair numbers come twice, once in each block
        return read_wide(grid, sides)
    # Attributes A1, A2, A3 of a long table look like one attribute of three alternatives.
    guesses = (ids for ids in ids_by_structure(grid) if ids.alternative or not sides)
    if found := known or next((ids for ids in guesses if ids.fit()), None):
        return read_long(grid, found)
    if sides := sides or (None if grid.headed else by_position(grid)):
        return read_wide(grid, sides)
    sets = Ids(named(grid.columns, (*BLOCK, *PAIR)), None)
    if named(grid.columns, PAIR) and 2 * len(sets.groups()) <= len(grid.numbers):
        return read_long(grid, sets)  # sets of more than two, or broken ones: it says which
    names = words.listed((quoted(column.name) for column in grid.columns), most=6)
    raise DesignError(f"No design was found in the columns {names}. {NO_DESIGN}")


def interpret(
    layout: Layout,
    columns: Sequence[str] | None = None,
    levels: Sequence[int] | None = None,
    numeric: Sequence[str] = (),
) -> Reading:
    layout = layout._replace(notes=list(layout.notes))
    offered = candidates(layout)
    used = (
        picked(columns, [*layout.columns, *offered])
        if columns
        else [s for s in offered if not s.doubt]
    )
    if not 0 < len(used) <= MAX_K:
        raise CorrectableError(
            f"The file has {len(used):,} columns that look like attributes, and there must be 1 "
            f"to {MAX_K:,}. Pick them.",
            (Correction("columns"),),
        )
    numbers = {sides.name for sides in picked(numeric, used)}
    attributes, cells = zip(
        *(
            as_stated(sides, declared, sides.name in numbers, layout)
            or to_attribute(sides, declared, sides.name in numbers, layout.notes)
            for sides, declared in zip(used, _declared(levels, used), strict=True)
        ),
        strict=True,
    )
    pairs = np.stack(cells, axis=-1)
    _refuse_missing_cells(pairs, used, layout)
    layout.notes.extend(_cautions(used, offered, own=layout.own))
    names = {sides.name for sides in used}
    left_out = {s.name: s.doubt or "not picked" for s in offered if s.name not in names}
    blocks = np.array(ranks_of(layout.blocks or [""] * len(pairs)))
    return Reading(Questionnaire(attributes, pairs, blocks), layout.name, left_out, layout.notes)


def _cautions(used: list[Sides], offered: list[Sides], own: bool) -> Iterator[str]:
    """What was taken at face value, but may be meant otherwise."""
    if any(s.doubt and id_name(s.name) == "design" and not is_constant(s.cells) for s in offered):
        yield (
            "The file numbers several designs, and they are assessed together. To assess one, "
            "keep only its rows."
        )
    if own or len(used[0].first) < 3:
        return
    if all(is_constant(s.first) for s in used) or all(is_constant(s.second) for s in used):
        yield (
            "One alternative of every pair is a fixed status quo. It is kept, and assessed like "
            "any other."
        )
    for sides in filter(is_label, used):
        yield (
            f"{quoted(sides.name)} has one level on each side throughout. If it only labels the "
            "alternatives, leave it out."
        )
    if is_choice(used[-1]) and not any(set(keys_of(s.cells)) == {0, 1} for s in used[:-1]):
        yield (
            f"{quoted(used[-1].name)} marks one alternative of every pair with 1. If it is a "
            "response, leave it out."
        )


def _declared(levels: Sequence[int] | None, used: list[Sides]) -> Sequence[int | None]:
    if levels is None:
        return [None] * len(used)
    if len(levels) not in (1, len(used)):
        names = words.listed(quoted(sides.name) for sides in used)
        raise DesignError(
            f"{len(levels)} numbers of levels are declared for {len(used)} attributes: {names}. "
            "Give one each."
        )
    return list(levels) * (len(used) // len(levels))


def _refuse_missing_cells(pairs: IntArray, used: list[Sides], layout: Layout) -> None:
    """Empty cells are partial profiles only if every pair hides as many, on both sides alike."""
    empty = pairs == HIDDEN
    hidden = empty[:, 0].sum(axis=1)
    usual = int(np.bincount(hidden).argmax())
    wrong = empty & ~empty[:, ::-1]
    if not wrong.any():
        wrong = empty & (hidden > hidden.min())[:, None, None] | (usual == len(used))
    if wrong.any():
        pair, side, k = np.argwhere(wrong)[0]
        column = (used[k].headings or [used[k].name] * 2)[side]
        raise CorrectableError(
            f"Row {layout.rows[pair][side]} has no value in the column {quoted(column)}. Fill it "
            "in, or leave the column out. For partial profiles, every pair must hide "
            "the same number of attributes, in both its alternatives.",
            (Correction("columns"),),
        )
    if usual:
        layout.notes.append(
            f"Empty cells are read as partial profiles: a pair shows {len(used) - usual} of "
            f"{len(used)} attributes."
        )
