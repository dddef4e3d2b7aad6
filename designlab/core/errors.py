"""The one exception, and the checks that every kind of input shares."""

import re
from numbers import Integral


class DesignError(ValueError):
    """Input that cannot be answered. The message names the value and the remedy."""


def quoted(value: object) -> str:
    """A user's value inside a message, cut so that it cannot swamp the remedy."""
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 40 else f"'{text[:39]}…'"


def whole_number(value: object, name: str, low: int, high: int) -> int:
    """An integer, or the text of one, from `low` to `high`."""
    if isinstance(value, str) and re.fullmatch(r"[+-]?[0-9]{1,30}", value.strip()):
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise DesignError(
            f"{name} must be a whole number from {low:,} to {high:,}, not {quoted(value)}."
        )
    if not low <= int(value) <= high:
        raise DesignError(f"{name} = {value} is out of range: it runs from {low:,} to {high:,}.")
    return int(value)
