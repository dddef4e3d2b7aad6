"""Which columns of a wide table or of cards face each other."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from designlab.files.read.detect import names
from designlab.files.read.detect.codings import exclusive_run, is_coded, is_complete
from designlab.files.read.detect.long import is_merged
from designlab.files.read.detect.proposals import Evidence, Proposal
from designlab.files.read.grid import Column, Grid
from designlab.files.read.layout import Arrangement, WideAttribute
from designlab.files.read.options import Options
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
OPTION = re.compile(r"(\w+[ ._]?)?([a-h1-8]|left|right)", re.IGNORECASE)
ALIKE = 0.4  # the mismatch up to which alternatives share their levels


def wide_proposals(grid: Grid) -> Iterator[Proposal]:
    return _by_headings(grid) if grid.frame.headed else _by_position(grid)


def card_proposals(grid: Grid, options: Options) -> Iterator[Proposal]:
    """Ids come first, then the attributes' names, and then a column for each alternative."""
    known = [grid[name] for name in options.set_column]
    known = known or names.named(grid.columns, names.IDS)
    rest = [x for x in grid.columns if x not in known and x.name != options.block_column]
    headings = names.named(rest, ("attribute", "feature"))
    place = rest.index(headings[0]) if headings else 0
    unnamed = [x for x in rest[:place] if len(x.values) < len(grid) and not options.set_column]
    ids, sides = [*known, *unnamed], rest[place + 1 :]
    if len(sides) < 2:
        return
    arrangement = Arrangement(
        "cards",
        tuple(column.name for column in ids),
        filled_down=tuple(column.name for column in ids if is_merged(column)),
        name_column=(headings or rest)[0].name,
        option_columns=tuple(column.name for column in sides),
    )
    if headings and all(OPTION.fullmatch(column.name) for column in sides):
        yield Proposal(arrangement, Evidence.NAMED)
    elif options.layout == "cards":
        yield Proposal(arrangement, Evidence.POSSIBLE)


def _by_headings(grid: Grid) -> Iterator[Proposal]:
    """A heading like `car_time` can be read both ways, so every form is tried."""
    columns = [column for column in grid.columns if not re.fullmatch(r"column \d+", column.name)]
    place = {column: j for j, column in enumerate(columns)}

    def merit(sides: Alternatives) -> tuple[int, ...]:
        order = [place[column] for side in sides.values() for column in side.values()]
        return (
            _names_alternatives(sides),
            _mismatch(sides) < ALIKE,
            _matching_columns(sides),
            all(re.fullmatch(rf"{TAG}|[a-z]\d", tag) for tag in sides),
            order == sorted(order),  # each alternative's columns stand together
            -len(sides),
        )

    found = [*(_matched(columns, form) for form in FORMS), _repeated(columns)]
    best = max(filter(_matching_columns, found), key=merit, default=None)
    if best is None:
        return
    for form in FORMS:  # stragglers whose headings are written another way
        if (more := _matched(_unused(columns, best), form)).keys() == best.keys():
            best = {tag: side | more[tag] for tag, side in best.items()}
    yield Proposal(_arranged(best), _evidence(best, _unused(_not_ids(columns), best)))


def _evidence(sides: Alternatives, unused: list[Column]) -> Evidence:
    """The attributes A1, A2, A3 of a long table look wide too, and so do its coded columns."""
    if _names_alternatives(sides):
        return Evidence.NAMED
    partners = [group for group in _partners(sides).values() if len(group) > 1]
    others = [column for column in unused if len(column.values) > 1]
    glued = all(group[0].name[-2:].isalpha() for group in partners)  # as in tbxa and tbxb
    coded = all(_is_one_coding(group) for group in partners)
    if coded or _mismatch(sides) > 0.7 or (glued and others and "1" not in sides):
        return Evidence.POSSIBLE
    if len(partners) > 1:
        outnumbered = len(others) > _matching_columns(sides) and _mismatch(sides) >= ALIKE
        return Evidence.POSSIBLE if outnumbered else Evidence.HEADINGS
    plain = len(sides) > 2 and len(partners[0][0].name) <= 2
    return Evidence.POSSIBLE if others or plain else Evidence.PATTERN


def _is_one_coding(partners: list[Column]) -> bool:
    """Whether they look like dummies: never 1 together, and sometimes none of them."""
    if len(partners[0].cells) < 8 or exclusive_run(partners) != partners:
        return False
    return all(map(is_coded, partners)) and not is_complete(partners)


def _by_position(grid: Grid) -> Iterator[Proposal]:
    """With no header: two halves, unless the levels fit thirds or neighbours better."""
    columns = grid.columns
    if len(columns) % 2 and len(columns[0].values) == len(grid):
        columns = columns[1:]
    n = len(columns)
    splits = [
        [columns[i * n // m : (i + 1) * n // m] for i in range(m)] for m in (2, 3) if n % m == 0
    ]
    if n % 2 == 0:
        splits.append([columns[::2], columns[1::2]])
    readings = [
        {str(i): {f"A{k}": x for k, x in enumerate(side, 1)} for i, side in enumerate(split)}
        for split in splits
    ]
    if n and readings:
        best = next((sides for sides in readings if _mismatch(sides) == 0), readings[0])
        effects_coded = any(column.values == [-1, 0, 1] for column in columns)
        alike = _mismatch(best) < ALIKE and not effects_coded
        yield Proposal(_arranged(best), Evidence.PATTERN if alike else Evidence.POSSIBLE)


def _arranged(sides: Alternatives) -> Arrangement:
    by_name = [{folded(name): x.name for name, x in side.items()} for side in sides.values()]
    spelt = {folded(name): name for side in reversed(sides.values()) for name in side}
    attributes = (
        WideAttribute(spelt[name], tuple(side.get(name) for side in by_name))
        for name in _partners(sides)
    )
    return Arrangement("wide", wide_attributes=tuple(attributes))


def _partners(sides: Alternatives) -> dict[str, list[Column]]:
    found = defaultdict(list)
    for side in sides.values():
        for name, column in side.items():
            found[folded(name)].append(column)
    return found


def _names_alternatives(sides: Alternatives) -> bool:
    return any(re.fullmatch(rf"{WORD}(\d+|[a-z])", tag) for tag in sides)


def _unused(columns: list[Column], sides: Alternatives) -> list[Column]:
    taken = {column for side in sides.values() for column in side.values()}
    return [column for column in columns if column not in taken]


def _not_ids(columns: list[Column]) -> list[Column]:
    return [column for column in columns if names.stem(column.name) not in names.IDS]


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
    fullest = max(sides.values(), key=lambda x: sum(counts[folded(n)] - 1 for n in x), default={})
    shared = {folded(name) for name in fullest if counts[folded(name)] > 1}
    return {tag: side for tag, side in sides.items() if shared & set(map(folded, side))}


def _repeated(columns: list[Column]) -> Alternatives:
    """The same headings twice, as under merged cells. R and pandas add `.1` to the second."""
    sides: Alternatives = defaultdict(dict)
    stems = [re.sub(r"\.\d$", "", column.name) for column in columns]
    counts, seen = Counter(map(folded, stems)), Counter[str]()
    for name, column in zip(stems, columns, strict=True):
        if counts[folded(name)] > 1:
            seen[folded(name)] += 1
            sides[str(seen[folded(name)])][name] = column
    return dict(sides)


def _matching_columns(sides: Alternatives) -> int:
    return sum(len(group) for group in _partners(sides).values() if len(group) > 1)


def _mismatch(sides: Alternatives) -> float:
    """From 0, where each attribute has the same levels in every alternative that varies, to 1."""
    shared = []
    for group in _partners(sides).values():
        levels = [set(x.values) for x in group if len(x.values) > 1 or len(group) == 2]
        if levels:
            shared.append(len(set.intersection(*levels)) / len(set.union(*levels)))
    return 1 - sum(shared) / max(len(shared), 1)
