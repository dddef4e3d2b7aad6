"""Forbidden combinations of levels."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from designlab.core import words
from designlab.core.arrays import BoolArray, IntArray
from designlab.core.errors import DesignError, quoted
from designlab.questionnaire.pairs import Attribute, folded

MAX_RULES = 200


class Rule(NamedTuple):
    """No alternative may have all of these levels."""

    text: str
    attributes: list[int]
    levels: list[int]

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
    rest = folded(text)
    while rest or not terms:
        k, level, rest = _next_term(rest, text, attributes)
        if k in terms:
            raise DesignError(
                f"The rule {quoted(text)} names {quoted(attributes[k].name)} twice, so it could "
                "never apply. Write one rule for each combination."
            )
        terms[k] = level
    return Rule(text.strip(), list(terms), list(terms.values()))


def _next_term(rest: str, text: str, attributes: Sequence[Attribute]) -> tuple[int, int, str]:
    names, problem = [attribute.name for attribute in attributes], None
    for k, after in _starts(rest, names, "a", r" ?= ?"):
        for level, left in _starts(after, attributes[k].levels, "", r" ?(, ?|$)"):
            return k, level, left
        problem = problem or (
            f"{quoted(names[k])} has no level {quoted(after.split(',')[0])}. Its levels are "
            f"{words.listed(attributes[k].levels, most=20)}"
        )
    problem = problem or (
        f"{quoted(rest)} does not start with an attribute and '='. Write it like "
        f"{names[0]}={attributes[0].levels[0]},{names[-1]}={attributes[-1].levels[-1]}"
    )
    raise DesignError(f"In the rule {quoted(text)}, {problem}.")


def _starts(text: str, names: Sequence[str], prefix: str, then: str) -> Iterator[tuple[int, str]]:
    """The names that `text` starts with, longest first and then by position, and what follows."""
    by_length = sorted(enumerate(map(folded, names)), key=lambda item: -len(item[1]))
    # Where the names are numbers themselves, a position could be mistaken for one.
    positions = [] if not prefix and any(map(str.isdigit, names)) else range(len(names))
    for index, name in [*by_length, *((i, f"{prefix}{i + 1}") for i in positions)]:
        if text.startswith(name) and (match := re.match(then, text[len(name) :])):
            yield index, text[len(name) + match.end() :]
