"""Chapter 5: let an algorithm do it."""

import time
from functools import lru_cache

import streamlit as st

from designlab.charts import lesson as charts
from designlab.core.model import Model
from designlab.core.verdict import Verdict
from designlab.core.weights import format_weights, parse_weights
from designlab.dashboard import controls, figures, link, snippets
from designlab.dashboard.pages.learn.parts import ask, exercise, pick_K, read_design
from designlab.lesson import algorithms, exercises

MAX_STEPS = 100
STOP_AT = 0.999
PAUSE = 0.15  # seconds between the steps of a run

ALGORITHMS = {
    "fedorov": (
        "Wynn–Fedorov",
        algorithms.wynn_fedorov,
        "takes from every depth in proportion and gives to the highest point, as much as raises "
        "the determinant most. A useless depth fades only slowly.",
    ),
    "exchange": (
        "Vertex exchange",
        algorithms.vertex_exchange,
        "takes weight from the lowest point that has any, and gives it to the highest. It can "
        "empty a bar in one step.",
    ),
    "multiplicative": (
        "Multiplicative",
        algorithms.multiplicative,
        "multiplies every weight by $v(d)/p$, so all bars move at once. An empty bar stays empty.",
    ),
}
IDEA = r"""
**The idea.** When may it stop? Without knowing the optimum, we know that

$$\text{efficiency} \ge p / \max v.$$

(The ratios $h_r^\text{best}/h_r$ have a mean of at most $\max v/p$, and their geometric mean,
1/efficiency, is smaller still.) So the theorem is also a **stopping rule**. *Run* stops at a
guarantee of 99.9%, or after 100 steps.
"""


def chapter() -> snippets.Snippet:
    start = read_design("start", "all-pairs")
    figure, idea = ask(
        "Can a computer follow the rule?",
        "Three classical algorithms all feed the depth that sticks out. Step through one. "
        "Dragging a bar gives it a new start.",
    )
    with idea:
        names = {key: name for key, (name, _, _) in ALGORITHMS.items()}
        key = controls.choice(
            "Algorithm", "algorithm", names, {"steps": None}, label_visibility="collapsed"
        )
        st.markdown(f"**{names[key]}** {ALGORITHMS[key][2]}")
    run = whole_run(key, start.model, start.text)
    step = min(link.number("steps", 0, 0, MAX_STEPS) + steps_played(), len(run) - 1)
    with figure:
        now = run[step].design
        selection = start._replace(design=now, text=format_weights(now, 6))
        figures.live(selection, height=330, on_drag=lambda text: {"start": text, "steps": None})
        with st.container(horizontal=True, vertical_alignment="bottom"):
            pick_K(start.model)
            pick_step(step, len(run) - 1)
        if step == MAX_STEPS and run[step].efficiency_bound < STOP_AT:
            st.info(
                f"After {MAX_STEPS} steps the guarantee is still below 99.9%. Try vertex exchange."
            )
    with idea:
        figures.chart(
            charts.progress(run[: step + 1]), "progress", "Efficiency and its guarantee by step"
        )
        st.markdown(IDEA)
        exercise(exercises.when_to_stop(run), "algorithms")
    if playing():
        play_on(step, done=step == len(run) - 1 or run[step].efficiency_bound >= STOP_AT)
    return snippets.for_weights(now.model, format_weights(now, 15))


@lru_cache(maxsize=32)
def whole_run(key: str, model: Model, start: str) -> list[Verdict]:
    return algorithms.run(ALGORITHMS[key][1], parse_weights(model, start), MAX_STEPS)


def pick_step(step: int, last: int) -> None:
    st.button("Back", disabled=step == 0, on_click=go_to, args=(step - 1,))
    st.button("Step", disabled=step == last, on_click=go_to, args=(step + 1,), type="primary")
    if playing():
        st.button("Stop", on_click=go_to, args=(step,))
    else:
        st.button("Run", disabled=step == last, on_click=play, args=(1,))
    st.button("Reset", on_click=link.update, args=({"start": None, "steps": None},))
    st.markdown(f"Step **{step}**")


# A run counts its steps in the session, and writes only the last to the link and its history.
def play(steps: int) -> None:
    st.session_state["playing"] = dict(link.state()), steps


def steps_played() -> int:
    state, steps = st.session_state.get("playing", (None, 0))
    if state != link.state():  # any other input ends the run
        st.session_state.pop("playing", None)
        return 0
    return int(steps)


def playing() -> bool:
    return steps_played() > 0


def go_to(step: int) -> None:
    st.session_state.pop("playing", None)
    link.update({"steps": step or None})


def play_on(step: int, done: bool) -> None:
    if done:
        go_to(step)
    else:
        time.sleep(PAUSE)
        play(steps_played() + 1)
    st.rerun()
