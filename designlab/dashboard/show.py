"""Text and tables. Whatever a visitor may have written goes through here, and stays text."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

import streamlit as st
from jinja2 import Environment, PackageLoader

_templates = Environment(loader=PackageLoader(__package__), autoescape=True)
ROWS_IN_SIGHT = 14  # of a table, at the height that page.css allows it
Columns = Mapping[str, Sequence[object]]


def escaped(text: str) -> str:
    """Text for a widget that reads Markdown.

    Streamlit also makes links, emoji and arrows from text that Markdown has already unescaped,
    so those patterns are split by an invisible joiner.
    """
    text = re.sub(
        r"(:(?=[a-zA-Z/+-]|\w+:)|www(?=\.)|@|<(?=[-=])|-(?=[->])|[>~](?==))", "\\1\u2060", text
    )
    return re.sub(r"([!#-&(-+\-.:<>@\[-`{-~])", r"\\\1", text)


def error(problem: Exception | str, aftermath: str = "") -> None:
    """Indented lines point at the faulty text, or are to be copied. They keep their spacing."""
    runs = groupby(str(problem).split("\n"), key=lambda line: line.startswith("  "))
    for is_indented, lines_of_run in runs:
        text = "\n".join(lines_of_run)
        if is_indented:
            st.code(text, language=None)
        else:
            st.error(escaped(f"{text}\n\n{aftermath}".strip()))
            aftermath = ""


def notes(sentences: Sequence[str]) -> None:
    """What the visitor should know about how their input was read.

    With none it still takes its place, so that the widgets after it keep theirs.
    """
    place = st.empty()
    if sentences:
        place.info("\n\n".join(map(escaped, sentences)))


def warnings(sentences: Sequence[str]) -> None:
    """As `notes`, for input that may not say what was meant."""
    place = st.empty()
    if sentences:
        place.warning("\n\n".join(map(escaped, sentences)))


def html(template: str, **values: Any) -> None:
    st.html(_templates.get_template(f"{template}.html").render(values))


def answer(sentence: str, *, tone: str = "plain", detail: str = "") -> None:
    """The page's answer in one sentence. The tone is plain, good or bad."""
    html("answer", sentence=sentence, tone=tone, detail=detail)


def table(columns: Columns, name: str, marked: Collection[tuple[int, int]] = ()) -> None:
    """`marked` holds the (row, column) of cells to stand out."""
    rows = list(zip(*columns.values(), strict=True))
    goes_on = len(rows) > ROWS_IN_SIGHT  # many browsers hide the scroll bar that would say so
    html("table", header=list(columns), rows=rows, name=name, marked=marked, goes_on=goes_on)


def lines(sentences: Iterable[str]) -> None:
    html("lines", lines=sentences)


def pairs(
    titled: Sequence[tuple[str, Sequence[tuple[str, ...]]]],
    options: Sequence[str] = ("Option A", "Option B"),
) -> None:
    """Sets as respondents see them, each a title and rows of (attribute, in A, in B, …).

    Any `options` past those columns are offered below them.
    """
    html("pairs", pairs=titled, options=options)
