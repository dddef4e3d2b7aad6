"""When two names of attributes or levels are the same name."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from unicodedata import normalize

from designlab.core.errors import DesignError, quoted

# A comma before three digits may mark thousands, so such a text is not taken for a number.
NUMBER = re.compile(
    r"[+-]?(?![1-9][0-9]{0,2},[0-9]{3}$)([0-9]{1,25}([.,][0-9]{0,25})?|\.[0-9]{1,25})(e[+-]?[0-9]{1,2})?"
)
# Full-width letters and digits read as plain ones, and invisible characters as nothing.
PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    [0xAD, 0x200B, 0x2060]
)


def folded(name: str) -> str:
    """Names that differ only in case or spacing are one name."""
    return " ".join(normalize("NFC", name).translate(PLAIN).split()).casefold()


def as_number(text: str) -> Decimal | None:
    text = text.translate(PLAIN).strip().lower().replace("−", "-")
    return Decimal(text.replace(",", ".")) if NUMBER.fullmatch(text) else None


def level_key(name: str) -> Decimal | str:
    """Equal for names of one level: `Red` and `red `, or `1` and `1.0`."""
    number = as_number(name)
    return folded(name) if number is None else number


def refuse_duplicates(names: Sequence[str], start: str) -> None:
    counts = Counter(map(level_key, names))
    for name in names:
        if counts[level_key(name)] > 1:
            raise DesignError(f"{start} {quoted(name)} twice: give each its own name.")
