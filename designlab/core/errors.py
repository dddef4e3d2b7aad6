"""The one exception, and how its messages quote a value."""


class DesignError(ValueError):
    """Input that cannot be answered. The message names the value and the remedy."""


def quoted(value: object) -> str:
    """A user's value inside a message, cut so that it cannot swamp the remedy."""
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 40 else f"'{text[:39]}…'"
