"""Priors as text: a line such as `View=Sea: 0.6 ± 0.3` for each parameter that is not 0."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.errors import CorrectableError, Correction, DesignError, quoted
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.names import as_number, folded, level_key

MAX_LINES = 500
MAX_LENGTH = 1_000
LARGEST = 1e6
ORDER_SPAN = 0.5  # from the worst level's worth to the best, where only their order is known
CONSTANT = re.compile(r"opt-out|status-quo|alt[1-8]")

Factor = tuple[int, int | None]  # an attribute, and its level unless it is a number


class Prior(NamedTuple):
    line: str
    factors: tuple[Factor, ...] = ()  # of an effect, in the attributes' order
    constant: str = ""
    mean: float = 0
    spread: float = 0
    order: tuple[int, ...] = ()  # an attribute's levels, from the worst to the best


def parse_priors(texts: Sequence[str], attributes: Sequence[Attribute]) -> list[Prior]:
    lines = [line.strip() for text in texts for line in text.splitlines()]
    lines = [line for line in lines if line and not line.startswith("# ")]
    if len(lines) > MAX_LINES or max(map(len, lines), default=0) > MAX_LENGTH:
        raise DesignError(f"Priors may have {MAX_LINES} lines of {MAX_LENGTH:,} characters.")
    priors: dict[object, Prior] = {}
    for line in lines:
        try:
            prior = _parse_line(line, attributes)
        except CorrectableError as error:
            raise CorrectableError(
                f"In the prior {quoted(line)}: {error}", error.corrections
            ) from None
        except DesignError as error:
            raise DesignError(f"In the prior {quoted(line)}: {error}") from None
        keys: list[object] = [prior.constant or prior.factors]
        keys += [((prior.factors[0][0], level),) for level in prior.order]
        if earlier := next((priors[key] for key in keys if key in priors), None):
            raise DesignError(
                f"The priors {quoted(earlier.line)} and {quoted(line)} are for the same effect. "
                "Keep one."
            )
        priors |= dict.fromkeys(keys, prior)
    return list(dict.fromkeys(priors.values()))


def format_priors(names: Sequence[str], mean: FloatArray, spread: FloatArray) -> tuple[str, ...]:
    """A line for every parameter, zeros too, so that each attribute keeps its reference level."""
    if not (mean.any() or spread.any()):
        return ()
    return tuple(
        f"{name}: {m:.12g} ± {s:.12g}" if s else f"{name}: {m:.12g}"
        for name, m, s in zip(names, mean, spread, strict=True)
    )


def parse_interaction(text: str, attributes: Sequence[Attribute]) -> tuple[int, ...]:
    """`View*Price`"""
    names = [attribute.name for attribute in attributes]
    effect = sorted(find(name, names, "attribute") for name in _split(text, "*×", names))
    if len(effect) < 2 or len(set(effect)) < len(effect):
        raise DesignError(
            f"An interaction joins different attributes with *, unlike {quoted(text)}."
        )
    return tuple(effect)


def parse_profile(text: str, attributes: Sequence[Attribute]) -> list[str]:
    """`Size=small,Price=0`, with the text of each attribute's level."""
    names, found = [attribute.name for attribute in attributes], {}
    for item in re.split(r",(?=[^,=]*=)", text):
        name, _, level = item.partition("=")
        if (k := find(name, names, "attribute")) in found:
            raise DesignError(f"The status quo names {quoted(names[k])} twice.")
        found[k] = level.strip()
    if missing := [quoted(name) for k, name in enumerate(names) if k not in found]:
        raise DesignError(f"The status quo needs a level for {words.listed(missing)} too.")
    return [found[k] for k in range(len(names))]


def find(name: str, names: Sequence[str], kind: str) -> int:
    """Its position. An unknown name is told the nearest known one."""
    keys = [level_key(known) for known in names]
    if level_key(name) in keys:
        return keys.index(level_key(name))

    def likeness(known: str) -> tuple[float, int]:
        return SequenceMatcher(None, folded(known), folded(name)[:100]).ratio(), -len(known)

    nearest = max(names, key=likeness)
    raise DesignError(
        f"{quoted(name)} is no {kind}. Did you mean {quoted(nearest)}? The choices are "
        f"{words.listed(map(quoted, names))}."
    )


def _parse_line(line: str, attributes: Sequence[Attribute]) -> Prior:
    names = [attribute.name for attribute in attributes]
    left, colon, right = (
        line.partition(":") if "<" in line.rpartition(":")[2] else line.rpartition(":")
    )
    if not colon:
        raise DesignError("A colon is missing. Write it like View=Sea: 0.6 ± 0.3")
    if folded(right) in ("rising", "falling") or "<" in right:
        k = find(left, names, "attribute")
        return Prior(line, ((k, None),), order=_order(right, attributes[k]))
    mean, spread = _numbers(right)
    if CONSTANT.fullmatch(folded(left)) and folded(left) not in map(folded, names):
        return Prior(line, constant=folded(left), mean=mean, spread=spread)
    whole = [f"{a.name}={level}" for a in attributes for level in a.levels]
    factors = sorted(
        (_factor(x, attributes) for x in _split(left, "*×", [*names, *whole])), key=lambda x: x[0]
    )
    if len({k for k, _ in factors}) < len(factors):
        raise DesignError("It names an attribute twice.")
    return Prior(line, tuple(factors), mean=mean, spread=spread)


def _split(text: str, signs: str, known: Sequence[str]) -> Iterator[str]:
    """At these signs, but not inside a known name such as `Hotel=4*`."""
    rest, longest_first = text.strip(), sorted(known, key=len, reverse=True)
    while True:
        start = next((len(x) for x in longest_first if rest.lower().startswith(x.lower())), 0)
        if not (sign := re.compile(f"[{signs}]").search(rest, start)):
            yield rest
            return
        yield rest[: sign.start()]
        rest = rest[sign.end() :].strip()


def _factor(text: str, attributes: Sequence[Attribute]) -> Factor:
    names = [attribute.name for attribute in attributes]
    name, equals, level = text.partition("=")
    if not equals and folded(name) not in map(folded, names):
        find(name, [*names, "opt-out", "status-quo"], "attribute or constant")
    attribute = attributes[k := find(name, names, "attribute")]
    if attribute.values and equals:
        raise DesignError(f"{quoted(attribute.name)} is a number: give one value, for each unit.")
    if not attribute.values and not equals:
        raise CorrectableError(
            f"{quoted(attribute.name)} has levels. Name one, as in "
            f"{attribute.name}={attribute.levels[0]}, or take it as a number.",
            (Correction("numeric", attribute.name),),
        )
    return k, find(
        level, attribute.levels, f"level of {quoted(attribute.name)}"
    ) if equals else None


def _order(text: str, attribute: Attribute) -> tuple[int, ...]:
    levels = range(len(attribute.levels))
    if "<" not in text:
        rising = sorted(levels, key=(attribute.values or levels).__getitem__)
        return tuple(rising if folded(text) == "rising" else rising[::-1])
    order = [
        find(x, attribute.levels, f"level of {quoted(attribute.name)}") for x in text.split("<")
    ]
    if attribute.values or sorted(order) != list(levels):
        raise DesignError(
            "List each level once, worst first. For a number, write rising or falling."
        )
    return tuple(order)


def _numbers(text: str) -> tuple[float, float]:
    numbers = [as_number(part) for part in re.split(r"±|\+/?[-−]", text)]
    values = [float(number) for number in numbers if number is not None]
    if len(numbers) > 2 or len(values) < len(numbers):
        raise DesignError(f"{quoted(text)} is not like 0.6, 0.6 ± 0.3, rising or falling.")
    mean, spread = (*values, 0.0)[:2]
    if spread < 0:
        raise DesignError("A spread cannot be negative.")
    if max(abs(mean), spread) > LARGEST:
        raise DesignError("That is so large that every choice would be certain.")
    return mean, spread
