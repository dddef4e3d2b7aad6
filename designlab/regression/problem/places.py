"""Lists of places, each with a number: a design's weights, earlier runs, or minimum shares."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from designlab.core import words
from designlab.core.arguments import is_many, one_or_many
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.core.lists import split_list
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.classical import (
    classical_design,
    classical_designs,
    classical_name,
)
from designlab.regression.problem.region import Place, Region
from designlab.regression.problem.settings import parse_number, written

EXAMPLE_DIGITS = 2  # below the width of a range
MAX_POINTS = 1_000
TYPED = 2e-3  # the share of a constraint's size by which a place of three digits may break it
BRACKETED = re.compile(r"\(([^()]*)\)\s*(?::\s*([^\s,;()]+))?")


def parse_points(given: object, region: Region, most: int = MAX_POINTS) -> Weighted:
    """`1:2,5:1`, a mapping from places to weights, or places alone. Equal places are merged.

    With several factors, it may also be the name of a classical design.
    """
    if name := classical_name(given, region):
        x, weights = classical_design(name, region)
        return Weighted(region.moved(x, x), weights)
    x, weights = parse_places(given, region, "points", "weight", most)
    x = within(x, region, "The point")
    if weights.sum() == 0:
        raise DesignError("The points' weights are all 0.")
    return Weighted(x, weights / weights.sum())


def parse_places(
    given: object, region: Region, name: str, noun: str, most: int = MAX_POINTS
) -> Weighted:
    """Read places anywhere, with their numbers as they are. The `noun` says what those are."""
    has_one = len(region.factors) == 1
    items = _items(given, noun) if has_one else _items_of_several(given, region, noun)
    if not 1 <= len(items) <= most:
        raise DesignError(f"{name} must have 1 to {most:,} items, as in 1:2,5:1.")
    numbers: dict[Place, float] = {}
    for typed_place, typed_number in items:
        place = _place(typed_place, region)
        number = _number(typed_number, noun)
        if number < 0:
            raise DesignError(f"The point at {written_place(place)} has a negative {noun}.")
        numbers[place] = numbers.get(place, 0) + number
    return Weighted(np.array(list(numbers)), np.array(list(numbers.values())))


def within(x: FloatArray, region: Region, what: str) -> FloatArray:
    """Refuse a place outside the region. One that only its last digits put outside is moved in."""
    for place in x[~region.allows(x, TYPED)][:1]:
        raise DesignError(f"{what} at {written_place(place)} {_why_outside(place, region)}.")
    return region.moved(x, x)


def _why_outside(place: FloatArray, region: Region) -> str:
    for factor, value in zip(region.factors, place, strict=True):
        if not factor.allows(value):
            kind = "range" if len(factor.windows) == 1 else "allowed values"
            name = f" of {factor.name}" if len(place) > 1 else ""
            return f"lies outside the {kind} {factor}{name}"
    broken = max(region.constraints, key=lambda x: region.breach(x, place[None])[0])
    return f"breaks the constraint {quoted(broken.text)}"


def format_points(design: Weighted, digits: int = 10) -> str:
    return ",".join(f"{written_place(x)}:{w:.{digits}g}" for x, w in zip(*design, strict=True))


def written_place(place: FloatArray | Place) -> str:
    """Write it as it is typed: `2`, or with several factors `(2,-1)`."""
    values = ",".join(map(written, place))
    return values if len(place) == 1 else f"({values})"


def example_place(region: Region) -> str:
    """Write a place that lies in the region. Beside an edge, prefer one with few digits."""
    middle = region.middle()[None]
    if region.is_on_an_edge(middle)[0]:
        short = region.rounded(np.vstack([middle, region.sample()]), EXAMPLE_DIGITS)
        if (is_allowed := region.allows(short)).any():
            return written_place(short[is_allowed][0])
    return written_place(region.rounded(middle)[0])


def _items(given: object, noun: str) -> list[tuple[Any, Any]]:
    if isinstance(given, Mapping):
        return list(given.items())
    found = []
    for item in split_list(given) if isinstance(given, str) else one_or_many(given):
        parts = item.split(":") if isinstance(item, str) else one_or_many(item)
        if len(parts) not in (1, 2):
            raise DesignError(f"A point must be a place or place:{noun}, not {quoted(item)}.")
        found.append((parts[0], parts[1] if len(parts) == 2 else 1))
    return found


def _items_of_several(given: object, region: Region, noun: str) -> list[tuple[Any, Any]]:
    """Read `(0,1):2,(1,1)`, a mapping, or a sequence of places or of places with their numbers."""
    if isinstance(given, Mapping):
        return list(given.items())
    if not isinstance(given, str):
        items = map(one_or_many, one_or_many(given))
        return [(x[0], x[1]) if len(x) == 2 and is_many(x[0]) else (x, 1) for x in items]
    if rest := BRACKETED.sub("", given).strip(",; \t\r\n"):
        example = example_place(region)
        forms = f"{example}:{0.05 if noun == 'share' else 2} with its {noun}."
        if noun == "weight":
            forms = f"{example} or with a weight {example}:2."
            if classical := classical_designs(region):
                forms += f" Or name a classical design: {', '.join(classical)}."
        raise DesignError(
            f"{quoted(rest)} is no place. Put a value for each of {words.listed(region.names)} in "
            f"brackets, as in {forms}"
        )
    return [(_values(values), number or 1) for values, number in BRACKETED.findall(given)]


def _values(text: str) -> list[str]:
    """With semicolons between the values, a comma is a decimal one."""
    return re.split(";" if ";" in text else r"\s*,\s*|\s+", text.strip())


def _place(given: Any, region: Region) -> Place:
    values = one_or_many(given)
    if len(values) != len(region.factors):
        raise DesignError(
            f"The place {quoted(','.join(map(str, values)))} needs one value for each of "
            f"{words.listed(region.names)}."
        )
    return tuple(parse_number(value, "A point's place") for value in values)


def _number(given: Any, noun: str) -> float:
    if noun == "share" and isinstance(given, str) and given.endswith("%"):
        return parse_number(given[:-1], "A point's share") / 100
    return parse_number(given, f"A point's {noun}")
