"""Puts figures on the page.

They all go through one component rather than `st.plotly_chart`: the live figure needs plotly.js in
its own hands, and this way a visitor downloads it once and can save any chart as SVG or PNG.
"""

import hashlib
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from designlab.charts.assets import WEB, asset, modules
from designlab.charts.live import View, live_data
from designlab.charts.style import Figure
from designlab.dashboard import link
from designlab.dashboard.models import Selection


def chart(
    figure: Figure, name: str, description: str, on_event: Callable[[Any], None] = lambda _: None
) -> None:
    """`name` is unique on the page, and names the saved file. `description` is read aloud.

    `on_event` gets the `customdata` of a clicked point, or the index, x and y of a moved knob.
    """
    _mount("chart", name, {"figure": figure, "name": name, "description": description}, on_event)


def live(
    selection: Selection,
    height: int,
    on_drag: Callable[[str], dict[str, str | None]] = lambda text: {"w": text},
    advice: bool = True,
) -> None:
    """The live figure. Its switches go into the link, and dragged weights as `on_drag` says."""

    def changed(event: dict[str, Any]) -> None:
        st.session_state["echo"] = event["id"]
        switches = {name: "1" if event[name] else None for name in View._fields}
        dragged = event["w"] != selection.text
        link.update({**switches, **(on_drag(event["w"]) if dragged else {})}, undoable=dragged)

    data = live_data(selection.design, selection.criterion, read_view(), height)
    if not advice:  # leaves the rule for the reader to find
        hint = "Not optimal: the highest point is {excess} above the line."
        data |= {"sentences": data["sentences"] | {"violated": hint}, "hideGuarantee": True}
    echo = st.session_state.pop("echo", None)
    _mount("live", "live", data | {"text": selection.text, "echo": echo}, changed)


def read_view() -> View:
    return View(*(link.number(name, 0, 0, 1) == 1 for name in View._fields))


def _mount(kind: str, name: str, data: dict[str, Any], on_event: Callable[[Any], None]) -> None:
    key = f"figure-{st.session_state['page']}-{name}"

    def hear() -> None:
        if (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    component, paths = _registered(id(st.runtime.get_instance()))
    component(key=key, data=data | paths | {"kind": kind}, on_event_change=hear)


@cache
def _registered(runtime: int) -> tuple[Any, dict[str, str]]:
    """The component, and the paths of its scripts. Streamlit serves a declared folder as it is."""
    package = find_spec("plotly")
    assert package and package.origin
    plotly = declare_component("plotly", path=Path(package.origin).parent / "package_data")
    # A new name for each version of the modules, so that no browser mixes cached and new ones.
    digest = hashlib.sha256("".join(modules().values()).encode()).hexdigest()[:10]
    web = declare_component(f"web_{digest}", path=WEB)
    component = st.components.v2.component(
        "designlab_figure", js=asset("streamlit.js"), css=asset("charts.css"), isolate_styles=False
    )
    return component, {
        "plotly": f"component/{plotly.name}/plotly.min.js?v={version('plotly')}",
        "modules": f"component/{web.name}",
    }
