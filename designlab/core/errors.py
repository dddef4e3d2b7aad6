"""The exception for bad input, and how its messages quote a value."""

from typing import Literal, NamedTuple


class DesignError(ValueError):
    """Input that cannot be answered. The message names the value and the remedy.

    Examples
    --------
    >>> try:
    ...     dl.parse_weights(dl.Model(8), "9:1")
    ... except dl.DesignError as error:
    ...     print(error)
    Depth 9 does not exist with K = 8: depths run from 1 to 8.
    """


class Correction(NamedTuple):
    """A way to read a file differently. Each interface says how to ask for it."""

    setting: Literal["columns", "numeric"]
    attribute: str = ""


class CorrectableError(DesignError):
    """A fault that reading the file differently may mend."""

    def __init__(self, message: str, corrections: tuple[Correction, ...] = ()) -> None:
        super().__init__(message)
        self.corrections = corrections


def quoted(value: object) -> str:
    """A user's value inside a message, cut so that it cannot swamp the remedy."""
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 40 else f"'{text[:39]}…'"
