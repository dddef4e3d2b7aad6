"""A factor and the values that it may take: a range, a list of values, or several windows."""

import re
from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from designlab.core import words
from designlab.core.arguments import is_many, one_or_many
from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.core.errors import DesignError, quoted
from designlab.core.lists import split_list, with_decimal_point
from designlab.regression.formulas.formula import FUNCTIONS, NAME
from designlab.regression.problem.settings import Span, parse_number, parse_range

MAX_FACTORS = 8
MAX_VALUES = 1_000
MAX_WINDOWS = 20
MAX_NAME = 40  # characters
RESERVED = (*FUNCTIONS, "pi", "π", "at", "mean")
BETWEEN_FACTORS = re.compile(rf"[\n;,\s]+(?={NAME}\s*=)")
SPACED_NAME = re.compile(rf"(?:^|[;\n]|(?<=\d),)[ \t]*({NAME}(?:[ \t]+\w+)+)[ \t]*=")
OTHER_RANGE = re.compile(r"\d[-−–…:]|\d\s+[-−–…:]\s|\d\s*to")  # such as 0-20 or 0 to 20
UNIT = re.compile(r"(?<=\d)\s*(?![eE][-+]?\d|to\b)(?:[^\W\d]|[°%])[^\s,;.]*")  # after a number
TWO_NUMBERS = re.compile(r"\s*([^\s,;]+),\s*([^\s,;]+)\s*|\s*([^\s,;]+) +([^\s,;]+)\s*")


@dataclass(frozen=True)
class Factor:
    name: str
    windows: tuple[Span, ...]  # in order, and apart. A single value is a window with no width
    note: str = field(default="", compare=False)  # on how its text was read, if that is in doubt

    @cached_property
    def ends(self) -> FloatArray:
        """[low or high, window]"""
        return np.array(self.windows).T

    @property
    def span(self) -> Span:
        return Span(self.windows[0].low, self.windows[-1].high)

    @property
    def ranges(self) -> list[Span]:
        return [window for window in self.windows if window.width > 0]

    @property
    def values(self) -> FloatArray:
        """Those that stand alone."""
        return np.array([window.low for window in self.windows if window.width == 0])

    def window_of(self, x: FloatArray) -> IntArray:
        """Return the number of the nearest window."""
        low, high = self.ends
        return np.searchsorted(high[:-1] + (low[1:] - high[:-1]) / 2, x)

    def ends_around(self, x: FloatArray) -> FloatArray:
        """Return those of the nearest window, which broadcast to [low or high, value]."""
        return self.ends if len(self.windows) == 1 else self.ends[:, self.window_of(x)]

    def nearest(self, x: FloatArray) -> FloatArray:
        low, high = self.ends_around(x)
        return np.asarray(np.clip(x, low, high))

    def allows(self, x: FloatArray) -> BoolArray:
        return np.asarray(self.nearest(x) == x)

    def __str__(self) -> str:
        """Semicolons cannot be taken for decimal commas."""
        return "; ".join(map(str, self.windows))


def parse_factors(factors: object, range_of_x: object) -> tuple[Factor, ...]:
    """`factors` is like `dose=0..10`, several of those, or a mapping from names to values."""
    if isinstance(range_of_x, str) and "=" in range_of_x:  # a range may name its factor too
        found = [_factor(name, values) for name, values in _named_values(range_of_x)]
    else:
        found = [] if range_of_x is None else [_x_from_range(range_of_x)]
    found += [_factor(name, values) for name, values in _named_values(factors)]
    names = [factor.name for factor in found]
    if not found:
        raise DesignError("Give the range of x, as in 0..10, or name each factor, as in t=0..10.")
    if twice := [name for name in names if names.count(name) > 1]:
        raise DesignError(f"The values of {quoted(twice[0])} are given twice. Give them once.")
    if len(found) > MAX_FACTORS:
        raise DesignError(f"There are {len(found)} factors, but the limit is {MAX_FACTORS}.")
    return tuple(found)


def _named_values(given: object) -> list[tuple[str, Any]]:
    if isinstance(given, Mapping):
        _refuse_spaces_in_names("; ".join(f"{name}=" for name in given))
        return [(str(name), values) for name, values in given.items()]
    found = []
    for text in one_or_many(() if given is None else given):
        _refuse_spaces_in_names(str(text))
        for item in filter(str.strip, BETWEEN_FACTORS.split(str(text).strip(" \r\n;"))):
            name, equals, values = item.partition("=")
            if not equals:
                raise DesignError(
                    f"A factor is a name and its values, as in dose=0..10, not {quoted(item)}."
                )
            found.append((name.strip(), values.strip()))
    return found


def _refuse_spaces_in_names(text: str) -> None:
    """A space may also part two factors, so the name would else be taken apart."""
    if names := SPACED_NAME.findall(text):
        mended = (f"{'_'.join(name.split())} for {quoted(name)}" for name in names)
        raise DesignError(f"A factor's name has no spaces. Write {words.listed(mended)}.")


def _x_from_range(given: object) -> Factor:
    """In a range, a comma beside two dots has always been a decimal one, as in 0,5..10."""
    if not isinstance(given, str):
        return _factor("x", given)
    if span := _as_one_range(given):
        return Factor("x", (span,))
    if ".." not in given and (match := TWO_NUMBERS.fullmatch(given)):
        first, second = filter(None, match.groups())
        raise DesignError(
            f"The range must be like 0.5..10, not {quoted(given)}. For all values between these "
            f"two, write {first}..{second}. For just the two, write {first}; {second}."
        )
    return _factor("x", given)


def _factor(name: str, given: Any) -> Factor:
    if not name.isidentifier() or name in RESERVED or len(name) > MAX_NAME:
        raise DesignError(
            f"{quoted(name)} cannot be a factor's name. Start with a letter, use up to {MAX_NAME} "
            "letters, digits and _, and avoid the names of functions, pi, at and mean."
        )
    one_range = _as_one_range(given) if isinstance(given, str) else None
    try:
        windows = _joined([_window(item) for item in _items(given)])
    except DesignError as error:
        if one_range is None:
            raise DesignError(f"{error} {_how_to_mend(given)}".strip()) from None
        return Factor(name, (one_range,))
    _refuse_wrong_size(name, windows, given)
    note = ""
    if one_range and windows != (one_range,):
        listed = " and ".join(map(str, windows))
        note = (
            f"{name} is taken to be in {listed}. If the comma is a decimal one, write {one_range}."
        )
    return Factor(name, windows, note)


def _how_to_mend(given: Any) -> str:
    """For values that were typed with a unit, or as the names of levels."""
    if not isinstance(given, str):
        return ""
    names = re.split(r"\s*[,;]\s*", given)
    if len(names) > 1 and all(name[:1].isalpha() for name in names):
        numbers = "; ".join(map(str, range(1, len(names) + 1)))
        return f"Number the levels, as in {numbers}. The formula takes them as numbers."
    plain = UNIT.sub("", given)
    try:
        _joined([_window(item) for item in _items(plain)])
    except DesignError:
        return ""
    return f"Leave any unit out, as in {quoted(plain)}."


def _as_one_range(text: str) -> Span | None:
    """A comma that may stand in thousands, as in 0..1,000, is asked about."""
    if re.fullmatch(r"[^\s;]+", text.strip()) and text.count("..") == 1:
        for end in text.split(".."):
            try:
                with_decimal_point(end)
            except DesignError as error:
                raise DesignError(f"{error} If it parts two items, write a semicolon.") from None
    try:
        return parse_range(text)
    except DesignError:
        return None


def _items(given: Any) -> list[Any]:
    """Two numbers are the ends of a range. Any other count of them, or a set, lists values."""
    if isinstance(given, str):
        if ".." not in given and OTHER_RANGE.search(given):
            return [given]  # which is refused as a range
        return _typed_windows(given) if ".." in given else split_list(given)
    if isinstance(given, Mapping) and list(given) == ["values"]:
        return one_or_many(given["values"])
    items = one_or_many(given)
    is_pair = len(items) == 2 and not isinstance(given, Set) and not any(map(is_many, items))
    return [given] if is_pair else items


def _typed_windows(text: str) -> list[str]:
    """Where semicolons or spaces part the items, a comma within one is a decimal comma."""
    pieces = re.split(r",*[;\s][,;\s]*", re.sub(r"\s*\.\.\s*", "..", text).strip(",; \t\r\n"))
    if len(pieces) == 1:
        return pieces[0].split(",")
    return [x for piece in pieces for x in (piece.split(",") if piece.count("..") > 1 else [piece])]


def _window(item: Any) -> Span:
    is_other_range = isinstance(item, str) and OTHER_RANGE.search(item)
    if is_many(item) or ".." in str(item) or is_other_range:
        return parse_range(item)
    value = parse_number(item, "Each of a factor's values")
    return Span(value, value)


def _joined(windows: list[Span]) -> tuple[Span, ...]:
    """Put them in order, and make one of those that meet."""
    joined: list[Span] = []
    for window in sorted(windows):
        if joined and window.low <= joined[-1].high:
            joined[-1] = Span(joined[-1].low, max(joined[-1].high, window.high))
        else:
            joined.append(window)
    return tuple(joined)


def _refuse_wrong_size(name: str, windows: tuple[Span, ...], given: Any) -> None:
    if not windows or windows[0].low == windows[-1].high:
        raise DesignError(
            f"The range of {name} needs two different ends, as in 0..10, or several values, as in "
            f"0; 5; 10, not {quoted(given)}."
        )
    if len(windows) > MAX_VALUES or sum(window.width > 0 for window in windows) > MAX_WINDOWS:
        raise DesignError(
            f"{name} may have {MAX_VALUES:,} values or {MAX_WINDOWS} windows at most. Give a range."
        )
