"""Forbidden combinations of levels."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from designlab.core import words
from designlab.core.arrays import BoolArray, IntArray
from designlab.core.errors import DesignError, quoted
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.names import folded, level_key

MAX_RULES = 200


class Rule(NamedTuple):
    """No alternative may have all of these levels."""

    text: str
    attributes: list[int]
    levels: list[int]
    notes: list[str]  # on whatever may have been meant otherwise

    @property
    def terms(self) -> Iterator[tuple[int, int]]:
        """Each attribute with its level."""
        return zip(self.attributes, self.levels, strict=True)

    def broken(self, profiles: IntArray) -> BoolArray:
        return np.asarray((profiles[..., self.attributes] == self.levels).all(axis=-1))


def allowed(profiles: IntArray, rules: Sequence[Rule]) -> BoolArray:
    fine = np.ones(profiles.shape[:-1], dtype=bool)
    for rule in rules:
        fine &= ~rule.broken(profiles)
    return fine


def parse_rules(texts: Sequence[str], attributes: Sequence[Attribute]) -> list[Rule]:
    if len(texts) > MAX_RULES:
        raise DesignError(f"There are {len(texts):,} rules, and the limit is {MAX_RULES}.")
    return [_parse_rule(text, attributes) for text in texts]


def _parse_rule(text: str, attributes: Sequence[Attribute]) -> Rule:
    """`Price=High,Size=Small`, or by position `A1=3,A2=1`.

    Names may hold commas and equals signs, so known names are matched rather than split out.
    """
    terms: dict[int, int] = {}
    rest, notes = folded(text), []
    while rest or not terms:
        k, level, rest = _next_term(rest, text, attributes)
        if k in terms:
            raise DesignError(
                f"The rule {quoted(text)} names {quoted(attributes[k].name)} twice, so it could "
                "never apply. Write one rule for each combination."
            )
        terms[k] = level.number
        # Among levels such as $5 and $10, a number may well have been meant as a name.
        if level.by_position and re.search(r"\d", "".join(attributes[k].levels)):
            notes.append(
                f"In the rule {quoted(text)}, no level of {quoted(attributes[k].name)} is called "
                f"{level.number + 1}, so that is taken as a position: the level "
                f"{quoted(attributes[k].levels[level.number])}."
            )
    return Rule(text.strip(), list(terms), list(terms.values()), notes)


class _Match(NamedTuple):
    number: int  # of the attribute or level
    by_position: bool
    rest: str  # the text after it


def _next_term(rest: str, text: str, attributes: Sequence[Attribute]) -> tuple[int, _Match, str]:
    names, problem = [attribute.name for attribute in attributes], None
    positions = [f"a{k}" for k in range(1, len(names) + 1)]
    for k, _, after in _matches(rest, names, positions, end=r" ?= ?"):
        if level := next(_level_matches(after, attributes[k].levels), None):
            return k, level, level.rest
        problem = problem or (
            f"{quoted(names[k])} has no level {quoted(after.split(',')[0])}. Its levels are "
            f"{words.listed(attributes[k].levels, most=20)}"
        )
    problem = problem or (
        f"{quoted(rest)} does not start with an attribute and '='. Write it like "
        f"{names[0]}={attributes[0].levels[0]},{names[-1]}={attributes[-1].levels[-1]}"
    )
    raise DesignError(f"In the rule {quoted(text)}, {problem}.")


def _level_matches(text: str, levels: Sequence[str]) -> Iterator[_Match]:
    positions = [str(n) for n in range(1, len(levels) + 1)]
    if any(level.isdigit() for level in levels):
        positions = []  # they could be mistaken for the names
    return _matches(text, levels, positions, end=r" ?(, ?|$)")


def _matches(
    text: str, names: Sequence[str], positions: Sequence[str], end: str
) -> Iterator[_Match]:
    """The names that `text` starts with, the longest first, and then the positions."""
    indices = {level_key(name): index for index, name in enumerate(names)}
    # A number may be spelt with more digits than in its name.
    longest = max(len(folded(name)) for name in names) + 60
    ends = takewhile(lambda match: match.start() <= longest, re.finditer(end, text))
    splits = [(text[: match.start()], text[match.end() :]) for match in ends][::-1]
    for start, rest in splits:
        if level_key(start) in indices:
            yield _Match(indices[level_key(start)], False, rest)
    for start, rest in splits:
        if start in positions:
            yield _Match(positions.index(start), True, rest)
