"""The visitor's file, and their corrections to how it is read. All of it stays in their session."""

from collections.abc import Sequence
from functools import partial
from importlib.resources import files
from typing import Any, NamedTuple

import streamlit as st

from designlab.core.errors import Correction, DesignError, quoted
from designlab.core.model import MAX_LEVELS
from designlab.core.settings import parse_list
from designlab.dashboard import link, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import Corrections, FileColumns, columns_of
from designlab.files.read.reading import Reading
from designlab.reports import readings

EXAMPLE = "example.csv"
CORRECT = "Correct how it is read"
LABELS = {
    "columns": "Columns that are attributes",
    "numeric": "Attributes that are numbers, with a linear effect",
}


class Source(NamedTuple):
    key: str
    name: str
    data: bytes

    @property
    def is_example(self) -> bool:
        return self.key == EXAMPLE

    @property
    def cost(self) -> costs.Cost:
        return costs.TRIVIAL if self.is_example else costs.of_reading(self.data)


def pick_file() -> Source:
    """The file outlives the uploader, which a visit to another page empties."""

    def take() -> None:
        file = st.session_state["upload"]
        st.session_state["source"] = file and Source(file.file_id, file.name, file.getvalue())

    if st.context.is_embedded:
        # A relative link, since Streamlit may report the address of the page around the frame.
        st.link_button("Open Check in its own tab to upload a file ↗", f"?{link.query()}")
        st.caption("Inside another site's page, browsers block the cookie that an upload needs.")
    st.file_uploader(
        "Your design: CSV, TSV, text, .ngd or .xlsx, with a row per pair or per alternative",
        max_upload_size=10,
        key="upload",
        on_change=take,
    )
    source: Source | None = st.session_state.get("source")
    if source:
        st.caption(f"Showing {show.escaped(source.name)}. It stays in memory, and only you see it.")
        return source
    example = Source(EXAMPLE, EXAMPLE, files(__package__).joinpath(EXAMPLE).read_bytes())
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Showing a made-up example. An upload stays in memory, and only you see it.")
        st.download_button("↓ Example", example.data, EXAMPLE, type="tertiary", on_click="ignore")
    return example


def read_columns(source: Source) -> FileColumns:
    try:
        return waiting.result("columns", source.key, partial(columns_of, source.data), source.cost)
    except DesignError as error:
        raise DesignError(f"{quoted(source.name)} cannot be read. {error}") from None


def pick_corrections(source: Source, offered: FileColumns) -> Corrections:
    names, usual = offered.names, offered.usual

    def kept(name: str) -> dict[str, Any]:
        return {"key": f"{name}-{source.key}", "persist_state": "session"}

    with st.expander(CORRECT):
        columns = st.multiselect(
            LABELS["columns"],
            names,
            usual,
            placeholder="the usual ones",
            **kept("columns"),
        )
        numeric = st.multiselect(
            LABELS["numeric"],
            names,
            placeholder="none",
            **kept("numeric"),
        )
        levels = st.text_input(
            "Levels of each attribute, if some never occur",
            placeholder="such as 4,3,3",
            **kept("levels"),
        )
    return Corrections(
        () if columns == usual else tuple(columns),
        tuple(parse_list({"levels": levels or None}, "levels", 2, MAX_LEVELS) or ()),
        tuple(name for name in numeric if name in (columns or usual)),
    )


def with_controls(text: str, corrections: Sequence[Correction]) -> str:
    """A message, followed by where on this page to make its corrections."""
    if not corrections:
        return text
    labels = " or ".join(f"“{LABELS[correction.setting]}”" for correction in corrections)
    return f"{text} Open “{CORRECT}”, and use {labels}."


def show_reading(reading: Reading) -> None:
    st.subheader("How it was read", anchor=False)
    attributes = reading.questionnaire.attributes
    show.lines([readings.summary(reading), *readings.omissions(reading)[:60]])
    columns = {
        "attribute": [a.name for a in attributes],
        "levels": list(map(readings.levels_in_words, attributes)),
    }
    show.table(columns, "Attributes and levels")
