"""Learn: the Kiefer–Wolfowitz theorem in seven chapters."""

import streamlit as st

from designlab.dashboard import controls, link, show
from designlab.dashboard.pages.learn import (
    algorithms,
    by_hand,
    information,
    pairs,
    regression,
    simulation,
    theorem,
)
from designlab.dashboard.snippets import Snippet

CHAPTERS = {
    "Pairs": pairs,
    "Information": information,
    "By hand": by_hand,
    "The theorem": theorem,
    "Algorithms": algorithms,
    "Regression": regression,
    "Does it matter?": simulation,
}


def page() -> Snippet | None:
    names = list(CHAPTERS)
    labels = {str(step): f"{step} · {name}" for step, name in enumerate(names, 1)}
    step = int(controls.choice("Chapter", "step", labels, label_visibility="collapsed", wrap=True))
    show.from_the_top(f"chapter-{step}")
    snippet: Snippet | None = CHAPTERS[names[step - 1]].chapter()
    with st.container(horizontal=True):
        if step > 1:
            st.button(f"← {names[step - 2]}", on_click=link.update, args=({"step": step - 1},))
        if step < len(names):
            st.button(
                f"Next: {names[step]} →",
                type="primary",
                on_click=link.update,
                args=({"step": step + 1},),
            )
    return snippet
