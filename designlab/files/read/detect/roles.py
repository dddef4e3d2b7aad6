"""Once the sets are known: which columns are attributes, and why each other one is not."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from designlab.core import words
from designlab.core.arrays import IntArray
from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.read.detect import codings, names
from designlab.files.read.detect.groups import Groups
from designlab.files.read.grid import EMPTY, Column
from designlab.files.read.layout import Arrangement, Source
from designlab.files.read.options import MOST_ALTERNATIVES
from designlab.files.read.stacking import Stack
from designlab.questionnaire.names import folded


class Doubt(NamedTuple):
    """Attributes that the cells leave open. Until the user says, they count as `usual` has them."""

    question: str
    usual: list[Source]
    otherwise: list[Source]
    meanings: tuple[str, str]  # of the two


def fixed_alternatives(stack: Stack) -> tuple[int, ...]:
    """Of three or more alternatives, any that is the same in every set."""
    count, size = stack.rows.shape
    # Ids are alike within a set or unique to a row. The rest describes the alternatives.
    varying = [
        codes
        for column in stack.table.columns
        if names.stem(column.name) not in (*names.ALTERNATIVE, *names.OTHER)
        and not names.ANSWER.search(column.name.lower())
        and len(column.values) < stack.rows.size
        and np.ptp(codes := stack.codes(column), axis=1).any()
        and not (column.values == [0, 1] and (codes.sum(axis=1) == 1).all())  # an answer
    ]
    fixed = [j for j in reversed(range(size)) if not any(np.ptp(x[:, j]) for x in varying)]
    return tuple(sorted(fixed[: size - 2])) if count > 1 else ()


class Roles:
    def __init__(
        self,
        whole: Stack,
        arrangement: Arrangement,
        groups: Groups,
        own: bool,
        numeric: Sequence[str],
    ) -> None:
        self.whole, self.arrangement, self.groups = whole, arrangement, groups
        self.stack = stack = groups.stack
        self.columns = [stack.in_order(column) for column in stack.table.columns]
        self.numeric = set(map(folded, numeric))  # each is an attribute by itself
        self.notes: list[str] = []
        self.doubts: list[Doubt] = []
        self.reasons = {x.name: why for x in self.columns if (why := self._why_not(x, own))}
        if not own:
            repeats = codings.recodings(self._left())
            self.reasons |= {name: f"another coding of {quoted(x)}" for name, x in repeats.items()}
        self.attributes = self._regrouped(own)
        if not own:
            self._look_twice()

    def _left(self) -> list[Column]:
        return [column for column in self.columns if column.name not in self.reasons]

    def _by_set(self, column: Column) -> IntArray:
        return column.codes.reshape(self.stack.rows.shape)

    def _is_shared(self, column: Column) -> bool:
        return not np.ptp(self._by_set(column), axis=1).any()

    def _is_label(self, column: Column) -> bool:
        """Whether it only tells the positions in a set apart."""
        return not np.ptp(self._by_set(column), axis=0).any() and not self._is_shared(column)

    def _counts_the_rows(self, column: Column) -> bool:
        """Whether it could number the alternatives. Shuffled rows would hide its fixed order."""
        codes, rows = self._by_set(column), self.stack.rows
        if self.arrangement.alternative_column or len(column.values) != rows.shape[1]:
            return False
        once_each = (np.sort(codes) == np.arange(rows.shape[1])).all()
        in_order = self._is_label(column) or np.ptp(rows, axis=1).max() > MOST_ALTERNATIVES
        return bool(once_each and in_order) and all(map(names.LABEL.fullmatch, set(column.cells)))

    def _marks_one(self, column: Column) -> bool:
        """Whether it has one 1 in each set, as an answer has. The opt-out may have got it."""
        whole = self.whole.table[column.name]
        ones = self.whole.codes(whole).sum(axis=1)
        may_lack = len(self.whole.opt_out_rows) > 0
        return whole.values == [0, 1] and ones.max() == 1 and (may_lack or ones.min() == 1)

    def _changes(self, column: Column) -> bool | None:
        return self.groups.changes_with_the_respondent(self.stack.table[column.name])

    def _why_not(self, column: Column, own: bool) -> str:
        arrangement, name = self.arrangement, column.name
        if self.groups.block and name == self.groups.block.name:
            return "names of blocks"
        if self.groups.respondent and name == self.groups.respondent.name:
            return "names of respondents"
        if name in (*arrangement.set_columns, arrangement.alternative_column):
            return "numbering of the sets or alternatives"
        if arrangement.shape == "wide" and (why := self._why_not_in_wide(column)):
            return why
        if len(column.values) < 2:
            return "one value only"
        if own:
            return ""
        if arrangement.shape == "long" and (why := self._why_an_id(column)):
            return why
        return "a response" if self._is_answer(column) else self._why_derived(column)

    def _why_not_in_wide(self, column: Column) -> str:
        headings = dict(self.arrangement.wide_attributes).get(column.heading)
        if headings is None:
            return "part of neither alternative"
        codes = self._by_set(column)
        lacking = (codes == EMPTY).all(axis=0)
        if not lacking.any():
            return ""
        if not np.ptp(codes, axis=0).any():
            return "a constant of one alternative"
        raise DesignError(
            f"The column {quoted(next(filter(None, headings)))} has no partner in the other "
            "alternative. Labelled alternatives with their own attributes are not supported. If it "
            "is a slip, add a partner under a matching name."
        )

    def _why_an_id(self, column: Column) -> str:
        ids = (*self.arrangement.set_columns, self.arrangement.alternative_column)
        leading = any(x.name in ids for x in self.columns[self.columns.index(column) :])
        stem, distinct = names.stem(column.name), len(column.values)
        said = {stem, *names.parts(column.name)}
        if self._is_shared(column):
            is_named = said & {"id", "key", *names.SET, *names.BLOCK, *names.RESPONDENT}
            if leading or is_named or distinct > MAX_LEVELS or self.groups.respondent:
                return "the same within every set"
            if self.groups.describes_a_group(self.stack.table[column.name]):
                return "the same within every block"
        if distinct == len(column.cells) and (
            leading or stem in names.OTHER or (distinct > MAX_LEVELS and not _has_fractions(column))
        ):
            return "an id, different in every row"
        if names.parts(column.name)[-1:] == ["id"] or (
            leading and stem in (*names.OTHER, *names.ALTERNATIVE)
        ):
            return "an id"
        if self._is_label(column) and said & {*names.OTHER, *names.ALTERNATIVE}:
            return "a label or constant of the alternatives"
        place = self.columns.index(column)
        follows_the_ids = place > 0 and self.columns[place - 1].name in ids
        if follows_the_ids and self._is_label(column) and self._counts_the_rows(column):
            later = self.columns[place + 1 :]
            if any(x.values != column.values for x in later) and not any(
                _is_named_like(column, x) for x in later
            ):
                return "numbering of the alternatives"
        return ""

    def _is_answer(self, column: Column) -> bool:
        said, codes = names.parts(column.name), self._by_set(column)
        once = any((codes == code).sum(axis=1).max() == 1 for code in (0, 1))
        is_plain_word = len(said) == 1 and len(column.name) > 1
        is_mark = len(column.values) == 2 and once and (column.values == [0, 1] or is_plain_word)
        return any(map(names.ANSWER.search, said)) and (is_mark or self._is_shared(column))

    def _why_derived(self, column: Column) -> str:
        is_prediction = {"utility", "prob", "probability"} & set(names.parts(column.name))
        if is_prediction and len(column.values) > len(self.stack.rows) / 2:
            return "a prediction"
        factors = re.split(r"\s*[*:×]\s*|_x_", column.name)
        if len(factors) > 1 and set(factors) <= {x.name for x in self.columns}:
            return "a product of other columns"
        return ""

    def _regrouped(self, own: bool) -> list[Source]:
        columns, found = self._left(), list[Source]()
        while columns:
            run = (
                columns[:1]
                if own and -1 not in columns[0].values
                else codings.exclusive_run(columns)
            )
            if any(folded(column.name) in self.numeric for column in run):
                run = run[:1]
            apart = [Source(x.heading if own else x.name, (x.name,)) for x in run]
            columns = columns[len(run) :]
            source, sure = codings.joined(run, self.columns) if len(run) > 1 else (apart[0], False)
            listed = words.listed(quoted(column.name) for column in run)
            if sure:
                self.notes.append(
                    f"{listed} are the {source.coding} coding of one attribute, "
                    f"{quoted(source.name)}."
                )
            elif len(run) > 1 and codings.is_hardly_chance(run):
                meanings = ("as separate attributes", "as the dummies of one attribute")
                self.doubts.append(
                    Doubt(f"{listed} are never 1 together.", apart, [source], meanings)
                )
            elif len(run) > 1:
                self.notes.append(
                    f"{listed} are never 1 together, but are read as separate attributes. If they "
                    "code one, give their names a common start, as in size_2 and size_3."
                )
            found += [source] if sure else apart
        return found

    def _look_twice(self) -> None:
        """At the attributes that behave like something else."""
        if len(self.stack.rows) < 4 or self.arrangement.shape != "long":
            return
        left = self._left()
        for column in left:
            if Source(column.name, (column.name,)) in self.attributes:
                self._look_at(column, [other for other in left if other is not column])

    def _look_at(self, column: Column, others: list[Column]) -> None:
        name, named_alike = quoted(column.name), any(_is_named_like(column, x) for x in others)
        if self._is_shared(column):
            if not named_alike:
                self._doubt(column, f"{name} never differs within a set.", "about the whole set")
        elif self._counts_the_rows(column) and not named_alike:
            self._doubt(column, f"{name} has 1, 2, … once in each set.", "a mere number")
        elif self._is_label(column):
            self.notes.append(
                f"{name} has one level on each side throughout. If it only labels the "
                "alternatives, leave it out."
            )
        elif self._may_be_an_answer(column, others):
            self._doubt(column, f"{name} behaves like the respondents' answer.", "the answer")

    def _may_be_an_answer(self, column: Column, others: list[Column]) -> bool:
        """In a good design, an attribute with the levels 0 and 1 also has one 1 in every pair."""
        changes, answered = self._changes(column), self.groups.respondent is not None
        if changes is False:
            return False
        if changes and 2 * [self._changes(x) for x in others].count(False) > len(others):
            return True
        if self._marks_one(column):
            is_last = column is self._left()[-1]
            return not any(0 in x.values for x in others) or (answered and is_last)
        return answered and bool({"rating", "rank", "score"} & set(names.parts(column.name)))

    def _doubt(self, column: Column, question: str, meaning: str) -> None:
        meanings = ("as an attribute", f"as {meaning}, and left out")
        self.doubts.append(Doubt(question, [Source(column.name, (column.name,))], [], meanings))


def _is_named_like(column: Column, other: Column) -> bool:
    """As A and B are, or x1 and x2."""
    first, second = (re.sub(r"\d+", "0", x.name) for x in (column, other))
    return first == second or len(first) == len(second) == 1


def _has_fractions(column: Column) -> bool:
    return any(isinstance(x, Decimal) and x != x.to_integral_value() for x in column.values[:50])
