"""The visitor's file, which stays in their session."""

from importlib.resources import files
from typing import NamedTuple

import streamlit as st

from designlab.dashboard import link, show

EXAMPLE = "example.csv"


class Source(NamedTuple):
    key: str
    name: str
    data: bytes

    @property
    def is_example(self) -> bool:
        return self.key == EXAMPLE


def pick_file() -> Source:
    """The file outlives the uploader, which a visit to another page empties."""

    def take() -> None:
        file = st.session_state["upload"]
        st.session_state["source"] = file and Source(file.file_id, file.name, file.getvalue())

    if st.context.is_embedded:
        # A relative link, since Streamlit may report the address of the page around the frame.
        st.link_button(
            "Open Check in its own tab to upload a file ↗", f"?{link.query(link.state())}"
        )
        st.caption("Inside another site's page, browsers block the cookie that an upload needs.")
    st.file_uploader(
        "Your design, or the answers to it: CSV, text, .xlsx, .ngd or .cho",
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
