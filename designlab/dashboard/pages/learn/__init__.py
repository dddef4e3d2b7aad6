"""Learn: from a noisy fit to the proof of the Kiefer–Wolfowitz theorem."""

from importlib import import_module

import streamlit as st

from designlab.dashboard import controls, figures, link
from designlab.dashboard.pages.learn.contents import CHAPTERS, current_chapter
from designlab.dashboard.snippets import Snippet


def page() -> Snippet | None:
    name = current_chapter()
    names = list(CHAPTERS)
    position = names.index(name)
    previous = names[position - 1] if position > 0 else None
    following = names[position + 1] if position + 1 < len(names) else None
    pick_chapter(name, previous, following)
    figures.scroll_to_the_start(f"chapter-{name}")
    snippet: Snippet | None = import_module(f"{__name__}.{name.replace('-', '_')}").chapter()
    if following:
        st.button(
            f"Next: {CHAPTERS[following]} →", type="primary", on_click=go_to, args=(following,)
        )
    return snippet


def pick_chapter(name: str, previous: str | None, following: str | None) -> None:
    """A bar that stays at the top of the window."""
    labels = {
        key: f"{number} of {len(CHAPTERS)} · {title}"
        for number, (key, title) in enumerate(CHAPTERS.items(), 1)
    }
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="chapters"):
        st.button("← Back", disabled=not previous, on_click=go_to, args=(previous,))
        st.selectbox(
            "Chapter",
            list(CHAPTERS),
            format_func=labels.__getitem__,
            label_visibility="collapsed",
            filter_mode=None,
            **controls.bind("step", name),
        )
        st.button(
            "Next →", type="primary", disabled=not following, on_click=go_to, args=(following,)
        )


def go_to(name: str) -> None:
    link.update({"step": name})
