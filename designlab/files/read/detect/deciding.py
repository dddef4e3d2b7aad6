"""Goes on with the one layout that the evidence supports, or else asks."""

from itertools import product

import numpy as np

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.read.account import in_words, layout_notes
from designlab.files.read.applying import picked
from designlab.files.read.detect import names
from designlab.files.read.detect.groups import Groups
from designlab.files.read.detect.long import LongTable
from designlab.files.read.detect.proposals import Evidence, Proposal
from designlab.files.read.detect.roles import Doubt, Roles, fixed_alternatives
from designlab.files.read.detect.wide import card_proposals, wide_proposals
from designlab.files.read.grid import NO_DESIGN, Grid
from designlab.files.read.layout import Arrangement, Layout, Source
from designlab.files.read.options import AmbiguousFileError, Candidate, Options, options_for
from designlab.files.read.stacking import Stack, stacked

MOST_CANDIDATES = 6
NO_EVIDENCE = (
    "Nothing in the file says which rows face each other. If each row is a profile that is rated "
    "on its own, this is no choice design and cannot be assessed. Otherwise, say how to read it:"
)


def detect_layout(grid: Grid, options: Options) -> tuple[Layout, list[str]]:
    """The layout, and notes on what was left out or taken at face value."""
    arrangement, own = _arrangement(grid, options), names.is_own(grid)
    whole = stacked(grid, arrangement)
    fixed = fixed_alternatives(whole)
    groups = Groups(whole.without(fixed), options.block_column, own)
    roles = Roles(whole, arrangement, groups, own, options.numeric)
    attributes = _attributes(roles, options)
    used = {name for source in attributes for name in source.columns}
    layout = Layout(
        grid.frame,
        arrangement,
        tuple(attributes),
        tuple(
            (x.name, roles.reasons.get(x.name, "not picked"))
            for x in roles.columns
            if x.name not in used
        ),
        fixed,
        groups.block.name if groups.block else None,
        groups.respondent.name if groups.respondent else None,
    )
    return layout, [*layout_notes(whole, layout), *roles.notes]


def _arrangement(grid: Grid, options: Options) -> Arrangement:
    proposals = _proposals(grid, options)
    strongest = max((proposal.evidence for proposal in proposals), default=Evidence.POSSIBLE)
    best = [proposal.arrangement for proposal in proposals if proposal.evidence == strongest]
    supported = strongest > Evidence.POSSIBLE or options.layout in ("wide", "cards")
    readings = _different(grid, best)
    if supported and best and len(readings) <= 1:
        return next(iter(readings), best[0])  # if it does not apply, that names the fault
    if not readings:
        columns = words.listed((quoted(column.name) for column in grid.columns), most=6)
        kind = f"{options.layout} design" if options.layout else "design"
        raise DesignError(f"No {kind} was found in the columns {columns}. {NO_DESIGN}")
    question = (
        "The file can be read in several ways. Say which is meant:" if supported else NO_EVIDENCE
    )
    candidates = [
        Candidate(f"{_size(stack)}: {in_words(arrangement)}", options_for(arrangement))
        for arrangement, stack in readings.items()
    ]
    raise AmbiguousFileError(question, candidates[:MOST_CANDIDATES])


def _proposals(grid: Grid, options: Options) -> list[Proposal]:
    shape = options.layout
    if shape is None and (options.rows_per_set or options.alternative_column):
        shape = "long"
    if shape is None and names.is_own(grid):
        shape = "long" if names.stem(grid.columns[2].name) == "alternative" else "wide"
    if shape in (None, "cards") and (cards := list(card_proposals(grid, options))):
        return cards
    long = LongTable(grid, options).proposals() if shape in (None, "long") else []
    may_be_wide = shape == "wide" or (shape is None and not options.set_column)
    return [*long, *(wide_proposals(grid) if may_be_wide else ())]


def _different(grid: Grid, arrangements: list[Arrangement]) -> dict[Arrangement, Stack]:
    """Those that apply, and of those that give the same sets only the first."""
    found: dict[tuple[str, bytes], tuple[Arrangement, Stack]] = {}
    for arrangement in arrangements:
        try:
            stack = stacked(grid, arrangement)
        except DesignError:
            continue
        key = f"{arrangement.shape} {stack.rows.shape}", np.sort(stack.rows).tobytes()
        found.setdefault(key, (arrangement, stack))
    return dict(found.values())


def _size(stack: Stack) -> str:
    count, size = stack.rows.shape
    return f"{words.counted(count, 'set')} of {size}"


def _attributes(roles: Roles, options: Options) -> list[Source]:
    if options.columns:
        plain = [Source(column.name, (column.name,)) for column in roles.columns]
        doubted = [source for doubt in roles.doubts for source in doubt.otherwise]
        return picked(options.columns, [*plain, *doubted, *roles.attributes])
    if not roles.doubts:
        return roles.attributes
    every = list(product((False, True), repeat=len(roles.doubts))) if len(roles.doubts) < 3 else []
    choices = every or [(False,) * len(roles.doubts), (True,) * len(roles.doubts)]
    candidates = [_candidate(roles.attributes, roles.doubts, choice) for choice in choices[::-1]]
    question = " ".join(doubt.question for doubt in roles.doubts[:MOST_CANDIDATES])
    raise AmbiguousFileError(f"{question} Say which columns are attributes:", candidates)


def _candidate(
    attributes: list[Source], doubts: list[Doubt], choice: tuple[bool, ...]
) -> Candidate:
    said = []
    for doubt, otherwise in zip(doubts, choice, strict=True):
        if otherwise:
            place = attributes.index(doubt.usual[0])
            attributes = [
                *attributes[:place],
                *doubt.otherwise,
                *attributes[place + len(doubt.usual) :],
            ]
        said.append(
            f"{words.listed(quoted(x.name) for x in doubt.usual)} {doubt.meanings[otherwise]}"
        )
    return Candidate(
        "; ".join(said[:MOST_CANDIDATES]), Options(columns=tuple(x.name for x in attributes))
    )
