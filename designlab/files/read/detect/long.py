"""Which rows of a long table form a set. Each proposal is tested against the cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from designlab.files.read.detect import names
from designlab.files.read.detect.proposals import Evidence, Proposal
from designlab.files.read.grid import Column, Grid, group_numbers
from designlab.files.read.layout import Arrangement
from designlab.files.read.options import MOST_ALTERNATIVES, Options
from designlab.files.read.stacking import COMBINED_KEY, id_columns, marked_rows, set_numbers

MOSTLY = 0.75  # of the sets must fit, so that a few broken ones are reported as such
MOST_TRIED = 30  # columns


class Fit(NamedTuple):
    """How an arrangement's groups of rows look."""

    arrangement: Arrangement
    size: int  # of most groups
    groups: int
    misfits: int  # groups with another size, or with an alternative twice
    together: bool  # whether each group's rows are neighbours
    labelled: bool  # whether the alternative column has the same few labels throughout
    ordered: bool  # whether they also come in the same order


class LongTable:
    def __init__(self, grid: Grid, options: Options) -> None:
        self.options = options
        self.base = Arrangement("long")
        ids = [*names.SET, *names.BLOCK, *names.RESPONDENT]
        given = [grid[name] for name in options.set_column]
        if not names.is_own(grid):
            merged = [x.name for x in [*given, *names.named(grid.columns, ids)] if is_merged(x)]
            self.base = Arrangement("long", filled_down=tuple(merged), opt_out_marks=_marks(grid))
        self.grid = grid = grid.filled_down(self.base.filled_down)
        self.kept = np.flatnonzero(~marked_rows(grid, self.base))
        self.free = [x for x in grid.columns if x.name not in (*options.columns, *options.numeric)]
        self.sets = names.named(grid.columns, names.SET)[:3]
        self.groups = names.named(grid.columns, (*names.BLOCK, *names.RESPONDENT))[:4]
        if options.block_column:
            self.groups = list(dict.fromkeys([grid[options.block_column], *self.groups]))
        self.labels: list[Column | None] = [*names.named(grid.columns, names.ALTERNATIVE)[:3], None]
        if options.alternative_column:
            self.labels = [grid[options.alternative_column]]

    def proposals(self) -> list[Proposal]:
        if self.options.set_column or self.options.rows_per_set:
            return [Proposal(self.as_given(), Evidence.NAMED)]
        if names.is_own(self.grid):
            block, pair, label = self.grid.columns[:3]
            fits = (self.fit(sets, label) for sets in ([pair], [block, pair]))
            if own := next((fit for fit in fits if fit and not fit.misfits), None):
                return [Proposal(own.arrangement, Evidence.NAMED)]
        found = [*self.by_combined_key(), *self.by_names()]
        if not any(proposal.evidence == Evidence.NAMED for proposal in found):
            found += [*self.by_one_more_column(), *self.by_numbering(), *self.by_neighbours()]
        return found

    def fit(self, sets: Sequence[Column], label: Column | None, **more: Any) -> Fit | None:
        """None unless most groups could be choice sets."""
        arrangement = replace(
            self.base,
            set_columns=tuple(column.name for column in sets),
            alternative_column=label.name if label else None,
            **more,
        )
        numbers = set_numbers(self.grid, arrangement, self.kept)
        sizes, label = np.bincount(numbers), id_columns(self.grid, arrangement)[1]
        size = int(np.bincount(sizes, minlength=3)[2:].argmax()) + 2
        good, labelled, ordered = sizes == size, False, False
        if label:
            codes = label.codes[self.kept]
            distinct = np.bincount(numbers[np.unique(numbers * len(self.grid) + codes, True)[1]])
            labelled = len(np.unique(codes)) <= size + 1
            good = (distinct == sizes) & (sizes > 1 if labelled else good)
            orders = codes[np.argsort(numbers, kind="stable")]
            ordered = bool((orders[size:] != orders[:-size]).sum() <= 4 * (len(sizes) > 8))
        enough = min(MOSTLY * len(sizes), max(len(sizes) - 1, 1)) if label else MOSTLY * len(sizes)
        if size > MOST_ALTERNATIVES or good.sum() < enough:
            return None
        misfits, together = (
            int((~good | (sizes != size)).sum()),
            bool((np.diff(numbers) >= 0).all()),
        )
        return Fit(arrangement, size, len(sizes), misfits, together, labelled, ordered)

    def as_given(self) -> Arrangement:
        sets, rows = [self.grid[x] for x in self.options.set_column], self.options.rows_per_set
        labels = [x for x in self.labels if self.options.alternative_column or x not in sets]
        fits = [self.fit(sets, label, rows_per_set=rows) for label in labels]
        if self.options.alternative_column and not rows:
            fits.append(self.fit(sets, labels[0], in_turn=True))
        if found := next(filter(self.is_sound, filter(None, fits)), None):
            return found.arrangement
        ids, label = self.options.set_column, self.options.alternative_column
        return replace(self.base, set_columns=ids, alternative_column=label, rows_per_set=rows)

    def is_sound(self, fit: Fit) -> bool:
        """An answer also has one 1 and one 0 in each pair, but in no fixed order."""
        name = fit.arrangement.alternative_column
        is_answer = name and names.ANSWER.search(name.lower()) and self.grid[name].values == [0, 1]
        return not is_answer or fit.ordered or bool(self.options.alternative_column)

    def by_combined_key(self) -> Iterator[Proposal]:
        key = self.grid.columns[0]
        cells = [key.cells[i] for i in self.kept.tolist()]
        if self.options.alternative_column or not all(map(COMBINED_KEY.fullmatch, cells)):
            return
        for sets in ([key], [*(x for x in self.groups if x is not key), key]):
            fit = self.fit(sets, key)
            if fit and fit.labelled and fit.size < 10 and fit.groups > 1:
                plain = all(map(str.isdecimal, cells))
                yield Proposal(fit.arrangement, Evidence.PATTERN if plain else Evidence.NAMED)
                return

    def by_names(self) -> Iterator[Proposal]:
        """Of the named ids, those that give the smallest sets."""
        ids = [*self.groups, *self.sets]
        keys = [
            key for count in (1, 2, 3) for key in combinations(ids, count) if key[-1] in self.sets
        ]
        for label in self.labels:
            fits = [x for key in keys if (x := self.fit(key, label)) and self.is_sound(x)]
            if fits:
                best = min(fits, key=lambda fit: (fit.size, fit.misfits))
                evidence = Evidence.PATTERN if best.size == 2 else Evidence.POSSIBLE
                yield Proposal(
                    best.arrangement, Evidence.NAMED if best.labelled or best.together else evidence
                )
                return

    def by_one_more_column(self) -> Iterator[Proposal]:
        """Named ids that do not tell all sets apart, with another column or the rows' order."""
        known = [*self.groups, *self.sets]
        for label in self.labels if known else filter(None, self.labels):
            others = [x for x in self.free[:MOST_TRIED] if x is not label and x not in known]
            fits = [self.fit([*known, column], label) for column in others]
            if label:
                fits.append(self.fit(known, label, in_turn=True))
            for fit in filter(None, fits):
                if not fit.misfits and fit.groups > 1 and self.is_sound(fit):
                    yield Proposal(fit.arrangement, self.evidence_of_completion(fit, label))

    def evidence_of_completion(self, fit: Fit, label: Column | None) -> Evidence:
        if label and fit.labelled and fit.together:
            return Evidence.NAMED
        if label and fit.arrangement.in_turn:  # then all of one alternative must come first
            stretches = 1 + np.count_nonzero(np.diff(label.codes[self.kept]))
            is_sorted = fit.labelled and stretches == fit.size
            return Evidence.PATTERN if is_sorted else Evidence.POSSIBLE
        if label and fit.labelled:
            return Evidence.HEADINGS
        return Evidence.PATTERN if fit.together and self.sets else Evidence.POSSIBLE

    def by_numbering(self) -> Iterator[Proposal]:
        """Columns of unknown names that count, as attributes of a few levels do not."""
        columns = [x for x in self.free[:MOST_TRIED] if len(x.values) < len(self.grid)]
        leading = [(columns[:end], columns[end]) for end in range(1, min(4, len(columns) - 1))]
        alone = [(columns[:2], None), *(([column], None) for column in columns)]
        for sets, label in [*leading, *alone]:
            fit = self.fit(sets, label) if sets else None
            if fit is None or fit.groups < 3 or not _is_numbered(sets[-1]):
                continue
            rest = [len(x.values) for x in columns if x not in sets and x is not label]
            count, outnumbers = len(sets[-1].values), all(len(sets[-1].values) > n for n in rest)
            if label:
                is_label = all(map(names.LABEL.fullmatch, set(label.cells))) and fit.labelled
                counts = (count >= 5 and fit.groups >= 6) or (count >= 4 and outnumbers)
                if is_label and counts and (fit.ordered or not fit.together):
                    yield Proposal(fit.arrangement, Evidence.PATTERN)
            elif count >= 4:
                first = sets[0] is self.grid.columns[0]
                counts = outnumbers and (count >= 6 or first) and (fit.together or fit.size == 2)
                yield Proposal(fit.arrangement, Evidence.PATTERN if counts else Evidence.POSSIBLE)

    def by_neighbours(self) -> Iterator[Proposal]:
        """With no ids, only an opt-out in each set shows how long the sets are."""
        rows = len(self.grid)
        profiles = group_numbers([x.codes for x in self.grid.columns if len(x.values) < rows], rows)
        for size in (size for size in range(2, 10) if rows % size == 0 and rows >= 2 * size):
            sets = profiles.reshape(-1, size)
            fixed = np.flatnonzero((sets == sets[0]).all(axis=0))
            arrangement = replace(self.base, rows_per_set=size)
            if len(fixed) == 1 and size > 2 and len(sets) >= 4:
                yield Proposal(arrangement, Evidence.PATTERN)
                return
            if size <= 4:
                yield Proposal(arrangement, Evidence.POSSIBLE)


def is_merged(column: Column) -> bool:
    return bool(column.cells[0]) and column.cells.count("") >= 0.4 * len(column.cells)


def _is_numbered(column: Column) -> bool:
    """Whether its cells are nearly consecutive whole numbers, after some common start."""
    cells = [re.fullmatch(r"(\D*)([0-9]{1,15})(\.0)?", cell) for cell in set(column.cells) - {""}]
    numbers = {int(cell[2]) for cell in cells if cell}
    if not all(cells) or len({cell[1] for cell in cells if cell}) != 1:
        return False
    return len(numbers) > 20 or max(numbers) - min(numbers) < 2 * len(numbers)


def _marks(grid: Grid) -> tuple[tuple[str, str], ...]:
    """An opt-out is named `no.choice` or the like, or has a 1 in a column of such a name."""
    flags = [x for x in grid.columns if names.OPT_OUT.fullmatch(x.name) and x.values == [0, 1]]
    marks = [(x.name, cell) for x in flags for cell in set(x.cells) if cell.startswith("1")]
    for column in [grid.columns[0], *names.named(grid.columns, names.ALTERNATIVE[:2])]:
        marks += [(column.name, x) for x in set(column.cells) if names.OPT_OUT.fullmatch(x)]
    found = Arrangement("long", opt_out_marks=tuple(sorted(marks)))
    return found.opt_out_marks if marked_rows(grid, found).mean() <= 0.4 else ()
