"""Goes on with the one layout that the evidence supports, or else asks."""

import numpy as np

from designlab.core import words
from designlab.core.errors import DesignError, quoted
from designlab.files.read.account import in_words, layout_notes
from designlab.files.read.applying import picked
from designlab.files.read.detect import names
from designlab.files.read.detect.doubts import MOST_CANDIDATES, Attributes
from designlab.files.read.detect.groups import Groups
from designlab.files.read.detect.long import LongTable
from designlab.files.read.detect.proposals import Evidence, Proposal
from designlab.files.read.detect.roles import left_out
from designlab.files.read.detect.traits import fixed_alternatives, traits_of
from designlab.files.read.detect.wide import card_proposals, wide_proposals
from designlab.files.read.grid import NO_DESIGN, Grid
from designlab.files.read.layout import Arrangement, Layout, Source
from designlab.files.read.options import AmbiguousFileError, Candidate, Options, options_for
from designlab.files.read.stacking import stacked

NO_EVIDENCE = (
    "Nothing in the file says which rows face each other. If each row is a profile that is rated "
    "on its own, this is no choice design and cannot be assessed. Otherwise, say how to read it:"
)


def detect_layout(grid: Grid, options: Options) -> tuple[Layout, list[str]]:
    """The layout, and notes on what was left out or taken at face value."""
    arrangement, own = _arrangement(grid, options), names.is_own(grid)
    whole = stacked(grid, arrangement)
    fixed = fixed_alternatives(whole, own)
    block = options.block_column or ("block" if own else None)
    groups = Groups(traits_of(whole, fixed), whole.table[block].name if block else None, own)
    reasons = left_out(arrangement, groups, own)
    found = Attributes(
        [x for x in groups.traits if x.name not in reasons], groups, options.numeric, own
    )
    if not own and arrangement.shape == "long" and groups.count >= 4:
        for column in found.left:
            found.look_twice(column, labelled=arrangement.alternative_column is not None)
    attributes = _picked(found, options.columns)
    used = {name for source in attributes for name in source.columns}
    unused = [column.name for column in groups.traits if column.name not in used]
    layout = Layout(
        grid.frame,
        arrangement,
        tuple(attributes),
        tuple((x, reasons.get(x, "not picked")) for x in unused),
        fixed,
        groups.block.name if groups.block else None,
        groups.respondent.name if groups.respondent else None,
    )
    return layout, [*layout_notes(whole, layout), *found.notes]


def _picked(found: Attributes, columns: tuple[str, ...]) -> list[Source]:
    if found.doubts and not columns:
        raise found.question()
    plain = [Source(column.name, (column.name,)) for column in found.groups.traits]
    doubted = [source for doubt in found.doubts for source in doubt.otherwise]
    return picked(columns, [*plain, *doubted, *found.sources]) if columns else found.sources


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
        Candidate(f"{words.counted(count, 'set')} of {size}: {in_words(x)}", options_for(x))
        for x, (count, size) in readings.items()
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


def _different(grid: Grid, arrangements: list[Arrangement]) -> dict[Arrangement, tuple[int, ...]]:
    """Those that apply, with their sets and alternatives. Of any that agree, only the first."""
    found: dict[tuple[str, bytes], tuple[Arrangement, tuple[int, ...]]] = {}
    for arrangement in arrangements:
        try:
            stack = stacked(grid, arrangement)
        except DesignError:
            continue
        key = f"{arrangement.shape} {stack.rows.shape}", np.sort(stack.rows).tobytes()
        found.setdefault(key, (arrangement, stack.rows.shape))
    return dict(found.values())
