"""Checks of arguments. What has a plain meaning is accepted, and all else is a DesignError."""

import re
from numbers import Integral

from designlab.core.errors import DesignError, quoted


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
