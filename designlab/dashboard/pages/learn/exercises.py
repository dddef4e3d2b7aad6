"""An exercise on the page: the question, its marking, a hint, and then a worked answer."""

import streamlit as st

from designlab.dashboard import link, show
from designlab.lesson import proof
from designlab.lesson.exercises import Exercise


def exercise(task: Exercise) -> None:
    name = link.state().get("step", "")
    with st.container(border=True, key=f"exercise-{name}"):
        st.markdown(f"**Exercise.** {task.question}")
        with st.form(f"form-{name}", border=False), st.container(horizontal=True):
            answer = st.number_input(
                "Your answer",
                value=None,
                step=1.0,
                format="%g",
                placeholder="Your answer",
                label_visibility="collapsed",
                key=f"answer-{name}",
            )
            submitted = st.form_submit_button("Check")
        if submitted and answer is None:
            st.info("Type a number first.")
        elif submitted and answer is not None:
            _show_mark(*task.mark(answer))
        _offer_help(name, task.hint, task.worked_answer)


def proof_exercise() -> None:
    chosen: list[str] = st.session_state.setdefault("proof-lines", [])

    def choose(name: str) -> None:
        if name not in chosen:  # a double click comes twice
            chosen.append(name)

    def take_back() -> None:
        del chosen[-1:]

    with st.container(border=True, key="exercise-proof", gap="xsmall"):
        st.markdown(f"**Exercise.** {proof.QUESTION}")
        with st.container(key="proof-lines", gap="xsmall"):
            for name, line in proof.LINES.items():
                if name not in chosen:
                    st.button(line.text, on_click=choose, args=(name,), width="stretch", wrap=True)
        st.markdown(f"**Your proof**\n\n{_numbered(chosen) or 'Click its first line above.'}")
        with st.container(horizontal=True):
            submitted = st.button("Check", disabled=not chosen)
            st.button("Take back a line", disabled=not chosen, on_click=take_back)
        if submitted:
            _show_mark(*proof.mark(chosen))
        _offer_help("proof", proof.HINT, _numbered(list(proof.WORKED_ANSWER)))


def _numbered(names: list[str]) -> str:
    return "\n".join(f"{number}. {proof.LINES[name].text}" for number, name in enumerate(names, 1))


def _show_mark(right: bool, why: str) -> None:
    if right:
        st.success(f"**Right.** {show.escaped(why)}")
    else:
        st.warning(f"**Not yet.** {show.escaped(why)}")


def _offer_help(name: str, hint: str, worked_answer: str) -> None:
    with st.expander("Hint", key=f"hint-{name}"):
        st.markdown(hint)
        st.expander("Worked answer", key=f"worked-{name}").markdown(worked_answer)
