"""Widgets that are views of the link: each shows the value given, and reports a change."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from designlab.core.errors import DesignError
from designlab.dashboard import link, show

NARROW = 170  # pixels. In a projector's type, a narrower number field loses its − and + buttons.
Change = Callable[[Any], None]


class Refusal(NamedTuple):
    message: str
    state: link.State  # it is shown until the link changes


def bind(key: str, value: object, change: Change | None = None) -> dict[str, Any]:
    """Arguments that make any widget show `value`. By default a change sets `key` in the link.

    If `change` refuses the input, the widget keeps it for mending and `refusal` shows why.
    """
    name = f"{st.session_state['page']}-{key}"
    refusals = _refusals()
    if name not in refusals or refusals[name].state != link.state():
        refusals.pop(name, None)
        st.session_state[name] = value

    def changed() -> None:
        refusals.pop(name, None)
        try:
            if change is None:
                link.update({key: st.session_state[name]})
            else:
                change(st.session_state[name])
        except DesignError as error:
            refusals[name] = Refusal(str(error), dict(link.state()))

    return {"key": name, "on_change": changed}


def refusal(*keys: str) -> None:
    for key in keys:
        if found := _refusals().get(f"{st.session_state['page']}-{key}"):
            show.error(found.message)


def _refusals() -> dict[str, Refusal]:
    refusals: dict[str, Refusal] = st.session_state.setdefault("refusals", {})
    return refusals


def form_keys(values: Mapping[str, object]) -> dict[str, str]:
    """Keys for a form's widgets. They take these values when those change, and else keep edits."""
    page = st.session_state["page"]
    keys = {name: f"{page}-form-{name}" for name in values}
    gone = any(key not in st.session_state for key in keys.values())
    if gone or st.session_state.get(f"{page}-form") != values:
        st.session_state.update({keys[name]: value for name, value in values.items()})
        st.session_state[f"{page}-form"] = values
    return keys


def number(label: str, key: str, default: int, low: int, high: int, **options: Any) -> int:
    value = link.number(key, default, low, high)
    st.number_input(label, low, high, **bind(key, value), width=NARROW, **options)
    return value


def choice(
    label: str,
    key: str,
    options: Mapping[str, str],
    also: Mapping[str, object] | None = None,
    **more: Any,
) -> str:
    """A row of options {name in the link: label}, the first by default. A change sets `also`."""
    value = link.choice(key, list(options))
    more |= bind(key, value, lambda new: link.update({key: new, **(also or {})}))
    st.segmented_control(
        label, list(options), format_func=options.__getitem__, required=True, **more
    )
    return value


def radio(label: str, key: str, options: Mapping[str, str]) -> str:
    """As `choice`, for options whose labels are too long for one row of buttons."""
    value = link.choice(key, list(options))
    label_of = options.__getitem__
    st.radio(label, list(options), format_func=label_of, horizontal=True, **bind(key, value))
    return value


def tabs(sections: Mapping[str, Callable[[], object]]) -> None:
    """Only the open tab runs. Its name in the link is its label in lower case, with hyphens."""
    slugs = {label: re.sub(r"\W+", "-", label.lower()) for label in sections}
    slugs |= {"Sets": "pairs"} if "Sets" in slugs else {}  # so a link fits any number of options
    current = link.choice("tab", list(slugs.values()))
    label = next(label for label in sections if slugs[label] == current)
    options = bind("tab", label, lambda new: link.update({"tab": slugs[new]}))
    with st.tabs(list(sections), **options)[list(sections).index(label)]:
        sections[label]()
