"""Chapter 3: find the optimum by hand."""

import streamlit as st

from designlab.core import words
from designlab.core.verdict import Verdict, check
from designlab.dashboard import figures, link, snippets
from designlab.dashboard.pages.learn.parts import GOAL, ask, exercise, pick_K, read_design
from designlab.lesson import exercises

IDEA = r"""
**The idea.** After the study you can predict the answer for any pair. With $x = f(A) - f(B)$, that
prediction's variance is $v/N$, where

$$v = x^\top M^{-1} x.$$

It depends only on the pair's depth, so we write $v(d)$. A high point is a kind of pair that the
design knows little about.

The dashed line is at $p$, the number of effects. **Efficiency** is
$(\det M / \det M_\text{best})^{1/p}$: at 90%, the best design does with 90 pairs what yours does
with 100.
"""
HINTS = (
    "Raise one bar and watch the point above it. Which way does it go?",
    "Feed the depth that sticks out: raise the bar under the highest point, a little at a time.",
    "Starve the depths whose points stay below the line: drag their bars to zero. Then turn on "
    "*Zoom on the bound*, and finish with the arrow keys.",
)


def chapter() -> snippets.Snippet:
    selection = read_design()
    verdict, hints = check(selection.design), link.number("hints", 0, 0, len(HINTS))
    figure, idea = ask(
        "Can you find the best design by hand?",
        f"Now the rooms have K = {selection.model.K} features, so there are "
        f"p = {selection.model.p} effects. The bars are the weights. Drag them until the "
        f"efficiency reaches {GOAL:.1%}, and look for a rule that tells you which bar to move.",
    )
    with figure:
        figures.live(selection, height=380, advice=hints >= 2)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            pick_K(selection.model)
            st.button("Undo", disabled=not link.can_undo(), on_click=link.undo)
            st.button(
                "Start again", on_click=link.update, args=({"w": None},), kwargs={"undoable": True}
            )
    with idea:
        show_score(verdict)
        st.markdown(IDEA)
        show_hints(hints)
        exercise(exercises.depth_to_feed(verdict), "by-hand")
    return snippets.for_weights(selection.model, selection.text)


def show_score(verdict: Verdict) -> None:
    scores = st.session_state.setdefault("scores", {})
    K, now = verdict.design.model.K, (verdict.optimal, verdict.efficiency)
    optimal, best = scores[K] = max(scores.get(K, now), now)
    score = f"Your best: **{words.percent(best, optimal=optimal)}**"
    st.markdown(f"{score} ✓ Goal reached" if best >= GOAL else score)


def show_hints(shown: int) -> None:
    for number, hint in enumerate(HINTS[:shown], 1):
        st.markdown(f"**Hint {number}.** {hint}")
    if shown < len(HINTS):
        st.button("Give me a hint", on_click=link.update, args=({"hints": shown + 1},))
