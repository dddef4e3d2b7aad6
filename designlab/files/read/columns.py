"""Which columns are attributes: coded columns regrouped, duplicates and constants set aside."""

import re
from collections.abc import Sequence
from os.path import commonprefix

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.read.layouts import Layout, Sides, is_constant, keys_of
from designlab.questionnaire.names import as_number, folded


def candidates(layout: Layout) -> list[Sides]:
    """Every column or regrouped set of columns, with a doubt where it seems no attribute."""
    if layout.own and not any(
        _is_coded(sides, -1) and _is_coded(sides, 0) for sides in layout.columns
    ):
        columns = layout.columns
    else:
        columns = _regrouped(layout.columns, layout.notes)
    seen: dict[tuple[int, ...], list[Sides]] = {}
    found = []
    for sides in columns:
        twins = [] if sides.doubt else seen.setdefault(_pattern(sides), [])
        original = next((twin for twin in twins if not layout.own and _recodes(sides, twin)), None)
        if not sides.doubt and is_constant(list(filter(None, sides.cells))):
            sides = sides._replace(doubt="one value only")
        elif original:
            sides = sides._replace(doubt=f"another coding of {quoted(original.name)}")
        twins.append(sides)
        found.append(sides)
    return found


def picked(names: Sequence[str], columns: Sequence[Sides]) -> list[Sides]:
    """The columns with these names, in the order given."""
    known = {folded(sides.name): sides for sides in columns}
    for name in names:
        if folded(name) not in known:
            choices = words.listed((quoted(sides.name) for sides in known.values()), most=30)
            raise DesignError(f"There is no column {quoted(name)} to use. Choose from {choices}.")
    return [known[name] for name in dict.fromkeys(map(folded, names))]


def _pattern(sides: Sides) -> tuple[int, ...]:
    """Equal for columns that differ only in what their levels are called."""
    numbers: dict[object, int] = {}
    return tuple(numbers.setdefault(key, len(numbers)) for key in keys_of(sides.cells))


def _recodes(sides: Sides, twin: Sides) -> bool:
    """Columns in lockstep may also be two confounded attributes, which the user must be told.
    They are one attribute if one is words and the other numbers, or one's name extends the other's.
    """
    short, long = sorted((folded(sides.name), folded(twin.name)), key=len)
    extends = short in long and not long.replace(short, "", 1).isdigit()
    numeric = [all(as_number(cell) is not None for cell in set(x.cells)) for x in (sides, twin)]
    return (extends and len(short) > 1) or numeric[0] != numeric[1]


def _is_coded(sides: Sides, value: int) -> bool:
    values = set(keys_of(list(set(sides.cells))))
    return not sides.doubt and {1, value} <= values <= {-1, 0, 1}


def _regrouped(columns: list[Sides], notes: list[str]) -> list[Sides]:
    found, start = [], 0
    while start < len(columns):
        run = _exclusive_run(columns[start:])
        stem = commonprefix([sides.name for sides in run])  # noqa: RUF071 (names, not paths)
        # Columns of 0 and 1 may exclude each other by chance: they need a stem of their own too.
        ending = r"\d+" if all(sides.name[len(stem) :].isdigit() for sides in run) else ".*"
        alike = sum(bool(re.fullmatch(re.escape(stem) + ending, sides.name)) for sides in columns)
        named = len(stem) > 1 and alike == len(run)
        names = words.listed(quoted(sides.name) for sides in run)
        if len(run) > 1 and (named or _is_coded(run[0], -1)):
            found.append(_joined(run, stem if named else ""))
            kind = "effects" if _is_coded(run[0], -1) else "dummy"
            notes.append(
                f"{names} are the {kind} coding of one attribute, {quoted(found[-1].name)}."
            )
        else:
            if len(run) > 1:
                notes.append(
                    f"{names} are never 1 together, but are read as separate attributes. If they "
                    "code one, give their names a common start, as in size_2 and size_3."
                )
            found += run
        start += len(run)
    return found


def _exclusive_run(columns: list[Sides]) -> list[Sides]:
    """The leading columns with at most one 1 in any row, and −1 in all of them or none."""
    run = columns[:1]
    if not _is_coded(run[0], 0):
        return run
    taken = keys_of(run[0].cells)
    for sides in columns[1:]:
        if not _is_coded(sides, 0):
            break
        pairs = list(zip(taken, keys_of(sides.cells), strict=True))
        if not set(pairs) <= {(0, 0), (0, 1), (1, 0), (-1, -1)}:
            break
        run.append(sides)
        taken = [old or new for old, new in pairs]
    return run


def _joined(run: list[Sides], stem: str) -> Sides:
    rows = zip(*(keys_of(sides.cells) for sides in run), strict=True)
    cells = [run[row.index(1)].name if 1 in row else "(reference)" for row in rows]
    name = re.sub(r"[\W_]+$", "", stem) or "/".join(sides.name for sides in run)
    return Sides(name, cells[: len(cells) // 2], cells[len(cells) // 2 :])
