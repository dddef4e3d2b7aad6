"""Chapter 1: pairs and depth."""

import streamlit as st

from designlab.charts.style import DEGREES
from designlab.core import words
from designlab.core.model import Model
from designlab.dashboard import controls, link, show, snippets
from designlab.dashboard.pages.learn.parts import ask, exercise
from designlab.lesson import exercises
from designlab.lesson.geometry import informed_effects

FEATURES = ("Breakfast", "Balcony", "Parking", "Pool")
ROOMS = [f"{n:04b}" for n in range(16)]

IDEA = r"""
**The idea.** Write a feature as $+1$ if the room has it and $-1$ if not. A room's appeal is a
sum of **effects**, each with an unknown size that we want to estimate:

- a **main effect** for each feature;
- an **interaction** for each product of two features (*two-factor*) or three (*three-factor*).
  Perhaps breakfast is worth more on a balcony.

Call the list of these features and products $f(\text{room})$, and their unknown sizes $\beta$.
A guest says how much better A is than B:

$$y = (f(A) - f(B))^\top \beta + \text{noise}.$$

This is least squares, but whatever is equal in both rooms cancels. A product changes sign only
when an **odd** number of its features differ. The number of features, or *attributes*, that differ
is the pair's **depth**.
"""


def chapter() -> snippets.Snippet:
    figure, idea = ask(
        "What does one comparison tell you?",
        "A hotel asks guests to compare two rooms. Flip the features, and watch what the hotel "
        "can learn.",
    )
    with figure:
        left, right = st.columns(2)
        with left:
            a = pick_room("a", "1100")
        with right:
            b = pick_room("b", "1000")
        show_effects(a, b)
    with idea:
        st.markdown(IDEA)
        exercise(exercises.count_informed(), "pairs")
    return snippets.for_optima([Model(len(FEATURES))])


def pick_room(key: str, default: str) -> list[int]:
    bits = link.choice(key, ROOMS, default)
    with st.container(border=True, gap="xsmall"):
        st.markdown(f"**Room {key.upper()}**")
        for k, feature in enumerate(FEATURES):

            def flip(on: bool, k: int = k) -> None:
                now = link.state().get(key, default)
                link.update({key: f"{now[:k]}{on:d}{now[k + 1 :]}"})

            st.toggle(
                f"{feature} in {key.upper()}", **controls.bind(f"{key}{k}", bits[k] == "1", flip)
            )
    return [int(bit) for bit in bits]


def show_effects(a: list[int], b: list[int]) -> None:
    effects, depth = informed_effects(a, b), sum(x != y for x, y in zip(a, b, strict=True))
    show.answer(
        f"This pair has depth {depth}. It says something about {sum(effects.values())} of the "
        f"{len(effects)} effects, marked ✓, and nothing about the rest."
    )
    groups = {
        words.degree_name(r): [
            (" × ".join(FEATURES[k] for k in effect), seen)
            for effect, seen in effects.items()
            if len(effect) == r
        ]
        for r in (1, 2, 3)
    }
    show.html("effects", groups=groups, colours=DEGREES)
