"""The browser code in web/, which needs no build step."""

from functools import cache
from pathlib import Path

WEB = Path(__file__).with_name("web")


@cache
def asset(name: str) -> str:
    return (WEB / name).read_text("utf-8")


def modules() -> dict[str, str]:
    """The text of each script, by its file name."""
    return {path.name: asset(path.name) for path in sorted(WEB.glob("*.js"))}
