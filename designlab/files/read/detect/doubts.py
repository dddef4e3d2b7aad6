"""The attributes that the other columns make, and which of them the cells leave in doubt."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from designlab.core import words
from designlab.core.errors import quoted
from designlab.files.read.detect import codings, names
from designlab.files.read.detect.groups import Groups
from designlab.files.read.grid import Column
from designlab.files.read.layout import Source
from designlab.files.read.options import AmbiguousFileError, Candidate, Options
from designlab.questionnaire.names import folded

MOST_CANDIDATES = 6


class Doubt(NamedTuple):
    question: str
    usual: list[Source]
    otherwise: list[Source]
    meanings: tuple[str, str]  # of the two


class Attributes:
    def __init__(self, left: list[Column], groups: Groups, numeric: Sequence[str], own: bool):
        self.sources, self.doubts, self.notes = list[Source](), list[Doubt](), list[str]()
        self.left, self.groups, alone = left, groups, set(map(folded, numeric))
        while left:
            run = codings.exclusive_run(left)
            if (own and -1 not in run[0].values) or any(folded(x.name) in alone for x in run):
                run = run[:1]
            self._add(run, [Source(x.heading if own else x.name, (x.name,)) for x in run])
            left = left[len(run) :]

    def _add(self, run: list[Column], apart: list[Source]) -> None:
        source, sure = codings.joined(run, list(self.groups.traits))
        listed = words.listed(quoted(column.name) for column in run)
        self.sources += [source] if sure else apart
        if sure:
            name = quoted(source.name)
            self.notes.append(f"{listed} are the {source.coding} coding of one attribute, {name}.")
        elif len(run) > 1 and codings.is_hardly_chance(run):
            meanings = ("as separate attributes", "as the dummies of one attribute")
            self.doubts.append(Doubt(f"{listed} are never 1 together.", apart, [source], meanings))
        elif len(run) > 1:
            self.notes.append(
                f"{listed} are never 1 together, but are read as separate attributes. If they "
                "code one, give their names a common start, as in size_2 and size_3."
            )

    def look_twice(self, column: Column, labelled: bool) -> None:
        """At an attribute of a long table, which may behave like something else."""
        traits, others = self.groups.traits[column], [x for x in self.left if x is not column]
        source, name = Source(column.name, (column.name,)), quoted(column.name)
        stands_out, oddity = not names.is_like(column, others), None
        if traits.shared:
            oddity = ("never differs within a set", "about the whole set") if stands_out else None
        elif traits.counts_rows and stands_out and not labelled:
            oddity = ("has 1, 2, … once in each set", "a mere number")
        elif traits.positional and source in self.sources:
            self.notes.append(
                f"{name} has one level on each side throughout. If it only labels the "
                "alternatives, leave it out."
            )
        elif self._may_be_an_answer(column, others):
            oddity = ("behaves like the respondents' answer", "the answer")
        if oddity and source in self.sources:
            meanings = ("as an attribute", f"as {oddity[1]}, and left out")
            self.doubts.append(Doubt(f"{name} {oddity[0]}.", [source], [], meanings))

    def _may_be_an_answer(self, column: Column, others: list[Column]) -> bool:
        """In a good design, an attribute with the levels 0 and 1 also has one 1 in every pair."""
        changes, answered = self.groups.changes_with_the_respondent, bool(self.groups.respondent)
        if changes(column) is False:
            return False
        if changes(column) and 2 * list(map(changes, others)).count(False) > len(others):
            return True
        if self.groups.traits[column].marks_one:
            return not any(0 in x.values for x in others) or (answered and column is self.left[-1])
        return answered and bool({"rating", "rank", "score"} & set(names.parts(column.name)))

    def question(self) -> AmbiguousFileError:
        count = len(self.doubts)
        choices = product((1, 0), repeat=count) if count < 3 else [(1,) * count, (0,) * count]
        asked = " ".join(doubt.question for doubt in self.doubts[:MOST_CANDIDATES])
        candidates = [self._candidate(choice) for choice in choices]
        return AmbiguousFileError(f"{asked} Say which columns are attributes:", candidates)

    def _candidate(self, choice: tuple[int, ...]) -> Candidate:
        sources, said = [*self.sources], []
        for (_, usual, otherwise, meanings), changed in zip(self.doubts, choice, strict=True):
            place = sources.index(usual[0])
            sources[place : place + len(usual)] = otherwise if changed else usual
            said.append(f"{words.listed(quoted(x.name) for x in usual)} {meanings[changed]}")
        options = Options(columns=tuple(source.name for source in sources))
        return Candidate("; ".join(said[:MOST_CANDIDATES]), options)
